package tables

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/words"
)

// quantityWords name a quantity, as opposed to a thing.
var quantityWords = words.Of("量|率|係數|因子|濃度|密度|比重|熱值|強度|時數|時間|天數|日數|" +
	"個數|台數|人數|桶數|度數|次數|數目|數據|溫度|氣溫|高度|直徑|內徑|體積|" +
	"壓|比例|占比|純度|揮發|潛勢|存貨|庫存|進貨|耗用|排放|釋放|逸散|分鐘|" +
	"gwp|ef$|factor|quantity|qty|usage|used|consum|content|conc|rate$|flow|volume|mass$|weight|density|" +
	"emission|release|hours|value|efficien|output|input|activity|amount|count$|charge|ncv|lhv|pressure")

func namesQuantity(normal string) bool {
	return quantityWords.In(normal) || words.UnitIn(normal).Known()
}

// describe settles which way a table runs, and gives each figure its name and its unit.
func (t *Table) describe() {
	for _, column := range t.Columns {
		heads := Normals(column.Heads)
		column.Normal = strings.Join(heads, " ")
		column.IsTotal = slices.ContainsFunc(heads, IsTotalWord)
	}
	for _, f := range t.Figures {
		f.Label = strings.Join(Normals(f.labelTexts()), " ")
	}

	markPast(t)
	for _, column := range t.Columns {
		column.IsTotal = column.IsTotal && !isOnlyPeriod(column, t)
	}

	t.Across = t.runsAcross()
	for _, f := range t.Figures {
		f.takeNameAndUnit()
		f.takeShownUnit()
	}
	t.unmarkFalseTotals()
}

// labelTexts are the texts before a line's numbers. Where labels and values alternate, they are those before this one.
//
//	分子量 | 84.93 | 操作時數 | 7200
func (f *Figure) labelTexts() (texts []*Text) {
	// The label lies between these two columns.
	after := -1
	before := f.Line.Figures[0].Column.Index
	if !f.Table().HasHeader || f.Table().Across {
		for _, other := range f.Line.Figures[1:] {
			left := f.Sheet().Text(f.Line.Row, other.Column.Index-1)
			if other.Column.Index <= f.Column.Index && left != nil && !f.Sheet().UnitAlone(left).Known() {
				after = left.Column - 1
				before = other.Column.Index
			}
		}
	}

	for _, t := range f.Line.Texts {
		if t.Column > after && t.Column < before {
			texts = append(texts, t)
		}
	}
	return texts
}

// takeNameAndUnit names a figure by its header or by its label, and then finds its unit.
func (f *Figure) takeNameAndUnit() {
	if label := f.ownLabel(); label != nil {
		f.Label = label.Normal
		f.Name = label.Normal
		f.Header = label.Plain
		f.Unit = cmp.Or(f.Unit, f.Sheet().cache.unitIn(label.Normal))
		return
	}

	// The label is taken again, as labels and values may alternate in a table that has proved to run across.
	t := f.Table()
	labels := f.labelTexts()
	f.Label = strings.Join(Normals(labels), " ")

	// A lone value among records may be named by its label rather than by the header.
	isLone := !t.Across && len(f.Line.Figures) == 1 && !f.Line.Continues
	switch {
	case isLone && isBelowTotals(f.Line) && countWords.In(f.Label):
		f.Name = f.Label
		f.Header = joinPlain(labels)
		f.Unit = cmp.Or(f.Unit, f.labelUnit())
		return
	case t.IsList(), isLone && (f.Line.IsTotal || namesQuantity(f.Label)):
		f.Name = f.Caption()
		f.Header = joinPlain(labels)
	case t.Across:
		f.Name = f.Label
		f.Header = joinPlain(labels)
	default:
		f.Name = f.Column.Normal
		f.Header = joinPlain(f.Column.Heads)
	}
	f.takeUnit()
}

// joinPlain puts texts on one line, as they are written.
func joinPlain(texts []*Text) string {
	var parts []string
	for _, t := range texts {
		parts = append(parts, strings.Fields(t.Plain)...)
	}
	return strings.Join(parts, " ")
}

// A last line with labels of its own has at most so many values.
const mostOwnLabels = 2

// ownLabel returns the label of a value in a table's last line, where that label stands in a column of numbers and
// the header above is a rate's, and so cannot be the value's own. It returns nil for any other figure.
//
//	活動量 | 入口(kg/hr) | 時數 | 出口(kg/hr)
//	5200   | 12.6        | 1480 | 0.57
//	OA3    | 18092.64    | OA1  | 845.4
func (f *Figure) ownLabel() *Text {
	t := f.Table()
	if t.Across || f.Line != t.lastLine() || len(f.Line.Figures) > mostOwnLabels {
		return nil
	}

	left := t.Column(f.Column.Index - 1)
	if left == nil || len(left.Figures) == 0 {
		return nil
	}

	label := f.Sheet().Text(f.Line.Row, left.Index)
	if label == nil || IsTotalWord(label.Normal) {
		return nil
	}
	if words.UnitIn(f.Column.Normal).Per == "" || f.Percent {
		return nil
	}
	return label
}

// countWords name what an intensity is per. Below a table's totals, its header is not theirs.
//
//	排放源 | 公噸CO2e
//	合計   | 1840.2
//	房晚數 | 52300
var countWords = words.Of("房晚|晚數|房數|人數|人次|床數|件數|面積|營收|營業額|產量|" +
	"headcount|employees|revenue|floor area")
