package meaning

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file writes the releases that were found into a report, by chemical and by source.

var (
	noChemical = text.Define("doubt-no-chemical",
		"It could not be told which chemical “{0}” ({1}) is a release of. Name the chemical in the table's title, or in a column headed 毒化物.",
		"無法判斷「{0}」（{1}）是哪一種毒化物的釋放量。請在表格標題註明，或加上「毒化物」欄。")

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

// writer fills one report.
type writer struct {
	*reader
	filing *filing.Filing
	// unmatched are the releases that follow no formula of the guideline, and notMonthly the releases to air that
	// have no month. Each list gets one finding.
	unmatched, notMonthly []writtenRelease
}

// writtenRelease is a release with its row in the report.
type writtenRelease struct {
	*release
	row *document.Node
}

func (r *reader) writeReport() {
	w := &writer{reader: r, filing: r.NewFiling("")}
	w.filing.Identify()

	if len(r.chemicals) == 0 {
		// The audit asks for the name.
		w.writeChemical(words.Chemical{})
	} else if unnamed := r.releasesOf(words.Chemical{}); len(unnamed) > 0 {
		r.Doubt(unnamed[0].Cell, noChemical)
		return
	}
	for _, chemical := range r.chemicals {
		w.writeChemical(chemical)
	}
	w.writeProblems()

	r.doubtTypedSteps()
	r.doubtLeftovers()
	r.doubtNonItems()
}

func (r *reader) releasesOf(chemical words.Chemical) []*release {
	return slices.DeleteFunc(slices.Clone(r.releases), func(rel *release) bool { return rel.chemical != chemical })
}

func (w *writer) writeProblems() {
	if len(w.unmatched) > 0 {
		first := w.unmatched[0]
		message := ownFormula.With(text.Of(w.calculationOf(first.release)), text.Count(len(w.unmatched)))
		w.filing.Complain(document.UnknownFormula, first.row, first.Cell.At, message)
	}
	if len(w.notMonthly) > 0 {
		message := notByMonth.With(text.Count(len(w.notMonthly)))
		w.filing.Complain(document.NotMonthly, w.notMonthly[0].row, document.Location{}, message)
	}
}

func (w *writer) writeChemical(chemical words.Chemical) {
	node := w.filing.Root.Make("chemicals").Append()
	if chemical.Name != "" {
		node.Child("name").SetText(chemical.Name)
	}
	w.filing.Want(node, "name")
	if cas := w.statedCAS(chemical); cas != nil {
		filing.Text(node.Child("cas"), cas)
	}

	type sourceKey struct{ id, sourceType string }
	sources := map[sourceKey]*document.Node{}
	releases := w.releasesOf(chemical)
	for _, rel := range releases {
		id := sourceID(rel)
		// An id is a guess, so it must not tie the sources of two chemicals together.
		if len(w.chemicals) > 1 {
			id = words.Join(id, chemical.Name)
		}
		key := sourceKey{id, rel.sourceType}
		if sources[key] == nil {
			sources[key] = node.Make("sources").Append()
			w.writeSource(sources[key], id, rel)
		}
		w.writeRelease(sources[key], rel)
	}
	w.writeTotals(node.Make("totals"), releases)
}

// statedCAS returns the chemical's CAS number at the first place where the workbook states it, or nil.
func (w *writer) statedCAS(chemical words.Chemical) *tables.Text {
	if chemical.CAS == "" {
		return nil
	}
	for _, sheet := range w.Sheets {
		for _, t := range sheet.Texts {
			if hasWholeWord(t.Normal, chemical.CAS) {
				return &tables.Text{At: t.At, Plain: chemical.CAS}
			}
		}
	}
	return nil
}

// equipmentID matches a code such as P001 or TK-101, on its own or before a month, as in T101-10月.
var equipmentID = pattern.Lazy(`(?:^|[^A-Za-z0-9-])([A-Z]{1,2}-?\d{2,3})(?:$|[^\dA-Za-z-]|-\d+月)`)

// otherCodeWords mark a code that looks like equipment's, and is that of a test method or a manifest.
var otherCodeWords = words.Of("niea|單號")

// A text of this many bytes is a remark, and no name of a source.
const longestSourceName = 40

// sourceID is the nearest code of equipment, or else the nearest words for the type of source, or else the sheet.
func sourceID(rel *release) string {
	f := rel.Cell
	sheetName := []*tables.Text{{Plain: f.Sheet().Name}}
	texts := slices.Concat(f.Column.Heads, f.RecordTexts(), f.Line.Sections, f.Table().Titles, sheetName)

	for _, t := range texts {
		parts := equipmentID().FindStringSubmatch(t.Plain)
		if parts != nil && !otherCodeWords.In(t.Normal, f.HeadOf(t)) {
			return parts[1]
		}
	}
	for _, t := range texts {
		mayBeName := len(t.Normal) < longestSourceName && t.Normal != f.Name
		if mayBeName && typeWords.First(t.Normal) == rel.sourceType {
			return t.Plain
		}
	}
	return cmp.Or(f.Sheet().Name, f.Table().Range())
}

// ventingWords begin with the denials of enclosure, which name no way of venting and keep the last entry from matching.
var ventingWords = words.Meanings{
	{Name: "", Words: words.Of("沒有密閉|非密閉|未密閉|未完全")},
	{Name: "partial", Words: words.Of("部分集氣|局部集氣")},
	{Name: "open", Words: words.Of("未集氣")},
	{Name: "dedicated-stack", Words: words.Of("密閉集氣|密閉收集|closed vent|closed capture")},
}

// writeSource describes a source by its first release.
func (w *writer) writeSource(node *document.Node, id string, first *release) {
	node.Child("id").SetText(id)
	node.Child("type").SetText(first.sourceType)
	if first.match == nil {
		w.filing.Want(node, "venting")
		return
	}
	if !first.isToAir() {
		return
	}

	switch venting := ventingOf(first); {
	case venting != "":
		node.Child("venting").SetText(venting)
	case first.sourceType != "flare" && first.sourceType != "equipment-leaks":
		w.filing.Want(node, "venting")
	}
}

// ventingOf takes the venting from the words only where it bears the release's method out, and otherwise gives "".
// Which source a note speaks of is too uncertain for a finding to rest on.
func ventingOf(rel *release) string {
	f := rel.Cell
	texts := slices.Concat(f.Context(), tables.Normals(f.Table().Notes, f.Sheet().Heading))
	venting := ventingWords.First(texts...)

	isEnclosed := venting == "dedicated-stack"
	isStackTest := rel.match.name == "stack" || rel.match.name == "test-factor"
	if isEnclosed != isStackTest {
		return ""
	}
	return venting
}

func (w *writer) writeRelease(source *document.Node, rel *release) {
	row := source.Make("releases").Append()
	if rel.match == nil {
		w.writeUnmatched(source, row, rel)
	} else {
		w.writeMatched(row, rel)
	}

	if rel.month > 0 {
		row.Child("month").SetNumber(exact.Int(rel.month))
		return
	}
	// A faulty field is not reported as missing.
	row.Child("month").Faulty = true
	if rel.isToAir() {
		w.notMonthly = append(w.notMonthly, writtenRelease{rel, row})
	}
}

func (w *writer) writeMatched(row *document.Node, rel *release) {
	m := rel.match
	w.Take(rel.Cell.Table(), m.name, takenAsFormula.With())
	m.fill(row, w.filing.Given)

	w.filing.Result(row.Child("release_kg"), rel.Cell, rel.Power)
	for _, key := range m.stepKeys {
		if cell := m.steps[key]; cell != nil {
			w.filing.Result(row.Child(key), cell, 0)
		}
	}
	w.writeTest(row, rel.Cell)
}

// writeUnmatched files a release under the guideline's "other methods", with the filer's arithmetic as its calculation.
func (w *writer) writeUnmatched(source, row *document.Node, rel *release) {
	w.Take(rel.Cell.Table(), "other", takenAsOwn.With())
	row.Child("formula").SetText("other")
	row.Child("calculation").SetText(w.calculationOf(rel))
	w.filing.Input(row.Child("release_kg"), rel.Cell, rel.Power)

	// The reader cannot see these two, so no rule of the audit may find them missing.
	source.Child("attachments").Faulty = true
	source.Child("method_reason").Faulty = true
	if source.Child("venting").Absent() {
		w.filing.Want(source, "venting")
	}
	w.unmatched = append(w.unmatched, writtenRelease{rel, row})
}

// calculationOf spells a release's own arithmetic, or names the cell of one that is typed in.
func (r *reader) calculationOf(rel *release) string {
	if relation := r.Relation(rel.Cell); relation != nil {
		return filing.Spell(relation.Expr)
	}
	return rel.Cell.At.CellName()
}
