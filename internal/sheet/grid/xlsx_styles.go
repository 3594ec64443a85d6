package grid

import (
	"strconv"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// xlsxStyles is what the styles of a workbook say of numbers.
type xlsxStyles struct {
	// formatIDs holds the id of each cell style's number format, and codes the formats that the file spells out.
	formatIDs []int
	codes     map[int]string
	// parsed holds the formats that cells have asked for, by style.
	parsed []*numberFormat
}

// In the styles part, each list (fonts, fills, cellXfs…) is a child of the root, and each entry a child of its list.
const (
	listDepth  = 1
	entryDepth = 2
)

func (x *xlsxReader) readStyles() error {
	part := x.relatedPart("styles", "xl/styles.xml")
	if part == "" {
		return nil
	}
	s := &x.styles
	s.codes = map[int]string{}
	list := ""
	err := x.pack.Walk(part, markup.Visitor{Open: func(e *markup.Element) error {
		isCode := list == "numFmts" && e.Name == "numFmt"
		isStyle := list == "cellXfs" && e.Name == "xf"
		switch {
		case e.Depth == listDepth:
			list = e.Name
		case isCode:
			s.codes[formatID(e)] = e.Attribute("formatCode")
		case isStyle:
			s.formatIDs = append(s.formatIDs, formatID(e))
		}
		return limit.Cells.Check(len(s.codes) + len(s.formatIDs))
	}})
	s.parsed = make([]*numberFormat, len(s.formatIDs))
	return err
}

func formatID(e *markup.Element) int {
	id, _ := strconv.Atoi(e.Attribute("numFmtId")) // Without one, the format is General.
	return id
}

// format gives General for a style that does not exist, as Excel does.
func (s *xlsxStyles) format(style int) numberFormat {
	if style < 0 || style >= len(s.parsed) {
		return numberFormat{}
	}
	if s.parsed[style] == nil {
		id := s.formatIDs[style]
		s.parsed[style] = new(parseFormat(id, s.codes[id]))
	}
	return *s.parsed[style]
}
