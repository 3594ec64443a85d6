package batch

import (
	"bytes"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Offered is a file that has no path on this disk, such as one dropped on a page.
type Offered struct {
	Name string
	Size int64
	// InFolder is set for a file that came with its folder, and so is taken or skipped by its name.
	InFolder bool
}

// Settled lists the file as skipped or as too large, where its name and its size decide that.
// It returns nil if the bytes are needed.
func (o Offered) Settled() *Inputs {
	in := &Inputs{}
	most := limit.FileSize
	if isZip(o.Name) {
		most = limit.ArchiveSize
	}
	switch {
	case o.InFolder && !isReportOrZip(o.Name):
		in.skipByName(o.Name)
	case o.Size > int64(most.Most):
		in.fail(o.Name, most.Refusal())
	default:
		return nil
	}
	return in
}

// Holding lists the reports in a file's bytes: the file itself, or the entries of a zip.
func (o Offered) Holding(data []byte) *Inputs {
	in := &Inputs{}
	var isBatch bool
	var err error
	if isZip(o.Name) {
		isBatch, err = in.addEntries(o.Name, bytes.NewReader(data), int64(len(data)))
	}
	switch {
	case err != nil:
		in.fail(o.Name, err)
	case !isBatch:
		in.list(o.Name, func() ([]byte, error) { return data, nil })
	case in.found == 0:
		in.fail(o.Name, noReports.With(text.ListOf(reportEndings)))
	}
	return in
}

// Failed lists the file as one that cannot be read.
func (o Offered) Failed(cause error) *Inputs {
	in := &Inputs{}
	in.fail(o.Name, cause)
	return in
}
