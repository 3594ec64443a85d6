package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

const otherIndirect = "other-indirect"

var (
	gases           = []string{"CO2", "CH4", "N2O", "HFCs", "PFCs", "SF6", "NF3", inventory.Weighted}
	directTypes     = []string{"stationary", "mobile", "process", "fugitive"}
	indirectTypes   = []string{"electricity", "steam"}
	filedTypes      = slices.Concat(directTypes, indirectTypes)
	filedCategories = []string{"1", "2"}
	otherCategories = []string{"3", "4", "5", "6"}
)

// filter says whether a source counts in a sum.
type filter func(inventory.Source) derive.Test

func always(inventory.Source) derive.Test { return derive.Holds(true) }

func ofType(names ...string) filter {
	return func(s inventory.Source) derive.Test { return derive.Is(s.Child("type"), names...) }
}

func isDirect(s inventory.Source) derive.Test {
	return derive.Not(derive.Is(s.Child("type"), "electricity", "steam", otherIndirect))
}

// isFiled holds for categories 1 and 2, which are the filing's boundary.
func isFiled(s inventory.Source) derive.Test {
	return derive.Not(derive.Is(s.Child("type"), otherIndirect))
}

func inCategory(category string) filter {
	wanted := exact.Must(category)
	isWanted := func(stated string) bool {
		number, err := exact.Parse(stated)
		return err == nil && number.Equal(wanted)
	}
	return func(s inventory.Source) derive.Test {
		return derive.All(derive.Is(s.Child("type"), otherIndirect), derive.Where(s.Child("category"), isWanted))
	}
}

// summary is the report's summary, with the sources that it adds up.
type summary struct {
	derive.Record
	sources []inventory.Source
	// hasOthers is set where a source is, or may be, in categories 3 to 6. Only then do the two totals differ.
	hasOthers bool
}

// deriveSummary adds up the sources. Every table reaches the same total, so the filer may have used any of them.
func deriveSummary(record derive.Record, sources []inventory.Source) {
	m := summary{Record: record, sources: sources}
	m.hasOthers = slices.ContainsFunc(sources, func(s inventory.Source) bool {
		return s.OtherIndirect() || s.Child("type").Open
	})
	byGas := m.deriveByGas()
	for _, name := range filedTypes {
		m.Part("by_type").Derive(name, clause, ofSources(sources, ofType(name)))
	}
	m.deriveCategories()
	m.deriveOtherIndirect()
	m.Derive("biogenic_co2", clause, m.biogenic()...)
	bySite := m.deriveBySite()
	m.deriveTotal(byGas, bySite)
	m.deriveTotalOfAll(byGas, bySite)
	m.deriveShares(byGas, bySite)
	m.deriveGeneration()
	m.deriveQuality()
	m.deriveUncertainty()
}

func (m summary) deriveCategories() {
	byType := m.Part("by_type")
	direct := []derive.Term{
		ofTable(byType, directTypes), ofSources(m.sources, isDirect), ofTable(m.Part("direct_by_gas"), gases),
	}
	indirect := []derive.Term{ofTable(byType, indirectTypes), ofSources(m.sources, ofType(indirectTypes...))}
	byCategory := m.Part("by_category")
	byCategory.Derive("1", clause, append(direct, m.Derive("direct", clause, direct...))...)
	byCategory.Derive("2", clause, append(indirect, m.Derive("indirect", clause, indirect...))...)
	for _, category := range otherCategories {
		byCategory.Derive(category, clause, ofSources(m.sources, inCategory(category)))
	}
}

// deriveOtherIndirect also allows the ministry's way: all indirect sources, less the sum of power and steam.
func (m summary) deriveOtherIndirect() {
	byType := m.Part("by_type")
	lawful := []derive.Term{ofSources(m.sources, ofType(otherIndirect))}
	if byType.Child(otherIndirect).Given() && !m.hasOthers {
		lawful = append(lawful, ofSources(m.sources, ofType(indirectTypes...)).Minus(m.Num("indirect")))
	}
	byType.Derive(otherIndirect, clause, lawful...)
}

