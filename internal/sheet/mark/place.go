package mark

import (
	"cmp"
	"strings"

	"github.com/emitlint/emitlint/internal/report/document"
)

// place is a cell of a sheet. Its row and column count from 1.
type place struct{ row, column int }

func placeOf(at document.Location) place { return place{int(at.Row), int(at.Column)} }

func (p place) name() string { return document.Cell("", p.row-1, p.column-1).CellName() }

func (p place) compare(other place) int {
	return cmp.Or(cmp.Compare(p.row, other.row), cmp.Compare(p.column, other.column))
}

// placeNamed reads the first cell of a reference such as $B$7 or b7:c9.
func placeNamed(reference string) (p place) {
	first, _, _ := strings.Cut(reference, ":")
	for _, sign := range strings.ToUpper(first) {
		switch {
		case sign >= 'A' && sign <= 'Z':
			p.column = p.column*26 + int(sign-'A') + 1
		case sign >= '0' && sign <= '9':
			p.row = p.row*10 + int(sign-'0')
		}
	}
	return p
}
