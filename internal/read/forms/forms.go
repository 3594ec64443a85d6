// Package forms reads a report from the spreadsheets that facilities keep. Forms are found by title
// and columns by header, under the names that the schema gives them. Nothing is guessed or dropped silently.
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
	formMissing = text.Define("form-missing", "{0} ({1}) was not found. The forms seen are: {2}. Add it, under the title “{3}”.", "找不到{0}（{1}）。現有的表單：{2}。請補上，並以「{3}」為標題。")
	notRead     = text.Define("row-not-read", "This number belongs to no form or field, and is not audited.", "這個數值不屬於任何表單或欄位，未納入檢核。")
	sheetUnread = text.Define("sheet-not-read", "This sheet holds no form, and is not audited.", "這張工作表沒有申報表單，未納入檢核。")
	hiddenRow   = text.Define("hidden-row", "Row {0} is hidden, and is counted all the same.", "第 {0} 列已隱藏，但仍納入計算。")
)

// ErrNone says that no title or sheet's name is that of a form.
var ErrNone = errors.New("no form")

// reader fills one document from the blocks of a book.
type reader struct {
	doc   *document.Document
	words *vocabulary
	// members finds the rows of a list by the name in their key field.
	members map[*document.Node]map[string]*document.Node
	// totals records how surely each total was read.
	totals map[*document.Node]certainty
	// serials are the rows' numbers, which order a list that is spread over several forms.
	serials map[*document.Node]int
	// named is the member that a label outside any form names, by sheet.
	named map[*grid.Sheet]string
	// titlePeriod is a period that a title mentions, for when no label gives one.
	titlePeriod *cell.Cell
	// knownMembers are the names of the species or chemicals so far.
	knownMembers []string
	// readings remembers what each heading may mean, and tried counts the cells tried as headers.
	readings map[reading][]candidate
	composed map[headerPlace]*header
	tried    int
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
	s := kindOf(book)
	if s == nil {
		return nil, ErrNone
	}
	r := &reader{
		doc: document.New(s), words: vocabularyOf(s),
		members: map[*document.Node]map[string]*document.Node{}, totals: map[*document.Node]certainty{},
		serials: map[*document.Node]int{}, named: map[*grid.Sheet]string{}, readings: map[reading][]candidate{},
		composed: map[headerPlace]*header{},
	}
	blocks := r.split(book)
	// What stands outside the forms comes first, and then the forms in their own order, whatever the file's.
	slices.SortStableFunc(blocks, func(a, b *block) int {
		return cmp.Compare(slices.Index(s.Forms, a.form), slices.Index(s.Forms, b.form))
	})
	for _, b := range blocks {
		r.read(b)
	}
	if err := r.pastLimit(); err != nil {
		return nil, err
	}
	r.settlePeriod()
	r.orderRows()
	r.completeLists()
	r.readExtras(book.Sheet(ExtrasSheet))
	r.requireForms(blocks)
	r.doc.Root.AttachMarked()
	r.doc.Reading = &document.Reading{Tables: describe(book, blocks), LeftOut: leftOut(r.doc)}
	return r.doc, nil
}

func (r *reader) pastLimit() error {
	return cmp.Or(limit.Headers.Check(r.tried), limit.Members.Check(len(r.knownMembers)))
}

func (r *reader) read(b *block) {
	if b.untitled {
		r.doc.Complain(document.Remark, r.doc.Root, b.at, noTitle.With(b.form, text.Of(b.form.Heading())))
	}
	switch {
	case b.form == nil:
		r.readLoose(b)
	case b.form.IsTable():
		r.readTable(b)
	default:
		r.readLabels(b)
	}
}

// readLoose takes the facts from rows that are in no form.
func (r *reader) readLoose(b *block) {
	noted := false
	for row := b.first; row < b.last && r.pastLimit() == nil; row++ {
		rest, consumed := r.readFacts(b, row)
		if figure := firstFigure(rest); figure != nil && !noted {
			if noted = b.first == 0 && b.last == len(b.sheet.Rows); noted {
				r.unread(figure.At, sheetUnread)
			} else {
				r.unread(figure.At, notRead)
			}
		}
		row += consumed
	}
}

func firstFigure(cells []cell.Cell) *cell.Cell {
	if at := slices.IndexFunc(cells, func(c cell.Cell) bool { return c.IsNumber() && !c.IsNought() }); at >= 0 {
		return &cells[at]
	}
	return nil
}

func (r *reader) unread(at document.Location, reason *text.Phrase) {
	r.doc.Unread = append(r.doc.Unread, document.Unread{At: at, Reason: reason.With(), WholeSheet: reason == sheetUnread})
}

func (r *reader) leaveUnread(cells []cell.Cell) {
	if figure := firstFigure(cells); figure != nil {
		r.unread(figure.At, notRead)
	}
}

func (r *reader) noteHidden(b *block, row int, node *document.Node) {
	if b.sheet.Hidden[row] {
		r.doc.Complain(document.Remark, node, b.sheet.Location(row, 0), hiddenRow.With(text.Int(row+1)))
	}
}

// requireForms words the absence of a form that every report needs.
func (r *reader) requireForms(blocks []*block) {
	var seen []text.Text
	for _, form := range r.doc.Schema.Forms {
		if slices.ContainsFunc(blocks, func(b *block) bool { return b.form == form }) {
			seen = append(seen, form)
		}
	}
	for _, form := range r.doc.Schema.Forms {
		missing := formMissing.With(form, text.Both(form.English, form.Chinese), text.List(seen...), text.Of(form.Heading()))
		if !slices.Contains(seen, text.Text(form)) && r.spoilRowsOf(form) {
			r.doc.Complain(document.BadLayout, r.doc.Root, blocks[0].at, missing)
		}
		node := r.doc.Root
		for _, step := range form.Steps {
			if form.Keys() != nil || form.Variant != "" || step.Field.Type != schema.Object || !step.Field.Required {
				break
			}
			if node = node.Child(step.Field.Key); node.Absent() {
				r.doc.MarkFaulty(document.MissingValue, node, missing)
			}
		}
	}
}

// spoilRowsOf is for rows that other forms name, such as sources, when their own form is not there.
// What they lack is then one finding, and not one each. It reports whether they lack anything.
func (r *reader) spoilRowsOf(form *schema.Form) (lacking bool) {
	if !form.IsTable() || form.Variant != "" || form.Keys() == nil || form.Stacked {
		return false
	}
	for node := range r.doc.Root.All() {
		if node.Field != form.Row() || node.Faulty {
			continue
		}
		for _, f := range node.Field.Fields {
			if f.Required && f.Scalar() && node.Child(f.Key).Absent() {
				node.Child(f.Key).Faulty, lacking = true, true
			}
		}
	}
	return lacking
}
