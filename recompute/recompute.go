// Package recompute is the regulations' arithmetic: pure, decimal, with no I/O and no findings.
// It is a part of emitlint's engine; programs that embed the auditor use package emitlint.
package recompute

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/recompute/ghg"
	"github.com/emitlint/emitlint/recompute/toxic"
	"github.com/emitlint/emitlint/recompute/voc"
)

// Report records the formula of every derived value of a report.
func Report(kind string, report derive.Record, grid reference.GridFactors) {
	switch kind {
	case schema.GHG:
		ghg.Derive(report, grid)
	case schema.VOC:
		voc.Derive(report)
	case schema.Toxic:
		toxic.Derive(report)
	}
}
