package toxic

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// This file fits the formulas to the report's fields: those that are optional, those of a blank form, which could come
// to hold anything, and the steps that have no field at all.

// These are the titles of the steps that have no field.
var (
	turnoversTitle        = text.Both("turnovers N", "翻轉次數 N")
	vapourDensityTitle    = text.Both("vapour density Wv", "物料蒸氣密度 Wv")
	expansionFactorTitle  = text.Both("expansion factor KE", "蒸氣空間膨脹係數 KE")
	saturationFactorTitle = text.Both("saturation factor KS", "排氣飽和係數 KS")
	standingLossTitle     = text.Both("standing loss (lb)", "靜置損失(lb)")
	workingLossTitle      = text.Both("working loss (lb)", "工作損失(lb)")
	pressureFunctionTitle = text.Both("vapour pressure function P*", "蒸氣壓函數 P*")
)

// reconstructed goes with every finding on Lt.
var reconstructed = text.Both(
	"The guideline's fixed-roof formula is garbled; this one is a reconstruction that follows AP-42 7.1.",
	"指引所載固定頂槽公式有排版錯誤；這裡採用依 AP-42 7.1 重建的公式。")

// isPlainResult reports whether a test result is a number with no detection limit beside it, as most are.
func isPlainResult(result, limit *derive.Value) bool {
	isBlankForm := result.Node.Open || limit.Node.Open
	return result.IsStated && limit.Node.Absent() && !isBlankForm
}

// deriveCorrected records a value that 表1 corrects, and returns what the release's formula should read.
// Where no oxygen was measured, the value stays as it was measured, and is recorded only if the report states it.
func (r release) deriveCorrected(key, clause string, asMeasured, corrected *derive.Expr) *derive.Expr {
	hasOxygen := derive.Given(r.Child("o2_measured_pct"))
	formula := derive.If(hasOxygen, withOxygenSlip(corrected, asMeasured), asMeasured)
	if formula == asMeasured && r.Child(key).Absent() {
		return asMeasured
	}
	return &r.Derive(key, clause+" 表1", formula).Expr
}

// deriveForInternalRoof records a loss that only an internal floating roof has.
// For an external roof the loss is zero, and is recorded only if the report states it.
func (r release) deriveForInternalRoof(key string, loss *derive.Expr) derive.Term {
	formula := derive.If(r.hasInternalRoof(), loss, derive.Zero)
	if formula == derive.Zero && r.Child(key).Absent() {
		return derive.Nothing
	}
	return r.Derive(key, floatingRoofClause, formula)
}

// hasInternalRoof follows the source's type. Under a type that is no floating roof, a deck shows that it is internal.
func (r release) hasInternalRoof() derive.Test {
	const (
		internal = "internal-floating-roof-tank"
		external = "external-floating-roof-tank"
	)
	if r.sourceType.Open || r.sourceType.Is(internal, external) {
		return derive.Is(r.sourceType, internal)
	}
	return derive.Given(r.Child("deck"))
}

// areListed tests whether a roof lists its fittings. A blank form has rows for them, which the filer may leave empty.
func areListed(fittings []derive.Record) derive.Test {
	if len(fittings) == 0 {
		return derive.Holds(false)
	}
	return derive.Given(fittings[0].Child("count"))
}
