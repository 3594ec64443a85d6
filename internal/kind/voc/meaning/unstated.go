package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file finds the rows that lack a cell: one for their VOC, or one for their content.

var pureWords = words.Of("100%|100 %|純溶劑|稀釋|調薄|香蕉水|溶劑用量|thinner|pure|solvent used")

func isPure(f *tables.Figure) bool { return isMass(f) && pureWords.In(f.Name) }

// pureContent is a mass that is all VOC.
func pureContent(host, mass *tables.Figure) *content {
	return &content{
		Item:     &arithmetic.Item{Host: host, Power: powerOf(host)},
		mass:     inKilograms(mass),
		pct:      arithmetic.N("100"),
		share:    host,
		isInline: host == mass,
	}
}

// pureRowAt reads a row of solvent that leaves its content blank and repeats its mass, among rows that have both.
func (r *reader) pureRowAt(f *tables.Figure) *content {
	isRecord := !f.IsTotal() && !f.Table().IsList() && isMass(f) && f.Approx != 0
	if !isRecord || slices.ContainsFunc(f.Mates(), isContent) {
		return nil
	}
	at := slices.Index(f.Series(), f)
	for _, other := range f.Series()[max(0, at-farthestMate):min(len(f.Series()), at+farthestMate)] {
		model := r.contentAt(other)
		if model == nil || model.mass.Copied() == nil {
			continue
		}
		masses := model.mass.Copied().Series()
		mass := sole(f.Mates(), func(mate *tables.Figure) bool { return slices.Contains(masses, mate) })
		isSubtotal := mass == nil || (isItemTerm(termOfLine(f)) && r.isSumOfSeries(mass))
		if isSubtotal || mass == f || !r.propose(f, inUnitOf(f, inKilograms(mass)), false) {
			return nil
		}
		return pureContent(f, mass)
	}
	return nil
}

func (r *reader) isSumOfSeries(f *tables.Figure) bool {
	return addsSeveral(r.Rule(f)) && slices.Contains(f.Series(), r.Rule(f).Operands()[0])
}

// inlineContents reads the rows that a cell works out and adds up in one go: SUMPRODUCT, or ink × content + thinner.
func (r *reader) inlineContents(f *tables.Figure) (found []*content) {
	rule := r.Rule(f)
	if rule == nil || rule.IsAdditive() || len(rule.Terms()) < 2 || !isMass(f) {
		return nil
	}
	whole := arithmetic.N("0")
	for _, term := range rule.Terms() {
		power, _ := arithmetic.PowerOfTen(term.Scale)
		e := term.Shift(power)
		if c := contentOf(f, e); c != nil {
			c.Host = c.share
			c.Term = e
			c.isInline = true
			found = append(found, c)
		} else if term.Figure == nil {
			return nil
		} else if !term.Inverse && isPure(term.Figure) && r.Rule(term.Figure) == nil {
			found = append(found, pureContent(term.Figure, term.Figure))
		}
		if term.Inverse {
			whole = whole.Minus(e)
		} else {
			whole = whole.Plus(e)
		}
	}
	// The ledger knows each row by its term, so the rule must have those very terms.
	if !r.Set(f, whole, rule.Origin) {
		return nil
	}
	return found
}

// explainInline finds the typed cell that adds a pure solvent to a content, or a table's masses times its contents.
// It reports whether there is one.
func (r *reader) explainInline(share *tables.Figure, masses, results []*tables.Figure) bool {
	for _, result := range results {
		before := those(masses, func(mass *tables.Figure) bool { return mass.ID < result.ID })
		pure := sole(before, isPure)
		mixed := sole(before, func(mass *tables.Figure) bool { return mass != pure })
		if pure == nil || mixed == nil || result.Live || !substanceWords.In(result.Name) {
			continue
		}
		e := product(mixed, share, result).Plus(inUnitOf(result, inKilograms(pure)))
		return r.propose(result, e, termOf(result) == input)
	}
	return len(results) == 0 && r.explainSumOfProducts(share)
}

// explainSumOfProducts is for a table of masses and contents alone, with its VOC in a line below.
func (r *reader) explainSumOfProducts(share *tables.Figure) bool {
	shares := those(share.Series(), func(f *tables.Figure) bool { return len(f.Mates()) > 1 && !f.IsTotal() })
	if share.Table().IsList() || len(shares) < 2 {
		return false
	}
	last := shares[len(shares)-1]
	for _, result := range r.Figures[last.ID+1 : min(len(r.Figures), last.ID+farthestMate)] {
		if result.Live || !isMass(result) || slices.Contains(last.Mates(), result) {
			continue
		}
		var products []*arithmetic.Expr
		for _, f := range shares {
			mass := sole(f.Mates(), func(mate *tables.Figure) bool { return isMass(mate) && !isContent(mate) })
			if mass == nil {
				return false
			}
			products = append(products, product(mass, f, result))
		}
		if r.propose(result, arithmetic.Sum(products...), false) {
			return true
		}
	}
	return false
}
