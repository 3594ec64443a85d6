package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

// writer fills one balance of a filing.
type writer struct {
	*balance
	filing *filing.Filing
	node   *document.Node
}

// file makes a report of each part's balance of VOC, and adds the balances of its species.
func (r *reader) file(balances []*balance) {
	filings := map[part]*filing.Filing{}
	for _, b := range balances {
		rows := b.itemsOf(materials)
		w := &writer{balance: b, filing: filings[b.part]}
		isStraySpecies := b.species != "" && w.filing == nil
		if len(rows) == 0 || isStraySpecies {
			items := b.ledger.Select(func(item *arithmetic.Item) bool { return b.places[item] == b.place })
			r.Doubt(items[0].Host, filing.NotCounted)
			continue
		}
		if w.filing == nil {
			w.filing = r.NewFiling(b.part.String())
			w.filing.Sheets = []*tables.Sheet{rows[0].Host.Sheet()}
			w.node = w.filing.Root.Make("voc")
			filings[b.part] = w.filing
		} else {
			w.node = w.filing.Root.Make("species").Append()
			w.node.Child("name").SetText(b.species)
		}
		w.write()
	}
	for _, b := range balances {
		if f := filings[b.part]; f != nil && b.species == "" {
			b.identify(f)
		}
	}
}

// identify takes the quarter and the process from the words around the first material.
func (b *balance) identify(f *filing.Filing) {
	own := partOf(b.itemsOf(materials)[0].Host)
	if b.part.quarter > 0 {
		f.SetPeriod(filing.Period{Year: own.year, Quarter: own.quarter})
	}
	if own.process != "" {
		f.Root.Child("process").SetText(own.process)
	}
	f.Identify()
}

func (w *writer) write() {
	w.writeContents(materials, "usage_kg", "input_kg")
	w.writeRecovery()
	for _, s := range w.stacks {
		if w.places[s.out.Item] == w.place {
			w.writeStack(s)
		}
	}
	w.writeDeduction(inWater, wastewater, "wastewater_kg")
	w.writeDeduction(inWaste, waste, "waste_kg")
	w.writeDeduction(inProducts, products, "output_kg")
	m7 := w.node.Make(summary)
	for _, term := range terms {
		if form := w.node.Child(term.form); !form.Absent() {
			w.result(form.Child(term.key), w.totals[term.key])
			w.result(m7.Child(term.key), w.carried[term.key])
		}
	}
	w.result(m7.Child(fugitive), w.carried[fugitive])
	w.result(m7.Child(emission), w.carried[emission])
}

// result fills a derived field. A cell in tonnes keeps the filer's own places.
func (w *writer) result(node *document.Node, cell *tables.Figure) {
	if cell == nil || w.filing.IsResult(cell) {
		return
	}
	// A summary may show a deduction as negative, which only F and E can truly be.
	if cell.Approx < 0 && !isResultTerm(node.Key) {
		return
	}
	w.filing.Result(node, cell, powerOf(cell))
	if powerOf(cell) != 0 {
		filing.Unrounded(node)
	}
}

func (w *writer) rowsOf(roles ...string) []*content {
	return those(w.contents, func(c *content) bool {
		return w.places[c.Item] == w.place && slices.Contains(roles, c.role)
	})
}

// writeDeduction leaves out a form that the filer does not deduct, unless a stated fact or F itself accounts for that.
func (w *writer) writeDeduction(key, form, mass string) {
	if len(w.rowsOf(form)) == 0 {
		return
	}
	isDeducted := w.deducts(key, form)
	isOpenWater := form == wastewater && !isDeducted && w.isSaidUndeducted(key, form)
	f := w.carried[fugitive]
	isShownByF := f != nil && w.Rule(f) != nil && w.Holds(f, w.Rule(f).Expr)
	if !isDeducted && !isOpenWater && !isShownByF {
		return
	}
	w.writeContents(form, mass, "content_kg")
	w.writeCondition(form, isOpenWater)
}

