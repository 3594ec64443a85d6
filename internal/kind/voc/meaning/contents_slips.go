package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// This file finds rows whose arithmetic is sound in itself, and is not what their headers call for.

// holdToVolatileShares finds VOC that is made with the wrong side of its content:
//
//	用量  固形份%  VOC kg
//	1000  60       600      should be 1000 × (1 − 60%)
func (r *reader) holdToVolatileShares() {
	for _, cell := range r.Figures {
		row := r.contentRowAt(cell)
		if row == nil || !isNamedVolatile(cell) {
			continue
		}
		if len(row.pct.Operands()) == 1 && !isConcentration(row.share) {
			r.holdToVolatileShare(row)
		}
	}
}

func (r *reader) holdToVolatileShare(row *contentRow) {
	cell := row.Cell
	massTimes := func(share *arithmetic.Expr) *arithmetic.Expr { return inUnitOf(cell, row.mass.Times(share)) }
	fraction := asFraction(row.share)
	withShare := massTimes(fraction)
	withRest := massTimes(arithmetic.One.Minus(fraction))

	// The content is that of VOC, and the filer took the rest.
	if isNamedVolatile(row.share) && r.Holds(cell, withRest) && !r.Holds(cell, withShare) {
		r.Set(cell, withShare, arithmetic.ByLabel)
		return
	}

	// The content is that of solids, and the filer took it for VOC.
	if !isNamedNonVolatile(row.share) || !r.Holds(cell, withShare) {
		return
	}
	if vocShare := first(cell.Record(), isVOCContent); vocShare != nil && !cell.Table().IsList() {
		r.holdTo(cell, massTimes(asFraction(vocShare)))
	} else {
		r.holdTo(cell, withRest)
	}
}

// explainMassesLessSolids reads VOC that is a mass less its solids as that mass times the share that is left:
//
//	用量  固形份%  固形份 kg  VOC kg
//	1000  60       600        400
func (r *reader) explainMassesLessSolids() {
	for _, cell := range r.Figures {
		relation := r.Relation(cell)
		if !isDifferenceOfTwo(relation) || !isNamedVolatile(cell) || cell.IsTotal() {
			continue
		}
		mass := relation.Operands()[0]
		solids := relation.Operands()[1]
		if !isNamedNonVolatile(solids) || !r.IsProduct(solids) {
			continue
		}
		share := sole(r.Relation(solids).Operands(), isContent)
		if share == nil {
			continue
		}

		volatile := inKilograms(mass).Times(arithmetic.One.Minus(asFraction(share)))
		isWrongAnyway := !r.bearsOutRelation(cell)
		r.tryOrHold(cell, inUnitOf(cell, volatile), isWrongAnyway)
	}
}

func isDifferenceOfTwo(relation *arithmetic.Relation) bool {
	if relation == nil || !relation.IsAdditive() {
		return false
	}
	return len(relation.Operands()) == 2 && !relation.IsSum()
}

func isDensity(cell *tables.Figure) bool {
	return densityWords.In(cell.Name) && !cell.IsShare() && cell.Approx != 0
}

// holdToDensities finds litres that are taken for kilograms though their density stands beside them,
// and a typed mass that is not the litres before it times that density.
func (r *reader) holdToDensities() {
	for _, cell := range r.Figures {
		row := r.contentRowAt(cell)
		if row != nil && row.mass.Copied() != nil && row.share.IsShare() {
			r.holdToDensity(row)
		}
	}
}

func (r *reader) holdToDensity(row *contentRow) {
	quantity := row.mass.Copied()
	near := nearSiblings(quantity)
	density := sole(near, isDensity)
	if density == nil || density.Unit.Is("kg/m3") {
		return
	}

	if quantity.Unit.Is("L") {
		voc := arithmetic.Ref(quantity).Times(arithmetic.Ref(density), asFraction(row.share))
		r.holdTo(row.Cell, inUnitOf(row.Cell, voc))
		return
	}

	isTypedMass := quantity.Unit.IsMass() && r.Relation(quantity) == nil
	if !isTypedMass || r.isUsed(density) {
		return
	}
	isUnusedLitres := func(sibling *tables.Figure) bool { return sibling.Unit.Is("L") && !r.isUsed(sibling) }
	if litres := sole(before(near, quantity), isUnusedLitres); litres != nil {
		mass := arithmetic.Ref(litres).Times(arithmetic.Ref(density))
		r.holdTo(quantity, inUnitOf(quantity, mass))
	}
}

// holdKeptContents holds the VOC that a row of recovery stores or sells to the relation of the VOC that it recovers:
//
//	回收量  儲存  售出   VOC%  VOC回收  VOC儲存  VOC售出
func (r *reader) holdKeptContents() {
	for _, cell := range r.Figures {
		model := r.contentRowAt(cell)
		if model == nil {
			continue
		}
		mass := model.mass.Copied()
		if !slices.Contains(cell.Record(), mass) {
			continue
		}

		for _, other := range cell.Record() {
			isLikeMass := other != mass && other.Unit == mass.Unit && other.Approx != 0
			if !isLikeMass || slices.ContainsFunc(r.Users(other), r.IsProduct) {
				continue
			}
			if result := r.resultLike(cell, mass, other); result != nil {
				r.holdTo(result, r.Relation(cell).Swap(mass, other))
			}
		}
	}
}

// resultLike returns the cell that stands to a stored or sold mass as a result does to its own mass, or nil.
// It must be named like that mass, and be no row yet.
func (r *reader) resultLike(result, mass, keptMass *tables.Figure) *tables.Figure {
	role := recoveryRoles.First(keptMass.Name)
	if !isKept(role) || substanceWords.In(keptMass.Name) {
		return nil
	}
	siblings := result.Record()
	at := slices.Index(siblings, keptMass) + slices.Index(siblings, result) - slices.Index(siblings, mass)
	if at < 0 || at >= len(siblings) {
		return nil
	}

	like := siblings[at]
	isNamedAlike := recoveryRoles.First(like.Name) == role && substanceWords.In(like.Name)
	if !isNamedAlike || like.Unit != result.Unit || r.contentRowAt(like) != nil {
		return nil
	}
	return like
}
