package output

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	feeLabel            = text.Both("carbon fee (estimate)", "碳費（估計）")
	feeShort            = text.Define("fee-short", "carbon fee {0} too low", "碳費少算 {0}")
	feeOver             = text.Define("fee-over", "carbon fee {0} too high", "碳費多算 {0}")
	feeCrossesThreshold = text.Both("crosses the carbon fee's threshold", "跨越碳費徵收門檻")
)

// feeOf is the carbon fee that a report's mistakes change. It is nil if there is none, or if its finding is waived.
func feeOf(r *audit.Report) *audit.Fee {
	for _, f := range r.Findings {
		if f.Fee != nil {
			return f.Fee
		}
	}
	return nil
}

// headlineFigures are a report's figures and, beneath them, its carbon fee if that is misstated.
func headlineFigures(r *audit.Report) []*audit.Figure {
	fee := feeOf(r)
	if fee == nil {
		return r.Figures
	}
	figure := &audit.Figure{Label: feeLabel, Unit: "NT$", Stated: &fee.Stated, Recomputed: &fee.Recomputed}
	return append(slices.Clip(r.Figures), figure)
}

// feeRemarks say in a few words what is wrong with a fee.
func feeRemarks(fee *audit.Fee) []text.Text {
	if fee == nil {
		return nil
	}

	var remarks []text.Text
	switch gap := fee.Understated(); gap.Sign() {
	case 1:
		remarks = append(remarks, feeShort.With(audit.Dollars(gap)))
	case -1:
		remarks = append(remarks, feeOver.With(audit.Dollars(gap.Abs())))
	}

	if fee.CrossesThreshold {
		remarks = append(remarks, feeCrossesThreshold)
	}
	return remarks
}
