package meaning

import (
	"cmp"
	"maps"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// candidates lists the formulas in the order of trial: what a layout says, or what the quantity followed last.
func (r *reader) candidates(f *tables.Figure) []*formula {
	if f.Table().TakenFor == totals {
		return nil
	}
	for _, told := range formulas {
		if told.name == f.Table().TakenFor {
			return []*formula{told}
		}
	}
	ordered := slices.Clone(formulas)
	kind := typeOf(f)
	rank := func(candidate *formula) int {
		switch {
		case candidate == r.preferred[seriesName(f)+kind]:
			return 0
		case candidate.isFor(kind):
			return 1
		}
		return 2
	}
	slices.SortStableFunc(ordered, func(a, b *formula) int { return cmp.Compare(rank(a), rank(b)) })
	return ordered
}

func seriesName(f *tables.Figure) string {
	return f.Sheet().Name + "|" + f.Name + "|" + words.Join(tables.Normals(f.Line.Sections)...)
}

// applyFormulas tries the guideline's formulas on the typed results that the search left unexplained.
func (r *reader) applyFormulas() {
	for _, mayAccuse := range []bool{false, true} {
		for _, f := range r.Figures {
			switch {
			case r.Exhausted() || f.IsQuoted:
			case r.isTypedResult(f):
				r.applyFormula(f, mayAccuse)
			case r.repeatsTypedStep(f), r.isFarFetched(f):
				r.reconsider(f, mayAccuse)
			}
		}
		r.Conform()
		r.Settle()
	}
}

// repeatsTypedStep is true of a release that seems a mere copy or sum of typed losses, as its share is 100%.
func (r *reader) repeatsTypedStep(f *tables.Figure) bool {
	rule := r.Rule(f)
	if rule == nil || f.Live || !rule.IsSum() || isSumOfRecords(f) {
		return false
	}
	isTypedStep := func(cell *tables.Figure) bool {
		return r.Rule(cell) == nil && cell.Table() == f.Table() && (isStep(cell) || lossWords.In(cell.Name))
	}
	isNamed := releaseWords.In(f.Name) && !isNoRelease(f) && !lossWords.In(f.Name)
	return isNamed && isMass(f) && slices.ContainsFunc(r.Upstream(rule.Expr), isTypedStep)
}

// reconsider tries the guideline's formulas in place of a cell's rule, which stays if none applies.
func (r *reader) reconsider(f *tables.Figure, mayAccuse bool) {
	old := r.Rule(f)
	r.Unset(f)
	r.applyFormula(f, mayAccuse)
	if r.Rule(f) == nil {
		r.Set(f, old.Expr, old.Origin)
	}
}

// lossWords name the parts of a tank's loss, which are added up before its share and its control apply.
var lossWords = words.Of("靜置損失|工作損失|standing loss|working loss")

// isTypedResult is true of a mass without a rule that is named as a release or ends a record, and is no input or sum.
func (r *reader) isTypedResult(f *tables.Figure) bool {
	if r.Rule(f) != nil || !isMass(f) {
		return false
	}
	mates := f.Mates()
	endsRecord := !f.Table().Across && len(mates) > 2 && mates[len(mates)-1] == f
	isNamed := releaseWords.In(f.Name) || ((endsRecord || airWords.In(f.Name)) && f.Unit.IsMass())
	isInput := slices.ContainsFunc(r.Users(f), r.IsProduct) || notReleases.In(f.Name)
	if !isNamed || isInput || lossWords.In(f.Name) {
		return false
	}
	return !isSumOfRecords(f) && !r.isAmongCopies(f)
}

func (r *reader) applyFormula(f *tables.Figure, mayAccuse bool) {
	scope := r.scopeOf(f)
	for _, candidate := range r.candidates(f) {
		u := r.bind(candidate, f, scope)
		if u == nil || !r.hasOwnInput(u) {
			continue
		}
		w := r.work(u)
		if w.rules == nil {
			continue
		}
		isUsual := candidate == r.preferred[seriesName(f)+typeOf(f)]
		switch {
		case r.Holds(f, w.rules[f]) && (f.Approx != 0 || isUsual):
			r.adopt(u, w, arithmetic.Found)
			return
		case mayAccuse && isUsual:
			r.adopt(u, w, arithmetic.Shared)
			return
		case mayAccuse && !f.IsTotal() && (w.isSlip || u.isCalledFor()):
			r.adopt(u, w, arithmetic.Named)
			return
		}
	}
}

// isCalledFor reports whether the words around a result call for a formula, and the workbook gives all its inputs.
func (u *use) isCalledFor() bool { return u.isFor(typeOf(u.result)) && !u.isMolarMassAssumed }

// hasOwnInput reports whether a use reads a cell of the result's own table that no other result has taken.
func (r *reader) hasOwnInput(u *use) bool {
	isUnexplained := u.result.Approx != 0 && r.Rule(u.result) == nil
	for _, step := range u.steps {
		// The inputs may have a table of their own, above that of the steps and the result.
		if step.Table() == u.result.Table() && len(u.steps) > 1 {
			return true
		}
	}
	mayShareInputs := len(u.steps) > 0 || (isUnexplained && len(u.inputs) > 2)
	for key := range u.inputs {
		cell := u.cell(key)
		isInTable := cell != nil && cell.Table() == u.result.Table()
		if isInTable && (r.isSilent(cell) || mayShareInputs) {
			return true
		}
	}
	return false
}

// adopt gives a use's cells the guideline's rules, where they have none.
func (r *reader) adopt(u *use, w worked, origin arithmetic.Origin) {
	byID := func(a, b *tables.Figure) int { return a.ID - b.ID }
	for _, cell := range slices.SortedFunc(maps.Keys(w.rules), byID) {
		own := origin
		switch {
		case r.Rule(cell) != nil:
			continue
		case r.Holds(cell, w.rules[cell]):
			own = arithmetic.Found
		case origin == arithmetic.Found && r.preferred[seriesName(u.result)+typeOf(u.result)] != u.formula:
			own = arithmetic.Named
		case origin == arithmetic.Found:
			own = arithmetic.Shared
		}
		r.Set(cell, w.rules[cell], own)
	}
	if origin == arithmetic.Found {
		r.preferred[seriesName(u.result)+typeOf(u.result)] = u.formula
	}
}

// formulaOf finds the guideline's formula that gives what a release's own rule does or, failing that, the one of
// which that rule is a known slip. It returns nil if there is none.
func (r *reader) formulaOf(f *tables.Figure) *use {
	scope := r.scopeOf(f)
	var slipped, unfinished, differing *use
	var lacking *arithmetic.Expr
	for _, candidate := range r.candidates(f) {
		u := r.bind(candidate, f, scope)
		if u == nil {
			continue
		}
		w := r.work(u)
		if w.rules == nil || !r.readsAll(w, f) {
			continue
		}
		if r.givesTheSame(w) {
			// A factor times an activity is a formula too, but not where a share stands unread beside them.
			if unfinished != nil && candidate.name == "foreign-factor" {
				break
			}
			r.adopt(u, w, arithmetic.Found)
			return u
		}
		if slipped == nil && w.isSlip && r.isWellNamed(u) {
			slipped = u
		}
		if differing == nil && r.isWellNamed(u) && r.differsWidely(u, w) {
			differing = u
		}
		if lacking == nil && r.isWellNamed(u) && r.leavesOutInput(u) {
			lacking = w.rules[f]
			unfinished = u
		}
	}
	if u := r.asMassBalance(f); u != nil {
		return u
	}
	if slipped != nil {
		return slipped
	}
	if unfinished == nil {
		return r.holdToGuideline(differing)
	}
	if isSet := r.Set(f, lacking, arithmetic.Named); !isSet {
		return nil
	}
	return unfinished
}

// leavesOutInput reports whether an efficiency, a share or an outlet stands unread in a result's own record.
func (r *reader) leavesOutInput(u *use) bool {
	optional := []string{"capture_pct", "control_pct", "share_pct", "outlet_mg_l"}
	return slices.ContainsFunc(optional, func(key string) bool {
		cell := u.cell(key)
		isMate := cell != nil && slices.Contains(u.result.Mates(), cell)
		isOwn := isMate && slices.Equal(cell.Line.Sections, u.result.Line.Sections)
		return isOwn && len(r.Users(cell)) == 0 && u.isFor(typeOf(u.result))
	})
}

// constants are numbers of the guideline's formulas that filers may give a cell of their own.
var constants = []float64{22.4, 1, 0, 60, 0.454, 14.7, 0.0821}

// readsAll reports whether the guideline's rules read each raw input that the result's own rule does.
func (r *reader) readsAll(w worked, f *tables.Figure) bool {
	read := map[*tables.Figure]bool{}
	for cell, rule := range w.rules {
		read[cell] = true
		for _, operand := range r.Upstream(rule) {
			read[operand] = true
		}
	}
	return !slices.ContainsFunc(r.Upstream(r.Rule(f).Expr), func(cell *tables.Figure) bool {
		return r.Rule(cell) == nil && !read[cell] && !slices.Contains(constants, cell.Approx)
	})
}

// givesTheSame compares the two ways to the result, and to each step that has a rule, from true operands.
func (r *reader) givesTheSame(w worked) bool {
	for cell, rule := range w.rules {
		own := r.Rule(cell)
		if own == nil || isClose(r.TrueOf(own.Expr), r.TrueOf(rule)) {
			continue
		}
		if !r.Holds(cell, own.Expr) || !r.Holds(cell, rule) {
			return false
		}
	}
	return true
}

func isClose(a, b float64) bool {
	const tolerance = 0.001
	return a == b || (a/b > 1-tolerance && a/b < 1+tolerance)
}

// unitInName are the fields whose names tell their units, or that are the same number in any that filers use.
var unitInName = []string{"molar_mass", "hours", "days", "count"}

// isWellNamed reports whether every unit of a use is stated, so that its formula may overrule the filer's arithmetic.
func (r *reader) isWellNamed(u *use) bool {
	for key := range u.inputs {
		cell, wanted := u.cell(key), u.field(key)
		needsUnit := len(wanted.units) > 0 && !wanted.isPercent && !slices.Contains(unitInName, key)
		if cell != nil && !cell.Unit.Known() && needsUnit {
			return false
		}
	}
	isFactor := (u.inputs["factor"] != nil && u.name != "flare") || u.name == "test-factor"
	return u.result.Unit.Known() && (!isFactor || u.hasLikeUnits())
}

// hasLikeUnits reports whether a factor is in kilograms for each unit of the activity.
func (u *use) hasLikeUnits() bool {
	activity := u.cell("activity")
	if test := u.cell("test_activity"); test != nil {
		return test.Unit.Top == activity.Unit.Top
	}
	factor := u.cell("factor")
	return factor.Unit.Top == "kg" && factor.Unit.Per == activity.Unit.Top
}

// isAmongCopies is true of a line of a summary whose neighbours are carried over from other tables.
func (r *reader) isAmongCopies(f *tables.Figure) bool {
	copies := 0
	for _, other := range f.Column.Figures {
		if rule := r.Rule(other); rule != nil && rule.Copied() != nil && rule.Copied().Table() != f.Table() {
			copies++
		}
	}
	return f.Table().IsList() && 3*copies >= len(f.Column.Figures)
}