func (m summary) biogenic() []derive.Term {
	over := func(counts filter) derive.Term {
		return derive.SumOf(m.sources, func(s inventory.Source) derive.Term {
			return derive.Only(counts(s), s.Num("biogenic_co2"))
		})
	}
	if !m.hasOthers {
		return []derive.Term{over(always)}
	}
	return []derive.Term{over(always), over(isFiled)}
}

// deriveTotal adds up categories 1 and 2, over all sites.
func (m summary) deriveTotal(tables ...breakdown) {
	terms := []derive.Term{m.Num("direct"), m.Num("indirect")}
	if first := slices.IndexFunc(m.sources, inventory.Source.OtherIndirect); first >= 0 {
		others := derive.Nothing.MistakenFor(othersCounted, m.Part("by_type").Num(otherIndirect))
		terms = append(terms, others.ChosenBy(m.sources[first].Child("type")))
	}
	lawful := []derive.Term{derive.Sum(terms...)}
	for _, table := range tables {
		if table.addsUp && !table.overAll {
			lawful = append(lawful, derive.Sum(table.entries...))
		}
	}
	lawful = append(lawful, m.ofFiled(), ofTable(m.Part("by_category"), filedCategories))
	m.Derive("total", clause, append(lawful, m.ofScopes()...)...)
}

// ofScopes is the total as 彙整表四 of the ministry's workbook reaches it: from its own cell for
// direct emissions, and with its cell for other indirect ones, which should hold nothing.
func (m summary) ofScopes() (lawful []derive.Term) {
	others := m.Part("by_type").Num(otherIndirect)
	addsOthers := others.IsStated && !m.hasOthers
	if !addsOthers && m.Child("direct").Copies() == nil {
		return nil
	}
	for _, direct := range m.Num("direct").Statements() {
		lawful = append(lawful, derive.Sum(direct, m.Num("indirect"), derive.Only(derive.Holds(addsOthers), others)))
	}
	return lawful
}

// ofFiled adds up the sources of categories 1 and 2.
func (m summary) ofFiled() *derive.Expr { return ofSources(m.sources, m.filed()) }

// filed is isFiled where that matters. Elsewhere a source whose type cannot be read still counts.
func (m summary) filed() filter {
	if m.hasOthers {
		return isFiled
	}
	return always
}

// deriveTotalOfAll adds categories 3 to 6, as one sum or one by one, to the first two.
func (m summary) deriveTotalOfAll(tables ...breakdown) {
	byCategory := m.Part("by_category")
	others := []derive.Term{m.Part("by_type").Num(otherIndirect)}
	var each []derive.Term
	for _, category := range otherCategories {
		each = append(each, byCategory.Num(category))
	}
	var lawful []derive.Term
	for _, filed := range [][]derive.Term{
		{m.Num("direct"), m.Num("indirect")}, {byCategory.Num("1"), byCategory.Num("2")}, {m.Num("total")},
	} {
		lawful = append(lawful, derive.Sum(slices.Concat(filed, others)...), derive.Sum(slices.Concat(filed, each)...))
	}
	for _, table := range tables {
		if table.addsUp && (table.overAll || !m.hasOthers) {
			lawful = append(lawful, derive.Sum(table.entries...))
		}
	}
	m.Derive("total_all", clause, append(lawful, ofSources(m.sources, always))...)
}

func ofSources(sources []inventory.Source, counts filter) *derive.Expr {
	return derive.SumOf(sources, func(s inventory.Source) derive.Term { return derive.Only(counts(s), s.Num("co2e")) })
}

// ofGas adds up one gas over the sources that count. CO2 from biomass never does.
func ofGas(sources []inventory.Source, name string, counts filter) *derive.Expr {
	var terms []derive.Term
	for _, s := range sources {
		for _, gas := range s.Gases {
			if stated := gas.Child("gas"); stated.Given() && stated.Text != name {
				continue
			}
			var term derive.Term = gas.Num("co2e")
			if name == "CO2" {
				term = derive.If(derive.Yes(s.Child("biomass")), s.Fossil(term, biogenicCounted), term)
			}
			terms = append(terms, derive.Only(derive.All(derive.Is(gas.Child("gas"), name), counts(s)), term))
		}
	}
	return derive.Sum(terms...)
}

func ofTable(table derive.Record, keys []string) *derive.Expr {
	return derive.SumOf(keys, func(key string) derive.Term { return table.Num(key) })
}
