package meaning

import (
	"math"
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// content is a row of M1, M2, M4, M5 or M6: a mass times its share of VOC.
type content struct {
	*arithmetic.Item
	// mass gives kilograms, and pct a percentage.
	mass, pct *arithmetic.Expr
	// share is the cell of the content. isConverted is set where that is in another unit than percent.
	share       *tables.Figure
	isConverted bool
	// isInline is set where no cell holds the row's VOC alone. Host is then its content or its mass.
	isInline bool
	role     string
}

// cell holds the row's VOC, or is nil.
func (c *content) cell() *tables.Figure {
	if c.isInline {
		return nil
	}
	return c.Host
}

var (
	efficiencyWords = words.Of("效率|去除率|削減率|破壞率|處理率|換碳|efficien|dre$|占比|分攤|share of")
	contentWords    = words.Of("含量|含有|比率|比例|百分比|成分|純度|揮發|濃度|固含|固形|content|purity|fraction|volatile|solids|assay")
	densityWords    = words.Of("密度|比重|density|sg$|s.g")
	substanceWords  = words.Of("voc|溶劑|揮發|solvent|投入|含量|帶入|帶出|所含")
	// perHundred takes a concentration in another unit to a percentage, water being 1 kg/L.
	perHundred = map[words.Unit]int{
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
)

func isContent(f *tables.Figure) bool {
	_, isConcentration := perHundred[f.Unit]
	switch {
	case efficiencyWords.In(f.Name) || (densityWords.In(f.Name) && !f.IsShare()):
		return false
	case isConcentration:
		return f.Unit.Top != "kg" || substanceWords.In(f.Name)
	}
	isBareContent := !f.Unit.Known() && contentWords.In(f.Name) && f.Approx <= 100
	return f.IsShare() || isBareContent
}

func (r *reader) findContents() {
	for _, f := range r.Figures {
		if isContent(f) && !f.IsTotal() && !r.isMultiplied(f) {
			r.pairContent(f)
		} else if f.Least != nil {
			r.readWithinRange(f)
		}
	}
	r.findRemainders()
	r.mendShares()
	r.completeContents()
	r.mendVolumes()
	for _, f := range r.Figures {
		if f.Table().TakenFor == filing.Workings {
			continue
		}
		if c := r.contentAt(f); c != nil {
			r.contents = append(r.contents, c)
		} else if c := r.pureRowAt(f); c != nil {
			r.contents = append(r.contents, c)
		} else {
			r.contents = append(r.contents, r.inlineContents(f)...)
		}
	}
}

func (r *reader) isMultiplied(share *tables.Figure) bool {
	for user := range r.Downstream(share) {
		if r.IsProduct(user) && isMass(user) {
			return true
		}
	}
	return false
}

// pairContent finds the mass and the result that go with a content, where the search for products has not:
// the table has too few records, or their numbers are too round to prove anything.
func (r *reader) pairContent(share *tables.Figure) {
	var masses, results []*tables.Figure
	for _, mate := range share.Mates() {
		isNear := max(mate.Column.Index-share.Column.Index, mate.Line.Row-share.Line.Row) <= farthestMate
		if mate == share || isContent(mate) || !isNear {
			continue
		}
		if isMass(mate) && mate.ID > share.ID && r.contentAt(mate) == nil {
			results = append(results, mate)
		}
		if (isMass(mate) || mate.Unit.Is("m3", "L")) && r.contentAt(mate) == nil {
			masses = append(masses, mate)
		}
	}
	for _, result := range results {
		for _, mass := range slices.Backward(masses) {
			if mass.ID < result.ID && r.tryContent(mass, share, result) {
				return
			}
		}
	}
	if !r.tryLongerContent(share, masses, results) && !r.explainInline(share, masses, results) {
		r.suspectContent(share, masses, results)
	}
}

// tryLongerContent tries the months' masses together, and what is left of a mass without its solids and its water.
func (r *reader) tryLongerContent(share *tables.Figure, masses, results []*tables.Figure) bool {
	fraction := shareOfWhole(share)
	if isOfRest(share) {
		fraction = arithmetic.One
		for _, rest := range those(share.Mates(), func(f *tables.Figure) bool { return isOfRest(f) && !isMass(f) }) {
			fraction = fraction.Minus(shareOfWhole(rest))
		}
	}
	for _, result := range those(results, func(f *tables.Figure) bool { return !f.Live && isOfVOC(f) }) {
		before := those(masses, func(mass *tables.Figure) bool { return mass.ID < result.ID && !isOfRest(mass) })
		if len(before) == 0 || !every(before, func(mass *tables.Figure) bool { return mass.Unit == before[0].Unit }) {
			continue
		}
		mass := arithmetic.SumOf(before)
		if len(before) == 1 {
			mass = arithmetic.Ref(before[0])
		}
		e := mass.Times(fraction).Shift(kilogramPower(before[0]) - powerOf(result))
		if r.propose(result, e, isOfRest(share) && len(before) == 1) {
			return true
		}
	}
	return false
}

func product(mass, share, result *tables.Figure) *arithmetic.Expr {
	power, isConcentration := perHundred[share.Unit]
	fraction := arithmetic.Fraction(share)
	if isConcentration {
		fraction = arithmetic.Ref(share).Shift(power - 2)
	}
	return arithmetic.Ref(mass).Times(fraction).Shift(kilogramPower(mass) - powerOf(result))
}

// tryContent reads a range at the point within it that gives the result.
func (r *reader) tryContent(mass, share, result *tables.Figure) bool {
	points := []exact.Number{share.Number}
	if share.Least != nil {
		points = append(points, share.Number.Add(*share.Least).Mul(exact.Must("0.5")).Trim(), *share.Least)
	}
	for _, point := range points {
		share.ReadAt(point)
		if e := product(mass, share, result); r.Holds(result, e) {
			return r.Set(result, e, arithmetic.Found)
		}
	}
	share.ReadAt(points[0])
	return false
}

// suspectContent gives the rule to a result that breaks it, where its words or its neighbours say that it is one.
// The mass is the last before it.
func (r *reader) suspectContent(share *tables.Figure, masses, results []*tables.Figure) {
	isRow := func(f *tables.Figure) bool { return r.contentAt(f) != nil && r.Holds(f, r.Rule(f).Expr) }
	for _, result := range results {
		before := those(masses, func(mass *tables.Figure) bool { return mass.ID < result.ID })
		isOpen := r.Rule(result) == nil || share.Least != nil || r.Rule(result).Copied() != nil
		hasNeighbours := slices.ContainsFunc(result.Series(), isRow)
		isNamed := substanceWords.In(result.Name) || len(words.Chemicals(result.Name)) > 0 || len(masses) == 2
		isLikely := isNamed || hasNeighbours
		if len(before) == 0 || !isOpen || !isLikely {
			continue
		}
		origin := arithmetic.Named
		if hasNeighbours && len(result.Series()) > 2 {
			origin = arithmetic.Shared
		}
		r.Set(result, product(before[len(before)-1], share, result), origin)
		return
	}
}

// contentAt reads a cell as a mass times a content, or returns nil.
func (r *reader) contentAt(f *tables.Figure) *content {
	if !r.IsProduct(f) || !isMass(f) || isSumOfRecords(f) || isOfRest(f) || repeatsLastRow(f) {
		return nil
	}
	return contentOf(f, r.Rule(f).Expr)
}

// contentOf reads a cell's rule, or one term of it, as a mass times a content. It may return nil.
func contentOf(f *tables.Figure, e *arithmetic.Expr) *content {
	var shares, others []arithmetic.Part
	scale := 1.0
	for _, factor := range e.Factors() {
		cells := factor.Operands()
		_, isScale := arithmetic.PowerOfTen(factor.Approx())
		switch {
		case len(cells) == 0 && isScale:
			scale *= arithmetic.Product([]arithmetic.Part{factor}).Approx()
		case len(cells) > 0 && !factor.Inverse && every(cells, isContent):
			shares = append(shares, factor)
		case slices.ContainsFunc(cells, isRateOrShare):
			return nil
		default:
			others = append(others, factor)
		}
	}
	mass := arithmetic.Product(others)
	if len(shares) == 0 || len(mass.Operands()) == 0 {
		return nil
	}
	c := &content{Item: &arithmetic.Item{Host: f, Power: powerOf(f)}, share: shares[0].Operands()[0]}
	c.scale(mass, arithmetic.Product(shares), scale)
	return c
}

func isRateOrShare(f *tables.Figure) bool {
	return f.Unit.Per == "hr" || f.Unit.Per == "min" || f.IsShare()
}

// isSumOfRecords is true of a total's line, whose content may be a mean and whose VOC is no row of its own.
func isSumOfRecords(f *tables.Figure) bool {
	return !f.Table().Across && f.Line.IsTotal && len(f.Series()) > 1
}

// repeatsLastRow is true of a lone number below some rows that equals the last of them: their total, or a wrong one.
func repeatsLastRow(f *tables.Figure) bool {
	at := slices.Index(f.Series(), f)
	return !f.Live && len(f.Mates()) == 1 && at > 0 && f.Series()[at-1].Approx == f.Approx
}

// scale takes the units at their word where they are stated. Where they are not, the arithmetic tells them.
func (c *content) scale(mass, share *arithmetic.Expr, by float64) {
	used := int(math.Round(math.Log10(by))) + c.Power
	massCell := mass.Copied()
	power, isConcentration := perHundred[c.share.Unit]
	switch {
	case share.Figure == nil:
		massPower := kilogramPower(mass.Operands()[0])
		c.mass = mass.Shift(massPower)
		c.pct = share.Shift(used - massPower + 2)
		c.isConverted = true
		return
	case isConcentration:
		c.isConverted = true
	case c.share.Percent, used == 0 && isFraction(c.share):
		power = 2
	}
	c.pct = share.Shift(power)
	massPower := used - power + 2
	// Only a formula that scales by thousands tells the unit of a mass.
	isToldByFormula := massPower%3 == 0 && c.Host.Live
	if massCell != nil && (massCell.Unit.Known() || !isToldByFormula) {
		massPower = kilogramPower(massCell)
	}
	c.mass = mass.Shift(massPower)
}

// isFraction is true of a content such as 0.35, in a column with nothing above 1.
func isFraction(f *tables.Figure) bool {
	return f.Approx <= 1 && !slices.ContainsFunc(f.Series(), isAboveOne)
}

func isAboveOne(f *tables.Figure) bool { return f.Approx > 1 && !f.IsTotal() }

// A point with more places would explain any slip that falls within the range.
const mostPlacesOfPoint = 1

// readWithinRange reads a content such as 30~40% at the point that gives its result, if that lies within it.
func (r *reader) readWithinRange(share *tables.Figure) {
	for _, result := range r.Users(share) {
		rule := r.Rule(result)
		if !r.IsProduct(result) || r.Holds(result, rule.Expr) {
			continue
		}
		used := share.Approx * result.Approx / rule.Approx()
		for places := range mostPlacesOfPoint + 1 {
			point := exact.Must(strconv.FormatFloat(math.Abs(used), 'f', places, 64))
			if point.Above(share.Most) || share.Least.Above(point) {
				break
			}
			share.ReadAt(point)
			// Setting the rule again drops the values that were cached at the old point.
			isSet := r.Set(result, rule.Expr, rule.Origin)
			if isSet && r.HoldsExactly(result, rule.Expr) {
				return
			}
		}
		share.ReadAt(share.Most)
		r.Set(result, rule.Expr, rule.Origin)
		return
	}
}
