package output

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"runtime"
	"slices"
	"sync"

	"github.com/emitlint/emitlint/internal/audit"
)

// Each core encodes this many reports at a time, so that a large batch is never held twice.
const reportsInPiece = 64

func writeJSON(w io.Writer, a *audit.Audit, o Options) error {
	if _, err := io.WriteString(w, "{\n  \"reports\": ["); err != nil {
		return err
	}
	pieces := slices.Collect(slices.Chunk(a.Reports, reportsInPiece))
	buffers := make([]bytes.Buffer, runtime.GOMAXPROCS(0))
	for round := range slices.Chunk(pieces, len(buffers)) {
		failures := make([]error, len(round))
		var encoding sync.WaitGroup
		for i, piece := range round {
			encoding.Go(func() { failures[i] = o.encodeReports(&buffers[i], piece, a.Reports[0]) })
		}
		encoding.Wait()
		if err := errors.Join(failures...); err != nil {
			return err
		}
		for i := range round {
			if _, err := buffers[i].WriteTo(w); err != nil {
				return err
			}
		}
	}
	run, err := json.MarshalIndent(o.jsonRun(a), "", "  ")
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, "\n  ],"+string(run[1:])+"\n")
	return err
}

// encodeReports writes some items of the list of reports, each but the list's first after a comma.
func (o Options) encodeReports(buffer *bytes.Buffer, reports []*audit.Report, first *audit.Report) error {
	encoder := json.NewEncoder(buffer)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("    ", "  ")
	for _, r := range reports {
		if r != first {
			buffer.WriteString(",")
		}
		buffer.WriteString("\n    ")
		if err := encoder.Encode(o.jsonReport(r)); err != nil {
			return err
		}
		// The encoder ends each value with a line break.
		buffer.Truncate(buffer.Len() - 1)
	}
	return nil
}
