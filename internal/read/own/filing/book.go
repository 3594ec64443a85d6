package filing

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Book is a workbook on its way to reports.
type Book struct {
	*arithmetic.Graph
	Schema  *schema.Schema
	Filings []*Filing

	doubts []doubt
	// taken has the parts of the report that each table is taken for, and reasons says why.
	taken   map[*tables.Table][]string
	reasons map[*tables.Table][]text.Text
	// fields has the key of the first field that each cell fills.
	fields map[*tables.Figure]string
	// unaccounted is a cell that looks like a part of the report, and is neither explained nor used. It may be nil.
	unaccounted *tables.Figure
	// grandTotal adds up the totals of several filings. It may be nil.
	grandTotal *tables.Figure
}

// NewBook starts the reading of a workbook as one kind.
func NewBook(g *arithmetic.Graph, kind string) *Book {
	return &Book{
		Graph:   g,
		Schema:  schema.Of(kind),
		taken:   map[*tables.Table][]string{},
		reasons: map[*tables.Table][]text.Text{},
		fields:  map[*tables.Figure]string{},
	}
}

// Take records what a table is taken for, and why. The reason may be nil.
func (b *Book) Take(t *tables.Table, part string, why text.Text) {
	if slices.Contains(b.taken[t], part) {
		return
	}
	b.taken[t] = append(b.taken[t], part)
	if why != nil {
		b.reasons[t] = append(b.reasons[t], why)
	}
}

// ShowGrandTotal has the audit show a cell that adds up the totals of all the filings.
func (b *Book) ShowGrandTotal(f *tables.Figure) { b.grandTotal = f }

// isInArithmetic is true of a cell that a relation gives or reads.
func (b *Book) isInArithmetic(f *tables.Figure) bool {
	return b.Relation(f) != nil || len(b.Users(f)) > 0
}

// Feeds is true of a cell that a relation reads, or that fills a field of a report.
func (b *Book) Feeds(f *tables.Figure) bool { return len(b.Users(f)) > 0 || b.isField(f) }

// isField is true of a cell that fills a field of a report.
func (b *Book) isField(f *tables.Figure) bool { return b.fields[f] != "" }

// Title names a cell in the filer's own words: its header, and the first text of its record.
func Title(f *tables.Figure) string {
	for _, t := range f.RecordTexts() {
		_, isUnit := words.ParseUnit(t.Normal)
		if !isUnit && !isSerial(t.Normal) && !f.Table().IsList() {
			return words.Join(t.Plain, f.Header)
		}
	}
	if f.Header == "" {
		return f.At.CellName()
	}
	return f.Header
}

// A row's number has at most so many characters.
const longestSerial = 2

// isSerial is true of a row's number, such as 7 or 12.
func isSerial(normal string) bool {
	startsWithDigit := normal != "" && normal[0] >= '0' && normal[0] <= '9'
	return startsWithDigit && len(normal) <= longestSerial
}
