package meaning

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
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
	boughtSteamWords = words.Of("外購蒸氣|輸入蒸氣|購入蒸氣|外購熱|=蒸氣|蒸氣 steam|purchased steam|=steam|district heat")

	indirectTypes = words.Meanings{
		{Name: otherIndirect, Words: otherIndirectWords},
		{Name: steam, Words: boughtSteamWords},
		{Name: electricity, Words: words.Of("電力|用電|台電|電費|電表|綠電|購電|electric|grid|taipower|power$")},
	}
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
	siteHeader   = words.Of("據點|廠區|廠別|館別|門市|分店|營業所|site|plant|location")
)

// classify starts a new ledger of the emissions, and tags each with the groups that a summary may count it in.
func (r *reader) classify() {
	r.findSites()
	var items []*arithmetic.Item
	for _, e := range r.emissions {
		items = append(items, e.Item)
	}
	r.ledger = r.NewLedger(items)
	for _, e := range r.emissions {
		e.kind = e.typeOf()
		e.category = r.categoryOf(e)
		e.kind = e.typeWithinCategory()
		e.boundary = e.boundaryOf()
		e.Tags = []arithmetic.Tag{
			{Respect: arithmetic.Boundary, Value: e.boundary},
			{Respect: byGas, Value: e.family()},
			{Respect: byType, Value: e.kind},
			{Respect: byCategory, Value: strconv.Itoa(e.category)},
			{Respect: bySite, Value: e.site},
			{Respect: byTable, Value: e.Host.Sheet().Name + e.Host.Table().Range()},
		}
	}
}

// typeWithinCategory lets the category overrule a type that does not belong to it.
func (e *emission) typeWithinCategory() string {
	switch {
	case e.category > energyCategory:
		return otherIndirect
	case e.category == energyCategory && e.kind != steam:
		return electricity
	case e.category == directCategory && usualCategory(e.kind) != directCategory:
		return e.directType()
	}
	return e.kind
}

func (e *emission) boundaryOf() string {
	switch {
	case e.gas == "CO2" && e.isBiomass():
		return biogenic
	case e.category > energyCategory:
		return outside
	}
	return inside
}

// family is the gas under which a summary counts the emission: a weighted factor's goes with CO2.
func (e *emission) family() string {
	if reference.FindGas("", e.gas) == nil && !isFamily(e.gas) {
		return "CO2"
	}
	return e.gas
}

// typeTexts are the words that may name a source's type. A header such as 排放量(t) does not.
func (e *emission) typeTexts() []string {
	texts := tables.Normals(e.Host.RecordTexts())
	if e.Host.Table().Across {
		texts = append(texts, e.Host.Label)
	}
	return slices.DeleteFunc(append(texts, e.Host.Around()...), func(t string) bool {
		return strings.Contains(t, "(t)") && words.UnitIn(t).Is("t") && !strings.Contains(t, "移動")
	})
}

func (e *emission) typeOf() string {
	named := allTypes.Sole(e.typeTexts()...)
	namesNoMaterial := e.fuel == "" && e.species == ""
	hasActivityUnit := e.activity != nil && e.activity.Unit.Known()
	switch {
	case named == otherIndirect || otherIndirectWords.In(e.Host.Own()...):
		return otherIndirect
	case e.isMeteredPower():
		return electricity
	case e.isBoughtSteam():
		return steam
	case named == electricity && namesNoMaterial && !hasActivityUnit:
		return electricity
	}
	return e.directType()
}

// isMeteredPower is true where the activity is in kWh or MWh, or a factor is per one of them.
func (e *emission) isMeteredPower() bool {
	// A bill for gas counts its cubic metres in 度 too.
	if gasBillWords.In(e.Host.Label) {
		return false
	}
	if e.activity != nil && e.activity.Unit.Is("kWh", "MWh") {
		return true
	}
	return slices.ContainsFunc(e.factors, func(factor arithmetic.Part) bool {
		return factor.Figure != nil && (factor.Figure.Unit.Per == "kWh" || factor.Figure.Unit.Per == "MWh")
	})
}

// isBoughtSteam is false of a steam boiler, which burns a fuel.
func (e *emission) isBoughtSteam() bool {
	if boughtSteamWords.In(e.words()...) {
		return true
	}
	isCarbon := e.gas == "CO2" || e.gas == "CO2e"
	isBurnt := e.fuel != "" || boilerWords.In(e.words()...)
	return steamWords.In(e.words()...) && !isBurnt && isCarbon
}

func (e *emission) directType() string {
	switch named := directTypes.Sole(e.typeTexts()...); {
	case e.isNet:
		return process
	case e.species != "" && named != process:
		return fugitive
	case named != "":
		return named
	case e.fuel == "":
		return fugitive
	case vehicleWords.In(e.words()...) || petrolWords.In(e.fuel):
		return mobile
	}
	return stationary
}

// isTypeStated is false where mobile or stationary was only guessed from the equipment.
func (e *emission) isTypeStated() bool { return combustionTypes.Sole(e.typeTexts()...) == e.kind }

var (
	biomassWords    = words.Of("生質|木屑|木材|木質|木顆粒|稻殼|蔗渣|沼氣|biogenic|biomass|wood|biogas")
	notBiomassWords = words.Of("非生質|不含生質|non-bio|excl")
	biomassHeader   = words.Of("生質|biomass|biogenic")
	yesWords        = words.Of("=是|=y|=yes|=true|=v|生質")
	noWords         = words.Of("非|否")
)

func (e *emission) isBiomass() bool {
	if answer := e.Host.Under(biomassHeader); answer != nil {
		return yesWords.In(answer.Normal) && !noWords.In(answer.Normal)
	}
	return biomassWords.In(e.words()...) && !notBiomassWords.In(e.words()...)
}

// findSites names each emission's site: by a column, or by its sheet where several have the same table.
func (r *reader) findSites() {
	r.sites = nil
	isRepeated := map[*tables.Figure]bool{}
	for _, e := range r.emissions {
		series := e.Host.Series()[0]
		if _, isKnown := isRepeated[series]; !isKnown {
			isRepeated[series] = r.isOnOtherSheets(e.Host)
		}
		e.site = siteOf(e.Host, isRepeated[series])
		if e.site != "" && !slices.Contains(r.sites, e.site) {
			r.sites = append(r.sites, e.site)
		}
	}
}

// isOnOtherSheets reports whether another sheet works the same quantity out.
func (r *reader) isOnOtherSheets(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Kin(f), func(other *tables.Figure) bool {
		return other.Sheet() != f.Sheet() && r.IsProduct(other)
	})
}

func siteOf(f *tables.Figure, isOnOtherSheets bool) string {
	if t := f.Under(siteHeader); t != nil {
		return t.Normal
	}
	// A sheet that is named for a type or a category is no site.
	sheet := f.Sheet().Normal
	if isOnOtherSheets && allTypes.First(sheet) == "" && !categoryHeader.In(sheet) {
		return sheet
	}
	return ""
}
