package meaning

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

func (w *writer) writeTotals(node *document.Node, own []*release) {
	itemsOf := func(medium string) (items []*arithmetic.Item) {
		for _, rel := range own {
			if medium == "" || mediumOfType(rel.kind) == medium {
				items = append(items, rel.Item)
			}
		}
		return items
	}
	w.mendGrandTotals(own, itemsOf(""))
	total := w.totalOf(itemsOf(""), "")
	if total == nil {
		w.accountForNoTotal(own)
		return
	}
	if stray := w.ledger.StrayOver(total); stray != nil {
		w.Doubt(stray, filing.NotExplained)
	}
	w.result(node.Child("total_kg"), total)
	w.Take(total.Table(), totals, nil)
	for _, medium := range []string{air, "wastewater_kg", "waste_kg", "soil_kg"} {
		if cell := w.totalOf(itemsOf(medium), medium); cell != nil && cell != total && cell.Table() == total.Table() {
			w.result(node.Child(medium), cell)
		}
	}
}

func (w *writer) result(node *document.Node, cell *tables.Figure) {
	power, _ := w.ledger.Form(cell).Power()
	w.filing.Result(node, cell, power)
}

var grandWords = words.Of("總釋放|釋放總|釋放量合計|釋放量總|全部|總計|申報|total")

// totalOf picks, among the cells that add up just these releases, one in kilograms and labelled so.
func (w *writer) totalOf(items []*arithmetic.Item, medium string) (best *tables.Figure) {
	bestScore := 0
	if len(items) == 0 {
		return nil
	}
	bySize := func(a, b *arithmetic.Item) int { return cmp.Compare(a.Host.Approx, b.Host.Approx) }
	largest := slices.MaxFunc(items, bySize)
	for _, f := range w.ledger.Totals(largest) {
		form := w.ledger.Form(f)
		if !form.IsSumOf(items) || (medium != "" && mediumOf(f.Label, f.Column.Normal) != medium) {
			continue
		}
		score := 1
		if power, _ := form.Power(); power == 0 {
			score += 2
		}
		if grandWords.In(f.Caption()) {
			score++
		}
		if score > bestScore {
			best = f
			bestScore = score
		}
	}
	return best
}

// accountForNoTotal lets a chemical's total be computed where the workbook has none. Where it has one that is not
// the sum of the releases which were found, the reading is in doubt.
func (w *writer) accountForNoTotal(own []*release) {
	for _, rel := range own {
		for _, total := range w.ledger.Totals(rel.Item) {
			if form := w.ledger.Form(total); len(form.Strays) > 0 && !form.TakesAway() {
				w.Doubt(form.Strays[0], filing.NotExplained)
			}
		}
	}
	for _, f := range w.Unexplained() {
		if w.isLeftOver(f) {
			w.Doubt(f, filing.NotExplained)
		}
	}
	for _, f := range w.Figures {
		isSumOfOthers := w.Rule(f) != nil && w.Rule(f).IsSum() && w.ledger.Form(f) == nil && f.Approx != 0
		if isSumOfOthers && releaseTotalWords.In(f.Caption()) && !arithmetic.IsAside(f) {
			w.Doubt(f, filing.NotExplained)
		}
	}
	w.doubtUnsummed(own)
}

// doubtUnsummed declines for a release that is left out where the others are added up over their media, and for one
// that no sum takes and only its unit makes a release.
func (w *writer) doubtUnsummed(own []*release) {
	isAcrossMedia := func(total *tables.Figure) bool { return spansMedia(w.ledger.Form(total)) }
	hasWideTotal := slices.ContainsFunc(own, func(rel *release) bool {
		return slices.ContainsFunc(w.ledger.Totals(rel.Item), isAcrossMedia)
	})
	for _, rel := range own {
		sums := w.ledger.Totals(rel.Item)
		if rel.Host.Approx == 0 || slices.ContainsFunc(sums, isAcrossMedia) {
			continue
		}
		isNameless := rel.use == nil && !releaseWords.In(rel.Host.Own()...) && mediumOf(rel.Host.Own()...) == ""
		if hasWideTotal || (isNameless && len(sums) == 0 && len(own) > 1) {
			w.Doubt(rel.Host, filing.NotCounted)
		}
	}
}

var releaseTotalWords = words.Of("總釋放|釋放總|全部|total release|annual release")

// mendGrandTotals holds each cell that claims to be a chemical's total to all its releases, or raises a doubt.
func (w *writer) mendGrandTotals(own []*release, items []*arithmetic.Item) {
	for _, total := range w.grandTotals(own[0].chemical) {
		if w.ledger.Form(total).IsSumOf(items) {
			continue
		}
		isMended := w.ledger.MendTotal(total, items, w.summary()) || w.addOmitted(total, own)
		if !isMended && (w.totalOf(items, "") == nil || releaseTotalWords.In(total.Caption())) {
			w.doubtUncounted(own, total)
		}
	}
}

