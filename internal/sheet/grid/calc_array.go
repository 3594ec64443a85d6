package grid

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
)

// arrayAround finds the range of the array formula that fills a cell.
func (s *Sheet) arrayAround(row, column int) (Span, bool) {
	if span, isFirst := s.arrays[position{row, column}]; isFirst {
		// An array formula that states no range fills its own cell.
		return Span{Top: row, Left: column, Bottom: max(row, span.Bottom), Right: max(column, span.Right)}, true
	}
	for _, span := range s.arrays {
		if span.contains(row, column) {
			return span, true
		}
	}
	return Span{}, false
}

// arrayBlocks lists the ranges of the array formulas that fill several cells, by row and column.
func (s *Sheet) arrayBlocks() []Span {
	var blocks []Span
	for _, span := range s.arrays {
		if span.Bottom > span.Top || span.Right > span.Left {
			blocks = append(blocks, span)
		}
	}
	slices.SortFunc(blocks, func(a, b Span) int { return cmp.Or(a.Top-b.Top, a.Left-b.Left) })
	return blocks[:min(len(blocks), mostArrayBlocks)]
}

// Each cell is looked for in every block, so those past this many count as typed values.
const mostArrayBlocks = 256

// IsLinked reports whether a cell is filled by a formula that reads other cells. It may be any cell of an array.
func (b *Book) IsLinked(at document.Location) bool {
	sheet, row, column := b.find(at)
	if block, isArray := sheet.arrayAround(row, column); isArray {
		return sheet.At(block.Top, block.Left).Linked
	}
	return sheet.At(row, column).Linked
}
