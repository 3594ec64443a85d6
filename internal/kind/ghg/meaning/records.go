package meaning

import (
	"slices"
	"strings"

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

// turnBackwardRules makes an amount from its activity, where the activity was taken to be the amount over the factor.
func (r *reader) turnBackwardRules() {
	for _, f := range r.Figures {
		if f.Live || r.isAmount[f] || !r.IsProduct(f) || isCoefficient(f) {
			continue
		}
		rule := r.Rule(f)
		factors := rule.Factors()
		at := slices.IndexFunc(factors, func(factor arithmetic.Part) bool {
			cell := factor.Figure
			return cell != nil && !factor.Inverse && r.isAmount[cell] && r.Rule(cell) == nil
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

// mendRepeatedActivities finds the one of a fuel's three lines whose activity is not that of the other two:
//
//	truck | diesel | 12,137.9 | CO2
//	truck | diesel | 11,237.9 | CH4
//	truck | diesel | 11,237.9 | N2O
func (r *reader) mendRepeatedActivities() {
	for _, f := range r.Figures {
		if f.Table().Across || gasOfLine(f.Line) != "CO2" || !r.isActivity(f) || !r.feedsProduct(f) {
			continue
		}
		three := activitiesOfGases(f)
		for i, odd := range three {
			a := three[(i+1)%len(three)]
			b := three[(i+2)%len(three)]
			if a.Approx == b.Approx && odd.Approx != a.Approx && a.Approx != 0 && r.Rule(odd) == nil {
				r.Set(odd, arithmetic.Ref(a), arithmetic.Shared)
			}
		}
	}
}

// activitiesOfGases lists a cell and the two below it, if they are of one source's CO2, CH4 and N2O.
func activitiesOfGases(f *tables.Figure) (three []*tables.Figure) {
	for i, gas := range fuelGases {
		cell := f.Sheet().Figure(f.Line.Row+i, f.Column.Index)
		if cell == nil || gasOfLine(cell.Line) != gas || cell.Unit != f.Unit || sourceOf(cell) != sourceOf(f) {
			return nil
		}
		three = append(three, cell)
	}
	return three
}

// gasOfLine is the gas that a text of the line is, or "".
func gasOfLine(line *tables.Line) string {
	for _, t := range line.Texts {
		if gas := strings.ToUpper(t.Normal); slices.Contains(fuelGases, gas) {
			return gas
		}
	}
	return ""
}

// sourceOf joins the texts before a cell in its line, but for the gas.
func sourceOf(f *tables.Figure) (source string) {
	for _, t := range f.Line.Texts {
		if t.Column < f.Column.Index && !slices.Contains(fuelGases, strings.ToUpper(t.Normal)) {
			source += t.Normal + "|"
		}
	}
	return source
}

// isInBlockOf reports whether a cell is in a result's record or, in a list, above it under the same heading.
func isInBlockOf(f, cell *tables.Figure) bool {
	if !f.Table().IsList() {
		return slices.Contains(f.Mates(), cell)
	}
	return cell.Table() == f.Table() && cell.ID < f.ID && slices.Equal(cell.Line.Sections, f.Line.Sections)
}

// wordsOfBlock is a cell's own words and, in a list, the heading of its block.
func wordsOfBlock(f *tables.Figure) []string {
	if !f.Table().IsList() {
		return f.Own()
	}
	return append(f.Own(), f.Around()[0])
}

// passesOverOwn reports whether a rule leaves a factor or a rate of a result's own record to be read by nothing.
// The rule is then not the filer's, and what it gives is not the right value.
func (r *reader) passesOverOwn(f *tables.Figure, e *arithmetic.Expr) bool {
	gas := gasOf(f)
	return slices.ContainsFunc(f.Mates(), func(mate *tables.Figure) bool {
		isUnread := mate.ID < f.ID && len(r.Users(mate)) == 0 && !e.Reads(mate) && r.Rule(mate) == nil
		if !isUnread || mate.Approx == 0 || mate.Approx == 1 || !isInBlockOf(f, mate) {
			return false
		}
		return (isFactor(mate) || isCorrection(mate)) && isOfGasOrNone(mate, gas)
	})
}

// unmarkRecords takes a line for a record after all, where it is labelled "whole plant" but has an activity of its
// own, in another unit than the line above.
func (r *reader) unmarkRecords() {
	for _, f := range r.Unexplained() {
		if !f.Line.IsTotal || f.Table().Across || !f.Unit.Known() || !r.isActivity(f) {
			continue
		}
		above := f.Column.Figures[:slices.Index(f.Column.Figures, f)]
		hasUnit := func(other *tables.Figure) bool { return other.Unit == f.Unit || !other.Unit.Known() }
		if len(above) > 0 && !slices.ContainsFunc(above, hasUnit) {
			f.Line.IsTotal = false
		}
	}
}
