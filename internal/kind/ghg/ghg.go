// Package ghg declares the greenhouse gas inventory as a kind of report.
// Its formulas are in recompute/ghg, and its rules in checks/internal/ghg.
package ghg

import (
	_ "embed"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/meaning"
	"github.com/emitlint/emitlint/internal/kind/ghg/ministry"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	formulas "github.com/emitlint/emitlint/recompute/ghg"
	"github.com/emitlint/emitlint/schemas"
)

const name = inventory.KindName

//go:embed example.json
var example []byte

// Kind is the greenhouse gas inventory.
var Kind = kind.Kind{
	Name:    name,
	Schema:  func() ([]byte, error) { return schemas.JSON(name) },
	Example: example,
	Formulas: func(report derive.Record, settings *audit.Settings) {
		formulas.Derive(report, reference.GridFactorsWith(settings.GridFactors))
	},
	Validate:         checkUnits,
	ReadOfficialForm: ministry.Read,
	Meaning:          &meaning.Kind,
	Guide:            templateGuide,
}
