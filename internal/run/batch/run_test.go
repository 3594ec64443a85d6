package batch_test

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/run/batch"
	"github.com/emitlint/emitlint/internal/testkit"
)

func runOver(t *testing.T, files [][]byte) *audit.Audit {
	t.Helper()
	folder := t.TempDir()
	for i, data := range files {
		testkit.Must(t, os.WriteFile(filepath.Join(folder, strconv.Itoa(1000+i)+".json"), data, 0o600))
	}
	inputs := batch.Gather([]string{folder}, nil)
	defer inputs.Close()
	return batch.Run(inputs, auditor.Default(), func() {})
}

// claiming gives every case in JSON that has a claim.
func claiming(t *testing.T) (files [][]byte) {
	t.Helper()
	for _, name := range testkit.Cases(t, "*/*") {
		if filepath.Ext(name) != ".json" {
			continue
		}
		data := testkit.Case(t, name)
		if reports, _ := auditor.Default().Check(name, data); len(reports[0].Claims) > 0 {
			files = append(files, data)
		}
	}
	if len(files) < 2 {
		t.Fatal("too few cases have a claim")
	}
	return files
}

func claimsSaid(r *audit.Report) (lines []string) {
	for _, c := range r.Claims {
		words := text.Words(c.Location, c.Figure.Label, c.Message, c.Evidence)
		lines = append(lines, c.Path, words.In(text.English), words.In(text.Chinese))
	}
	return lines
}

// A batch uses a document's nodes again for the next file, so a claim that held one would change its words.
func TestClaimsReadTheSameInABatch(t *testing.T) {
	files := claiming(t)
	for i, r := range runOver(t, files).Reports {
		testkit.Equal(t, r.File, claimsSaid(r), claimsSaid(testkit.Audit(t, files[i])))
	}
}

func liveBytes() int {
	// The second collection empties the pools.
	runtime.GC()
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// heldBy measures the memory that the audit of the files keeps, once each has so many spaces before it.
func heldBy(t *testing.T, files [][]byte, padding int) int {
	t.Helper()
	var padded [][]byte
	for _, data := range files {
		padded = append(padded, append(bytes.Repeat([]byte(" "), padding), data...))
	}
	a := runOver(t, padded)
	with := liveBytes()
	runtime.KeepAlive(a)
	return with - liveBytes()
}

// A single string that still points into a file would keep all of its padding.
func TestClaimsDoNotKeepTheirFiles(t *testing.T) {
	const padding = 256 << 10
	files := claiming(t)
	if extra := heldBy(t, files, padding) - heldBy(t, files, 0); extra > padding/2 {
		t.Errorf("the audit of padded files holds %d bytes more", extra)
	}
}
