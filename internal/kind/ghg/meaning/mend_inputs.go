package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// These steps find an input that the workbook states twice, and differently.

// mendRepeatedActivities finds the one of a fuel's three lines whose activity is not that of the other two:
//
//	truck | diesel | 12,137.9 | CO2
//	truck | diesel | 11,237.9 | CH4
//	truck | diesel | 11,237.9 | N2O
func (r *reader) mendRepeatedActivities() {
	for _, f := range r.Figures {
		if f.Table().Across || gasOfLine(f.Line) != "CO2" {
			continue
		}
		if r.isActivity(f) && r.feedsProduct(f) {
			r.mendOddOfThree(activitiesOfGases(f))
		}
	}
}

func (r *reader) mendOddOfThree(activities []*tables.Figure) {
	for i, odd := range activities {
		second := activities[(i+1)%len(activities)]
		third := activities[(i+2)%len(activities)]
		othersAgree := second.Approx == third.Approx && second.Approx != 0
		if othersAgree && odd.Approx != second.Approx && r.Relation(odd) == nil {
			r.Set(odd, arithmetic.Ref(second), arithmetic.ByPeers)
		}
	}
}

// activitiesOfGases lists a cell and the two below it, if they are of one source's CO2, CH4 and N2O. Else it is nil.
func activitiesOfGases(f *tables.Figure) []*tables.Figure {
	var activities []*tables.Figure
	for i, gas := range fuelGases {
		cell := f.Sheet().Figure(f.Line.Row+i, f.Column.Index)
		if cell == nil || gasOfLine(cell.Line) != gas {
			return nil
		}
		if cell.Unit != f.Unit || labelWithoutGas(cell) != labelWithoutGas(f) {
			return nil
		}
		activities = append(activities, cell)
	}
	return activities
}

// gasOfLine is the fuel's gas that a whole text of the line names, or "".
func gasOfLine(line *tables.Line) string {
	if at := slices.IndexFunc(line.Texts, isFuelGas); at >= 0 {
		return strings.ToUpper(line.Texts[at].Normal)
	}
	return ""
}

func isFuelGas(t *tables.Text) bool { return slices.Contains(fuelGases, strings.ToUpper(t.Normal)) }

// labelWithoutGas joins the texts before a cell in its line, but for the gas.
func labelWithoutGas(f *tables.Figure) string {
	var label strings.Builder
	for _, t := range f.Line.Texts {
		if t.Column < f.Column.Index && !isFuelGas(t) {
			label.WriteString(t.Normal + "|")
		}
	}
	return label.String()
}

// mendCopiedInputs finds the one factor or activity of a column that is not what another table gives for its source,
// where all the others are:
//
//	diesel | 2.606        diesel | 1,200 | 2.606
//	petrol | 2.263        petrol |   800 | 2.236
//	LPG    | 1.753        LPG    |   300 | 1.753
func (r *reader) mendCopiedInputs() {
	isInput := func(f *tables.Figure) bool { return !r.isAmount[f] && r.feedsLaterProduct(f) }
	columns := r.columnsOfRecords()
	for _, column := range columns {
		if !slices.ContainsFunc(column.Figures, isInput) {
			continue
		}
		for _, other := range columns {
			odd, original := soleMismatch(column, other)
			if odd == nil || r.Relation(odd) != nil {
				continue
			}
			if isInput(odd) && r.isOriginalOf(original, odd) {
				r.Set(odd, arithmetic.Ref(original), arithmetic.ByPeers)
			}
		}
	}
}

// mostColumnsCompared bounds the columns that are each compared with every other.
const mostColumnsCompared = 120

// columnsOfRecords lists the columns of numbers in short tables that have a record to a line.
func (r *reader) columnsOfRecords() []*tables.Column {
	var columns []*tables.Column
	for _, t := range r.Tables {
		if !t.Across && len(t.Lines) <= mostCellsCompared {
			columns = append(columns, t.NumberColumns()...)
		}
	}
	return columns[:min(len(columns), mostColumnsCompared)]
}

// isOriginalOf reports whether a cell is there to be copied: nothing multiplies it, and it is the same quantity.
func (r *reader) isOriginalOf(original, copied *tables.Figure) bool {
	if !r.mayBeCopiedFrom(original) {
		return false
	}
	areUnitsStated := original.Unit.Known() && copied.Unit.Known()
	if areUnitsStated && original.Unit != copied.Unit {
		return false
	}
	// An activity may be the total of the months in another table.
	return isCoefficient(copied) || original.Name == copied.Name || original.Column.IsTotal
}

func (r *reader) mayBeCopiedFrom(f *tables.Figure) bool {
	return f.Approx != 0 && !f.IsPast && !r.feedsLaterProduct(f)
}

// fewestCopied is how many different numbers of a column must agree with another's for it to be a copy of that.
const fewestCopied = 2

// soleMismatch pairs the cells of two tables' columns by their records' names, and returns the only pair that differs.
// Both are nil if there is none, or if too few pairs agree.
func soleMismatch(column, other *tables.Column) (odd, original *tables.Figure) {
	if column.Figures[0].Table() == other.Figures[0].Table() {
		return nil, nil
	}

	agreeing := map[float64]bool{}
	for _, f := range column.Figures {
		counterpart := counterpartIn(other, f)
		if counterpart == nil {
			continue
		}
		if areEqualOnceRounded(f, counterpart) {
			agreeing[f.Approx] = true
			continue
		}
		if odd != nil {
			return nil, nil
		}
		odd = f
		original = counterpart
	}

	// A 1 proves nothing, since it stands wherever there is no factor.
	delete(agreeing, 1)
	if len(agreeing) < fewestCopied {
		return nil, nil
	}
	return odd, original
}

// areEqualOnceRounded is false of a zero, which any small number rounds to.
func areEqualOnceRounded(f, other *tables.Figure) bool {
	places := min(f.Number.Places(), other.Number.Places())
	return f.Approx != 0 && f.Number.Round(places).Equal(other.Number.Round(places))
}

// counterpartIn is the cell of another column that is for the same record as a cell, or nil.
// The two share a label that no other line of either column has.
func counterpartIn(column *tables.Column, f *tables.Figure) *tables.Figure {
	if f.IsTotal() {
		return nil
	}
	for _, t := range f.Line.Texts {
		if t.Column > f.Column.Index || soleWithLabel(f.Column, t.Normal) == nil {
			continue
		}
		if counterpart := soleWithLabel(column, t.Normal); counterpart != nil {
			return counterpart
		}
	}
	return nil
}

// soleWithLabel is the only cell of a column that has a text to its left, or nil.
func soleWithLabel(column *tables.Column, normal string) *tables.Figure {
	isLabel := func(t *tables.Text) bool { return t.Normal == normal && t.Column < column.Index }
	var sole *tables.Figure
	for _, f := range column.Figures {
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
