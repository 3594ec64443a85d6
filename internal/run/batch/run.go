package batch

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/run/auditor"
)

const (
	// Most files fit into a buffer of this size.
	usualFile = 256 << 10
	// Files this large are audited one at a time, which bounds the memory of a run on many cores.
	largeFile = 4 << 20
)

// Run audits the inputs, screens them against each other, and concludes. Done is called after each file.
// The reports of a batch are detached; those of a lone file keep their documents.
func Run(in *Inputs, a auditor.Auditor, done func()) *audit.Audit {
	r := &run{auditor: a, files: in.Files, reports: make([][]*audit.Report, len(in.Files))}
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(in.Files)) {
		workers.Go(func() { r.work(done) })
	}
	workers.Wait()

	reports := slices.Concat(r.reports...)
	checks.Screen(reports)
	result := a.Settings.Conclude(reports...)
	result.Skipped = in.Skipped
	result.Batch = in.Many
	return result
}

// run is what the workers share.
type run struct {
	auditor auditor.Auditor
	files   []Input
	// reports has those of each file, at the file's index.
	reports [][]*audit.Report
	// taken counts the files that workers have taken.
	taken atomic.Int64
	// largeFileLock is held while a large file is audited.
	largeFileLock sync.Mutex
}

// work audits one file after another, until none is left.
func (r *run) work(done func()) {
	// A detached report keeps none of its file's bytes, so the next file may take their place.
	buffer := make([]byte, 0, usualFile)
	for {
		i := int(r.taken.Add(1)) - 1
		if i >= len(r.files) {
			return
		}
		r.reports[i] = r.check(r.files[i], buffer)
		done()
	}
}

func (r *run) check(input Input, buffer []byte) []*audit.Report {
	data, err := input.Read(buffer)
	if err != nil {
		return []*audit.Report{auditor.Unreadable(input.Name, err)}
	}
	if len(data) > largeFile {
		r.largeFileLock.Lock()
		defer r.largeFileLock.Unlock()
	}

	reports, _ := r.auditor.Check(input.Name, data)
	if len(r.files) > 1 {
		for _, report := range reports {
			report.Detach()
		}
	}
	return reports
}
