// Package filing turns the cells of a filer's own workbook into reports, once a kind has said what they mean.
package filing

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Kind is what the reader needs to know of one kind of report.
type Kind struct {
	Name string
	// Marks are words that name the kind, and Cues words that its workbooks have more often than others do.
	Marks, Cues words.Set
	// Parts are what a table may be taken for.
	Parts []string
	// Read says what the cells mean, by making filings and filling them, or by raising doubts.
	Read func(*Book)
}

// Book is a workbook on its way to reports.
type Book struct {
	*arithmetic.Graph
	Schema  *schema.Schema
	Filings []*Filing
	doubts  []doubt
	taken   map[*tables.Table][]string
	reasons map[*tables.Table][]text.Text
	fields  map[*tables.Figure]string
	// unsure is set where something that looks like part of the report is not explained.
	unsure *tables.Figure
}

type doubt struct {
	at  document.Location
	why text.Text
}

// NewBook starts the reading of a workbook as one kind.
func NewBook(g *arithmetic.Graph, kind string) *Book {
	return &Book{
		Graph: g, Schema: schema.Of(kind),
		taken: map[*tables.Table][]string{}, reasons: map[*tables.Table][]text.Text{}, fields: map[*tables.Figure]string{},
	}
}

// Take records what a table is taken for, and why. The reason may be nil.
func (b *Book) Take(t *tables.Table, part string, why text.Text) {
	if slices.Contains(b.taken[t], part) {
		return
	}
	b.taken[t] = append(b.taken[t], part)
	if why != nil {
		b.reasons[t] = append(b.reasons[t], why)
	}
}

// A decline names so many doubts. The first is the likeliest cause of the others.
const mostDoubts = 3

// Doubt declines the workbook for something that could not be told of a cell.
func (b *Book) Doubt(f *tables.Figure, why *text.Phrase) {
	b.DoubtAt(f.At, why.With(text.Of(Title(f)), f.Number))
}

// DoubtAt is Doubt for any place.
func (b *Book) DoubtAt(at document.Location, why text.Text) {
	isNew := !slices.ContainsFunc(b.doubts, func(d doubt) bool { return d.at == at })
	if isNew && len(b.doubts) < mostDoubts {
		b.doubts = append(b.doubts, doubt{at, why})
	}
}

// Declined reports whether there is any doubt.
func (b *Book) Declined() bool { return len(b.doubts) > 0 }

// Unsure notes a cell that looks like an amount of the report, and is neither explained nor used.
// While there is one, no cell is accused on its label alone.
func (b *Book) Unsure(f *tables.Figure) {
	if b.unsure == nil {
		b.unsure = f
	}
}

// The doubts that every kind may have. Each is given a cell's title and its number.
var (
	NotExplained = text.Define("doubt-not-explained",
		"It could not be told how “{0}” ({1}) is worked out, and the total rests on it. Enter it as a formula, or put its operands beside it under headers with their units.",
		"無法判斷「{0}」（{1}）是如何算出的，而總量取決於它。請改以公式填寫，或把計算所用的數值連同欄名與單位列在旁邊。")
	NotCounted = text.Define("doubt-not-counted",
		"It could not be told whether “{0}” ({1}) belongs in the total. Add it to the total, or mark its table as ignore in a layout.",
		"無法判斷「{0}」（{1}）是否應計入總量。請將它納入總計，或在版面設定檔中將該表標為 ignore。")
	tooManySlips = text.Define("doubt-many-slips",
		"“{0}” ({1}) is not what its label calls for, but other numbers are not understood either, so this may be a misreading. Check the cell, or enter it as a formula.",
		"「{0}」（{1}）與其名稱應有的數值不符，但活頁簿中另有無法判讀的數值，可能是程式誤判。請核對此儲存格，或改以公式填寫。")
	passedOver = text.Define("doubt-passed-over",
		"Nothing is worked out from “{0}” ({1}), though the other records use theirs. Check its record's formula, or clear the cell if it does not apply.",
		"「{0}」（{1}）沒有被任何算式用到，但其他各筆都有用到同一欄。請核對該筆的公式；若不適用，請清除此格。")
	tooLarge = text.Define("doubt-too-large",
		"The search for the workbook's arithmetic stopped at its limit. Remove the sheets that are no part of the filing, or enter the results as formulas.",
		"搜尋活頁簿的算式時已達上限。請移除與申報無關的工作表，或將計算結果改以公式填寫。")
)

// weigh declines where accusations rest on labels alone and there is more than one, or something else is amiss.
func (b *Book) weigh() {
	if b.Exhausted() {
		b.DoubtAt(b.Figures[0].At, tooLarge.With())
	}
	b.DropBrokenMatches()
	b.FindMiscopies()
	b.MergeSlips()
	var named []*tables.Figure
	for _, f := range b.Slips() {
		if b.Rule(f).Origin == arithmetic.Named && !b.isAside(f) {
			named = append(named, f)
			b.noteUnusedBefore(f)
		}
	}
	if len(b.Slips()) == 0 {
		b.doubtPassedOver()
		b.doubtTypedSteps()
	}
	if len(named) > 1 || len(named) == 1 && b.unsure != nil {
		for _, f := range named {
			b.Doubt(f, tooManySlips)
		}
	}
	if len(named) == 1 && b.unsure != nil {
		b.Doubt(b.unsure, NotCounted)
	}
}

