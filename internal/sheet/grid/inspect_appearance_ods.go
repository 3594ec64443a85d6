package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// odsAppearances reads the numbers as they were last shown, which an ods file stores beside their values.
func odsAppearances(p *pack.Package, sheet string, within Span) (Appearances, error) {
	r := &odsAppearanceReader{sheet: sheet, within: within, found: Appearances{}}
	err := p.Walk(contentPart, markup.Visitor{Open: r.open, Close: r.close, Text: r.text})
	return r.found, err
}

// odsAppearanceReader is one pass over the content of an ods file, for a part of one sheet.
type odsAppearanceReader struct {
	sheet  string
	within Span
	found  Appearances

	isInSheet   bool
	row, column int
	// rows is how often the current row is repeated.
	rows int
	// shown is the text of the last paragraph.
	shown strings.Builder
}

func (r *odsAppearanceReader) open(e *markup.Element) error {
	switch e.Name {
	case "table":
		r.isInSheet = e.Attribute("name") == r.sheet
		r.row = 0
	case "table-row":
		r.rows = countAttribute(e, "number-rows-repeated")
		r.column = 0
	case "p":
		r.shown.Reset()
	}
	return nil
}

func (r *odsAppearanceReader) text(_ *markup.Element, content string) {
	if r.isInSheet && r.shown.Len() < longestFormatCode {
		r.shown.WriteString(content)
	}
}

// close caps each count at mostRows, so that no number of repeats makes it overflow.
func (r *odsAppearanceReader) close(e *markup.Element) error {
	if !r.isInSheet {
		return nil
	}
	switch {
	case e.Name == "table-row":
		r.row = min(r.row+r.rows, mostRows)
	case isODSCell(e.Name):
		columns := min(countAttribute(e, "number-columns-repeated"), mostRows)
		if e.Attribute("value") != "" {
			cells := spanAt(r.row, r.column, r.rows, columns)
			r.found.fill(cells, r.within, appearanceOfShown(r.shown.String()))
		}
		r.column = min(r.column+columns, mostRows)
	}
	return nil
}

// fill gives an appearance to those of some cells that lie within a span.
func (all Appearances) fill(cells, within Span, a Appearance) {
	for row := max(cells.Top, within.Top); row <= min(cells.Bottom, within.Bottom); row++ {
		for column := max(cells.Left, within.Left); column <= min(cells.Right, within.Right); column++ {
			all[[2]int{row, column}] = a
		}
	}
}

// appearanceOfShown says nothing of a number that is shown in another way than 1,200.50, such as 1.2E+03 or 1.200,50.
func appearanceOfShown(shown string) Appearance {
	if match := plainlyShown().FindStringSubmatch(shown); match != nil {
		return Appearance{}.withDigitsLike(match[1])
	}
	return Appearance{}
}

var plainlyShown = pattern.Lazy(`^\D*((?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?)\D*$`)
