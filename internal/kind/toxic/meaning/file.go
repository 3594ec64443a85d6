package meaning

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	takenAsFormula = text.Define("taken-toxic-formula",
		"its units and words fill the guideline's formula, which gives its results",
		"單位與欄名可代入指引的公式，且算得的結果相符")
	takenAsOwn = text.Define("taken-toxic-own",
		"masses that are worked out in a way of the filer's own",
		"以申報者自訂算式算出的重量")
	ownFormula = text.Define("own-formula",
		"This is worked out as {0}, which the reader could not match to a formula of the guideline. Only the arithmetic was checked: hold it against the guideline yourself. Releases worked out so: {1}.",
		"這筆釋放量以 {0} 算出，無法對應到指引的公式，因此只檢核了算式本身，請自行對照指引（共 {1} 筆）。")
	notByMonth = text.Define("not-by-month",
		"Releases that are not worked out by the month: {0}. The guideline's formulas are monthly; the arithmetic is audited as it stands.",
		"有 {0} 筆釋放量不是逐月計算。指引的公式以月為單位；這些釋放量仍依現有的算式檢核。")
)

type writer struct {
	*reader
	filing *filing.Filing
	// unmatched and unmonthly are the rows that get one finding between them.
	unmatched, unmonthly []*document.Node
	firstUnmatched       *release
}

func (r *reader) file() {
	w := &writer{reader: r, filing: r.NewFiling("")}
	w.filing.Identify()
	for _, rel := range r.releases {
		if rel.chemical.Name == "" && len(r.chemicals) > 0 {
			r.Doubt(rel.Host, noChemical)
			return
		}
	}
	if len(r.chemicals) == 0 {
		w.writeChemical(words.Chemical{})
	}
	for _, chemical := range r.chemicals {
		w.writeChemical(chemical)
	}
	if len(w.unmatched) > 0 {
		rule := r.calculationOf(w.firstUnmatched)
		message := ownFormula.With(text.Of(rule), text.Count(len(w.unmatched)))
		w.filing.Complain(document.UnknownFormula, w.unmatched[0], w.firstUnmatched.Host.At, message)
	}
	if len(w.unmonthly) > 0 {
		message := notByMonth.With(text.Count(len(w.unmonthly)))
		w.filing.Complain(document.NotMonthly, w.unmonthly[0], document.Location{}, message)
	}
	r.doubtLeftovers()
	r.doubtStrays()
}

func (w *writer) writeChemical(chemical words.Chemical) {
	node := w.filing.Root.Make("chemicals").Append()
	if chemical.Name != "" {
		node.Child("name").SetText(chemical.Name)
	}
	w.filing.Want(node, "name")
	own := slices.DeleteFunc(slices.Clone(w.releases), func(rel *release) bool { return rel.chemical != chemical })
	if cas := w.statedCAS(chemical); cas != nil {
		filing.Text(node.Child("cas"), cas)
	}
	sources := map[string]*document.Node{}
	for _, rel := range own {
		id := sourceID(rel)
		if len(w.chemicals) > 1 {
			id = words.Join(id, chemical.Name)
		}
		if sources[id+rel.kind] == nil {
			sources[id+rel.kind] = w.writeSource(node.Make("sources").Append(), id, rel)
		}
		w.writeRelease(sources[id+rel.kind], rel)
	}
	w.writeTotals(node.Make(totals), own)
}

// statedCAS is the number that a text gives beside the chemical's name, where it is that chemical's.
func (w *writer) statedCAS(chemical words.Chemical) *tables.Text {
	for _, sheet := range w.Sheets {
		for _, t := range sheet.Texts {
			if chemical.CAS != "" && words.Index(t.Normal, chemical.CAS, true) >= 0 {
				return &tables.Text{At: t.At, Plain: chemical.CAS}
			}
		}
	}
	return nil
}

var equipmentID = pattern.Lazy(`(?:^|[^A-Za-z0-9-])([A-Z]{1,2}-?\d{2,3})(?:$|[^\dA-Za-z-]|-\d+月)`)

