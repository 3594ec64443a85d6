package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	balanceFormula = &formula{name: massBalance, kind: "process"}
	outputWords    = words.Meanings{
		{Name: "waste_solvent", Words: words.Of("廢溶劑|廢液|os2|spent solvent|waste solvent")},
		{Name: "solid_waste", Words: words.Of("廢棄物|污泥|油泥|渣|os1|sludge|solid")},
		{Name: "recovered", Words: words.Of("回收|recover")},
		{Name: "product", Words: words.Of("產品|成品|op$|product")},
	}
)

// asMassBalance reads a release as an input less its other outputs, times what control lets through. It may be nil.
func (r *reader) asMassBalance(f *tables.Figure) *use {
	u := newUse(balanceFormula, f, nil)
	residual := r.bindResidual(u)
	if !residual.IsAdditive() || residual.IsSum() || powerOf(f) != 0 {
		return nil
	}
	for _, key := range control {
		for _, cell := range r.Rule(f).Operands() {
			if e := fields[key].value(cell, key); e != nil {
				u.inputs[key] = e
			}
		}
	}
	u.completeControl()
	r.bindTerms(u, residual.Terms())
	w := r.work(u)
	if u.inputs["input_kg"] == nil || w.rules == nil || !r.givesTheSame(w) {
		return nil
	}
	return u
}

// bindResidual returns what a balance leaves before control. Where that has a cell, it becomes a step of the use.
func (r *reader) bindResidual(u *use) *arithmetic.Expr {
	residual := r.Rule(u.result).Expr
	if !r.IsProduct(u.result) {
		return residual
	}
	for _, factor := range residual.Factors() {
		switch cell := factor.Figure; {
		case cell != nil && isMass(cell) && r.Rule(cell) != nil:
			residual = r.Rule(cell).Expr
			u.steps["residual_kg"] = cell
		case cell == nil && factor.IsAdditive() && len(factor.Operands()) > 1:
			residual = factor.Expr
		}
	}
	return residual
}

// bindTerms gives each output that is a mass times a content its own fields, and adds the others together.
func (r *reader) bindTerms(u *use, terms []arithmetic.Part) {
	var added, water, others []*arithmetic.Expr
	for _, term := range terms {
		// What is reused stands on both sides.
		isOpposite := func(other arithmetic.Part) bool {
			return other.Figure == term.Figure && other.Inverse != term.Inverse
		}
		if slices.ContainsFunc(terms, isOpposite) {
			continue
		}
		cell := term.Figure
		mass, share := r.massAndShare(cell)
		output := outputWords.First(cell.Name)
		amount := arithmetic.Ref(cell).Shift(powerOf(cell))
		isOnlyInput := !term.Inverse && count(terms, false) == 1
		switch {
		case isOnlyInput && mass != nil:
			u.inputs["input_kg"] = mass
			u.inputs["input_pct"] = share
		case !term.Inverse:
			added = append(added, amount)
		case mass != nil && output != "" && u.inputs[output+"_kg"] == nil:
			u.inputs[output+"_kg"] = mass
			u.inputs[output+"_pct"] = share
		case mediumOf(cell.Name) == "wastewater_kg":
			water = append(water, amount)
		default:
			others = append(others, amount)
		}
	}
	if added != nil {
		u.inputs["input_kg"] = arithmetic.Sum(added...)
		u.inputs["input_pct"] = n("100")
	}
	if water != nil {
		u.inputs["other_wastewater_kg"] = arithmetic.Sum(water...)
	}
	if others != nil {
		u.inputs["other_fugitive_kg"] = arithmetic.Sum(others...)
	}
}

func count(terms []arithmetic.Part, inverse bool) (found int) {
	for _, term := range terms {
		if term.Inverse == inverse {
			found++
		}
	}
	return found
}

