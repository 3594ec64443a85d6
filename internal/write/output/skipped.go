package output

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

var (
	wasSkipped = text.Define("was-skipped", "{0} was skipped: {1}", "已略過 {0}：{1}")
	skippedTab = text.Both("Skipped", "略過的檔案")
)

// mostSkipsInHTML is how many skipped files the HTML report names.
const mostSkipsInHTML = 200

type jsonSkipped struct {
	File   string `json:"file"`
	Reason string `json:"reason"`
}

func (o Options) jsonSkipped(a *audit.Audit) []jsonSkipped {
	var list []jsonSkipped
	for _, file := range a.Skipped {
		list = append(list, jsonSkipped{file.Name, o.say(file.Reason)})
	}
	return list
}

// SkippedLines gives a sentence for each file that a batch did not open.
func (o Options) SkippedLines(a *audit.Audit) []string {
	var lines []string
	for _, file := range a.Skipped {
		lines = append(lines, o.say(wasSkipped.With(text.InFull(file.Name), file.Reason)))
	}
	return lines
}

// listedSkips gives the lines of a display, which has a heading above them, and counts those left out.
func (o Options) listedSkips(a *audit.Audit, most int) (lines []string, omitted int) {
	for _, file := range firstOf(a.Skipped, o.limit(most)) {
		lines = append(lines, o.say(withColon.With(text.InFull(file.Name), file.Reason)))
	}
	return lines, len(a.Skipped) - len(lines)
}

func (s *Screen) skipped(a *audit.Audit) {
	lines, omitted := s.listedSkips(a, mostListed)
	if lines == nil {
		return
	}
	s.line(0, bold, s.say(wordSkipped))
	for _, line := range lines {
		s.Line(listIndent, line)
	}
	s.endList(omitted)
}

func (o Options) skippedSheet(w *workbook.Writer, a *audit.Audit) {
	if len(a.Skipped) == 0 {
		return
	}
	s := newSheet(w, o.say(skippedTab), 60, 60)
	defer s.asList()
	s.header(o.sayEach(wordFile, wordCause)...)
	for _, file := range a.Skipped {
		s.values(nil, file.Name, o.say(file.Reason))
	}
}
