package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// findReleases takes for a release each mass that is worked out, and that no further formula works on.
// One that a balance subtracts is a release too where it is waste, or where a total adds it back.
func (r *reader) findReleases() {
	r.releases = nil
	var subtracted []*tables.Figure
	for _, f := range r.Figures {
		if r.isCitedRelease(f) || r.isTypedWaste(f) || r.isReleasedPart(f) {
			r.addRelease(f)
			continue
		}
		if !r.mayBeRelease(f) {
			continue
		}

		consumer := r.consumerOf(f)
		switch {
		case consumer == nil:
			if r.looksLikeRelease(f) {
				r.addRelease(f)
			}
		case !r.subtracts(consumer, f):
			// The mass is only a step on the way to the consumer.
		case isLeftByControl(f, consumer):
			r.addRelease(f)
		default:
			subtracted = append(subtracted, f)
		}
	}

	r.addSubtracted(subtracted)
	slices.SortFunc(r.releases, func(a, b *release) int { return a.Cell.ID - b.Cell.ID })
}

func (r *reader) addRelease(f *tables.Figure) {
	r.releases = append(r.releases, &release{Item: &arithmetic.Item{Cell: f, Power: powerOf(f)}})
}

func (r *reader) mayBeRelease(f *tables.Figure) bool {
	if !r.isWorkedOut(f) || !isMass(f) || r.splitParts[f] == partCaptured {
		return false
	}
	return f.Table().TakenFor != filing.Workings && !r.isComparison(f)
}

var comparisonWords = words.Of("差異|差額|增減|核對|檢核|驗算|平衡檢|check|difference|variance|change")

// isComparison reports whether a cell only checks releases, or compares them with those of another year.
func (r *reader) isComparison(f *tables.Figure) bool {
	if f.IsPast {
		return true
	}
	isPast := func(cell *tables.Figure) bool { return cell.IsPast }
	if relation := r.Relation(f); relation != nil && slices.ContainsFunc(relation.Operands(), isPast) {
		return true
	}

	name := f.Name
	if f.Table().IsList() {
		name = f.Label
	}
	return (arithmetic.IsAside(f) || comparisonWords.In(name)) && !releaseWords.In(name)
}

// consumerOf returns a mass that is worked out from a cell, through whatever sums, or nil.
// Where there are several, a balance is preferred to a product.
func (r *reader) consumerOf(f *tables.Figure) *tables.Figure {
	var consumer *tables.Figure
	for _, user := range r.Users(f) {
		found := r.consumerThrough(user)
		if found != nil && (consumer == nil || !r.IsProduct(found)) {
			consumer = found
		}
	}
	return consumer
}

// consumerThrough returns the user of a cell if that consumes it, the consumer of a sum or a copy, and otherwise nil.
func (r *reader) consumerThrough(user *tables.Figure) *tables.Figure {
	if !r.isWorkedOut(user) {
		return r.consumerOf(user)
	}
	leadsToMass := isMass(user) || r.consumerOf(user) != nil
	if !leadsToMass || r.isComparison(user) {
		return nil
	}
	return user
}

// subtracts reports whether the consumer of a cell is a balance that takes the cell away.
func (r *reader) subtracts(consumer, f *tables.Figure) bool {
	return !r.IsProduct(consumer) && !r.startsFrom(consumer, f)
}

// startsFrom reports whether a balance adds a cell, as opposed to taking it away.
func (r *reader) startsFrom(balance, f *tables.Figure) bool {
	return slices.ContainsFunc(r.Relation(balance).Terms(), func(term arithmetic.Part) bool {
		return term.Figure == f && !term.Inverse
	})
}

// isLeftByControl reports whether a release is subtracted only to show how much control removed:
//
//	未控制量 | 釋放量 | 削減量
//	500      | 50     | 450
func isLeftByControl(f, difference *tables.Figure) bool {
	return removalWords.In(difference.Name) && releaseWords.In(f.Name) && !isNamedNoRelease(f)
}

// looksLikeRelease goes by a cell's words and unit, unless a total of releases adds it.
func (r *reader) looksLikeRelease(f *tables.Figure) bool {
	isOtherFlow := isKeptOutput(f) || isRemovedOnSite(f) || isInflow(f)
	if isOtherFlow || isNamedNoRelease(f) {
		return r.isInReleaseTotal(f)
	}
	isInMassUnit := f.Unit.IsMass() || f.Table().StatedUnit().IsMass()
	return isInMassUnit || releaseWords.In(f.Name) || r.isInReleaseTotal(f)
}

