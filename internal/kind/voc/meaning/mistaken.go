package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	// restWords name the part of a material that is no VOC.
	restWords     = words.Of("固形|固含|固體|固成|不揮發|非揮發|水分|水份|含水|solid|non-vol|nonvol|nv$|water content|moisture|% water|water %")
	volatileWords = words.Of("voc|揮發|溶劑|volatile|solvent")
)

func isOfRest(f *tables.Figure) bool { return restWords.In(f.Name) && !vocWord.In(f.Name) }

func isOfVOC(f *tables.Figure) bool { return volatileWords.In(f.Name) && !restWords.In(f.Name) }

// mendShares finds a mass of VOC that is made with the wrong side of its content: with the solids, or with all that
// is no VOC.
func (r *reader) mendShares() {
	for _, f := range r.Figures {
		c := r.contentAt(f)
		if c == nil || !isOfVOC(f) || len(c.pct.Operands()) != 1 {
			continue
		}
		if _, isConcentration := perHundred[c.share.Unit]; isConcentration {
			continue
		}
		fraction := shareOfWhole(c.share)
		rest := arithmetic.One.Minus(fraction)
		isMadeWith := func(share *arithmetic.Expr) bool { return r.Holds(f, inUnitOf(f, c.mass.Times(share))) }
		stated := slices.IndexFunc(f.Mates(), isStatedContent)
		switch {
		case isOfVOC(c.share) && isMadeWith(rest) && !isMadeWith(fraction):
			r.Set(f, inUnitOf(f, c.mass.Times(fraction)), arithmetic.Named)
		case !isOfRest(c.share) || !isMadeWith(fraction):
		case stated >= 0 && !f.Table().IsList():
			r.propose(f, inUnitOf(f, c.mass.Times(shareOfWhole(f.Mates()[stated]))), true)
		default:
			r.propose(f, inUnitOf(f, c.mass.Times(rest)), true)
		}
	}
}

// findRemainders reads VOC that is a mass less its solids as that mass times the share that is left.
func (r *reader) findRemainders() {
	for _, f := range r.Figures {
		rule := r.Rule(f)
		if rule == nil || !isOfVOC(f) || f.IsTotal() || len(rule.Operands()) != 2 || rule.IsSum() {
			continue
		}
		mass := rule.Operands()[0]
		solids := rule.Operands()[1]
		if !rule.IsAdditive() || !isOfRest(solids) || !r.IsProduct(solids) {
			continue
		}
		if share := sole(r.Rule(solids).Operands(), isContent); share != nil {
			left := arithmetic.One.Minus(shareOfWhole(share))
			r.propose(f, inUnitOf(f, inKilograms(mass).Times(left)), !r.Holds(f, rule.Expr))
		}
	}
}

func isStatedContent(f *tables.Figure) bool { return isContent(f) && isOfVOC(f) }

// shareOfWhole is a content as a fraction, whether it is written 35, 35% or 0.35.
func shareOfWhole(f *tables.Figure) *arithmetic.Expr {
	if !f.Unit.Known() && isFraction(f) {
		return arithmetic.Ref(f)
	}
	return arithmetic.Fraction(f)
}

func isDensity(f *tables.Figure) bool {
	return densityWords.In(f.Name) && !f.IsShare() && f.Approx != 0
}

func isLitres(f *tables.Figure) bool { return f.Unit.Is("L") }

// mendVolumes finds litres that are taken for kilograms though their density stands beside them, and a mass that is
// not the litres before it times that density.
func (r *reader) mendVolumes() {
	for _, f := range r.Figures {
		c := r.contentAt(f)
		if c == nil || c.mass.Copied() == nil || !c.share.IsShare() {
			continue
		}
		mass := c.mass.Copied()
		near := those(mass.Mates(), func(mate *tables.Figure) bool { return distance(mate, mass) <= farthestMate })
		density := sole(near, isDensity)
		if density == nil || density.Unit.Is("kg/m3") {
			continue
		}
		litres := sole(near, func(mate *tables.Figure) bool {
			return isLitres(mate) && mate.ID < mass.ID && len(r.Users(mate)) == 0
		})
		isTypedStep := mass.Unit.IsMass() && r.Rule(mass) == nil && len(r.Users(density)) == 0
		switch {
		case isLitres(mass):
			r.propose(f, inUnitOf(f, arithmetic.Ref(mass).Times(arithmetic.Ref(density), shareOfWhole(c.share))), true)
		case isTypedStep && litres != nil:
			r.propose(mass, inUnitOf(mass, arithmetic.Ref(litres).Times(arithmetic.Ref(density))), true)
		}
	}
}

