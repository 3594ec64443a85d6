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

// writeTotals fills in the cells that add up a chemical's releases, in all and by medium.
func (w *writer) writeTotals(node *document.Node, releases []*release) {
	w.mendGrandTotals(releases)
	total := w.totalOf(releases, anyMedium)
	if total == nil {
		w.doubtMissingTotal(releases)
		return
	}
	if nonItem := w.itemGraph.NonItemAddedTo(total); nonItem != nil {
		w.Doubt(nonItem, filing.NotExplained)
	}
	w.writeTotal(node.Child("total_kg"), total)
	w.Take(total.Table(), totalsPart, nil)

	for _, medium := range []string{toAir, toWastewater, toWaste, toSoil} {
		ofMedium := slices.DeleteFunc(slices.Clone(releases), func(rel *release) bool { return rel.medium() != medium })
		cell := w.totalOf(ofMedium, medium)
		if cell != nil && cell != total && cell.Table() == total.Table() {
			w.writeTotal(node.Child(medium), cell)
		}
	}
}

func (w *writer) writeTotal(node *document.Node, cell *tables.Figure) {
	power, _ := w.itemGraph.Tally(cell).Power()
	w.filing.Result(node, cell, power)
}

// anyMedium asks totalOf for a total whose words need name no medium.
const anyMedium = ""

// totalOf returns the likeliest of the cells that add up exactly these releases and name the medium, or nil.
func (w *writer) totalOf(releases []*release, medium string) *tables.Figure {
	if len(releases) == 0 {
		return nil
	}
	items := itemsOf(releases)
	// A total may leave out a release of zero, but not the largest.
	bySize := func(a, b *arithmetic.Item) int { return cmp.Compare(a.Cell.Approx, b.Cell.Approx) }
	largest := slices.MaxFunc(items, bySize)

	var best *tables.Figure
	for _, f := range w.itemGraph.Totals(largest) {
		if !w.itemGraph.Tally(f).IsSumOf(items) {
			continue
		}
		if medium != anyMedium && mediumOf(f.Label, f.Column.Normal) != medium {
			continue
		}
		if best == nil || w.scoreAsTotal(f) > w.scoreAsTotal(best) {
			best = f
		}
	}
	return best
}

var grandTotalWords = words.Of("總釋放|釋放總|釋放量合計|釋放量總|全部|總計|申報|total")

// scoreAsTotal prefers a sum in kilograms, and then one that is labelled as the total.
func (w *writer) scoreAsTotal(f *tables.Figure) int {
	score := 0
	if power, _ := w.itemGraph.Tally(f).Power(); power == 0 {
		score += 2
	}
	if grandTotalWords.In(f.Caption()) {
		score++
	}
	return score
}

// doubtMissingTotal is for a chemical whose releases no cell adds up. Where the workbook has no total, the audit
// computes one. Where it has one that is not the sum of the releases which were found, the reading is in doubt.
func (w *writer) doubtMissingTotal(releases []*release) {
	for _, rel := range releases {
		for _, total := range w.itemGraph.Totals(rel.Item) {
			if nonItem := w.nonItemIn(total); nonItem != nil {
				w.Doubt(nonItem, filing.NotExplained)
			}
		}
	}
	for _, f := range w.Unexplained() {
		if w.isLeftover(f) {
			w.Doubt(f, filing.NotExplained)
		}
	}
	for _, f := range w.Figures {
		addsNoRelease := w.isSum(f) && w.itemGraph.Tally(f) == nil && f.Approx != 0
		if addsNoRelease && releaseTotalWords.In(f.Caption()) && !arithmetic.IsAside(f) {
			w.Doubt(f, filing.NotExplained)
		}
	}
	w.doubtUnsummed(releases)
}

// doubtUnsummed declines for a release that is left out where the others are added up over their media.
// It also declines for one among several that no sum takes, and that only its unit makes a release.
func (w *writer) doubtUnsummed(releases []*release) {
	othersAreSummed := slices.ContainsFunc(releases, w.isSummedOverMedia)
	for _, rel := range releases {
		if rel.Cell.Approx == 0 || w.isSummedOverMedia(rel) {
			continue
		}
		texts := rel.Cell.OwnWords()
		isNameless := rel.match == nil && !releaseWords.In(texts...) && mediumOf(texts...) == ""
		standsApart := len(w.itemGraph.Totals(rel.Item)) == 0 && len(releases) > 1
		if othersAreSummed || (isNameless && standsApart) {
			w.Doubt(rel.Cell, filing.NotCounted)
		}
	}
}

func (w *writer) isSummedOverMedia(rel *release) bool {
	return slices.ContainsFunc(w.itemGraph.Totals(rel.Item), w.spansMedia)
}

// spansMedia reports whether a total counts releases to more than one medium.
func (w *writer) spansMedia(total *tables.Figure) bool {
	media := map[string]bool{}
	for item := range w.itemGraph.Tally(total).Counts {
		media[item.Tag(byMedium)] = true
	}
	return len(media) > 1
}
