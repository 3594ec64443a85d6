package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var meanWords = words.Of("平均|均值|採用值|mean|average|avg")

// findMeans explains as means the cells that are named so, and the rates in a line of totals, where their values bear
// that out. Without those signs, their few digits would prove nothing.
//
//	     | 用量 | 含量%
//	面漆 | 600  | 46
//	底漆 | 400  | 36
//	合計 | 1000 | 42    the mean of the contents, weighted by the usage
func (g *Graph) findMeans() {
	for _, f := range g.Unexplained() {
		isRatioOfTotal := f.Line.IsTotal && !isAmount(f)
		mayBeMean := meanWords.In(f.Column.Normal, f.Label) || isRatioOfTotal
		if !mayBeMean || f.Approx == 0 || g.Exhausted() {
			continue
		}

		means := slices.Concat(plainMeans(f, f.Line.Figures), plainMeans(f, f.Column.Figures), weightedMeans(f))
		for _, e := range means {
			g.trials += trialsOfRelation
			if !g.HoldsExactly(f, e) {
				continue
			}
			if isSet := g.Set(f, e, ByValue); isSet {
				break
			}
		}
	}
}

// plainMeans lists the means of the cells just before one: of all that have its unit, and so on down to the nearest
// two.
func plainMeans(f *tables.Figure, along []*tables.Figure) (means []*Expr) {
	var run []*tables.Figure
	for _, cell := range cellsBefore(along, f) {
		if cell.Unit != f.Unit || len(run) == recordReach {
			break
		}
		run = slices.Insert(run, 0, cell)
		if len(run) > 1 {
			means = append(means, SumOf(run).Over(Constant(exact.Int(len(run)))))
		}
	}
	slices.Reverse(means)
	return means
}

// weightedMeans lists the means of a cell's column, weighted by each other column of its table.
func weightedMeans(f *tables.Figure) (means []*Expr) {
	values := slices.DeleteFunc(cellsBefore(f.Column.Figures, f), (*tables.Figure).IsTotal)
	for _, column := range f.Table().NumberColumns() {
		var products, weights []*Expr
		for _, value := range slices.Backward(values) {
			if weight := value.Line.At(column.Index); weight != nil && weight != value {
				products = append(products, Ref(weight).Times(Ref(value)))
				weights = append(weights, Ref(weight))
			}
		}
		if len(products) > 1 && len(products) == len(values) {
			means = append(means, Sum(products...).Over(Sum(weights...)))
		}
	}
	return means
}
