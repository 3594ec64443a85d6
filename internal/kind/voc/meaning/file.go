package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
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

func (r *reader) file(balances []*balance) {
	filings := map[part]*filing.Filing{}
	for _, b := range balances {
		rows := b.itemsOf(materials)
		if len(rows) == 0 || b.species != "" && filings[b.part] == nil {
			r.Doubt(b.ledger.Select(func(item *arithmetic.Item) bool { return b.places[item] == b.place })[0].Host, filing.NotCounted)
			continue
		}
		w := &writer{balance: b, filing: filings[b.part]}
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
			own := r.partOf(b.itemsOf(materials)[0].Host)
			if b.part.quarter > 0 {
				f.SetPeriod(filing.Period{Year: own.year, Quarter: own.quarter})
			}
			if own.process != "" {
				f.Root.Child("process").SetText(own.process)
			}
			f.Identify()
		}
	}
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
	if cell == nil || cell.Approx < 0 && node.Key != fugitive && node.Key != emission || w.filing.IsResult(cell) {
		return
	}
	w.filing.Result(node, cell, powerOf(cell))
	if powerOf(cell) != 0 {
		filing.Unrounded(node)
	}
}

func (w *writer) rowsOf(roles ...string) []*content {
	return slices.DeleteFunc(slices.Clone(w.contents), func(c *content) bool { return w.places[c.Item] != w.place || !slices.Contains(roles, c.role) })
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

var (
	enclosedWords  = words.Of("完全密閉|密閉廢水|全程密閉|密閉管線|密閉式|全密閉|fully enclosed|closed pipe")
	certifiedWords = words.Of("妥善處理|妥處|處理證明|certificate|certified")
	negations      = words.Of("未取得|未檢具|無妥|無證明|尚未|待補|非完全|未完全|not yet|pending|no certificate|=否|=無|=n|=no")
	sealedWords    = words.Of("不會直接排放|不會排放|密封|sealed|not released")
)

// writeCondition states the fact that a deduction rests on, where the words around its rows state it for all of them.
func (w *writer) writeCondition(form string, isOpenWater bool) {
	says := func(phrases words.Set) bool {
		return !slices.ContainsFunc(w.rowsOf(form), func(c *content) bool {
			texts := slices.Concat(c.Host.Context(), c.mass.Operands()[0].Own(), tables.Normals(c.Host.Table().Notes))
			if answer := c.Host.Under(phrases); answer != nil {
				return negations.In(answer.Normal)
			}
			return !phrases.In(texts...) || slices.ContainsFunc(texts, func(t string) bool { return phrases.In(t) && negations.In(t) })
		})
	}
	node := w.node.Child(form)
	switch {
	case isOpenWater:
		node.Child("enclosed").SetBool(false)
	case form == wastewater && says(enclosedWords):
		node.Child("enclosed").SetBool(true)
	case form == waste && says(certifiedWords):
		node.Child("certified").SetBool(true)
	case form == products && says(sealedWords):
		node.Child("emits").SetBool(false)
	}
}

func (w *writer) writeContents(form, mass, result string) {
	for _, c := range w.rowsOf(form) {
		row := w.node.Make(form).Make("rows").Append()
		w.result(row.Child(result), c.Host)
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

// writeRecovery joins what is recovered, stored and sold of one content into a row.
func (w *writer) writeRecovery() {
	rows := w.rowsOf(recovered, stored, sold, kept, reused)
	for len(rows) > 0 {
		first := rows[0]
		byRole := map[string]*content{}
		rows = slices.DeleteFunc(rows, func(c *content) bool {
			role := vacantRole(c.role, byRole)
			isSame := role != "" && (c.share == first.share || c.share.Approx == first.share.Approx && w.isOnlyUser(c))
			if isSame {
				byRole[role] = c
			}
			return isSame
		})
		w.writeRecovered(first, byRole)
	}
}

func (w *writer) isOnlyUser(c *content) bool {
	return !slices.ContainsFunc(w.contents, func(other *content) bool { return other != c && other.share == c.share })
}

// vacantRole is a content's place in a row of recovery, or "" if that is taken. Stored and sold weigh the same.
func vacantRole(role string, taken map[string]*content) string {
	places := []string{role}
	if role == stored || role == sold || role == kept {
		places = []string{role, sold, stored}
	}
	for _, place := range places {
		if place != kept && taken[place] == nil {
			return place
		}
	}
	return ""
}

func (w *writer) writeRecovered(first *content, byRole map[string]*content) {
	row := w.node.Make(recovery).Make("rows").Append()
	var parts []*arithmetic.Expr
	for _, role := range []string{stored, sold, reused} {
		c := byRole[role]
		switch {
		case c != nil && role != reused:
			w.filing.Given(row.Child(role+"_kg"), c.mass)
			w.result(row.Child("content_"+role+"_kg"), c.Host)
		case role == sold && byRole[stored] == nil && byRole[recovered] != nil && byRole[reused] != nil:
			w.filing.Given(row.Child("sold_kg"), byRole[recovered].mass.Minus(byRole[reused].mass))
		case role != reused:
			row.Child(role + "_kg").SetNumber(exact.Int(0))
		}
		if c != nil {
			parts = append(parts, c.mass)
		}
	}
	if c := byRole[recovered]; c != nil {
		w.filing.Given(row.Child("recovered_kg"), c.mass)
		w.result(row.Child("content_recovered_kg"), c.Host)
	} else {
		w.filing.Given(row.Child("recovered_kg"), arithmetic.Sum(parts...))
	}
	w.writeReused(row, byRole)
	w.writeShare(row, first)
	w.writeFacts(row, first)
}

// writeReused finds the cell of what is recovered and neither stored nor sold.
func (w *writer) writeReused(row *document.Node, byRole map[string]*content) {
	whole := byRole[recovered]
	if whole == nil || byRole[reused] != nil {
		return
	}
	left := arithmetic.Ref(whole.Host)
	for _, c := range []*content{byRole[stored], byRole[sold]} {
		if c != nil {
			left = left.Minus(arithmetic.Ref(c.Host))
		}
	}
	for _, mate := range whole.Host.Mates() {
		isNamed := recoveryRoles.First(mate.Name) == reused && substanceWords.In(mate.Name) && isMass(mate) && mate.ID > whole.Host.ID
		isNamed = isNamed && distance(mate, whole.Host) <= farthestMate && !notReused.In(mate.Name)
		if isNamed && w.ledger.ItemAt(mate) == nil && !w.isTerm(mate) && w.propose(mate, left, true) {
			w.result(row.Child("content_reused_kg"), mate)
			return
		}
	}
}

var fixedBedWords = words.Of("固定床|fixed-bed|fixed bed")

func (w *writer) writeStack(s *stack) {
	row, out := w.node.Make(stacks).Make("rows").Append(), s.out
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

func ratePower(rate *tables.Figure) int {
	power, _ := words.MassPower(rate.Unit.Top)
	return power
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
	case row.Child("inlet_basis").Absent():
		row.Child("control").SetText("none")
	}
}