// A list's result is made from the values within so many lines above it.
const linesOfOneResult = 6

// noteUnusedBefore looks in a list for a mass that a suspect result may be made from too.
func (b *Book) noteUnusedBefore(f *tables.Figure) {
	isCopy := b.Rule(f).Copied() != nil
	for _, mate := range f.Mates() {
		isBefore := f.Table().IsList() && mate.ID < f.ID && f.Line.Index-mate.Line.Index <= linesOfOneResult
		isUnused := b.Rule(mate) == nil && len(b.Users(mate)) == 0 && b.fields[mate] == ""
		if isBefore && isUnused && mate.Approx != 0 && mate.Unit.Known() && !isCopy {
			b.Unsure(mate)
		}
	}
}

// isAside is true of a cell that leads to no field, and that is made of nothing which does.
func (b *Book) isAside(f *tables.Figure) bool {
	isField := func(other *tables.Figure) bool { return b.fields[other] != "" }
	if isField(f) || slices.ContainsFunc(b.Upstream(b.Rule(f).Expr), isField) {
		return false
	}
	for user := range b.Downstream(f) {
		if isField(user) {
			return false
		}
	}
	return true
}

// Title names a cell in the filer's own words: its header, and the first text of its record.
func Title(f *tables.Figure) string {
	for _, t := range f.RecordTexts() {
		_, isUnit := words.ParseUnit(t.Normal)
		if isNumber := t.Normal != "" && t.Normal[0] >= '0' && t.Normal[0] <= '9' && len(t.Normal) < 3; !isUnit && !isNumber && !f.Table().IsList() {
			return words.Join(t.Plain, f.Header)
		}
	}
	if f.Header == "" {
		return f.At.CellName()
	}
	return f.Header
}

// doubtPassedOver declines for a number that nothing reads, where each other of its quantity leads to the report.
// Its record's result then lacks it, or has been misread.
func (b *Book) doubtPassedOver() {
	isFactor := func(f *tables.Figure) bool {
		return slices.ContainsFunc(b.Users(f), func(user *tables.Figure) bool { return b.IsProduct(user) && b.fields[user] != "" })
	}
	for _, f := range b.Unexplained() {
		_, isScale := arithmetic.PowerOfTen(f.Approx)
		if f.Approx == 0 || isScale || f.IsTotal() || len(b.Users(f)) > 0 || b.fields[f] != "" || f.Table().IsList() {
			continue
		}
		others := slices.DeleteFunc(slices.Clone(f.Series()), func(other *tables.Figure) bool {
			return other == f || other.IsTotal() || other.Unit != f.Unit || other.Approx == 0
		})
		hasResult := slices.ContainsFunc(f.Mates(), func(mate *tables.Figure) bool {
			isTypedIn := func(factor arithmetic.Part) bool { return factor.Figure == nil && b.Agrees(f, factor.Approx()) }
			return mate.ID > f.ID && b.Rule(mate) != nil && !slices.ContainsFunc(b.Rule(mate).Factors(), isTypedIn)
		})
		isOdd := len(others) > 0 && !slices.ContainsFunc(others, func(other *tables.Figure) bool { return !isFactor(other) })
		// A whole year over the days of the year comes to 1, and so shows in no product.
		isWholeYear := f.Approx == 365 || f.Approx == 366
		if hasResult && isOdd && !isWholeYear && !arithmetic.IsAside(f) {
			b.Doubt(f, passedOver)
		}
	}
}

// doubtTypedSteps declines for an amount that the report takes as given, though it stands after numbers of its own
// unit that nothing reads. It is then made from those, in a way that was not found or by a slip.
func (b *Book) doubtTypedSteps() {
	const fewestUnread = 2
	for _, f := range b.Unexplained() {
		if f.Approx == 0 || f.Unit.Per != "" || f.IsShare() || !slices.ContainsFunc(b.Users(f), b.IsProduct) {
			continue
		}
		mates := f.Mates()
		before := mates[:slices.Index(mates, f)]
		isRead := func(mate *tables.Figure) bool {
			return mate.Unit != f.Unit || !mate.Unit.Known() || mate.Approx == 0 || mate.IsPast || len(b.Users(mate)) > 0
		}
		isWorkedOutElsewhere := slices.ContainsFunc(f.Series(), func(other *tables.Figure) bool { return !other.IsTotal() && b.Rule(other) != nil })
		isLone := f.Table().IsList() || len(f.Series()) == 1
		if len(before) >= fewestUnread && !slices.ContainsFunc(before[len(before)-fewestUnread:], isRead) && (isLone || isWorkedOutElsewhere) {
			b.Doubt(f, NotExplained)
		}
	}
}
