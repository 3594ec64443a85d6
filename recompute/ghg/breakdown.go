package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

// breakdown is a table by gas or by site. It may lawfully cover categories 1 and 2, or all categories.
type breakdown struct {
	// overAll is the boundary that most entries are nearer to, and that a wrong one is held to.
	overAll bool
	entries []derive.Term
	// addsUp is set while the entries add up to the total of that boundary.
	addsUp bool
}

// subtotal is one entry of a breakdown, with its formula for each boundary. All is nil where the two are alike.
type subtotal struct {
	record     derive.Record
	key        string
	filed, all *derive.Expr
}

func (m summary) subtotal(record derive.Record, key string, sum func(filter) *derive.Expr) subtotal {
	entry := subtotal{record: record, key: key, filed: sum(m.filed())}
	if m.hasOthers {
		entry.all = sum(always)
	}
	return entry
}

func (m summary) newBreakdown(entries []subtotal) breakdown {
	return breakdown{overAll: m.hasOthers && m.leansToAll(entries), addsUp: true}
}

// derive lets an entry follow either boundary.
func (b *breakdown) derive(entry subtotal) {
	lawful := []derive.Term{entry.filed}
	if entry.all != nil {
		lawful = append(lawful, entry.all)
	}
	if b.overAll {
		slices.Reverse(lawful)
	}
	value := entry.record.Derive(entry.key, clause, lawful...)
	b.entries = append(b.entries, value)
	b.addsUp = b.addsUp && value.Choice == 0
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

// deriveByGas adds up each gas, over the direct sources and over all.
func (m summary) deriveByGas() breakdown {
	entries := make([]subtotal, len(gases))
	for i, gas := range gases {
		entries[i] = m.subtotal(m.Part("by_gas"), gas, func(counts filter) *derive.Expr {
			return ofGas(m.sources, gas, counts)
		})
	}
	table := m.newBreakdown(entries)
	for _, entry := range entries {
		m.Part("direct_by_gas").Derive(entry.key, clause, ofGas(m.sources, entry.key, isDirect))
		table.derive(entry)
	}
	return table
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
		entries = append(entries, m.subtotal(row, "total", func(counts filter) *derive.Expr {
			return ofSources(sources[site], counts)
		}))
	}
	table := m.newBreakdown(entries)
	// A table that leaves out a source does not add up to a total.
	table.addsUp = len(listed) == len(sources)
	for _, entry := range entries {
		table.derive(entry)
	}
	return table
}
