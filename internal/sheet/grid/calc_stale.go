package grid

import (
	"cmp"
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
	return !b.hasPlaceholders && (b.refreshing != nil || b.calculation.onOpening)
}

// isTrusted is true while the results are the file's own, and nothing speaks against them.
func (b *Book) isTrusted() bool {
	if b.Format == CSV {
		return false
	}
	isReplaced := b.refreshing != nil || b.hasPlaceholders
	return !isReplaced && !b.calculation.mayLag()
}

// Probe calculates some cells of a book whose results are trusted, and a few that store 0.
// If one proves stale, it goes on as Distrust does. It reports whether a cell has changed.
func (b *Book) Probe(cells []document.Location) (isChanged bool) {
	if !b.isTrusted() {
		return false
	}
	for _, at := range append(b.firstZeros(), cells...) {
		result, _ := b.startProbing().At(at) // A cell without a formula is not stale.
		isProof := result.Fresh.Kind == formula.Number || b.calculation.onOpening
		if result.Stale && isProof {
			return b.Distrust()
		}
	}
	return false
}

// startProbing gives the recalculation that tests stored results, which it starts if need be.
func (b *Book) startProbing() *Recalculation {
	if b.probing == nil {
		b.probing = b.Recalculate()
		b.probing.trustsStored = true
	}
	return b.probing
}

// probedZeros is how many zeros a probe tests. Placeholders are everywhere in a book that has them, so a few tell.
const probedZeros = 8

// firstZeros lists the first few formulas that store 0 on the sheets that are loaded.
// It leaves out those that name another sheet, which would have to be read.
func (b *Book) firstZeros() []document.Location {
	var zeros []document.Location
	for _, sheet := range b.Sheets {
		if !sheet.calculated {
			continue
		}
		for row, cells := range sheet.Rows {
			for column := range cells {
				if !cells[column].isLocalZero() {
					continue
				}
				zeros = append(zeros, sheet.Location(row, column))
				if len(zeros) == probedZeros {
					return zeros
				}
			}
		}
	}
	return zeros
}

// isLocalZero reports whether the cell is a formula that stores 0, and names no sheet.
func (c Cell) isLocalZero() bool {
	return c.Formula && c.StoresZero() && !strings.Contains(c.Source, "!")
}

// Distrust replaces the stale results on the sheets that are loaded, and on any that is loaded later.
// It reports whether a cell has changed, so that the book must be read again.
func (b *Book) Distrust() (isChanged bool) {
	if !b.isTrusted() {
		return false
	}
	r := b.startRefreshing()
	for _, sheet := range b.Sheets {
		if sheet.calculated && sheet.failure == nil {
			sheet.refresh()
		}
	}
	return len(r.stale) > 0
}

// startRefreshing gives the recalculation that replaces stale results. Once it has started, the book is distrusted.
func (b *Book) startRefreshing() *Recalculation {
	if b.refreshing == nil {
		// The calculator may remember sums of stale results.
		b.formulas = nil
		b.refreshing = b.Recalculate()
		b.refreshing.trustsStored = true
		b.refreshing.replacesStale = true
	}
	return b.refreshing
}

// refresh calculates every formula of the sheet, and replaces the results that are stale.
func (s *Sheet) refresh() {
	view := s.book.startRefreshing().view(s)
	for row, cells := range s.Rows {
		for column := range cells {
			view.calculate(row, column)
		}
	}
}

// replace puts a fresh result in the place of a stale one.
func (c *freshCell) replace() {
	at := position{c.row, c.column}
	stored := c.sheet.At(c.row, c.column)
	if c.sheet.replaced == nil {
		c.sheet.replaced = map[position]Cell{}
	}
	c.sheet.replaced[at] = stored

	if format, isKnown := c.sheet.pending[at]; isKnown {
		c.sheet.putResult(c.row, c.column, c.fresh, format)
		return
	}
	// The format was not kept, so the fresh result is made to look as the stale one did.
	c.sheet.putResult(c.row, c.column, c.fresh, stored.inferredFormat())
	cell := &c.sheet.Rows[c.row][c.column]
	if cell.Kind == Number {
		cell.Look = stored.Look
	}
}

// inferredFormat guesses a cell's number format from its value: 1.50 was shown with two places.
func (c Cell) inferredFormat() numberFormat {
	format := numberFormat{date: c.Kind == Date, percent: c.Percent}
	if n, err := exact.Parse(c.Text); err == nil && n.Places() > n.Trim().Places() {
		format.places = n.Places()
	}
	return format
}

// StaleResults lists the results that were replaced, each after those that it was calculated from.
// In a file that asks to be calculated, a placeholder is no result, and is left out.
func (b *Book) StaleResults() []document.StaleResult {
	if b.refreshing == nil {
		return nil
	}
	settings := b.calculation
	var results []document.StaleResult
	for _, c := range b.refreshing.stale {
		stored, isReplaced := c.sheet.replaced[position{c.row, c.column}]
		if !isReplaced {
			continue
		}
		isPlaceholder := stored.Kind == Empty || stored.Kind == Error || stored.StoresZero()
		if isPlaceholder && settings.onOpening {
			continue
		}

		fresh := c.sheet.At(c.row, c.column)
		results = append(results, document.StaleResult{
			At:        c.location(),
			Root:      c.firstStale.location(),
			Formula:   strings.Clone(stored.Source),
			Stored:    stored.displayText(),
			Fresh:     fresh.displayText(),
			IsPercent: stored.Percent || fresh.Percent,
			IsManual:  settings.manual,
			IsExcused: settings.onOpening || (isPlaceholder && !settings.mayLag()),
		})
	}
	return results
}

// Unverified finds the formula that a cell rests on, where that cannot be calculated and its stored result
// is not to be trusted. It may be the cell's own.
func (b *Book) Unverified(at document.Location) (document.UnverifiedResult, bool) {
	sheet, row, column := b.find(at)
	if sheet == nil || !b.IsInDoubt() {
		return document.UnverifiedResult{}, false
	}
	r := cmp.Or(b.refreshing, b.startProbing())
	c := r.view(sheet).calculate(row, column)
	if c == nil || c.firstUnverified == nil {
		return document.UnverifiedResult{}, false
	}

	unverified := c.firstUnverified
	stored := unverified.sheet.At(unverified.row, unverified.column)
	settings := b.calculation
	mayBeStale := settings.unfinished || settings.isOnlyOnRequest() || len(r.stale) > 0
	mayBePlaceholder := settings.onOpening && stored.mayBePlaceholder()
	return document.UnverifiedResult{
		At:        unverified.location(),
		Formula:   strings.Clone(stored.Source),
		Stored:    stored.displayText(),
		IsSuspect: mayBeStale || mayBePlaceholder,
	}, true
}
