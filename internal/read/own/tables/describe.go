package tables

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	totalWords = words.Of("合計|小計|總計|共計|總和|加總|累計|總共|總額|總量|總排|總釋|加起來|一共|年計|季計|σ|∑|=全年|=全年度|=年度|=本季|=全季|=全廠|" +
		"=全公司|=計|=共|=整年|total|subtotal|sub-total|sum$|full year|ytd$|=all|=both|=year|=annual|=site|=company|=quarter")
	endsAsTotal = pattern.Lazy(`[^設估統會量度壓位]計$|.共$|^共[^用同通幾]`)
	// Words that name a quantity, as opposed to a thing.
	quantityWords = words.Of("量|率|係數|因子|濃度|密度|比重|熱值|強度|時數|時間|天數|日數|個數|台數|人數|桶數|度數|次數|數目|數據|溫度|氣溫|高度|直徑|內徑|體積|" +
		"壓|比例|占比|純度|揮發|潛勢|存貨|庫存|進貨|耗用|排放|釋放|逸散|分鐘|gwp|ef$|factor|quantity|qty|usage|used|consum|content|conc|rate$|" +
		"flow|volume|mass$|weight|density|emission|release|hours|value|efficien|output|input|activity|amount|count$|charge|ncv|lhv|pressure")
	unitHeader = words.Of("單位|unit|uom")
	noUnit     = words.Of("無因次|無單位|=無|dimensionless|unitless|=n/a|=na")
	hourly     = words.Of("每小時|per hour|hourly|/hr|/小時")
	unitNote   = pattern.Lazy(`(?:單位|units?) ?(?::|均?為) ?([^;,)]+)`)
)

// IsTotalWord reports whether a normal text marks a total.
func IsTotalWord(normal string) bool {
	bare, _, _ := strings.Cut(normal, "(")
	bare = strings.TrimSpace(bare)
	return totalWords.In(bare) || endsAsTotal().MatchString(bare)
}

// A remark may speak of a total without being one.
const longestTotalLabel = 80

func isTotalLine(line *Line) bool {
	for _, t := range line.Texts {
		isLabel := t.Column < line.Figures[0].Column.Index && len(t.Normal) < longestTotalLabel
		if isLabel && IsTotalWord(t.Normal) {
			return true
		}
	}
	return false
}

func namesQuantity(normal string) bool {
	return quantityWords.In(normal) || words.UnitIn(normal).Known()
}

// namer remembers what it has worked out of each text, since headers and labels repeat.
type namer struct {
	normals map[string]string
	units   map[string]words.Unit
	bare    map[string]words.Unit
}

func newNamer() *namer {
	return &namer{normals: map[string]string{}, units: map[string]words.Unit{}, bare: map[string]words.Unit{}}
}

func (n *namer) normal(plain string) string {
	normal, known := n.normals[plain]
	if !known {
		normal = words.Normal(plain)
		n.normals[plain] = normal
	}
	return normal
}

func (n *namer) unitIn(normal string) words.Unit {
	unit, known := n.units[normal]
	if !known {
		unit = words.UnitIn(normal)
		n.units[normal] = unit
	}
	return unit
}

// bareUnit reads a cell that is a unit, or one with its translation: 公秉(KL).
func (n *namer) bareUnit(t *Text) words.Unit {
	unit, known := n.bare[t.Normal]
	if known {
		return unit
	}
	before, _, _ := strings.Cut(t.Normal, "(")
	if parsed, isUnit := words.ParseUnit(strings.TrimSpace(before)); isUnit {
		unit = parsed
	} else if parsed, isUnit := words.ParseUnit(strings.Trim(t.Normal, "()")); isUnit {
		unit = parsed
	}
	n.bare[t.Normal] = unit
	return unit
}

// describe settles which way a table runs, and gives each figure its name and its unit.
func (n *namer) describe(t *Table) {
	for _, column := range t.Columns {
		column.Normal = strings.Join(Normals(column.Heads), " ")
		column.IsTotal = slices.ContainsFunc(Normals(column.Heads), IsTotalWord)
	}
	for _, line := range t.Lines {
		for _, f := range line.Figures {
			f.Label = strings.Join(Normals(n.labelTexts(f)), " ")
		}
	}
	markPast(t)
	for _, column := range t.Columns {
		column.IsTotal = column.IsTotal && !isOnlyPeriod(column, t)
	}
	t.Across = n.runsAcross(t)
	for _, f := range t.Figures {
		n.name(f)
	}
	for _, line := range t.Lines {
		line.IsTotal = line.IsTotal && !isRecordAfterAll(line)
	}
}

