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
	usualFile = 256 << 10
	// Files this large are audited one at a time, which bounds the memory of a run on many cores.
	largeFile = 4 << 20
)

// Run audits the inputs, screens them against each other, and concludes. Done is called after each file.
// The reports of a batch are detached; those of a lone file keep their documents.
func Run(in *Inputs, a auditor.Auditor, done func()) *audit.Audit {
	byFile := make([][]*audit.Report, len(in.Files))
	var next atomic.Int64
	var workers sync.WaitGroup
	var large sync.Mutex
	check := func(input Input, room []byte) []*audit.Report {
		data, err := input.Read(room)
		if err != nil {
			return []*audit.Report{auditor.Unreadable(input.Name, err)}
		}
		if len(data) > largeFile {
			large.Lock()
			defer large.Unlock()
		}
		reports, _ := a.Check(input.Name, data)
		if len(in.Files) > 1 {
			for _, report := range reports {
				report.Detach()
			}
		}
		return reports
	}
	for range min(runtime.GOMAXPROCS(0), len(byFile)) {
		workers.Go(func() {
			// A detached report keeps none of its file's bytes, so the next file may take their place.
			room := make([]byte, 0, usualFile)
			for i := int(next.Add(1)) - 1; i < len(byFile); i = int(next.Add(1)) - 1 {
				byFile[i] = check(in.Files[i], room)
				done()
			}
		})
	}
	workers.Wait()
	reports := slices.Concat(byFile...)
	checks.Screen(reports)
	result := a.Settings.Conclude(reports...)
	result.Skipped, result.Batch = in.Skipped, in.Many
	return result
}
