package grid

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

var (
	inArray = text.Both(
		"An array formula fills the cell, and a number would destroy it. Correct the formula.",
		"這一格由陣列公式產生，填入數值會破壞該公式，請直接修正公式。")
	notCalculable = text.Both(
		"emitlint cannot calculate the cell's formula, so it may be sound. "+
			"Recalculate the workbook in Excel or LibreOffice, save it, and check again.",
		"emitlint 無法計算這一格的公式，公式本身可能沒有錯。請以 Excel 或 LibreOffice 重新計算並儲存後，再檢核一次。")
)

var notStored = text.Both(
	"The file stores no such row. Enter the value by hand.",
	"檔案中沒有這一列的資料，請手動填入數值。")

// refuseHarmful adds the edits that would do damage to those refused, and returns the rest.
func (p *Patched) refuseHarmful(before *Recalculation, edits []Edit) (allowed []Edit) {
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
		if reason := reasonToRefuse(before, edit, byCell); reason != nil {
			p.Refused = append(p.Refused, &Refusal{edit.At, reason})
		} else {
			allowed = append(allowed, edit)
		}
	}
	return allowed
}

// reasonToRefuse says why an edit would do damage, or returns nil.
func reasonToRefuse(before *Recalculation, edit Edit, all map[document.Location]Edit) text.Text {
	sheet, row, column := before.book.find(edit.At)
	block, isArray := sheet.arrayAround(row, column)
	result, isFormula := before.At(edit.At)
	switch {
	case isArray:
		if !edit.Round || !sheet.roundsAlike(block, edit.Number.Places(), all) {
			return inArray
		}
	case !isFormula:
		return nil
	case edit.Round:
		// Without the text of the formula, there is nothing to put inside ROUND.
		if result.Stored.Source == "" {
			return notCalculable
		}
	case result.Fresh.Kind == formula.Unknown:
		return notCalculable
	}
	return nil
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
