package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file finds the mass and the result that go with a content which no relation reads. The search for products
// misses them where the table has too few records, or where their numbers are too round to prove anything.

func (r *reader) explainUnusedContent(share *tables.Figure) {
	masses, results := r.candidatesFor(share)
	for _, result := range results {
		for _, mass := range slices.Backward(before(masses, result)) {
			if r.tryContent(mass, share, result) {
				return
			}
		}
	}

	if r.tryLongerContent(share, masses, results) {
		return
	}
	if r.tryInlineContent(share, masses, results) {
		return
	}
	r.holdToContent(share, masses, results)
}

// candidatesFor lists the cells of a content's record that may be its mass, and those that may be its result.
func (r *reader) candidatesFor(share *tables.Figure) (masses, results []*tables.Figure) {
	for _, sibling := range share.Record() {
		beyond := max(sibling.Column.Index-share.Column.Index, sibling.Line.Row-share.Line.Row)
		if isContent(sibling) || beyond > farthestSibling {
			continue
		}
		isQuantity := isMass(sibling) || sibling.Unit.Is("m3", "L")
		if !isQuantity || r.contentRowAt(sibling) != nil {
			continue
		}

		masses = append(masses, sibling)
		if isMass(sibling) && sibling.ID > share.ID {
			results = append(results, sibling)
		}
	}
	return masses, results
}

// tryContent tries result = mass × content. It tries a range at its top, its middle and its bottom.
func (r *reader) tryContent(mass, share, result *tables.Figure) bool {
	written := share.Number
	points := []exact.Number{written}
	if isRange(share) {
		middle := written.Add(*share.Least).Mul(exact.Must("0.5")).Trim()
		points = append(points, middle, *share.Least)
	}

	for _, point := range points {
		share.ReadAt(point)
		if relation := massTimesShare(mass, share, result); r.Holds(result, relation) {
			return r.Set(result, relation, arithmetic.ByValue)
		}
	}
	share.ReadAt(written)
	return false
}

// tryLongerContent tries the months' masses together, and what is left of a mass without its solids and its water:
//
//	7月  8月  9月  VOC%  VOC kg        用量  固形份%  水分%  VOC kg
//	100  120  80   50    150           200   60       10     60
func (r *reader) tryLongerContent(share *tables.Figure, masses, results []*tables.Figure) bool {
	fraction := volatileFraction(share)
	for _, result := range results {
		if result.Live || !isNamedVolatile(result) {
			continue
		}
		parts := lists.Filter(before(masses, result), func(mass *tables.Figure) bool {
			return !isNamedNonVolatile(mass)
		})
		if len(parts) == 0 || !haveOneUnit(parts) {
			continue
		}

		mass := arithmetic.SumOf(parts)
		if len(parts) == 1 {
			mass = arithmetic.Ref(parts[0])
		}
		relation := mass.Times(fraction).Shift(powerWithWater(parts[0]) - powerOf(result))
		isCalledFor := isNamedNonVolatile(share) && len(parts) == 1
		if r.tryOrHold(result, relation, isCalledFor) {
			return true
		}
	}
	return false
}

// volatileFraction is a content as a fraction or, for a content of solids or water, what all such in its record leave.
func volatileFraction(share *tables.Figure) *arithmetic.Expr {
	if !isNamedNonVolatile(share) {
		return asFraction(share)
	}
	fraction := arithmetic.One
	for _, sibling := range share.Record() {
		if isNamedNonVolatile(sibling) && !isMass(sibling) {
			fraction = fraction.Minus(asFraction(sibling))
		}
	}
	return fraction
}

func haveOneUnit(cells []*tables.Figure) bool {
	return every(cells, func(cell *tables.Figure) bool { return cell.Unit == cells[0].Unit })
}

// holdToContent holds a result to mass × content, where its words or its neighbours say that it is such a result.
// The mass is the last one before it.
func (r *reader) holdToContent(share *tables.Figure, masses, results []*tables.Figure) {
	isSoundRow := func(cell *tables.Figure) bool { return r.contentRowAt(cell) != nil && r.bearsOutRelation(cell) }
	// With only two masses in the record, one is the material and the other can only be its VOC.
	isOnlyChoice := len(masses) == 2

	for _, result := range results {
		earlier := before(masses, result)
		relation := r.Relation(result)
		mayTakeRelation := relation == nil || isRange(share) || relation.Copied() != nil
		if len(earlier) == 0 || !mayTakeRelation {
			continue
		}
		isNamed := substanceWords.In(result.Name) || len(words.Chemicals(result.Name)) > 0
		hasSoundNeighbour := slices.ContainsFunc(result.Series(), isSoundRow)
		if !isNamed && !isOnlyChoice && !hasSoundNeighbour {
			continue
		}

		// A single neighbour is no better evidence than a label.
		origin := arithmetic.ByLabel
		if hasSoundNeighbour && len(result.Series()) > 2 {
			origin = arithmetic.ByPeers
		}
		r.Set(result, massTimesShare(earlier[len(earlier)-1], share, result), origin)
		return
	}
}
