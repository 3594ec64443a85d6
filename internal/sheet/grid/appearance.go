package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// Appearance is how a cell is drawn. The zero Appearance is that of a cell with no style.
type Appearance struct {
	IsBold, IsShaded, IsCentred bool
	// HasPlaces is set where a number is shown with LeastPlaces at least, and MostPlaces at most.
	// Those of a percentage count after its own point.
	HasPlaces               bool
	LeastPlaces, MostPlaces int
	MarksThousands          bool
	// CountsFromRepublic marks a date that is shown with its 民國 year.
	CountsFromRepublic bool
}

// Appearances are those of some cells, by row and column.
type Appearances map[[2]int]Appearance

// AppearancesOf surveys a part of a sheet, in the file that the book was read from.
// An audit needs none of this, so no reader keeps it.
func (b *Book) AppearancesOf(data []byte, sheet string, within Span) (Appearances, error) {
	if b.Format == CSV {
		return Appearances{}, nil
	}
	p, err := b.packageOf(data)
	if err != nil {
		return nil, err
	}
	if b.Format == ODS {
		return odsAppearances(p, sheet, within)
	}
	return xlsxAppearances(p, sheet, within)
}

// packageOf opens the file that the book was read from. An xls file is opened as xlsx.
func (b *Book) packageOf(data []byte) (*pack.Package, error) {
	if b.Format != XLS {
		return pack.Open(data)
	}
	converted, err := b.AsXLSX()
	if err != nil {
		return nil, err
	}
	return pack.Open(converted)
}

// showingAs takes the places and the separators from a sample of a number, such as #,##0.0# or 1,200.50.
func (a Appearance) showingAs(sample string) Appearance {
	whole, fraction, _ := strings.Cut(sample, ".")
	a.HasPlaces = true
	a.MarksThousands = strings.Contains(strings.Trim(whole, ","), ",")
	fraction = strings.ReplaceAll(fraction, ",", "")
	a.MostPlaces = min(len(fraction), storedDigits)
	a.LeastPlaces = min(len(strings.TrimRight(fraction, "#?")), storedDigits)
	return a
}

// odsAppearances reads the numbers as they were last shown, which an ods file stores beside their values.
func odsAppearances(p *pack.Package, sheet string, within Span) (Appearances, error) {
	found := Appearances{}
	var row, column, rows int
	var isInSheet bool
	var shown strings.Builder
	open := func(e *markup.Element) error {
		switch e.Name {
		case "table":
			isInSheet = e.Attribute("name") == sheet
			row = 0
		case "table-row":
			rows = count(e, "number-rows-repeated")
			column = 0
		case "p":
			shown.Reset()
		}
		return nil
	}
	closed := func(e *markup.Element) error {
		switch {
		case !isInSheet:
		case e.Name == "table-row":
			row = min(row+rows, mostRows)
		case e.Name == "table-cell" || e.Name == "covered-table-cell":
			columns := min(count(e, "number-columns-repeated"), mostRows)
			if e.Attribute("value") != "" {
				found.fill(Span{row, column, row + rows - 1, column + columns - 1}, within, shownAs(shown.String()))
			}
			column = min(column+columns, mostRows)
		}
		return nil
	}
	text := func(_ *markup.Element, content string) {
		if isInSheet && shown.Len() < longestFormatCode {
			shown.WriteString(content)
		}
	}
	return found, p.Walk(contentPart, markup.Visitor{Open: open, Close: closed, Text: text})
}

func (all Appearances) fill(cells, within Span, a Appearance) {
	for row := max(cells.Top, within.Top); row <= min(cells.Bottom, within.Bottom); row++ {
		for column := max(cells.Left, within.Left); column <= min(cells.Right, within.Right); column++ {
			all[[2]int{row, column}] = a
		}
	}
}

// shownAs says nothing of a number that is shown in another way than 1,200.50, such as 1.2E+03 or 1.200,50.
func shownAs(shown string) Appearance {
	if match := plainlyShown().FindStringSubmatch(shown); match != nil {
		return Appearance{}.showingAs(match[1])
	}
	return Appearance{}
}

var plainlyShown = pattern.Lazy(`^\D*((?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?)\D*$`)
