// Package recompute is the regulations' arithmetic: pure, decimal, with no I/O and no findings.
// Each kind's formulas are in the folder of its name.
//
// It is a part of emitlint's engine; programs that embed the auditor use package emitlint.
package recompute

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind"
)

// Report records the formula of every derived value of a report of the named kind.
func Report(kindName string, report derive.Record, settings *audit.Settings) {
	if k := kind.Named(kindName); k != nil {
		k.Formulas(report, settings)
	}
}
