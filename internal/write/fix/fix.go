// Package fix corrects wrong derived values and fills in missing ones. It never changes a raw input.
// It works on bytes alone, and uses no file system.
package fix

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// Result is the corrected file, with what was changed and the concluded audit of each filing in it.
type Result struct {
	Data []byte
	File *load.File
	// Changes are the values of the report that were corrected.
	Changes []Change
	// Recalculated are the other formulas that store a new result. They have only a Location, From and To.
	Recalculated []Change
	// Left is what could not be made true, and is for a person to do.
	Left []Task
	// Reports are the audits of Data.
	Reports []*audit.Report
	// FromXLS marks an xlsx file that was made from an xls one, a format that is only read.
	FromXLS bool

	// name is that of the original.
	name string
}

// Change is one value that was changed. From is empty for one that was missing.
type Change struct {
	Part, Path string
	Location   document.Location
	Label      text.Text
	From, To   string
	// Formula is the cell's formula, without "=", if it was replaced by the number or was Rounded.
	Formula string
	// Rounded says that the formula stays, inside ROUND.
	Rounded bool
}

// Task is a cell that is left to a person, or a whole sheet if its Location is not Known.
type Task struct {
	Location document.Location
	// Expected is the value that the cell should have, or "" if none is known.
	Expected string
	Reason   text.Text
}

// step is one writing of the file. Its data is nil if there was nothing to write.
type step struct {
	data                  []byte
	changes, recalculated []Change
	// left holds the corrections that were not made, and lasting what the writing itself leaves to a person.
	left, lasting []Task
}

// A correction can make another value due, such as a total that a new summary must carry,
// and a formula is judged only once the cells that it reads are right.
const mostRounds = 24

// Fix returns a file in the format that it came in, or as xlsx for xls.
// It refuses a workbook of which any filing is declined.
func Fix(a auditor.Auditor, name string, data []byte) (*Result, error) {
	r := &run{auditor: a, name: name, barred: map[document.Location]text.Text{}}
	for {
		if err := r.start(data); err != nil {
			return nil, err
		}
		isSettled, err := r.correct()
		if err != nil {
			return nil, err
		}
		if isSettled {
			r.result.tidy()
			return r.result, nil
		}
	}
}

// run is the fixing of one file.
type run struct {
	auditor auditor.Auditor
	name    string
	// barred holds the cells that did harm or no good when they were written, each with the reason.
	barred map[document.Location]text.Text

	result *Result
	// due lists the corrections that the file needs as it now stands.
	due []correction
	// typed holds the numbers that have been written into cells.
	typed map[typedNumber]bool
}

type typedNumber struct {
	at     document.Location
	digits string
}

// start reads the file, and brings a workbook's stored results up to date: a stale one is no fault of its formula.
func (r *run) start(data []byte) error {
	r.result = &Result{name: r.name}
	r.typed = map[typedNumber]bool{}
	if err := r.open(data); err != nil {
		return err
	}
	if book := r.result.File.Book; book != nil && book.Format == grid.XLS {
		r.result.FromXLS = true
		if err := r.take(convert); err != nil {
			return err
		}
	}
	if r.result.File.Book != nil {
		if err := r.take(r.refresh); err != nil {
			return err
		}
	}
	return r.plan()
}

func (r *run) open(data []byte) (err error) {
	r.result.Data = data
	r.result.Reports, r.result.File, err = r.auditor.Open(r.name, data)
	return err
}

// take makes one step, and audits what it wrote.
func (r *run) take(write func(*load.File) (*step, error)) error {
	made, err := r.guarded(write)
	if err != nil || made.data == nil {
		return err
	}
	r.result.record(made)
	return r.open(made.data)
}

func (r *run) guarded(write func(*load.File) (*step, error)) (made *step, err error) {
	err = auditor.Guard(func() (err error) {
		made, err = write(r.result.File)
		return err
	})
	if err != nil {
		return nil, auditor.Refusal(r.name, text.OfError(err))
	}
	return made, nil
}

func (r *run) plan() (err error) {
	r.due, err = plan(r.auditor.Settings, r.result.Reports)
	return err
}

var (
	unsettles = text.Both(
		"With the value written there, the workbook can no longer be read for sure. Correct it by hand, and check again.",
		"填入這個數值後，活頁簿會無法確實判讀。請手動修正後重新檢核。")
	readsOtherwise = text.Both(
		"The cell does not read back as the value that is written into it. Check its format and unit, and correct it by hand.",
		"填入後讀到的數值與應填的不同。請確認儲存格的格式與單位，並手動修正。")
)

// correct writes until nothing more can be. It is false if a cell had to be barred, so that the work starts again.
func (r *run) correct() (isSettled bool, err error) {
	for range mostRounds {
		made, err := r.guarded(r.patch)
		if err != nil {
			return false, err
		}
		if made.data == nil {
			r.result.Left = append(r.result.Left, made.left...)
			break
		}
		if r.barRepeated(made) {
			return false, nil
		}
		r.result.record(made)
		if err = r.open(made.data); err == nil {
			err = r.plan()
		}
		if err != nil && r.barAll(made) {
			return false, nil
		}
		if err != nil {
			return false, err
		}
	}
	return true, nil
}

func (r *run) patch(file *load.File) (*step, error) {
	if file.Book == nil {
		return patchJSON(file, r.due)
	}
	return patchBook(file.Book, r.due, inputCells(r.result.Reports), r.barred)
}

func (r *run) refresh(file *load.File) (*step, error) {
	return refreshBook(file.Book, inputCells(r.result.Reports))
}

// barRepeated bars the cells that are given a number which they were given before, and reports whether there are any.
func (r *run) barRepeated(made *step) (found bool) {
	for _, change := range made.changes {
		number := typedNumber{change.Location, change.To}
		if r.typed[number] && r.bar(change.Location, readsOtherwise) {
			found = true
		}
		r.typed[number] = true
	}
	return found
}

// barAll bars the cells of a step that left the file unreadable, and reports whether there are any.
func (r *run) barAll(made *step) (found bool) {
	for _, change := range made.changes {
		if r.bar(change.Location, unsettles) {
			found = true
		}
	}
	return found
}

// bar reports whether the place is a cell that was not barred yet.
func (r *run) bar(at document.Location, reason text.Text) bool {
	if !at.InGrid || r.barred[at] != nil {
		return false
	}
	r.barred[at] = reason
	return true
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
