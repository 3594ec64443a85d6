package workbench

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// readerName says what has read a workbook. Only a reading by arithmetic can be corrected.
type readerName string

const (
	byArithmetic readerName = "arithmetic"
	byForms      readerName = "forms"
	byMinistry   readerName = "ministry"
	// byNone has found tables, of no known kind.
	byNone readerName = "none"
	// byMisfit has been stopped by a layout that does not fit.
	byMisfit readerName = "misfit"
)

type readingView struct {
	Part   int        `json:"part"`
	Reader readerName `json:"reader"`
	Kind   string     `json:"kind"`
	// Error says why a workbook is not read at all.
	Error  string       `json:"error"`
	Doubts []readDoubt  `json:"doubts"`
	Tables []readTable  `json:"tables"`
	Sheets []readSheet  `json:"sheets"`
	Facts  []factGroup  `json:"facts"`
	Totals []string     `json:"totals"`
	Menus  readingMenus `json:"menus"`

	IsDeclined bool `json:"isDeclined"`
	CanUndo    bool `json:"canUndo"`
	// HasLayout is set where a layout or a correction applies to the workbook.
	HasLayout bool `json:"hasLayout"`
}

type readDoubt struct {
	Place   *place `json:"place"`
	Where   string `json:"where"`
	Message string `json:"message"`
	// Settled says what is likeliest to settle it, if not a correction of its column or its table.
	Settled string `json:"settled"`
}

// cellRange is a place with its last row and column.
type cellRange struct {
	place
	Bottom int `json:"bottom"`
	Right  int `json:"right"`
}

type readTable struct {
	Cells cellRange `json:"cells"`
	Where string    `json:"where"`
	Title string    `json:"title"`
	// Parts are the keys of what it is taken for, and Is their titles.
	Parts    []string     `json:"parts"`
	Is       string       `json:"is"`
	Told     string       `json:"told"`
	Evidence []string     `json:"evidence"`
	Columns  []readColumn `json:"columns"`
}

type readColumn struct {
	Header string    `json:"header"`
	Head   place     `json:"head"`
	Where  string    `json:"where"`
	Cells  cellRange `json:"cells"`
	// Field is a key, and Is its title.
	Field     string   `json:"field"`
	Is        string   `json:"is"`
	ToldField string   `json:"toldField"`
	Unit      string   `json:"unit"`
	ToldUnit  string   `json:"toldUnit"`
	Evidence  []string `json:"evidence"`

	IsConfirmed bool `json:"isConfirmed"`
}

type readSheet struct {
	Name string `json:"name"`
	// Label is the name as it may be shown.
	Label string `json:"label"`
	// LeftOut is the reason, and is empty for a sheet that is read.
	LeftOut string `json:"leftOut"`
	Told    string `json:"told"`
}

// reading shows a file's first filing if the one asked for is gone, as it may be after a correction.
func (s *Session) reading(c *call, id filingID) (*readingView, error) {
	opened, err := s.open(id.File)
	if err != nil {
		return nil, err
	}
	r := partOrFirst(opened, id.Part)
	told := s.auditorOf(opened.file).Layout
	view := &readingView{
		Part:   slices.Index(opened.audit.Reports, r),
		Reader: readerOf(r), Kind: kindOf(r), IsDeclined: r.Declined,
		Doubts: c.readDoubts(r), Sheets: c.readSheets(opened, r.Reading, told),
		Facts: c.factGroups(opened.file, r), Totals: c.readTotals(r), Tables: []readTable{},
		CanUndo: len(opened.earlier) > 0, HasLayout: !saysNothing(told),
	}
	if r.Error != nil {
		view.Error = c.say(text.Sentence(r.Error))
	}
	view.Menus = c.menusOf(view.Kind)
	if r.Reading != nil {
		for _, t := range r.Reading.Tables {
			view.Tables = append(view.Tables, c.readTable(t, schema.Of(view.Kind)))
		}
	}
	return view, nil
}

func partOrFirst(opened *openFile, part int) *audit.Report {
	if part < 0 || part >= len(opened.audit.Reports) {
		part = 0
	}
	return opened.audit.Reports[part]
}

func saysNothing(l *layout.Layout) bool {
	return l == nil || (l.Kind == "" && !l.ByArithmetic && len(l.Tables) == 0)
}

func kindOf(r *audit.Report) string {
	if r.Doc == nil {
		return ""
	}
	return r.Doc.Schema.Kind
}

func readerOf(r *audit.Report) readerName {
	switch {
	case r.Doc == nil && r.Reading == nil:
		return byMisfit
	case r.Doc == nil:
		return byNone
	case r.Doc.Ministry != nil:
		return byMinistry
	case r.Doc.Own == nil:
		return byForms
	}
	return byArithmetic
}

var readTotal = text.Define("read-total", "{0}: {1} {2}", "{0}：{1} {2}")

