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
	typedByHand   = text.Define("typed-by-hand", "typed by hand, and not in the workbook: {0}", "人工補填（活頁簿中沒有）：{0}")
	factIs        = text.Define("typed-fact", "{0} “{1}”", "{0}「{1}」")
	factIsInRows  = text.Define("typed-fact-rows", "{0} “{1}” ({2})", "{0}「{1}」（{2}）")
	saidOfFile    = text.Define("said-of-file", "{0}: {1}", "{0}：{1}")
)

// settingsOf are the session's settings, with what a person has said of some files. The audit of those shows it.
func (s *Session) settingsOf(files ...*file) *audit.Settings {
	var lines []text.Text
	isUnderSessions := func(f *file) bool { return f.layout == nil }
	if s.inForce.layout != "" && slices.ContainsFunc(files, isUnderSessions) {
		lines = append(lines, layoutInForce.With(text.Of(s.inForce.layout)))
	}
	for _, f := range files {
		for _, line := range f.supplied() {
			if len(files) > 1 {
				line = saidOfFile.With(text.Of(f.Name), line)
			}
			lines = append(lines, line)
		}
	}
	return s.auditor.Settings.WithGivenOnPage(lines)
}

func (f *file) supplied() (lines []text.Text) {
	if corrects(f.layout) {
		lines = append(lines, handCorrected)
	}
	if facts := f.typedFacts(); facts != nil {
		lines = append(lines, typedByHand.With(text.List(facts...)))
	}
	return lines
}

// corrects is false of a layout that only names its tables. It may be nil.
func corrects(l *layout.Layout) bool {
	hasTold := func(t layout.Table) bool { return !t.IsBlank() }
	return l != nil && (l.Kind != "" || l.ByArithmetic || slices.ContainsFunc(l.Tables, hasTold))
}

// typedFacts names each value once, with the cells of the rows that it was typed for.
func (f *file) typedFacts() (lines []text.Text) {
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
	for _, e := range entries {
		switch field := f.fieldAt(e.path); {
		case field == nil:
		case rows[e] == nil:
			lines = append(lines, factIs.With(field, factValue(field, e.value)))
		default:
			lines = append(lines, factIsInRows.With(field, factValue(field, e.value), text.List(rows[e]...)))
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