// labelTexts are the texts before a line's numbers or, where labels and values alternate, before this one.
func (n *namer) labelTexts(f *Figure) (texts []*Text) {
	from, to := -1, f.Line.Figures[0].Column.Index
	if !f.Table().HasHeader {
		for _, other := range f.Line.Figures[1:] {
			before := f.Sheet().Text(f.Line.Row, other.Column.Index-1)
			if other.Column.Index <= f.Column.Index && before != nil && !n.bareUnit(before).Known() {
				from, to = before.Column-1, other.Column.Index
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

// runsAcross weighs how many of the columns, and how many of the lines, name a quantity.
func (n *namer) runsAcross(t *Table) bool {
	columns := t.NumberColumns()
	if !t.HasHeader || len(columns) == 1 {
		return true
	}
	namedColumns, namedLines := 0, 0
	columnUnits, lineUnits := map[words.Unit]bool{}, map[words.Unit]bool{}
	for _, column := range columns {
		unit := n.headUnit(column)
		if unit.Known() || quantityWords.In(column.Normal) {
			namedColumns++
			columnUnits[unit] = true
		}
	}
	isUnlabelled := func(line *Line) bool { return len(line.Texts) == 0 && len(line.Figures) > 1 }
	if isRagged(t) && namedColumns > 0 || isUnlabelled(t.Lines[0]) {
		return false
	}
	for _, line := range t.Lines {
		unit := n.labelUnit(line.Figures[0])
		if unit.Known() || quantityWords.In(line.Figures[0].Label) {
			namedLines++
			lineUnits[unit] = true
		}
	}
	if hasRate(lineUnits) && len(lineUnits) > 1 && !hasRate(columnUnits) && 2*namedLines > len(t.Lines) && n.hasOneValueEach(t) {
		return true
	}
	// The quantities of one record have several units, and the records of one quantity have the same.
	hasManyColumnUnits := len(columnUnits) > 1 && 2*namedColumns > len(columns)
	return !hasManyColumnUnits && namedLines*len(columns) > namedColumns*len(t.Lines) ||
		len(columnUnits) <= 1 && len(lineUnits) > 2 && n.hasOneValueEach(t)
}

// hasOneValueEach is false where a unit stands after each line's first number, as that is a record's own unit.
func (n *namer) hasOneValueEach(t *Table) bool {
	first := t.Lines[0].Figures[0]
	after := t.Sheet.Text(first.Line.Row, first.Column.Index+1)
	return after == nil
}

func (n *namer) name(f *Figure) {
	t := f.Table()
	labels := n.labelTexts(f)
	isLone := len(f.Line.Figures) == 1 && !f.Line.Continues
	switch {
	case hasOwnLabel(f):
		label := f.Sheet().Text(f.Line.Row, f.Column.Index-1)
		f.Label = label.Normal
		f.Name, f.Header = label.Normal, label.Plain
		f.Unit = cmp.Or(f.Unit, n.unitIn(label.Normal))
		return
	case isLone && !t.Across && isBelowTotals(f.Line) && countWords.In(f.Label):
		f.Name, f.Header = f.Label, plain(labels)
		f.Unit = cmp.Or(f.Unit, n.labelUnit(f))
		return
	case t.IsList() || isLone && !t.Across && (f.Line.IsTotal || namesQuantity(f.Label)):
		f.Name, f.Header = f.Caption(), plain(labels)
	case t.Across:
		f.Name, f.Header = f.Label, plain(labels)
	default:
		f.Name, f.Header = f.Column.Normal, plain(f.Column.Heads)
	}
	if f.Percent {
		f.Unit = words.Unit{Top: "%"}
	}
	if !f.Unit.Known() {
		f.Unit = n.unitOf(f)
	}
	// A column may give each line's quantity by the hour.
	if t.Across && !t.IsList() && f.Unit.Per == "" && !f.IsShare() && hourly.In(f.Column.Normal) {
		f.Unit = words.Unit{Top: cmp.Or(f.Unit.Top, "?"), Per: "hr"}
	}
}

func plain(texts []*Text) string {
	var parts []string
	for _, t := range texts {
		parts = append(parts, strings.Fields(t.Plain)...)
	}
	return strings.Join(parts, " ")
}

// unitOf takes the nearest statement of a unit.
func (n *namer) unitOf(f *Figure) words.Unit {
	head, beside := n.headUnit(f.Column), n.unitBeside(f)
	candidates := []words.Unit{head, beside}
	switch {
	case f.Table().Across:
		candidates = []words.Unit{beside, n.labelUnit(f), head, n.unitBelow(f)}
		// A line of amounts may end with their factor, and that with its own unit.
		if last := f.Line.Figures[len(f.Line.Figures)-1]; last != f && isFactor(last) && !isFactor(f) {
			candidates = candidates[1:]
		}
	case beside.Known() && (head.Per != "" && beside.Per != "" || !head.Known()):
		candidates = []words.Unit{beside}
	case len(f.Line.Figures) == 1:
		candidates = []words.Unit{n.labelUnit(f), head}
	}
	for _, unit := range candidates {
		if unit.Known() {
			return unit
		}
	}
	return words.Unit{}
}

func (n *namer) headUnit(column *Column) words.Unit {
	for _, heading := range slices.Backward(column.Heads) {
		if unit := n.unitIn(heading.Normal); unit.Known() {
			unit.Equivalent = unit.Equivalent || strings.Contains(column.Normal, "co2e")
			return unit
		}
	}
	return words.Unit{}
}

// labelUnit is the unit in a line's label, or in its own column of units.
func (n *namer) labelUnit(f *Figure) words.Unit {
	labels := n.labelTexts(f)
	for _, t := range slices.Backward(labels) {
		head := f.Table().Column(t.Column).Normal
		isSymbol := len(t.Normal) == 1 && t.Normal != "%" && !unitHeader.In(head) && head != ""
		if unit := n.bareUnit(t); unit.Known() && !isSymbol && len(labels) > 1 {
			return unit
		}
	}
	for _, t := range slices.Backward(labels) {
		if unit := n.unitIn(t.Normal); unit.Known() && len(t.Normal) > 1 && !isCalculation(t) {
			return unit
		}
	}
	return words.Unit{}
}

// unitBeside is the unit in the cell after a number, or after the last of a run of them.
func (n *namer) unitBeside(f *Figure) words.Unit {
	for _, t := range f.Line.Texts {
		if t.Column < f.Column.Index {
			continue
		}
		isNext := t.Column == f.Column.Index+1
		head := f.Table().Column(t.Column).Normal
		if unit := n.bareUnit(t); unit.Known() && (isNext || f.Table().Across || isFactorUnit(f, unit)) {
			return unit
		}
		if isNext && unitHeader.In(head) && !noUnit.In(t.Normal) {
			return words.Unit{Top: t.Normal}
		}
		if f.Table().Across || !isFactor(f) {
			break
		}
	}
	return n.unitBefore(f)
}

var factorWords = words.Of("係數|因子|factor|ef$")

func isFactor(f *Figure) bool { return factorWords.In(lastHead(f.Column)) }

// isFactorUnit allows for columns between a factor and its unit, such as its source.
func isFactorUnit(f *Figure, unit words.Unit) bool { return unit.Per != "" && isFactor(f) }

func lastHead(column *Column) string {
	if len(column.Heads) == 0 {
		return ""
	}
	return column.Heads[len(column.Heads)-1].Normal
}

// unitBefore is a column of units that stands before the amounts, for the first amount that has none of its own.
func (n *namer) unitBefore(f *Figure) words.Unit {
	if f.Table().Across || isFactor(f) {
		return words.Unit{}
	}
	for _, t := range slices.Backward(f.Line.Texts) {
		if t.Column > f.Column.Index || !unitHeader.In(f.Table().Column(t.Column).Normal) {
			continue
		}
		for _, between := range f.Line.Figures {
			isBetween := between.Column.Index > t.Column && between.Column.Index < f.Column.Index
			if isBetween && (n.headUnit(between.Column).Known() || isFactor(between)) {
				return words.Unit{}
			}
		}
		if f.Sheet().Figure(f.Line.Row, t.Column-1) == nil {
			return n.bareUnit(t)
		}
	}
	return words.Unit{}
}

// unitBelow is the unit in the next or the previous row of a table that runs across.
func (n *namer) unitBelow(f *Figure) words.Unit {
	for _, row := range []int{f.Line.Row + 1, f.Line.Row - 1} {
		if t := f.Sheet().Text(row, f.Column.Index); t != nil && n.bareUnit(t).Known() {
			return n.bareUnit(t)
		}
	}
	return words.Unit{}
}

// StatedUnit is the unit that the table's titles or the sheet's heading give for all its numbers.
func (t *Table) StatedUnit() words.Unit {
	for _, normal := range Normals(t.Titles, t.Notes, t.Sheet.Heading) {
		if parts := unitNote().FindStringSubmatch(normal); parts != nil {
			return words.UnitIn(parts[1])
		}
	}
	if len(t.Titles) > 0 && strings.Contains(t.Titles[0].Normal, "(") {
		return words.UnitIn(t.Titles[0].Normal)
	}
	if len(t.Columns) > 0 && len(t.Columns[0].Figures) == 0 {
		return words.UnitIn(t.Columns[0].Normal)
	}
	return words.Unit{}
}

var sumWords = words.Of("合計|小計|總計|共計|加總|total|subtotal|sum$|σ")

// isRecordAfterAll is true of a line that is only named like a total, as 全廠 may be, and has a rate or a factor.
func isRecordAfterAll(line *Line) bool {
	isFirstOfMany := line.Index == 0 && len(line.Table.Lines) > 1 && len(line.Figures) == len(line.Table.Lines[1].Figures)
	isRate := func(f *Figure) bool { return f.Unit.Per != "" || isFactor(f) || f.IsShare() && isFirstOfMany }
	isPlainTotal := sumWords.In(line.Figures[0].Label)
	return !line.Table.Across && !isPlainTotal && len(line.Figures) > 2 && slices.ContainsFunc(line.Figures, isRate)
}

// hasOwnLabel is true of a value in the last line of a table that has its label in a column of numbers, as in
// "OA1 | 845.4 | OA3 | 18092.64", under a header that cannot be its own.
func hasOwnLabel(f *Figure) bool {
	t := f.Table()
	left := t.Column(f.Column.Index - 1)
	if t.Across || left == nil || len(left.Figures) == 0 || f.Line != t.Lines[len(t.Lines)-1] || len(f.Line.Figures) > 2 {
		return false
	}
	label := f.Sheet().Text(f.Line.Row, left.Index)
	return label != nil && words.UnitIn(f.Column.Normal).Per != "" && !f.Percent && !IsTotalWord(label.Normal)
}

// isRagged is true where a column of percentages stands between a base and a result, and other lines have the result
// alone. Each full line is then a record.
func isRagged(t *Table) bool {
	columns := t.NumberColumns()
	last := columns[len(columns)-1]
	hasShare := slices.ContainsFunc(columns[1:len(columns)-1], func(c *Column) bool { return strings.Contains(c.Normal, "%") })
	return hasShare && len(last.Figures) == len(t.Lines) && len(columns[0].Figures) < len(t.Lines)
}

var timesNumber = pattern.Lazy(`[×÷*] ?\d`)

// isCalculation is true of a text such as 1.8 mg/Nm³ × 520 Nm³/min, whose units are not those of its result.
func isCalculation(t *Text) bool { return timesNumber().MatchString(t.Normal) }

// isOnlyPeriod is true of a column headed 本季 or 全年 that has no other to add up, but those of earlier periods.
func isOnlyPeriod(column *Column, t *Table) bool {
	others := slices.DeleteFunc(t.NumberColumns(), func(other *Column) bool { return other == column })
	isCurrent := func(other *Column) bool { return !other.Figures[0].IsPast }
	return len(others) > 0 && !slices.ContainsFunc(others, isCurrent)
}

// countWords name what an intensity is per. Below a table's totals, its header is not theirs.
var countWords = words.Of("房晚|晚數|房數|人數|人次|床數|件數|面積|營收|營業額|產量|headcount|employees|revenue|floor area")

func isBelowTotals(line *Line) bool {
	isTotal := func(other *Line) bool { return other.IsTotal }
	return slices.ContainsFunc(line.Table.Lines[:line.Index], isTotal) && !slices.ContainsFunc(line.Table.Lines[line.Index:], isTotal)
}

func hasRate(units map[words.Unit]bool) bool {
	for unit := range units {
		if unit.Per != "" {
			return true
		}
	}
	return false
}
