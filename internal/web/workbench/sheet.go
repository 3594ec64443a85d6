package workbench

import (
	"strings"

	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

type tab struct {
	Name   string `json:"name"`
	Hidden bool   `json:"hidden"`
}

// sheets lists a file's sheets. CSV and JSON have one, with no name, and a file that cannot be opened has none.
func (s *Session) sheets(_ *call, id filingID) ([]tab, error) {
	opened, err := s.open(id.File)
	if err != nil {
		return nil, err
	}
	tabs := []tab{}
	for _, sheet := range opened.sheets() {
		if !sheet.IsLink() {
			tabs = append(tabs, tab{sheet.Name, sheet.IsHidden})
		}
	}
	return tabs, nil
}

// content is there even for a workbook in which no report was found, so that a person can point one out.
// It is nil for a file that cannot be opened.
func (o *openFile) content() *load.File {
	if o.read != nil {
		return o.read
	}
	content, err := load.Open(o.data)
	if err != nil {
		return nil
	}
	return content
}

// book is nil for a file that is no spreadsheet.
func (o *openFile) book() *grid.Book {
	if content := o.content(); content != nil {
		return content.Book
	}
	return nil
}

// sheetsOf gives the sheets of a file's content, which may be nil. JSON is drawn as one sheet of lines.
func sheetsOf(content *load.File) []*grid.Sheet {
	switch {
	case content == nil:
		return nil
	case content.Book == nil:
		return []*grid.Sheet{sheetOfLines(content.Text)}
	}
	return content.Book.Sheets
}

func sheetOfLines(content string) *grid.Sheet {
	sheet := &grid.Sheet{}
	for line := range strings.Lines(content) {
		cell := grid.Cell{Text: strings.TrimRight(line, "\r\n"), Kind: grid.Text}
		sheet.Rows = append(sheet.Rows, []grid.Cell{cell})
	}
	return sheet
}
