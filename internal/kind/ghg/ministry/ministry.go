// Package ministry reads the Ministry of Environment's own inventory workbook, 溫室氣體排放量清冊表單.
// Sheets and columns are found by their titles, since revisions of the form move them.
package ministry

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	lacksSheet = text.Define("ministry-sheet",
		"the ministry's workbook lacks its sheet {0} ({1}); its sheets are: {2}",
		"環境部清冊缺少{0}（{1}）；現有的工作表：{2}")
	notAudited = text.Define("ministry-unaudited",
		"This sheet is no part of the emissions' calculation, and is not audited.",
		"這張工作表與排放量的計算無關，未納入檢核。")
	notReadable = text.Define("ministry-unreadable", "This sheet is not audited: {0}.", "這張工作表未納入檢核：{0}。")
)

// workbook is one reading of the form.
type workbook struct {
	doc    *document.Document
	book   *grid.Book
	sheets map[part]*grid.Sheet
	// sources has one for each row of 表五, and for each row of 表四 that lacks its twin there.
	sources []*source
	tables  []*table
	// used holds the cells that were read, though no node stands at them.
	used map[document.Location]bool
	// partial marks a sheet with rows that belong to no source, so that its sums in 表八 cannot be checked.
	partial map[part]bool
	// lostRows are the rows of 表七 whose formulas have lost their reference.
	lostRows map[int]bool
}

// Read returns the inventory in a book, or nil if the book is not the ministry's current form.
func Read(book *grid.Book) (*document.Document, error) {
	filed := filedSheets(book)
	found, err := candidates(filed)
	if err != nil || !isCurrentForm(slices.Concat(found[quantities], found[activities])) {
		return nil, err
	}
	for _, p := range []part{quantities, activities} {
		if found[p] == nil {
			return nil, lacksSheet.With(text.Of(p.name), text.Of(p.title), namesOf(filed))
		}
	}
	w := newWorkbook(book)
	if err := w.choose(found); err != nil {
		return nil, err
	}
	if err := w.read(); err != nil {
		return nil, err
	}
	for _, sheet := range filed {
		if !slices.ContainsFunc(parts, func(p part) bool { return slices.Contains(found[p], sheet) }) {
			w.leaveOut(sheet, notAudited.With())
		}
	}
	return w.doc, nil
}

func newWorkbook(book *grid.Book) *workbook {
	doc := document.New(schema.Of(inventory.KindName))
	doc.Reading = &document.Reading{}
	doc.Ministry = &document.Ministry{Errors: map[*document.Node]bool{}, Origins: map[*document.Node]*document.Node{}}
	return &workbook{
		doc: doc, book: book,
		sheets: map[part]*grid.Sheet{}, used: map[document.Location]bool{},
		partial: map[part]bool{}, lostRows: map[int]bool{},
	}
}

func (w *workbook) read() error {
	if sheet := w.sheets[basics]; sheet != nil {
		w.readBasics(sheet)
	}
	if err := w.readSources(); err != nil {
		return err
	}
	w.readOptional(identification, w.readIdentification)
	for _, s := range w.sources {
		w.compareTexts(s)
	}
	w.readOptional(quality, w.readQuality)
	w.readOptional(uncertainty, w.readUncertainty)
	w.readOptional(tests, w.readTests)
	if sheet := w.sheets[summary]; sheet != nil {
		w.readSummary(sheet)
	}
	w.traceErrors()
	w.listUnread()
	return nil
}

// readOptional reads a sheet that the emissions do not depend on. One that cannot be read is only left out.
func (w *workbook) readOptional(p part, read func(*grid.Sheet) error) {
	sheet := w.sheets[p]
	if sheet == nil {
		return
	}
	if err := read(sheet); err != nil {
		w.leaveOut(sheet, notReadable.With(text.OfError(err)))
		delete(w.sheets, p)
	}
}

func (w *workbook) leaveOut(sheet *grid.Sheet, reason text.Text) {
	w.doc.Unread = append(w.doc.Unread, document.Unread{At: sheet.Location(0, 0), Reason: reason, WholeSheet: true})
	w.doc.Reading.LeftOut = append(w.doc.Reading.LeftOut, document.LeftOut{Sheet: sheet.Name, Reason: reason})
}
