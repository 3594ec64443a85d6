package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file tells the item graph how to read a summary of releases, and mends the sums that it then finds.

func (r *reader) summary() arithmetic.Summary {
	return arithmetic.Summary{IsAmount: r.mayBeSumOfReleases, Power: powerOf, Groups: r.groupsNamedBy}
}

func (r *reader) isRelease(f *tables.Figure) bool { return r.itemGraph.ItemAt(f) != nil }

// mayBeSumOfReleases reports whether a cell is a mass that does not lead to a release, by its relation, place or name.
func (r *reader) mayBeSumOfReleases(f *tables.Figure) bool {
	if !isMass(f) || r.feedsRelease(f) || r.precedesRelease(f) {
		return false
	}
	isNamedTotal := releaseWords.In(f.Name) && f.IsTotal()
	return isNamedTotal || !isNamedNoRelease(f)
}

// precedesRelease reports whether a cell stands before a release in its record.
func (r *reader) precedesRelease(f *tables.Figure) bool {
	if f.Table().IsList() {
		return false
	}
	isLaterRelease := func(other *tables.Figure) bool { return other.ID > f.ID && r.isRelease(other) }
	return slices.ContainsFunc(f.Record(), isLaterRelease)
}

// groupsNamedBy lists the groups of releases that the words of a summary's cell name.
func (r *reader) groupsNamedBy(f *tables.Figure) []arithmetic.Tag {
	var groups []arithmetic.Tag
	add := func(grouping, value string) {
		if value != "" {
			groups = append(groups, arithmetic.Tag{Grouping: grouping, Value: value})
		}
	}

	add(byChemical, r.chemicalNear(f).Name)
	for _, t := range []string{f.Label, f.Column.Normal} {
		sourceTypes := typeWords.All(t)
		if !namesSeveralMedia(t, sourceTypes) {
			add(byMedium, mediumOf(t))
			add(byType, r.typeNamedBy(t, sourceTypes))
		}
	}
	// A total that is alone on its line covers every period, whatever words stand above it.
	if !f.IsTotal() || len(f.Line.Figures) > 1 {
		_, period := periodOf(f)
		if slices.ContainsFunc(r.releases, func(rel *release) bool { return rel.period == period }) {
			add(byPeriod, period)
		}
	}
	return groups
}

// namesSeveralMedia is true of a text such as "Total release (air + water + waste)", given the types that it names.
func namesSeveralMedia(t string, sourceTypes []string) bool {
	// The words of one type may be those of a second too, as 廢水處理設施 has 廢水 in it.
	const mostTypesOfOneName = 2
	if len(sourceTypes) > mostTypesOfOneName {
		return true
	}
	namesOtherThanAir := len(sourceTypes) > 0 && mediumOfType(sourceTypes[0]) != toAir
	return namesOtherThanAir && airWords.In(t) && releaseTotalWords.In(t)
}

// anyWasteWords name the medium, and not solid waste as opposed to waste solvent.
var anyWasteWords = words.Of("廢棄物|waste$")

// typeNamedBy returns the first of the types that a text names, if some release is of that type, and otherwise "".
func (r *reader) typeNamedBy(t string, sourceTypes []string) string {
	if len(sourceTypes) == 0 || anyWasteWords.In(t) {
		return ""
	}
	named := sourceTypes[0]
	if !slices.ContainsFunc(r.releases, func(rel *release) bool { return rel.sourceType == named }) {
		return ""
	}
	return named
}

// keepChemicalsApart holds a sum that names one chemical, and was taken to add another, to the chemical that it names.
// Under a list of releases of several chemicals, each one's total seems to leave rows out.
func (r *reader) keepChemicalsApart() {
	for _, f := range r.Slips() {
		name := r.chemicalNear(f).Name
		tally := r.itemGraph.Tally(f)
		if name == "" || tally == nil {
			continue
		}
		if !r.isSum(f) || countsOnly(tally, name) {
			continue
		}
		if sum := r.itemGraph.SumCalledFor(f, r.summary()); sum != nil {
			r.holdTo(f, sum)
		}
	}
}

// holdTo gives a cell a relation, whether or not its number bears that out.
func (r *reader) holdTo(f *tables.Figure, relation *arithmetic.Expr) {
	origin := arithmetic.ByLabel
	if r.Holds(f, relation) {
		origin = arithmetic.ByValue
	}
	r.Set(f, relation, origin)
}

// countsOnly reports whether all the releases that a cell counts are of one chemical.
func countsOnly(tally *arithmetic.Tally, chemical string) bool {
	for item := range tally.Counts {
		if item.Tag(byChemical) != chemical {
			return false
		}
	}
	return true
}

// mendDoubleCounts finds the term that a sum of releases takes twice, or raises a doubt.
func (r *reader) mendDoubleCounts() {
	for _, f := range r.Figures {
		if !r.countsUnevenly(f) {
			continue
		}
		tally := r.itemGraph.Tally(f)
		counted := r.itemGraph.Select(func(item *arithmetic.Item) bool { return tally.Counts[item] != 0 })
		isMended := r.itemGraph.MendTotal(f, counted, r.summary())
		if !isMended && f.IsTotal() {
			r.Doubt(f, filing.NotExplained)
		}
	}
}

// countsUnevenly reports whether a sum of releases counts one more often than another, though none of its terms does.
func (r *reader) countsUnevenly(f *tables.Figure) bool {
	tally := r.itemGraph.Tally(f)
	if tally == nil || r.isRelease(f) {
		return false
	}
	if !r.isSum(f) || arithmetic.IsAside(f) {
		return false
	}
	addsOnlyReleases := len(tally.NonItems) == 0 && !tally.TakesAway()
	if !addsOnlyReleases || tally.IsSum() {
		return false
	}
	isUneven := func(term *tables.Figure) bool { return !r.itemGraph.Tally(term).IsSum() && term.Approx != 0 }
	return !slices.ContainsFunc(r.Relation(f).Operands(), isUneven)
}
