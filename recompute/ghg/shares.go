package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
)

// A share is a part ÷ a whole × 100. A workbook may state one subtotal in several cells, and a share may be taken from
// any of them, and of either total. So each share has a list of parts and a list of wholes, and every pair is lawful.
// A wrong share is held to the first pair, so the total that the filer seems to use comes first.

func (m summary) deriveShares(byGas, bySite breakdown) {
	m.deriveGasShares(byGas)
	m.deriveSiteShares(bySite)

	totals := m.totals(m.sharesSeemOfAll())
	m.deriveTypeShares(totals)
	m.deriveSourceShares(totals)
	m.deriveWholeShares()
}

func (m summary) deriveGasShares(byGas breakdown) {
	totals := m.totals(byGas.coversAll)
	direct := asWholes(m.Num("direct"))
	for _, gas := range gases {
		deriveShare(m.Part("by_gas_pct"), gas, m.gasParts(gas), totals)
		deriveShare(m.Part("direct_by_gas_pct"), gas, asParts(m.Part("direct_by_gas").Num(gas)), direct)
	}
}

// gasParts lists what a gas's share may be taken from. A sum that is not stated may have covered either set of sources.
func (m summary) gasParts(gas string) []*derive.Expr {
	sum := m.Part("by_gas").Num(gas)
	if !m.hasOthers || sum.IsStated {
		return asParts(sum)
	}
	return []*derive.Expr{&sum.Expr, sumOfGas(m.sources, gas, isFiled), sumOfGas(m.sources, gas, anySource)}
}

func (m summary) deriveSiteShares(bySite breakdown) {
	for _, row := range m.List("by_site") {
		if total := row.Num("total"); total.Formula != nil {
			deriveShare(row, "share_pct", asParts(total), m.totals(bySite.coversAll))
		}
	}
}

func (m summary) deriveTypeShares(totals []derive.Term) {
	shares := m.Part("by_type_pct")
	for _, name := range filedTypes {
		deriveShare(shares, name, m.typeParts(name), totals)
	}

	// Categories 3 to 6 are a share of all categories. Without such a source, the two totals are one.
	totalsWithOthers := asWholes(m.Num("total_all"))
	if !m.hasOthers {
		const isAllFirst = true
		totalsWithOthers = m.totals(isAllFirst)
	}
	deriveShare(shares, otherIndirect, asParts(m.Part("by_type").Num(otherIndirect)), totalsWithOthers)

	deriveShare(m.Record, "direct_pct", asParts(m.Num("direct")), totals)
	deriveShare(m.Record, "indirect_pct", asParts(m.Num("indirect")), totals)
}

// typeParts lists what a type's share may be taken from. Without steam, power is all that is indirect.
func (m summary) typeParts(name string) []*derive.Expr {
	byType := m.Part("by_type")
	parts := asParts(byType.Num(name))
	if name != "electricity" || !m.Child("indirect").Given() {
		return parts
	}
	if byType.Num("steam").Is(exact.Number{}) {
		parts = append(parts, asParts(m.Num("indirect"))...)
	}
	return parts
}

func (m summary) deriveSourceShares(totals []derive.Term) {
	totalOfAll := asWholes(m.Num("total_all"))
	for _, s := range m.sources {
		wholes := totals
		if s.OtherIndirect() {
			wholes = totalOfAll
		}
		deriveShare(s.Record, "share_pct", asParts(s.Num("co2e")), wholes)
	}
}

// deriveWholeShares gives the 100% that ends a row of shares, which is one cell of a total over another.
func (m summary) deriveWholeShares() {
	shares, isStated := partIfStated(m.Record, "whole_pct")
	if !isStated {
		return
	}
	total := m.Num("total")
	direct := m.Num("direct")
	deriveShare(shares, "by_gas", asParts(total), asWholes(total))
	deriveShare(shares, "direct_by_gas", asParts(direct), asWholes(direct))
	deriveShare(shares, "by_type", asParts(total), asWholes(total))
}

// sharesSeemOfAll reports whether the filer gives categories 3 to 6 a share, or states no other total than theirs.
func (m summary) sharesSeemOfAll() bool {
	for _, s := range m.sources {
		if s.OtherIndirect() && s.Child("share_pct").Given() {
			return true
		}
	}
	return m.Part("by_type_pct").Child(otherIndirect).Given() || m.statesOnlyTotalOfAll()
}

// totals lists both totals as wholes, that of all categories first or last.
func (m summary) totals(isAllFirst bool) []derive.Term {
	filed := asWholes(m.Num("total"))
	all := m.Num("total_all")
	switch {
	case !m.hasOthers && !all.IsStated:
		return filed
	case isAllFirst:
		return slices.Concat(asWholes(all), filed)
	}
	return slices.Concat(filed, asWholes(all))
}

// asParts lists every cell that states a value.
func asParts(value *derive.Value) []*derive.Expr {
	var parts []*derive.Expr
	for _, cell := range value.Statements() {
		parts = append(parts, &cell.Expr)
	}
	return parts
}

// asWholes lists every cell that states a sum, and the sum before it is rounded if it follows its first formula.
func asWholes(sum *derive.Value) []derive.Term {
	var wholes []derive.Term
	for _, cell := range sum.Statements() {
		wholes = append(wholes, cell)
	}
	if sum.Choice == 0 {
		wholes = append(wholes, sum.Formula)
	}
	return wholes
}

// deriveShare derives nothing for a share that is left out, since nothing follows from one.
func deriveShare(r derive.Record, key string, parts []*derive.Expr, wholes []derive.Term) {
	if isLeftOut(r.Child(key)) {
		return
	}
	var lawful []derive.Term
	for _, part := range parts {
		for _, whole := range wholes {
			lawful = append(lawful, sharePct(part, whole))
		}
	}
	r.Derive(key, clause, lawful...)
}

// sharePct = part ÷ whole × 100. A share of nothing is 0.
func sharePct(part *derive.Expr, whole derive.Term) *derive.Expr {
	pct := part.Over(whole).Times(n("100"))
	return derive.If(derive.Equal(whole, derive.Zero), derive.Zero, pct)
}
