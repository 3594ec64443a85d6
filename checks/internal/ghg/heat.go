package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	batchesDiffer = text.Define("batches-and-gross",
		"The batches have a mean heating value of {0}, but the gross value is {1}, whose lower value is {2}. Correct one, or keep only one.",
		"各批次的平均熱值為 {0}，高位熱值卻是 {1}（換算低位熱值為 {2}）。請更正或只保留其中一項。")
	densitiesDiffer = text.Define("densities-differ",
		"A density of {0} kg/L is {1} L for each kg, but {2} is stated. Correct one, or keep only one.",
		"密度 {0} 公斤/公升相當於每公斤 {1} 公升，這裡卻填 {2}。請更正或只保留其中一項。")
	unusualDensity = text.Define("unusual-density",
		"This gives {0} a density of {1} kg/L, where {2} is usual. Check the figure and its unit.",
		"依填報值換算，{0}的密度為 {1} 公斤/公升，一般為 {2}。請核對數值與單位。")
	unusualHeat = text.Define("unusual-heat",
		"{0} {1} is not a heating value that {2} has: {3} is usual. Check the figure, its unit and the test report.",
		"熱值 {0} {1} 不在{2}的合理範圍內，一般為 {3}。請核對數值、單位與檢測報告。")
)

var (
	// A gross value may be from one test, and the batches from others.
	batchSpread = exact.Must("0.05")
	// Either may be rounded to two digits.
	densitySpread = exact.Must("0.05")
)

var batchesAndGross = &audit.Rule{
	ID: "consistency/heating-values", Severity: audit.Error, Clause: audit.Contradiction,
	Title: text.Both("Heating values disagree", "熱值前後不一致"),
	Doc: text.Both(
		"The mean heating value of a fuel's batches is over 5% from both its gross value and the lower value of that.",
		"燃料各批次的平均熱值，與高位熱值及其換算的低位熱值都相差超過 5%。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		if !s.Uses("combustion") || !s.Child("gross_heating_value").Given() {
			return
		}
		rows := s.List("batches")
		mean, isKnown := meanHeat(rows)
		if !isKnown {
			return
		}
		gross := s.Num("gross_heating_value")
		lower := gross.True.Mul(lowerPct(s.Child("fuel_state").Value())).Shift(-2).Trim()
		agreeing := reference.Range{From: lower.Mul(one.Sub(batchSpread)), To: gross.True.Mul(one.Add(batchSpread))}
		if !agreeing.Holds(mean) {
			p.Reject(gross, batchesDiffer.With(mean.Round(2).Trim(), gross.Stated, lower))
			rows[0].Num("heating_value").Reject()
		}
	}),
}

// meanHeat weighs the batches by quantity. It is false if there are none, or one cannot be read.
func meanHeat(rows []derive.Record) (exact.Number, bool) {
	var heat, total exact.Number
	for _, row := range rows {
		quantity, value := row.Num("quantity"), row.Num("heating_value")
		if !quantity.Known() || !value.Known() {
			return exact.Number{}, false
		}
		heat = heat.Add(quantity.True.Mul(value.True))
		total = total.Add(quantity.True)
	}
	return heat.Div(total)
}

var densityTwice = &audit.Rule{
	ID: "consistency/density", Severity: audit.Error, Clause: audit.Contradiction,
	Title: text.Both("Density against the litres for each kg", "密度與體積換算不符"),
	Doc:   text.Both("A source's density and its litres for each kg are over 5% apart.", "排放源的密度與每公斤的公升數相差超過 5%。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		if !s.Child("density_kg_l").Given() || !s.Child("litres_per_kg").Given() {
			return
		}
		density, litres := s.Num("density_kg_l"), s.Num("litres_per_kg")
		if !density.True.Mul(litres.True).Within(densitySpread, one) {
			implied, _ := one.Div(density.True) // The schema has a density above zero.
			p.Reject(litres, densitiesDiffer.With(density.Stated, implied.Significant(4), litres.Stated))
		}
	}),
}

// kgPerLitre gives a source's density as its formulas take it, and the field that states it. That may be nil.
func kgPerLitre(s inventory.Source) (exact.Number, *document.Node) {
	if litres := s.Child("litres_per_kg"); litres.Given() {
		density, isKnown := one.Div(litres.Number)
		if !isKnown || !s.Num("litres_per_kg").Known() {
			return exact.Number{}, nil
		}
		return density, litres
	}
	if density := s.Child("density_kg_l"); density.Given() {
		return density.Number, density
	}
	return exact.Number{}, nil
}

var density = &audit.Rule{
	ID: "plausibility/density", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Unlikely density", "燃料密度異常"),
	Doc:   text.Both("A fuel's density is far from that of its kind.", "燃料的密度與該種燃料的一般值差距過大。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		stated, field := kgPerLitre(s)
		if field == nil || s.AsFuel() == nil {
			return
		}
		fuel := s.AsFuel()
		if !reference.AnyHolds(fuel.Densities, stated) {
			p.Flag(field, unusualDensity.With(fuel.Name, stated.Significant(4).Trim(), eitherOf(fuel.Densities)))
		}
	}),
}

var either = text.Define("either-range", "{0} or {1}", "{0} 或 {1}")

// eitherOf words the ranges of a fuel, which has two at most.
func eitherOf(ranges []reference.Range) text.Text {
	if len(ranges) == 1 {
		return ranges[0]
	}
	return either.With(ranges[0], ranges[1])
}

var heatingValue = &audit.Rule{
	ID: "plausibility/heating-value", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Unlikely heating value", "熱值異常"),
	Doc:   text.Both("A heating value is far from that of the fuel.", "熱值與該種燃料的一般值差距過大。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		if !s.Uses("combustion") || s.Fuel() == nil || s.Silent() || !s.Num("activity").Positive() {
			return
		}
		unit := s.Child("heating_value_unit")
		possible := s.Fuel().PossibleHeat(reference.Per(unit.Value()))
		if len(possible) == 0 {
			return
		}
		isUnitGuessed := isInferred(p) && !unit.At.Known()
		if isUnitGuessed && s.Fuel().States[0] == "liquid" {
			// Under a header with no one unit the reader takes the activity's, which may have been converted to litres.
			possible = append(possible, s.Fuel().PossibleHeat("L")...)
		}
		var first *audit.Finding
		for _, heat := range heatInputs(s) {
			switch {
			case !heat.Known() || reference.AnyHolds(possible, asLower(s, heat)):
			case first == nil:
				first = p.Flag(heat.Node, unusualHeat.With(heat.Stated, unit.ValueText(), s.Fuel().Name, possible[0]))
			default:
				first.Covering(heat.Node)
			}
		}
	}),
}

// heatInputs lists the heating values that a source takes on trust: a gross one, those of its batches, or the lower one.
func heatInputs(s inventory.Source) (inputs []*derive.Value) {
	if gross := s.Child("gross_heating_value"); !gross.Absent() {
		return []*derive.Value{s.Num("gross_heating_value")}
	}
	rows := s.List("batches")
	if len(rows) == 0 {
		return []*derive.Value{s.Num("heating_value")}
	}
	for _, row := range rows {
		if row.Num("quantity").Positive() {
			inputs = append(inputs, row.Num("heating_value"))
		}
	}
	return inputs
}

func asLower(s inventory.Source, heat *derive.Value) exact.Number {
	if heat.Node.Key != "gross_heating_value" {
		return heat.True
	}
	return heat.True.Mul(lowerPct(s.Child("fuel_state").Value())).Shift(-2)
}
