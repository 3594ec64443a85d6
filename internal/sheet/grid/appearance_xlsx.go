package grid

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

func xlsxAppearances(p *pack.Package, sheet string, within Span) (Appearances, error) {
	x, err := listedSheets(p)
	if err != nil {
		return nil, err
	}
	styles := &styleList{codes: map[int]string{}}
	if part := x.relatedPart("styles", "xl/styles.xml"); part != "" {
		if err := p.Walk(part, markup.Visitor{Open: styles.open}); err != nil {
			return nil, err
		}
	}
	found := Appearances{}
	for _, listed := range x.sheets {
		if listed.sheet.Name != sheet {
			continue
		}
		s := &survey{sheet: listed.sheet}
		err = p.Walk(listed.part, s.visitor(func(*markup.Element) error {
			if c := s.current; within.holds(c.row, c.column) {
				found[[2]int{c.row, c.column}] = itemAt(styles.cells, c.style)
			}
			return nil
		}))
	}
	return found, err
}

// listedSheets opens a workbook only as far as its list of sheets.
func listedSheets(p *pack.Package) (*xlsxReader, error) {
	part, err := p.Workbook()
	if err != nil {
		return nil, err
	}
	x := &xlsxReader{pack: p, book: &Book{Format: XLSX}, workbookPart: cmp.Or(part, "xl/workbook.xml")}
	if x.related, err = p.Relationships(x.workbookPart); err != nil {
		return nil, err
	}
	return x, x.listSheets()
}

// itemAt gives the zero value for an index that names nothing.
func itemAt[Item any](items []Item, index int) (item Item) {
	if index >= 0 && index < len(items) {
		item = items[index]
	}
	return item
}

// styleList is one pass over a workbook's styles.
type styleList struct {
	list                 string
	codes                map[int]string
	boldFonts, darkFills []bool
	isSolid              bool
	cells                []Appearance
}

// Each list is a child of the root, and each of its entries a child of the list.
const (
	listDepth  = 1
	entryDepth = 2
)

func (s *styleList) open(e *markup.Element) error {
	switch {
	case e.Depth <= listDepth:
		s.list = e.Name
	case e.Depth == entryDepth:
		s.addEntry(e)
	default:
		s.describeEntry(e)
	}
	return limit.Cells.Check(len(s.codes) + len(s.boldFonts) + len(s.darkFills) + len(s.cells))
}

func (s *styleList) addEntry(e *markup.Element) {
	index := func(name string) int {
		n, _ := strconv.Atoi(e.Attribute(name)) // Without one, it is the first.
		return n
	}
	switch s.list {
	case "numFmts":
		s.codes[formatID(e)] = e.Attribute("formatCode")
	case "fonts":
		s.boldFonts = append(s.boldFonts, false)
	case "fills":
		s.darkFills = append(s.darkFills, false)
	case "cellXfs":
		a := appearanceOfCode(cmp.Or(s.codes[formatID(e)], builtInCodes[formatID(e)]))
		a.IsBold = itemAt(s.boldFonts, index("fontId"))
		a.IsShaded = itemAt(s.darkFills, index("fillId"))
		s.cells = append(s.cells, a)
	}
}

func (s *styleList) describeEntry(e *markup.Element) {
	switch s.list + "/" + e.Name {
	case "fonts/b":
		s.boldFonts[len(s.boldFonts)-1] = e.Attribute("val") == "" || e.Is("val")
	case "fills/patternFill":
		s.isSolid = e.Attribute("patternType") == "solid"
	case "fills/fgColor":
		s.darkFills[len(s.darkFills)-1] = s.isSolid && !isWhite(e)
	case "cellXfs/alignment":
		s.cells[len(s.cells)-1].IsCentred = e.Attribute("horizontal") == "center"
	}
}

func isWhite(colour *markup.Element) bool {
	isBackground := colour.Attribute("theme") == "0" && !strings.HasPrefix(colour.Attribute("tint"), "-")
	return isBackground || colour.Attribute("indexed") == "9" || strings.HasSuffix(colour.Attribute("rgb"), "FFFFFF")
}

// builtInCodes have the digits of the formats that ECMA-376 Part 1, 18.8.30 numbers, and of Taiwan's dates.
var builtInCodes = map[int]string{
	1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 5: "#,##0", 6: "#,##0", 7: "#,##0.00", 8: "#,##0.00",
	9: "0%", 10: "0.00%", 27: "e/m/d", 28: "e/m/d", 29: "e/m/d", 36: "e/m/d",
	37: "#,##0", 38: "#,##0", 39: "#,##0.00", 40: "#,##0.00", 41: "#,##0", 42: "#,##0", 43: "#,##0.00", 44: "#,##0.00",
}

var (
	// Quotations, colours and conditions, escaped signs, and what only makes room.
	asideInCode  = pattern.Lazy(`"[^"]*"|\[[^\]]*\]|[\\!_*].`)
	digitsInCode = pattern.Lazy(`^[^0#?]*?([0#?,]*\.?[0#?][0#?,]*)[^0#?]*$`)
)

// appearanceOfCode goes by the first section. It leaves as General what is no plain number, such as 0.0E+00.
func appearanceOfCode(code string) Appearance {
	bare := asideInCode().ReplaceAllString(code[:min(len(code), longestFormatCode)], "")
	first, _, _ := strings.Cut(strings.ToLower(bare), ";")
	if match := digitsInCode().FindStringSubmatch(first); match != nil {
		return Appearance{}.showingAs(match[1])
	}
	return Appearance{CountsFromRepublic: strings.Contains(first, "e") && strings.Contains(first, "m")}
}