var otherCodeWords = words.Of("niea|單號")

// A text of this many bytes is a remark, and no name of a source.
const longestSourceName = 40

func sourceID(rel *release) string {
	f := rel.Host
	sheetName := []*tables.Text{{Plain: f.Sheet().Name}}
	texts := slices.Concat(f.Column.Heads, f.RecordTexts(), f.Line.Sections, f.Table().Titles, sheetName)
	for _, t := range texts {
		parts := equipmentID().FindStringSubmatch(t.Plain)
		if parts != nil && !otherCodeWords.In(t.Normal, f.HeadOf(t)) {
			return parts[1]
		}
	}
	for _, t := range texts {
		if typeWords.First(t.Normal) == rel.kind && len(t.Normal) < longestSourceName && t.Normal != f.Name {
			return t.Plain
		}
	}
	return cmp.Or(f.Sheet().Name, f.Table().Range())
}

var ventingWords = words.Meanings{
	{Name: "", Words: words.Of("沒有密閉|非密閉|未密閉|未完全")},
	{Name: "partial", Words: words.Of("部分集氣|局部集氣")},
	{Name: "open", Words: words.Of("未集氣")},
	{Name: "dedicated-stack", Words: words.Of("密閉集氣|密閉收集|closed vent|closed capture")},
}

// writeSource takes the venting from the words only where it bears the method out. Whose venting a note speaks
// of is too uncertain to accuse on.
func (w *writer) writeSource(node *document.Node, id string, rel *release) *document.Node {
	node.Child("id").SetText(id)
	node.Child("type").SetText(rel.kind)
	if rel.use == nil {
		w.filing.Want(node, "venting")
		return node
	}
	if mediumOfType(rel.kind) != air {
		return node
	}
	f := rel.Host
	venting := ventingWords.First(slices.Concat(f.Context(), tables.Normals(f.Table().Notes, f.Sheet().Heading))...)
	isMeasured := rel.use.name == "stack" || rel.use.name == "test-factor"
	switch {
	case venting != "" && isMeasured == (venting == "dedicated-stack"):
		node.Child("venting").SetText(venting)
	case rel.kind != "flare" && rel.kind != "equipment-leaks":
		w.filing.Want(node, "venting")
	}
	return node
}

func (w *writer) writeRelease(source *document.Node, rel *release) {
	row := source.Make("releases").Append()
	u := rel.use
	if u == nil {
		w.writeOwn(source, row, rel)
	} else {
		w.Take(rel.Host.Table(), u.name, takenAsFormula.With())
		u.fill(row, w.filing.Given)
		w.filing.Result(row.Child("release_kg"), rel.Host, rel.Power)
		for _, key := range append([]string{"residual_kg"}, u.formula.steps...) {
			if cell := u.steps[key]; cell != nil {
				w.filing.Result(row.Child(key), cell, 0)
			}
		}
		w.writeTest(row, rel)
	}
	if rel.month > 0 {
		row.Child("month").SetNumber(exact.Int(rel.month))
		return
	}
	row.Child("month").Faulty = true
	if mediumOfType(rel.kind) == air {
		w.unmonthly = append(w.unmonthly, row)
	}
}

// writeOwn files a release under the guideline's "other methods", with the filer's arithmetic as its calculation.
func (w *writer) writeOwn(source, row *document.Node, rel *release) {
	w.Take(rel.Host.Table(), "other", takenAsOwn.With())
	row.Child("formula").SetText("other")
	row.Child("calculation").SetText(w.calculationOf(rel))
	w.filing.Input(row.Child("release_kg"), rel.Host, rel.Power)
	source.Child("attachments").Faulty = true
	source.Child("method_reason").Faulty = true
	if venting := source.Child("venting"); venting.Absent() {
		w.filing.Want(source, "venting")
	}
	w.unmatched = append(w.unmatched, row)
	if w.firstUnmatched == nil {
		w.firstUnmatched = rel
	}
}

