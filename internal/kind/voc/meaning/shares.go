package meaning

import (
	"math"
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file tells which cells are contents: the share of VOC in a mass.

var (
	efficiencyWords = words.Of("效率|去除率|削減率|破壞率|處理率|換碳|efficien|dre$|占比|分攤|share of")
	contentWords    = words.Of("含量|含有|比率|比例|百分比|成分|純度|揮發|濃度|固含|固形|content|purity|" +
		"fraction|volatile|solids|assay")
	densityWords = words.Of("密度|比重|density|sg$|s.g")
	// substanceWords name an amount of VOC, as opposed to one of the material that holds it.
	substanceWords = words.Of("voc|溶劑|揮發|solvent|投入|含量|帶入|帶出|所含")
	volatileWords  = words.Of("voc|揮發|溶劑|volatile|solvent")
	// nonVolatileWords name the part of a material that is no VOC: its solids and its water.
	nonVolatileWords = words.Of("固形|固含|固體|固成|不揮發|非揮發|水分|水份|含水|solid|non-vol|nonvol|nv$|" +
		"water content|moisture|% water|water %")
)

// percentPower takes a fraction to a percentage.
const percentPower = 2

// concentrationPowers has the power of ten that takes each unit of concentration to a percentage, water being 1 kg/L.
var concentrationPowers = map[words.Unit]int{
	{Top: "ppm"}:           -4,
	{Top: "mg", Per: "L"}:  -4,
	{Top: "mg", Per: "kg"}: -4,
	{Top: "g", Per: "kg"}:  -1,
	{Top: "g", Per: "L"}:   -1,
	{Top: "kg", Per: "L"}:  2,
	{Top: "kg", Per: "kg"}: 2,
	{Top: "kg", Per: "t"}:  -1,
	{Top: "g", Per: "m3"}:  -4,
}

func isConcentration(cell *tables.Figure) bool {
	_, isListed := concentrationPowers[cell.Unit]
	return isListed
}

// isContent reports whether a cell is the share of something in a mass.
func isContent(cell *tables.Figure) bool {
	switch {
	case efficiencyWords.In(cell.Name):
		return false
	case densityWords.In(cell.Name) && !cell.IsShare():
		return false
	case isConcentration(cell):
		// A unit such as kg/L is more often that of a density.
		return cell.Unit.Top != "kg" || substanceWords.In(cell.Name)
	case cell.IsShare():
		return true
	}
	return !cell.Unit.Known() && contentWords.In(cell.Name) && cell.Approx <= 100
}

// isVOCContent reports whether a cell is a content, and is named as that of VOC.
func isVOCContent(cell *tables.Figure) bool { return isContent(cell) && isNamedVolatile(cell) }

func isNamedVolatile(cell *tables.Figure) bool {
	return volatileWords.In(cell.Name) && !nonVolatileWords.In(cell.Name)
}

func isNamedNonVolatile(cell *tables.Figure) bool {
	return nonVolatileWords.In(cell.Name) && !vocWord.In(cell.Name)
}

// isFraction reports whether a content is written like 0.35, in a column with nothing above 1.
func isFraction(share *tables.Figure) bool {
	isAboveOne := func(cell *tables.Figure) bool { return cell.Approx > 1 && !cell.IsTotal() }
	return share.Approx <= 1 && !slices.ContainsFunc(share.Series(), isAboveOne)
}

// asFraction gives a content as a fraction, whether it is written 35, 35% or 0.35.
func asFraction(share *tables.Figure) *arithmetic.Expr {
	if !share.Unit.Known() && isFraction(share) {
		return arithmetic.Ref(share)
	}
	return arithmetic.Fraction(share)
}

// massTimesShare is the relation of a cell that holds the VOC in a mass.
func massTimesShare(mass, share, result *tables.Figure) *arithmetic.Expr {
	fraction := arithmetic.Fraction(share)
	if power, isListed := concentrationPowers[share.Unit]; isListed {
		fraction = arithmetic.Ref(share).Shift(power - percentPower)
	}
	return arithmetic.Ref(mass).Times(fraction).Shift(powerWithWater(mass) - powerOf(result))
}

// isRange reports whether a content is written like 30~40%.
func isRange(share *tables.Figure) bool { return share.Least != nil }

// mostPlacesOfPoint bounds the places of a point within a range. With more, any slip within it would be explained.
const mostPlacesOfPoint = 1

// readWithinRange reads a range at the point that gives its result, if there is one, and otherwise at its top.
func (r *reader) readWithinRange(share *tables.Figure) {
	isBrokenProduct := func(user *tables.Figure) bool { return r.IsProduct(user) && !r.bearsOutRelation(user) }
	result := first(r.Users(share), isBrokenProduct)
	if result == nil {
		return
	}

	relation := r.Relation(result)
	implied := math.Abs(share.Approx * result.Approx / relation.Approx())
	for places := range mostPlacesOfPoint + 1 {
		point := exact.Must(strconv.FormatFloat(implied, 'f', places, 64))
		if point.Above(share.Most) || share.Least.Above(point) {
			break
		}
		share.ReadAt(point)
		// Setting the relation again drops the values that were cached at the old point.
		isSet := r.Set(result, relation.Expr, relation.Origin)
		if isSet && r.HoldsExactly(result, relation.Expr) {
			return
		}
	}
	share.ReadAt(share.Most)
	r.Set(result, relation.Expr, relation.Origin)
}
