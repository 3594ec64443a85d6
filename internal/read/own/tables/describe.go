package tables

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/words"
)

// quantityWords name a quantity, as opposed to a thing.
var quantityWords = words.Of("量|率|係數|因子|濃度|密度|比重|熱值|強度|時數|時間|天數|日數|個數|台數|人數|桶數|度數|次數|數目|數據|溫度|氣溫|高度|直徑|內徑|體積|" +
	"壓|比例|占比|純度|揮發|潛勢|存貨|庫存|進貨|耗用|排放|釋放|逸散|分鐘|gwp|ef$|factor|quantity|qty|usage|used|consum|content|conc|rate$|" +
	"flow|volume|mass$|weight|density|emission|release|hours|value|efficien|output|input|activity|amount|count$|charge|ncv|lhv|pressure")

func namesQuantity(normal string) bool {
	return quantityWords.In(normal) || words.UnitIn(normal).Known()
}

// textCache remembers what it has worked out of each text, since headers and labels repeat.
type textCache struct {
	normals map[string]string
	units   map[string]words.Unit
	bare    map[string]words.Unit
}

func newTextCache() *textCache {
	return &textCache{normals: map[string]string{}, units: map[string]words.Unit{}, bare: map[string]words.Unit{}}
}

func (cache *textCache) normal(plain string) string {
	normal, known := cache.normals[plain]
	if !known {
		normal = words.Normal(plain)
		cache.normals[plain] = normal
	}
	return normal
}

func (cache *textCache) unitIn(normal string) words.Unit {
	unit, known := cache.units[normal]
	if !known {
		unit = words.UnitIn(normal)
		cache.units[normal] = unit
	}
	return unit
}

// bareUnit reads a cell that is a unit, or one with its translation: 公秉(KL).
func (cache *textCache) bareUnit(t *Text) words.Unit {
	unit, known := cache.bare[t.Normal]
	if known {
		return unit
	}
	before, _, _ := strings.Cut(t.Normal, "(")
	if parsed, isUnit := words.ParseUnit(strings.TrimSpace(before)); isUnit {
		unit = parsed
	} else if parsed, isUnit := words.ParseUnit(strings.Trim(t.Normal, "()")); isUnit {
		unit = parsed
	}
	cache.bare[t.Normal] = unit
	return unit
}

// describe settles which way a table runs, and gives each figure its name and its unit.
func (cache *textCache) describe(t *Table) {
	for _, column := range t.Columns {
		column.Normal = strings.Join(Normals(column.Heads), " ")
		column.IsTotal = slices.ContainsFunc(Normals(column.Heads), IsTotalWord)
	}
	for _, line := range t.Lines {
		for _, f := range line.Figures {
			f.Label = strings.Join(Normals(cache.labelTexts(f)), " ")
		}
	}
	markPast(t)
	for _, column := range t.Columns {
		column.IsTotal = column.IsTotal && !isOnlyPeriod(column, t)
	}
	t.Across = cache.runsAcross(t)
	for _, f := range t.Figures {
		cache.name(f)
		f.takeShownUnit()
	}
	t.unmarkFalseTotals()
}

// labelTexts are the texts before a line's numbers or, where labels and values alternate, before this one.
func (cache *textCache) labelTexts(f *Figure) (texts []*Text) {
	from, to := -1, f.Line.Figures[0].Column.Index
	if !f.Table().HasHeader || f.Table().Across {
		for _, other := range f.Line.Figures[1:] {
			before := f.Sheet().Text(f.Line.Row, other.Column.Index-1)
			if other.Column.Index <= f.Column.Index && before != nil && !cache.bareUnit(before).Known() {
				from = before.Column - 1
				to = other.Column.Index
			}
		}
	}
	for _, t := range f.Line.Texts {
		if t.Column > from && t.Column < to {
			texts = append(texts, t)
		}
	}
	return texts
}

func (cache *textCache) name(f *Figure) {
	t := f.Table()
	labels := cache.labelTexts(f)
	// Labels and values may alternate in a table that has proved to run across.
	f.Label = strings.Join(Normals(labels), " ")
	// A lone value among records may be named by its label rather than by the header.
	isLone := !t.Across && len(f.Line.Figures) == 1 && !f.Line.Continues
	switch {
	case hasOwnLabel(f):
		label := f.Sheet().Text(f.Line.Row, f.Column.Index-1)
		f.Label = label.Normal
		f.Name = label.Normal
		f.Header = label.Plain
		f.Unit = cmp.Or(f.Unit, cache.unitIn(label.Normal))
		return
	case isLone && isBelowTotals(f.Line) && countWords.In(f.Label):
		f.Name = f.Label
		f.Header = joinPlain(labels)
		f.Unit = cmp.Or(f.Unit, cache.labelUnit(f))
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
	if f.Percent {
		f.Unit = words.Unit{Top: "%"}
	}
	if !f.Unit.Known() {
		f.Unit = cache.unitOf(f)
	}
	// A column may give each line's quantity by the hour.
	isAmount := f.Unit.Per == "" && !f.IsShare()
	hasRecordColumns := t.Across && !t.IsList()
	if hasRecordColumns && isAmount && hourlyWords.In(f.Column.Normal) {
		f.Unit = words.Unit{Top: cmp.Or(f.Unit.Top, "?"), Per: "hr"}
	}
}

func joinPlain(texts []*Text) string {
	var parts []string
	for _, t := range texts {
		parts = append(parts, strings.Fields(t.Plain)...)
	}
	return strings.Join(parts, " ")
}

// hasOwnLabel is true of a value in the last line of a table that has its label in a column of numbers, as in
// "OA1 | 845.4 | OA3 | 18092.64", under a header that cannot be its own.
func hasOwnLabel(f *Figure) bool {
	t := f.Table()
	if t.Across || f.Line != t.Lines[len(t.Lines)-1] || len(f.Line.Figures) > 2 {
		return false
	}
	left := t.Column(f.Column.Index - 1)
	if left == nil || len(left.Figures) == 0 {
		return false
	}
	label := f.Sheet().Text(f.Line.Row, left.Index)
	if label == nil || IsTotalWord(label.Normal) {
		return false
	}
	return words.UnitIn(f.Column.Normal).Per != "" && !f.Percent
}

// countWords name what an intensity is per. Below a table's totals, its header is not theirs.
var countWords = words.Of("房晚|晚數|房數|人數|人次|床數|件數|面積|營收|營業額|產量|headcount|employees|revenue|floor area")
