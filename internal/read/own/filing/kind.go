package filing

import (
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Kind is what the reader needs to know of one kind of report.
type Kind struct {
	// Name is set when the kind is added.
	Name string
	// Marks are words that name the kind, and Cues words that its workbooks have more often than others do.
	// The two decide which kind a workbook is.
	Marks, Cues words.Set
	// Parts are what a table may be taken for, as a layout names them.
	Parts []string
	// AsideWords mark a number that a total of this kind may rightly leave out. There may be none.
	AsideWords words.Set
	// UnitOf gives a figure's unit, for a kind whose workbooks state units in ways of their own. It may be nil.
	UnitOf func(*tables.Figure) words.Unit
	// Hints help the search for the workbook's arithmetic.
	Hints arithmetic.Hints
	// Read says what the cells mean, by making filings and filling them, or by raising doubts.
	Read func(*Book)
}

// Prepare applies what the kind knows of units and of words to a workbook's tables.
func (k *Kind) Prepare(w *tables.Workbook) {
	for _, sheet := range w.Sheets {
		sheet.AsideWords = k.AsideWords
	}
	if k.UnitOf != nil {
		w.ReviseUnits(k.UnitOf)
	}
}
