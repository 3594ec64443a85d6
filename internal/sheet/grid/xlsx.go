package grid

import (
	"bytes"
	"errors"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

const workbookPart = "xl/workbook.xml"

// OpenExcel opens a workbook that OpenZipped has accepted. Nothing of it is written to disk.
func OpenExcel(data []byte) (*excelize.File, error) {
	most := int64(limit.UnpackedSize.Most)
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: most, UnzipXMLSizeLimit: most})
	return file, damage("xlsx", err)
}

// xlsxReader takes values and formats from excelize. What that does not tell (a cell's type,
// a missing result, damaged XML) comes from a survey of the same parts.
type xlsxReader struct {
	*container
	data    []byte
	book    *Book
	file    *excelize.File
	surveys []*survey
	formats map[int]numberFormat
	// The 1904 system counts its days from a later one.
	dayOffset int
}

func openXLSX(data []byte, c *container) (*Book, error) {
	x := &xlsxReader{container: c, data: data, book: &Book{Format: XLSX}, formats: map[int]numberFormat{}}
	if err := x.surveySheets(); err != nil {
		return nil, err
	}
	var err error
	if x.file, err = OpenExcel(data); err != nil {
		return nil, err
	}
	defer x.file.Close()
	for _, s := range x.surveys {
		if err := x.readValues(s); err != nil {
			return nil, damage(s.part, err)
		}
	}
	x.book.patch = x.patch
	for _, s := range x.surveys {
		s.cells = nil
	}
	x.file = nil
	return x.book, nil
}

// walkPart walks a part that must be there.
func (c *container) walkPart(name string, v visitor) error {
	if c.parts[name] == nil {
		return damage(name, errMissingPart)
	}
	return damage(name, walk(c.parts[name], v))
}

// relationships gives the parts that the workbook refers to, by id and by type.
func (x *xlsxReader) relationships() (map[string]string, error) {
	targets := map[string]string{}
	err := x.walkPart("xl/_rels/workbook.xml.rels", visitor{open: func(e *element) error {
		target, absolute := strings.CutPrefix(e.attribute("Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		targets[e.attribute("Id")], targets[path.Base(e.attribute("Type"))] = target, target
		return nil
	}})
	return targets, err
}

const daysBefore1904 = 1462

func (x *xlsxReader) surveySheets() error {
	targets, err := x.relationships()
	if err != nil {
		return err
	}
	sharedStrings := 0
	for _, kind := range []string{"styles", "sharedStrings"} {
		if part := targets[kind]; x.parts[part] != nil {
			err = errors.Join(err, x.walkPart(part, visitor{open: func(e *element) error {
				if e.name == "si" {
					sharedStrings++
				}
				return nil
			}}))
		}
	}
	if err != nil {
		return err
	}
	surveyed := map[string]bool{}
	// listed holds the names of all sheets, charts too, as a defined name counts them.
	var listed []string
	define := func(e *element, content []byte) {
		if e.name != "definedName" {
			return
		}
		sheet := ""
		if position, err := strconv.Atoi(e.attribute("localSheetId")); err == nil && position >= 0 && position < len(listed) {
			sheet = listed[position]
		}
		x.book.define(sheet, e.attribute("name"), string(content))
	}
	return x.walkPart(workbookPart, visitor{text: define, open: func(e *element) error {
		if e.name == "sheet" {
			listed = append(listed, e.attribute("name"))
		}
		if e.name == "workbookPr" && isTrue(e.attribute("date1904")) {
			x.dayOffset = daysBefore1904
		}
		part := targets[e.attribute("id")]
		if e.name != "sheet" || strings.Contains(part, "chartsheets/") {
			return nil
		}
		if surveyed[part] || x.book.Sheet(e.attribute("name")) != nil {
			return errors.New("a sheet is listed twice")
		}
		surveyed[part] = true
		sheet, err := x.book.addSheet(e.attribute("name"))
		if err != nil {
			return err
		}
		sheet.Concealed = e.attribute("state") == "hidden" || e.attribute("state") == "veryHidden"
		s := &survey{sheet: sheet, part: part, sharedStrings: sharedStrings}
		x.surveys = append(x.surveys, s)
		return x.walkPart(part, s.visitor(s.keep))
	}})
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

func (x *xlsxReader) readValues(s *survey) error {
	rows, err := x.file.Rows(s.sheet.Name)
	if err != nil {
		return err
	}
	defer rows.Close()
	var values []string
	current := -1
	for _, c := range s.cells {
		for ; current < c.row; current++ {
			if !rows.Next() {
				return errors.Join(errors.New("row "+strconv.Itoa(c.row+1)+" cannot be read"), rows.Error())
			}
			if values, err = rows.Columns(excelize.Options{RawCellValue: true}); err != nil {
				return err
			}
		}
		if c.lacksResult() {
			s.sheet.pending[[2]int{c.row, c.column}] = x.format(c.style)
		}
		if c.isArray {
			s.sheet.arrays[[2]int{c.row, c.column}] = true
		}
		value := ""
		if c.column < len(values) {
			value = values[c.column]
		}
		cell := x.cell(c, value)
		if err := s.sheet.set(c.row, c.column, cell); err != nil {
			return err
		}
		if c.kind == "b" && cell.Kind == Text {
			s.sheet.keepOperand(c.row, c.column, formula.Truth(cell.Text == "TRUE"))
		}
	}
	return s.sheet.applyMerges()
}

// Some programs mark every formula's result as a text. A code with leading zeros is one.
var plainNumber = pattern.Lazy(`^-?(0|[1-9]\d*)(\.\d+(E-\d+)?)?$`)

func (x *xlsxReader) cell(c storedCell, value string) Cell {
	cell := Cell{Text: value, Kind: Text}
	switch {
	case c.lacksResult():
		cell = Cell{Kind: Uncalculated}
	case c.kind == "e":
		cell.Kind = Error
	case c.kind == "b":
		cell.Text = strings.ToUpper(strconv.FormatBool(isTrue(strings.ToLower(value))))
	case c.kind == "d":
		cell.Text, _, _ = strings.Cut(value, "T")
		cell.Kind = Date
	case c.kind == "" || c.kind == "n" || c.kind == "str" && c.hasFormula && plainNumber().MatchString(value):
		cell = x.format(c.style).read(value, x.dayOffset)
	}
	if c.hasFormula {
		return cell.withFormula(c.formula)
	}
	return cell
}

func (x *xlsxReader) format(style int) numberFormat {
	format, known := x.formats[style]
	if !known {
		// A style that does not exist shows as General in Excel too.
		if s, err := x.file.GetStyle(style); err == nil {
			format = parseFormat(s)
		}
		x.formats[style] = format
	}
	return format
}
