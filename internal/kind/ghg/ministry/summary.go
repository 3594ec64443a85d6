package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// summaryTable is one of the small tables that are stacked in 表八:
//
//	彙整表二、全廠七大溫室氣體排放量統計表          its title
//	           | CO2     | CH4    | 總排放當量      headings
//	排放當量   | 74.2111 | 0.0308 | 74.242          a row of amounts
//	氣體別占比 | 99.96%  | 0.04%  | 100%            a row of shares
type summaryTable struct {
	sheet *grid.Sheet
	title string
	// top is the row of the title, and bottom the last that holds anything.
	top, bottom           int
	headings              []cell.Cell
	amountRows, shareRows []int
	// nodes gives, for the place of each heading, the node that its figure went to.
	nodes map[document.Location]*document.Node
}

func summaryTablesOf(sheet *grid.Sheet) []*summaryTable {
	var tables []*summaryTable
	for row := range sheet.Rows {
		cells := cell.Filled(sheet, row)
		if len(cells) == 0 || strings.HasPrefix(cells[0].Plain, "註") {
			continue
		}

		isTitle := len(cells) == 1 && strings.Contains(cells[0].Plain, "表") && !cells[0].IsFigure()
		switch {
		case isTitle:
			nodes := map[document.Location]*document.Node{}
			tables = append(tables, &summaryTable{sheet: sheet, title: cells[0].Plain, top: row, nodes: nodes})
		case tables != nil:
			tables[len(tables)-1].addRow(row, cells)
		}
	}
	return tables
}

// addRow sorts a row. The shares begin at a row labelled 占比 or the like, and go on to the table's end.
func (t *summaryTable) addRow(row int, cells []cell.Cell) {
	t.bottom = row
	switch {
	case !slices.ContainsFunc(cells, cell.Cell.IsFigure):
		t.headings = append(t.headings, cells...)
	case t.shareRows != nil || strings.Contains(cells[0].Plain, "比"):
		t.shareRows = append(t.shareRows, row)
	default:
		t.amountRows = append(t.amountRows, row)
	}
}

func (t *summaryTable) isAbout(words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(t.title, word) })
}

// firstUnder returns the first cell that states something under a heading, in some rows, or a cell that is nowhere.
func (t *summaryTable) firstUnder(heading cell.Cell, rows []int) cell.Cell {
	for _, row := range rows {
		if c := cell.In(t.sheet, row, heading.Column()); isFilled(c) && !c.IsNone() {
			return c
		}
	}
	return cell.Cell{}
}

// lastUnder is firstUnder, from the bottom up.
func (t *summaryTable) lastUnder(heading cell.Cell, rows []int) cell.Cell {
	upwards := slices.Clone(rows)
	slices.Reverse(upwards)
	return t.firstUnder(heading, upwards)
}

// summaryReader reads one table of 表八 into the report's summary.
type summaryReader struct {
	*reader
	*summaryTable
	summary *document.Node
}

// readSummary reads 表八. Its tables are told by words in their titles, and the more particular are tried first.
func (r *reader) readSummary(sheet *grid.Sheet) {
	summary := r.doc.Root.Make("summary")
	summary.At = sheet.Location(0, 0)

	for _, t := range summaryTablesOf(sheet) {
		s := summaryReader{reader: r, summaryTable: t, summary: summary}
		switch {
		case t.isAbout("不確定"):
			s.readSiteUncertainty()
		case t.isAbout("等級"):
			s.readScores()
		case t.isAbout("型式", "形式"):
			s.readByType()
		case t.isAbout("範疇一", "直接"):
			s.readByGas("direct_by_gas", "direct")
		case t.isAbout("溫室氣體"):
			s.readByGas("by_gas", "total")
		case t.isAbout("電力"):
			s.readGeneration()
		}
		r.recordSummaryTable(t)
	}
}

// fillFigure is fillAt for the figure that goes with a heading, which the record of the reading then shows.
func (s summaryReader) fillFigure(heading, figure cell.Cell, path ...string) *document.Node {
	node := s.fillAt(s.summary, figure, path...)
	if node != nil {
		s.nodes[heading.At] = node
	}
	return node
}

// readByGas reads 彙整表二 or 彙整表三, into the fields of the summary that have these keys.
func (s summaryReader) readByGas(gasesKey, totalKey string) {
	for _, heading := range s.headings {
		amount := s.firstUnder(heading, s.amountRows)
		percentage := s.firstUnder(heading, s.shareRows)
		gas, isGas := s.gasField().Option(heading.Plain)
		switch {
		case isGas:
			s.fillFigure(heading, amount, gasesKey, gas)
			s.fillAt(s.summary, percentage, gasesKey+"_pct", gas)
		case strings.Contains(heading.Plain, "生質"):
			s.fillFigure(heading, amount, "biogenic_co2")
		case strings.Contains(heading.Plain, "總排放"):
			s.fillFigure(heading, amount, totalKey)
			s.fillAt(s.summary, percentage, "whole_pct", gasesKey)
		}
	}
}
