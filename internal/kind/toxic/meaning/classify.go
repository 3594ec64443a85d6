package meaning

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

const air = "air_kg"

var (
	typeWords = words.Meanings{
		{Name: "flare", Words: words.Of("燃燒塔|flare|eaf$")},
		{Name: "cooling-tower", Words: words.Of("冷卻水|cooling|ecw$")},
		{Name: "equipment-leaks", Words: words.Of("元件|法蘭|閥|泵|leak|ldar|component|valve|flange|pump")},
		{Name: "loading", Words: words.Of("裝載|灌裝|裝車|槽車|loading")},
		{Name: "wastewater-treatment", Words: words.Of("廢水處理設施|廢水場逸散|廢水廠逸散|廢水池|曝氣|油水分離|調勻池|wwtp off|aeration|eaw$")},
		{Name: "internal-floating-roof-tank", Words: words.Of("內浮頂|internal floating")},
		{Name: "external-floating-roof-tank", Words: words.Of("浮頂|floating")},
		{Name: "fixed-roof-tank", Words: words.Of("固定頂|儲槽|清槽|槽區|tank$|tanks$|etf$")},
		{Name: "soil", Words: words.Of("土壤|soil")},
		{Name: "waste-solvent", Words: words.Of("廢溶劑|廢液|spent solvent|waste solvent|ews$|os2$")},
		{Name: "solid-waste", Words: words.Of("廢棄物|污泥|油泥|渣|釜殘|廢活性碳|廢膠|清除|清運|sludge|solid waste|waste$|residue|esw$|廢濾|廢碳|os1$")},
		{Name: "wastewater", Words: words.Of("廢水|水體|水域|放流|排水|納管|污水|effluent|wastewater|water$|sewer|ew$")},
		{Name: "process", Words: words.Of("製程|管道|煙囪|煙道|廢氣|排氣|stack|vent$|process|em$")},
	}
	airWords       = words.Of("空氣|大氣|揮發|air$")
	chemicalHeader = words.Of("毒化物|化學物質|=物質|物質名|chemical|substance")
	periodMark     = pattern.Lazy(`q[1-4]|第?[1-4一二三四]季|[上下](?:半年|期)|h[12]$`)

	noChemical = text.Define("doubt-no-chemical",
		"It could not be told which chemical “{0}” ({1}) is a release of. Name the chemical in the table's title, or in a column headed 毒化物.",
		"無法判斷「{0}」（{1}）是哪一種毒化物的釋放量。請在表格標題註明，或加上「毒化物」欄。")
)

// typeOf is the type of source that the words nearest to a cell name, or "".
func typeOf(f *tables.Figure) string {
	texts := slices.Concat([]string{f.Name}, tables.Normals(f.Column.Heads), []string{f.Label}, f.Around())
	return cmp.Or(typeWords.First(texts...), typeWords.Sole(f.Table().Columns[0].Normal))
}

func mediumOfType(kind string) string {
	switch kind {
	case "":
		return ""
	case "wastewater":
		return "wastewater_kg"
	case "solid-waste", "waste-solvent":
		return "waste_kg"
	case "soil":
		return "soil_kg"
	}
	return air
}

// mediumOf is the medium that the first of some texts to name one names, by its key in the totals, or "".
func mediumOf(texts ...string) string {
	for _, t := range texts {
		if airWords.In(t) {
			return air
		}
		if medium := mediumOfType(typeWords.First(t)); medium != "" {
			return medium
		}
		if t == "水" || strings.HasPrefix(t, "水 ") {
			return "wastewater_kg"
		}
	}
	return ""
}

func (r *reader) classify() {
	var items []*arithmetic.Item
	for _, rel := range r.releases {
		items = append(items, rel.Item)
	}
	r.ledger = r.NewLedger(items)
	r.chemicals = nil
	for _, rel := range r.releases {
		f := rel.Host
		rel.chemical = r.chemicalOf(rel)
		if rel.chemical.Name != "" && !slices.Contains(r.chemicals, rel.chemical) {
			r.chemicals = append(r.chemicals, rel.chemical)
		}
		rel.kind = kindOf(rel)
		rel.month, rel.period = periodOf(f)
		series := f.Sheet().Name + f.Table().Range() + strconv.Itoa(f.Series()[0].ID)
		if f.Table().IsList() {
			series += f.Name
		}
		rel.Tags = []arithmetic.Tag{
			{Respect: byChemical, Value: rel.chemical.Name},
			{Respect: byMedium, Value: mediumOfType(rel.kind)},
			{Respect: byType, Value: rel.kind},
			{Respect: byPeriod, Value: rel.period},
			{Respect: bySeries, Value: series},
		}
	}
}

func kindOf(rel *release) string {
	kind := typeOf(rel.Host)
	switch {
	case rel.use != nil && rel.use.name == massBalance:
		return "process"
	case rel.use != nil:
		return rel.use.kind
	case airWords.In(rel.Host.Name, rel.Host.Label) && mediumOfType(kind) != air:
		return "other-air"
	}
	return cmp.Or(kind, "other-air")
}

var monthHeader = words.Of("月|month|期間|period")

// periodOf is a cell's month, or 0, and a name for its period of whatever length.
func periodOf(f *tables.Figure) (month int, name string) {
	const monthsInYear = 12
	isYearAcross := f.Table().Across && len(f.Line.Figures) >= monthsInYear
	for _, t := range slices.Concat(f.RecordTexts(), f.Column.Heads, f.Line.Sections) {
		isHeadedMonth := monthHeader.In(f.HeadOf(t), f.Table().Columns[0].Normal)
		if month = filing.MonthIn(t.Normal, isHeadedMonth || isYearAcross); month > 0 {
			return month, strconv.Itoa(month)
		}
		name = cmp.Or(name, periodMark().FindString(t.Normal))
	}
	if month = filing.MonthIn(f.Sheet().Normal, false); month > 0 {
		return month, strconv.Itoa(month)
	}
	return 0, name
}

