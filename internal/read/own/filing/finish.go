package filing

import (
	"math"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	howToTell = text.Define("how-to-tell",
		"`emitlint read` shows how the workbook was read, and saves a layout that you can correct.",
		"`emitlint read` 可顯示活頁簿的判讀結果，並存成可修改的版面設定檔。")
	notUsed = text.Define("own-not-used",
		"No arithmetic of the workbook gives or reads these numbers, so they are not audited: {0} (cells: {1}).",
		"活頁簿中沒有算式產生或用到這些數值，未納入檢核：{0}（共 {1} 格）。")
	hiddenRow = text.Define("own-hidden-row", "Row {0} is hidden, and is counted all the same.", "第 {0} 列被隱藏，但仍納入計算。")
)

// Finish returns the reports or, where there is any doubt, one declined document.
func (b *Book) Finish(leftOut []document.LeftOut) []*document.Document {
	b.weigh()
	if b.Declined() {
		b.decline()
	}
	owners, linked := b.owners()
	reading := b.Reading(leftOut)
	slips := b.placesOfSlips()
	var docs []*document.Document
	for _, f := range b.Filings {
		f.writeSteps(owners, linked)
		f.noteHiddenRows()
		f.Reading = reading
		f.Own.Slips = slips
		f.noteBreaches()
		docs = append(docs, f.Document)
	}
	for _, left := range leftOut {
		docs[0].Unread = append(docs[0].Unread, document.Unread{At: document.Cell(left.Sheet, 0, 0), Reason: left.Reason, WholeSheet: true})
	}
	b.listUnused(docs[0], linked)
	return docs
}

// More slips than this in a workbook that is not understood are likelier the reader's than the filer's.
const mostSlipsOfDeclined = 2

// decline keeps only who filed and when, and the rules that do not rest on what a label was taken to mean.
func (b *Book) decline() {
	b.Filings = nil
	f := b.NewFiling("")
	f.Own.Declined = true
	f.Identify()
	for i, d := range b.doubts {
		if i == 0 {
			d.why = text.Sentences(d.why, howToTell.With())
		}
		f.Complain(document.BadLayout, f.Root, d.at, d.why)
	}
	slips := b.Slips()
	for _, slip := range slips {
		if b.Rule(slip).Origin == arithmetic.Named || len(slips) > mostSlipsOfDeclined || !b.IsWitnessed(slip) {
			b.Unset(slip)
		}
	}
	for slips = b.Slips(); len(slips) > mostSlipsOfDeclined; slips = b.Slips() {
		for _, slip := range slips {
			b.Unset(slip)
		}
	}
	b.DropBrokenMatches()
}

func (f *Filing) noteHiddenRows() {
	seen := map[*tables.Line]bool{}
	for _, result := range f.results {
		if line := result.cell.Line; !seen[line] && line.Table.Sheet.Hidden[line.Row] {
			seen[line] = true
			f.Complain(document.Remark, result.node.Parent, result.cell.At, hiddenRow.With(text.Int(line.Row+1)))
		}
	}
}

// So many headers are named of a table's unused numbers.
const mostHeadersNamed = 6

// listUnused accounts for the numbers that are neither worked out nor used: one entry for each table.
func (b *Book) listUnused(doc *document.Document, linked map[*tables.Figure]bool) {
	for _, t := range b.Tables {
		var unused []*tables.Figure
		var headers []string
		for _, f := range t.Figures {
			if linked[f] || b.Rule(f) != nil || len(b.Users(f)) > 0 || f.Approx == 0 {
				continue
			}
			unused = append(unused, f)
			if header := f.Header; header != "" && !slices.Contains(headers, header) && len(headers) < mostHeadersNamed {
				headers = append(headers, header)
			}
		}
		if headers == nil {
			headers = []string{t.Range()}
		}
		if unused != nil {
			doc.Unread = append(doc.Unread, document.Unread{At: unused[0].At, Reason: notUsed.With(text.ListOf(headers), text.Int(len(unused)))})
		}
	}
}

// Workings is what a table is taken for that only leads to the report's inputs or sums up its results.
const Workings = "workings"

var (
	byFormula = text.Define("read-by-formula", "= {0}, by its formula", "= {0}（依儲存格公式）")
	byValues  = text.Define("read-by-values", "= {0}, which {1} of {2} values bear out", "= {0}（{2} 格中有 {1} 格相符）")
)

// Reading says how each table was read.
func (b *Book) Reading(leftOut []document.LeftOut) *document.Reading {
	reading := &document.Reading{LeftOut: leftOut}
	for _, t := range b.Tables {
		read := document.ReadTable{Sheet: t.Sheet.Name, Range: t.Range(), Title: t.Title(), Across: t.Across, Evidence: b.reasons[t]}
		read.TakenFor = strings.Join(b.taken[t], ", ")
		isWorked := slices.ContainsFunc(t.Figures, func(f *tables.Figure) bool { return b.Rule(f) != nil || len(b.Users(f)) > 0 })
		if read.TakenFor == "" && isWorked {
			read.TakenFor = Workings
		}
		for _, series := range t.Quantities() {
			read.Columns = append(read.Columns, b.readColumn(series))
		}
		reading.Tables = append(reading.Tables, read)
	}
	return reading
}

func (b *Book) readColumn(series tables.Quantity) document.ReadColumn {
	first := series.Figures[0]
	column := document.ReadColumn{Header: series.Header, At: first.At, Unit: first.Unit.String()}
	var model *arithmetic.Rule
	holding, records := 0, 0
	for _, f := range series.Figures {
		if f.IsTotal() && !first.IsTotal() {
			continue
		}
		records++
		if column.Field == "" {
			column.Field = b.fields[f]
		}
		if f.Unit != first.Unit {
			column.Unit = ""
		}
		if rule := b.Rule(f); rule != nil && b.Holds(f, rule.Expr) {
			holding++
			if model == nil {
				model = rule
			}
		}
	}
	switch {
	case model == nil:
	case model.Origin == arithmetic.Written:
		column.Evidence = []text.Text{byFormula.With(text.Of(Spell(model.Expr)))}
	default:
		column.Evidence = []text.Text{byValues.With(text.Of(Spell(model.Expr)), text.Int(holding), text.Int(records))}
	}
	return column
}

func (b *Book) placesOfSlips() map[document.Location]bool {
	cells := map[document.Location]bool{}
	for _, slip := range b.Slips() {
		cells[slip.At] = true
	}
	return cells
}

// A result that is off by more than this share of itself is not off by rounding.
const grossShare = 0.01

func (f *Filing) noteBreaches() {
	for _, result := range f.results {
		cell := result.cell
		if f.Own.Slips[cell.At] && math.Abs(f.book.True(cell)-cell.Approx) > grossShare*math.Abs(cell.Approx) {
			f.Own.Breaches = append(f.Own.Breaches, result.node)
		}
	}
}
