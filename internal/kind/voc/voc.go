// Package voc declares the VOC mass balance as a kind of report.
// Its formulas are in recompute/voc, and its rules in checks/internal/voc.
package voc

import (
	_ "embed"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/kind/voc/meaning"
	formulas "github.com/emitlint/emitlint/recompute/voc"
	"github.com/emitlint/emitlint/schemas"
)

const name = "voc-mass-balance"

//go:embed example.json
var example []byte

// Kind is the VOC mass balance.
var Kind = kind.Kind{
	Name:     name,
	Schema:   func() ([]byte, error) { return schemas.JSON(name) },
	Example:  example,
	Formulas: func(report derive.Record, _ *audit.Settings) { formulas.Derive(report) },
	Meaning:  &meaning.Kind,
	Guide:    templateGuide,
}
