package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var otherIndirect = text.Define("other-indirect", "Other indirect emissions are not audited, and are in no recomputed total.", "其他間接排放不在檢核範圍內，也未計入重算的總量。")

// block is one of the tables of 表八: its headings, and its rows of amounts and of shares.
type block struct {
	sheet           *grid.Sheet
	title           string
	headings        []cell.Cell
	amounts, shares []int
	// keys gives the field that the amount under each heading went to.
	keys map[document.Location]string
}

func blocksOf(sheet *grid.Sheet) (blocks []*block) {
	for row := range sheet.Rows {
		cells := cell.Filled(sheet, row)
		switch {
		case len(cells) == 0 || strings.HasPrefix(cells[0].Plain, "註"):
		case len(cells) == 1 && strings.Contains(cells[0].Plain, "表") && !cells[0].IsFigure():
			blocks = append(blocks, &block{sheet: sheet, title: cells[0].Plain})
		case blocks == nil:
		case !slices.ContainsFunc(cells, cell.Cell.IsFigure):
			b := blocks[len(blocks)-1]
			b.headings = append(b.headings, cells...)
		default:
			b := blocks[len(blocks)-1]
			if b.shares != nil || strings.Contains(cells[0].Plain, "比") {
				b.shares = append(b.shares, row)
			} else {
				b.amounts = append(b.amounts, row)
			}
		}
	}
	return blocks
}

// under returns the cell beneath a heading in the first of the rows, or the last, that has one.
func (b *block) under(heading cell.Cell, rows []int, last bool) (found cell.Cell) {
	for _, row := range rows {
		if c := cell.In(b.sheet, row, heading.Column()); c.Kind != grid.Empty && !c.IsNone() && (last || found.Kind == grid.Empty) {
			found = c
		}
	}
	return found
}

// state fills a field, or adds a cell that states it again.
func (w *workbook) state(object *document.Node, c cell.Cell, path ...string) {
	if c.Kind == grid.Empty {
		return
	}
	if len(path) == 2 {
		object = object.Make(path[0])
	}
	node := object.Child(path[len(path)-1])
	if !node.Absent() {
		node = node.AddCopy()
	}
	w.fill(node, c)
}

// stateAmount is state for the amount under a heading, which the reading then shows.
func (w *workbook) stateAmount(summary *document.Node, b *block, heading, amount cell.Cell, path ...string) {
	if amount.Kind == grid.Empty {
		return
	}
	if b.keys == nil {
		b.keys = map[document.Location]string{}
	}
	b.keys[heading.At] = strings.Join(path, "/")
	w.state(summary, amount, path...)
}

func (w *workbook) readSummary(sheet *grid.Sheet) {
	summary := w.doc.Root.Make("summary")
	summary.At = sheet.Location(0, 0)
	for _, b := range blocksOf(sheet) {
		switch {
		case strings.Contains(b.title, "不確定") || strings.Contains(b.title, "等級"):
		case strings.Contains(b.title, "型式") || strings.Contains(b.title, "形式"):
			w.readByType(summary, b)
		case strings.Contains(b.title, "範疇一") || strings.Contains(b.title, "直接"):
			w.readByGas(summary, b, "direct_by_gas", "direct")
		case strings.Contains(b.title, "溫室氣體"):
			w.readByGas(summary, b, "by_gas", "total")
		}
		w.recordBlock(b)
	}
}

func (w *workbook) readByGas(summary *document.Node, b *block, table, total string) {
	gases := w.doc.Schema.Root.Field("sources").Items.Field("gases").Items.Field("gas")
	for _, heading := range b.headings {
		amount := b.under(heading, b.amounts, false)
		if gas, ok := gases.Option(heading.Plain); ok {
			w.stateAmount(summary, b, heading, amount, table, gas)
			w.state(summary, b.under(heading, b.shares, false), table+"_pct", gas)
		} else if strings.Contains(heading.Plain, "生質") {
			w.stateAmount(summary, b, heading, amount, "biogenic_co2")
		} else if strings.Contains(heading.Plain, "總排放") {
			w.stateAmount(summary, b, heading, amount, total)
		}
	}
}

// readByType reads the table whose upper rows are the scopes, and whose lower rows are the types within them.
func (w *workbook) readByType(summary *document.Node, b *block) {
	types := w.doc.Schema.Root.Field("sources").Items.Field("type")
	if len(b.amounts) == 0 {
		return
	}
	scopes, within := b.amounts[:1], b.amounts[min(1, len(b.amounts)-1):]
	for _, heading := range b.headings {
		name, isType := types.Option(heading.Plain)
		switch scope := b.under(heading, scopes, false); {
		case isType && name != "other-indirect":
			w.stateAmount(summary, b, heading, b.under(heading, within, true), "by_type", name)
			w.state(summary, b.under(heading, b.shares, true), "by_type_pct", name)
		case heading.Plain == "直接" && len(b.amounts) > 1:
			w.stateAmount(summary, b, heading, scope, "direct")
			w.state(summary, b.under(heading, b.shares[:max(0, len(b.shares)-1)], false), "direct_pct")
		case strings.HasPrefix(heading.Plain, "能源間接") && len(b.amounts) > 1:
			w.stateAmount(summary, b, heading, scope, "indirect")
		case strings.Contains(heading.Plain, "總排放"):
			w.stateAmount(summary, b, heading, scope, "total")
		case strings.HasPrefix(heading.Plain, "其他間接") && !scope.IsNought() && !slices.ContainsFunc(w.doc.Unread, func(u document.Unread) bool { return u.At == scope.At }):
			w.doc.Unread = append(w.doc.Unread, document.Unread{At: scope.At, Reason: otherIndirect.With()})
		}
	}
}
