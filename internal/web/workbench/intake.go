package workbench

import (
	"slices"
	"time"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/batch"
)

// clear forgets the files. The layout and the settings stay, for the next quarter's workbook.
func (s *Session) clear(*call, none) (none, error) {
	*s = Session{auditor: s.auditor, inForce: s.inForce}
	return none{}, nil
}

// piece is a stretch of a file. A large file comes in several, in order.
type piece struct {
	Name     string `json:"name"`
	Size     int64  `json:"size"`
	InFolder bool   `json:"inFolder"`
	Offset   int64  `json:"offset"`
	// Unopened is set for a file that the browser could not read.
	Unopened bool `json:"unopened"`
}

// receipt is the answer to a piece.
type receipt struct {
	WantsMore bool `json:"wantsMore"`
}

var unopened = text.Define("browser-cannot-read",
	"the browser could not read the file; close it if it is open, and drop it again",
	"瀏覽器無法讀取這個檔案；若檔案開啟中請先關閉，再重新拖入")

// add takes the next piece of a file, and says whether it wants more.
func (s *Session) add(c *call, p piece) (receipt, error) {
	offered := batch.Offered{Name: text.Printable(p.Name), Size: p.Size, InFolder: p.InFolder}
	s.isBatch = s.isBatch || p.InFolder
	if inputs := s.withoutBytes(offered, p); inputs != nil {
		s.take(inputs)
		return receipt{}, nil
	}
	if p.Offset == 0 {
		s.arriving = nil
	}

	isInOrder := p.Offset == int64(len(s.arriving)) && p.Offset+int64(len(c.sent)) <= p.Size
	if !isInOrder {
		return receipt{}, badCall.With(text.Of(p.Name))
	}
	if p.Offset == 0 {
		s.held += p.Size
		s.arriving = make([]byte, 0, p.Size)
	}

	s.arriving = append(s.arriving, c.sent...)
	if int64(len(s.arriving)) < p.Size {
		return receipt{WantsMore: true}, nil
	}
	s.take(offered.Holding(s.arriving))
	return receipt{}, nil
}

// withoutBytes gives the inputs of a file whose bytes are not needed, as it is skipped or refused. Else it gives nil.
func (s *Session) withoutBytes(offered batch.Offered, p piece) *batch.Inputs {
	if inputs := offered.Settled(); inputs != nil {
		return inputs
	}
	if p.Unopened {
		return offered.Failed(unopened.With())
	}
	if p.Offset == 0 && s.held+p.Size > int64(limit.PageSize.Most) {
		return offered.Failed(limit.PageSize.Refusal())
	}
	return nil
}

// take adds inputs to the session's files. One that has the name of an earlier file replaces that.
func (s *Session) take(in *batch.Inputs) {
	earlier := s.files
	for _, input := range in.Files {
		hasName := func(f *file) bool { return f.Name == input.Name }
		if at := slices.IndexFunc(earlier, hasName); at >= 0 {
			s.files[at].Input = input
			s.changed(s.files[at])
		} else {
			s.files = append(s.files, &file{Input: input})
		}
	}

	s.arriving = nil
	s.skip(in.Skipped)
	s.isBatch = s.isBatch || in.Many || len(s.files) > 1
	s.changed()
}

// skip lists skipped files, each once, even if its folder is dropped again.
func (s *Session) skip(files []audit.SkippedFile) {
	earlier := s.skipped
	for _, skipped := range files {
		if !slices.ContainsFunc(earlier, func(f audit.SkippedFile) bool { return f.Name == skipped.Name }) {
			s.skipped = append(s.skipped, skipped)
		}
	}
}

type progress struct {
	Done    int  `json:"done"`
	Total   int  `json:"total"`
	IsBatch bool `json:"isBatch"`
	// Part is the filing that a lone file opens on: its first that does not pass.
	Part int `json:"part"`
}

// advanceTime is about how long one call of advance works, and so how often the page hears of the progress.
const advanceTime = 150 * time.Millisecond

// advance audits some of the files that are waiting.
func (s *Session) advance(*call, none) (progress, error) {
	start := time.Now()
	state := progress{Total: len(s.files), IsBatch: s.isBatch}
	for _, f := range s.files {
		if f.reports == nil && time.Since(start) < advanceTime {
			s.audit(f)
		}
		if f.reports != nil {
			state.Done++
		}
	}

	if state.Done == state.Total && !s.isBatch {
		isFaulty := func(r *audit.Report) bool { return r.Verdict != audit.Passed }
		state.Part = max(0, slices.IndexFunc(s.conclude().Reports, isFaulty))
	}
	return state, nil
}
