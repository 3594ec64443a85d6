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
	x, err := openSheetList(p)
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
	listed, ok := x.sheetNamed(sheet)
	if !ok {
		return found, nil
	}
	reader := &worksheetReader{sheet: listed.sheet}
	noteCell := func(*markup.Element) error {
		c := reader.current
		if within.contains(c.row, c.column) {
			found[[2]int{c.row, c.column}] = itemAt(styles.cells, c.style)
		}
		return nil
	}
	return found, p.Walk(listed.part, reader.visitor(noteCell))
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
	// list names the list that is open, such as "fonts".
	list string
	// codes holds the format codes by their ids.
	codes map[int]string
	// These hold a verdict for each font, for each fill, and for each cell style.
	boldFonts []bool
	darkFills []bool
	cells     []Appearance
	// isSolid says that the fill which is open has a solid pattern.
	isSolid bool
}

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
		id := formatID(e)
		a := appearanceOfCode(cmp.Or(s.codes[id], builtInCodes[id]))
		a.IsBold = itemAt(s.boldFonts, index("fontId"))
		a.IsShaded = itemAt(s.darkFills, index("fillId"))
		s.cells = append(s.cells, a)
	}
}

// describeEntry reads an element inside the last entry of a list.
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

// isWhite knows a colour by its theme, by its place in the old palette, or by its value.
func isWhite(colour *markup.Element) bool {
	const (
		backgroundTheme = "0"
		whiteInPalette  = "9"
	)
	isDarkened := strings.HasPrefix(colour.Attribute("tint"), "-")
	if colour.Attribute("theme") == backgroundTheme && !isDarkened {
		return true
	}
	return colour.Attribute("indexed") == whiteInPalette || strings.HasSuffix(colour.Attribute("rgb"), "FFFFFF")
}

// builtInCodes have the digits of the formats that ECMA-376 Part 1, 18.8.30 numbers, and of Taiwan's dates.
var builtInCodes = map[int]string{
	1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 5: "#,##0", 6: "#,##0", 7: "#,##0.00", 8: "#,##0.00",
	9: "0%", 10: "0.00%", 27: "e/m/d", 28: "e/m/d", 29: "e/m/d", 36: "e/m/d",
	37: "#,##0", 38: "#,##0", 39: "#,##0.00", 40: "#,##0.00", 41: "#,##0", 42: "#,##0", 43: "#,##0.00", 44: "#,##0.00",
}

var (
	// literalsInCode matches quotations, colours and conditions, escaped signs, and gaps.
	literalsInCode = pattern.Lazy(`"[^"]*"|\[[^\]]*\]|[\\!_*].`)
	// digitsInCode matches a code with one plain run of digits, such as #,##0.00, and captures that.
	digitsInCode = pattern.Lazy(`^[^0#?]*?([0#?,]*\.?[0#?][0#?,]*)[^0#?]*$`)
)

// appearanceOfCode goes by the first section. What is no plain number, such as 0.0E+00, is left as General.
func appearanceOfCode(code string) Appearance {
	code = code[:min(len(code), longestFormatCode)]
	bare := literalsInCode().ReplaceAllString(code, "")
	first, _, _ := strings.Cut(strings.ToLower(bare), ";")
	if match := digitsInCode().FindStringSubmatch(first); match != nil {
		return Appearance{}.withDigitsLike(match[1])
	}
	// In a date, e is the year of the era, and m the month.
	return Appearance{CountsFromRepublic: strings.Contains(first, "e") && strings.Contains(first, "m")}
}
