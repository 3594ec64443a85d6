package derive

import "github.com/emitlint/emitlint/internal/base/exact"

// With two faults upstream, a filer may have carried one into a result and not the other:
//
//	       stated  true
//	a        12     10   Wrong
//	b        25     20   Wrong
//	a + b    32     30   Inherited, since 12 + 20 is 32
//
// Such a result is no third mistake.

// mixedResults works a formula out from its local operands, with each in turn replaced by one of its alternatives.
func mixedResults(formula *Expr) []exact.Number {
	if formula.op == sum {
		return mixedSums(formula)
	}
	var results []exact.Number
	for _, operand := range formula.Operands() {
		for _, number := range operand.alternativeNumbers() {
			replace := func(v *Value) (exact.Number, bool) { return number, v == operand }
			ev := evaluator{local: true, override: replace}
			results = append(results, ev.results(formula)...)
		}
	}
	return results
}

// mixedSums changes the total by what each term changes, so that a long sum is not added up once for every term.
func mixedSums(formula *Expr) []exact.Number {
	total, gap := fromLocal.evaluate(formula)
	if gap != nil {
		return nil
	}
	var results []exact.Number
	for _, term := range formula.args {
		local, _ := fromLocal.evaluate(term) // The whole sum has no gap.
		rest := total.Sub(local.Decimal())
		for _, changed := range mixedResults(term) {
			results = append(results, rest.Add(changed.Decimal()))
		}
	}
	return results
}

// alternativeNumbers lists what a filer may have gone on with, other than the value's local number.
func (v *Value) alternativeNumbers() []exact.Number {
	if v.alternatives == nil {
		// The empty list is noted first, in case the value's own formulas lead back to it.
		v.alternatives = new([]exact.Number)
		*v.alternatives = v.findAlternatives()
	}
	return *v.alternatives
}

func (v *Value) findAlternatives() []exact.Number {
	if !v.Known() {
		return nil
	}
	var results []exact.Number
	switch v.Agreement {
	case Computed:
		results = mixedResults(v.Formula)
	case Wrong:
		// A wrong value does not show which lawful formula the filer went on with.
		results = fromTrue.results(v.lawful[1:]...)
		// It may also have been typed over what its stated operands gave, which later values still hold.
		results = append(results, fromLocal.results(v.Formula)...)
	}

	var alternatives []exact.Number
	if !v.Local().Equal(v.True) {
		alternatives = append(alternatives, v.True)
	}
	for _, result := range results {
		alternatives = append(alternatives, v.round(result))
	}
	return alternatives
}
