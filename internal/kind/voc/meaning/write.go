package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file, and the others named write_*.go, make reports of the balances that have been found.

// A writer fills in one balance of a report.
type writer struct {
	*balance
	filing *filing.Filing
	// node is the balance in the report.
	node *document.Node
}

// writeFilings makes a report of each balance of VOC, and adds to it the balances of its species.
func (r *reader) writeFilings(balances []*balance) {
	filings := map[filingKey]*filing.Filing{}
	for _, b := range balances {
		w := &writer{balance: b, filing: filings[b.filingKey]}
		inputs := b.itemsOf(materials)
		isSpeciesWithoutVOC := b.species != allVOC && w.filing == nil
		if len(inputs) == 0 || isSpeciesWithoutVOC {
			r.Doubt(first(b.itemGraph.Items, b.owns).Cell, filing.NotCounted)
			continue
		}

		if w.filing == nil {
			w.filing = r.NewFiling(b.filingKey.String())
			w.filing.Sheets = []*tables.Sheet{inputs[0].Cell.Sheet()}
			w.node = w.filing.Root.Make("voc")
			filings[b.filingKey] = w.filing
		} else {
			w.node = w.filing.Root.Make("species").Append()
			w.node.Child("name").SetText(b.species)
		}
		w.writeForms()
		w.writeTotals()
	}

	for _, b := range balances {
		if report := filings[b.filingKey]; report != nil && b.species == allVOC {
			b.identify(report)
		}
	}
}

// identify takes the quarter and the process from the words around the first material.
func (b *balance) identify(report *filing.Filing) {
	key := fullKeyOf(b.itemsOf(materials)[0].Cell)
	if b.filingKey.quarter > 0 {
		report.SetPeriod(filing.Period{Year: key.year, Quarter: key.quarter})
	}
	if key.process != "" {
		report.Root.Child("process").SetText(key.process)
	}
	report.Identify()
}

func (w *writer) writeForms() {
	w.writeRows(materials, "usage_kg", "input_kg")
	w.writeRecovery()
	for _, s := range w.stacks {
		if w.owns(s.out.Item) {
			w.writeStack(s)
		}
	}
	w.writeOutput(termOW, wastewater, "wastewater_kg")
	w.writeOutput(termOS, waste, "waste_kg")
	w.writeOutput(termOP, products, "output_kg")
}

func (w *writer) writeTotals() {
	m7 := w.node.Make(summary)
	for _, t := range terms {
		if form := w.node.Child(t.form); !form.Absent() {
			w.writeResult(form.Child(t.key), w.inForm[t.key])
			w.writeResult(m7.Child(t.key), w.inSummary[t.key])
		}
	}
	w.writeResult(m7.Child(termF), w.inSummary[termF])
	w.writeResult(m7.Child(termE), w.inSummary[termE])
}

// writeResult fills a derived field from a cell, which may be nil. A cell fills only one field.
func (w *writer) writeResult(field *document.Node, cell *tables.Figure) {
	if cell == nil || w.filing.IsResult(cell) {
		return
	}
	// A summary may show a deduction as negative, which only F and E can truly be.
	if cell.Approx < 0 && !isResultTerm(field.Key) {
		return
	}

	w.filing.Result(field, cell, powerOf(cell))
	// The regulation's two places are those of kilograms. A cell in tonnes keeps the filer's own.
	if powerOf(cell) != 0 {
		filing.Unrounded(field)
	}
}

// rowsOf lists the balance's rows that have one of some roles.
func (w *writer) rowsOf(roles ...string) []*contentRow {
	return lists.Filter(w.contents, func(row *contentRow) bool {
		return w.owns(row.Item) && slices.Contains(roles, row.role)
	})
}

// newRow adds an empty row to a form.
func (w *writer) newRow(form string) *document.Node { return w.node.Make(form).Make("rows").Append() }

// writeRows writes the rows of M1, M4, M5 or M6, whose fields differ only in the keys of the mass and of its VOC.
func (w *writer) writeRows(form, massKey, vocKey string) {
	for _, row := range w.rowsOf(form) {
		node := w.newRow(form)
		w.writeResult(node.Child(vocKey), row.vocCell())
		w.filing.Given(node.Child(massKey), row.mass)
		w.writeContent(node, row)
		w.writeTexts(node, row)
	}
}

var belowTop = text.Define("below-range",
	"The content is given as a range up to {0}%, but {1}% is used. Use the upper bound, or a tested value.",
	"含量範圍的上限為 {0}%，計算時卻用了 {1}%。請改用上限或檢測值。")

func (w *writer) writeContent(node *document.Node, row *contentRow) {
	field := node.Child("content_pct")
	w.filing.Given(field, row.pct)
	if row.isConverted {
		filing.Unrounded(field)
	}
	if share := row.share; isRange(share) && share.Most.Above(share.Number) {
		w.filing.Complain(document.BelowRange, field, share.At, belowTop.With(share.Most, share.Number))
	}
}

// writeOutput writes M4, M5 or M6. It leaves out a form that the filer does not deduct, since the audit would deduct
// it, unless a stated fact or a sound F shows the audit the filer's choice.
func (w *writer) writeOutput(key, form, massKey string) {
	rows := w.rowsOf(form)
	if len(rows) == 0 {
		return
	}
	isDeducted := w.deducts(key, form)
	isOpenWater := form == wastewater && !isDeducted && w.isSaidUndeducted(key, form)
	fugitive := w.inSummary[termF]
	hasSoundF := fugitive != nil && w.bearsOutRelation(fugitive)
	if !isDeducted && !isOpenWater && !hasSoundF {
		return
	}

	w.writeRows(form, massKey, "content_kg")
	if isOpenWater {
		writeFact(w.node.Child(form).Child("enclosed"), no, rows[0].textWith(undeductedWords[termOW]))
	} else {
		w.writeCondition(form, rows)
	}
}

// writeCondition states the fact that a deduction rests on, where the words around its rows state it for all of them.
func (w *writer) writeCondition(form string, rows []*contentRow) {
	allAffirm := func(condition words.Set) bool {
		return every(rows, func(row *contentRow) bool { return row.affirms(condition) })
	}
	node := w.node.Child(form)
	switch {
	case form == wastewater && allAffirm(enclosedWords):
		writeFact(node.Child("enclosed"), yes, rows[0].textWith(enclosedWords))
	case form == waste && allAffirm(certifiedWords):
		writeFact(node.Child("certified"), yes, rows[0].textWith(certifiedWords))
	case form == waste:
		writeProofs(node.Child("rows").Children, rows)
	case form == products && allAffirm(sealedWords):
		writeFact(node.Child("emits"), no, rows[0].textWith(sealedWords))
	}
}

// writeProofs gives each shipment the answer in its own cell, under a header that asks for proof of disposal.
func writeProofs(nodes []*document.Node, shipments []*contentRow) {
	for i, shipment := range shipments {
		answer := shipment.Cell.Under(certifiedWords)
		if answer == nil || pendingWords.In(answer.Normal) {
			continue
		}
		hasProof := !negations.In(answer.Normal)
		writeFact(nodes[i].Child("certified"), hasProof, answer)
	}
}

// The answers to a fact.
const (
	yes = true
	no  = false
)

// writeFact fills in a fact, at the text that states it. The text may be nil.
func writeFact(field *document.Node, answer bool, source *tables.Text) {
	field.SetBool(answer)
	if source != nil {
		field.At = source.At
	}
}
