package meaning

import (
	"math"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// mendScales finds the one amount that is out by a power of ten from what its own units call for, among others that
// are not. It serves the arithmetic that is none of the guide's methods, such as a charge times a leak rate.
func (r *reader) mendScales() {
	var odd []*tables.Figure
	sound := 0
	for _, f := range r.Figures {
		if !r.isAmount[f] || !r.IsProduct(f) || f.Approx == 0 {
			continue
		}
		switch excess, isKnown := r.excessOf(f); {
		case !isKnown:
		case excess == 0:
			sound++
		default:
			odd = append(odd, f)
		}
	}
	if len(odd) != 1 || sound == 0 {
		return
	}
	f := odd[0]
	excess, _ := r.excessOf(f)
	e := r.Rule(f).Bare().Shift(-excess)
	if r.Holds(f, e) {
		r.Set(f, e, arithmetic.Found)
	} else {
		r.Set(f, e, r.originOf(f))
	}
}

// measure is a product of units: its size, and the power of each dimension in it.
type measure struct {
	size       float64
	dimensions map[string]int
}

// apply multiplies by a unit, or divides by it for a power of -1.
func (m *measure) apply(unit string, power int) {
	dimension, size := sizeOf(unit)
	m.dimensions[dimension] += power
	if power > 0 {
		m.size *= size
	} else {
		m.size /= size
	}
}

var energySizes = map[string]float64{"TJ": 1, "GJ": 1e-3, "MJ": 1e-6, "kcal": tjPerKcal}

// sizeOf gives a unit's dimension and its size in that. One that no table knows cancels only itself.
func sizeOf(unit string) (dimension string, size float64) {
	if power, isMass := words.MassPower(unit); isMass {
		return "mass", arithmetic.One.Shift(power).Approx()
	}
	if size, isEnergy := energySizes[unit]; isEnergy {
		return "heat", size
	}
	known := reference.Units[unit]
	switch {
	case known.Dimension == reference.Volume:
		return "volume", tables.Approximate(known.Size)
	case unit == "kWh" || unit == "MWh":
		return "power", tables.Approximate(known.Size)
	}
	return unit, 1
}

// excessOf is the power of ten by which a product's constants exceed those that its units call for.
func (r *reader) excessOf(f *tables.Figure) (excess int, isKnown bool) {
	unit := f.Unit
	if !unit.Known() {
		unit = f.Table().StatedUnit()
	}
	if !unit.IsMass() {
		return 0, false
	}
	m := &measure{size: 1, dimensions: map[string]int{}}
	m.apply(unit.Top, -1)
	constants := 1.0
	for _, factor := range r.Rule(f).Factors() {
		if len(factor.Operands()) == 0 {
			constants *= r.scaleIn(factor, f)
		} else if factor.Inverse || !m.take(factor) {
			return 0, false
		}
	}
	for _, power := range m.dimensions {
		if power != 0 {
			return 0, false
		}
	}
	return arithmetic.PowerOfTen(constants / m.size)
}

// scaleIn is a constant as a multiplier, and 1 for the GWP of the result's gas.
func (r *reader) scaleIn(constant arithmetic.Part, f *tables.Figure) float64 {
	_, isScale := arithmetic.PowerOfTen(constant.Approx())
	if !isScale && !constant.Inverse && isPotentialOf(reference.FindGas("", gasOf(f)), constant.Approx()) {
		return 1
	}
	return arithmetic.Product([]arithmetic.Part{constant}).Approx()
}

// take multiplies by a factor's unit, and reports whether that is known. A sum has the unit of its first term.
func (m *measure) take(factor arithmetic.Part) bool {
	cell := factor.Figure
	if cell == nil {
		cell = factor.Terms()[0].Figure
	}
	switch {
	case cell == nil:
		return false
	case cell.Percent || isPotential(cell):
	case cell.Unit.Is("%"):
		m.size /= 100
		return cell.Approx > 1
	case !cell.Unit.Known():
		return isCorrection(cell)
	default:
		m.apply(cell.Unit.Top, 1)
		if cell.Unit.Per != "" {
			m.apply(cell.Unit.Per, -1)
		}
	}
	return true
}

// mendScaledSums finds a typed sum or copy that was explained with a power of ten which no change of unit calls for.
func (r *reader) mendScaledSums() {
	for _, f := range r.Figures {
		rule := r.Rule(f)
		if rule == nil || rule.Origin != arithmetic.Found || !rule.IsSum() || f.IsShare() {
			continue
		}
		terms := rule.Terms()
		isUnlike := func(term arithmetic.Part) bool {
			return term.Scale != terms[0].Scale || !r.isWronglyScaled(term, f)
		}
		if len(terms) > 0 && terms[0].Scale != 1 && !slices.ContainsFunc(terms, isUnlike) {
			r.Set(f, arithmetic.SumOf(rule.Operands()), arithmetic.Named)
		}
	}
}

// isWronglyScaled is true of a term that is multiplied by a power of ten, though it is in its sum's unit.
func (r *reader) isWronglyScaled(term arithmetic.Part, sum *tables.Figure) bool {
	cell := term.Figure
	if isFactor(sum) {
		// Factors are so alike that only one with many digits is surely a copy.
		return sum.Unit.Known() && cell.Unit == sum.Unit && cell.Table() != sum.Table() && r.IsProved(sum)
	}
	isAmount := r.isAmount[sum] || (mayBeMass(sum) && !notEmissions.In(sum.Name) && r.IsProved(sum))
	isOfAmounts := r.isAmount[cell] || r.addsUpAmounts(cell)
	if !isAmount || !isOfAmounts {
		return false
	}
	if power, _ := arithmetic.PowerOfTen(term.Scale); power%3 != 0 {
		return !oddUnitWords.In(sum.Context()...)
	}
	if sum.Unit.IsMass() {
		// A total below a column of kilograms may be in tonnes without saying so.
		return cell.Unit.Top == sum.Unit.Top && (!sum.Unit.Is("kg") || term.Scale > 1)
	}
	// A sum that states no unit is not in kilograms where its terms, in the same column, are in tonnes.
	isInColumn := cell.Column.Index == sum.Column.Index && cell.Sheet() == sum.Sheet()
	return term.Scale > 1 && r.powerOf(cell) == 0 && isInColumn
}

func (r *reader) addsUpAmounts(f *tables.Figure) bool {
	rule := r.Rule(f)
	return rule != nil && rule.IsSum() && len(rule.Operands()) > 0 && r.isAmount[rule.Operands()[0]]
}

// oddUnitWords make units of tens, hundreds and ten thousands.
var oddUnitWords = words.Of("萬|百|億|hundred")

// mendOddPowers finds a typed amount that is ten or a hundred times off its product, with no percentage to blame.
func (r *reader) mendOddPowers() {
	for _, f := range r.Figures {
		if !r.isAmount[f] || !r.IsProduct(f) || r.Rule(f).Origin != arithmetic.Found || !r.IsProved(f) {
			continue
		}
		power, isPlain := r.plainPower(f)
		if !isPlain || power%3 == 0 {
			continue
		}
		thousands := 3 * int(math.Round(float64(power)/3))
		r.Set(f, r.Rule(f).Shift(thousands-power), r.originOf(f))
	}
}

// plainPower is the power of ten in a product, and false if it has another constant or any cell may explain the power.
func (r *reader) plainPower(f *tables.Figure) (power int, isPlain bool) {
	scale := 1.0
	for _, factor := range r.Rule(f).Factors() {
		cell := factor.Figure
		switch {
		case len(factor.Operands()) == 0:
			scale *= arithmetic.Product([]arithmetic.Part{factor}).Approx()
		case cell == nil || factor.Inverse || cell.Unit.Is("%") || oddUnitWords.In(cell.Own()...):
			return 0, false
		case !r.isActivity(cell) && !isFactor(cell) && !isPotential(cell) && cell.Approx > 1:
			return 0, false
		}
	}
	// A cell that holds a power of ten, such as a rate of 10%, leaves no trace in the rule that was found.
	isUntraced := func(mate *tables.Figure) bool {
		power, isScale := arithmetic.PowerOfTen(mate.Approx)
		return isScale && power != 0 && !r.Rule(f).Reads(mate)
	}
	hasRemark := strings.Contains(strings.Join(f.Own(), ""), "%")
	if hasRemark || slices.ContainsFunc(f.Mates(), isUntraced) || oddUnitWords.In(f.Context()...) {
		return 0, false
	}
	return arithmetic.PowerOfTen(scale)
}

// mendOddSteps finds a typed step to an activity that has a power of ten which the other records' steps have not,
// though it multiplies the same columns and changes no unit.
func (r *reader) mendOddSteps() {
	for _, f := range r.Figures {
		if f.Live || !r.IsProduct(f) || r.isAmount[f] || !r.feedsLaterProduct(f) || f.Table().IsList() {
			continue
		}
		rule := r.Rule(f)
		operands := rule.Operands()
		keepsUnit := len(operands) == 2 && operands[1].IsShare() && (!f.Unit.Known() || f.Unit == operands[0].Unit)
		if !keepsUnit || rule.Origin != arithmetic.Found {
			continue
		}
		plain := arithmetic.Ref(operands[0]).Times(arithmetic.Fraction(operands[1]))
		power, isScaled := arithmetic.PowerOfTen(f.Approx / plain.Approx())
		if isScaled && power != 0 && r.isSoleScaled(f) {
			r.Set(f, plain, arithmetic.Shared)
		}
	}
}

// isSoleScaled reports whether several other records take a plain share of an amount, and none a rescaled one.
func (r *reader) isSoleScaled(f *tables.Figure) bool {
	plain := 0
	for _, other := range f.Series() {
		if other == f || !r.IsProduct(other) || len(r.Rule(other).Operands()) != 2 {
			continue
		}
		operands := r.Rule(other).Operands()
		if !r.Agrees(other, operands[0].Approx*arithmetic.Fraction(operands[1]).Approx()) {
			return false
		}
		plain++
	}
	return plain >= fewestSharing
}
