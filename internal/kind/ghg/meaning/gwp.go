package meaning

import (
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var gwpWords = words.Of("gwp|潛勢|暖化|warming")

// wellKnownGWPs are those of CH4 and N2O in AR5, AR4 and AR6.
var wellKnownGWPs = []float64{28, 265, 25, 298, 27.9, 273}

// isGWP reports whether a cell's words say that it is a GWP.
func isGWP(f *tables.Figure) bool {
	if f.Unit.IsMass() || f.IsShare() {
		return false
	}
	if isRatio(f) && !isMassPerMass(f) {
		return false
	}
	if gwpWords.In(f.Name, f.Column.Normal, f.Unit.Top) {
		// "Emission (AR5 GWP)" is the result.
		return !resultWords.In(f.Name)
	}
	if f.Unit.Known() || f.IsQuoted {
		return false
	}
	return isInLineOfGWPs(f) || isInListOfGWPs(f)
}

// isInLineOfGWPs is for a line that has no header:
//
//	GWP | CH4 | 28 | N2O | 265
func isInLineOfGWPs(f *tables.Figure) bool {
	return !f.Table().HasHeader && len(f.Line.Texts) > 0 && gwpWords.In(f.Line.Texts[0].Normal)
}

// isInListOfGWPs is for a list of gases whose title, or the header of whose labels, says GWP.
func isInListOfGWPs(f *tables.Figure) bool {
	t := f.Table()
	if !t.IsList() {
		return false
	}
	species, _ := speciesIn(f.Label)
	namesGas := species != "" || gasIn(f.Label) != ""
	return namesGas && gwpWords.In(t.Columns[0].Normal, words.Normal(t.Title()))
}

// A number between these multiples of a published GWP is taken for it, though it may be a slip.
const (
	leastOfPublished = 0.92
	mostOfPublished  = 1.1
)

// isGWPOf reports whether a number is a gas's GWP in any IPCC report. It is false for a nil gas.
func isGWPOf(gas *reference.Gas, number float64) bool {
	if gas == nil {
		return false
	}
	for _, edition := range reference.Editions {
		published := tables.Approximate(edition.Of(gas))
		if number > leastOfPublished*published && number < mostOfPublished*published {
			return true
		}
	}
	return false
}

// gasWithGWP names the gas that a GWP shows an emission to be of. It is CO2e where the number is no gas's GWP.
func gasWithGWP(number float64) string {
	for _, name := range []string{"CH4", "N2O", "SF6"} {
		if isGWPOf(reference.FindGas("", name), number) {
			return name
		}
	}
	if number == 1 {
		return "CO2"
	}
	return inventory.Weighted
}

// gwpFor is the GWP that a result would weigh a gas by: from a cell in scope, from a note, or else the announced one.
// It is nil for a gas that is not known.
func gwpFor(gas string, result *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	known := reference.FindGas("", gas)
	if leavesSpeciesOpen(gas) {
		if name, species := speciesIn(textsOfBlock(result)...); name != "" {
			known = species
		}
	}

	for _, cell := range scope {
		if !isGWP(cell) {
			continue
		}
		// A GWP in the result's line or column is its own whatever its value. One elsewhere must have the gas's value.
		isOwn := isInLineOrColumn(cell, result) && isOfGasOrNone(cell, gas)
		if isOwn || (isGWPOf(known, cell.Approx) && known.Family != "CO2") {
			return arithmetic.Ref(cell)
		}
	}

	if gas == "CO2" {
		return arithmetic.One
	}
	if known == nil {
		return nil
	}
	if noted := gwpInNotes(known, result); noted != nil {
		return noted
	}
	return arithmetic.Constant(known.GWP)
}

func isInLineOrColumn(a, b *tables.Figure) bool {
	return a.Table() == b.Table() && (a.Line == b.Line || a.Column == b.Column)
}

// gwpInNotes finds a gas's GWP in the texts around a cell, as in "GWP: CH4 28", or returns nil.
func gwpInNotes(gas *reference.Gas, f *tables.Figure) *arithmetic.Expr {
	notes := tables.Normals(f.Column.Heads, f.Line.Texts, f.Table().Notes, f.Table().Titles, f.Sheet().Heading)
	for _, note := range notes {
		for _, number := range arithmetic.Mentions(note) {
			if !isGWPOf(gas, number.Approx()) {
				continue
			}
			if gwpWords.In(note) || gasWords.First(note) != "" {
				return number
			}
		}
	}
	return nil
}
