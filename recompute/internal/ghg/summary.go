package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var (
	gases         = []string{"CO2", "CH4", "N2O", "HFCs", "PFCs", "SF6", "NF3"}
	directTypes   = []string{"stationary", "mobile", "process", "fugitive"}
	indirectTypes = []string{"electricity", "steam"}
)

// deriveSummary adds up the sources. Every table reaches the same total, so the filer may have used any of them.
func deriveSummary(summary derive.Record, sources []inventory.Source) {
	isDirect := func(s inventory.Source) derive.Test { return derive.Not(derive.Is(s.Child("type"), indirectTypes...)) }
	always := func(inventory.Source) derive.Test { return derive.Holds(true) }
	ofSources := func(counts func(inventory.Source) derive.Test) *derive.Expr {
		return derive.SumOf(sources, func(s inventory.Source) derive.Term { return derive.Only(counts(s), s.Num("co2e")) })
	}
	byGas, directByGas, byType := summary.Part("by_gas"), summary.Part("direct_by_gas"), summary.Part("by_type")
	for _, gas := range gases {
		directByGas.Derive(gas, clause, ofGas(sources, gas, isDirect))
		byGas.Derive(gas, clause, ofGas(sources, gas, always))
	}
	for _, name := range slices.Concat(directTypes, indirectTypes) {
		byType.Derive(name, clause, ofSources(func(s inventory.Source) derive.Test { return derive.Is(s.Child("type"), name) }))
	}
	direct := summary.Derive("direct", clause, ofTable(byType, directTypes), ofSources(isDirect), ofTable(directByGas, gases))
	indirect := summary.Derive("indirect", clause, ofTable(byType, indirectTypes),
		ofSources(func(s inventory.Source) derive.Test { return derive.Not(isDirect(s)) }))
	summary.Derive("biogenic_co2", clause, derive.SumOf(sources, func(s inventory.Source) derive.Term { return s.Num("biogenic_co2") }))
	total := summary.Derive("total", clause, derive.Sum(direct, indirect), ofTable(byGas, gases), ofSources(always))

	for _, gas := range gases {
		deriveShare(summary.Part("by_gas_pct"), gas, byGas.Num(gas), total)
		deriveShare(summary.Part("direct_by_gas_pct"), gas, directByGas.Num(gas), direct)
	}
	for _, name := range slices.Concat(directTypes, indirectTypes) {
		deriveShare(summary.Part("by_type_pct"), name, byType.Num(name), total)
	}
	deriveShare(summary, "direct_pct", direct, total)
	deriveShare(summary, "indirect_pct", indirect, total)
	for _, s := range sources {
		deriveShare(s.Record, "share_pct", s.Num("co2e"), total)
	}
}

// ofGas adds up one gas over the sources that count. CO2 from biomass never does.
func ofGas(sources []inventory.Source, name string, counts func(inventory.Source) derive.Test) *derive.Expr {
	var terms []derive.Term
	for _, s := range sources {
		for _, gas := range s.Gases {
			if stated := gas.Child("gas"); stated.Given() && stated.Text != name {
				continue
			}
			var term derive.Term = gas.Num("co2e")
			if name == "CO2" {
				term = derive.If(derive.Yes(s.Child("biomass")), derive.Nothing.MistakenFor(biogenicCounted, term), term)
			}
			terms = append(terms, derive.Only(derive.All(derive.Is(gas.Child("gas"), name), counts(s)), term))
		}
	}
	return derive.Sum(terms...)
}

func ofTable(table derive.Record, keys []string) *derive.Expr {
	return derive.SumOf(keys, func(key string) derive.Term { return table.Num(key) })
}

// deriveShare lets the whole be any cell that states it, or the sum before it is rounded.
func deriveShare(r derive.Record, key string, part, whole *derive.Value) {
	if share := r.Child(key); share.Absent() && !share.Open {
		return
	}
	wholes := []derive.Term{}
	for _, statement := range whole.Statements() {
		wholes = append(wholes, statement)
	}
	if whole.Choice == 0 {
		wholes = append(wholes, whole.Formula)
	}
	var lawful []derive.Term
	for _, statement := range part.Statements() {
		for _, divisor := range wholes {
			lawful = append(lawful, derive.If(derive.Equal(divisor, derive.Zero), derive.Zero, statement.Over(divisor).Times(n("100"))))
		}
	}
	r.Derive(key, clause, lawful...)
}
