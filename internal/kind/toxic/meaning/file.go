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
	takenAsFormula = text.Define("taken-toxic-formula", "its units and words fill the guideline's formula, which gives its results", "單位與欄名可代入指引的公式，且算得的結果相符")
	takenAsOwn     = text.Define("taken-toxic-own", "masses that are worked out in a way of the filer's own", "以申報者自己的算式算出的重量")
	ownFormula     = text.Define("own-formula",
		"This is worked out as {0}, which the reader could not match to a formula of the guideline. Only the arithmetic was checked: hold it against the guideline yourself. Releases worked out so: {1}.",
		"此釋放量以 {0} 算出，程式無法將它對應到指引的公式，因此只檢核了算式本身，請自行對照指引（共 {1} 筆）。")
	notByMonth = text.Define("not-by-month",
		"Releases that are not worked out by the month: {0}. The guideline's formulas are monthly; the arithmetic is audited as it stands.",
		"有 {0} 筆釋放量不是逐月計算。指引的公式以月為單位；此處依現有的算式檢核。")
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
		w.filing.Complain(document.UnknownFormula, w.unmatched[0], w.firstUnmatched.Host.At, ownFormula.With(text.Of(rule), text.Int(len(w.unmatched))))
	}
	if len(w.unmonthly) > 0 {
		w.filing.Complain(document.NotMonthly, w.unmonthly[0], document.Location{}, notByMonth.With(text.Int(len(w.unmonthly))))
	}
	r.doubtLeftovers()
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

