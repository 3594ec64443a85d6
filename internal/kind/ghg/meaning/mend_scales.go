package meaning

import (
	"math"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// The search lets any relation have a power of ten, since units differ. These steps find a power that no unit explains.

// mendScales finds the one amount that is out by a power of ten from what its own units call for, among others that
// are not. It serves the arithmetic that is none of the guide's methods, such as a charge times a leak rate.
func (r *reader) mendScales() {
	var odd []*tables.Figure
	hasSoundAmount := false
	for _, f := range r.Figures {
		if !r.isProductAmount(f) || f.Approx == 0 {
			continue
		}
		excess, isKnown := r.excessPower(f)
		if !isKnown {
			continue
		}
		if excess == 0 {
			hasSoundAmount = true
		} else {
			odd = append(odd, f)
		}
	}
	if len(odd) != 1 || !hasSoundAmount {
		return
	}

	f := odd[0]
	excess, _ := r.excessPower(f)
	r.holdTo(f, r.Relation(f).Bare().Shift(-excess), r.originByPeers(f))
}

// mendScaledSums finds a typed sum or copy that was explained with a power of ten which no change of unit calls for.
func (r *reader) mendScaledSums() {
	for _, sum := range r.Figures {
		if !r.isFoundSum(sum) || sum.IsShare() {
			continue
		}
		relation := r.Relation(sum)
		if r.areAllWronglyScaled(relation.Terms(), sum) {
			r.Set(sum, arithmetic.SumOf(relation.Operands()), arithmetic.ByLabel)
		}
	}
}

func (r *reader) areAllWronglyScaled(terms []arithmetic.Part, sum *tables.Figure) bool {
	if len(terms) == 0 || terms[0].Scale == 1 {
		return false
	}
	for _, term := range terms {
		if term.Scale != terms[0].Scale || !r.isWronglyScaled(term, sum) {
			return false
		}
	}
	return true
}

// oddUnitWords make units of hundreds, ten thousands and the like.
var oddUnitWords = words.Of("萬|百|億|hundred")

// isWronglyScaled reports whether a term is multiplied by a power of ten, though it is in its sum's unit.
func (r *reader) isWronglyScaled(term arithmetic.Part, sum *tables.Figure) bool {
	cell := term.Figure
	if isFactor(sum) {
		// Factors are so alike that only one with many digits is surely a copy.
		haveSameUnit := sum.Unit.Known() && cell.Unit == sum.Unit
		return haveSameUnit && cell.Table() != sum.Table() && r.IsProved(sum)
	}
	if !r.mayBeSumOfAmounts(sum) {
		return false
	}
	if !r.isAmount[cell] && !r.addsUpAmounts(cell) {
		return false
	}

	if power, _ := arithmetic.PowerOfTen(term.Scale); power%thousand != 0 {
		return !oddUnitWords.In(sum.Context()...)
	}
	if sum.Unit.IsMass() {
		// A total below a column of kilograms may be in tonnes without saying so.
		mayBeInTonnes := sum.Unit.Is("kg") && term.Scale <= 1
		return cell.Unit.Top == sum.Unit.Top && !mayBeInTonnes
	}
	// A sum that states no unit is not in kilograms where its terms, in the same column, are in tonnes.
	isInSameColumn := cell.Column.Index == sum.Column.Index && cell.Sheet() == sum.Sheet()
	return isInSameColumn && term.Scale > 1 && r.powerToTonnes(cell) == 0
}

func (r *reader) mayBeSumOfAmounts(sum *tables.Figure) bool {
	if r.isAmount[sum] {
		return true
	}
	return mayBeMass(sum) && !notEmissionWords.In(sum.Name) && r.IsProved(sum)
}

func (r *reader) addsUpAmounts(f *tables.Figure) bool {
	relation := r.Relation(f)
	if relation == nil || !relation.IsSum() {
		return false
	}
	terms := relation.Operands()
	return len(terms) > 0 && r.isAmount[terms[0]]
}

// mendOddPowers finds a typed amount that is ten or a hundred times off its product, with no percentage to blame.
func (r *reader) mendOddPowers() {
	for _, f := range r.Figures {
		if !r.isFoundProductAmount(f) || !r.IsProved(f) {
			continue
		}
		power, isUnexplained := r.unexplainedPower(f)
		if !isUnexplained || power%thousand == 0 {
			continue
		}
		nearestUnit := thousand * int(math.Round(float64(power)/thousand))
		r.Set(f, r.Relation(f).Shift(nearestUnit-power), r.originByPeers(f))
	}
}

// unexplainedPower is the power of ten in a product.
// It is false if the product has another constant, or if a cell or a word around it may explain the power.
func (r *reader) unexplainedPower(f *tables.Figure) (int, bool) {
	scale := 1.0
	for _, factor := range r.Relation(f).Factors() {
		if isConstant(factor) {
			scale *= multiplierOf(factor)
		} else if r.mayNeedOddPower(factor) {
			return 0, false
		}
	}

	mentionsPercent := strings.Contains(strings.Join(f.OwnWords(), ""), "%")
	if mentionsPercent || oddUnitWords.In(f.Context()...) {
		return 0, false
	}
	// A cell that holds a power of ten, such as a rate of 10%, leaves no trace in the relation that was found.
	for _, sibling := range f.Record() {
		power, isPower := arithmetic.PowerOfTen(sibling.Approx)
		if isPower && power != 0 && !r.Relation(f).Reads(sibling) {
			return 0, false
		}
	}
	return arithmetic.PowerOfTen(scale)
}

// mayNeedOddPower reports whether a factor may be a percentage, or in a unit such as ten thousands.
func (r *reader) mayNeedOddPower(factor arithmetic.Part) bool {
	cell := factor.Figure
	if cell == nil || factor.Inverse {
		return true
	}
	if cell.Unit.Is("%") || oddUnitWords.In(cell.OwnWords()...) {
		return true
	}
	isKnownQuantity := r.isActivity(cell) || isFactor(cell) || isGWP(cell)
	return !isKnownQuantity && cell.Approx > 1
}

// mendOddSteps finds a typed share of an activity that has a power of ten which the other records' have not:
//
//	purchased | share | used
//	1,200     | 50%   | 600
//	900       | 40%   | 360
//	800       | 25%   | 2,000
func (r *reader) mendOddSteps() {
	for _, f := range r.Figures {
		if !r.isTypedStep(f) || !r.isFound(f) {
			continue
		}
		operands := r.Relation(f).Operands()
		if len(operands) != 2 || !operands[1].IsShare() {
			continue
		}
		whole := operands[0]
		if f.Unit.Known() && f.Unit != whole.Unit {
			continue
		}

		share := arithmetic.Ref(whole).Times(arithmetic.Fraction(operands[1]))
		power, isScaled := arithmetic.PowerOfTen(f.Approx / share.Approx())
		if isScaled && power != 0 && r.othersTakePlainShares(f) {
			r.Set(f, share, arithmetic.ByPeers)
		}
	}
}

// isTypedStep reports whether a cell of a record is a typed product on the way to an amount.
func (r *reader) isTypedStep(f *tables.Figure) bool {
	if f.Live || r.isAmount[f] || f.Table().IsList() {
		return false
	}
	return r.IsProduct(f) && r.feedsLaterProduct(f)
}

// othersTakePlainShares reports whether several other records take a share with no power of ten, and none with one.
func (r *reader) othersTakePlainShares(f *tables.Figure) bool {
	plain := 0
	for _, other := range f.Series() {
		if other == f || !r.IsProduct(other) {
			continue
		}
		operands := r.Relation(other).Operands()
		if len(operands) != 2 {
			continue
		}
		share := operands[0].Approx * arithmetic.Fraction(operands[1]).Approx()
		if !r.Agrees(other, share) {
			return false
		}
		plain++
	}
	return plain >= fewestSharing
}
