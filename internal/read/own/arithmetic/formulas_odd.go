package arithmetic

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// mendOddFormulas finds a formula that lacks an operand, or has another constant, where its neighbours all agree.
func (g *Graph) mendOddFormulas() {
	for _, f := range g.Figures {
		if g.Rule(f) == nil || g.Exhausted() || g.isLikeNeighbour(f) {
			continue
		}
		if usual := g.usualFormula(f); usual != nil && !g.Holds(f, usual) {
			g.Set(f, usual, Shared)
		}
	}
}

// usualFormula is the neighbours' formula that a cell's own is a defective copy of, or nil.
func (g *Graph) usualFormula(f *tables.Figure) (usual *Expr) {
	for _, o := range g.candidates(f) {
		// The same quantity of other records is a better witness than another quantity of this one.
		if usual != nil && !o.isOfSeries {
			break
		}
		if isSame(o.Expr, g.Rule(f).Expr) {
			return nil
		}
		if usual != nil {
			continue
		}
		isWitnessed := o.agreeing > 0 || g.leavesOperandUnread(f, o)
		if isWitnessed && g.isDefective(f, o) {
			usual = withOwnConstants(g.Rule(f).Expr, o.Expr)
		}
	}
	return usual
}

// withOwnConstants changes only the cell of a formula that reads a wrong one, as its constants may be its own.
func withOwnConstants(own, usual *Expr) *Expr {
	missing := cellsNotIn(usual.Operands(), own.Operands())
	extra := cellsNotIn(own.Operands(), usual.Operands())
	if len(missing) == 1 && len(extra) == 1 && missing[0].Name == extra[0].Name {
		return own.Swap(extra[0], missing[0])
	}
	return usual
}

// isLikeNeighbour is true of a formula that the next record has too, and of one that has no record to differ from.
func (g *Graph) isLikeNeighbour(f *tables.Figure) bool {
	near := around(f.Series(), f, 1)
	if len(near) == 1 && !f.IsTotal() {
		return true
	}
	return slices.ContainsFunc(near, func(other *tables.Figure) bool {
		return other != f && other.Live && isSame(g.copyOf(other, f), g.Rule(f).Expr)
	})
}

// isDefective reports whether a cell's formula is the usual one with a part lost or taken from another record.
func (g *Graph) isDefective(f *tables.Figure, usual candidate) bool {
	isLike := g.hasModelsSignature(f, usual) || usual.IsSum() || g.lacksOneFactor(f, usual)
	if !isLike || isOtherRun(f, usual) {
		return false
	}
	missing := cellsNotIn(usual.Operands(), g.Rule(f).Operands())
	extra := cellsNotIn(g.Rule(f).Operands(), usual.Operands())
	switch {
	case len(missing) == 0 && len(extra) == 0:
		return g.hasWrongConstant(f, usual)
	case len(missing) > 1 && len(extra) == 0:
		return !usual.IsSum() && usual.isOfSeries && slices.ContainsFunc(missing, func(operand *tables.Figure) bool {
			return sharesLineOrColumn(operand, f) && len(g.Users(operand)) == 0 && operand.Approx != 0
		})
	case len(missing) == 1 && len(extra) <= 1:
		return g.isLostByMistake(f, usual, missing[0], extra)
	}
	return false
}

func cellsNotIn(cells, others []*tables.Figure) []*tables.Figure {
	return slices.DeleteFunc(slices.Clone(cells), func(f *tables.Figure) bool { return slices.Contains(others, f) })
}

// hasWrongConstant judges a formula that reads the usual cells: it is out by a power of ten, or is the only one out.
func (g *Graph) hasWrongConstant(f *tables.Figure, usual candidate) bool {
	if g.isNegativeOf(f, usual.Expr) && !isAboutTheSame(f, usual.model) {
		return false
	}
	if isUpsideDown(g.Rule(f).Expr, usual.Expr) {
		return true
	}
	if _, isScaled := PowerOfTen(usual.Approx() / f.Approx); isScaled {
		// Where the units bear the cell out, it is the neighbour that is wrong.
		excess, isKnown := excessPower(f, g.Rule(f).Expr)
		return !isKnown || excess != 0
	}
	return g.isOnlyOneOut(f, usual) && len(g.Rule(f).Factors()) <= len(usual.Factors())
}

