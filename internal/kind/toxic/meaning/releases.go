package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// findReleases takes each mass that is worked out and that no further formula works on. One that a balance takes
// away is a release too where a total adds it back, as it does waste.
func (r *reader) findReleases() {
	r.releases = nil
	var takenAway []*tables.Figure
	for _, f := range r.Figures {
		if r.isCited(f) || r.isTypedWaste(f) || r.isReleasedPart(f) {
			r.addRelease(f)
			continue
		}
		if !r.isWorkedOut(f) || !isMass(f) || r.parts[f] == captured {
			continue
		}
		if f.Table().TakenFor == filing.Workings || r.isOfReleases(f) {
			continue
		}
		switch consumer := r.consumerOf(f); {
		case consumer == nil && r.looksLikeRelease(f), r.isLeftByControl(f, consumer):
			r.addRelease(f)
		case consumer != nil && !r.IsProduct(consumer) && !r.isInputOf(consumer, f):
			takenAway = append(takenAway, f)
		}
	}
	r.addTakenAway(takenAway)
	slices.SortFunc(r.releases, func(a, b *release) int { return a.Host.ID - b.Host.ID })
}

// isLeftByControl is true of a release that is taken from the mass before control, only to tell how much was removed.
func (r *reader) isLeftByControl(f, consumer *tables.Figure) bool {
	if consumer == nil || r.IsProduct(consumer) || r.isInputOf(consumer, f) {
		return false
	}
	return removalWords.In(consumer.Name) && releaseWords.In(f.Name) && !isNoRelease(f)
}

// isInputOf reports whether a balance starts from a cell, as opposed to taking it away.
func (r *reader) isInputOf(balance, f *tables.Figure) bool {
	return slices.ContainsFunc(r.Rule(balance).Terms(), func(term arithmetic.Part) bool {
		return term.Figure == f && !term.Inverse
	})
}

// addTakenAway adds, of the masses that a balance takes away, the wastes and those that a total adds back.
func (r *reader) addTakenAway(takenAway []*tables.Figure) {
	left := slices.Clone(r.releases)
	for _, f := range takenAway {
		isRepeated := slices.ContainsFunc(left, func(other *release) bool {
			return other.Host.Approx == f.Approx && other.Host.Table() != f.Table()
		})
		if !isRepeated && (isWaste(f) || r.isAddedUp(f, left)) {
			r.addRelease(f)
		}
	}
}

func isWaste(f *tables.Figure) bool {
	medium := mediumOf(f.Context()...)
	if medium == "" || medium == air {
		return false
	}
	return !isNoRelease(f) && !isOtherOutput(f) && !notReleases.In(f.Table().Title())
}

func (r *reader) addRelease(f *tables.Figure) {
	r.releases = append(r.releases, &release{Item: &arithmetic.Item{Host: f, Power: powerOf(f)}})
}

var comparisonWords = words.Of("差異|差額|增減|核對|檢核|驗算|平衡檢|check|difference|variance|change")

// isOfReleases is true of a difference or a rescaling of totals that releases were added up to, such as a change
// on last year.
func (r *reader) isOfReleases(f *tables.Figure) bool {
	own := f.Name
	if f.Table().IsList() {
		own = f.Label
	}
	isPast := func(cell *tables.Figure) bool { return cell.IsPast }
	if f.IsPast || (r.Rule(f) != nil && slices.ContainsFunc(r.Rule(f).Operands(), isPast)) {
		return true
	}
	return (arithmetic.IsAside(f) || comparisonWords.In(own)) && !releaseWords.In(own)
}

// looksLikeRelease goes by a cell's words and unit, unless a total of releases adds it.
func (r *reader) looksLikeRelease(f *tables.Figure) bool {
	if isNoRelease(f) || isOtherOutput(f) || isRemoved(f) || isInflow(f) {
		return r.isAddedUp(f, nil)
	}
	isInMassUnit := f.Unit.IsMass() || f.Table().StatedUnit().IsMass()
	return isInMassUnit || releaseWords.In(f.Name) || r.isAddedUp(f, nil)
}

// consumerOf returns a mass that is worked out from a cell, through whatever sums, or nil.
func (r *reader) consumerOf(f *tables.Figure) (consumer *tables.Figure) {
	for _, user := range r.Users(f) {
		found := user
		if !r.isWorkedOut(user) {
			found = r.consumerOf(user)
		} else if (!isMass(user) && r.consumerOf(user) == nil) || r.isOfReleases(user) {
			continue
		}
		if found != nil && (consumer == nil || !r.IsProduct(found)) {
			consumer = found
		}
	}
	return consumer
}

var releaseSumWords = words.Of("釋放|release")

