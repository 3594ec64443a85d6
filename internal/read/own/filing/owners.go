package filing

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// owners gives each cell to the filing that it fills a field of, or else leads to, or else follows from.
// A cell that has none is linked to no report.
func (b *Book) owners() map[*tables.Figure]*Filing {
	owners := map[*tables.Figure]*Filing{}
	var reached []*tables.Figure
	claim := func(f *Filing, cells []*tables.Figure) {
		for _, cell := range cells {
			if owners[cell] == nil {
				owners[cell] = f
				reached = append(reached, cell)
			}
		}
	}
	for _, f := range b.Filings {
		claim(f, f.cells())
	}

	for i := 0; i < len(reached); i++ {
		if relation := b.Relation(reached[i]); relation != nil {
			claim(owners[reached[i]], relation.Operands())
		}
	}

	for i := 0; i < len(reached); i++ {
		claim(owners[reached[i]], b.Users(reached[i]))
	}
	return owners
}

// cells lists those that fill the filing's fields, alone or in an expression.
func (f *Filing) cells() (cells []*tables.Figure) {
	for _, bound := range slices.Concat(f.results, f.inputs) {
		cells = append(cells, bound.cell)
	}
	for _, c := range f.computed {
		cells = append(cells, c.relation.Operands()...)
	}
	return cells
}
