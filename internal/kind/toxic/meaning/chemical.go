package meaning

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	// chemicalHeaderWords head a column of chemicals, and chemicalLabelWords introduce one chemical outside any table.
	chemicalHeaderWords = words.Of("毒化物|化學物質|=物質|物質名|chemical|substance")
	chemicalLabelWords  = words.Of("=毒化物|毒化物名稱|=毒性化學物質|化學物質名稱|=物質|物質名稱|=chemical|=substance")
	nameHeaderWords     = words.Of("名稱|name")
)

// chemicalOf goes by the words around a release, then by those of its totals, and last by the one chemical that the
// workbook is about. The result has no name if all three fail.
func (r *reader) chemicalOf(rel *release) words.Chemical {
	cells := append([]*tables.Figure{rel.Cell}, r.itemGraph.Totals(rel.Item)...)
	for _, cell := range cells {
		if found := r.chemicalNear(cell); found.Name != "" {
			return found
		}
	}
	return r.chemicalOfBook()
}

// chemicalNear is the chemical that the words nearest to a cell name. It has no name if they name none.
func (r *reader) chemicalNear(f *tables.Figure) words.Chemical {
	if t := f.Under(chemicalHeaderWords); t != nil && mayNameChemical(t) && !isUnderLabel(t, f) {
		return chemicalNamed(t)
	}

	texts := slices.Concat(
		tables.Normals(f.Column.Heads),
		[]string{f.Name},
		tables.Normals(f.Line.Texts, f.Column.Texts),
		f.Headings(),
	)
	if found := words.SoleChemical(texts...); found.Name != "" {
		return found
	}
	// Other releases may have shown a chemical that package words does not know.
	for _, known := range r.chemicals {
		name := words.Normal(known.Name)
		if slices.ContainsFunc(texts, func(t string) bool { return strings.Contains(t, name) }) {
			return known
		}
	}

	if t := labelledChemical(f.Sheet()); t != nil {
		return chemicalNamed(t)
	}
	return words.SoleChemical(headingsAbove(f.Table())...)
}

// headingsAbove lists the titles of the earlier tables on a table's sheet, the nearest first, and the sheet's heading.
func headingsAbove(table *tables.Table) []string {
	const mostTitlesOfTable = 2

	sheet := table.Sheet
	earlier := sheet.Tables[:slices.Index(sheet.Tables, table)]
	var headings []string
	for _, other := range slices.Backward(earlier) {
		titles := other.Titles[:min(len(other.Titles), mostTitlesOfTable)]
		headings = append(headings, tables.Normals(titles)...)
	}
	return append(headings, tables.Normals(sheet.Heading)...)
}

// mayNameChemical is false for a total or a period, over which a label "毒化物" may stand by chance.
func mayNameChemical(t *tables.Text) bool {
	const mayBeBareNumber = true
	isPeriod := filing.MonthIn(t.Normal, mayBeBareNumber) > 0 || longerPeriod().MatchString(t.Normal)
	return !isPeriod && !tables.IsTotalWord(t.Normal)
}

// isUnderLabel reports whether a text names no known chemical, and only seems to stand under a header that asks for
// one. A labelled line just above a table passes for the upper row of its header:
//
//	Chemical | Benzene
//	Source   | kg
//	Stack 1  | 12.5
func isUnderLabel(t *tables.Text, f *tables.Figure) bool {
	column := f.Table().Column(t.Column)
	if f.Table().Across || column == nil || len(column.Heads) < 2 {
		return false
	}
	if len(words.Chemicals(t.Normal)) > 0 {
		return false
	}
	ownHeader := column.Heads[len(column.Heads)-1].Normal
	return !chemicalHeaderWords.In(ownHeader) && !nameHeaderWords.In(ownHeader)
}

// labelledChemical returns the text that follows a label such as 毒化物名稱 outside any table, or nil.
func labelledChemical(sheets ...*tables.Sheet) *tables.Text {
	t := filing.Labelled(sheets, chemicalLabelWords)
	if t == nil || t.InTable {
		return nil
	}
	return t
}

// chemicalNamed takes a text that names no known chemical for the name of another.
func chemicalNamed(t *tables.Text) words.Chemical {
	return cmp.Or(words.SoleChemical(t.Normal), words.Chemical{Name: t.Plain})
}

// findChemicalOfBook finds the one chemical that a workbook is about. It has no name if there are none or several.
func (r *reader) findChemicalOfBook() words.Chemical {
	if t := labelledChemical(r.Sheets...); t != nil {
		return chemicalNamed(t)
	}
	var headings []string
	for _, sheet := range r.Sheets {
		headings = append(headings, tables.Normals(sheet.Heading)...)
	}
	return words.SoleChemical(strings.Join(headings, "\n"), r.Words())
}
