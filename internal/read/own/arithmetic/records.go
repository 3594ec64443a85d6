package arithmetic

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// inRecordOf reports whether a cell is in the same record as f.
func inRecordOf(f, cell *tables.Figure) bool {
	if f.Table().Across {
		return cell.Column == f.Column
	}
	return cell.Line == f.Line
}

// withOwnRecord moves a model's relation to the record of f: each operand in the model's record is replaced by the same
// quantity in f's. It returns nil if f's record lacks one.
func withOwnRecord(f, model *tables.Figure, relation *Expr) *Expr {
	return relation.Replace(func(operand *tables.Figure) *tables.Figure {
		switch {
		case !inRecordOf(model, operand):
			return operand
		case f.Table().Across:
			return crossing(operand.Line, f.Column)
		}
		return crossing(f.Line, operand.Column)
	})
}

// movedTo is withOwnRecord for a relation that reads its model's own record, and no other record of its table.
// For any other relation it returns nil.
func movedTo(f, model *tables.Figure, relation *Expr) *Expr {
	isOwn := func(operand *tables.Figure) bool { return inRecordOf(model, operand) }
	isOfOtherRecord := func(operand *tables.Figure) bool { return operand.Table() == f.Table() && !isOwn(operand) }
	operands := relation.Operands()
	if !slices.ContainsFunc(operands, isOwn) || slices.ContainsFunc(operands, isOfOtherRecord) {
		return nil
	}
	return withOwnRecord(f, model, relation)
}

// difference is how the operands of a cell's own relation differ from those of the usual one.
type difference struct {
	// missing are read only by the usual relation, and extra only by the cell's own.
	missing, extra []*tables.Figure
}

func differenceOf(own, usual *Expr) difference {
	ownCells := own.Operands()
	usualCells := usual.Operands()
	return difference{missing: cellsNotIn(usualCells, ownCells), extra: cellsNotIn(ownCells, usualCells)}
}

// isOneSwap reports whether just one cell is read in the place of another.
func (d difference) isOneSwap() bool { return len(d.missing) == 1 && len(d.extra) == 1 }

// counterpart is the cell of a result's record that has the quantity of a cell in another record, or nil.
func counterpart(cell, f *tables.Figure) *tables.Figure {
	if cell.Table() != f.Table() || isTotalOfSeries(cell) {
		return nil
	}
	own := crossing(f.Line, cell.Column)
	if f.Table().Across {
		own = crossing(cell.Line, f.Column)
	}
	if own == nil || own == cell || own.Approx == 0 {
		return nil
	}
	return own
}

// readsOwnRecord reports whether an expression reads any cell that stands before f in its record.
func readsOwnRecord(f *tables.Figure, e *Expr) bool {
	return slices.ContainsFunc(recordBefore(f), e.Reads)
}

// readsOutside reports whether an expression reads any cell outside f's table.
func readsOutside(f *tables.Figure, e *Expr) bool {
	return slices.ContainsFunc(e.Operands(), func(operand *tables.Figure) bool { return operand.Table() != f.Table() })
}

// exceptionWords in a record's remark say that it may rightly be worked out unlike the others.
var exceptionWords = words.Of("失控|故障|異常|旁通|停機|未運轉|bypass|fail|malfunction|upset|outage")

// signature describes a record and the relation that is proposed for it: their units, any non-detects, and any remark
// of an exception. Records whose signatures differ may rightly follow different relations.
func signature(f *tables.Figure, e *Expr) string {
	var s strings.Builder
	s.WriteString(f.Unit.String())
	for _, operand := range e.Operands() {
		s.WriteString(";" + operand.Unit.String())
	}
	for _, sibling := range around(f.Record(), f, recordReach) {
		if sibling.NonDetect {
			s.WriteString(";nd")
		}
	}
	if exceptionWords.In(tables.Normals(f.RecordTexts())...) {
		s.WriteString(";exception")
	}
	return s.String()
}

// filledNames names the cells before a result that its record fills, in a table whose lines may differ in that.
func filledNames(f *tables.Figure) string {
	var names []string
	for _, sibling := range recordBefore(f) {
		if !f.Table().Across && sibling.Unit != f.Unit {
			names = append(names, sibling.Name)
		}
	}
	slices.Sort(names)
	return strings.Join(names, "|")
}

// periodName matches what may tell one month's record from the next: a digit, a numeral or the name of a month.
var periodName = pattern.Lazy(`[\d一二三四五六七八九十]|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*`)

// wordsBesidePeriod is the texts of a cell's record, without their numbers and months.
func wordsBesidePeriod(f *tables.Figure) string {
	return periodName().ReplaceAllString(strings.Join(tables.Normals(f.RecordTexts()), "|"), "")
}

// isAboutTheSame reports whether only a number or a month tells two cells' records apart.
func isAboutTheSame(a, b *tables.Figure) bool { return wordsBesidePeriod(a) == wordsBesidePeriod(b) }

// sharesText reports whether two cells are in records of the same name.
func sharesText(a, b *tables.Figure) bool {
	theirs := b.Context()
	isShared := func(t string) bool { return slices.Contains(theirs, t) }
	return slices.ContainsFunc(tables.Normals(a.Line.Texts, a.Column.Heads), isShared)
}
