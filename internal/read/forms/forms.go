package forms

import (
	"cmp"
	"errors"
	"slices"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	numberUnread = text.Define("row-not-read",
		"This number belongs to no form or field, and is not audited.",
		"這個數值不屬於任何表單或欄位，未納入檢核。")
	sheetUnread = text.Define("sheet-not-read",
		"This sheet holds no form, and is not audited.",
		"這張工作表沒有申報表單，未納入檢核。")
	hiddenRow = text.Define("hidden-row",
		"Row {0} is hidden, and is counted all the same.",
		"第 {0} 列已隱藏，但仍納入計算。")
)

// ErrNone says that no title or sheet's name is that of a form.
var ErrNone = errors.New("no form")

// reader fills one document from the blocks of a book.
type reader struct {
	doc   *document.Document
	words *vocabulary

	// members finds the items of a list by their names, as comparableName spells them.
	members map[*document.Node]map[string]*document.Node
	// knownMembers are the names of the members so far, without the inner ones.
	knownMembers []string
	// sheetMember is the member that a label has named for the rest of a sheet.
	sheetMember map[*grid.Sheet]string
	// bookMember is the member that was last named outside any member's form, such as on a cover sheet.
	bookMember string

	// certainties records how surely each total was read.
	certainties map[*document.Node]certainty
	// rowNumbers are the numbers that rows give themselves, which order a list that is spread over several forms.
	rowNumbers map[*document.Node]int
	// titlePeriod is the first text that mentions a period, for when no label gives one.
	titlePeriod *cell.Cell

	// candidateCache and headerCache hold what several passes over the same rows ask for.
	candidateCache map[headingKey][]candidate
	headerCache    map[headerKey]*header
	// headerWork counts the cells that were tried as headings, for limit.Headers.
	headerWork int
}

func newReader(s *schema.Schema) *reader {
	return &reader{
		doc:            document.New(s),
		words:          vocabularyOf(s),
		members:        map[*document.Node]map[string]*document.Node{},
		sheetMember:    map[*grid.Sheet]string{},
		certainties:    map[*document.Node]certainty{},
		rowNumbers:     map[*document.Node]int{},
		candidateCache: map[headingKey][]candidate{},
		headerCache:    map[headerKey]*header{},
	}
}

// Read finds the forms of a book and reads them.
func Read(book *grid.Book) (*document.Document, error) {
	for _, sheet := range book.Sheets {
		if sheet.IsLink() {
			continue
		}
		if err := sheet.Load(); err != nil {
			return nil, err
		}
	}
	s := schemaOf(book)
	if s == nil {
		return nil, ErrNone
	}

	r := newReader(s)
	blocks := r.findBlocks(book)
	// What stands outside the forms comes first, and then the forms in the schema's order, whatever the file's.
	slices.SortStableFunc(blocks, func(a, b *block) int {
		return cmp.Compare(slices.Index(s.Forms, a.form), slices.Index(s.Forms, b.form))
	})
	for _, b := range blocks {
		r.readBlock(b)
	}
	if err := r.checkLimits(); err != nil {
		return nil, err
	}

	r.takePeriodFromTitle()
	r.orderRows()
	r.completeLists()
	r.readExtras(book.Sheet(ExtrasSheet))
	r.requireForms(blocks)
	r.doc.Root.AttachMarked()
	r.doc.Reading = &document.Reading{Tables: describeBlocks(book, blocks), LeftOut: sheetsLeftOut(r.doc)}
	return r.doc, nil
}

func (r *reader) checkLimits() error {
	return cmp.Or(limit.Headers.Check(r.headerWork), limit.Members.Check(len(r.knownMembers)))
}

// withinLimits is asked by every loop over rows, so that a book that will be refused takes no more time.
func (r *reader) withinLimits() bool { return r.checkLimits() == nil }

func (r *reader) readBlock(b *block) {
	if b.foundBy == byHeader {
		r.doc.Complain(document.Remark, r.doc.Root, b.at, noTitle.With(b.form, text.Of(b.form.Heading())))
	}
	switch {
	case b.form == nil:
		r.readOutsideForms(b)
	case b.form.IsTable():
		r.readTable(b)
	default:
		r.readLabels(b)
	}
}

// readOutsideForms takes the facts from rows that are in no form, and lists their other numbers as unread.
// A sheet that has no form at all is listed once.
func (r *reader) readOutsideForms(b *block) {
	isWholeSheet := b.first == 0 && b.end == len(b.sheet.Rows)
	isSheetListed := false
	for row := b.first; row < b.end && r.withinLimits(); row++ {
		rest, extraRows := r.readFacts(b, row)
		row += extraRows

		amount := firstAmount(rest)
		if amount == nil || isSheetListed {
			continue
		}
		if isWholeSheet {
			r.leaveSheetUnread(amount.At, sheetUnread.With())
			isSheetListed = true
		} else {
			r.leaveUnread(amount.At, numberUnread)
		}
	}
}

// firstAmount returns the first cell that holds a number other than zero, or nil.
func firstAmount(cells []cell.Cell) *cell.Cell {
	if i := slices.IndexFunc(cells, cell.Cell.IsAmount); i >= 0 {
		return &cells[i]
	}
	return nil
}

func hasFigure(cells []cell.Cell) bool { return slices.ContainsFunc(cells, cell.Cell.IsFigure) }

// filter returns a new list of the items that pass a test.
func filter[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

// without returns a new list of the cells that are not among some others.
func without(cells, others []cell.Cell) []cell.Cell {
	return filter(cells, func(c cell.Cell) bool { return !slices.Contains(others, c) })
}

func (r *reader) leaveUnread(at document.Location, reason *text.Phrase) {
	r.doc.Unread = append(r.doc.Unread, document.Unread{At: at, Reason: reason.With()})
}

func (r *reader) leaveSheetUnread(at document.Location, reason text.Text) {
	r.doc.Unread = append(r.doc.Unread, document.Unread{At: at, Reason: reason, WholeSheet: true})
}

// leaveCellsUnread lists some cells of a row as unread, at their first amount. Words and zeros need no mention.
func (r *reader) leaveCellsUnread(cells []cell.Cell, reason *text.Phrase) {
	if amount := firstAmount(cells); amount != nil {
		r.leaveUnread(amount.At, reason)
	}
}

func (r *reader) remarkIfHidden(b *block, row int, node *document.Node) {
	if b.sheet.HiddenRows[row] {
		r.doc.Complain(document.Remark, node, b.sheet.Location(row, 0), hiddenRow.With(text.Int(row+1)))
	}
}
