package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// mendOddFormulas finds a formula that lacks an operand, or has another constant, where its neighbours all agree.
//
//	=B5*C5*D5/1000
//	=B6*C6/1000       lacks D6
//	=B7*C7*D7/1000
func (g *Graph) mendOddFormulas() {
	for _, f := range g.Figures {
		if g.Relation(f) == nil || g.Exhausted() || g.isLikeNeighbour(f) {
			continue
		}
		if usual := g.usualFormula(f); usual != nil && !g.Holds(f, usual) {
			g.Set(f, usual, ByPeers)
		}
	}
}

// usualFormula is the neighbours' formula that a cell's own is a defective copy of, or nil.
func (g *Graph) usualFormula(f *tables.Figure) (usual *Expr) {
	own := g.Relation(f).Expr
	for _, c := range g.candidates(f) {
		// The same quantity of other records is a better witness than another quantity of this one.
		if usual != nil && !c.isOfSeries {
			break
		}
		// One peer that has the cell's own formula clears it, even after another has been chosen.
		if isSame(c.Expr, own) {
			return nil
		}
		if usual != nil {
			continue
		}

		isWitnessed := c.agreeing > 0 || g.leavesOperandUnread(f, c)
		if isWitnessed && g.isDefective(f, c) {
			usual = withOwnConstants(own, c.Expr)
		}
	}
	return usual
}

// withOwnConstants returns the usual formula. But where a cell's own formula only reads a wrong cell, it returns that
// one with the right cell, since its constants may be its own.
func withOwnConstants(own, usual *Expr) *Expr {
	d := differenceOf(own, usual)
	if d.isOneSwap() && d.missing[0].Name == d.extra[0].Name {
		return own.Swap(d.extra[0], d.missing[0])
	}
	return usual
}

// isLikeNeighbour is true of a formula that the next record has too, and of one that has no record to differ from.
func (g *Graph) isLikeNeighbour(f *tables.Figure) bool {
	near := adjacent(f)
	if len(near) == 1 && !f.IsTotal() {
		return true
	}
	return slices.ContainsFunc(near, func(other *tables.Figure) bool {
		return other != f && other.Live && isSame(g.copyOf(other, f), g.Relation(f).Expr)
	})
}

// isDefective reports whether a cell's formula is the usual one with a wrong constant, with operands missing, or with
// one in the place of another.
func (g *Graph) isDefective(f *tables.Figure, usual candidate) bool {
	isLike := g.hasModelsSignature(f, usual) || usual.IsSum() || g.lacksOneFactor(f, usual)
	if !isLike || isOtherRun(f, usual) {
		return false
	}

	d := differenceOf(g.Relation(f).Expr, usual.Expr)
	switch {
	case len(d.missing) == 0 && len(d.extra) == 0:
		return g.hasWrongConstant(f, usual)
	case len(d.missing) > 1 && len(d.extra) == 0:
		isLeftUnread := func(operand *tables.Figure) bool {
			return sharesLineOrColumn(operand, f) && !g.hasUsers(operand) && operand.Approx != 0
		}
		return !usual.IsSum() && usual.isOfSeries && slices.ContainsFunc(d.missing, isLeftUnread)
	case len(d.missing) == 1 && len(d.extra) <= 1:
		return g.isMissingByMistake(f, usual, d)
	}
	return false
}

// hasWrongConstant judges a formula that reads the usual cells: it is out by a power of ten, or is the only one out.
func (g *Graph) hasWrongConstant(f *tables.Figure, usual candidate) bool {
	if g.isNegativeOf(f, usual.Expr) && !isAboutTheSame(f, usual.model) {
		return false
	}
	if isUpsideDown(g.Relation(f).Expr, usual.Expr) {
		return true
	}
	if _, isScaled := PowerOfTen(usual.Approx() / f.Approx); isScaled {
		// Where the units bear the cell out, it is the neighbour that is wrong.
		excess, isKnown := excessPower(f, g.Relation(f).Expr)
		return !isKnown || excess != 0
	}
	return g.isOnlyOneOut(f, usual) && len(g.Relation(f).Factors()) <= len(usual.Factors())
}

// isUpsideDown is true of × 12 ÷ 44 in the place of × 44 ÷ 12.
func isUpsideDown(own, usual *Expr) bool {
	constantOf := func(e *Expr) float64 { return Product(filter(e.Factors(), Part.isConstant)).Approx() }
	power, isScale := PowerOfTen(constantOf(own) * constantOf(usual))
	return isScale && power == 0 && !isPowerOfTen(constantOf(usual))
}