func sourceID(rel *release) string {
	f := rel.Host
	texts := slices.Concat(f.Column.Heads, f.RecordTexts(), f.Line.Sections, f.Table().Titles, []*tables.Text{{Plain: f.Sheet().Name}})
	for _, t := range texts {
		if parts := equipmentID().FindStringSubmatch(t.Plain); parts != nil && !words.Of("niea|單號").In(t.Normal, f.HeadOf(t)) {
			return parts[1]
		}
	}
	for _, t := range texts {
		if typeWords.First(t.Normal) == rel.kind && len(t.Normal) < 40 && t.Normal != f.Name {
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
	venting := ventingWords.First(slices.Concat(rel.Host.Context(), tables.Normals(rel.Host.Table().Notes, rel.Host.Sheet().Heading))...)
	isMeasured := rel.use != nil && (rel.use.name == "stack" || rel.use.name == "test-factor")
	switch {
	case rel.use != nil && mediumOfType(rel.kind) != air:
	case rel.use != nil && venting != "" && isMeasured == (venting == "dedicated-stack"):
		node.Child("venting").SetText(venting)
	case rel.use != nil && slices.Contains([]string{"flare", "equipment-leaks"}, rel.kind):
	default:
		w.filing.Want(node, "venting")
	}
	return node
}

func (w *writer) writeRelease(source *document.Node, rel *release) {
	row, u := source.Make("releases").Append(), rel.use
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
	if venting := source.Child("venting"); venting.Absent() {
		w.filing.Want(source, "venting")
	}
	if w.unmatched = append(w.unmatched, row); w.firstUnmatched == nil {
		w.firstUnmatched = rel
	}
}

var (
	testWords = words.Of("檢測|採樣|化驗|送驗|檢驗|test|sampl|analys")
	standards = words.Meanings{
		{Name: "niea", Words: words.Of("niea")}, {Name: "usepa", Words: words.Of("usepa|us epa|epa method")},
		{Name: "astm", Words: words.Of("astm")}, {Name: "jis", Words: words.Of("jis$")}, {Name: "apha", Words: words.Of("apha")},
	}
)

// writeTest finds the date and the standard of a test in its record, or in the lines above its table.
func (w *writer) writeTest(row *document.Node, rel *release) {
	f := rel.Host
	has := func(key string) bool { return slices.Contains(row.Field.Columns, key) }
	own := slices.Concat(f.RecordTexts(), f.Column.Heads)
	for _, t := range slices.Concat(own, f.Line.Sections, f.Table().Titles) {
		left := f.Sheet().Text(t.Row, t.Column-1)
		isOfTest := testWords.In(t.Normal) || t.InTable && testWords.In(f.HeadOf(t)) || !t.InTable && left != nil && testWords.In(left.Normal)
		dates := filing.Dates(t)
		// A heading may give the dates of several tests, so it is believed only where it agrees with the year.
		isBelieved := len(dates) > 0 && (dates[0].Year() == w.filing.Year() || slices.Contains(own, t) || left != nil && len(t.Plain) <= len("2024-10-01"))
		if has("test_date") && isOfTest && isBelieved {
			filing.SetDate(row.Child("test_date"), t)
		}
		if standard := standards.First(t.Normal); has("test_standard") && standard != "" && row.Child("test_standard").Absent() {
			row.Child("test_standard").SetText(standard)
			row.Child("test_standard").At = t.At
		}
	}
	if has("component") {
		filing.Text(row.Child("component"), f.Under(words.Of("元件|component")))
		filing.Text(row.Child("leak_range"), f.Under(words.Of("區間|淨檢|range")))
	}
}

func (w *writer) writeTotals(node *document.Node, own []*release) {
	itemsOf := func(medium string) (items []*arithmetic.Item) {
		for _, rel := range own {
			if medium == "" || mediumOfType(rel.kind) == medium {
				items = append(items, rel.Item)
			}
		}
		return items
	}
	w.mendGrandTotals(own, itemsOf(""))
	total := w.totalOf(itemsOf(""), "")
	if total == nil {
		w.accountForNoTotal(own)
		return
	}
	if stray := w.ledger.StrayOver(total); stray != nil {
		w.Doubt(stray, filing.NotExplained)
	}
	w.result(node.Child("total_kg"), total)
	w.Take(total.Table(), totals, nil)
	for _, medium := range []string{air, "wastewater_kg", "waste_kg", "soil_kg"} {
		if cell := w.totalOf(itemsOf(medium), medium); cell != nil && cell != total && cell.Table() == total.Table() {
			w.result(node.Child(medium), cell)
		}
	}
}

func (w *writer) result(node *document.Node, cell *tables.Figure) {
	power, _ := w.ledger.Form(cell).Power()
	w.filing.Result(node, cell, power)
}

var grandWords = words.Of("總釋放|釋放總|釋放量合計|釋放量總|全部|總計|申報|total")

// totalOf picks, among the cells that add up just these releases, one in kilograms and labelled so.
func (w *writer) totalOf(items []*arithmetic.Item, medium string) (best *tables.Figure) {
	bestScore := 0
	if len(items) == 0 {
		return nil
	}
	for _, f := range w.ledger.Totals(slices.MaxFunc(items, func(a, b *arithmetic.Item) int { return cmp.Compare(a.Host.Approx, b.Host.Approx) })) {
		form := w.ledger.Form(f)
		if !form.IsSumOf(items) || medium != "" && mediumOf(f.Label, f.Column.Normal) != medium {
			continue
		}
		score := 1
		if power, _ := form.Power(); power == 0 {
			score += 2
		}
		if grandWords.In(f.Caption()) {
			score++
		}
		if score > bestScore {
			best, bestScore = f, score
		}
	}
	return best
}

// accountForNoTotal lets a chemical's total be computed where the workbook has none. Where it has one that is not
// the sum of the releases which were found, the reading is in doubt.
func (w *writer) accountForNoTotal(own []*release) {
	for _, rel := range own {
		for _, total := range w.ledger.Totals(rel.Item) {
			if form := w.ledger.Form(total); len(form.Strays) > 0 && !form.TakesAway() {
				w.Doubt(form.Strays[0], filing.NotExplained)
			}
		}
	}
	for _, f := range w.Unexplained() {
		if w.isLeftOver(f) {
			w.Doubt(f, filing.NotExplained)
		}
	}
}

func (w *writer) doubtUncounted(own []*release, total *tables.Figure) {
	form := w.ledger.Form(total)
	for _, rel := range own {
		if form != nil && form.Counts[rel.Item] == 0 && rel.Host.Approx != 0 {
			w.Doubt(rel.Host, filing.NotCounted)
			return
		}
	}
	w.Doubt(total, filing.NotExplained)
}

func spansMedia(form *arithmetic.Form) bool {
	media := map[string]bool{}
	for item := range form.Counts {
		media[item.Tag(byMedium)] = true
	}
	return len(media) > 1
}

func (r *reader) isLeftOver(f *tables.Figure) bool {
	return f.Approx != 0 && r.ledger.ItemAt(f) == nil && r.isAmount(f) && releaseWords.In(f.Name) && !arithmetic.IsAside(f)
}

// doubtLeftovers declines for a typed-in step that a release of the filer's own arithmetic rests on.
func (r *reader) doubtLeftovers() {
	for _, rel := range r.releases {
		for _, cell := range r.Upstream(arithmetic.Ref(rel.Host))[1:] {
			if rel.use == nil && r.Rule(cell) == nil && cell.Approx != 0 && (isStep(cell) || cell.Unit.IsMass() && releaseWords.In(cell.Name)) {
				r.Doubt(cell, filing.NotExplained)
			}
		}
	}
	for _, f := range r.Unexplained() {
		if !r.isLeftOver(f) {
			continue
		}
		r.Unsure(f)
		if f.IsTotal() || slices.ContainsFunc(f.Series(), func(other *tables.Figure) bool { return r.ledger.ItemAt(other) != nil }) {
			r.Doubt(f, filing.NotExplained)
		}
	}
}

var releaseTotalWords = words.Of("總釋放|釋放總|全部|total release|annual release")

// grandTotals lists the cells that claim to add up all of a chemical's releases.
func (w *writer) grandTotals(chemical words.Chemical) []*tables.Figure {
	return slices.DeleteFunc(slices.Clone(w.Figures), func(f *tables.Figure) bool {
		return !w.isGrand(f) || !w.isOfChemical(f, chemical)
	})
}

// isGrand is true of a sum that names no narrower group, and that is named as the total, spans media or closes a summary.
func (w *writer) isGrand(f *tables.Figure) bool {
	rule := w.Rule(f)
	if rule == nil || !rule.IsSum() || w.ledger.ItemAt(f) != nil || !w.isAmount(f) || w.namesGroup(f) || arithmetic.IsAside(f) {
		return false
	}
	form := w.ledger.Form(f)
	isItem := func(other *tables.Figure) bool { return w.ledger.ItemAt(other) != nil }
	closesSummary := f.IsTotal() && !slices.ContainsFunc(f.Table().Figures, isItem) && slices.ContainsFunc(rule.Operands(), w.namesGroup)
	isLast := !slices.ContainsFunc(w.Users(f), func(user *tables.Figure) bool { return w.Rule(user).IsSum() && user.IsTotal() })
	return closesSummary && isLast && form != nil || form != nil && (releaseTotalWords.In(f.Caption()) || spansMedia(form) && isLast)
}

func (w *writer) namesGroup(f *tables.Figure) bool {
	return slices.ContainsFunc(w.asks(f), func(tag arithmetic.Tag) bool { return tag.Respect != byChemical })
}

// isOfChemical goes by a total's own words and, where they name no chemical, by what it adds up.
func (w *writer) isOfChemical(f *tables.Figure, chemical words.Chemical) bool {
	if named := w.chemicalIn(f); named.Name != "" || len(w.chemicals) < 2 {
		return named == chemical || len(w.chemicals) < 2
	}
	for item := range w.ledger.Form(f).Counts {
		if item.Tag(byChemical) != chemical.Name {
			return false
		}
	}
	return true
}

// mendGrandTotals holds each cell that claims to be a chemical's total to all its releases, or raises a doubt.
func (w *writer) mendGrandTotals(own []*release, items []*arithmetic.Item) {
	for _, total := range w.grandTotals(own[0].chemical) {
		isWhole := w.ledger.Form(total).IsSumOf(items)
		if !isWhole && !w.ledger.MendTotal(total, items, w.summary()) && (w.totalOf(items, "") == nil || releaseTotalWords.In(total.Caption())) {
			w.doubtUncounted(own, total)
		}
	}
}
