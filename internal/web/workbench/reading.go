package workbench

import (
	"slices"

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

// readingView is how a workbook was read, with what a person needs to correct that.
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

// readDoubt is one reason why a workbook is declined.
type readDoubt struct {
	Place   *place `json:"place"`
	Where   string `json:"where"`
	Message string `json:"message"`
	// Remedy is what is likeliest to settle it. It is empty where that is a correction of its column or its table.
	Remedy remedy `json:"remedy"`
}

type readSheet struct {
	Name string `json:"name"`
	// Label is the name as it may be shown.
	Label string `json:"label"`
	// LeftOut is the reason, and is empty for a sheet that is read.
	LeftOut string `json:"leftOut"`
	// Told is what a person has set by hand: "include", "ignore" or nothing.
	Told string `json:"told"`
}

// reading shows a file's first filing if the one asked for is gone, as it may be after a correction.
func (s *Session) reading(c *call, id filingID) (*readingView, error) {
	opened, err := s.open(id.File)
	if err != nil {
		return nil, err
	}

	r := partOrFirst(opened, id.Part)
	given := s.auditorOf(opened.file).Layout
	view := &readingView{
		Part:       slices.Index(opened.audit.Reports, r),
		Reader:     readerOf(r),
		Kind:       kindOf(r),
		IsDeclined: r.Declined,
		Doubts:     c.readDoubts(r),
		Sheets:     c.readSheets(opened, r.Reading, given),
		Facts:      c.factGroups(opened.file, r),
		Totals:     c.readTotals(r),
		Tables:     []readTable{},
		CanUndo:    len(opened.earlier) > 0,
		HasLayout:  !isBlankLayout(given),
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

// isBlankLayout is true of a layout that is nil, or says nothing at all.
func isBlankLayout(l *layout.Layout) bool {
	if l == nil {
		return true
	}
	return l.Kind == "" && !l.ByArithmetic && len(l.Tables) == 0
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
	case r.Doc.OfficialForm != nil:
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
		if f.IsRecomputedTotal() {
			total := readTotal.With(f.Label, text.Number(f.Recomputed.String()), unitTitle(f.Unit))
			totals = append(totals, c.say(total))
		}
	}
	return totals
}

// remedy is what a person can do about a doubt.
type remedy string

const (
	chooseSheets remedy = "sheet"
	chooseTable  remedy = "table"
	chooseKind   remedy = "kind"
	// These confirm that a column is read rightly, that every record should use it, or that it is a raw input.
	confirmRight remedy = "is-right"
	confirmUsed  remedy = "is-used"
	confirmRaw   remedy = "is-raw"
	// Nothing on the page can settle such a doubt.
	changeWorkbook remedy = "workbook"
)

// remedies gives the remedy for each doubt that has one, by the code of its message.
var remedies = map[string]remedy{
	"doubt-two-copies":          chooseSheets,
	"doubt-too-large":           chooseSheets,
	"doubt-no-form":             chooseTable,
	"doubt-no-items":            chooseKind,
	"doubt-unconfirmed":         confirmRight,
	"doubt-passed-over":         confirmUsed,
	"doubt-may-be-step":         confirmRaw,
	"doubt-broken-cell":         changeWorkbook,
	"doubt-text-breaks-formula": changeWorkbook,
	"doubt-text-skipped":        changeWorkbook,
	"doubt-no-chemical":         changeWorkbook,
	grid.SplitNumber.Code:       changeWorkbook,
}

func (c *call) readDoubts(r *audit.Report) []readDoubt {
	doubts := []readDoubt{}
	if !r.Declined {
		return doubts
	}

	for _, problem := range r.Doc.Problems {
		if problem.Trouble == document.BadLayout {
			doubts = append(doubts, readDoubt{
				Place:   placeOf(problem.At),
				Where:   c.say(problem.At),
				Message: c.say(problem.Message),
				Remedy:  remedies[r.Doc.Own.Doubts[problem.At]],
			})
		}
	}
	return doubts
}

func (c *call) readSheets(opened *openFile, read *document.Reading, given *layout.Layout) []readSheet {
	reasons := map[string]text.Text{}
	if read != nil {
		for _, left := range read.LeftOut {
			reasons[left.Sheet] = left.Reason
		}
	}

	sheets := []readSheet{}
	for _, sheet := range opened.sheets() {
		name := sheet.Name
		if sheet.IsLink() || name == forms.FindingsSheet {
			continue
		}
		sheets = append(sheets, readSheet{
			Name:    name,
			Label:   text.Printable(name),
			LeftOut: c.say(reasons[name]),
			Told:    given.OfSheet(name),
		})
	}
	return sheets
}
