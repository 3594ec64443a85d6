package workbench

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	layoutInForce = text.Define("layout-in-force", "layout: {0}", "依 {0} 判讀")
	handCorrected = text.Both("the reading was corrected by hand", "判讀經人工更正")
	typedByHand   = text.Define("typed-by-hand",
		"typed by hand, and not in the workbook: {0}",
		"人工補填（活頁簿中沒有）：{0}")
	factIs       = text.Define("typed-fact", "{0} “{1}”", "{0}「{1}」")
	factIsInRows = text.Define("typed-fact-rows", "{0} “{1}” ({2})", "{0}「{1}」（{2}）")
	inFile       = text.Define("said-of-file", "{0}: {1}", "{0}：{1}")
)

// settingsOf gives the session's settings, with lines that tell of the adjustments of some files,
// so that their audit shows what a person has added.
func (s *Session) settingsOf(files ...*file) *audit.Settings {
	var lines []text.Text
	hasNoOwnLayout := func(f *file) bool { return f.layout == nil }
	if s.inForce.layout != "" && slices.ContainsFunc(files, hasNoOwnLayout) {
		lines = append(lines, layoutInForce.With(text.Of(s.inForce.layout)))
	}

	for _, f := range files {
		for _, line := range f.describeAdjustments() {
			if len(files) > 1 {
				line = inFile.With(text.Of(f.Name), line)
			}
			lines = append(lines, line)
		}
	}
	return s.auditor.Settings.WithGivenOnPage(lines)
}

func (f *file) describeAdjustments() []text.Text {
	var lines []text.Text
	if corrects(f.layout) {
		lines = append(lines, handCorrected)
	}
	if facts := f.typedFacts(); facts != nil {
		lines = append(lines, typedByHand.With(text.List(facts...)))
	}
	return lines
}

// corrects reports whether a layout changes a reading, and does not only name its tables. The layout may be nil.
func corrects(l *layout.Layout) bool {
	if l == nil {
		return false
	}
	isCorrected := func(t layout.Table) bool { return !t.IsBlank() }
	return l.Kind != "" || l.ByArithmetic || slices.ContainsFunc(l.Tables, isCorrected)
}

// typedFacts names each value once, with the cells of the rows that it was typed for.
func (f *file) typedFacts() []text.Text {
	type entry struct{ path, value string }
	var entries []entry
	rows := map[entry][]text.Text{}
	for _, fact := range f.facts {
		e := entry{fact.Spot.Path, fact.Value}
		if _, isListed := rows[e]; !isListed {
			entries = append(entries, e)
			rows[e] = nil
		}
		if fact.Spot.Row.Known() {
			rows[e] = append(rows[e], fact.Spot.Row)
		}
	}

	var lines []text.Text
	for _, e := range entries {
		field := f.fieldAt(e.path)
		if field == nil {
			continue
		}
		value := factValue(field, e.value)
		if rows[e] == nil {
			lines = append(lines, factIs.With(field, value))
		} else {
			lines = append(lines, factIsInRows.With(field, value, text.List(rows[e]...)))
		}
	}
	return lines
}

// fieldAt returns nil where the file's kind has no such field, as after a change of kind.
func (f *file) fieldAt(path string) *schema.Field {
	if len(f.reports) == 0 || schema.Of(f.reports[0].Kind) == nil {
		return nil
	}

	field := schema.Of(f.reports[0].Kind).Root
	for _, key := range document.Tokens(path) {
		if key == load.AnyRow {
			field = field.Items
		} else {
			field = field.Field(key)
		}
		if field == nil {
			break
		}
	}
	return field
}

// adjustments are what a person has added to a file on the page. They come on top of the session's own settings.
type adjustments struct {
	// layout is nil until the reading is corrected.
	layout *layout.Layout
	facts  []load.Fact
}

// adjust gives a file new adjustments, and keeps the earlier ones so that they can be had back.
func (s *Session) adjust(f *file, next adjustments) {
	f.earlier = append(f.earlier, f.adjustments)
	f.adjustments = next
	s.changed(f)
}

func (s *Session) undo(_ *call, id filingID) (none, error) {
	if id.File < 0 || id.File >= len(s.files) {
		return none{}, noSuchFiling.With()
	}
	f := s.files[id.File]
	if last := len(f.earlier) - 1; last >= 0 {
		f.adjustments = f.earlier[last]
		f.earlier = f.earlier[:last]
		s.changed(f)
	}
	return none{}, nil
}
