package checks

import (
	ghgrules "github.com/emitlint/emitlint/checks/internal/ghg"
	toxicrules "github.com/emitlint/emitlint/checks/internal/toxic"
	vocrules "github.com/emitlint/emitlint/checks/internal/voc"
	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/kind/ghg"
	"github.com/emitlint/emitlint/internal/kind/toxic"
	"github.com/emitlint/emitlint/internal/kind/voc"
)

// This is the one place that lists the kinds of report. Menus and help texts show them in this order.
func init() {
	kind.Add(voc.Kind, vocrules.Suite)
	kind.Add(toxic.Kind, toxicrules.Suite)
	kind.Add(ghg.Kind, ghgrules.Suite)
}
