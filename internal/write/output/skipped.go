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

const mostSkipsOnPage = 200

type jsonSkipped struct {
	File   string `json:"file"`
	Reason string `json:"reason"`
}

func (o Options) jsonSkipped(a *audit.Audit) (list []jsonSkipped) {
	for _, file := range a.Skipped {
		list = append(list, jsonSkipped{file.Name, o.say(file.Reason)})
	}
	return list
}

// SkippedLines gives a sentence for each file that a batch did not open.
func (o Options) SkippedLines(a *audit.Audit) (lines []string) {
	for _, file := range a.Skipped {
		lines = append(lines, o.say(wasSkipped.With(text.InFull(file.Name), file.Reason)))
	}
	return lines
}

// listedSkips gives the lines of a display, which has a heading above them, and counts those left out.
func (o Options) listedSkips(a *audit.Audit, most int) (lines []string, left int) {
	for _, file := range a.Skipped[:min(len(a.Skipped), o.cap(most))] {
		lines = append(lines, o.say(verdictLine.With(text.InFull(file.Name), file.Reason)))
	}
	return lines, len(a.Skipped) - len(lines)
}

func (s *Screen) skipped(a *audit.Audit) {
	lines, left := s.listedSkips(a, mostListed)
	if lines == nil {
		return
	}
	s.line(0, bold, s.word("Skipped"))
	for _, line := range lines {
		s.Line(2, line)
	}
	s.more(left)
}

func (o Options) skippedSheet(w *workbook.Writer, a *audit.Audit) {
	if len(a.Skipped) == 0 {
		return
	}
	s := newSheet(w, o.say(skippedTab), 60, 60)
	defer s.asList()
	s.header(o.words("File", "Cause")...)
	for _, file := range a.Skipped {
		s.values(nil, file.Name, o.say(file.Reason))
	}
}
