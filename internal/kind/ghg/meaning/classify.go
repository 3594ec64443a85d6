package meaning

import (
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// The ways in which a summary may group the emissions.
const (
	byGas      = "gas"
	byType     = arithmetic.Type
	byCategory = arithmetic.Category
	bySite     = "site"
	byTable    = "table"
)

// The boundaries. No total adds the emissions of two of them together without saying so.
const (
	filedBoundary    = "categories 1 and 2"
	otherBoundary    = "categories 3 to 6"
	biogenicBoundary = "biogenic"
)

// classify starts a new item graph of the emissions, and tags each with the groups that a summary may count it in.
func (r *reader) classify() {
	r.findSites()
	var items []*arithmetic.Item
	for _, e := range r.emissions {
		items = append(items, e.Item)
	}
	r.itemGraph = r.WithItems(items)

	for _, e := range r.emissions {
		// The type gives a first guess at the category, and the category has the last word on the type.
		e.sourceType = e.likelyType()
		e.category = r.categoryOf(e)
		e.sourceType = e.typeWithinCategory()
		e.boundary = e.findBoundary()
		e.Tags = []arithmetic.Tag{
			{Grouping: arithmetic.Boundary, Value: e.boundary},
			{Grouping: byGas, Value: e.gasInSummary()},
			{Grouping: byType, Value: e.sourceType},
			{Grouping: byCategory, Value: strconv.Itoa(e.category)},
			{Grouping: bySite, Value: e.site},
			{Grouping: byTable, Value: e.Cell.Sheet().Name + e.Cell.Table().Range()},
		}
	}
}

func (e *emission) findBoundary() string {
	switch {
	case e.gas == "CO2" && e.isBiomass():
		return biogenicBoundary
	case e.category > energyCategory:
		return otherBoundary
	}
	return filedBoundary
}

// gasInSummary is the gas under which a summary counts the emission. CO2e goes with CO2.
func (e *emission) gasInSummary() string {
	if reference.FindGas("", e.gas) == nil && !isFamily(e.gas) {
		return "CO2"
	}
	return e.gas
}

var (
	biomassWords    = words.Of("生質|木屑|木材|木質|木顆粒|稻殼|蔗渣|沼氣|biogenic|biomass|wood|biogas")
	notBiomassWords = words.Of("非生質|不含生質|non-bio|excl")
	biomassHeader   = words.Of("生質|biomass|biogenic")
	yesWords        = words.Of("=是|=y|=yes|=true|=v|生質")
	noWords         = words.Of("非|否")
)

// isBiomass goes by a column that asks, or else by the words of the record.
func (e *emission) isBiomass() bool {
	if answer := e.Cell.Under(biomassHeader); answer != nil {
		return yesWords.In(answer.Normal) && !noWords.In(answer.Normal)
	}
	texts := e.texts()
	return biomassWords.In(texts...) && !notBiomassWords.In(texts...)
}

var siteHeader = words.Of("據點|廠區|廠別|館別|門市|分店|營業所|site|plant|location")

// findSites names each emission's site: by a column, or by its sheet where several have the same table.
func (r *reader) findSites() {
	r.sites = nil
	// The answer is the same for a whole series, so it is kept under the first cell of that.
	isOnOtherSheets := map[*tables.Figure]bool{}
	for _, e := range r.emissions {
		series := e.Cell.Series()[0]
		if _, isKnown := isOnOtherSheets[series]; !isKnown {
			isOnOtherSheets[series] = r.isWorkedOutOnOtherSheets(e.Cell)
		}

		e.site = ""
		if name := e.Cell.Under(siteHeader); name != nil {
			e.site = name.Normal
		} else if sheet := e.Cell.Sheet().Normal; isOnOtherSheets[series] && mayNameSite(sheet) {
			e.site = sheet
		}
		if e.site != "" && !slices.Contains(r.sites, e.site) {
			r.sites = append(r.sites, e.site)
		}
	}
}

func (r *reader) isWorkedOutOnOtherSheets(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Namesakes(f), func(other *tables.Figure) bool {
		return other.Sheet() != f.Sheet() && r.IsProduct(other)
	})
}

// mayNameSite is false of a sheet that is named for a type or a category.
func mayNameSite(sheet string) bool { return allTypes.First(sheet) == "" && !categoryHeader.In(sheet) }
