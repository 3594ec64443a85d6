// Package load tells a file's format from its content, and reads it into documents, one for each filing.
//
// JSON is parsed as it is. A workbook goes to one of three readers, which book.go chooses: that of a kind's official
// form, that of emitlint's own forms (package forms), or the one that reads a filer's own layout by its arithmetic
// (package own). Around that choice, results.go reads again if the workbook's stored results prove stale,
// and excess.go accounts for what lies beyond the limits on a sheet's size.
//
// Start at Read, in load.go.
package load

import (
	"bytes"
	"strings"

	"github.com/emitlint/emitlint/internal/base/charset"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	empty = text.Define("empty-file",
		"the file is empty",
		"檔案沒有內容")
	isPDF = text.Define("pdf",
		"this is a PDF, which holds no cells; save the workbook that it was printed from as .xlsx",
		"這是 PDF，無法讀取儲存格；請將原始活頁簿另存為 .xlsx")
	isMarkup = text.Define("markup",
		"this is a web page or an XML file; open it in Excel, and save it as .xlsx",
		"這是網頁或 XML 檔；請以 Excel 開啟後另存為 .xlsx")
	noKind = text.Define("no-kind",
		"this JSON is not an emission report: it needs “kind”, one of {0}",
		"這個 JSON 檔不是排放申報資料：須有「kind」欄位，並填 {0} 其中之一")
	unknownKind = text.Define("unknown-kind",
		"“kind” is “{0}” at line {1}, but must be one of {2}",
		"第 {1} 行的「kind」是「{0}」，應填 {2} 其中之一")
	unknownFact = text.Define("unknown-fact",
		"a report of this kind has no fact “{0}”",
		"這類申報沒有「{0}」這項資料")
)

// File is a report as it was read.
type File struct {
	// Docs are the filings in the file. Only a workbook may hold several.
	Docs []*document.Document
	// Book is nil for JSON, and Text and Charset are set only for it.
	Book    *grid.Book
	Text    string
	Charset charset.Charset
}

// Fact is something that a spreadsheet lacks, by its label or its key.
type Fact struct {
	Label, Value string
	// Optional facts are passed over where the kind of report has no such thing.
	Optional bool
	// Spot is set instead of a label for a fact that belongs in one place, such as the source of one material.
	Spot *Spot
}

// Read reads a file's filings. Facts fill in only what a spreadsheet does not state. The corrections may be nil.
func Read(data []byte, facts []Fact, corrections *layout.Layout) (*File, error) {
	f, err := Open(data)
	if err != nil || f.Book == nil {
		return f, err
	}
	return ReadBook(f.Book, facts, corrections)
}

// ReadBook is Read for a workbook that is open.
func ReadBook(book *grid.Book, facts []Fact, corrections *layout.Layout) (*File, error) {
	docs, err := readWithTrueResults(book, corrections)
	if err != nil {
		return nil, err
	}

	for _, fact := range facts {
		isKnown := supply(docs, fact)
		if !isKnown && !fact.Optional {
			return nil, unknownFact.With(text.Of(fact.Label))
		}
	}
	return &File{Book: book, Docs: docs}, nil
}

// supply gives a fact to every filing, and reports whether any of them has such a fact.
func supply(docs []*document.Document, fact Fact) bool {
	isKnown := false
	for _, doc := range docs {
		if fact.Spot != nil {
			fact.Spot.supply(doc, fact.Value)
			isKnown = true
			continue
		}
		hasFact := forms.Supply(doc, fact.Label, fact.Value)
		isKnown = isKnown || hasFact
	}
	return isKnown
}

// The bytes that start a file of each binary format.
var (
	zipMagic      = []byte("PK\x03\x04") // xlsx and ods
	emptyZipMagic = []byte("PK\x05\x06")
	compoundMagic = []byte("\xd0\xcf\x11\xe0") // xls, and an encrypted xlsx
	pdfMagic      = []byte("%PDF-")
)

// Open is Read without a look at what a workbook's cells mean: it leaves a workbook's Docs empty.
func Open(data []byte) (*File, error) {
	if err := limit.FileSize.Check(len(data)); err != nil {
		return nil, err
	}

	f := &File{}
	var err error
	switch {
	case bytes.HasPrefix(data, zipMagic), bytes.HasPrefix(data, emptyZipMagic):
		f.Book, err = grid.OpenZipped(data)
	case bytes.HasPrefix(data, compoundMagic):
		f.Book, err = grid.OpenCompound(data)
	case bytes.HasPrefix(data, pdfMagic):
		err = isPDF.With()
	default:
		err = f.readText(data)
	}
	return f, err
}

func (f *File) readText(data []byte) error {
	content, encoding, err := charset.Decode(data)
	if err != nil {
		return err
	}

	switch trimmed := strings.TrimSpace(content); {
	case trimmed == "":
		return empty.With()
	case trimmed[0] == '<':
		return isMarkup.With()
	case isMeantAsJSON(trimmed):
		f.Text = content
		f.Charset = encoding
		f.Docs = make([]*document.Document, 1)
		f.Docs[0], err = readJSON(content)
	default:
		f.Book, err = grid.OpenText(content, encoding)
	}
	return err
}

// isMeantAsJSON tells JSON, even faulty JSON, from CSV. The text is trimmed, and not empty.
func isMeantAsJSON(s string) bool {
	switch s[0] {
	case '{':
		return true
	case '/', '#', '`':
		// JSON under a comment or in a code fence is refused as JSON, which names the stray sign.
		return strings.Contains(s, `"kind"`)
	case '[':
		// An array goes on with a value or ends, but a CSV file may start with a title such as [表M1].
		rest := strings.TrimSpace(s[1:])
		return rest == "" || strings.IndexByte(`{["]0123456789`, rest[0]) >= 0
	}
	return false
}

func readJSON(content string) (*document.Document, error) {
	doc := &document.Document{}
	root, err := doc.Parse(content)
	if err != nil {
		return nil, err
	}

	kind := root.Find("kind")
	if root.Type != document.Object || kind == nil {
		return nil, noKind.With(text.ListOf(schema.Kinds()))
	}
	doc.Schema = schema.Of(kind.Text)
	if doc.Schema == nil {
		return nil, unknownKind.With(text.Of(kind.Text), text.Int(int(kind.At.Row)), text.ListOf(schema.Kinds()))
	}
	doc.Root = root
	return doc, nil
}
