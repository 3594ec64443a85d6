package checks

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// mergeFindings makes one finding of several that are one mistake in a spreadsheet.
func mergeFindings(r *audit.Report, suite audit.Suite) {
	mergeMissingColumns(r)
	if r.Doc.Own != nil {
		mergeRepeatedMistakes(r)
	}
	if suite.Merge != nil {
		suite.Merge(r)
	}
}

var noColumn = text.Define("no-column",
	"No column was found for {0}, which {1} rows need. The headers seen are: {2}. Add the column, or head it “{3}”.",
	"找不到「{0}」欄，有 {1} 列資料須填這一欄。現有的欄名：{2}。請新增這一欄，或將欄名改為「{3}」。")

// missingColumn is a field that a table has no column for.
type missingColumn struct {
	table *document.Table
	key   string
}

// mergeMissingColumns makes one finding of those that a table's rows share for want of a column.
func mergeMissingColumns(r *audit.Report) {
	firsts := map[missingColumn]*audit.Finding{}
	kept := r.Findings[:0]
	for _, f := range r.Findings {
		column, isMissing := missingColumnOf(f)
		switch {
		case !isMissing:
			kept = append(kept, f)
		case firsts[column] == nil:
			firsts[column] = f
			kept = append(kept, f)
		default:
			firsts[column].Covering(f.Node)
		}
	}
	r.Findings = slices.Clip(kept)

	for column, f := range firsts {
		field := f.Node.Field
		rows := text.Count(1 + len(f.Affects))
		f.Location = column.table.At
		f.Expected = ""
		f.Message = noColumn.With(field, rows, text.ListOf(column.table.Headers), text.Of(field.Title.ZH))
	}
}

// missingColumnOf tells whether a finding is about a value that has no cell in its table, not even a blank one.
func missingColumnOf(f *audit.Finding) (missingColumn, bool) {
	hasCell := f.Node.Type != document.Null || f.Node.At.Known()
	// A rule on results judges what was computed in place of the absent value. It does not ask for the value.
	if hasCell || f.Rule.Stage == audit.OnResults {
		return missingColumn{}, false
	}
	row := f.Node.Parent
	if row == nil || row.Sheet == nil || row.Sheet.Table == nil {
		return missingColumn{}, false
	}
	return missingColumn{row.Sheet.Table, f.Node.Key}, true
}

var alsoIn = text.Define("also-in",
	"Other cells with the same mistake: {0}.",
	"另有 {0} 個儲存格有相同的錯誤。")

// mistake is what two findings share if they are one mistake. It has a cell or a column, and never both.
type mistake struct {
	rule   *audit.Rule
	cause  string
	cell   document.Location
	column column
}

// mergeRepeatedMistakes makes one finding of those that a filer's own layout repeats: at one cell that serves many
// rows of the report, or with one cause all down a column.
func mergeRepeatedMistakes(r *audit.Report) {
	tallies := tallyColumns(r.Ledger)
	firsts := map[mistake]*audit.Finding{}
	otherCells := map[*audit.Finding]int{}
	kept := r.Findings[:0]
	for _, f := range r.Findings {
		isAtCell := f.Location.Known() && f.Node.Parent != nil
		if !isAtCell {
			kept = append(kept, f)
			continue
		}

		key := mistakeOf(f, tallies)
		first := firsts[key]
		if first == nil {
			firsts[key] = f
			kept = append(kept, f)
			continue
		}

		if first.Location != f.Location {
			otherCells[first]++
		}
		first.Covering(f.Node).Causing(f.Roots...)
	}
	r.Findings = slices.Clip(kept)

	for f, count := range otherCells {
		f.Message = text.Sentences(f.Message, alsoIn.With(text.Count(count)))
	}
}

func mistakeOf(f *audit.Finding, tallies map[column]tally) mistake {
	in := column{f.Location.Sheet, f.Node.Key}
	if f.Cause != "" && tallies[in].isMostlyWrong() {
		return mistake{rule: f.Rule, cause: f.Cause, column: in}
	}
	return mistake{rule: f.Rule, cause: f.Cause, cell: f.Location}
}

// column is one field of the report on one sheet.
type column struct{ sheet, key string }

// tally counts the derived values in a column.
type tally struct{ wrong, right int }

// isMostlyWrong takes a column's formula for wrong though some of its cells are right, since a zero or a small value
// is right whatever its formula.
func (t tally) isMostlyWrong() bool {
	const (
		enoughAlone       = 2
		enoughBesideRight = 3
	)
	if t.right == 0 {
		return t.wrong >= enoughAlone
	}
	return t.wrong >= enoughBesideRight
}

func tallyColumns(ledger *derive.Ledger) map[column]tally {
	tallies := map[column]tally{}
	for _, v := range ledger.Derived {
		if !v.IsStated || v.Node.IsWorking() {
			continue
		}
		in := column{v.Node.At.Sheet, v.Node.Key}
		counted := tallies[in]
		if v.Agreement.Follows() {
			counted.right++
		} else {
			counted.wrong++
		}
		tallies[in] = counted
	}
	return tallies
}
