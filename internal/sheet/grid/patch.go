package grid

import (
	"cmp"
	"errors"
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Edit puts a number in a cell, in the place of its value or its formula.
type Edit struct {
	At     document.Location
	Number exact.Number
	// Word is written instead of the number, in a cell that holds a word for one already.
	Word string
	// OnlyDigits keeps what a text has around its number, such as a unit.
	OnlyDigits bool
	// Round keeps the cell's formula instead, and puts it inside ROUND, to the places of the number.
	Round bool

	// result, if set, is stored as that of the cell's formula. An Unknown one leaves the formula without any.
	result *formula.Value
}

// value is what the cell is to hold.
func (e Edit) value() formula.Value {
	switch {
	case e.result != nil:
		return *e.result
	case e.Word != "":
		return formula.Value{Kind: formula.Text, Text: e.Word}
	}
	return formula.Value{Kind: formula.Number, Number: e.Number}
}

func (e Edit) keepsFormula() bool { return e.result != nil }

// Patched is a file after some edits.
type Patched struct {
	// Data is nil if nothing had to be written. That of an xls file is as AsXLSX gives it.
	Data []byte
	// Results lists the formulas that stay, and store another result than they did.
	Results []NewResult
	Refused []*Refusal
	// Unread names the sheets whose formulas could not be looked at, so that their results may be out of date.
	Unread []string
}

// NewResult is the result of a formula that was calculated again.
type NewResult struct {
	At       document.Location
	Was, Now formula.Value
}

// Refusal is an edit that was not made, since it would do damage.
type Refusal struct {
	At     document.Location
	Reason text.Text
}

func (r *Refusal) Error() string { return r.At.In(text.English) + ": " + r.Reason.In(text.English) }

var (
	inArray = text.Both(
		"An array formula fills the cell, and a number would destroy it. Correct the formula.",
		"這一格由陣列公式產生，填入數值會破壞該公式，請直接修正公式。")
	notCalculable = text.Both(
		"emitlint cannot calculate the cell's formula, so it may be sound. "+
			"Recalculate the workbook in Excel or LibreOffice, save it, and check again.",
		"emitlint 無法計算這一格的公式，公式本身可能沒有錯。請以 Excel 或 LibreOffice 重新計算並儲存後，再檢核一次。")
)

// Patch makes the edits, and stores the result that each formula then has. All else stays as it was.
// Results that were stale, or were placeholders, are replaced even without an edit.
//
// A formula that cannot be calculated loses its result if a cell that it reads has changed. Where it cannot be told
// what the formula reads, the same is done, unless one of the inputs, the cells that hold raw data, rests on it.
func (b *Book) Patch(edits []Edit, inputs []document.Location) (*Patched, error) {
	patched := &Patched{Unread: b.unreadSheets()}
	before := b.Recalculate()
	before.lenient = true
	for {
		allowed := patched.allow(before, edits)
		after := newOutcome(before, allowed, inputs)
		var written []Edit
		written, patched.Results = after.edits()
		if written == nil {
			return patched, nil
		}
		var err error
		patched.Data, err = b.patch(written)
		// Only the format's own writer sees some of what a cell holds.
		var refusal *Refusal
		if !errors.As(err, &refusal) || !slices.ContainsFunc(allowed, refusal.isOf) {
			return patched, err
		}
		patched.Refused = append(patched.Refused, refusal)
	}
}

func (r *Refusal) isOf(edit Edit) bool { return edit.At == r.At }

func (b *Book) unreadSheets() (names []string) {
	for _, sheet := range b.Sheets {
		if !sheet.readWhole() && !sheet.IsLink() {
			names = append(names, sheet.Name)
		}
	}
	return names
}

// allow returns the edits that do no damage, and refuses the others.
func (p *Patched) allow(before *Recalculation, edits []Edit) (allowed []Edit) {
	byCell := make(map[document.Location]Edit, len(edits))
	for _, edit := range edits {
		byCell[edit.At] = edit
	}
	refused := map[document.Location]bool{}
	for _, refusal := range p.Refused {
		refused[refusal.At] = true
	}
	for _, edit := range edits {
		if refused[edit.At] {
			continue
		}
		if reason := objection(before, edit, byCell); reason != nil {
			p.Refused = append(p.Refused, &Refusal{edit.At, reason})
		} else {
			allowed = append(allowed, edit)
		}
	}
	return allowed
}

func objection(before *Recalculation, edit Edit, all map[document.Location]Edit) text.Text {
	sheet, row, column := before.book.find(edit.At)
	block, isArray := sheet.arrayAround(row, column)
	result, isFormula := before.At(edit.At)
	switch {
	case isArray && (!edit.Round || !sheet.roundsAlike(block, edit.Number.Places(), all)):
		return inArray
	case isFormula && edit.Round && !isArray && result.Stored.Source == "":
		return notCalculable
	case isFormula && !edit.Round && result.Fresh.Kind == formula.Unknown:
		return notCalculable
	}
	return nil
}

// find gives the sheet of a cell, and its indexes.
func (b *Book) find(at document.Location) (sheet *Sheet, row, column int) {
	return b.Sheet(at.Sheet), int(at.Row) - 1, int(at.Column) - 1
}

// arrayAround finds the range of the array formula that fills a cell.
func (s *Sheet) arrayAround(row, column int) (Span, bool) {
	if span, isFirst := s.arrays[[2]int{row, column}]; isFirst {
		return Span{row, column, max(row, span.Bottom), max(column, span.Right)}, true
	}
	for _, span := range s.arrays {
		if span.holds(row, column) {
			return span, true
		}
	}
	return Span{}, false
}

// roundsAlike reports whether one ROUND around an array formula would change only the cells that are to be rounded so.
func (s *Sheet) roundsAlike(block Span, places int, edits map[document.Location]Edit) bool {
	for row := block.Top; row <= block.Bottom; row++ {
		for column := block.Left; column <= block.Right; column++ {
			value := sheetView{s}.Value(row, column)
			fits := value.Kind == formula.Number && value.Number.Round(places).Equal(value.Number)
			if edit, isEdited := edits[s.Location(row, column)]; isEdited {
				fits = edit.Round && edit.Number.Places() == places
			}
			if !fits {
				return false
			}
		}
	}
	return s.At(block.Top, block.Left).Source != ""
}

// editsOn lists the edits of one sheet, by row and column.
func editsOn(sheet *Sheet, edits []Edit) []Edit {
	own := slices.DeleteFunc(slices.Clone(edits), func(edit Edit) bool { return edit.At.Sheet != sheet.Name })
	slices.SortFunc(own, func(a, b Edit) int { return int(cmp.Or(a.At.Row-b.At.Row, a.At.Column-b.At.Column)) })
	return own
}

var notStored = text.Both("The file stores no such row. Enter the value by hand.", "檔案中沒有這一列的資料，請手動填入數值。")

// IsLinked reports whether a cell is filled by a formula that reads other cells. It may be any cell of an array.
func (b *Book) IsLinked(at document.Location) bool {
	sheet, row, column := b.find(at)
	if block, isArray := sheet.arrayAround(row, column); isArray {
		return sheet.At(block.Top, block.Left).Linked
	}
	return sheet.At(row, column).Linked
}
