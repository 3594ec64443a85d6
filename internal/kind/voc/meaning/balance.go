package meaning

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// balance is the cells that state the terms of one balance.
type balance struct {
	*reader
	place
	// totals are in the terms' own forms, and carried in the summary. F and E are among the latter.
	totals, carried map[string]*tables.Figure
}

// term is what its items come to: those of the roles that it adds, less those of the roles that it takes away.
type term struct {
	key, form   string
	adds, takes []string
}

// terms ends with the three that F may leave undeducted.
var terms = []term{
	{input, materials, []string{materials}, nil},
	{reuse, recovery, []string{recovered}, []string{stored, sold, kept}},
	{notReusedSum, recovery, []string{stored, sold, kept}, nil},
	{emitted, stacks, []string{outlet}, nil},
	{abated, stacks, []string{inlet, removal}, nil},
	{inWater, wastewater, []string{wastewater}, nil},
	{inWaste, waste, []string{waste}, nil},
	{inProducts, products, []string{products}, nil},
}

func (r *reader) findBalances() (balances []*balance) {
	for _, p := range r.allPlaces() {
		b := &balance{r, p, map[string]*tables.Figure{}, map[string]*tables.Figure{}}
		b.mendParts()
		b.findTerms()
		b.suspectTerms()
		b.findResults()
		b.noteOtherInput()
		balances = append(balances, b)
	}
	return balances
}

func (b *balance) itemsOf(roles ...string) []*arithmetic.Item {
	return b.ledger.Select(func(item *arithmetic.Item) bool {
		return b.places[item] == b.place && slices.Contains(roles, item.Tag(byRole))
	})
}

// fromItems gives a term in kilograms from its items, or nil if it has none.
func (b *balance) fromItems(key string) *arithmetic.Expr {
	var added []*arithmetic.Expr
	for _, term := range terms {
		if term.key == key && key != abated {
			adds := b.itemsOf(term.adds...)
			takes := b.itemsOf(term.takes...)
			if key == notReusedSum && len(adds) == 0 && len(b.itemsOf(reused)) > 0 {
				adds, takes = b.itemsOf(recovered), b.itemsOf(reused)
			}
			if len(adds) == 0 {
				return nil
			}
			if len(takes) > 0 {
				return arithmetic.Add(adds, 0).Minus(arithmetic.Add(takes, 0))
			}
			return arithmetic.Add(adds, 0)
		}
	}
	for _, s := range b.stacks {
		switch {
		case b.places[s.out.Item] != b.place:
		case s.removed != nil:
			added = append(added, inKilograms(s.removed))
		case s.in != nil:
			added = append(added, inKilograms(s.in.Host).Minus(inKilograms(s.out.Host)))
		}
	}
	if added == nil {
		return nil
	}
	return arithmetic.Sum(added...)
}

func inKilograms(f *tables.Figure) *arithmetic.Expr { return arithmetic.Ref(f).Shift(powerOf(f)) }

// amount gives a term from the cell that states it last, or from its items.
func (b *balance) amount(key string) *arithmetic.Expr {
	for _, cell := range []*tables.Figure{b.carried[key], b.totals[key]} {
		if cell != nil {
			return inKilograms(cell)
		}
	}
	return b.fromItems(key)
}

// states reports whether a cell is made of the same items as an expression in kilograms, and in the same way.
func (b *balance) states(f *tables.Figure, e *arithmetic.Expr) bool {
	return b.hasForm(f, b.ledger.FormOf(e))
}

func (b *balance) hasForm(f *tables.Figure, wanted *arithmetic.Form) bool {
	own := b.ledger.Form(f)
	if own == nil || wanted == nil || len(own.Strays) > 0 {
		return false
	}
	scale := math.Pow10(powerOf(f))
	for _, counts := range []map[*arithmetic.Item]float64{own.Counts, wanted.Counts} {
		for item := range counts {
			if item.Expr().Approx() != 0 && math.Abs(own.Counts[item]*scale-wanted.Counts[item]) > 1e-6 {
				return false
			}
		}
	}
	return true
}

