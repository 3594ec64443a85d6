package grid

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// A book's stored results are distrusted if its calculation is manual, or once one of them proves stale.
// Each sheet is then calculated as it is loaded, and a stale result gives way to the true one.

// AsksToBeCalculated reports whether the file tells a spreadsheet to calculate it on opening.
func (b *Book) AsksToBeCalculated() bool { return b.calculation.onOpening }

// IsInDoubt reports whether the book holds stored results that the file does not vouch for.
func (b *Book) IsInDoubt() bool {
	return !b.recalculated && (b.refreshing != nil || b.calculation.onOpening)
}

// isTrusted is true while the results are the file's own, and nothing speaks against them.
func (b *Book) isTrusted() bool {
	return b.Format != CSV && b.refreshing == nil && !b.recalculated && !b.calculation.mayLag()
}

// Probe calculates some cells of a book whose results are trusted, and a few that store 0.
// If one proves stale, it goes on as Distrust does.
func (b *Book) Probe(cells []document.Location) (isChanged bool) {
	if !b.isTrusted() {
		return false
	}
	cells = append(b.firstZeros(), cells...)
	if len(cells) == 0 {
		return false
	}
	isStale := func(at document.Location) bool {
		result, _ := b.prober().At(at)
		return result.Stale && (result.Fresh.Kind == formula.Number || b.calculation.onOpening)
	}
	return slices.ContainsFunc(cells, isStale) && b.Distrust()
}

func (b *Book) prober() *Recalculation {
	if b.probing == nil {
		b.probing = b.Recalculate()
		b.probing.lenient = true
	}
	return b.probing
}

// Placeholders are everywhere in a book that has them, so this many zeros tell.
const probedZeros = 8

// firstZeros lists formulas that store 0 on the sheets that are loaded. None of them names another sheet.
func (b *Book) firstZeros() (zeros []document.Location) {
	for _, sheet := range b.Sheets {
		if !sheet.calculated {
			continue
		}
		for row, cells := range sheet.Rows {
			for column := range cells {
				cell := &cells[column]
				if !cell.Formula || !cell.StoresZero() || strings.Contains(cell.Source, "!") {
					continue
				}
				if zeros = append(zeros, sheet.Location(row, column)); len(zeros) == probedZeros {
					return zeros
				}
			}
		}
	}
	return zeros
}

// Distrust replaces the stale results on the sheets that are loaded, and on any that is loaded later.
// It reports whether a cell has changed, so that the book must be read again.
func (b *Book) Distrust() (isChanged bool) {
	if !b.isTrusted() {
		return false
	}
	r := b.refresher()
	for _, sheet := range b.Sheets {
		if sheet.calculated && sheet.failure == nil {
			sheet.refresh()
		}
	}
	return len(r.stale) > 0
}

func (b *Book) refresher() *Recalculation {
	if b.refreshing == nil {
		// The calculator may remember sums of stale results.
		b.formulas = nil
		b.refreshing = b.Recalculate()
		b.refreshing.lenient = true
		b.refreshing.replaces = true
	}
	return b.refreshing
}

func (s *Sheet) refresh() {
	view := s.book.refresher().view(s)
	for row, cells := range s.Rows {
		for column := range cells {
			view.cell(row, column)
		}
	}
}

// replace puts a fresh result in the place of a stale one.
func (c *freshCell) replace() {
	at := [2]int{c.row, c.column}
	stored := c.sheet.At(c.row, c.column)
	format, isKnown := c.sheet.pending[at]
	if !isKnown {
		format = stored.format()
	}
	if c.sheet.replaced == nil {
		c.sheet.replaced = map[[2]int]Cell{}
	}
	c.sheet.replaced[at] = stored
	c.sheet.putResult(c.row, c.column, c.fresh, format)
	if cell := &c.sheet.Rows[c.row][c.column]; !isKnown && cell.Kind == Number {
		cell.Look = stored.Look
	}
}

// format is what a cell shows of its number format.
func (c Cell) format() numberFormat {
	format := numberFormat{date: c.Kind == Date, percent: c.Percent}
	if n, err := exact.Parse(c.Text); err == nil && n.Places() > n.Trim().Places() {
		format.places = n.Places()
	}
	return format
}

// StaleResults lists the results that were replaced, each after those that it was calculated from.
// In a file that asks to be calculated, a placeholder is no result, and is left out.
func (b *Book) StaleResults() (results []document.StaleResult) {
	if b.refreshing == nil {
		return nil
	}
	for _, c := range b.refreshing.stale {
		stored, isReplaced := c.sheet.replaced[[2]int{c.row, c.column}]
		isPlaceholder := stored.Kind == Empty || stored.Kind == Error || stored.StoresZero()
		if !isReplaced || (isPlaceholder && b.calculation.onOpening) {
			continue
		}
		fresh := c.sheet.At(c.row, c.column)
		results = append(results, document.StaleResult{
			At: c.location(), Root: c.root.location(), Formula: strings.Clone(stored.Source),
			Stored: stored.shown(), Fresh: fresh.shown(), IsPercent: stored.Percent || fresh.Percent,
			IsManual:  b.calculation.manual,
			IsExcused: b.calculation.onOpening || (isPlaceholder && !b.calculation.mayLag()),
		})
	}
	return results
}

// shown is a cell's value, with a percentage in percent.
func (c Cell) shown() string {
	if n, err := exact.Parse(c.Text); err == nil && c.Percent {
		n = n.Shift(2)
		return n.Round(max(0, n.Places())).String()
	}
	return strings.Clone(c.Text)
}

// Unverified finds the formula that a cell rests on, where that cannot be calculated and its stored result
// is not to be trusted. It may be the cell's own.
func (b *Book) Unverified(at document.Location) (result document.UnverifiedResult, found bool) {
	sheet := b.Sheet(at.Sheet)
	if sheet == nil || !b.IsInDoubt() {
		return result, false
	}
	r := cmp.Or(b.refreshing, b.prober())
	c := r.view(sheet).cell(int(at.Row)-1, int(at.Column)-1)
	if c == nil || c.unsure == nil {
		return result, false
	}
	stored := c.unsure.sheet.At(c.unsure.row, c.unsure.column)
	settings := b.calculation
	isLeftBehind := settings.unfinished || (settings.manual && settings.skipsOnSaving) || len(r.stale) > 0
	return document.UnverifiedResult{
		At: c.unsure.location(), Formula: strings.Clone(stored.Source), Stored: stored.shown(),
		IsSuspect: isLeftBehind || (settings.onOpening && stored.mayBePlaceholder()),
	}, true
}
