package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file finds the efficiencies of control devices, and the inlet rates that are worked back from them.

var (
	meanWords = words.Of("平均|mean|average|avg")
	// formM3Words head the regulation's own form for stacks.
	formM3Words = words.Of("表m3$|表 m3$")
	// nominalWords name an efficiency that is only given for reference.
	nominalWords    = words.Of("設計|許可|規定|實測|參考|design|permit|nominal|measured")
	workedBackWords = words.Of("回推|推估|反推|推算|公告|換碳|back|implied|derived")
)

func isEfficiency(cell *tables.Figure) bool {
	mayBeShare := cell.IsShare() || !cell.Unit.Known()
	return mayBeShare && cell.Approx <= 100 && efficiencyWords.In(cell.Name)
}

// efficienciesBehind lists, in reading order, the efficiencies that a cell is made from and that are raw inputs.
func (r *reader) efficienciesBehind(cell *tables.Figure) []*tables.Figure {
	relation := r.Relation(cell)
	if relation == nil {
		return nil
	}
	found := lists.Filter(r.Upstream(relation.Expr), func(operand *tables.Figure) bool {
		return isEfficiency(operand) && r.Relation(operand) == nil
	})
	slices.SortFunc(found, func(a, b *tables.Figure) int { return a.ID - b.ID })
	return found
}

// explainEfficiencies finds the mean of two efficiencies, and the inlet that is worked back from one:
//
//	後端kg/hr  換碳前%  換碳後%  平均%  前端kg/hr
//	0.30       50       90       70     1.00
func (r *reader) explainEfficiencies() {
	for _, cell := range r.Figures {
		mayTakeRelation := r.Relation(cell) == nil || (isEmissionRate(cell) && len(r.efficienciesBehind(cell)) > 0)
		if !mayTakeRelation {
			continue
		}
		isMean := isEfficiency(cell) && meanWords.In(cell.Name)
		if !isMean && !isInletRate(cell) {
			continue
		}

		others := lists.Filter(nearSiblings(cell), func(sibling *tables.Figure) bool { return sibling != cell })
		efficiencies := lists.Filter(others, isEfficiency)
		switch {
		case isMean && len(efficiencies) == 2:
			r.holdTo(cell, mean(arithmetic.Ref(efficiencies[0]), arithmetic.Ref(efficiencies[1])))
		case !isMean && len(efficiencies) > 0:
			r.explainInletRate(cell, first(others, isEmissionRate), efficiencies)
		}
	}
}

func mean(a, b *arithmetic.Expr) *arithmetic.Expr { return a.Plus(b).Over(arithmetic.N("2")) }

// workBack gives an inlet as outlet ÷ (1 − efficiency).
func workBack(out *tables.Figure, efficiency *arithmetic.Expr) *arithmetic.Expr {
	return arithmetic.Ref(out).Over(arithmetic.One.Minus(efficiency))
}

// explainInletRate works an inlet rate back from the outlet rate, which may be nil, and the efficiencies beside it.
func (r *reader) explainInletRate(inletRate, outletRate *tables.Figure, efficiencies []*tables.Figure) {
	last := efficiencies[len(efficiencies)-1]
	// An efficiency that stands after the inlet is made from it, unless the words say otherwise.
	isMadeFromInlet := last.ID > inletRate.ID && !workedBackWords.In(inletRate.Name, last.Name)
	if outletRate == nil || isMadeFromInlet {
		return
	}

	efficiency := arithmetic.Fraction(last)
	if len(efficiencies) == 2 {
		efficiency = mean(arithmetic.Fraction(efficiencies[0]), efficiency)
	}
	relation := workBack(outletRate, efficiency)

	// The filer works it back already, but in another way.
	if own := r.Relation(inletRate); own != nil {
		if !r.Holds(inletRate, relation) && own.Reads(outletRate) {
			r.holdTo(inletRate, relation)
		}
		return
	}

	isNamed := workedBackWords.In(inletRate.Name, last.Name, efficiencies[0].Name)
	// Form M3 asks for an efficiency only where the inlet is worked back from it.
	isAskedByForm := formM3Words.In(inletRate.Headings()...) && !r.isUsed(last) && !nominalWords.In(last.Name)
	r.tryOrHold(inletRate, relation, isNamed || isAskedByForm)
}
