package grid

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/charset"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

var badQuote = text.Define("csv-quote",
	"a quotation mark that opens on line {0} is not closed properly, so the cells after it cannot be told apart",
	"第 {0} 行的引號沒有正確結束，無法分辨其後的儲存格")

// keptAsText matches ="0123", by which Excel is made to keep a text as it is.
var keptAsText = pattern.Lazy(`^="([^"]*)"$`)

// dosEndOfFile is the Ctrl-Z with which old programs end a text.
const dosEndOfFile = "\x1a"

// csvFile is the text of a CSV or TSV file, and its records.
type csvFile struct {
	content string
	charset charset.Charset
	// comma is the separator, which may also be a tab, a semicolon or a bar.
	comma   rune
	records []csvRecord
	splits  splitNumbers
}

// csvRecord is one row of a CSV file, and where it stands in the text.
type csvRecord struct {
	fields     []string
	start, end int
}

var errorNames = []string{"#REF!", "#N/A", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"}

// OpenText reads CSV or TSV as one sheet without a name.
func OpenText(content string, set charset.Charset) (*Book, error) {
	file := &csvFile{content: content, charset: set, comma: separator(content)}
	if err := file.read(); err != nil {
		return nil, err
	}
	file.splits = findSplitNumbers(file.records, file.comma)

	book := &Book{Format: CSV, patch: file.patch}
	sheet, _ := book.addSheet("") // One sheet is within the limit.
	for row, record := range file.records {
		splits := file.splits[row]
		for column, field := range splits.joined(record.fields) {
			cell := Cell{Text: keptAsText().ReplaceAllString(field, "$1"), Kind: Text}
			if slices.Contains(errorNames, cell.Text) || splits.isAt(column) {
				cell.Kind = Error
			}
			if err := sheet.set(row, column, cell); err != nil {
				return nil, err
			}
		}
	}
	return book, nil
}

// quoting is how strictly quotation marks are read.
type quoting int

const (
	strictQuotes quoting = iota
	// lazyQuotes takes a quotation mark that is out of place as a character of its field.
	lazyQuotes
)

// read parses the records. It forgives a quotation mark inside a field, as in 3" pipe, and any in a TSV file.
func (f *csvFile) read() error {
	records, err := readRecords(f.content, f.comma, strictQuotes)
	var syntax *csv.ParseError
	isFaultyTSV := f.comma == '\t' && errors.As(err, &syntax)
	if isFaultyTSV || errors.Is(err, csv.ErrBareQuote) {
		records, err = readRecords(f.content, f.comma, lazyQuotes)
	}

	if errors.As(err, &syntax) {
		return badQuote.With(text.Int(syntax.StartLine))
	}
	if err != nil {
		unnamed := &Sheet{}
		return unnamed.refusal(err)
	}
	f.records = records
	return nil
}

// Empty fields are no cells, but take memory while they are parsed. A file may have this many fields for each cell.
const fieldsPerCell = 4

// readRecords keeps blank lines as empty records, so that rows are numbered as a spreadsheet shows them.
func readRecords(content string, comma rune, quotes quoting) ([]csvRecord, error) {
	// A spreadsheet writes every row that has a style, though it be empty.
	content = withoutEmptyEnd(content, comma)
	if strings.Count(content, string(comma)) > fieldsPerCell*limit.Cells.Most {
		return nil, limit.Cells.Refusal()
	}

	// A lone carriage return ends a line too. Both replacements keep every offset.
	lineEnds := strings.NewReplacer("\r\n", "\r\n", "\r", "\n")
	lines := lineEnds.Replace(strings.TrimSuffix(content, dosEndOfFile))
	reader := csv.NewReader(strings.NewReader(lines))
	reader.Comma = comma
	reader.FieldsPerRecord = -1 // Rows may differ in length.
	reader.LazyQuotes = quotes == lazyQuotes
	reader.TrimLeadingSpace = comma != '\t'

	var records []csvRecord
	for {
		start := int(reader.InputOffset())
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return records, nil
		}
		if err != nil {
			return nil, err
		}

		// The reader has passed over any blank lines before the record.
		raw := lines[start:reader.InputOffset()]
		skipped := raw[:len(raw)-len(strings.TrimLeft(raw, "\r\n"))]
		blankLines := strings.Count(skipped, "\n")
		if err := limit.Rows.Check(len(records) + blankLines + 1); err != nil {
			return nil, err
		}
		records = append(records, make([]csvRecord, blankLines)...)

		if len(fields) > limit.Columns.Most {
			fields = fields[:max(filledWidth(fields), limit.Columns.Most)]
		}
		if err := limit.Columns.Check(len(fields)); err != nil {
			return nil, err
		}
		end := start + len(strings.TrimRight(raw, "\r\n"))
		records = append(records, csvRecord{fields: fields, start: start + len(skipped), end: end})
	}
}

// withoutEmptyEnd drops the lines of a CSV text that follow its last filled one.
func withoutEmptyEnd(content string, comma rune) string {
	filled := len(strings.TrimRight(content, " \t\r\n\u3000"+dosEndOfFile+string(comma)))
	if rest := strings.IndexAny(content[filled:], "\r\n"); rest >= 0 {
		return content[:filled+rest]
	}
	return content
}