// massAndShare splits a cell that is kilograms times a percentage, or returns nil.
func (r *reader) massAndShare(f *tables.Figure) (mass, share *arithmetic.Expr) {
	if !r.IsProduct(f) || len(r.Rule(f).Operands()) != 2 || powerOf(f) != 0 {
		return nil, nil
	}
	operands := r.Rule(f).Operands()
	if operands[0].IsShare() {
		slices.Reverse(operands)
	}
	mass = arithmetic.Ref(operands[0])
	share = arithmetic.Fraction(operands[1])
	if !operands[1].IsShare() || operands[1].NonDetect {
		return nil, nil
	}
	if !isClose(mass.Times(share).Approx(), r.Rule(f).Bare().Approx()) {
		return nil, nil
	}
	return mass, share.Shift(2)
}

var reusedWords = words.Of("回用|再利用|再投入|循環|i2$|reuse|recycl")

// completeBalances gives a balance the one output that stands among its terms and is left out of it.
func (r *reader) completeBalances() {
	for _, f := range r.Figures {
		rule := r.Rule(f)
		if rule == nil || !isMass(f) || !rule.IsAdditive() {
			continue
		}
		// One difference may be anything, unless it is what is left for the air.
		outputs := count(rule.Terms(), true)
		isBalance := outputs > 1 || (outputs == 1 && airWords.In(f.Name) && r.parts[f] == "")
		if !isBalance || !r.Holds(f, rule.Expr) {
			continue
		}
		used := r.Upstream(rule.Expr)
		lacking := slices.DeleteFunc(fellowsOf(rule, f), func(mate *tables.Figure) bool {
			isBetween := mate.ID > rule.Operands()[0].ID && mate.ID < f.ID
			return !isBetween || slices.Contains(used, mate) || !r.isOutputBeside(mate, f, used)
		})
		if len(lacking) == 1 && !r.Holds(f, rule.Minus(arithmetic.Ref(lacking[0]))) {
			r.Set(f, rule.Minus(arithmetic.Ref(lacking[0])), arithmetic.Named)
		}
	}
}

// fellowsOf lists the cells among which a balance's terms stand: its own record, and the column of a table of flows.
func fellowsOf(rule *arithmetic.Rule, balance *tables.Figure) []*tables.Figure {
	fellows := slices.Clone(balance.Mates())
	first := rule.Operands()[0]
	isTakenFromColumn := func(term arithmetic.Part) bool { return term.Inverse && term.Figure.Column == first.Column }
	if !slices.ContainsFunc(rule.Terms(), isTakenFromColumn) {
		return fellows
	}
	for _, flow := range first.Column.Figures {
		if !slices.Contains(fellows, flow) && !flow.IsTotal() {
			fellows = append(fellows, flow)
		}
	}
	return fellows
}

// isOutputBeside is true of a mass that is worked out from amounts which a balance does not count in another way.
func (r *reader) isOutputBeside(output, balance *tables.Figure, used []*tables.Figure) bool {
	// A typed amount that no product reads is of the chemical itself, where the balance takes away others like it.
	isTyped := r.Rule(output) == nil && output.Approx != 0 && !r.feedsRelease(output) && r.takesAwayTyped(balance)
	if (!isTyped && !r.IsProduct(output)) || output.Unit != balance.Unit {
		return false
	}
	name := flowName(output)
	if reusedWords.In(name) || arithmetic.IsAside(output) {
		return false
	}
	isOutput := outputWords.First(name) != "" || mediumOf(name) == "wastewater_kg"
	isCounted := func(operand *tables.Figure) bool {
		isEqual := func(other *tables.Figure) bool { return other.Approx == operand.Approx }
		return !operand.IsShare() && slices.ContainsFunc(used, isEqual)
	}
	if isTyped {
		return isOutput && !isCounted(output)
	}
	return isOutput && !slices.ContainsFunc(r.Rule(output).Operands(), isCounted)
}

func (r *reader) takesAwayTyped(balance *tables.Figure) bool {
	return slices.ContainsFunc(r.Rule(balance).Terms(), func(term arithmetic.Part) bool {
		return term.Inverse && r.Rule(term.Figure) == nil
	})
}