var (
	testWords = words.Of("檢測|採樣|化驗|送驗|檢驗|test|sampl|analys")
	standards = words.Meanings{
		{Name: "niea", Words: words.Of("niea")},
		{Name: "usepa", Words: words.Of("usepa|us epa|epa method")},
		{Name: "astm", Words: words.Of("astm")},
		{Name: "jis", Words: words.Of("jis$")},
		{Name: "apha", Words: words.Of("apha")},
	}
)

var componentHeader = words.Of("元件|component")

var leakRangeHeader = words.Of("區間|淨檢|range")

// writeTest finds the date and the standard of a test in its record, or in the lines above its table.
func (w *writer) writeTest(row *document.Node, rel *release) {
	f := rel.Host
	has := func(key string) bool { return slices.Contains(row.Field.Columns, key) }
	own := slices.Concat(f.RecordTexts(), f.Column.Heads)
	for _, t := range slices.Concat(own, f.Line.Sections, f.Table().Titles) {
		if has("test_date") && w.isTestDate(t, f, own) {
			filing.SetDate(row.Child("test_date"), t)
		}
		standard := standards.First(t.Normal)
		if has("test_standard") && standard != "" && row.Child("test_standard").Absent() {
			row.Child("test_standard").SetText(standard)
			row.Child("test_standard").At = t.At
		}
	}
	if has("component") {
		filing.Text(row.Child("component"), f.Under(componentHeader))
		filing.Text(row.Child("leak_range"), f.Under(leakRangeHeader))
	}
}

// isTestDate reports whether a text gives the date of a release's test. own is the texts of the release's record.
func (w *writer) isTestDate(t *tables.Text, f *tables.Figure, own []*tables.Text) bool {
	left := f.Sheet().Text(t.Row, t.Column-1)
	isHeaded := t.InTable && testWords.In(f.HeadOf(t))
	isLabelled := !t.InTable && left != nil && testWords.In(left.Normal)
	isOfTest := testWords.In(t.Normal) || isHeaded || isLabelled
	dates := filing.Dates(t)
	if !isOfTest || len(dates) == 0 {
		return false
	}
	// A heading may give the dates of several tests, so it is believed only where it agrees with the year.
	isBareDate := left != nil && len(t.Plain) <= len("2024-10-01")
	return dates[0].Year() == w.filing.Year() || slices.Contains(own, t) || isBareDate
}

// isLeftOver is true of an amount that is named as a release, and was not taken as one.
func (r *reader) isLeftOver(f *tables.Figure) bool {
	if f.Approx == 0 || r.isRelease(f) {
		return false
	}
	return r.isAmount(f) && releaseWords.In(f.Name) && !arithmetic.IsAside(f)
}

// doubtLeftovers declines for a typed-in step that a release of the filer's own arithmetic rests on.
func (r *reader) doubtLeftovers() {
	for _, rel := range r.releases {
		for _, cell := range r.Upstream(arithmetic.Ref(rel.Host))[1:] {
			isTypedIn := r.Rule(cell) == nil && cell.Approx != 0
			isNamedRelease := cell.Unit.IsMass() && releaseWords.In(cell.Name) && !quotedWords.In(cell.Own()...)
			isResult := isStep(cell) || isNamedRelease
			if rel.use == nil && isTypedIn && isResult {
				r.Doubt(cell, filing.NotExplained)
			}
		}
	}
	for _, f := range r.Unexplained() {
		if !r.isLeftOver(f) {
			continue
		}
		r.Unsure(f)
		if f.IsTotal() || slices.ContainsFunc(f.Series(), r.isRelease) {
			r.Doubt(f, filing.NotExplained)
		}
	}
}

// calculationOf spells a release's own arithmetic, or gives the cell of one that is typed in.
func (r *reader) calculationOf(rel *release) string {
	if rule := r.Rule(rel.Host); rule != nil {
		return filing.Spell(rule.Expr)
	}
	return rel.Host.At.CellName()
}