// addOmitted holds a total to the one release that it leaves out, where that follows a formula and is named as one.
func (w *writer) addOmitted(total *tables.Figure, own []*release) bool {
	form := w.ledger.Form(total)
	omitted := slices.DeleteFunc(slices.Clone(own), func(rel *release) bool {
		return form.Counts[rel.Item] != 0 || rel.Host.Approx == 0
	})
	if !form.IsSum() || len(omitted) != 1 {
		return false
	}
	rel := omitted[0]
	isRepeat := func(other *release) bool { return other != rel && isClose(other.Host.Approx, rel.Host.Approx) }
	isCertain := rel.use != nil && releaseWords.In(rel.Host.Name) && !arithmetic.IsAside(rel.Host)
	if !isCertain || slices.ContainsFunc(own, isRepeat) {
		return false
	}
	power, _ := form.Power()
	whole := w.Rule(total).Plus(arithmetic.Add([]*arithmetic.Item{rel.Item}, power))
	return !w.Holds(total, whole) && w.Set(total, whole, arithmetic.Named)
}

// grandTotals lists the cells that claim to add up all of a chemical's releases.
func (w *writer) grandTotals(chemical words.Chemical) []*tables.Figure {
	return slices.DeleteFunc(slices.Clone(w.Figures), func(f *tables.Figure) bool {
		return !w.isGrand(f) || !w.isOfChemical(f, chemical)
	})
}

// isGrand is true of a sum that names no narrower group, and is named as the total, spans media or closes a summary.
func (w *writer) isGrand(f *tables.Figure) bool {
	rule := w.Rule(f)
	if rule == nil || !rule.IsSum() || w.isRelease(f) {
		return false
	}
	if !w.isAmount(f) || w.namesGroup(f) || arithmetic.IsAside(f) {
		return false
	}
	form := w.ledger.Form(f)
	isSummaryTotal := f.IsTotal() && !slices.ContainsFunc(f.Table().Figures, w.isRelease)
	closesSummary := isSummaryTotal && slices.ContainsFunc(rule.Operands(), w.namesGroup)
	isFurtherTotal := func(user *tables.Figure) bool { return w.Rule(user).IsSum() && user.IsTotal() }
	isLast := !slices.ContainsFunc(w.Users(f), isFurtherTotal)
	if form == nil {
		return false
	}
	if releaseTotalWords.In(f.Caption()) {
		return true
	}
	return isLast && (closesSummary || spansMedia(form) || w.isSoleTotal(f))
}

// isSoleTotal is true of the only total of a table that has all the releases of one chemical.
func (w *writer) isSoleTotal(f *tables.Figure) bool {
	isElsewhere := func(rel *release) bool { return rel.Host.Table() != f.Table() }
	isOtherTotal := func(other *tables.Figure) bool {
		return other != f && other.IsTotal() && w.ledger.Form(other) != nil
	}
	if !f.IsTotal() || len(w.chemicals) > 1 || slices.ContainsFunc(w.releases, isElsewhere) {
		return false
	}
	return !slices.ContainsFunc(f.Table().Figures, isOtherTotal)
}

func spansMedia(form *arithmetic.Form) bool {
	media := map[string]bool{}
	for item := range form.Counts {
		media[item.Tag(byMedium)] = true
	}
	return len(media) > 1
}

func (w *writer) namesGroup(f *tables.Figure) bool {
	return slices.ContainsFunc(w.asks(f), func(tag arithmetic.Tag) bool {
		isOtherPeriod := func(rel *release) bool { return rel.period != tag.Value }
		isWholePeriod := tag.Respect == byPeriod && !slices.ContainsFunc(w.releases, isOtherPeriod)
		return tag.Respect != byChemical && !isWholePeriod
	})
}

// isOfChemical goes by a total's own words and, where they name no chemical, by what it adds up.
func (w *writer) isOfChemical(f *tables.Figure, chemical words.Chemical) bool {
	if named := w.chemicalIn(f); named.Name != "" || len(w.chemicals) < 2 {
		return named == chemical || len(w.chemicals) < 2
	}
	for item := range w.ledger.Form(f).Counts {
		if item.Tag(byChemical) != chemical.Name {
			return false
		}
	}
	return true
}

func (w *writer) doubtUncounted(own []*release, total *tables.Figure) {
	form := w.ledger.Form(total)
	for _, rel := range own {
		if form != nil && form.Counts[rel.Item] == 0 && rel.Host.Approx != 0 {
			w.Doubt(rel.Host, filing.NotCounted)
			return
		}
	}
	w.Doubt(total, filing.NotExplained)
}
