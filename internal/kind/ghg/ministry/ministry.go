package ministry

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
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
	notReadable = text.Define("ministry-unreadable",
		"This sheet is not audited: {0}.",
		"這張工作表未納入檢核：{0}。")
)

// reader fills one document from one workbook.
type reader struct {
	doc  *document.Document
	book *grid.Book
	// sheets holds the workbook's sheet for each of the form's that it has.
	sheets map[formSheet]*grid.Sheet
	// sources has one for each row of 表五, and for each row of 表四 that has no row there.
	sources []*source
	// tables are those that have been read.
	tables []*table
	// isAccountedFor holds the cells that need not be listed as unread, though no node may stand at them.
	isAccountedFor map[document.Location]bool
	// isPartlyRead marks a sheet with filled rows that were not read, so that its sums in 表八 cannot be checked.
	isPartlyRead map[formSheet]bool
	// hasLostReference marks the rows of 表七 whose formulas have lost their reference.
	hasLostReference map[int]bool
}

func newReader(book *grid.Book) *reader {
	doc := document.New(schema.Of(inventory.KindName))
	doc.Reading = &document.Reading{}
	doc.OfficialForm = document.NewOfficialForm()
	return &reader{
		doc:              doc,
		book:             book,
		sheets:           map[formSheet]*grid.Sheet{},
		isAccountedFor:   map[document.Location]bool{},
		isPartlyRead:     map[formSheet]bool{},
		hasLostReference: map[int]bool{},
	}
}

// Read returns the inventory in a book, or nil if the book is not the ministry's current form.
func Read(book *grid.Book) (*document.Document, error) {
	filed := lists.Filter(book.Sheets, isFiled)
	candidates, err := findCandidates(filed)
	if err != nil {
		return nil, err
	}
	if !isCurrentForm(slices.Concat(candidates[emissionSheet], candidates[activitySheet])) {
		return nil, nil
	}
	for _, needed := range []formSheet{emissionSheet, activitySheet} {
		if candidates[needed] == nil {
			return nil, lacksSheet.With(text.Of(needed.name), text.Of(needed.title), namesOf(filed))
		}
	}

	r := newReader(book)
	if err := r.chooseSheets(candidates); err != nil {
		return nil, err
	}
	if err := r.readSheets(); err != nil {
		return nil, err
	}

	for _, sheet := range filed {
		isCandidate := func(f formSheet) bool { return slices.Contains(candidates[f], sheet) }
		if !slices.ContainsFunc(formSheets, isCandidate) {
			r.leaveOut(sheet, notAudited.With())
		}
	}
	return r.doc, nil
}

func (r *reader) readSheets() error {
	if sheet := r.sheets[basicsSheet]; sheet != nil {
		r.readBasics(sheet)
	}
	if err := r.readSources(); err != nil {
		return err
	}

	r.readOptional(identificationSheet, r.readIdentification)
	for _, s := range r.sources {
		r.compareCarriedTexts(s)
	}

	r.readOptional(qualitySheet, r.readQuality)
	r.readOptional(uncertaintySheet, r.readUncertainty)
	r.readOptional(laboratorySheet, r.readLaboratoryTests)
	if sheet := r.sheets[summarySheet]; sheet != nil {
		r.readSummary(sheet)
	}

	r.traceErrors()
	r.listUnread()
	return nil
}

// readOptional reads a sheet that the emissions do not depend on. One that cannot be read is only left out.
func (r *reader) readOptional(f formSheet, read func(*grid.Sheet) error) {
	sheet := r.sheets[f]
	if sheet == nil {
		return
	}
	if err := read(sheet); err != nil {
		r.leaveOut(sheet, notReadable.With(text.OfError(err)))
		delete(r.sheets, f)
	}
}

func (r *reader) leaveOut(sheet *grid.Sheet, reason text.Text) {
	r.doc.Unread = append(r.doc.Unread, document.Unread{At: sheet.Location(0, 0), Reason: reason, WholeSheet: true})
	r.doc.Reading.LeftOut = append(r.doc.Reading.LeftOut, document.LeftOut{Sheet: sheet.Name, Reason: reason})
}

// itemField returns the field of the items of a list at the top of the report.
func (r *reader) itemField(list string) *schema.Field { return r.doc.Schema.Root.Field(list).Items }

// gasField is the field that names a gas. Its options know each gas's spellings.
func (r *reader) gasField() *schema.Field {
	return r.itemField("sources").Field("gases").Items.Field("gas")
}
