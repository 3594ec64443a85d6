// Package fix corrects wrong derived values and fills in missing ones. It never changes a raw input.
package fix

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// Change is one value that was corrected. From is empty for one that was missing.
type Change struct {
	Part, Path string
	Location   document.Location
	Label      text.Text
	From, To   string
}

// Result is the corrected file, with what was changed and the concluded audit of each filing in it.
type Result struct {
	Data    []byte
	File    *load.File
	Changes []Change
	Reports []*audit.Report
	// FromXLS marks an xlsx file that was made from an xls one, a format that is only read.
	FromXLS bool
}

// A correction can make another value due, such as a total that a new summary must carry.
const mostRounds = 6

// Fix returns a file in the format that it came in, or as xlsx for xls.
// It refuses a workbook of which any filing is declined.
func Fix(a auditor.Auditor, name string, data []byte) (*Result, error) {
	result := &Result{Data: data}
	for round := 0; ; round++ {
		var err error
		if result.Reports, result.File, err = a.Open(name, result.Data); err != nil {
			return nil, err
		}
		result.FromXLS = result.FromXLS || isXLS(result.File)
		due, err := plan(a.Settings, result.Reports)
		if err != nil {
			return nil, err
		}
		if round == mostRounds {
			return result, nil
		}
		patched, made, err := patch(result.File, due)
		if err != nil {
			return nil, auditor.Refusal(name, text.OfError(err))
		}
		if patched == nil {
			return result, nil
		}
		result.Data = patched
		result.record(made)
	}
}

// plan concludes the reports, and lists the corrections that are due in all of them.
func plan(settings *audit.Settings, reports []*audit.Report) (due []correction, err error) {
	for _, r := range reports {
		if err := auditor.RefuseDeclined(r); err != nil {
			return nil, err
		}
		// A waiver does not make a value the program's to change, so these are found first.
		held := forAPerson(r)
		settings.Conclude(r)
		due = append(due, corrections(r, held)...)
	}
	return due, nil
}

func isXLS(file *load.File) bool { return file.Book != nil && file.Book.Format == grid.XLS }

// patch returns nil if the file is right as it is. An xls file never is, as it must become xlsx.
func patch(file *load.File, due []correction) (patched []byte, made []correction, err error) {
	err = auditor.Guard(func() (err error) {
		if file.Book == nil {
			patched, made, err = patchJSON(file, due)
		} else {
			patched, made, err = patchBook(file.Book, due)
		}
		if err == nil && patched == nil && isXLS(file) {
			patched, err = file.Book.AsXLSX()
		}
		return err
	})
	return patched, made, err
}

func (r *Result) record(made []correction) {
	type value struct{ part, path, sheet string }
	earlier := map[value]int{}
	for i, change := range r.Changes {
		earlier[value{change.Part, change.Path, change.Location.Sheet}] = i
	}
	for _, c := range made {
		change := Change{c.part, c.Node.Path(), c.Node.Place(), c.Node.Label(), c.Node.Text, c.number.String()}
		i, again := earlier[value{change.Part, change.Path, change.Location.Sheet}]
		if again && c.Node.Copies() == nil {
			r.Changes[i].To = change.To
		} else {
			r.Changes = append(r.Changes, change)
		}
	}
}