// writeCondition states the fact that a deduction rests on, where the words around its rows state it for all of them.
func (w *writer) writeCondition(form string, isOpenWater bool) {
	rows := w.rowsOf(form)
	says := func(phrases words.Set) bool {
		return every(rows, func(c *content) bool { return c.affirms(phrases) })
	}
	node := w.node.Child(form)
	switch {
	case isOpenWater:
		state(node.Child("enclosed"), false, rows[0].textWith(undeducted[inWater]))
	case form == wastewater && says(enclosedWords):
		state(node.Child("enclosed"), true, rows[0].textWith(enclosedWords))
	case form == waste && says(certifiedWords):
		state(node.Child("certified"), true, rows[0].textWith(certifiedWords))
	case form == waste:
		writeProofs(node.Child("rows").Children, rows)
	case form == products && says(sealedWords):
		state(node.Child("emits"), false, rows[0].textWith(sealedWords))
	}
}

// writeProofs gives each shipment the answer in its own cell, under a header that asks for proof of disposal.
func writeProofs(nodes []*document.Node, shipments []*content) {
	for i, c := range shipments {
		if answer := c.Host.Under(certifiedWords); answer != nil && !pendingWords.In(answer.Normal) {
			state(nodes[i].Child("certified"), !negations.In(answer.Normal), answer)
		}
	}
}

// state fills in a fact, at the text that says it. The text may be nil.
func state(fact *document.Node, answer bool, said *tables.Text) {
	fact.SetBool(answer)
	if said != nil {
		fact.At = said.At
	}
}

func (w *writer) writeContents(form, mass, result string) {
	for _, c := range w.rowsOf(form) {
		row := w.node.Make(form).Make("rows").Append()
		w.result(row.Child(result), c.cell())
		w.filing.Given(row.Child(mass), c.mass)
		w.writeShare(row, c)
		w.writeFacts(row, c)
	}
}

var belowTop = text.Define("below-range",
	"The content is given as a range up to {0}%, but {1}% is used. Use the upper bound, or a tested value.",
	"含量範圍的上限為 {0}%，計算時卻用了 {1}%。請改用上限或檢測值。")

func (w *writer) writeShare(row *document.Node, c *content) {
	node := row.Child("content_pct")
	w.filing.Given(node, c.pct)
	if c.isConverted {
		filing.Unrounded(node)
	}
	if c.share.Least != nil && c.share.Most.Above(c.share.Number) {
		w.filing.Complain(document.BelowRange, node, c.share.At, belowTop.With(c.share.Most, c.share.Number))
	}
}

var fixedBedWords = words.Of("固定床|fixed-bed|fixed bed")

func (w *writer) writeStack(s *stack) {
	row := w.node.Make(stacks).Make("rows").Append()
	out := s.out
	w.result(row.Child("outlet_kg"), out.Host)
	w.filing.Input(row.Child("outlet_kg_hr"), out.rate, ratePower(out.rate))
	w.filing.Given(row.Child("activity"), out.activity)
	w.filing.Given(row.Child("test_activity"), out.test)
	if s.in != nil {
		w.result(row.Child("inlet_kg"), s.in.Host)
	}
	w.result(row.Child("removed_kg"), s.removed)
	w.writeInlet(row, s)
	if fixedBedWords.In(out.Host.Context()...) && s.in != nil {
		row.Child("control").SetText("fixed-bed")
	}
	w.writeStackFacts(row, s)
}

func (w *writer) writeInlet(row *document.Node, s *stack) {
	percent := func(f *tables.Figure) *arithmetic.Expr { return arithmetic.Fraction(f).Shift(2) }
	switch len(s.efficiencies) {
	case 1:
		row.Child("inlet_basis").SetText("announced-efficiency")
		w.filing.Given(row.Child("efficiency_pct"), percent(s.efficiencies[0]))
	case 2:
		row.Child("inlet_basis").SetText("bed-average")
		w.filing.Given(row.Child("efficiency_before_pct"), percent(s.efficiencies[0]))
		w.filing.Given(row.Child("efficiency_after_pct"), percent(s.efficiencies[1]))
	}
	switch {
	case s.inletRate != nil && !row.Child("inlet_basis").Absent():
		w.filing.Result(row.Child("inlet_kg_hr"), s.inletRate, ratePower(s.inletRate))
	case s.inletRate != nil:
		w.filing.Input(row.Child("inlet_kg_hr"), s.inletRate, ratePower(s.inletRate))
	case s.claimsNothing:
		// The form says that nothing is removed by an inlet that equals the outlet.
		w.filing.Input(row.Child("inlet_kg_hr"), s.out.rate, ratePower(s.out.rate))
	case row.Child("inlet_basis").Absent():
		row.Child("control").SetText("none")
	}
}
