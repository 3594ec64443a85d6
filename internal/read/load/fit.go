package load

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// fit is how much of a workbook the forms account for.
type fit struct {
	// kind is the kind of report that the forms are of.
	kind string
	// leftOut are the sheets, rows and columns whose numbers no form takes. The other coordinate is 0.
	leftOut []document.Location
	// isRepeated is set where a second summary clashes with the first, as that of another process or quarter does.
	isRepeated bool
	// isByChance is set where a sheet is only named like a form.
	isByChance bool
	// isMisfit is set where hardly a table has a form's columns, though one has its name.
	isMisfit bool
	// lacksDates is set where a table has no column for the date of its source, as a filer's own version may not.
	lacksDates bool
	// lacksTotals is set where a form has one row, and no line for its total.
	lacksTotals bool
}

// With fewer tables that are mostly in a form's words, a likeness to the forms is chance.
const fewestFittingTables = 2

func fitOf(doc *document.Document, book *grid.Book) (f fit) {
	f.kind = doc.Schema.Kind
	hasClash := false
	for _, p := range doc.Problems {
		hasClash = hasClash || p.Trouble == document.BadLayout
		isOfColumn := p.Trouble == document.UnknownColumn || p.Trouble == document.BadLayout
		if isOfColumn && headsNumbers(book, p.At) {
			f.leftOut = append(f.leftOut, document.Location{Sheet: p.At.Sheet, Column: p.At.Column})
		}
	}
	for _, unread := range doc.Unread {
		place := document.Location{Sheet: unread.At.Sheet, Row: unread.At.Row}
		if unread.WholeSheet {
			place.Row = 0
		}
		f.leftOut = append(f.leftOut, place)
	}
	summaries, fitting := 0, 0
	for _, t := range doc.Reading.Tables {
		if t.TakenFor == "summary" {
			summaries++
		}
		if isMostlyUnderstood(t) {
			fitting++
		}
	}
	f.isRepeated = hasClash && summaries > 1
	f.isByChance = fitting < fewestFittingTables && len(doc.Unread) > 0
	f.isMisfit = fitting < fewestFittingTables && hasClash
	for node := range doc.Root.All() {
		f.lacksDates = f.lacksDates || lacksDateColumn(node)
		f.lacksTotals = f.lacksTotals || lacksTotal(node)
	}
	return f
}

// A column's first number stands within so many rows of its header.
const rowsToFirstNumber = 4

func headsNumbers(book *grid.Book, header document.Location) bool {
	sheet := book.Sheet(header.Sheet)
	if sheet == nil || !header.Known() {
		return false
	}
	for below := range rowsToFirstNumber {
		if cell.In(sheet, int(header.Row)+below, int(header.Column)-1).IsNumber() {
			return true
		}
	}
	return false
}

func lacksDateColumn(row *document.Node) bool {
	const key = "source_date"
	isReadRow := row.Sheet != nil && row.Sheet.Table != nil && !row.Faulty
	if !isReadRow || row.Field.Field(key) == nil {
		return false
	}
	date := row.Find(key)
	return date == nil || date.Absent() && !date.At.Known()
}

func lacksTotal(form *document.Node) bool {
	if form.Field == nil || form.Find("rows") == nil || len(form.Find("rows").Children) != 1 {
		return false
	}
	return slices.ContainsFunc(form.Field.Fields, func(field *schema.Field) bool {
		total := form.Find(field.Key)
		return len(field.Sums) > 0 && (total == nil || total.Absent() && !total.At.Known())
	})
}

func isMostlyUnderstood(t document.ReadTable) bool {
	understood := 0
	for _, column := range t.Columns {
		if column.Field != "" {
			understood++
		}
	}
	return understood > 1 && 3*understood > 2*len(t.Columns)
}

func (f fit) isWhole() bool {
	return len(f.leftOut) == 0 && !f.isRepeated && !f.lacksDates && !f.lacksTotals && !f.isMisfit
}

// yieldsTo reports whether a reading by arithmetic knows more: that the report rests on numbers which no form takes.
func (f fit) yieldsTo(docs []*document.Document) bool {
	isOwnVersion := f.lacksDates && (len(f.leftOut) > 0 || !docs[0].Own.Declined)
	isOwnVersion = isOwnVersion || (f.lacksTotals || f.isMisfit) && !docs[0].Own.Declined
	isOtherKind := f.isMisfit && docs[0].Schema.Kind != f.kind
	if f.isRepeated || f.isByChance || isOwnVersion || isOtherKind {
		return true
	}
	return slices.ContainsFunc(docs, func(doc *document.Document) bool {
		return slices.ContainsFunc(doc.Own.Before, f.reachesLeftOut)
	})
}

func (f fit) reachesLeftOut(step document.Step) bool { return f.readsLeftOut(step.Rule) }

func (f fit) readsLeftOut(t *document.Term) bool {
	if t.Node == nil {
		return slices.ContainsFunc(t.Args, f.readsLeftOut)
	}
	at := t.Node.At
	return slices.ContainsFunc(f.leftOut, func(place document.Location) bool {
		return place.Sheet == at.Sheet && (place.Row == 0 || place.Row == at.Row) && (place.Column == 0 || place.Column == at.Column)
	})
}
