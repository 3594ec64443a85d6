package explain

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	noSuchPlace = text.Define("no-such-place",
		"no quantity of the report is at “{0}”; give a cell such as 表M1!D3, or a JSON Pointer such as {1}",
		"「{0}」沒有可推導的申報數值；請指定儲存格（如 表M1!D3）或 JSON Pointer（如 {1}）")
	manyPlaces = text.Define("many-places",
		"{0} is a cell of several sheets; say which: {1}",
		"多張工作表都有 {0}；請指定：{1}")
)

// Found is a value, and the filing that holds it.
type Found struct {
	*derive.Value
	Report *audit.Report
}

// IsPointer tells a JSON Pointer, which every filing of a workbook may have, from a place in the file.
func IsPointer(place string) bool { return strings.HasPrefix(place, "/") }

// Find returns the value at a JSON Pointer, a cell, or a line and column, in the first of the filings that holds it.
func Find(place string, reports ...*audit.Report) (Found, error) {
	matches := matcher(place)
	var found []Found
	for _, report := range reports {
		if report.Ledger == nil {
			continue
		}
		for _, v := range report.Ledger.Values {
			if matches(v) {
				found = add(found, Found{v, report})
			}
		}
	}

	if found == nil {
		return Found{}, noSuchPlace.With(text.Of(place), text.InFull(examplePointer(reports[0])))
	}
	if len(found) == 1 || IsPointer(place) {
		return found[0], nil
	}

	places := make([]text.Text, len(found))
	for i, one := range found {
		places[i] = one.Node.At
	}
	return Found{}, manyPlaces.With(text.Of(place), text.List(places...))
}

// add keeps one value for each cell. Where one filing derives a cell that another only reads, that one is kept.
func add(found []Found, next Found) []Found {
	same := slices.IndexFunc(found, func(one Found) bool { return one.Node.At == next.Node.At })
	if same < 0 {
		return append(found, next)
	}
	if found[same].Formula == nil && next.Formula != nil {
		found[same] = next
	}
	return found
}

func matcher(place string) func(*derive.Value) bool {
	if IsPointer(place) {
		return func(v *derive.Value) bool { return v.Node.Path() == place && isPresent(v) }
	}
	wanted := unquoted(place)
	return func(v *derive.Value) bool { return isAt(v.Node.At, wanted) }
}

// isPresent is false of a field that a formula looked for, and that is simply not there.
func isPresent(v *derive.Value) bool {
	isInFile := v.IsStated || v.Node.Faulty
	return isInFile || v.Formula != nil || v.Known()
}

var referenceSigns = strings.NewReplacer("'", "", "$", "")

// unquoted turns a reference as a spreadsheet writes it, such as '表M1'!$D$3, into 表M1!D3.
func unquoted(place string) string { return referenceSigns.Replace(text.Plain(place)) }

func isAt(at document.Location, wanted string) bool {
	if !at.Known() {
		return false
	}
	if at.InGrid && strings.EqualFold(at.CellName(), wanted) {
		return true
	}
	return strings.EqualFold(unquoted(at.In(text.English)), wanted)
}

// examplePointer is a pointer that the report has, for a message.
func examplePointer(report *audit.Report) string {
	if len(report.Figures) == 0 {
		return "/period/year"
	}
	return report.Figures[0].Path
}
