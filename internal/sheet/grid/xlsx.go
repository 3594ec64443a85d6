package grid

import (
	"bytes"
	"errors"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/limit"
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
	dayOffset           int
	calculatesOnOpening bool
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
	x.readTables()
	x.book.replacePlaceholders(x.calculatesOnOpening)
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
		target := targetOf(e, "xl")
		targets[e.attribute("Id")] = target
		targets[path.Base(e.attribute("Type"))] = target
		return nil
	}})
	return targets, err
}

// targetOf gives the part that a relationship of a part in a folder leads to.
func targetOf(relationship *element, folder string) string {
	target, absolute := strings.CutPrefix(relationship.attribute("Target"), "/")
	if absolute {
		return target
	}
	return path.Join(folder, target)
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
	w := &workbookSurvey{xlsxReader: x, targets: targets, sharedStrings: sharedStrings, surveyed: map[string]bool{}}
	return x.walkPart(workbookPart, visitor{open: w.open, text: w.text})
}

// workbookSurvey is one pass over the part that lists the sheets and the defined names.
type workbookSurvey struct {
	*xlsxReader
	targets       map[string]string
	sharedStrings int
	surveyed      map[string]bool
	// listed holds the names of all sheets, charts too, as a defined name counts them.
	listed []string
}

func (w *workbookSurvey) open(e *element) error {
	switch e.name {
	case "workbookPr":
		if isTrue(e.attribute("date1904")) {
			w.dayOffset = daysBefore1904
		}
	case "calcPr":
		w.calculatesOnOpening = isTrue(e.attribute("fullCalcOnLoad"))
	case "sheet":
		w.listed = append(w.listed, e.attribute("name"))
		return w.surveySheet(e)
	}
	return nil
}

func (w *workbookSurvey) text(e *element, content []byte) {
	if e.name != "definedName" {
		return
	}
	sheet := ""
	position, err := strconv.Atoi(e.attribute("localSheetId"))
	if err == nil && position >= 0 && position < len(w.listed) {
		sheet = w.listed[position]
	}
	w.book.define(sheet, e.attribute("name"), string(content))
}

var errListedTwice = errors.New("a sheet is listed twice")

func (w *workbookSurvey) surveySheet(e *element) error {
	part := w.targets[e.attribute("id")]
	if strings.Contains(part, "chartsheets/") {
		return nil
	}
	if w.surveyed[part] || w.book.Sheet(e.attribute("name")) != nil {
		return errListedTwice
	}
	w.surveyed[part] = true
	sheet, err := w.book.addSheet(e.attribute("name"))
	if err != nil {
		return err
	}
	sheet.Concealed = e.attribute("state") == "hidden" || e.attribute("state") == "veryHidden"
	s := &survey{sheet: sheet, part: part, sharedStrings: w.sharedStrings}
	w.surveys = append(w.surveys, s)
	return w.walkPart(part, s.visitor(s.keep))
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
		c.hasValue = !c.lacksResult()
		c.value = ""
		if c.column < len(values) {
			c.value = values[c.column]
		}
		if err := s.sheet.store(c, x.format(c.style), x.dayOffset); err != nil {
			return err
		}
	}
	return s.sheet.applyMerges()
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