// completeContents gives each amount of a row of recovery its VOC, where another amount of that row has its own.
//
//	回收量  儲存  售出   VOC%  VOC回收  VOC儲存  VOC售出
func (r *reader) completeContents() {
	for _, f := range r.Figures {
		model := r.contentAt(f)
		if model == nil || model.mass.Copied() == nil || !slices.Contains(f.Mates(), model.mass.Copied()) {
			continue
		}
		amount := model.mass.Copied()
		for _, other := range f.Mates() {
			isLikeAmount := other != amount && other.Unit == amount.Unit && other.Approx != 0
			if !isLikeAmount || slices.ContainsFunc(r.Users(other), r.IsProduct) {
				continue
			}
			if result := r.resultLike(f, amount, other); result != nil {
				r.propose(result, r.Rule(f).Swap(amount, other), true)
			}
		}
	}
}

// resultLike is the cell that stands to another amount as a result does to its own, and is named like it, or nil.
func (r *reader) resultLike(result, amount, other *tables.Figure) *tables.Figure {
	mates := result.Mates()
	at := slices.Index(mates, result) + slices.Index(mates, other) - slices.Index(mates, amount)
	role := recoveryRoles.First(other.Name)
	if at < 0 || at >= len(mates) || !isKept(role) {
		return nil
	}
	like := mates[at]
	isNamedAlike := recoveryRoles.First(like.Name) == role && substanceWords.In(like.Name) && like.Unit == result.Unit
	if !isNamedAlike || substanceWords.In(other.Name) || r.contentAt(like) != nil {
		return nil
	}
	return like
}

var surelyRemoved = words.Of("削減|去除量|銷毀|破壞量|oa3$|destroyed|removed|abated")

// mendRemovals finds a mass that is named as what a device removes, and is made from one end of its stack alone.
func (r *reader) mendRemovals() {
	for _, f := range r.Figures {
		whole := r.flowAt(f)
		if whole == nil || endOfMass(f) != removal || ends.Sole(whole.rate.Name) != inlet {
			continue
		}
		if out := r.otherEnd(whole); out != nil {
			removed := arithmetic.Ref(whole.rate).Minus(arithmetic.Ref(out.rate)).Shift(ratePower(whole.rate))
			r.propose(f, inUnitOf(f, removed.Times(out.activity).Over(out.test)), true)
		}
	}
}

// otherEnd is the one other flow in the record of a stack, if its rate is named as the other end. It may be nil.
func (r *reader) otherEnd(one *flow) (found *flow) {
	for _, mate := range one.Host.Mates() {
		other := r.flowAt(mate)
		if other == nil || mate == one.Host {
			continue
		}
		if found != nil {
			return nil
		}
		found = other
	}
	if found == nil || endOf(found) == "" || endOf(found) == endOf(one) {
		return nil
	}
	return found
}

// alignEnds holds the two ends of a stack to the same activities, where one has a number typed into its formula.
func (r *reader) alignEnds() {
	cellsOf := func(f *flow) int { return len(f.activity.Operands()) + len(f.test.Operands()) }
	for _, f := range r.Figures {
		one := r.flowAt(f)
		if one == nil {
			continue
		}
		other := r.otherEnd(one)
		if other != nil && cellsOf(one) < cellsOf(other) {
			e := arithmetic.Ref(one.rate).Times(other.activity).Over(other.test).Shift(ratePower(one.rate))
			r.propose(f, inUnitOf(f, e), true)
		}
	}
}