// isNegativeOf is true of the usual formula with a minus sign, as the output of a carbon balance has.
func (g *Graph) isNegativeOf(f *tables.Figure, usual *Expr) bool {
	return f.Approx < 0 && g.Agrees(f, -usual.Approx())
}

// isMissingByMistake judges a formula that lacks one of the usual operands, and has at most one other in its place.
func (g *Graph) isMissingByMistake(f *tables.Figure, usual candidate, d difference) bool {
	missing := d.missing[0]
	switch {
	case IsAside(missing) || slices.ContainsFunc(g.Users(missing), IsAside):
		return false
	case g.isLoneException(f, usual, d.extra):
		return true
	case !sharesLineOrColumn(missing, f):
		return false
	case len(d.extra) == 0:
		return g.isUnusedNear(missing, f)
	}

	// What is read in its place is the same quantity of another record, or the step before it.
	isNamesake := d.extra[0].Name == missing.Name
	isEarlierStep := g.Relation(missing) != nil && g.Relation(missing).Reads(d.extra[0])
	return (isNamesake || isEarlierStep) && g.isUnusedNear(missing, f)
}

// isOnlyOneOut reports whether all the other records have the usual formula, and this one has no constant of its own.
func (g *Graph) isOnlyOneOut(f *tables.Figure, usual candidate) bool {
	isOwnConstant := func(factor Part) bool {
		isUsual := func(other Part) bool { return other.Approx() == factor.Approx() }
		return factor.isConstant() && factor.Approx() != 1 && !slices.ContainsFunc(usual.Factors(), isUsual)
	}
	if !usual.isOfSeries || slices.ContainsFunc(g.Relation(f).Factors(), isOwnConstant) {
		return false
	}
	return g.allHaveFormulaOf(usual.model, peers(f, f.Series()))
}

// allHaveFormulaOf reports whether each of some cells has a model's formula, or that with a minus sign.
func (g *Graph) allHaveFormulaOf(model *tables.Figure, cells []*tables.Figure) bool {
	return every(cells, func(f *tables.Figure) bool {
		usual := g.copyOf(model, f)
		if g.Relation(f) == nil || usual == nil {
			return false
		}
		return isSame(usual, g.Relation(f).Expr) || g.isNegativeOf(f, usual)
	})
}

// isLoneException is true where every other record has the usual formula, and there is no reason for this one to
// differ: only its month tells it from its neighbour, or the cell that it reads instead is another quantity's
// parameter.
func (g *Graph) isLoneException(f *tables.Figure, usual candidate, extra []*tables.Figure) bool {
	const fewestOthers = 3
	others := peers(f, f.Series())
	if !usual.isOfSeries || len(others) < fewestOthers || !g.allHaveFormulaOf(usual.model, others) {
		return false
	}
	if wordsBesidePeriod(f) == wordsBesidePeriod(others[0]) {
		return true
	}
	return len(extra) == 1 && g.servesOtherSeries(extra[0], f)
}

// leavesOperandUnread reports whether the usual formula reads a cell of this record that nothing reads so far. A single
// peer is then witness enough.
func (g *Graph) leavesOperandUnread(f *tables.Figure, usual candidate) bool {
	isUnread := func(operand *tables.Figure) bool {
		return inRecordOf(f, operand) && operand.Approx != 0 && !g.hasUsers(operand)
	}
	return usual.isOfSeries && !usual.IsAdditive() && slices.ContainsFunc(usual.Operands(), isUnread)
}

// servesOtherSeries reports whether several cells of another quantity in a cell's table read a parameter.
func (g *Graph) servesOtherSeries(parameter, f *tables.Figure) bool {
	readers := 0
	for _, user := range g.Users(parameter) {
		if user.Table() == f.Table() && user.Name != f.Name {
			readers++
		}
	}
	return readers >= enoughPeers
}

// lacksOneFactor is true of a formula that is the usual one without a cell of its own record, which nothing reads.
func (g *Graph) lacksOneFactor(f *tables.Figure, usual candidate) bool {
	return slices.ContainsFunc(usual.Operands(), func(operand *tables.Figure) bool {
		isUnread := inRecordOf(f, operand) && !g.hasUsers(operand)
		return isUnread && g.Agrees(f, usual.Approx()/operand.Approx)
	})
}
