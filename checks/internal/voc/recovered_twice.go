package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file finds recovered material that is deducted in M2, as stored or sold, and again in another form.

var wasteIsRecovered = &audit.Rule{
	ID:       "consistency/waste-is-recovered",
	Title:    text.Both("Deducted as waste and as recovered", "廢棄物與回收量重複扣除"),
	Severity: audit.Warning,
	Clause:   text.InFull("一(二)4, 三(二)4"),
	Doc: text.Both(
		"A waste shipment equals a stored or sold amount of M2 in mass and content, and both are deducted.",
		"某筆廢棄物的數量與含量和表 M2 的儲存量或售出量相同，且兩者都已扣除。"),
	Stage: audit.OnResults,
	// A shipment that is entered twice in M5 has its finding for that.
	After: []*audit.Rule{enteredTwice},
	Run:   checkWasteIsNotRecovered,
}

var sameAsRecovered = text.Define("same-as-recovered",
	"Its mass and content are those of recovered material at {0}, so {1} kg is deducted twice. Count the lot in M2 or in {2}, not in both.",
	"這筆資料的數量、含量都與 {0} 的回收物料相同，{1} 公斤因此重複扣除。同一批物料只能列於表 M2 或表 {2} 其中之一。")

func checkWasteIsNotRecovered(p *audit.Pass) {
	var byLot merger[lotKey]
	for b := range balance.Each(p.Record) {
		for _, match := range findRecoveredLots(p, b, waste) {
			finding := byLot.flag(p, b, match.lot, match.problem)
			// A finding that was made in another balance keeps the clause of that one.
			if finding.Node == match.node {
				finding.Citing(b.Definition("(二)4"))
			}
		}
	}
}

// checkProductsAreNotRecovered finds recovered solvent that is sold, and is listed as a product too.
// No clause speaks of that, as one does of waste, so it is a part of enteredTwice.
func checkProductsAreNotRecovered(p *audit.Pass) {
	var byLot merger[lotKey]
	for b := range balance.Each(p.Record) {
		for _, match := range findRecoveredLots(p, b, products) {
			byLot.flag(p, b, match.lot, match.problem)
		}
	}
}

// A recoveredLot is a row of M5 or M6 that has the mass and the content of something stored or sold in M2.
type recoveredLot struct {
	problem
	lot lotKey
}

// massAndContent holds both in hundredths.
type massAndContent struct{ mass, content int }

// findRecoveredLots looks among the deducted rows of a form that have no finding yet.
func findRecoveredLots(p *audit.Pass, b balance.Balance, f *form) []recoveredLot {
	if b.Count(recovery.key) == 0 || b.Count(f.key) == 0 {
		return nil
	}
	kept := map[massAndContent]*document.Node{}
	for row := range b.EachRow(recovery.key) {
		addStoredAndSold(kept, row)
	}

	var matches []recoveredLot
	for _, row := range f.countedRows(b) {
		inM2 := kept[massAndContent{f.massKeyOf(row), hundredths(contentOf(row).True)}]
		if inM2 == nil || !f.hasAmount(row) || f.isReported(p, row) {
			continue
		}
		message := sameAsRecovered.With(audit.Where(inM2), f.amountOf(row), text.InFull(f.code))
		matches = append(matches, recoveredLot{problem{row.Node, message}, f.lotKeyOf(row)})
	}
	return matches
}

// addStoredAndSold notes the places where a row of M2 states what it stores, what it sells, and both together.
func addStoredAndSold(kept map[massAndContent]*document.Node, row derive.Record) {
	stored := row.Num("stored_kg")
	sold := row.Num("sold_kg")
	if !stored.Known() || !sold.Known() || !contentOf(row).Known() {
		return
	}

	content := hundredths(contentOf(row).True)
	// Where only one of the two is above zero, its own cell replaces the row.
	kept[massAndContent{hundredths(storedAndSold(row)), content}] = row.Node
	kept[massAndContent{hundredths(stored.True), content}] = stored.Node
	kept[massAndContent{hundredths(sold.True), content}] = sold.Node
}
