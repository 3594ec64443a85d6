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

type receipt struct {
	WantsMore bool `json:"wantsMore"`
}

var unopened = text.Define("browser-cannot-read",
	"the browser could not read the file; close it if it is open, and drop it again",
	"瀏覽器無法讀取這個檔案；若檔案開啟中請先關閉，再重新拖入")

func (s *Session) add(c *call, p piece) (receipt, error) {
	offered := batch.Offered{Name: text.Printable(p.Name), Size: p.Size, InFolder: p.InFolder}
	s.isBatch = s.isBatch || p.InFolder
	if settled := s.settle(offered, p); settled != nil {
		s.take(settled)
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

// settle returns nil for a file whose bytes are needed, and for which there is room.
func (s *Session) settle(offered batch.Offered, p piece) *batch.Inputs {
	switch settled := offered.Settled(); {
	case settled != nil:
		return settled
	case p.Unopened:
		return offered.Failed(unopened.With())
	case p.Offset == 0 && s.held+p.Size > int64(limit.PageSize.Most):
		return offered.Failed(limit.PageSize.Refusal())
	}
	return nil
}

// take lists the inputs. One that comes again under its name replaces its earlier self.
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

// skip names a file once, though its folder be dropped again.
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

// The page hears of the progress about so often.
const stint = 150 * time.Millisecond

// advance audits some of the files that are waiting.
func (s *Session) advance(*call, none) (progress, error) {
	start := time.Now()
	state := progress{Total: len(s.files), IsBatch: s.isBatch}
	for _, f := range s.files {
		if f.reports == nil && time.Since(start) < stint {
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