// findTerms takes the first cell that adds up a term's items in their own table, and the first in any other.
func (b *balance) findTerms() {
	for _, term := range terms {
		e := b.fromItems(term.key)
		if e == nil {
			continue
		}
		first := e.Operands()[0]
		wanted := b.ledger.FormOf(e)
		for _, f := range b.Figures {
			if b.ledger.ItemAt(f) != nil || b.ledger.Form(f) == nil {
				continue
			}
			isRow := b.ledger.ItemAt(f) != nil || !f.IsTotal() && slices.Contains(first.Mates(), f) && !f.Table().IsList() || slices.ContainsFunc(b.stacks, func(s *stack) bool { return s.removed == f })
			named := termOf(f)
			if isRow || powerOf(f) != 0 || !b.hasForm(f, wanted) || named == fugitive || named == emission && term.key != emitted {
				continue
			}
			if f.Table() == first.Table() && b.totals[term.key] == nil {
				b.totals[term.key] = f
			} else if b.carried[term.key] == nil || named == term.key && termOf(b.carried[term.key]) != term.key {
				b.carried[term.key] = f
			}
		}
	}
}

// isHere reports whether a cell's words put it in this balance.
func (b *balance) isHere(f *tables.Figure) bool {
	if form := b.ledger.Form(f); form != nil {
		for item := range form.Counts {
			if b.places[item] != b.place {
				return false
			}
		}
		return len(form.Counts) > 0
	}
	return speciesOf(f) == b.species && b.split(b.partOf(f)) == b.part
}

// isInSummary is true of a cell that stands with F, E or another term, and is no part of a row's own arithmetic.
func (b *balance) isInSummary(f *tables.Figure) bool {
	if b.ledger.ItemAt(f) != nil || slices.ContainsFunc(b.Users(f), b.IsProduct) && b.ledger.Form(f) == nil && termOf(f) != emission {
		return false
	}
	isRecord := slices.ContainsFunc(f.Mates(), func(mate *tables.Figure) bool { return b.ledger.ItemAt(mate) != nil })
	return !isRecord || f.Table().IsList() || f.Table().Across && (termOf(f) == emission || termOf(f) == fugitive)
}

// suspectTerms holds a line of the summary to the term that it names, where it is not that term.
func (b *balance) suspectTerms() {
	for _, f := range b.Figures {
		key := termOf(f)
		isTerm := slices.ContainsFunc(terms, func(t term) bool { return t.key == key })
		if !isTerm || f.Approx == 0 || b.carried[key] != nil || b.totals[key] == f || !b.isInSummary(f) || !b.isHere(f) || !b.standsWithResult(f) {
			continue
		}
		if b.isPart(f) {
			continue
		}
		e, rule := b.amount(key), b.Rule(f)
		isMiscopied := rule != nil && rule.Copied() != nil && e != nil && b.isCarriedTwice(f)
		switch {
		case rule != nil && !isMiscopied:
		case e == nil && len(b.Users(f)) > 0:
			b.Doubt(f, filing.NotExplained)
		case e != nil && b.propose(f, signedAs(f, e.Shift(-powerOf(f))), true) && f.Approx > 0:
			b.carried[key] = f
		}
	}
}

// signedAs allows for a summary that shows what it takes away as negative.
func signedAs(f *tables.Figure, e *arithmetic.Expr) *arithmetic.Expr {
	if f.Approx < 0 {
		return arithmetic.N("0").Minus(e)
	}
	return e
}

// isCarriedTwice is true of a line that copies what another line of its summary has already.
func (b *balance) isCarriedTwice(f *tables.Figure) bool {
	source := b.Source(f)
	for _, cell := range b.carried {
		if cell != f && cell.Table() == f.Table() && b.Source(cell) == source {
			return true
		}
	}
	return b.ledger.Form(f).IsSum() && termOf(f) != input && !b.isOfTerm(b.ledger.Form(f), termOf(f))
}

// isOfTerm reports whether a sum has an item that the term has too.
func (b *balance) isOfTerm(form *arithmetic.Form, key string) bool {
	for item, count := range b.ledger.FormOf(b.fromItems(key)).Counts {
		if count > 0 && form.Counts[item] > 0 && (key != abated || item.Tag(byRole) == removal) {
			return true
		}
	}
	return false
}

