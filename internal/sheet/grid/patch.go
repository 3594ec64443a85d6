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

// keepsFormula reports whether the edit only stores a new result, or rounds, and leaves a formula in the cell.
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

func (r *Refusal) isOf(edit Edit) bool { return edit.At == r.At }

// Patch makes the edits, and stores the result that each formula then has. All else stays as it was.
// Results that were stale, or were placeholders, are replaced even without an edit.
//
// A formula that cannot be calculated loses its result if a cell that it reads has changed, and also if it cannot be
// told what it reads. In that second case it keeps its result where one of the inputs rests on it.
// The inputs are the cells that hold a report's raw data, which must not be left without a value.
func (b *Book) Patch(edits []Edit, inputs []document.Location) (*Patched, error) {
	patched := &Patched{Unread: b.unreadSheets()}
	before := b.Recalculate()
	before.trustsStored = true

	// Only the format's own writer sees some of what a cell holds, such as a picture.
	// Each time that it refuses an edit, the work is done again without that one.
	for {
		allowed := patched.refuseHarmful(before, edits)
		after := newEditedBook(before, allowed, inputs)
		written, results := after.edits()
		patched.Results = results
		if written == nil {
			return patched, nil
		}

		data, err := b.patch(written)
		patched.Data = data
		var refusal *Refusal
		if !errors.As(err, &refusal) || !slices.ContainsFunc(allowed, refusal.isOf) {
			return patched, err
		}
		patched.Refused = append(patched.Refused, refusal)
	}
}

// editsOn lists the edits of one sheet, by row and column.
func editsOn(sheet *Sheet, edits []Edit) []Edit {
	var own []Edit
	for _, edit := range edits {
		if edit.At.Sheet == sheet.Name {
			own = append(own, edit)
		}
	}
	slices.SortFunc(own, func(a, b Edit) int {
		return cmp.Or(cmp.Compare(a.At.Row, b.At.Row), cmp.Compare(a.At.Column, b.At.Column))
	})
	return own
}