// chemicalIn is the chemical that the words nearest to a cell name.
func (r *reader) chemicalIn(f *tables.Figure) words.Chemical {
	if t := f.Under(chemicalHeader); t != nil && mayNameChemical(t) && !isUnderLabel(t, f) {
		return r.chemicalNamed(t)
	}
	var earlier []string
	for _, t := range slices.Backward(f.Sheet().Tables[:slices.Index(f.Sheet().Tables, f.Table())]) {
		earlier = append(earlier, tables.Normals(t.Titles[:min(len(t.Titles), 2)])...)
	}
	texts := slices.Concat(
		tables.Normals(f.Column.Heads), []string{f.Name}, tables.Normals(f.Line.Texts, f.Column.Texts), f.Around(),
	)
	if found := words.SoleChemical(texts...); found.Name != "" {
		return found
	}
	for _, known := range r.chemicals {
		if slices.ContainsFunc(texts, func(t string) bool { return strings.Contains(t, words.Normal(known.Name)) }) {
			return known
		}
	}
	if t := filing.Labelled([]*tables.Sheet{f.Sheet()}, chemicalLabel); t != nil && !t.InTable {
		return r.chemicalNamed(t)
	}
	return words.SoleChemical(append(earlier, tables.Normals(f.Sheet().Heading)...)...)
}

// mayNameChemical is false of a total or a period, over which a label "毒化物" may stand by chance.
func mayNameChemical(t *tables.Text) bool {
	isPeriod := filing.MonthIn(t.Normal, true) > 0 || periodMark().MatchString(t.Normal)
	return !tables.IsTotalWord(t.Normal) && !isPeriod
}

// isUnderLabel is true of a text that names no known chemical, in a column whose own header does not ask for one.
// The line "Chemical | Benzene" just above a table passes for the upper row of its header.
func isUnderLabel(t *tables.Text, f *tables.Figure) bool {
	column := f.Table().Column(t.Column)
	if f.Table().Across || column == nil || len(column.Heads) < 2 || len(words.Chemicals(t.Normal)) > 0 {
		return false
	}
	own := column.Heads[len(column.Heads)-1].Normal
	return !chemicalHeader.In(own) && !nameHeader.In(own)
}

var nameHeader = words.Of("名稱|name")

var chemicalLabel = words.Of("=毒化物|毒化物名稱|=毒性化學物質|化學物質名稱|=物質|物質名稱|=chemical|=substance")

func (r *reader) chemicalNamed(t *tables.Text) words.Chemical {
	return cmp.Or(words.SoleChemical(t.Normal), words.Chemical{Name: t.Plain})
}

// chemicalOf goes by the words around a release, then by those of its concentration or its totals, and last by the
// one chemical that the workbook is about.
func (r *reader) chemicalOf(rel *release) words.Chemical {
	cells := append([]*tables.Figure{rel.Host}, r.ledger.Totals(rel.Item)...)
	for _, cell := range cells {
		if found := r.chemicalIn(cell); found.Name != "" {
			return found
		}
	}
	return r.chemicalOfBook()
}

// chemicalAround is chemicalOf for a cell whose totals are not known yet.
func (r *reader) chemicalAround(f *tables.Figure) words.Chemical {
	return cmp.Or(r.chemicalIn(f), r.chemicalOfBook())
}

func (r *reader) chemicalOfBook() words.Chemical {
	if r.soleChemical != nil {
		return *r.soleChemical
	}
	var headings []string
	for _, sheet := range r.Sheets {
		headings = append(headings, tables.Normals(sheet.Heading)...)
	}
	sole := words.SoleChemical(strings.Join(headings, "\n"), r.Words())
	if t := filing.Labelled(r.Sheets, chemicalLabel); t != nil && !t.InTable {
		sole = r.chemicalNamed(t)
	}
	r.soleChemical = &sole
	return sole
}

var anyWasteWords = words.Of("廢棄物|waste$")

// asks lists the groups that the words of a summary's cell name.
func (r *reader) asks(f *tables.Figure) (asked []arithmetic.Tag) {
	ask := func(respect, value string) {
		if value != "" {
			asked = append(asked, arithmetic.Tag{Respect: respect, Value: value})
		}
	}
	ask(byChemical, r.chemicalIn(f).Name)
	for _, t := range []string{f.Label, f.Column.Normal} {
		kinds := typeWords.All(t)
		// "Total release (air + water + waste)" names no one medium.
		namesSeveral := len(kinds) > 0 && airWords.In(t) && releaseTotalWords.In(t) && mediumOfType(kinds[0]) != air
		if len(kinds) > 2 || namesSeveral {
			continue
		}
		ask(byMedium, mediumOf(t))
		isOfKind := func(rel *release) bool { return rel.kind == kinds[0] }
		isThere := len(kinds) > 0 && slices.ContainsFunc(r.releases, isOfKind)
		if isThere && !anyWasteWords.In(t) {
			ask(byType, kinds[0])
		}
	}
	if !f.IsTotal() || len(f.Line.Figures) > 1 {
		_, period := periodOf(f)
		if slices.ContainsFunc(r.releases, func(rel *release) bool { return rel.period == period }) {
			ask(byPeriod, period)
		}
	}
	return asked
}
