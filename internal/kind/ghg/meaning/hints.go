package meaning

import (
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file holds what the shared reader is told of inventories before it looks for a workbook's arithmetic.

var arithmeticHints = arithmetic.Hints{
	Conversions: []arithmetic.Conversion{
		// CO2 from carbon, by their molar masses.
		arithmetic.Converting("碳含量|含碳|碳量|淨碳|carbon", "44", "12"),
		// The GWPs of AR5.
		arithmetic.Converting("ch4|甲烷|methane", "28", "1"),
		arithmetic.Converting("n2o|氧化亞氮|nitrous", "265", "1"),
		// The most methane that a kilogram of BOD or of COD gives.
		arithmetic.Converting("bod", "0.6", "1"),
		arithmetic.Converting("cod$", "0.25", "1"),
	},
	ConstantWords: gwpHeadWords,
}

// outsideTotalWords mark what an inventory reports beside its total: biomass, power that is made and used on the
// site, categories 3 to 6, and the market-based figure for electricity.
var outsideTotalWords = words.Of("生質|biogenic|biomass|自發自用|self-consum|" +
	"類別3|類別4|類別5|類別6|類別三|類別四|範疇3|範疇三|scope 3|scope3|category 3|category 4|" +
	"市場基準|market-based|market based")

var (
	gasHeadWords  = words.Of("co2$|ch4$|n2o$|hfc|pfc|sf6|f-gas|含氟|二氧化碳|甲烷|氧化亞氮")
	gwpHeadWords  = words.Of("gwp|潛勢")
	unitHeadWords = words.Of("單位|unit|uom")
)

// revisedUnit gives the factors of a record's gases the unit that they share. It also takes from a GWP a unit that
// was only borrowed from the row next to it. Any other figure keeps its unit.
func revisedUnit(f *tables.Figure) words.Unit {
	isBorrowed := f.Table().Across && f.Unit == f.UnitInNextRow()
	if f.Unit.Known() && !isBorrowed {
		return f.Unit
	}
	if unit := sharedFactorUnit(f); unit.Known() {
		return unit
	}
	if f.Unit.Per != "" && gwpHeadWords.In(f.Name) {
		return words.Unit{}
	}
	return f.Unit
}

// sharedFactorUnit is the unit that a record states once, after the factors of all its gases. Records may run
// either way.
//
//	CO2    | CH4 | N2O | factor unit
//	56,100 | 1   | 0.1 | kg/TJ
func sharedFactorUnit(f *tables.Figure) words.Unit {
	if !isGasFactorHead(f.Name) || words.UnitIn(f.Name).Known() {
		return words.Unit{}
	}

	for _, t := range f.RecordTexts() {
		isAfter := t.Row > f.Line.Row || t.Column > f.Column.Index
		unit := f.Sheet().UnitAlone(t)
		_, isOfMass := words.MassPower(unit.Top)
		if !isAfter || !isOfMass || unit.Per == "" {
			continue
		}
		if !unitHeadWords.In(f.HeadOf(t)) || !areGasFactorsUpTo(f, t) {
			break
		}
		return unit
	}
	return words.Unit{}
}

// isGasFactorHead is true of a header that names a gas, but neither its GWP nor an amount of it.
func isGasFactorHead(name string) bool {
	isResult := strings.Contains(name, "量") || (strings.Contains(name, "emission") && !factorWords.In(name))
	return gasHeadWords.In(name) && !gwpHeadWords.In(name) && !isResult
}

// areGasFactorsUpTo reports whether only the factors of other gases stand between a cell and a later text.
func areGasFactorsUpTo(f *tables.Figure, t *tables.Text) bool {
	for _, other := range f.Record() {
		isBefore := other.Line.Row < t.Row || other.Column.Index < t.Column
		if other.ID > f.ID && isBefore && !isGasFactorHead(other.Name) {
			return false
		}
	}
	return true
}
