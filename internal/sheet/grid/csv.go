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

var (
	badQuote = text.Define("csv-quote", "a quotation mark that opens on line {0} is not closed properly, so the cells after it cannot be told apart", "第 {0} 行的引號沒有正確結束，無法分辨其後的儲存格")

	quotedField   = pattern.Lazy(`"[^"]*"`)
	separatorHint = pattern.Lazy(`^"?sep=([,;\t|])"?\r?\n`)
	// Excel is made to keep a text as it is by writing it as ="0123".
	keptAsText = pattern.Lazy(`^="([^"]*)"$`)
)

// csvRecord is one row of a CSV file, and where it stands in the text.
type csvRecord struct {
	fields     []string
	start, end int
}

// OpenText reads CSV or TSV as one sheet without a name.
func OpenText(content string, set charset.Charset) (*Book, error) {
	comma := separator(content)
	records, err := readRecords(content, comma, false)
	var syntax *csv.ParseError
	if errors.Is(err, csv.ErrBareQuote) || comma == '\t' && errors.As(err, &syntax) {
		records, err = readRecords(content, comma, true)
	}
	if errors.As(err, &syntax) {
		return nil, badQuote.With(text.Int(syntax.StartLine))
	}
	if err != nil {
		return nil, new(Sheet).refusal(err)
	}
	book := &Book{Format: CSV}
	splits := findSplitNumbers(records, comma)
	sheet, _ := book.addSheet("") // One sheet is within the limit.
	for row, r := range records {
		for column, field := range splits[row].joined(r.fields) {
			cell := Cell{Text: keptAsText().ReplaceAllString(field, "$1"), Kind: Text}
			if slices.Contains(errorNames, cell.Text) || splits[row].isAt(column) {
				cell.Kind = Error
			}
			if err := sheet.set(row, column, cell); err != nil {
				return nil, err
			}
		}
	}
	book.patch = func(edits []Edit) ([]byte, error) { return patchText(content, set, comma, records, edits) }
	book.patch = splits.guard(book.patch)
	return book, nil
}

var errorNames = []string{"#REF!", "#N/A", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"}

// separator prefers a tab or a semicolon that parts several cells on several lines, since numbers hold commas.
func separator(content string) rune {
	if hint := separatorHint().FindStringSubmatch(content); hint != nil {
		return rune(hint[1][0])
	}
	sample := quotedField().ReplaceAllString(content[:min(len(content), 1<<16)], "")
	lines := strings.FieldsFunc(sample, func(r rune) bool { return r == '\n' || r == '\r' })
	parted := func(sign string) (count int) {
		for _, line := range lines {
			if strings.Count(line, sign) >= 2 {
				count++
			}
		}
		return count
	}
	for _, sign := range []string{"\t", ";"} {
		if count := parted(sign); count > 0 && 2*count >= parted(",") {
			return rune(sign[0])
		}
	}
	return ','
}

// readRecords keeps blank lines as empty records, so that rows are numbered as a spreadsheet shows them.
func readRecords(content string, comma rune, lazy bool) ([]csvRecord, error) {
	// A spreadsheet writes every row that has a style, though it be empty.
	content = withoutEmptyEnd(content, comma)
	if strings.Count(content, string(comma)) > 4*limit.Cells.Most {
		return nil, limit.Cells.Refusal()
	}
	// A lone carriage return ends a line too. Both replacements keep every offset.
	lines := strings.NewReplacer("\r\n", "\r\n", "\r", "\n").Replace(strings.TrimSuffix(content, "\x1a"))
	reader := csv.NewReader(strings.NewReader(lines))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = comma, -1, lazy, comma != '\t'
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
		raw := lines[start:reader.InputOffset()]
		blank := raw[:len(raw)-len(strings.TrimLeft(raw, "\r\n"))]
		if err := limit.Rows.Check(len(records) + strings.Count(blank, "\n") + 1); err != nil {
			return nil, err
		}
		records = append(records, make([]csvRecord, strings.Count(blank, "\n"))...)
		for len(fields) > limit.Columns.Most && strings.TrimSpace(fields[len(fields)-1]) == "" {
			fields = fields[:len(fields)-1]
		}
		if err := limit.Columns.Check(len(fields)); err != nil {
			return nil, err
		}
		records = append(records, csvRecord{fields, start + len(blank), start + len(strings.TrimRight(raw, "\r\n"))})
	}
}

// withoutEmptyEnd drops the lines of a CSV text that follow its last filled one.
func withoutEmptyEnd(content string, comma rune) string {
	filled := len(strings.TrimRight(content, " \t\r\n\u3000\x1a"+string(comma)))
	if rest := strings.IndexAny(content[filled:], "\r\n"); rest >= 0 {
		return content[:filled+rest]
	}
	return content
}
