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

// reportsInChunk is how many reports a core encodes at a time, so that a large batch is never held twice.
const reportsInChunk = 64

// writeJSON writes one object: the list of reports, and then the keys of jsonRun.
func writeJSON(w io.Writer, a *audit.Audit, o Options) error {
	if _, err := io.WriteString(w, "{\n  \"reports\": ["); err != nil {
		return err
	}
	if err := o.writeReports(w, a.Reports); err != nil {
		return err
	}

	run, err := json.MarshalIndent(o.jsonRun(a), "", "  ")
	if err != nil {
		return err
	}
	// The run's keys go on in the object that is open already.
	rest := bytes.TrimPrefix(run, []byte("{"))
	_, err = io.WriteString(w, "\n  ],"+string(rest)+"\n")
	return err
}

// writeReports works in rounds. In each, every core encodes one chunk, and the chunks are then written in order.
func (o Options) writeReports(w io.Writer, reports []*audit.Report) error {
	chunks := slices.Collect(slices.Chunk(reports, reportsInChunk))
	buffers := make([]bytes.Buffer, runtime.GOMAXPROCS(0))
	for round := range slices.Chunk(chunks, len(buffers)) {
		failures := make([]error, len(round))
		var encoding sync.WaitGroup
		for i, chunk := range round {
			encoding.Go(func() { failures[i] = o.encodeReports(&buffers[i], chunk, reports[0]) })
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
	return nil
}

// encodeReports writes one chunk of the list of reports. A comma stands before each report but the list's first.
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
