package filing

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	notUsed = text.Define("own-not-used",
		"No arithmetic of the workbook gives or reads these numbers, so they are not audited: {0} (cells: {1}).",
		"下列數值與活頁簿中的算式都沒有關聯，未納入檢核：{0}（共 {1} 格）。")
	hiddenRow = text.Define("own-hidden-row",
		"Row {0} is hidden, and is counted all the same.",
		"第 {0} 列已隱藏，但仍納入計算。")
)

// Finish returns the reports or, where there is any doubt, one declined document.
func (b *Book) Finish(leftOut []document.LeftOut) []*document.Document {
	if b.Exhausted() {
		b.DoubtAt(b.Figures[0].At, tooLarge.With())
	}
	// The kind has changed relations since these were last looked at.
	b.DropBrokenMatches()
	b.FindMiscopies()
	b.MergeSlips()

	b.doubtWeakFindings()
	if b.Declined() {
		b.decline()
	}

	owners := b.owners()
	reading := b.Reading(leftOut)
	slips := b.placesOfSlips()
	confirmed := b.placesConfirmed()
	var docs []*document.Document
	for _, f := range b.Filings {
		f.writeSteps(owners)
		f.noteHiddenRows()
		f.Reading = reading
		f.Own.Slips = slips
		f.Own.Confirmed = confirmed
		f.noteBreaches()
		docs = append(docs, f.Document)
	}

	// What was not read is listed once, in the first report.
	for _, left := range leftOut {
		unread := document.Unread{At: document.Cell(left.Sheet, 0, 0), Reason: left.Reason, WholeSheet: true}
		docs[0].Unread = append(docs[0].Unread, unread)
	}
	b.listUnused(docs[0], owners)
	return docs
}

// noteHiddenRows remarks once on each hidden row that has a result of the report.
func (f *Filing) noteHiddenRows() {
	seen := map[*tables.Line]bool{}
	for _, result := range f.results {
		if line := result.cell.Line; !seen[line] && line.Table.Sheet.HiddenRows[line.Row] {
			seen[line] = true
			f.Complain(document.Remark, result.node.Parent, result.cell.At, hiddenRow.With(text.Int(line.Row+1)))
		}
	}
}

// So many headers are named of a table's unused numbers.
const mostHeadersNamed = 6

// listUnused accounts for the numbers that are neither worked out nor used: one entry for each table.
func (b *Book) listUnused(doc *document.Document, owners map[*tables.Figure]*Filing) {
	for _, t := range b.Tables {
		var unused []*tables.Figure
		var headers []string
		for _, f := range t.Figures {
			if owners[f] != nil || b.isInArithmetic(f) || f.Approx == 0 {
				continue
			}
			unused = append(unused, f)
			isNew := f.Header != "" && !slices.Contains(headers, f.Header)
			if isNew && len(headers) < mostHeadersNamed {
				headers = append(headers, f.Header)
			}
		}

		if headers == nil {
			headers = []string{t.Range()}
		}
		if unused != nil {
			reason := notUsed.With(text.ListOf(headers), text.Int(len(unused)))
			doc.Unread = append(doc.Unread, document.Unread{At: unused[0].At, Reason: reason})
		}
	}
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

// noteBreaches lists the derived fields whose cells break the workbook's own arithmetic by more than rounding.
func (f *Filing) noteBreaches() {
	for _, result := range f.results {
		cell := result.cell
		if !f.Own.Slips[cell.At] {
			continue
		}
		if gap := math.Abs(f.book.TrueValue(cell) - cell.Approx); gap > grossShare*math.Abs(cell.Approx) {
			f.Own.Breaches = append(f.Own.Breaches, result.node)
		}
	}
}