func (b *balance) standsWithResult(f *tables.Figure) bool {
	return slices.ContainsFunc(f.Table().Figures, func(other *tables.Figure) bool {
		term := termOf(other)
		return term == fugitive || term == emission
	})
}

var undeducted = map[string]words.Set{
	inWater:    words.Of("不予扣|不扣|未扣|非密閉|未密閉|未加蓋|開放|併入逸散|納入逸散|not deducted|not enclosed|open basin|no deduction|no credit"),
	inWaste:    words.Of("不予扣|未取得|無證明|無妥善|未檢具|not deducted|no certificate"),
	inProducts: words.Of("不予扣|不扣|未扣|併入逸散|納入逸散|not deducted|no deduction|no credit"),
}

// isSaidUndeducted reports whether the words around a term's rows or its line say that it is not deducted.
func (b *balance) isSaidUndeducted(key, role string) bool {
	var texts []string
	for _, item := range b.itemsOf(role) {
		texts = append(texts, item.Host.Context()...)
		for _, note := range item.Host.Table().Notes {
			if formWords.First(note.Normal) == "" {
				texts = append(texts, note.Normal)
			}
		}
	}
	if cell := b.carried[key]; cell != nil {
		texts = append(texts, cell.Own()...)
	}
	for _, sheet := range b.Sheets {
		for _, t := range sheet.Texts {
			if !t.InTable && undeducted[key].In(t.Normal) {
				texts = append(texts, clausesOn(role, t.Normal)...)
			}
		}
	}
	return undeducted[key].In(texts...)
}

// clausesOn lists the sentences of a note that speak of a form.
func clausesOn(form, note string) []string {
	sentences := strings.FieldsFunc(note, func(r rune) bool { return r == '。' || r == ';' })
	return slices.DeleteFunc(sentences, func(s string) bool {
		return !slices.Contains(slices.Concat(formSymbols.All(s), formWords.All(s)), form)
	})
}

// isListedToDeduct is true of waste, and of a form whose rows are said to meet the condition for deducting them.
func (b *balance) isListedToDeduct(key, form string) bool {
	condition := map[string]words.Set{inWater: enclosedWords, inProducts: sealedWords}[key]
	return !slices.ContainsFunc(b.itemsOf(form), func(item *arithmetic.Item) bool {
		texts := slices.Concat(item.Host.Context(), tables.Normals(item.Host.Table().Notes))
		return key != inWaste && !condition.In(texts...) || negations.In(texts...)
	})
}

// deductions lists the lawful ways to take away what leaves other than by air, the likeliest first.
func (b *balance) deductions(from *arithmetic.Expr) []*arithmetic.Expr {
	for _, key := range []string{abated, notReusedSum} {
		if e := b.amount(key); e != nil {
			from = from.Minus(e)
		}
	}
	ways := []*arithmetic.Expr{from}
	for _, term := range terms[len(terms)-3:] {
		e := b.amount(term.key)
		if e == nil {
			continue
		}
		taken := make([]*arithmetic.Expr, len(ways))
		for i, way := range ways {
			taken[i] = way.Minus(e)
		}
		switch {
		case b.isSaidUndeducted(term.key, term.form):
			ways = slices.Concat(ways, taken)
		case b.isListedToDeduct(term.key, term.form):
			ways = taken
		default:
			ways = slices.Concat(taken, ways)
		}
	}
	return ways
}

// findResults finds F and E by their labels or by what they are made of, and holds each to its formula.
func (b *balance) findResults() {
	if b.amount(input) == nil {
		return
	}
	toAir, stack := b.deductions(b.amount(input)), b.amount(emitted)
	escaped := toAir
	if stack != nil {
		escaped = b.deductions(b.amount(input).Minus(stack))
	}
	f, e := b.findResult(fugitive, escaped), b.findResult(emission, toAir)
	if f == e || stack == nil && e == nil && f != nil && termOf(f) != fugitive {
		f, e = nil, f
	}
	if stack == nil {
		stack = arithmetic.N("0")
	}
	b.carried[fugitive], b.carried[emission] = f, e
	isTakenFromE := f != nil && e != nil && !b.follows(f, escaped) && b.Holds(f, inKilograms(e).Minus(stack).Shift(-powerOf(f))) && f.ID > e.ID
	if isTakenFromE {
		b.settleResult(e, toAir)
		b.settleResult(f, []*arithmetic.Expr{inKilograms(e).Minus(stack)})
		return
	}
	if f != nil {
		b.settleResult(f, escaped)
		if !b.Downstream(cmp.Or(e, f))[f] {
			toAir = append([]*arithmetic.Expr{inKilograms(f).Plus(stack)}, toAir...)
		}
	}
	b.settleResult(e, toAir)
}