// flowName is the words that say which flow of a balance a mass is: its header, or its label in a table of flows.
func flowName(f *tables.Figure) string {
	isNamedByHeader := outputWords.First(f.Name) != "" || mediumOf(f.Name) != ""
	if f.Table().Across || isNamedByHeader {
		return f.Name
	}
	return words.Join(f.Name, f.Label)
}

// findBalances explains what is left for the air once a sheet's other totals are taken from its input.
func (r *reader) findBalances() {
	for _, f := range r.Unexplained() {
		if !isMass(f) || f.Approx == 0 || isSumOfRecords(f) {
			continue
		}
		isLoneUncontrolled := len(f.Line.Figures) == 1 && (isUncontrolled(f) || mediumOf(f.Label) == air)
		if !releaseWords.In(f.Name) && mediumOf(f.Name) != air && !isLoneUncontrolled {
			continue
		}
		isFound := r.feedsRelease(f) && r.FindRemainder(f, r.massesBefore(f))
		if isFound || r.findTreatmentLoss(f) || r.findByFlows(f) {
			continue
		}
		// The air is the sum of its parts, sooner than all that went in less what was removed.
		terms := r.possibleTerms(f)
		kept := slices.DeleteFunc(slices.Clone(terms), isRemoval)
		if !r.FindBalance(f, kept) && len(kept) < len(terms) {
			r.FindBalance(f, terms)
		}
	}
	r.Settle()
}

// findTreatmentLoss explains what wastewater loses to the air as its load before treatment, less its load after.
// Its few digits would prove no other balance.
func (r *reader) findTreatmentLoss(f *tables.Figure) bool {
	if !treatmentWords.In(f.Name) {
		return false
	}
	for _, before := range r.Figures[:f.ID] {
		series := before.Series()
		next := slices.Index(series, before) + 1
		if !untreatedWords.In(before.Label) || !r.IsProduct(before) || next == len(series) {
			continue
		}
		if loss := arithmetic.Ref(before).Minus(arithmetic.Ref(series[next])); r.HoldsExactly(f, loss) {
			return r.Set(f, loss, arithmetic.Found)
		}
	}
	return false
}

var treatmentWords = words.Of("廢水|wastewater")

// possibleTerms lists the worked-out masses that a balance may be made of.
func (r *reader) possibleTerms(balance *tables.Figure) (terms []*tables.Figure) {
	for _, f := range r.Figures {
		rule := r.Rule(f)
		if rule == nil {
			continue
		}
		// Of its own table a balance takes its record. Of another, it takes totals, lone values and a few untotalled rows.
		isInReach := f.IsTotal() || len(f.Series()) == 1 || r.isAmongFewRows(f)
		if f.Table() == balance.Table() {
			isInReach = slices.Contains(balance.Mates(), f)
		}
		if !isInReach || !isMass(f) {
			continue
		}
		if rule.Copied() == nil && r.isOfProducts(f) {
			terms = append(terms, f)
		}
	}
	return terms
}

// A balance has no more inputs and outputs than this.
const mostFlows = 8

func (r *reader) isAmongFewRows(f *tables.Figure) bool {
	return len(f.Series()) <= mostFlows && len(r.Users(f)) == 0
}

func (r *reader) isOfProducts(f *tables.Figure) bool {
	return r.IsProduct(f) || slices.ContainsFunc(r.Rule(f).Operands(), r.IsProduct)
}

// massesBefore lists the masses above a cell on its sheet that no product reads, the nearest first.
func (r *reader) massesBefore(f *tables.Figure) (masses []*tables.Figure) {
	const most = 16
	for _, other := range slices.Backward(r.Figures[:f.ID]) {
		isAlike := other.Sheet() == f.Sheet() && other.Unit == f.Unit
		if isAlike && !r.feedsRelease(other) && len(masses) < most {
			masses = append(masses, other)
		}
	}
	return masses
}
