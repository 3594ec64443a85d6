package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// carryReleasedCO2 explains a typed amount as the CO2 that a table of activities gives, and that nothing else reads.
func (r *reader) carryReleasedCO2() {
	var used []*tables.Figure
	for _, f := range r.Figures {
		if f.Unit.IsMass() && r.isActivity(f) && f.Approx != 0 && !f.IsTotal() && gasIn(f.Label) == "CO2" {
			used = append(used, f)
		}
	}
	used = used[:min(len(used), mostOfColumn)]
	for _, f := range r.Unexplained() {
		if !r.isAmount[f] || f.Live || gasIn(f.Label) != "CO2" {
			continue
		}
		for _, activity := range used {
			e := r.inUnitOf(f, r.inTonnes(activity))
			if r.feedsProduct(activity) || !r.HoldsExactly(f, e) {
				continue
			}
			if rule := r.Rule(activity); rule != nil && rule.Origin == arithmetic.Found && r.Downstream(f)[activity] {
				r.Unset(activity)
			}
			r.Set(f, e, arithmetic.Found)
			break
		}
	}
}

// A column is taken for a copy of another once so many of its records agree with theirs there.
const fewestCopied = 2

// mendCopiedInputs finds the one factor or activity of a column that is not what another table gives for its source,
// where all the others are.
func (r *reader) mendCopiedInputs() {
	columns := r.columnsOfRecords()
	for _, column := range columns {
		isInput := func(f *tables.Figure) bool { return !r.isAmount[f] && r.feedsLaterProduct(f) }
		if !slices.ContainsFunc(column.Figures, isInput) {
			continue
		}
		for _, other := range columns {
			odd, source := oddOneOut(column, other)
			if odd != nil && r.Rule(odd) == nil && isInput(odd) && r.isMasterOf(source, odd) {
				r.Set(odd, arithmetic.Ref(source), arithmetic.Shared)
			}
		}
	}
}

// Only so many columns are compared with each other.
const mostColumnsCompared = 120

// columnsOfRecords lists the columns of numbers in short tables that have a record to a line.
func (r *reader) columnsOfRecords() (columns []*tables.Column) {
	for _, t := range r.Tables {
		if !t.Across && len(t.Lines) <= mostOfColumn {
			columns = append(columns, t.NumberColumns()...)
		}
	}
	return columns[:min(len(columns), mostColumnsCompared)]
}

// isMasterOf is true of a cell that is there to be copied: nothing multiplies it, and it is the same quantity.
func (r *reader) isMasterOf(source, copied *tables.Figure) bool {
	isOtherUnit := source.Unit.Known() && copied.Unit.Known() && source.Unit != copied.Unit
	if r.feedsLaterProduct(source) || isOtherUnit || source.IsPast || source.Approx == 0 {
		return false
	}
	if isCoefficient(copied) {
		return true
	}
	return source.Name == copied.Name || source.Column.IsTotal
}

// oddOneOut pairs the cells of two tables' columns by their records' names, and returns the only pair that differs.
func oddOneOut(column, other *tables.Column) (odd, source *tables.Figure) {
	if column.Figures[0].Table() == other.Figures[0].Table() {
		return nil, nil
	}
	agreeing := map[float64]bool{}
	for _, f := range column.Figures {
		namesake := namesakeIn(other, f)
		switch {
		case namesake == nil:
		case isRoundedFrom(f, namesake):
			agreeing[f.Approx] = true
		case odd != nil:
			return nil, nil
		default:
			odd = f
			source = namesake
		}
	}
	delete(agreeing, 1)
	if len(agreeing) < fewestCopied {
		return nil, nil
	}
	return odd, source
}

func isRoundedFrom(f, source *tables.Figure) bool {
	places := min(f.Number.Places(), source.Number.Places())
	return f.Number.Round(places).Equal(source.Number.Round(places)) && f.Approx != 0
}

// namesakeIn is the cell of a column whose line alone has a text that a cell's own line alone has, or nil.
func namesakeIn(column *tables.Column, f *tables.Figure) *tables.Figure {
	if f.IsTotal() {
		return nil
	}
	for _, t := range f.Line.Texts {
		if t.Column > f.Column.Index || soleWithText(f.Column, t.Normal) == nil {
			continue
		}
		if namesake := soleWithText(column, t.Normal); namesake != nil {
			return namesake
		}
	}
	return nil
}

func soleWithText(column *tables.Column, normal string) (sole *tables.Figure) {
	for _, f := range column.Figures {
		isLabel := func(t *tables.Text) bool { return t.Normal == normal && t.Column < column.Index }
		if !slices.ContainsFunc(f.Line.Texts, isLabel) {
			continue
		}
		if sole != nil {
			return nil
		}
		sole = f
	}
	return sole
}
