package template

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/report/schema"
)

// Widths of columns, in digits.
const (
	serialWidth  = 6
	integerWidth = 8
	numberWidth  = 12
	massWidth    = 14
	dateWidth    = 13
	resultWidth  = 17
	wordsWidth   = 16
	proseWidth   = 25
	labelWidth   = 30
	// padding is what a cell needs beside its text.
	padding = 4
	// linesOfName is the most lines that a column's name is wrapped over.
	linesOfName = 3
	// shortName is the width up to which a name is not wrapped, as a character would stand alone on its second line.
	shortName = 17
)

// proseFields hold a phrase or a sentence. Other texts are a name or a code.
var proseFields = []string{"source", "calculation", "method_reason", "attachments", "inlet_reason", "factor_source"}

// widthOf counts a Chinese character as two digits.
func widthOf(s string) int {
	width := 0
	for _, r := range s {
		width += min(2, utf8.RuneLen(r))
	}
	return width
}

// linesIn is how many lines a text takes in a cell of some width.
func linesIn(s string, width int) int {
	// Chinese characters are a little wider than two digits, so only nine tenths of the width count,
	// less one digit of margin. A line holds a whole number of such characters, and at least one.
	usable := max(2, width*9/10-1)
	perLine := usable - usable%2

	lines := 0
	for line := range strings.SplitSeq(s, "\n") {
		lines += max(1, divideUp(widthOf(line), perLine))
	}
	return lines
}

// divideUp is how many parts of a size it takes to hold a whole.
func divideUp(whole, size int) int { return (whole + size - 1) / size }

func (c column) contentWidth() int {
	if c.role == serial {
		return serialWidth
	}

	f := c.field
	switch {
	case f.Type == schema.Integer:
		return integerWidth
	case f.Options != nil:
		widest := numberWidth
		for _, choice := range choicesOf(f) {
			widest = max(widest, widthOf(choice)+padding+1)
		}
		return min(widest, proseWidth)
	case f.Type == schema.Date:
		return dateWidth
	case isUnroundedMass(f):
		return resultWidth
	case f.Type == schema.Number && (f.Derived || f.Precision.Places != nil):
		return massWidth
	case f.Type == schema.Number || f.Type == schema.Boolean:
		return numberWidth
	case slices.Contains(proseFields, f.Key):
		return proseWidth
	}
	return wordsWidth
}

// widths gives each column room for its content, and for its name on a few lines.
func (s *section) widths() []int {
	if s.runsDown() {
		widest := labelWidth
		for _, l := range s.labels() {
			widest = max(widest, widthOf(l.text)+padding+2)
		}
		return []int{widest, resultWidth}
	}

	// Columns of one width are stored as one, which keeps a converted report small.
	if !s.isTemplate {
		return slices.Repeat([]int{resultWidth}, len(s.columns))
	}

	widths := make([]int, len(s.columns))
	for i, c := range s.columns {
		widths[i] = s.columnWidth(c)
	}
	return widths
}

func (s *section) columnWidth(c column) int {
	width := max(c.contentWidth(), s.widestEntry(c))
	name := requiredSign + c.name(s.form)
	if widthOf(name) <= shortName {
		width = max(width, widthOf(name)+1)
	}
	for linesIn(name, width) > linesOfName {
		width++
	}
	return width
}

// widestEntry is the room that a column's texts need to stand on one line, within reason.
func (s *section) widestEntry(c column) int {
	var width int
	for _, e := range s.entries {
		if node := c.nodeIn(e); node != nil && c.field.Type == schema.String {
			width = max(width, widthOf(c.field.Word(node.Text))+padding)
		}
	}
	return min(width, labelWidth)
}

// widest gives the widths of a sheet on which forms are stacked.
func widest(sections []*section) []int {
	var widths []int
	for _, s := range sections {
		for i, width := range s.widths() {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], width)
		}
	}
	return widths
}

func sum(widths []int) int {
	var total int
	for _, width := range widths {
		total += width
	}
	return total
}

// columnsOver counts the first columns that together reach a width, or else all.
func columnsOver(widths []int, width int) int {
	for count := range widths {
		if sum(widths[:count]) >= width {
			return count
		}
	}
	return len(widths)
}

// isUnroundedMass is true of a result in kilograms for which no precision is set.
func isUnroundedMass(f *schema.Field) bool {
	return f.Derived && f.Unit == "kg" && f.Precision.Places == nil
}
