package grid

import (
	"errors"
	"maps"
	"slices"

	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// HiddenColumnsOf lists the hidden columns of a part of a sheet, in the file that the book was read from.
func (b *Book) HiddenColumnsOf(data []byte, sheet string, within Span) ([]int, error) {
	if b.Format == CSV {
		return nil, nil
	}
	p, err := b.packageOf(data)
	if err != nil {
		return nil, err
	}
	hidden := hiddenColumns{within, map[int]bool{}}
	if b.Format == ODS {
		err = hidden.readODS(p, sheet)
	} else {
		err = hidden.readXLSX(p, sheet)
	}
	if errors.Is(err, errPastColumns) {
		err = nil
	}
	return slices.Sorted(maps.Keys(hidden.found)), err
}

// errPastColumns ends a walk at a sheet's first row, since its columns are listed before that.
var errPastColumns = errors.New("past the columns")

// hiddenColumns gathers the hidden columns that lie within a span.
type hiddenColumns struct {
	within Span
	found  map[int]bool
}

func (h hiddenColumns) add(first, last int) {
	for column := max(first, h.within.Left); column <= min(last, h.within.Right); column++ {
		h.found[column] = true
	}
}

func (h hiddenColumns) readXLSX(p *pack.Package, sheet string) error {
	x, err := openSheetList(p)
	if err != nil {
		return err
	}
	listed, ok := x.sheetNamed(sheet)
	if !ok {
		return nil
	}
	return p.Walk(listed.part, markup.Visitor{Open: func(e *markup.Element) error {
		if e.Name == "sheetData" {
			return errPastColumns
		}
		if e.Name == "col" && e.Is("hidden") {
			h.add(countAttribute(e, "min")-1, countAttribute(e, "max")-1)
		}
		return nil
	}})
}

func (h hiddenColumns) readODS(p *pack.Package, sheet string) error {
	var isInSheet bool
	var column int
	return p.Walk(contentPart, markup.Visitor{Open: func(e *markup.Element) error {
		switch {
		case e.Name == "table":
			isInSheet = e.Attribute("name") == sheet
		case !isInSheet:
		case e.Name == "table-row":
			return errPastColumns
		case e.Name == "table-column":
			columns := min(countAttribute(e, "number-columns-repeated"), mostRows)
			if e.Attribute("visibility") == "collapse" {
				h.add(column, column+columns-1)
			}
			column = min(column+columns, mostRows)
		}
		return nil
	}})
}
