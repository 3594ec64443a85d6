package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// keepToOwnRecords gives a typed amount its own record's activity and coefficients, where it was taken to be made
// from another's while its own go unused. If it does not bear them out, it was worked out from the wrong line.
func (r *reader) keepToOwnRecords() {
	for _, f := range r.Figures {
		if !r.isAmount[f] || f.Live || !r.IsProduct(f) || f.Table().IsList() {
			continue
		}
		rule := r.Rule(f)
		e := rule.Replace(func(operand *tables.Figure) *tables.Figure {
			if own := r.ownInPlaceOf(operand, f); own != nil {
				return own
			}
			return operand
		})
		switch {
		case slices.Equal(e.Operands(), rule.Operands()):
		case r.Holds(f, e):
			r.Set(f, e, arithmetic.Found)
		default:
			r.Set(f, e, r.originOf(f))
		}
	}
}

// ownInPlaceOf is the cell of a result's record that should stand for an operand from elsewhere, or nil.
func (r *reader) ownInPlaceOf(operand, f *tables.Figure) *tables.Figure {
	mates := f.Mates()
	if slices.Contains(mates, operand) {
		return nil
	}
	rule := r.Rule(f)
	isRead := func(cell *tables.Figure) bool {
		return rule.Reads(cell) || slices.ContainsFunc(r.Users(cell), r.isSoundProduct)
	}
	factors := len(slices.DeleteFunc(rule.Operands(), func(cell *tables.Figure) bool { return !isFactor(cell) }))
	return first(mates, func(own *tables.Figure) bool {
		if own.ID >= f.ID || own.Approx == 0 || rule.Reads(own) {
			return false
		}
		if operand.Table() == f.Table() {
			isCounterpart := slices.Contains(operand.Series(), own) && !operand.IsTotal()
			return isCounterpart && (!isRead(own) || !r.Holds(f, rule.Expr))
		}
		_, isRescaled := arithmetic.PowerOfTen(own.Approx / operand.Approx)
		isLikeFactor := factors == 1 && isFactor(own) && isFactor(operand) && own.Unit.Top == operand.Unit.Top
		return isLikeFactor && !isRescaled && !isRead(own) && gasIn(own.Name) == gasIn(operand.Name)
	})
}

func (r *reader) isSoundProduct(f *tables.Figure) bool {
	return r.IsProduct(f) && r.Holds(f, r.Rule(f).Expr)
}

// turnBackwardRules makes an amount from its activity, where the activity stands first and so was taken to be the
// amount over the factor.
func (r *reader) turnBackwardRules() {
	for _, f := range r.Figures {
		if f.Live || r.isAmount[f] || !r.IsProduct(f) || isCoefficient(f) {
			continue
		}
		rule := r.Rule(f)
		factors := rule.Factors()
		at := slices.IndexFunc(factors, func(factor arithmetic.Part) bool {
			cell := factor.Figure
			return cell != nil && !factor.Inverse && cell.ID > f.ID && r.isAmount[cell] && r.Rule(cell) == nil
		})
		dividesByCoefficient := slices.ContainsFunc(factors, func(factor arithmetic.Part) bool {
			return factor.Inverse && factor.Figure != nil && isCoefficient(factor.Figure)
		})
		if at < 0 || !dividesByCoefficient {
			continue
		}
		amount := factors[at].Figure
		for i := range factors {
			factors[i].Inverse = !factors[i].Inverse
		}
		factors[at] = arithmetic.Part{Expr: arithmetic.Ref(f)}
		r.Unset(f)
		r.Set(amount, arithmetic.Product(factors), rule.Origin)
	}
}
