package meaning

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file gives each release its type of source, its medium and its period. chemical.go gives it its chemical.

// These are the ways in which a total may group releases.
const (
	byChemical = arithmetic.Boundary
	byMedium   = "medium"
	byType     = arithmetic.Type
	byPeriod   = "period"
	bySeries   = "series"
)

// classify starts a new item graph of the releases, and tags each with the groups that it is in.
func (r *reader) classify() {
	r.itemGraph = r.WithItems(itemsOf(r.releases))
	r.chemicals = nil
	for _, rel := range r.releases {
		rel.chemical = r.chemicalOf(rel)
		if rel.chemical.Name != "" && !slices.Contains(r.chemicals, rel.chemical) {
			r.chemicals = append(r.chemicals, rel.chemical)
		}
		rel.sourceType = sourceTypeOf(rel)
		rel.month, rel.period = periodOf(rel.Cell)

		rel.Tags = []arithmetic.Tag{
			{Grouping: byChemical, Value: rel.chemical.Name},
			{Grouping: byMedium, Value: rel.medium()},
			{Grouping: byType, Value: rel.sourceType},
			{Grouping: byPeriod, Value: rel.period},
			{Grouping: bySeries, Value: seriesTag(rel.Cell)},
		}
	}
}

func itemsOf(releases []*release) []*arithmetic.Item {
	var items []*arithmetic.Item
	for _, rel := range releases {
		items = append(items, rel.Item)
	}
	return items
}

// seriesTag is the same for the cells of one quantity in one table. In a list, each name is a quantity of its own.
func seriesTag(f *tables.Figure) string {
	tag := f.Sheet().Name + f.Table().Range() + strconv.Itoa(f.Series()[0].ID)
	if f.Table().IsList() {
		tag += f.Name
	}
	return tag
}

// typeWords are tried in order, so a narrow type comes before a wide one whose words it shares.
var typeWords = words.Meanings{
	{Name: "flare", Words: words.Of("燃燒塔|flare|eaf$")},
	{Name: "cooling-tower", Words: words.Of("冷卻水|cooling|ecw$")},
	{Name: "equipment-leaks", Words: words.Of("元件|法蘭|閥|泵|leak|ldar|component|valve|flange|pump")},
	{Name: "loading", Words: words.Of("裝載|灌裝|裝車|槽車|loading")},
	{
		Name:  "wastewater-treatment",
		Words: words.Of("廢水處理設施|廢水場逸散|廢水廠逸散|廢水池|曝氣|油水分離|調勻池|wwtp off|aeration|eaw$"),
	},
	{Name: "internal-floating-roof-tank", Words: words.Of("內浮頂|internal floating")},
	{Name: "external-floating-roof-tank", Words: words.Of("浮頂|floating")},
	{Name: "fixed-roof-tank", Words: words.Of("固定頂|儲槽|清槽|槽區|tank$|tanks$|etf$")},
	{Name: "soil", Words: words.Of("土壤|soil")},
	{Name: "waste-solvent", Words: words.Of("廢溶劑|廢液|spent solvent|waste solvent|ews$|os2$")},
	{
		Name: "solid-waste",
		Words: words.Of("廢棄物|污泥|油泥|渣|釜殘|廢活性碳|廢膠|清除|清運|" +
			"sludge|solid waste|waste$|residue|esw$|廢濾|廢碳|os1$"),
	},
	{Name: "wastewater", Words: words.Of("廢水|水體|水域|放流|排水|納管|污水|effluent|wastewater|water$|sewer|ew$")},
	{Name: "process", Words: words.Of("製程|管道|煙囪|煙道|廢氣|排氣|stack|vent$|process|em$")},
}

// typeOf is the type of source that the words nearest to a cell name, or "".
func typeOf(f *tables.Figure) string {
	texts := slices.Concat([]string{f.Name}, tables.Normals(f.Column.Heads), []string{f.Label}, f.Headings())
	if nearest := typeWords.First(texts...); nearest != "" {
		return nearest
	}
	return typeWords.Sole(f.Table().Columns[0].Normal)
}

// sourceTypeOf goes by a release's formula and, where it has none, by its words.
func sourceTypeOf(rel *release) string {
	if rel.match != nil {
		return rel.match.sourceType
	}
	named := typeOf(rel.Cell)
	// What wastewater or waste gives off to the air is no release to that medium.
	isVapour := airWords.In(rel.Cell.Name, rel.Cell.Label) && mediumOfType(named) != toAir
	if named == "" || isVapour {
		return "other-air"
	}
	return named
}

// A medium is known by the key of its total.
const (
	toAir        = "air_kg"
	toWastewater = "wastewater_kg"
	toWaste      = "waste_kg"
	toSoil       = "soil_kg"
)

var airWords = words.Of("空氣|大氣|揮發|air$")

func (rel *release) medium() string { return mediumOfType(rel.sourceType) }

func (rel *release) isToAir() bool { return rel.medium() == toAir }

func mediumOfType(sourceType string) string {
	switch sourceType {
	case "":
		return ""
	case "wastewater":
		return toWastewater
	case "solid-waste", "waste-solvent":
		return toWaste
	case "soil":
		return toSoil
	}
	return toAir
}

// mediumOf returns the medium of the first of some texts that names one, or "".
func mediumOf(texts ...string) string {
	for _, t := range texts {
		if airWords.In(t) {
			return toAir
		}
		if medium := mediumOfType(typeWords.First(t)); medium != "" {
			return medium
		}
		// 水, "water", is part of too many words to be looked for within a text.
		if t == "水" || strings.HasPrefix(t, "水 ") {
			return toWastewater
		}
	}
	return ""
}

var (
	monthHeaderWords = words.Of("月|month|期間|period")
	// longerPeriod matches a quarter or a half year.
	longerPeriod = pattern.Lazy(`q[1-4]|第?[1-4一二三四]季|[上下](?:半年|期)|h[12]$`)
)

const monthsInYear = 12

// periodOf gives a cell's month, or 0, and a name for its period of whatever length, or "".
func periodOf(f *tables.Figure) (month int, period string) {
	isYearAcross := f.Table().Across && len(f.Line.Figures) >= monthsInYear
	for _, t := range slices.Concat(f.RecordTexts(), f.Column.Heads, f.Line.Sections) {
		isHeadedMonth := monthHeaderWords.In(f.HeadOf(t), f.Table().Columns[0].Normal)
		month = filing.MonthIn(t.Normal, isHeadedMonth || isYearAcross)
		if month > 0 {
			return month, strconv.Itoa(month)
		}
		if period == "" {
			period = longerPeriod().FindString(t.Normal)
		}
	}

	// A sheet that is named by a bare number need not be a month.
	const isHeadedMonth = false
	month = filing.MonthIn(f.Sheet().Normal, isHeadedMonth)
	if month > 0 {
		return month, strconv.Itoa(month)
	}
	return 0, period
}
