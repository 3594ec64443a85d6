package grid

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// odsStyles is what the styles of an ods file say of numbers, of texts and of sheets. Each map is by a style's name.
// A number style is rewritten as one of Excel's format codes, so that one parser serves every format of file.
type odsStyles struct {
	cells   map[string]odsCellStyle
	numbers map[string]*odsNumberStyle
	runs    map[string]odsTextStyle
	// hiddenTables holds the styles that hide a sheet.
	hiddenTables map[string]bool
	// dayOffset is as in Sheet.
	dayOffset int
	// formats holds those that cells have asked for, by the cell's style.
	formats map[string]numberFormat

	// name and number are those of the style that is being read.
	name   string
	number *odsNumberStyle
}

// odsCellStyle names a cell style's parent, and its number style.
type odsCellStyle struct{ parent, number string }

// odsNumberStyle is one section of a format, as Excel would write it, and the styles that serve in its place.
type odsNumberStyle struct {
	code     string
	branches []odsBranch
	// embedded is the text that is about to be put among the digits.
	embedded string
}

// odsBranch names the style that serves for the numbers which meet a condition, such as >=0.
type odsBranch struct{ condition, style string }

// readODSStyles reads the named styles, and those in the part of the content that comes before the sheets.
func readODSStyles(p *pack.Package, head string) *odsStyles {
	s := &odsStyles{
		cells:        map[string]odsCellStyle{},
		numbers:      map[string]*odsNumberStyle{},
		runs:         map[string]odsTextStyle{},
		hiddenTables: map[string]bool{},
		formats:      map[string]numberFormat{},
	}
	visitor := markup.Visitor{Open: s.open, Text: s.text, Close: s.close}
	if p.Has("styles.xml") {
		// Damage here loses only the styles after it, as it does in LibreOffice.
		_ = p.Walk("styles.xml", visitor)
	}
	// The head is no whole document, so the walk ends in an error.
	_ = markup.Walk(head, visitor)
	return s
}

func isNumberStyle(e *markup.Element) bool {
	return e.Name == "number-style" || e.Name == "currency-style" || e.Name == "text-style"
}

func (s *odsStyles) open(e *markup.Element) error {
	switch {
	case isNumberStyle(e):
		s.number = &odsNumberStyle{}
		s.numbers[e.Attribute("name")] = s.number
	case s.number != nil:
		s.number.open(e)
	case e.Name == "style":
		s.name = e.Attribute("name")
		if e.Attribute("family") == "table-cell" {
			s.cells[s.name] = odsCellStyle{e.Attribute("parent-style-name"), e.Attribute("data-style-name")}
		}
	case e.Name == "text-properties":
		line := cmp.Or(e.Attribute("text-line-through-style"), e.Attribute("text-line-through-type"))
		s.runs[s.name] = odsTextStyle{e.Attribute("text-position"), line}
	case e.Name == "table-properties" && e.Attribute("display") == "false":
		s.hiddenTables[s.name] = true
	case e.Name == "null-date" && strings.HasPrefix(e.Attribute("date-value"), "1904"):
		s.dayOffset = daysBefore1904
	}
	return limit.Cells.Check(len(s.cells) + len(s.numbers) + len(s.runs))
}

func (s *odsStyles) text(e *markup.Element, content string) {
	switch {
	case s.number == nil:
	case e.Name == "text":
		s.number.write(quotedInFormat(content))
	case e.Name == "embedded-text":
		s.number.embedded = content
	}
}

func (s *odsStyles) close(e *markup.Element) error {
	switch {
	case isNumberStyle(e):
		s.number = nil
	case e.Name == "embedded-text" && s.number != nil:
		s.number.embed(e)
	case e.Name == "style":
		s.name = ""
	}
	return nil
}

// odsTextStyle says whether a text is raised or struck out. A field is "" where the style leaves that as it is.
type odsTextStyle struct{ position, lineThrough string }

// over gives the style of a run that lies within another.
func (s odsTextStyle) over(outer textRun) textRun {
	if s.position != "" {
		// The position is a rise and a size, as in "super 58%" or "33% 58%".
		rise, _, _ := strings.Cut(s.position, " ")
		height, _ := strconv.ParseFloat(strings.TrimSuffix(rise, "%"), 64) // A word has no height.
		outer.isRaised = rise == "super" || height > 0
	}
	if s.lineThrough != "" {
		outer.isStruck = s.lineThrough != "none"
	}
	return outer
}

// quotedInFormat writes a text as a format code holds one.
func quotedInFormat(s string) string { return `"` + strings.ReplaceAll(s, `"`, "") + `"` }

func (n *odsNumberStyle) write(code string) {
	if len(n.code) < longestFormatCode {
		n.code += code
	}
}

func (n *odsNumberStyle) open(e *markup.Element) {
	switch e.Name {
	case "number", "scientific-number":
		factor, err := strconv.ParseFloat(cmp.Or(e.Attribute("display-factor"), "1"), 64)
		commas := 0
		if err == nil && factor > 1 {
			power := math.Round(math.Log10(factor))
			commas = int(min(power, largestScale)) / placesPerComma
		}
		// Excel writes a display factor of 1000 as a comma after the digits.
		n.write("0" + strings.Repeat(",", commas))
	case "text-content":
		n.write("@")
	case "map":
		// The condition value()!=0 is <>0 in Excel.
		condition := strings.TrimPrefix(e.Attribute("condition"), "value()")
		condition = strings.ReplaceAll(condition, "!=", "<>")
		if len(n.branches) < mostNumberSections {
			n.branches = append(n.branches, odsBranch{condition, e.Attribute("apply-style-name")})
		}
	}
}

// embed puts a text among the digits. The only one that makes a quantity of them is a point, as in 0\.0,"萬".
func (n *odsNumberStyle) embed(e *markup.Element) {
	if len(n.code)+len(n.embedded) > longestFormatCode {
		return
	}
	digitsAfter := min(countAttribute(e, "position"), storedDigits)
	at := strings.LastIndexByte(n.code, '0') + 1
	n.code = n.code[:at] + quotedInFormat(n.embedded) + strings.Repeat("0", digitsAfter) + n.code[at:]
	n.embedded = ""
}

// At most this many of a style's parents are followed, since a damaged file may have them in a circle.
const mostParents = 16

// format gives a cell style's number format, with only what the cell's own value and text do not tell.
func (s *odsStyles) format(name string) numberFormat {
	format, known := s.formats[name]
	if known || len(s.numbers) == 0 {
		return format
	}
	style := s.cells[name]
	for parents := 0; style.number == "" && parents < mostParents; parents++ {
		style = s.cells[style.parent]
	}
	if number := s.numbers[style.number]; number != nil {
		sections := parseSections(s.codeOf(number))
		format.sections = formatOf(sections).sections
	}
	s.formats[name] = format
	return format
}

// codeOf writes a number style and its branches as one format code, such as [>=0]0"kg";0.
func (s *odsStyles) codeOf(number *odsNumberStyle) string {
	var sections []string
	for _, branch := range number.branches {
		if other := s.numbers[branch.style]; other != nil {
			sections = append(sections, "["+branch.condition+"]"+other.code)
		}
	}
	return strings.Join(append(sections, number.code), ";")
}
