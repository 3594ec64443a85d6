package ghg

import (
	"maps"
	"slices"

	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file holds the slips that filers are known to make. A mark leaves a part of a formula as it is, and notes what
// a filer may have used in its place, so that a finding can name the cause.

var (
	grossHeatingValue = derive.NewCause("gross-heating-value", derive.Branch,
		"The gross heating value was used; use the lower one.",
		"誤用了高位熱值，應使用低位熱值。").
		Titled("Gross heating value used", "誤用高位熱值")
	prorationOmitted = derive.NewCause("proration-omitted", derive.Branch,
		"A whole year was counted; count only the days in service.",
		"誤以全年計算，應依實際使用天數的比例計算。").
		Titled("Not prorated by days in service", "未依使用天數比例計算")
	initialOmitted = derive.NewCause("initial-omitted", derive.Branch,
		"The initial leak of the refill is left out.",
		"漏計了填充時的初始排放。").
		Titled("Initial leak left out", "漏計初始排放")
	biogenicCounted = derive.NewCause("biogenic-counted", derive.Branch,
		"CO2 from biomass was counted; it belongs under biogenic CO2 only.",
		"計入了生質 CO2；生質 CO2 應另行列出，不計入總量。").
		Titled("Biogenic CO2 counted", "誤計生質 CO2").Anywhere()
	days365 = derive.NewCause("days-365", derive.Arithmetic,
		"365 days were used for a leap year.",
		"閏年誤以 365 天計算。").
		Titled("Leap year taken as 365 days", "閏年以 365 天計算")
	othersCounted = derive.NewCause("other-indirect-counted", derive.Branch,
		"Categories 3 to 6 were counted; they belong in the total of all categories only.",
		"計入了類別 3 至 6；這些類別只列入全類別總排放當量。").
		Titled("Categories 3 to 6 counted", "誤計類別 3 至 6")
	factorYear = derive.NewCause("factor-year", derive.Arithmetic,
		"It was computed with another year's grid factor than the one stated.",
		"計算時用了其他年度的電力排碳係數，與所填係數不同。").
		Titled("Another year's grid factor", "誤用其他年度的係數")
)

// markGross notes that the gross heating value may have been used for the lower one.
func (s source) markGross(lower *derive.Expr) *derive.Expr {
	gross := s.Num("gross_heating_value")
	return lower.MistakenFor(grossHeatingValue, gross).ChosenBy(gross.Node)
}

// markInitialLeak notes that the leak of a refill may have been left out.
func (s source) markInitialLeak(rate *derive.Expr) *derive.Expr {
	return rate.MistakenFor(initialOmitted, derive.Zero).ChosenBy(s.Child("refilled"))
}

// markLeapYear notes that a year may have been taken as 365 days.
func markLeapYear(days *derive.Value) *derive.Expr { return days.MistakenFor(days365, n("365")) }

// markProration notes that a whole year may have been counted, in spite of the dates that are stated.
func markProration(share *derive.Expr, dates ...*derive.Value) *derive.Expr {
	var stated []*document.Node
	for _, date := range dates {
		if !date.Node.Absent() {
			stated = append(stated, date.Node)
		}
	}
	return share.MistakenFor(prorationOmitted, derive.One).ChosenBy(stated...)
}

// markGridYear gives a gas's factor. For power, it notes that another year's grid factor may have been used.
func (s source) markGridYear(gas derive.Record) derive.Term {
	factor := gas.Num("factor")
	if !s.UncertifiedPower() {
		return factor
	}

	factorUnit := gas.Child("factor_unit").Value()
	var ofEachYear []derive.Term
	for _, year := range slices.Sorted(maps.Keys(s.grid)) {
		restated, isPerEnergy := reference.Restate(s.grid[year].Factor, "kg/kWh", factorUnit)
		if !isPerEnergy {
			return factor
		}
		ofEachYear = append(ofEachYear, derive.Constant(restated))
	}
	return factor.MistakenFor(factorYear, ofEachYear...)
}

// markOthersCounted is a term of the total that adds nothing. It notes that categories 3 to 6 may have been added.
func (m summary) markOthersCounted() derive.Term {
	first := slices.IndexFunc(m.sources, inventory.Source.OtherIndirect)
	if first < 0 {
		return derive.Nothing
	}
	others := m.Part("by_type").Num(otherIndirect)
	return derive.Nothing.MistakenFor(othersCounted, others).ChosenBy(m.sources[first].Child("type"))
}

// A rule may overrule a fact that cannot be true, such as coal marked as biomass. The fact then holds a number, and
// the formula reads that number in place of choosing a branch, so that the finding's effect can be worked out.

// unlessOverruled is what a fact gives by the guide, or the number that a rule has put in its place.
func unlessOverruled(fact *derive.Value, byGuide *derive.Expr) *derive.Expr {
	if fact.Corrected {
		return &fact.Expr
	}
	return byGuide
}

// fossilPart is the part of a biomass source's CO2 that counts in the totals: none, unless the mark is overruled.
// It notes that the CO2 may have been counted all the same.
func fossilPart(s inventory.Source, co2 derive.Term) *derive.Expr {
	biomass := s.Num("biomass")
	if biomass.Corrected {
		return derive.One.Minus(biomass).Times(co2)
	}
	return derive.Nothing.MistakenFor(biogenicCounted, co2).ChosenBy(biomass.Node)
}

// biogenicPart is the rest of that CO2.
func biogenicPart(s inventory.Source, co2 derive.Term) derive.Term {
	if biomass := s.Num("biomass"); biomass.Corrected {
		return biomass.Times(co2)
	}
	return co2
}
