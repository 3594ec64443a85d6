package derive

import "github.com/emitlint/emitlint/internal/base/exact"

// variants works a formula out from its stated operands with any one of them put right:
// with two faults upstream, a filer may have carried one and not the other.
func variants(formula *Expr) []exact.Number {
	var results []exact.Number
	if formula.op == sum {
		// Each term's share of the change is enough, which keeps a long sum linear.
		total, gap := locally.evaluate(formula)
		for _, term := range formula.args {
			if changed := variants(term); gap == nil && changed != nil {
				stated, _ := locally.evaluate(term)
				rest := total.Sub(stated.Decimal())
				for _, number := range changed {
					results = append(results, rest.Add(number.Decimal()))
				}
			}
		}
		return results
	}
	for _, operand := range formula.Operands() {
		for _, number := range operand.otherReadings() {
			swapped := reading{local: true, instead: func(v *Value) (exact.Number, bool) { return number, v == operand }}
			if result, gap := swapped.evaluate(formula); gap == nil {
				results = append(results, result)
			}
		}
	}
	return results
}

// otherReadings lists what a filer may have gone on with, other than the local number.
func (v *Value) otherReadings() []exact.Number {
	if v.others != nil {
		return *v.others
	}
	var others []exact.Number
	v.others = &others
	if !v.Known() {
		return nil
	}
	if !v.Local().Equal(v.True) {
		others = append(others, v.True)
	}
	switch v.Agreement {
	case Computed:
		for _, result := range variants(v.Formula) {
			others = append(others, v.round(result))
		}
	case Wrong:
		// A wrong value does not show which lawful formula the filer went on with.
		for _, formula := range v.lawful[1:] {
			if result, gap := truly.evaluate(formula); gap == nil {
				others = append(others, v.round(result))
			}
		}
		// It may have been typed over what its stated operands gave, which later values still hold.
		for _, result := range v.localResult() {
			others = append(others, v.round(result))
		}
	}
	return others
}
