package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// Appearance is how a cell is drawn. The zero Appearance is that of a cell with no style.
type Appearance struct {
	IsBold, IsShaded, IsCentred bool
	// HasPlaces is set where a number is shown with LeastPlaces at least, and MostPlaces at most.
	// For a percentage they are the places that are shown: 35.5% has one.
	HasPlaces               bool
	LeastPlaces, MostPlaces int
	MarksThousands          bool
	// CountsFromRepublic marks a date that is shown with its 民國 year.
	CountsFromRepublic bool
}

// Appearances are those of some cells, by row and column.
type Appearances map[[2]int]Appearance

// AppearancesOf reads how the cells in a part of a sheet are drawn. Data is the file that the book was read from.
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

// withDigitsLike takes the places and the separators from a sample of a number, such as #,##0.0# or 1,200.50.
func (a Appearance) withDigitsLike(sample string) Appearance {
	whole, fraction, _ := strings.Cut(sample, ".")
	a.HasPlaces = true
	a.MarksThousands = strings.Contains(strings.Trim(whole, ","), ",")
	fraction = strings.ReplaceAll(fraction, ",", "")
	a.MostPlaces = min(len(fraction), storedDigits)
	a.LeastPlaces = min(len(strings.TrimRight(fraction, "#?")), storedDigits)
	return a
}
