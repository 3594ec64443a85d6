package workbench

import (
	"slices"
	"sync"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/run/batch"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// Session is what one page works on. It is not safe for concurrent use.
type Session struct {
	auditor auditor.Auditor
	inForce inForce
	files   []*file
	skipped []audit.SkippedFile
	// isBatch is set once a folder, a zip or several files have come.
	isBatch bool
	// arriving holds the pieces of the file that is being sent, and held counts the bytes of all.
	arriving []byte
	held     int64

	// These are worked out when they are asked for, and forgotten when a file changes.
	concluded *conclusion
	opened    *openFile
}

// NewSession starts with no files.
func NewSession(a auditor.Auditor) *Session { return &Session{auditor: a} }

// Held counts the bytes of the files that the session keeps.
func (s *Session) Held() int64 { return s.held }

// file is one input, with a person's adjustments.
type file struct {
	batch.Input
	adjustments
	// earlier holds the adjustments as they were before each change.
	earlier []adjustments
	// reports are kept without their documents, and with no settings applied. They are nil until the file is audited.
	reports []*audit.Report
}

// auditorOf is the session's auditor, with one file's adjustments.
func (s *Session) auditorOf(f *file) auditor.Auditor {
	a := s.auditor
	if f.layout != nil {
		a.Layout = f.layout
	}
	a.Facts = slices.Concat(f.facts, a.Facts)
	return a
}

// check audits a file from its bytes. What was read is nil if it is unreadable.
func (s *Session) check(f *file) (reports []*audit.Report, read *load.File, data []byte) {
	data, err := f.Read(nil)
	if err != nil {
		return []*audit.Report{auditor.Unreadable(f.Name, err)}, nil, nil
	}
	reports, read = s.auditorOf(f).Check(f.Name, data)
	return reports, read, data
}

// audit audits a file, and lets go of its documents, which a large batch has no room for.
func (s *Session) audit(f *file) {
	f.reports, _, _ = s.check(f)
	for _, r := range f.reports {
		r.Detach()
	}
}

// changed forgets what was worked out of all the files together, and has the given ones audited again.
func (s *Session) changed(files ...*file) {
	for _, f := range files {
		f.reports = nil
	}
	s.concluded = nil
	s.opened = nil
}

// filingID is the place of a file in the session, and that of a filing in the file.
type filingID struct {
	File int `json:"file"`
	Part int `json:"part"`
}

// conclusion is the audit of all the files together. Each report has its id at the same index.
type conclusion struct {
	*audit.Audit
	ids []filingID
}

// conclude screens the filings against each other. It works on copies, so that it can be done again.
func (s *Session) conclude() *conclusion {
	if s.concluded != nil {
		return s.concluded
	}

	var reports []*audit.Report
	var ids []filingID
	for i, f := range s.files {
		if f.reports == nil {
			s.audit(f)
		}
		for part, r := range f.reports {
			copied := *r
			copied.Findings = slices.Clone(r.Findings)
			reports = append(reports, &copied)
			ids = append(ids, filingID{i, part})
		}
	}

	checks.Screen(reports)
	s.concluded = &conclusion{s.settingsOf(s.files...).Conclude(reports...), ids}
	s.concluded.Skipped = s.skipped
	s.concluded.Batch = s.isBatch
	return s.concluded
}

// openFile is a file with all that its audit knows: its cells, and how each value is derived.
type openFile struct {
	*file
	data []byte
	// read is nil for an unreadable file.
	read *load.File
	// audit is concluded, and has what screening found among the other files.
	audit *audit.Audit
	// sheets gives the file's sheets. It opens them at its first call.
	sheets func() []*grid.Sheet
}

var noSuchFiling = text.Define("no-such-filing",
	"this filing is no longer on the page; drop its file again",
	"這份申報已不在本頁；請重新拖入檔案")

// open audits a file again, and keeps its documents until another is opened.
func (s *Session) open(index int) (*openFile, error) {
	if index < 0 || index >= len(s.files) {
		return nil, noSuchFiling.With()
	}
	f := s.files[index]
	if s.opened != nil && s.opened.file == f {
		return s.opened, nil
	}
	reports, read, data := s.check(f)
	all := s.conclude()
	for part, r := range reports {
		if at := slices.Index(all.ids, filingID{index, part}); at >= 0 {
			r.Findings = append(r.Findings, screeningOf(all.Reports[at])...)
		}
	}

	opened := &openFile{file: f, data: data, read: read, audit: s.settingsOf(f).Conclude(reports...)}
	opened.sheets = sync.OnceValue(func() []*grid.Sheet { return sheetsOf(opened.content()) })
	s.opened = opened
	return opened, nil
}

// screeningOf picks the findings that come from comparing a filing with others.
func screeningOf(r *audit.Report) []*audit.Finding {
	isOfOneFiling := func(f *audit.Finding) bool { return f.Rule.Stage != audit.OnBatch }
	return slices.DeleteFunc(slices.Concat(r.Findings, r.Waived), isOfOneFiling)
}

// openFiling opens a file, and picks one of its filings.
func (s *Session) openFiling(id filingID) (*openFile, *audit.Report, error) {
	opened, err := s.open(id.File)
	if err != nil {
		return nil, nil, err
	}
	if id.Part < 0 || id.Part >= len(opened.audit.Reports) {
		return nil, nil, noSuchFiling.With()
	}
	return opened, opened.audit.Reports[id.Part], nil
}
