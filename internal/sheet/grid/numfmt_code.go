package grid

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// formatSection is one of the parts of a format code, which semicolons part (ECMA-376 Part 1, 18.8.31).
// The code #,##0.00"kg";-#,##0.00"kg" has one for positive numbers and one for negative ones.
type formatSection struct {
	condition         formatCondition
	isDate, isPercent bool
	// places is how many decimals of the stored number are always shown.
	places int
	// look is nil unless the section shows a unit or scales its number.
	look *Look
}

// formatCondition says which numbers a section serves, as in [>=1000]. One without a sign always holds.
type formatCondition struct {
	sign  string
	bound float64
}

func parseCondition(s string) (formatCondition, bool) {
	digits := strings.TrimLeft(s, "<>=")
	bound, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	sign := strings.TrimSuffix(s, digits)
	return formatCondition{sign, bound}, err == nil && sign != ""
}

func (c formatCondition) holds(value float64) bool {
	switch {
	case c.sign == "":
		return true
	case value < c.bound:
		return strings.Contains(c.sign, "<")
	case value > c.bound:
		return strings.Contains(c.sign, ">")
	}
	return strings.Contains(c.sign, "=")
}

const (
	// A fourth section is for texts.
	mostNumberSections = 3
	// Excel takes no code of more than 255 characters, which fit in this many bytes.
	longestFormatCode = 1024
	// Each comma after the last digit divides the number by 1000.
	placesPerComma = 3
)

// parseSections reads a format code. It returns at least one section, and leaves out a later one that is for texts.
func parseSections(code string) []formatSection {
	code = code[:min(len(code), longestFormatCode)]
	var sections []formatSection
	for len(sections) < mostNumberSections {
		var p sectionParser
		for code != "" && code[0] != ';' {
			code = p.take(code)
		}
		if !p.isForTexts || sections == nil {
			sections = append(sections, p.finish())
		}

		rest, hasMore := strings.CutPrefix(code, ";")
		if !hasMore {
			break
		}
		code = rest
	}
	return sections
}

// sectionParser reads the signs of one section, from left to right.
type sectionParser struct {
	formatSection
	// before is the text ahead of the first digit, and after the text since the last.
	before, after            string
	hasDigits, hasPoint      bool
	isScientific, isForTexts bool
	// isBroken is set where text parts the digits, as in a telephone number or 000年00月00日.
	isBroken bool
	// commas counts those since the last digit. Each divides the number by 1000, as in 0.0,"公噸".
	commas int
	// typedPoint is set after a point that is only text, and moved counts the digits after it.
	// 0\.0,"萬" shows 12000 as 1.2萬: the comma divides it by 1000, and the point by a further 10.
	typedPoint bool
	moved      int
}

// take reads one sign, word or quotation, and returns the rest of the code.
func (p *sectionParser) take(code string) string {
	for _, general := range []string{"general", "g/通用格式"} {
		if len(code) >= len(general) && strings.EqualFold(code[:len(general)], general) {
			p.digit('#')
			return code[len(general):]
		}
	}
	sign, rest := firstSign(code)
	switch sign {
	case `"`:
		quoted, after, _ := strings.Cut(rest, `"`)
		p.text(quoted)
		return after
	case "[":
		inside, after, _ := strings.Cut(rest, "]")
		// The brackets may also hold a colour or a locale.
		if condition, ok := parseCondition(inside); ok {
			p.condition = condition
		}
		return after
	case `\`, "!":
		// These make the next sign a text. Excel in Chinese writes ! for the backslash.
		sign, rest = firstSign(rest)
		p.text(sign)
	case "_", "*":
		// These leave a gap as wide as the next sign, or fill the cell with it.
		_, rest = firstSign(rest)
	case "e", "E":
		if strings.HasPrefix(rest, "+") || strings.HasPrefix(rest, "-") {
			p.isScientific = true
			return rest[1:]
		}
		p.sign(sign)
	default:
		p.sign(sign)
	}
	return rest
}

func firstSign(s string) (sign, rest string) {
	_, size := utf8.DecodeRuneInString(s)
	return s[:size], s[size:]
}

// sign reads a sign that stands by itself.
func (p *sectionParser) sign(sign string) {
	switch sign {
	case "0", "#", "?":
		p.digit(sign[0])
	case ".":
		if p.after == "" {
			p.hasPoint = true
		}
	case ",":
		if p.hasDigits && p.after == "" {
			p.commas++
		}
	case "%":
		p.isPercent = true
	case "@":
		p.isForTexts = true
	case "y", "Y", "d", "D", "e", "E":
		// After digits, these are a unit that lacks its quotation marks.
		p.isDate = p.isDate || !p.hasDigits
		p.text(sign)
	default:
		p.text(sign)
	}
}

// text takes in what is shown as it stands.
func (p *sectionParser) text(s string) {
	if p.hasDigits {
		p.after += s
	} else {
		p.before += s
	}
}

// digit takes in the place of a digit: 0, # or ?.
func (p *sectionParser) digit(placeholder byte) {
	switch {
	case p.after == "." && !p.hasPoint && !p.typedPoint:
		p.typedPoint = true
	case strings.Trim(p.after, " ,") != "":
		p.isBroken = true
	}
	if p.typedPoint {
		p.moved++
	}
	if p.hasPoint && placeholder == '0' {
		p.places++
	}
	p.hasDigits = true
	p.after = ""
	p.commas = 0
}

func (p *sectionParser) finish() formatSection {
	s := p.formatSection
	if p.hasDigits && !p.isDate && !p.isBroken {
		scale := -placesPerComma*p.commas - p.moved
		s.look = lookOf(p.before, p.after, scale)
	}
	switch {
	case p.isScientific:
		s.places = 0
	case p.isPercent:
		s.places += percentPlaces
		s.look = nil
	case p.commas > 0:
		s.places = 0
	}
	return s
}
