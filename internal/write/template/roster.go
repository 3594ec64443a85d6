package template

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

// roster lets the form of totals list, once each, the chemicals that the form of sources names.
// Excel 2016 has no UNIQUE, so a column on the sheet of lists gives the first row of each name a rank,
// and the nth row of the totals looks up the name whose rank is n:
//
//	sources   rank   totals
//	苯        1      苯
//	苯               氯
//	氯        2
type roster struct{ sources, totals *section }

const (
	// On the sheet of lists, the ranks come first, and then the choices of each drop-down list.
	rankColumn      = 0
	firstListColumn = 1
	// rankedRows is how many rows of the sources are ranked, inserted ones included.
	rankedRows = 300
)

// listsSources is true of the table that names the members, which other forms then refer to.
func listsSources(form *schema.Form) bool {
	return form.IsTable() && !form.Stacked && len(form.Keys()) == 1
}

// listsTotals is true of the form with a row for each member.
func listsTotals(form *schema.Form) bool {
	return !form.IsTable() && !form.Stacked && len(form.Keys()) == 1
}

// rosterOf returns nil for a kind without those forms.
func rosterOf(p page) *roster {
	sources := slices.IndexFunc(p.sections, func(s *section) bool { return listsSources(s.form) })
	totals := slices.IndexFunc(p.sections, func(s *section) bool { return listsTotals(s.form) })
	if sources < 0 || totals < 0 {
		return nil
	}
	return &roster{sources: p.sections[sources], totals: p.sections[totals]}
}

// names is the range of the names in the form of sources, from its header to the note beneath it.
func (r *roster) names() string { return viewpoint{}.span(r.sources, 0, 0) }

// nameFormula gives a row of the totals the name of its rank.
func (r *roster) nameFormula() string {
	ranks := workbook.Quoted(forms.ListsSheet) + columnRange(rankColumn, 0, rankedRows-1)
	rank := "ROW()-ROW(" + absolute(r.totals.first-1, 0) + ")"
	return fmt.Sprintf(`IFERROR(INDEX(%s,MATCH(%s,%s,0)),"")`, r.names(), rank, ranks)
}

// choices is the range that a column of names or of ids is chosen from.
func (r *roster) choices(c column) string {
	table := r.totals
	at := 0
	if c.member > 0 {
		table = r.sources
		at = slices.IndexFunc(table.columns, func(own column) bool { return own.field.Key == c.field.Key })
	}
	return workbook.Quoted(table.sheet) + columnRange(at, table.first, table.last-1)
}

// drawRanks writes a rank for each place in the range of names. The first place is the header.
func (d *drawing) drawRanks() {
	if d.roster == nil {
		return
	}

	names := d.roster.names()
	stored := d.roster.ranks()
	for row := 1; row < rankedRows; row++ {
		place := row + 1
		name := fmt.Sprintf("INDEX(%s,%d)", names, place)
		above := columnRange(rankColumn, 0, row-1)
		rank := fmt.Sprintf(`IF(MATCH(%s,%s,0)=%d,COUNT(%s)+1,"")`, name, names, place, above)
		formula := fmt.Sprintf(`IF(ROWS(%s)<=%d,"",IF(%s="","",%s))`, names, place, name, rank)
		at := document.Cell(forms.ListsSheet, row, rankColumn)
		d.Do(d.File.SetCellFormula(at.Sheet, at.CellName(), grid.WithResult(formula, stored[row-1])))
	}
}

// ranks gives the results to store, by the row of the sources.
func (r *roster) ranks() map[int]string {
	ranks := map[int]string{}
	for i, e := range r.sources.entries {
		if i == 0 || e.members[0] != r.sources.entries[i-1].members[0] {
			ranks[i] = strconv.Itoa(len(ranks) + 1)
		}
	}
	return ranks
}
