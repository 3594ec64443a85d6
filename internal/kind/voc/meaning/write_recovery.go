package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/report/document"
)

// A recoveryLot is one row of M2. The workbook gives each of its amounts as a contentRow, and any may be nil.
type recoveryLot struct {
	recovered, stored, sold, reused *contentRow
}

// add puts a row in its place in the lot, and reports whether that was vacant.
// Stored and sold are deducted alike, so either may stand in the other's place.
func (l *recoveryLot) add(row *contentRow) bool {
	switch {
	case row.role == recovered && l.recovered == nil:
		l.recovered = row
	case row.role == reused && l.reused == nil:
		l.reused = row
	case row.role == stored && l.stored == nil:
		l.stored = row
	case isKept(row.role) && l.sold == nil:
		l.sold = row
	case isKept(row.role) && l.stored == nil:
		l.stored = row
	default:
		return false
	}
	return true
}

// writeRecovery joins the amounts that have one content into a row of M2.
func (w *writer) writeRecovery() {
	rows := w.rowsOf(recovered, stored, sold, kept, reused)
	for len(rows) > 0 {
		head := rows[0]
		var lot recoveryLot
		var others []*contentRow
		for _, row := range rows {
			isAdded := false
			if w.hasContentOf(head, row) {
				isAdded = lot.add(row)
			}
			if !isAdded {
				others = append(others, row)
			}
		}

		node := w.newRow(recovery)
		w.writeAmounts(node, lot)
		w.writeReused(node, lot)
		w.writeContent(node, head)
		w.writeTexts(node, head)
		rows = others
	}
}

// hasContentOf reports whether a row reads the same cell of content as another, or an equal one that is its own.
func (w *writer) hasContentOf(other, row *contentRow) bool {
	if row.share == other.share {
		return true
	}
	sharesCell := func(third *contentRow) bool { return third != row && third.share == row.share }
	return row.share.Approx == other.share.Approx && !slices.ContainsFunc(w.contents, sharesCell)
}

// writeAmounts writes what is stored, sold and recovered. It works out one that the workbook leaves unsaid.
func (w *writer) writeAmounts(node *document.Node, lot recoveryLot) {
	w.writeAmount(node, lot.stored, "stored_kg", "content_stored_kg")

	// Where the workbook gives only what is recovered and what is reused, the rest is taken as sold.
	listsNothingKept := lot.stored == nil && lot.sold == nil
	if listsNothingKept && lot.recovered != nil && lot.reused != nil {
		w.filing.Given(node.Child("sold_kg"), lot.recovered.mass.Minus(lot.reused.mass))
	} else {
		w.writeAmount(node, lot.sold, "sold_kg", "content_sold_kg")
	}

	if lot.recovered != nil {
		w.writeAmount(node, lot.recovered, "recovered_kg", "content_recovered_kg")
		return
	}
	var parts []*arithmetic.Expr
	for _, row := range []*contentRow{lot.stored, lot.sold, lot.reused} {
		if row != nil {
			parts = append(parts, row.mass)
		}
	}
	w.filing.Given(node.Child("recovered_kg"), arithmetic.Sum(parts...))
}

// writeAmount writes a mass and its VOC, or a mass of zero if the row is nil.
func (w *writer) writeAmount(node *document.Node, row *contentRow, massKey, vocKey string) {
	if row == nil {
		node.Child(massKey).SetNumber(exact.Int(0))
		return
	}
	w.filing.Given(node.Child(massKey), row.mass)
	w.writeResult(node.Child(vocKey), row.vocCell())
}

// writeReused finds the cell that is named as the VOC which is reused, and holds it to recovered − stored − sold.
func (w *writer) writeReused(node *document.Node, lot recoveryLot) {
	if lot.recovered == nil || lot.recovered.isInline || lot.reused != nil {
		return
	}
	whole := lot.recovered.Cell
	rest := arithmetic.Ref(whole)
	for _, row := range []*contentRow{lot.stored, lot.sold} {
		if row != nil {
			rest = rest.Minus(arithmetic.Ref(row.Cell))
		}
	}

	for _, sibling := range nearSiblings(whole) {
		isFreeMassAfter := isMass(sibling) && sibling.ID > whole.ID && !w.isItem(sibling)
		if !isFreeMassAfter || !isNamedReusedVOC(sibling) || w.isTerm(sibling) {
			continue
		}
		if w.holdTo(sibling, rest) {
			w.writeResult(node.Child("content_reused_kg"), sibling)
			return
		}
	}
}

func isNamedReusedVOC(cell *tables.Figure) bool {
	return recoveryRoles.First(cell.Name) == reused && substanceWords.In(cell.Name) && !notReusedWords.In(cell.Name)
}
