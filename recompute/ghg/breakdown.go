package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/report/document"
)

// breakdown is a table of subtotals, by gas or by site. It may lawfully cover categories 1 and 2, or all categories.
type breakdown struct {
	subtotals []derive.Term
	// coversAll is set where most subtotals are nearer to those of all categories. A wrong one is held to the same.
	coversAll bool
	// addsUp is set while the subtotals add up to the total of what the table covers.
	addsUp bool
}

// subtotal is one field of a breakdown, with its formula over categories 1 and 2, and over all.
type subtotal struct {
	record derive.Record
	key    string
	// overAll is nil where the two are alike.
	overFiled, overAll *derive.Expr
}

func (m summary) newSubtotal(record derive.Record, key string, sum func(filter) *derive.Expr) subtotal {
	entry := subtotal{record: record, key: key, overFiled: sum(m.filedSources())}
	if m.hasOthers {
		entry.overAll = sum(anySource)
	}
	return entry
}

// derive lets a subtotal follow either formula, and prefers the one that the rest of the table follows.
func (b *breakdown) derive(entry subtotal) {
	lawful := []derive.Term{entry.overFiled}
	if entry.overAll != nil {
		lawful = append(lawful, entry.overAll)
	}
	if b.coversAll {
		slices.Reverse(lawful)
	}

	value := entry.record.Derive(entry.key, clause, lawful...)
	b.subtotals = append(b.subtotals, value)
	if followsOther := value.Choice > 0; followsOther {
		b.addsUp = false
	}
}

// seemsToCoverAll lets each stated subtotal vote for the formula that it is nearer to.
func (m summary) seemsToCoverAll(entries []subtotal) bool {
	if !m.hasOthers {
		return false
	}
	votesForAll := 0
	for _, entry := range entries {
		if value := entry.record.Num(entry.key); value.IsStated {
			votesForAll += distance(value, entry.overFiled).Cmp(distance(value, entry.overAll))
		}
	}
	if votesForAll == 0 {
		return m.statesOnlyTotalOfAll()
	}
	return votesForAll > 0
}

func (m summary) statesOnlyTotalOfAll() bool {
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
		entries[i] = m.newSubtotal(m.Part("by_gas"), gas, func(counts filter) *derive.Expr {
			return sumOfGas(m.sources, gas, counts)
		})
	}

	table := breakdown{coversAll: m.seemsToCoverAll(entries), addsUp: true}
	for _, entry := range entries {
		m.Part("direct_by_gas").Derive(entry.key, clause, sumOfGas(m.sources, entry.key, isDirect))
		table.derive(entry)
	}
	return table
}

// deriveBySite adds up the sources of each site.
func (m summary) deriveBySite() breakdown {
	rows := m.List("by_site")
	if len(rows) == 0 {
		return breakdown{}
	}
	if unreadable := m.unreadableSite(); unreadable != nil {
		for _, row := range rows {
			row.Derive("total", clause, derive.Unknown(unreadable))
		}
		return breakdown{}
	}

	// A site is taken out once it has a row. A second row for it, like a row for a site that no source names,
	// has a finding of its own and no formula.
	unlisted := map[string][]inventory.Source{}
	for _, s := range m.sources {
		unlisted[s.Site()] = append(unlisted[s.Site()], s)
	}
	var entries []subtotal
	for _, row := range rows {
		site := inventory.SiteKey(row.Child("site").Value())
		sources := unlisted[site]
		if site == "" || sources == nil {
			continue
		}
		delete(unlisted, site)
		entries = append(entries, m.newSubtotal(row, "total", func(counts filter) *derive.Expr {
			return sumOfSources(sources, counts)
		}))
	}

	table := breakdown{coversAll: m.seemsToCoverAll(entries), addsUp: len(unlisted) == 0}
	for _, entry := range entries {
		table.derive(entry)
	}
	return table
}

// unreadableSite is the first site of a source that cannot be read, or nil. Such a source may belong to any site.
func (m summary) unreadableSite() *document.Node {
	for _, s := range m.sources {
		if site := s.Child("site"); site.Faulty {
			return site
		}
	}
	return nil
}
