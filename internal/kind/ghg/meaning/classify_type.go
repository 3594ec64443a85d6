package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// The types of source, as the schema names them.
const (
	stationary    = "stationary"
	mobile        = "mobile"
	fugitive      = "fugitive"
	process       = "process"
	electricity   = "electricity"
	steam         = "steam"
	otherIndirect = "other-indirect"
)

var (
	otherIndirectWords = words.Of("其他間接|通勤|差旅|商務旅|出差|上游|上遊|下游|下遊|採購|購買之|購買產品|" +
		"廢棄物處|廢棄物焚|廢棄物清|自來水|委外運輸|" +
		"commut|business travel|flight|upstream|downstream|purchased goods|waste dispos|tap water")
	boughtSteamWords = words.Of("外購蒸氣|輸入蒸氣|購入蒸氣|外購熱|=蒸氣|" +
		"蒸氣 steam|purchased steam|=steam|district heat")

	indirectTypes = words.Meanings{
		{Name: otherIndirect, Words: otherIndirectWords},
		{Name: steam, Words: boughtSteamWords},
		{Name: electricity, Words: words.Of("電力|用電|台電|電費|電表|綠電|購電|electric|grid|taipower|power$")},
	}
	// The ministry's form marks a mobile source (T), for transport.
	combustionTypes = words.Meanings{
		{Name: mobile, Words: words.Of("移動|mobile|(t)")},
		{Name: stationary, Words: words.Of("固定|stationary")},
	}
	directTypes = slices.Concat(combustionTypes, words.Meanings{
		{Name: fugitive, Words: words.Of("逸散|冷媒|化糞|滅火|fugitive|refrigerant|septic|extinguish")},
		{Name: process, Words: words.Of("=製程|製程排放|,製程|製程 process|製程(|1.3|=process|process emission")},
	})
	allTypes = slices.Concat(indirectTypes, directTypes)

	steamWords   = words.Of("蒸氣|steam")
	boilerWords  = words.Of("鍋爐|固定|boiler|stationary")
	petrolWords  = words.Of("汽油|petrol|gasoline")
	gasBillWords = words.Of("天然氣|瓦斯|natural gas|town gas")
	vehicleWords = words.Of("車|堆高機|巴士|vehicle|fleet|forklift|truck|cars$|van$|vans$|bus$")
)

// likelyType goes by the emission's words and units.
func (e *emission) likelyType() string {
	named := allTypes.Sole(e.textsOfType()...)
	switch {
	case named == otherIndirect || otherIndirectWords.In(e.Cell.OwnWords()...):
		return otherIndirect
	case e.isMeteredPower():
		return electricity
	case e.isBoughtSteam():
		return steam
	case named == electricity && e.mayBeUnmeteredPower():
		return electricity
	}
	return e.directType()
}

// typeWithinCategory lets the category overrule a type that does not belong to it.
func (e *emission) typeWithinCategory() string {
	switch {
	case e.category > energyCategory:
		return otherIndirect
	case e.category == energyCategory && e.sourceType != steam:
		return electricity
	case e.category == directCategory && usualCategory(e.sourceType) != directCategory:
		return e.directType()
	}
	return e.sourceType
}

// textsOfType lists the texts that may name a source's type.
func (e *emission) textsOfType() []string {
	texts := tables.Normals(e.Cell.RecordTexts())
	if e.Cell.Table().Across {
		texts = append(texts, e.Cell.Label)
	}
	texts = append(texts, e.Cell.Headings()...)
	return slices.DeleteFunc(texts, statesTonnes)
}

// statesTonnes reports whether the (t) of a text is a unit, as in 排放量(t), and not the mark of a mobile source.
func statesTonnes(normal string) bool {
	return strings.Contains(normal, "(t)") && words.UnitIn(normal).Is("t") && !strings.Contains(normal, "移動")
}

// isMeteredPower reports whether the activity is in kWh or MWh, or a factor is per one of them.
func (e *emission) isMeteredPower() bool {
	// A bill for gas counts its cubic metres in 度 too, which is otherwise a kWh.
	if gasBillWords.In(e.Cell.Label) {
		return false
	}
	if e.activity != nil && isElectricity(e.activity) {
		return true
	}
	return slices.ContainsFunc(e.factors, func(factor arithmetic.Part) bool {
		return factor.Figure != nil && isPerElectricity(factor.Figure)
	})
}

// mayBeUnmeteredPower reports whether nothing shows the emission to be of something else: no material, and no unit.
func (e *emission) mayBeUnmeteredPower() bool {
	if e.fuel != "" || e.species != "" {
		return false
	}
	return e.activity == nil || !e.activity.Unit.Known()
}

// isBoughtSteam is false of a steam boiler, which burns a fuel.
func (e *emission) isBoughtSteam() bool {
	texts := e.texts()
	if boughtSteamWords.In(texts...) {
		return true
	}
	isCO2OrCO2e := e.gas == "CO2" || e.gas == inventory.Weighted
	burnsFuel := e.fuel != "" || boilerWords.In(texts...)
	return isCO2OrCO2e && !burnsFuel && steamWords.In(texts...)
}

// directType is the type that the emission has if it is in category 1.
func (e *emission) directType() string {
	if e.isNet {
		return process
	}
	named := directTypes.Sole(e.textsOfType()...)
	switch {
	case e.species != "" && named != process:
		// A vehicle's refrigerant is no mobile source.
		return fugitive
	case named != "":
		return named
	case e.fuel == "":
		return fugitive
	case vehicleWords.In(e.texts()...) || petrolWords.In(e.fuel):
		return mobile
	}
	return stationary
}

// isTypeStated is false where mobile or stationary was only guessed from the equipment.
func (e *emission) isTypeStated() bool {
	return combustionTypes.Sole(e.textsOfType()...) == e.sourceType
}
