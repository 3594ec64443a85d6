package output

import (
	"cmp"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// FilingRead is how one filing of a workbook was read.
type FilingRead struct {
	Part string
	// Schema is nil for a workbook of no known kind.
	Schema *schema.Schema
	// Reading is nil for a form whose layout is fixed.
	Reading *document.Reading
	// Doubts are what could not be told.
	Doubts []text.Text
}

var (
	takenFor    = text.Define("read-taken-for", "{0}: taken for {1}", "{0}：判讀為 {1}")
	notTaken    = text.Define("read-not-taken", "{0}: not taken for any part of a report", "{0}：未判讀為申報內容")
	titled      = text.Define("read-titled", "Title: {0}", "標題：{0}")
	runsAcross  = text.Both("Its headers run down the side.", "這個表格的欄名列在側邊。")
	noKnownKind = text.Both("No known kind of report", "無法辨識申報類別")
	fixedLayout = text.Both(
		"This is the ministry's own form, whose layout is fixed.",
		"這是環境部的制式表單，格式固定。")
	sameReading  = text.Both("Its tables are those above.", "表格同上。")
	leftOutTitle = text.Both("Sheets left out", "未納入的工作表")
	doubtsTitle  = text.Both("Could not be told", "無法確定的事項")
	howToCorrect = text.Both(
		"To correct the reading, save it with --output layout.yaml, edit that file, and pass it with --layout.",
		"如需更正判讀結果，請以 --output layout.yaml 存檔，修改後再以 --layout 指定。")

	columnHeadings = []text.Pair{
		text.Both("Cell", "儲存格"),
		text.Both("Header", "欄名"),
		text.Both("Field", "對應欄位"),
		text.Both("Unit", "單位"),
	}
)

// Readings writes how each filing of a workbook was read.
func (s *Screen) Readings(file string, filings []FilingRead) {
	for i, filing := range filings {
		s.readingHeading(file, filing)
		switch {
		case filing.Reading == nil:
			s.paragraph(fixedLayout)
		case i > 0 && filing.Reading == filings[i-1].Reading:
			s.paragraph(sameReading)
		default:
			s.reading(filing.Reading)
		}
		s.titledList(yellow, doubtsTitle, filing.Doubts)
	}

	if filings[0].Reading != nil {
		s.line(0, dim, s.say(howToCorrect))
	}
}

func (s *Screen) readingHeading(file string, filing FilingRead) {
	s.line(0, bold, audit.Name(file, filing.Part))
	if filing.Schema == nil {
		s.paragraph(noKnownKind)
	} else {
		s.paragraph(filing.Schema.Root.Title)
	}
}

func (s *Screen) paragraph(content text.Text) {
	s.Line(0, s.say(content))
	s.WriteString("\n")
}

// titledList writes nothing if there are no items.
func (s *Screen) titledList(colour string, title text.Text, items []text.Text) {
	if len(items) == 0 {
		return
	}
	s.line(0, colour, s.say(title))
	for _, item := range items {
		s.Line(listIndent, s.say(item))
	}
	s.WriteString("\n")
}

func (s *Screen) reading(r *document.Reading) {
	for _, table := range r.Tables {
		s.readTable(table)
		s.readColumns(table.Columns)
		s.WriteString("\n")
	}
	var sheets []text.Text
	for _, left := range r.LeftOut {
		sheets = append(sheets, withColon.With(text.Of(left.Sheet), left.Reason))
	}
	s.titledList(bold, leftOutTitle, sheets)
}

func (s *Screen) readTable(t document.ReadTable) {
	place := t.Range
	if t.Sheet != "" {
		place = t.Sheet + "!" + t.Range
	}
	if t.TakenFor == "" {
		s.line(0, yellow, s.say(notTaken.With(text.InFull(place))))
	} else {
		s.line(0, bold, s.say(takenFor.With(text.InFull(place), text.Of(t.TakenFor))))
	}
	if t.Title != "" {
		s.Line(listIndent, s.say(titled.With(text.Of(t.Title))))
	}
	if t.Across {
		s.Line(listIndent, s.say(runsAcross))
	}

	for _, evidence := range t.Evidence {
		s.line(listIndent, dim, s.say(text.Sentence(evidence)))
	}
}

func (s *Screen) readColumns(columns []document.ReadColumn) {
	if len(columns) == 0 {
		return
	}

	table := Table{Header: text.Each(s.Lang, columnHeadings...)}
	for _, c := range columns {
		onOneLine := strings.Join(strings.Fields(c.Header), " ")
		header := s.say(text.Of(onOneLine))
		row := []string{cmp.Or(cellName(c.At), "-"), cmp.Or(header, "-"), cmp.Or(c.Field, "-"), text.Short(c.Unit)}
		table.Rows = append(table.Rows, row)
	}
	table.Beneath = func(row int) {
		for _, evidence := range columns[row].Evidence {
			s.line(indent, dim, s.say(evidence))
		}
	}
	s.Table(table)
}
