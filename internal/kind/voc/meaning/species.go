package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file tells which species a cell is about.

// allVOC stands for the species of a cell that is about all VOC.
const allVOC = ""

var (
	vocWord = words.Of("voc")
	// speciesHeader heads a column that names each row's species, unless it has recoveryHeader too (回收物種).
	speciesHeader  = words.Of("物種|species|compound|substance|污染物|pollutant|成分名|analyte")
	recoveryHeader = words.Of("回收")
	// speciesFormWords head one of the forms HM1 to HM7.
	speciesFormWords = words.Of("hm1$|hm2$|hm3$|hm4$|hm5$|hm6$|hm7$|物種|species")
	// notSpeciesSheet shows that the chemical in a sheet's name is only the solvent that the sheet is about.
	notSpeciesSheet = words.Of("voc|回收|recover")
	balanceWords    = words.Of("平衡|balance")
)

// longestName is the most bytes that a name has. A longer text is a remark, which may mention anything.
const longestName = 40

// speciesOf names the species that some cells of one record are about, or is allVOC.
// A material's own name is no species: toluene may be a row of M1.
func speciesOf(cells ...*tables.Figure) string {
	cell := cells[0]
	var names []string
	for _, each := range cells {
		names = append(names, each.Name)
	}
	if t := cell.Under(speciesHeader); t != nil && !recoveryHeader.In(cell.HeadOf(t)) {
		names = append(names, t.Normal)
	}
	if chemical := words.SoleChemical(names...).Name; chemical != "" {
		return chemical
	}
	if vocWord.In(names...) && !speciesFormWords.In(names...) {
		return allVOC
	}

	isInSpeciesForm := speciesFormWords.In(append(cell.Headings(), names...)...)
	isInSpeciesColumn := cell.Table().Across && hasSpeciesColumns(cell)
	isTotalOfSpecies := cell.Line.IsTotal && isInSpeciesForm
	if isInSpeciesColumn || isTotalOfSpecies {
		return words.SoleChemical(tables.Normals(cell.Column.Heads, cell.Line.Texts)...).Name
	}
	return speciesAround(cell, isInSpeciesForm)
}

// speciesAround returns the one chemical in a heading of a species' form, in a sheet's name,
// or in a title such as 甲苯平衡.
func speciesAround(cell *tables.Figure, isInSpeciesForm bool) string {
	for _, heading := range cell.Headings() {
		chemicals := words.Chemicals(heading)
		if len(chemicals) != 1 {
			continue
		}
		isSheetName := heading == cell.Sheet().Normal && !notSpeciesSheet.In(heading)
		isBalanceTitle := len(heading) < longestName && balanceWords.In(heading)
		if isInSpeciesForm || isSheetName || isBalanceTitle {
			return chemicals[0].Name
		}
	}
	return allVOC
}

// hasSpeciesColumns tells a summary with a column for each species from a table with one for each material.
// The latter has contents in its columns, and no column for all VOC.
func hasSpeciesColumns(cell *tables.Figure) bool {
	isOfAllVOC := func(column *tables.Column) bool { return len(column.Figures) > 0 && vocWord.In(column.Normal) }
	return !slices.ContainsFunc(cell.Column.Figures, isContent) || slices.ContainsFunc(cell.Table().Columns, isOfAllVOC)
}

func (c *contentRow) species() string { return speciesOf(c.Cell, c.share) }

// findBalancedSpecies notes the species that have a balance: those that some material is analysed for.
// Any other chemical only names what is recovered or shipped.
func (r *reader) findBalancedSpecies() {
	r.hasBalance = map[string]bool{}
	for _, row := range r.contents {
		if row.role == materials && !r.isAddedToOtherSpecies(row) {
			r.hasBalance[row.species()] = true
		}
	}
}

// isAddedToOtherSpecies reports whether a material is only named after a chemical: its total has other materials too.
func (r *reader) isAddedToOtherSpecies(row *contentRow) bool {
	species := row.species()
	if species == allVOC {
		return false
	}
	for _, total := range r.itemGraph.Totals(row.Item) {
		tally := r.itemGraph.Tally(total)
		isOtherSpecies := func(other *contentRow) bool {
			return tally.Counts[other.Item] != 0 && other.species() != species
		}
		if tally.IsSum() && slices.ContainsFunc(r.contents, isOtherSpecies) {
			return true
		}
	}
	return false
}

// ifBalanced returns a species if it has a balance of its own, and otherwise allVOC.
func (r *reader) ifBalanced(species string) string {
	if r.hasBalance[species] {
		return species
	}
	return allVOC
}

// speciesOfResult is speciesOf for a stack or a total.
// It takes a chemical in the sheet's name for the plant's one solvent, unless that has a balance.
func (r *reader) speciesOfResult(cells ...*tables.Figure) string {
	species := speciesOf(cells...)
	if species == words.SoleChemical(cells[0].Sheet().Normal).Name {
		return r.ifBalanced(species)
	}
	return species
}
