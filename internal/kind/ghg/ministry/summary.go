package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// block is one of the tables of 表八: its headings, and its rows of amounts and of shares.
type block struct {
	sheet *grid.Sheet
	title string
	// top is the row of the title, and bottom the last that holds anything.
	top, bottom     int
	headings        []cell.Cell
	amounts, shares []int
	// read gives the node that the figure of each heading went to.
	read map[document.Location]*document.Node
}

func blocksOf(sheet *grid.Sheet) (blocks []*block) {
	for row := range sheet.Rows {
		cells := cell.Filled(sheet, row)
		switch {
		case len(cells) == 0 || strings.HasPrefix(cells[0].Plain, "註"):
		case len(cells) == 1 && strings.Contains(cells[0].Plain, "表") && !cells[0].IsFigure():
			blocks = append(blocks, &block{sheet: sheet, title: cells[0].Plain, top: row})
		case blocks != nil:
			blocks[len(blocks)-1].addRow(row, cells)
		}
	}
	return blocks
}

func (b *block) addRow(row int, cells []cell.Cell) {
	b.bottom = row
	switch {
	case !slices.ContainsFunc(cells, cell.Cell.IsFigure):
		b.headings = append(b.headings, cells...)
	case b.shares != nil || strings.Contains(cells[0].Plain, "比"):
		b.shares = append(b.shares, row)
	default:
		b.amounts = append(b.amounts, row)
	}
}

func (b *block) isAbout(words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(b.title, word) })
}

// under returns the cell beneath a heading in the first of the rows, or the last, that has one.
func (b *block) under(heading cell.Cell, rows []int, last bool) (found cell.Cell) {
	for _, row := range rows {
		c := cell.In(b.sheet, row, heading.Column())
		if c.Kind != grid.Empty && !c.IsNone() && (last || found.Kind == grid.Empty) {
			found = c
		}
	}
	return found
}

// stateFigure is state for the figure that goes with a heading, which the reading then shows.
func (w *workbook) stateFigure(
	summary *document.Node, b *block, heading, figure cell.Cell, path ...string,
) *document.Node {
	node := w.state(summary, figure, path...)
	if node == nil {
		return nil
	}
	if b.read == nil {
		b.read = map[document.Location]*document.Node{}
	}
	b.read[heading.At] = node
	return node
}

func (w *workbook) readSummary(sheet *grid.Sheet) {
	summary := w.doc.Root.Make("summary")
	summary.At = sheet.Location(0, 0)
	for _, b := range blocksOf(sheet) {
		switch {
		case b.isAbout("不確定"):
			if !w.partial[uncertainty] {
				w.readLabelled(summary, b, "uncertainty", uncertaintyLabels)
			}
		case b.isAbout("等級"):
			if !w.partial[quality] {
				w.readScores(summary, b)
			}
		case b.isAbout("型式", "形式"):
			w.readByType(summary, b)
		case b.isAbout("範疇一", "直接"):
			w.readByGas(summary, b, "direct_by_gas", "direct")
		case b.isAbout("溫室氣體"):
			w.readByGas(summary, b, "by_gas", "total")
		case b.isAbout("電力"):
			w.readLabelled(summary, b, "generation", powerLabels)
		}
		w.recordBlock(b)
	}
}

func (w *workbook) readByGas(summary *document.Node, b *block, table, total string) {
	for _, heading := range b.headings {
		amount, share := b.under(heading, b.amounts, false), b.under(heading, b.shares, false)
		switch gas, isGas := w.gasField().Option(heading.Plain); {
		case isGas:
			w.stateFigure(summary, b, heading, amount, table, gas)
			w.state(summary, share, table+"_pct", gas)
		case strings.Contains(heading.Plain, "生質"):
			w.stateFigure(summary, b, heading, amount, "biogenic_co2")
		case strings.Contains(heading.Plain, "總排放"):
			w.stateFigure(summary, b, heading, amount, total)
			w.state(summary, share, "whole_pct", table)
		}
	}
}

// readByType reads the table whose upper rows are the scopes, and whose lower rows are the types within them.
func (w *workbook) readByType(summary *document.Node, b *block) {
	if len(b.amounts) == 0 {
		return
	}
	types := w.doc.Schema.Root.Field("sources").Items.Field("type")
	hasScopes := len(b.amounts) > 1
	scopes, within := b.amounts[:1], b.amounts[min(1, len(b.amounts)-1):]
	scopeShares := b.shares[:max(0, len(b.shares)-1)]
	var direct *document.Node
	seen := map[string]bool{}
	for _, heading := range b.headings {
		name, isType := types.Option(heading.Plain)
		scope, share := b.under(heading, scopes, false), b.under(heading, b.shares, true)
		switch {
		case isType && seen[name]:
		case isType:
			seen[name] = true
			amount := b.under(heading, within, true)
			if name == "other-indirect" {
				amount = b.under(heading, b.amounts, true)
			}
			w.stateFigure(summary, b, heading, amount, "by_type", name)
			w.state(summary, share, "by_type_pct", name)
		case heading.Plain == "直接" && hasScopes:
			direct = w.stateFigure(summary, b, heading, scope, "direct")
			w.state(summary, b.under(heading, scopeShares, false), "direct_pct")
		case strings.HasPrefix(heading.Plain, "能源間接") && hasScopes:
			w.stateFigure(summary, b, heading, scope, "indirect")
			// The form has one share in this column, and heads it as that of power.
			if upper := b.under(heading, scopeShares, false); upper.At != share.At {
				w.state(summary, upper, "indirect_pct")
			}
		case strings.Contains(heading.Plain, "總排放"):
			w.stateFigure(summary, b, heading, scope, "total")
			w.state(summary, share, "whole_pct", "by_type")
		}
	}
	w.suspectShortSums(summary, direct)
	w.suspectSteamShares(summary)
}
