// Package toxic declares the yearly report of toxic chemical releases as a kind of report.
// Its formulas are in recompute/toxic, and its rules in checks/internal/toxic.
package toxic

import (
	_ "embed"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/kind/toxic/meaning"
	formulas "github.com/emitlint/emitlint/recompute/toxic"
	"github.com/emitlint/emitlint/schemas"
)

const name = "toxic-release"

//go:embed example.json
var example []byte

// Kind is the yearly report of toxic chemical releases.
var Kind = kind.Kind{
	Name:     name,
	Schema:   func() ([]byte, error) { return schemas.JSON(name) },
	Example:  example,
	Formulas: func(report derive.Record, _ *audit.Settings) { formulas.Derive(report) },
	Meaning:  &meaning.Kind,
	Guide:    templateGuide,
}
