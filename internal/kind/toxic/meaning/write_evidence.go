package meaning

import (
	"slices"
	"time"

	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	testWords     = words.Of("檢測|採樣|化驗|送驗|檢驗|test|sampl|analys")
	standardWords = words.Meanings{
		{Name: "niea", Words: words.Of("niea")},
		{Name: "usepa", Words: words.Of("usepa|us epa|epa method")},
		{Name: "astm", Words: words.Of("astm")},
		{Name: "jis", Words: words.Of("jis$")},
		{Name: "apha", Words: words.Of("apha")},
	}

	componentHeaderWords = words.Of("元件|component")
	leakRangeHeaderWords = words.Of("區間|淨檢|range")
)

// writeTest writes what a release's record, or the lines above its table, say of the test that it rests on.
func (w *writer) writeTest(row *document.Node, result *tables.Figure) {
	hasField := func(key string) bool { return slices.Contains(row.Field.Columns, key) }
	ofRecord := slices.Concat(result.RecordTexts(), result.Column.Heads)

	for _, t := range slices.Concat(ofRecord, result.Line.Sections, result.Table().Titles) {
		if hasField("test_date") && w.isTestDate(t, result, ofRecord) {
			filing.SetDate(row.Child("test_date"), t)
		}
		standard := standardWords.First(t.Normal)
		if hasField("test_standard") && standard != "" && row.Child("test_standard").Absent() {
			row.Child("test_standard").SetText(standard)
			row.Child("test_standard").At = t.At
		}
	}

	if hasField("component") {
		filing.Text(row.Child("component"), result.Under(componentHeaderWords))
		filing.Text(row.Child("leak_range"), result.Under(leakRangeHeaderWords))
	}
}

// isTestDate reports whether a text gives the date of a release's test, given the texts of the release's record.
func (w *writer) isTestDate(t *tables.Text, result *tables.Figure, ofRecord []*tables.Text) bool {
	left := result.Sheet().Text(t.Row, t.Column-1)
	isHeaded := t.InTable && testWords.In(result.HeadOf(t))
	isLabelled := !t.InTable && left != nil && testWords.In(left.Normal)
	isOfTest := testWords.In(t.Normal) || isHeaded || isLabelled
	if !isOfTest {
		return false
	}
	dates := filing.Dates(t)
	if len(dates) == 0 {
		return false
	}

	isBareDate := left != nil && len(t.Plain) <= len(time.DateOnly)
	if isBareDate || slices.Contains(ofRecord, t) {
		return true
	}
	// A heading may give the dates of several tests, so it is believed only where it agrees with the year.
	return dates[0].Year() == w.filing.Year()
}