// addSubtracted adds, of the masses that balances subtract, the wastes and those that a total adds back.
func (r *reader) addSubtracted(subtracted []*tables.Figure) {
	others := slices.Clone(r.releases)
	for _, f := range subtracted {
		isRepeated := slices.ContainsFunc(others, func(other *release) bool {
			return other.Cell.Approx == f.Approx && other.Cell.Table() != f.Table()
		})
		if !isRepeated && (isWaste(f) || r.isAddedToAny(f, others)) {
			r.addRelease(f)
		}
	}
}

var releaseSumWords = words.Of("釋放|release")

// isInReleaseTotal reports whether a sum that is named as a total of releases adds a cell.
func (r *reader) isInReleaseTotal(f *tables.Figure) bool {
	isOfReleases := func(sum *tables.Figure) bool { return releaseSumWords.In(sum.Caption()) }
	return slices.ContainsFunc(r.sumsOver(f), isOfReleases)
}

// isAddedToAny reports whether a sum adds both a cell and one of some releases. With no releases, a sum's name decides.
func (r *reader) isAddedToAny(f *tables.Figure, releases []*release) bool {
	if releases == nil {
		return r.isInReleaseTotal(f)
	}
	sums := r.sumsOver(f)
	addsCell := func(sum *tables.Figure) bool { return slices.Contains(sums, sum) }
	return slices.ContainsFunc(releases, func(other *release) bool {
		return slices.ContainsFunc(r.sumsOver(other.Cell), addsCell)
	})
}

// sumsOver lists the sums that add a cell, directly or through other sums.
func (r *reader) sumsOver(f *tables.Figure) []*tables.Figure {
	reached := []*tables.Figure{f}
	for i := 0; i < len(reached); i++ {
		for _, user := range r.Users(reached[i]) {
			if r.isSum(user) && !slices.Contains(reached, user) {
				reached = append(reached, user)
			}
		}
	}
	return reached[1:]
}

var citedWords = words.Of("引自|引用|年報|另案|另附|另冊|詳見|詳附|轉錄|抄自|報告|申報值|申報書|系統|" +
	"report|taken from|separate")

func isSaidToBeCited(f *tables.Figure) bool { return citedWords.In(f.OwnWords()...) }

// isCitedRelease reports whether a release is typed in from another document, and a total adds it:
//
//	設備元件（引自洩漏檢測年報） | 35.2 kg
func (r *reader) isCitedRelease(f *tables.Figure) bool {
	isLoneMass := f.Unit.IsMass() && len(f.Line.Figures) == 1 && !f.IsTotal()
	if !r.isTypedIn(f) || !isLoneMass {
		return false
	}
	if !isSaidToBeCited(f) || r.feedsRelease(f) {
		return false
	}
	return typeOf(f) != "" && !isNamedNoRelease(f) && r.isInReleaseTotal(f)
}

// isTypedWaste reports whether what leaves in waste or water is typed into a balance, and is reported as a release too.
func (r *reader) isTypedWaste(f *tables.Figure) bool {
	if !r.isTypedIn(f) || !f.Unit.IsMass() || f.IsSumOfRecords() {
		return false
	}
	isSubtracted := slices.ContainsFunc(r.Users(f), func(user *tables.Figure) bool {
		return isDifference(r.Relation(user).Expr) && !r.startsFrom(user, f)
	})
	if !isSubtracted || !isWaste(f) {
		return false
	}
	return r.isAddedBack(f) || r.isRepeatedBelow(f)
}

// isAddedBack reports whether a total of releases adds a cell, or the same quantity of another month.
func (r *reader) isAddedBack(f *tables.Figure) bool {
	return slices.ContainsFunc(f.Series(), func(other *tables.Figure) bool {
		isSameFlow := other == f || flowName(other) == flowName(f)
		return isSameFlow && r.isInReleaseTotal(other)
	})
}

// isRepeatedBelow reports whether a later table gives a cell's number again, under the same medium.
func (r *reader) isRepeatedBelow(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Figures[f.ID:], func(other *tables.Figure) bool {
		isCopy := other.Approx == f.Approx && other.Table() != f.Table()
		return isCopy && mediumOf(other.OwnWords()...) == mediumOf(f.Context()...)
	})
}
