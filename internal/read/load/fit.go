package load

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// fit is how well the forms account for a workbook.
type fit struct {
	// kind is the kind of report that the forms are of.
	kind string
	// leftOut are the sheets, rows and columns whose numbers no form takes.
	leftOut []area
	// hasSeveralFilings is set where a second summary clashes with the first, as that of another quarter does.
	hasSeveralFilings bool
	// isByChance is set where hardly a table has a form's columns, and some numbers are in no form.
	isByChance bool
	// hasOtherColumns is set where hardly a table has a form's columns, and one that has a form's name cannot be read.
	hasOtherColumns bool
	// lacksDates is set where a table has no column for the date of its source, as a filer's own version may not.
	lacksDates bool
	// lacksTotals is set where a form has one row, and no line for its total.
	lacksTotals bool
}

// area is a sheet, or a row or a column of it. They count from 1, and 0 stands for any.
type area struct {
	sheet       string
	row, column int32
}

func (a area) contains(at document.Location) bool {
	isInRow := a.row == 0 || a.row == at.Row
	isInColumn := a.column == 0 || a.column == at.Column
	return a.sheet == at.Sheet && isInRow && isInColumn
}

// With fewer tables that are mostly in a form's words, a likeness to the forms may be chance.
const fewestFittingTables = 2

func fitOf(doc *document.Document, book *grid.Book) fit {
	summaries := 0
	fittingTables := 0
	for _, t := range doc.Reading.Tables {
		if t.TakenFor == "summary" {
			summaries++
		}
		if isMostlyUnderstood(t) {
			fittingTables++
		}
	}
	hardlyFits := fittingTables < fewestFittingTables
	hasBadLayout := slices.ContainsFunc(doc.Problems, func(p document.Problem) bool {
		return p.Trouble == document.BadLayout
	})

	f := fit{
		kind:              doc.Schema.Kind,
		leftOut:           areasLeftOut(doc, book),
		hasSeveralFilings: hasBadLayout && summaries > 1,
		isByChance:        hardlyFits && len(doc.Unread) > 0,
		hasOtherColumns:   hardlyFits && hasBadLayout,
	}
	for node := range doc.Root.All() {
		f.lacksDates = f.lacksDates || lacksDateColumn(node)
		f.lacksTotals = f.lacksTotals || lacksTotal(node)
	}
	return f
}

// isMostlyUnderstood reports whether several of a table's columns fill a field, and more than two thirds of them.
func isMostlyUnderstood(t document.ReadTable) bool {
	understood := 0
	for _, column := range t.Columns {
		if column.Field != "" {
			understood++
		}
	}
	return understood > 1 && 3*understood > 2*len(t.Columns)
}

func areasLeftOut(doc *document.Document, book *grid.Book) []area {
	var areas []area
	for _, p := range doc.Problems {
		isOfColumn := p.Trouble == document.UnknownColumn || p.Trouble == document.BadLayout
		if isOfColumn && headsNumbers(book, p.At) {
			areas = append(areas, area{sheet: p.At.Sheet, column: p.At.Column})
		}
	}
	for _, unread := range doc.Unread {
		if unread.WholeSheet {
			areas = append(areas, area{sheet: unread.At.Sheet})
		} else {
			areas = append(areas, area{sheet: unread.At.Sheet, row: unread.At.Row})
		}
	}
	return areas
}

// A column's first number stands within so many rows of its heading.
const rowsToFirstNumber = 4

func headsNumbers(book *grid.Book, heading document.Location) bool {
	sheet := book.Sheet(heading.Sheet)
	if sheet == nil || !heading.Known() {
		return false
	}
	for below := range rowsToFirstNumber {
		if cell.In(sheet, int(heading.Row)+below, int(heading.Column)-1).IsNumber() {
			return true
		}
	}
	return false
}

// lacksDateColumn reports whether a node is a row of a table that should have a column for the date of its source.
func lacksDateColumn(row *document.Node) bool {
	isReadRow := row.Sheet != nil && row.Sheet.Table != nil && !row.Faulty
	if !isReadRow {
		return false
	}
	return slices.ContainsFunc(row.Field.Fields, func(field *schema.Field) bool {
		return field.Role == schema.SourceDate && hasNoCell(row, field)
	})
}

// lacksTotal reports whether a node holds a table of one row, and has no cell for one of its totals.
func lacksTotal(owner *document.Node) bool {
	rows := owner.Find("rows")
	if owner.Field == nil || rows == nil || len(rows.Children) != 1 {
		return false
	}
	return slices.ContainsFunc(owner.Field.Fields, func(field *schema.Field) bool {
		return len(field.Sums) > 0 && hasNoCell(owner, field)
	})
}

// hasNoCell reports whether the workbook has no cell for a field of an object, not even an empty one.
func hasNoCell(object *document.Node, field *schema.Field) bool {
	node := object.Find(field.Key)
	return node == nil || (node.Absent() && !node.At.Known())
}

// isComplete reports whether the forms leave nothing for another reader to explain.
func (f fit) isComplete() bool {
	if len(f.leftOut) > 0 || f.hasSeveralFilings {
		return false
	}
	return !f.departsFromForms()
}

// departsFromForms reports whether the workbook looks like a filer's own version of the forms.
func (f fit) departsFromForms() bool { return f.lacksDates || f.lacksTotals || f.hasOtherColumns }

// yieldsTo reports whether a reading of the same workbook by its arithmetic knows more than the forms do.
func (f fit) yieldsTo(byArithmetic []*document.Document) bool {
	first := byArithmetic[0]
	switch {
	case f.hasSeveralFilings, f.isByChance:
		return true
	case f.departsFromForms() && !first.Own.Declined:
		return true
	case f.lacksDates && len(f.leftOut) > 0:
		// With two signs that the layout is the filer's own, even a refusal is better than the forms' findings.
		return true
	case f.hasOtherColumns && first.Schema.Kind != f.kind:
		return true
	}
	return slices.ContainsFunc(byArithmetic, f.restsOnLeftOut)
}

// restsOnLeftOut reports whether a report's inputs are worked out from numbers that no form takes.
func (f fit) restsOnLeftOut(doc *document.Document) bool {
	return slices.ContainsFunc(doc.Own.Before, func(step document.Step) bool { return f.readsLeftOut(step.Rule) })
}

func (f fit) readsLeftOut(t *document.Term) bool {
	if t.Node == nil {
		return slices.ContainsFunc(t.Args, f.readsLeftOut)
	}
	return slices.ContainsFunc(f.leftOut, func(a area) bool { return a.contains(t.Node.At) })
}
