package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

// breakdown is a table by gas or by site. It may lawfully cover categories 1 and 2, or all categories.
type breakdown struct {
	overAll bool
	// sum adds up the table. It is nil where that gives neither total.
	sum *derive.Expr
}

// subtotal is one entry of a breakdown, with its formula for each of the two boundaries.
type subtotal struct {
	record     derive.Record
	key        string
	filed, all *derive.Expr
}

// deriveBreakdown lets each entry follow either boundary. A wrong one is held to that which most entries are nearer to.
func (m summary) deriveBreakdown(entries []subtotal) breakdown {
	table := breakdown{overAll: m.hasOthers && m.leansToAll(entries)}
	oneBoundary := true
	table.sum = derive.SumOf(entries, func(entry subtotal) derive.Term {
		lawful := []derive.Term{entry.filed}
		if m.hasOthers {
			lawful = append(lawful, entry.all)
		}
		if table.overAll {
			slices.Reverse(lawful)
		}
		value := entry.record.Derive(entry.key, clause, lawful...)
		oneBoundary = oneBoundary && value.Choice == 0
		return value
	})
	if !oneBoundary {
		table.sum = nil
	}
	return table
}

func (m summary) leansToAll(entries []subtotal) bool {
	votes := 0
	for _, entry := range entries {
		if value := entry.record.Num(entry.key); value.IsStated {
			votes += distance(value, entry.filed).Cmp(distance(value, entry.all))
		}
	}
	if votes == 0 {
		return m.statesOnlyAll()
	}
	return votes > 0
}

func (m summary) statesOnlyAll() bool {
	return m.Child("total").Absent() && m.Child("total_all").Given()
}

// distance is how far a stated value is from a sum of stated terms.
func distance(value *derive.Value, sum *derive.Expr) exact.Number {
	rest := value.Stated
	for _, term := range sum.Operands() {
		rest = rest.Sub(term.Local())
	}
	return rest.Abs()
}

func (m summary) deriveByGas() breakdown {
	entries := make([]subtotal, len(gases))
	for i, gas := range gases {
		entries[i] = subtotal{record: m.Part("by_gas"), key: gas, filed: ofGas(m.sources, gas, m.filed())}
		if m.hasOthers {
			entries[i].all = ofGas(m.sources, gas, always)
		}
	}
	return m.deriveBreakdown(entries)
}

// deriveBySite adds up the sources of each site. A site that no source names has no formula.
func (m summary) deriveBySite() breakdown {
	rows := m.List("by_site")
	if len(rows) == 0 {
		return breakdown{}
	}
	if at := slices.IndexFunc(m.sources, func(s inventory.Source) bool { return s.Child("site").Faulty }); at >= 0 {
		for _, row := range rows {
			row.Derive("total", clause, derive.Unknown(m.sources[at].Child("site")))
		}
		return breakdown{}
	}
	sources := map[string][]inventory.Source{}
	for _, s := range m.sources {
		sources[s.Site()] = append(sources[s.Site()], s)
	}
	var entries []subtotal
	listed := map[string]bool{}
	for _, row := range rows {
		site := inventory.SiteKey(row.Child("site").Value())
		// A site that is listed again has a finding of its own.
		if site == "" || sources[site] == nil || listed[site] {
			continue
		}
		listed[site] = true
		own := sources[site]
		entries = append(entries, subtotal{row, "total", ofSources(own, m.filed()), ofSources(own, always)})
	}
	table := m.deriveBreakdown(entries)
	// A table that leaves out a source does not add up to a total.
	if len(listed) < len(sources) {
		table.sum = nil
	}
	return table
}