// isAddedUp reports whether a total of releases adds a cell: one named so or, if some releases are given, one that
// adds any of those too.
func (r *reader) isAddedUp(f *tables.Figure, with []*release) bool {
	sums := r.sumsOver(f)
	if with == nil {
		return slices.ContainsFunc(sums, func(sum *tables.Figure) bool { return releaseSumWords.In(sum.Caption()) })
	}
	addsCell := func(sum *tables.Figure) bool { return slices.Contains(sums, sum) }
	return slices.ContainsFunc(with, func(other *release) bool {
		return slices.ContainsFunc(r.sumsOver(other.Host), addsCell)
	})
}

func (r *reader) sumsOver(f *tables.Figure) (sums []*tables.Figure) {
	for open := []*tables.Figure{f}; len(open) > 0; open = open[1:] {
		for _, user := range r.Users(open[0]) {
			if r.Rule(user).IsSum() && !slices.Contains(sums, user) {
				sums = append(sums, user)
				open = append(open, user)
			}
		}
	}
	return sums
}

var quotedWords = words.Of("引自|引用|年報|另案|另附|另冊|詳見|詳附|轉錄|抄自|報告|申報值|申報書|系統|report|taken from|separate")

// isCited is true of a release that is typed in from another document, and that a total adds.
func (r *reader) isCited(f *tables.Figure) bool {
	isTypedIn := r.Rule(f) == nil && f.Approx != 0
	isLoneMass := f.Unit.IsMass() && len(f.Line.Figures) == 1 && !f.IsTotal()
	if !isTypedIn || !isLoneMass {
		return false
	}
	if !quotedWords.In(f.Own()...) || r.feedsRelease(f) {
		return false
	}
	return typeOf(f) != "" && !isNoRelease(f) && r.isAddedUp(f, nil)
}

// isTypedWaste is true of what leaves in waste or water, where it is typed into a balance and a total adds it back.
func (r *reader) isTypedWaste(f *tables.Figure) bool {
	isTypedIn := r.Rule(f) == nil && f.Approx != 0
	if !isTypedIn || !f.Unit.IsMass() || isSumOfRecords(f) {
		return false
	}
	isBalance := func(user *tables.Figure) bool {
		return r.Rule(user).IsAdditive() && !r.Rule(user).IsSum() && !r.isInputOf(user, f)
	}
	return slices.ContainsFunc(r.Users(f), isBalance) && isWaste(f) && (r.isAddedBack(f) || r.isRepeatedBelow(f))
}

// isAddedBack reports whether a total of releases adds a cell, or the same quantity of another month.
func (r *reader) isAddedBack(f *tables.Figure) bool {
	return slices.ContainsFunc(f.Series(), func(other *tables.Figure) bool {
		isSameFlow := other == f || flowName(other) == flowName(f)
		return isSameFlow && r.isAddedUp(other, nil)
	})
}

// isRepeatedBelow reports whether a later table gives a cell's number again, under the same medium.
func (r *reader) isRepeatedBelow(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Figures[f.ID:], func(other *tables.Figure) bool {
		isCopy := other.Approx == f.Approx && other.Table() != f.Table()
		return isCopy && mediumOf(other.Own()...) == mediumOf(f.Context()...)
	})
}

var removalWords = words.Of("去除量|削減量|破壞量|吸附量|處理量|收集量|捕集量|removed|destroyed|abated|adsorbed|=captured")

// isRemoval is true of what a control device takes in or takes out.
func isRemoval(f *tables.Figure) bool { return removalWords.In(f.Name) && !releaseWords.In(f.Name) }

// isRemoved is true of a removal that is not said to leave the site as waste.
func isRemoved(f *tables.Figure) bool { return isRemoval(f) && !transferWords.In(f.Name) }

var transferWords = words.Of("委外|廢碳|廢活性碳|清運|廢棄物|off-site|off site")

var otherOutputs = words.Of("成品|產品|回用|再利用|回收|售|product$|recover|reuse")

// isOtherOutput is true of a record of a balance that is no release, such as what a product retains.
func isOtherOutput(f *tables.Figure) bool {
	isNamed := otherOutputs.In(strings.ReplaceAll(f.Label, "未回收", ""))
	return isNamed && !releaseWords.In(f.Name, f.Label) && mediumOf(f.Label) == ""
}

var untreatedWords = words.Of("處理前|防制前|ow-in|oa-in")

// isNoRelease is true of an input, a product or a step. What is not recovered is a release.
func isNoRelease(f *tables.Figure) bool {
	return notReleases.In(strings.ReplaceAll(f.Name, "未回收", "")) || untreatedWords.In(f.Label)
}
