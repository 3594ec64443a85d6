package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

// deriveShares lets a share be of either total. A wrong one is held to the total that the filer seems to use.
func (m summary) deriveShares(byGas, bySite breakdown) {
	for _, gas := range gases {
		deriveShare(m.Part("by_gas_pct"), gas, m.gasParts(gas), m.totals(byGas.overAll))
		deriveShare(m.Part("direct_by_gas_pct"), gas, statements(m.Part("direct_by_gas").Num(gas)), wholes(m.Num("direct")))
	}
	for _, row := range m.List("by_site") {
		if total := row.Num("total"); total.Formula != nil {
			deriveShare(row, "share_pct", statements(total), m.totals(bySite.overAll))
		}
	}
	totals := m.totals(m.sharesLeanToAll())
	ofAll := wholes(m.Num("total_all"))
	for _, name := range filedTypes {
		deriveShare(m.Part("by_type_pct"), name, m.typeParts(name), totals)
	}
	others := statements(m.Part("by_type").Num(otherIndirect))
	deriveShare(m.Part("by_type_pct"), otherIndirect, others, m.totalsWithOthers())
	deriveShare(m.Record, "direct_pct", statements(m.Num("direct")), totals)
	deriveShare(m.Record, "indirect_pct", statements(m.Num("indirect")), totals)
	for _, s := range m.sources {
		if s.OtherIndirect() {
			deriveShare(s.Record, "share_pct", statements(s.Num("co2e")), ofAll)
		} else {
			deriveShare(s.Record, "share_pct", statements(s.Num("co2e")), totals)
		}
	}
	m.deriveWholeShares()
}

// deriveWholeShares gives the 100% that ends a row of shares: one statement of a total over another.
func (m summary) deriveWholeShares() {
	shares, stated := partIfStated(m.Record, "whole_pct")
	if !stated {
		return
	}
	total, direct := m.Num("total"), m.Num("direct")
	deriveShare(shares, "by_gas", statements(total), wholes(total))
	deriveShare(shares, "direct_by_gas", statements(direct), wholes(direct))
	deriveShare(shares, "by_type", statements(total), wholes(total))
}

// totalsWithOthers lists what the share of categories 3 to 6 may be of. Without such a source, the two totals are one.
func (m summary) totalsWithOthers() []derive.Term {
	if m.hasOthers {
		return wholes(m.Num("total_all"))
	}
	return m.totals(true)
}

// typeParts lists what a type's share may be taken from. Without steam, power is all that is indirect.
func (m summary) typeParts(name string) []*derive.Expr {
	byType := m.Part("by_type")
	parts := statements(byType.Num(name))
	if name == "electricity" && m.Child("indirect").Given() && byType.Num("steam").Is(exact.Number{}) {
		return append(parts, statements(m.Num("indirect"))...)
	}
	return parts
}

// gasParts lists what a gas's share may be taken from. A sum that is not stated may have had either boundary.
func (m summary) gasParts(gas string) []*derive.Expr {
	sum := m.Part("by_gas").Num(gas)
	if !m.hasOthers || sum.IsStated {
		return statements(sum)
	}
	return []*derive.Expr{&sum.Expr, ofGas(m.sources, gas, isFiled), ofGas(m.sources, gas, always)}
}

func (m summary) sharesLeanToAll() bool {
	sourceHasShare := slices.ContainsFunc(m.sources, func(s inventory.Source) bool {
		return s.OtherIndirect() && s.Child("share_pct").Given()
	})
	return sourceHasShare || m.Part("by_type_pct").Child(otherIndirect).Given() || m.statesOnlyAll()
}

// totals lists what a share may be of, the likelier first.
func (m summary) totals(allFirst bool) []derive.Term {
	filed := wholes(m.Num("total"))
	switch all := m.Num("total_all"); {
	case !m.hasOthers && !all.IsStated:
		return filed
	case allFirst:
		return slices.Concat(wholes(all), filed)
	default:
		return slices.Concat(filed, wholes(all))
	}
}

func statements(value *derive.Value) (terms []*derive.Expr) {
	for _, statement := range value.Statements() {
		terms = append(terms, &statement.Expr)
	}
	return terms
}

// wholes lets the whole be any cell that states it, or the sum before it is rounded.
func wholes(whole *derive.Value) (terms []derive.Term) {
	for _, statement := range whole.Statements() {
		terms = append(terms, statement)
	}
	if whole.Choice == 0 {
		terms = append(terms, whole.Formula)
	}
	return terms
}

func deriveShare(r derive.Record, key string, parts []*derive.Expr, divisors []derive.Term) {
	if share := r.Child(key); share.Absent() && !share.Open {
		return
	}
	var lawful []derive.Term
	for _, part := range parts {
		for _, divisor := range divisors {
			lawful = append(lawful, shareOf(part, divisor))
		}
	}
	r.Derive(key, clause, lawful...)
}

func shareOf(part *derive.Expr, whole derive.Term) *derive.Expr {
	return derive.If(derive.Equal(whole, derive.Zero), derive.Zero, part.Over(whole).Times(n("100")))
}