// isUpsideDown is true of × 12 ÷ 44 in the place of × 44 ÷ 12.
func isUpsideDown(own, usual *Expr) bool {
	constantOf := func(e *Expr) float64 {
		hasCell := func(factor Part) bool { return len(factor.Operands()) > 0 }
		return Product(slices.DeleteFunc(e.Factors(), hasCell)).Approx()
	}
	power, isScale := PowerOfTen(constantOf(own) * constantOf(usual))
	return isScale && power == 0 && !isPowerOfTen(constantOf(usual))
}

// isNegativeOf is true of the usual formula with a minus sign, as the output of a carbon balance has.
func (g *Graph) isNegativeOf(f *tables.Figure, usual *Expr) bool {
	return f.Approx < 0 && g.Agrees(f, -usual.Approx())
}

// isLostByMistake judges a formula that lacks one of the usual operands, and has at most one stray in its place.
func (g *Graph) isLostByMistake(f *tables.Figure, usual candidate, missing *tables.Figure, extra []*tables.Figure) bool {
	switch {
	case IsAside(missing) || slices.ContainsFunc(g.Users(missing), IsAside):
		return false
	case g.isLoneException(f, usual, extra):
		return true
	case !sharesLineOrColumn(missing, f):
		return false
	case len(extra) == 0:
		return g.isUnusedNear(missing, f)
	}
	isNamesake := extra[0].Name == missing.Name
	isEarlierStep := g.Rule(missing) != nil && g.Rule(missing).Reads(extra[0])
	return (isNamesake || isEarlierStep) && g.isUnusedNear(missing, f)
}

// isOnlyOneOut reports whether all the other records have the usual formula, and their constants tell none apart.
func (g *Graph) isOnlyOneOut(f *tables.Figure, usual candidate) bool {
	hasOwnConstant := slices.ContainsFunc(g.Rule(f).Factors(), func(factor Part) bool {
		isUsual := func(other Part) bool { return other.Approx() == factor.Approx() }
		return len(factor.Operands()) == 0 && factor.Approx() != 1 && !slices.ContainsFunc(usual.Factors(), isUsual)
	})
	return usual.isOfSeries && !hasOwnConstant && g.allHaveFormulaOf(usual.model, peers(f, f.Series()))
}

func (g *Graph) allHaveFormulaOf(model *tables.Figure, cells []*tables.Figure) bool {
	return !slices.ContainsFunc(cells, func(f *tables.Figure) bool {
		usual := g.copyOf(model, f)
		if g.Rule(f) == nil || usual == nil {
			return true
		}
		return !isSame(usual, g.Rule(f).Expr) && !g.isNegativeOf(f, usual)
	})
}

// isLoneException is true where every other record has the usual formula, and nothing but its month tells this one
// from its neighbour, or it reads another quantity's parameter.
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

var periodName = pattern.Lazy(`[\d一二三四五六七八九十]|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*`)

// wordsBesidePeriod is the texts of a cell's record, without their numbers and months.
func wordsBesidePeriod(f *tables.Figure) string {
	return periodName().ReplaceAllString(strings.Join(tables.Normals(f.RecordTexts()), "|"), "")
}

// leavesOperandUnread is true where a single neighbour is witness enough: it reads a cell that nothing reads here.
func (g *Graph) leavesOperandUnread(f *tables.Figure, usual candidate) bool {
	isUnread := func(operand *tables.Figure) bool {
		return inRecordOf(f, operand) && operand.Approx != 0 && len(g.Users(operand)) == 0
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
		isUnread := inRecordOf(f, operand) && len(g.Users(operand)) == 0
		return isUnread && g.Agrees(f, usual.Approx()/operand.Approx)
	})
}