func (b *balance) follows(f *tables.Figure, ways []*arithmetic.Expr) bool {
	return slices.ContainsFunc(ways, func(way *arithmetic.Expr) bool { return b.Holds(f, way.Shift(-powerOf(f))) })
}

// findResult ranks the cells that could be F or E: named so, made so, in kilograms, and near the other terms.
func (b *balance) findResult(key string, ways []*arithmetic.Expr) (best *tables.Figure) {
	bestScore := 0
	for _, f := range b.Figures {
		named := termOf(f)
		isOtherTerm := named != key && named != "" && (named != input || b.isTerm(f))
		if !isMass(f) || isOtherTerm || !b.isInSummary(f) || !b.isHere(f) || b.isTerm(f) && named != key {
			continue
		}
		if b.isPart(f) {
			continue
		}
		isMade := slices.ContainsFunc(ways, func(way *arithmetic.Expr) bool { return b.states(f, way) })
		if named != key && !isMade || !isMade && b.isTerm(f) && len(b.itemsOf(outlet)) > 0 && !tables.IsTotalWord(f.Label) {
			continue
		}
		score := 1 + count(named == key)*4 + count(isMade)*2 + count(powerOf(f) == 0)*8 + count(b.standsWithTerms(f))*16
		// The cell where it is worked out comes before one that carries it over.
		if best != nil && b.Rule(f) != nil && b.Rule(f).Copied() == best && termOf(best) == key {
			continue
		}
		if score > bestScore || score == bestScore && b.Downstream(f)[best] {
			best, bestScore = f, score
		}
	}
	return best
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func (b *balance) isTerm(f *tables.Figure) bool {
	for _, term := range terms {
		if b.totals[term.key] == f || b.carried[term.key] == f {
			return true
		}
	}
	return false
}

// standsWithTerms is true of a cell in the summary itself or, where there is none, on the sheet of the materials.
func (b *balance) standsWithTerms(f *tables.Figure) bool {
	if cell := b.carried[input]; cell != nil {
		return cell.Sheet() == f.Sheet()
	}
	return b.itemsOf(materials)[0].Host.Sheet() == f.Sheet()
}

// settleResult keeps a rule that is a lawful way to the result. Any other gives way to the one that its label calls for.
func (b *balance) settleResult(f *tables.Figure, ways []*arithmetic.Expr) {
	if f == nil {
		return
	}
	b.Take(f.Table(), summary, nil)
	if slices.ContainsFunc(ways, func(way *arithmetic.Expr) bool { return b.states(f, way) }) && b.Holds(f, b.Rule(f).Expr) {
		return
	}
	for _, way := range ways {
		if b.propose(f, way.Shift(-powerOf(f)), false) {
			return
		}
	}
	if rule := b.Rule(f); rule != nil && b.Holds(f, rule.Expr) {
		form := b.ledger.Form(f)
		if form == nil || len(form.Strays) > 0 {
			b.Doubt(b.strayOf(f), filing.NotExplained)
			return
		}
	}
	if b.Rule(f) != nil && b.Holds(f, b.Rule(f).Expr) && b.blameTerm(f, ways) {
		return
	}
	if !slices.ContainsFunc(ways, func(way *arithmetic.Expr) bool { return b.Set(f, way.Shift(-powerOf(f)), arithmetic.Named) }) {
		b.Doubt(f, filing.NotExplained)
	}
}

func (b *balance) strayOf(f *tables.Figure) *tables.Figure {
	if form := b.ledger.Form(f); form != nil {
		return form.Strays[0]
	}
	return f
}

// deducts reports whether the filer's F or E takes a form's rows away. Without either, the words decide.
func (b *balance) deducts(key, role string) bool {
	result := cmp.Or(b.carried[fugitive], b.carried[emission])
	if result == nil || b.ledger.Form(result) == nil {
		return !b.isSaidUndeducted(key, role)
	}
	return slices.ContainsFunc(b.itemsOf(role), func(item *arithmetic.Item) bool { return b.ledger.Form(result).Counts[item] < 0 })
}

// isPart is true of one line's or one month's share of a term, which a cell beside it adds to the others.
func (b *balance) isPart(f *tables.Figure) bool {
	return slices.ContainsFunc(b.Users(f), func(user *tables.Figure) bool {
		rule := b.Rule(user)
		isWhole := rule.IsSum() && len(rule.Terms()) > 1 && user.Table() == f.Table() && termOf(user) == termOf(f)
		isOfTerm := func(term *tables.Figure) bool { return termOf(term) == termOf(f) }
		return isWhole && termOf(f) != "" && b.isHere(user) && !slices.ContainsFunc(rule.Operands(), not(isOfTerm))
	})
}

func not(passes func(*tables.Figure) bool) func(*tables.Figure) bool {
	return func(f *tables.Figure) bool { return !passes(f) }
}

// mendParts looks for the part that keeps a line of the summary from being the term that it names.
func (b *balance) mendParts() {
	for _, f := range b.Figures {
		rule := b.Rule(f)
		if rule == nil || !rule.IsSum() || len(rule.Terms()) < 2 || !b.isHere(f) || !b.standsWithResult(f) {
			continue
		}
		key := termOf(f)
		isTerm := slices.ContainsFunc(terms, func(t term) bool { return t.key == key })
		if isTerm && b.fromItems(key) != nil && !b.isPart(f) && b.isPart(rule.Operands()[0]) {
			b.ledger.MendTo(f, b.fromItems(key), b.summary())
		}
	}
}

// blameTerm looks for the one total on the way to a result that keeps it from being lawful. One that is named as
// its term comes first.
func (b *balance) blameTerm(result *tables.Figure, ways []*arithmetic.Expr) bool {
	isLawful := func() bool {
		return slices.ContainsFunc(ways, func(way *arithmetic.Expr) bool { return b.states(result, way) })
	}
	cells := slices.DeleteFunc(b.Upstream(b.Rule(result).Expr), func(f *tables.Figure) bool {
		return b.ledger.ItemAt(f) != nil || b.ledger.Form(f) == nil
	})
	slices.Reverse(cells)
	for _, isNamed := range []bool{true, false} {
		for _, f := range cells {
			for _, term := range terms {
				e := b.fromItems(term.key)
				if e == nil {
					continue
				}
				isItsTotal := !isNamed && f.IsTotal() && b.isOfTerm(b.ledger.Form(f), term.key)
				isCandidate := termOf(f) == term.key || isItsTotal
				if isCandidate && b.isPart(b.Rule(f).Operands()[0]) && b.ledger.MendTo(f, e, b.summary()) {
					return true
				}
				if isCandidate && b.Try(f, e.Shift(-powerOf(f)), isLawful) {
					b.rebind(f, term.key)
					return true
				}
			}
		}
	}
	return false
}

// rebind takes a cell for the term that it should state, in place of one that it happens to.
func (b *balance) rebind(f *tables.Figure, key string) {
	for _, cells := range []map[string]*tables.Figure{b.totals, b.carried} {
		maps.DeleteFunc(cells, func(other string, cell *tables.Figure) bool { return cell == f && other != key })
	}
	if b.carried[key] == nil && b.totals[key] != f {
		b.carried[key] = f
	}
}

// noteOtherInput looks for a line of the summary that is named as the input, and is a sum of something else.
func (b *balance) noteOtherInput() {
	e := b.fromItems(input)
	for _, f := range b.Figures {
		if e == nil || b.carried[input] != nil || termOf(f) != input || !b.ledger.Form(f).IsSum() {
			continue
		}
		if b.isInSummary(f) && b.isHere(f) && b.standsWithResult(f) && !b.isPart(f) && !b.states(f, e) {
			b.Unsure(f)
		}
	}
}