// readTotals are the recomputed totals, by which a person can tell whether the reading is right.
func (c *call) readTotals(r *audit.Report) []string {
	totals := []string{}
	for _, f := range r.Figures {
		if f.Total && f.Recomputed != nil {
			totals = append(totals, c.say(readTotal.With(f.Label, text.Number(f.Recomputed.String()), unitTitle(f.Unit))))
		}
	}
	return totals
}

// settledBy has the codes of the doubts that a choice of sheets, table or kind settles, or a confirmation, or only a change
// to the workbook.
var settledBy = map[string]string{
	"doubt-two-copies": "sheet", "doubt-too-large": "sheet",
	"doubt-no-form":     "table",
	"doubt-no-items":    "kind",
	"doubt-unconfirmed": "is-right", "doubt-passed-over": "is-used", "doubt-may-be-step": "is-raw",
	"doubt-broken-cell": "workbook", "doubt-text-breaks-formula": "workbook", "doubt-text-skipped": "workbook",
	"doubt-no-chemical": "workbook", grid.SplitNumber.Code: "workbook",
}

func (c *call) readDoubts(r *audit.Report) []readDoubt {
	doubts := []readDoubt{}
	if !r.Declined {
		return doubts
	}
	for _, problem := range r.Doc.Problems {
		if problem.Trouble == document.BadLayout {
			doubts = append(doubts, readDoubt{
				placeOf(problem.At), c.say(problem.At), c.say(problem.Message), settledBy[r.Doc.Own.Doubts[problem.At]],
			})
		}
	}
	return doubts
}

func (c *call) readSheets(opened *openFile, read *document.Reading, told *layout.Layout) []readSheet {
	reasons := map[string]text.Text{}
	if read != nil {
		for _, left := range read.LeftOut {
			reasons[left.Sheet] = left.Reason
		}
	}
	sheets := []readSheet{}
	for _, sheet := range opened.sheets() {
		if name := sheet.Name; !sheet.IsLink() && name != forms.FindingsSheet {
			sheets = append(sheets, readSheet{name, text.Printable(name), c.say(reasons[name]), told.OfSheet(name)})
		}
	}
	return sheets
}

// readTable is given no schema for a workbook of no known kind.
func (c *call) readTable(t document.ReadTable, kind *schema.Schema) readTable {
	view := readTable{
		Cells: rangeNamed(t.Sheet, t.Range), Where: t.Range, Title: c.say(text.Of(t.Title)), Told: t.Told,
		Parts: []string{}, Evidence: c.sayEach(t.Evidence), Columns: []readColumn{},
	}
	var titles []text.Text
	if t.TakenFor != "" {
		view.Parts = strings.Split(t.TakenFor, ", ")
	}
	for _, part := range view.Parts {
		titles = append(titles, text.Sentence(partTitle(kind, part)))
	}
	view.Is = c.say(text.List(titles...))
	for _, column := range t.Columns {
		head, cells := whereIs(column, view.Cells, t.Across)
		view.Columns = append(view.Columns, readColumn{
			Header: c.say(text.Of(strings.Join(strings.Fields(column.Header), " "))),
			Head:   *placeOf(head), Where: head.CellName(), Cells: cells,
			Field: column.Field, Is: c.say(fieldTitle(kind, view.Parts, column.Field)), ToldField: column.ToldField,
			Unit: c.say(unitTitle(column.Unit)), ToldUnit: column.ToldUnit, Evidence: c.sayEach(column.Evidence),
			IsConfirmed: column.Confirmed,
		})
	}
	return view
}

func (c *call) sayEach(texts []text.Text) []string {
	said := []string{}
	for _, t := range texts {
		said = append(said, c.say(text.Sentence(t)))
	}
	return said
}

// whereIs gives a column's header and its cells. Those of a form run on to the edge of its table.
func whereIs(column document.ReadColumn, table cellRange, isAcross bool) (document.Location, cellRange) {
	first := *placeOf(column.At)
	switch {
	case column.Last.Known():
		last := placeOf(column.Last)
		return column.Head, cellRange{first, last.Row, last.Column}
	case isAcross:
		return column.At, cellRange{first, first.Row, table.Right}
	}
	return column.At, cellRange{first, table.Bottom, first.Column}
}

// rangeNamed reads a range that a reader has written, such as A4:E10.
func rangeNamed(sheet, name string) cellRange {
	from, to, isRange := strings.Cut(name, ":")
	if !isRange {
		to = from
	}
	last := cellNamed(sheet, to)
	return cellRange{cellNamed(sheet, from), last.Row, last.Column}
}

func cellNamed(sheet, name string) place {
	var row, column int
	for _, letter := range name {
		if letter >= 'A' {
			column = 26*column + int(letter-'A') + 1
		} else {
			row = 10*row + int(letter-'0')
		}
	}
	return place{sheet, max(0, row-1), max(0, column-1)}
}
