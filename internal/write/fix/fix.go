// Package fix corrects wrong derived values and fills in missing ones. It never changes a raw input.
// It works on bytes alone, and uses no file system. Start with [Fix].
//
// A file is fixed in rounds. Each round audits the file as it stands, lists the corrections that are due
// (corrections.go, and own.go for a workbook in the filer's own layout), and writes those that can be written now
// (json.go, book.go). What one round writes is a revision. The rounds end when one has nothing to write.
//
// If writing a cell turns out to do harm or no good, that cell is barred, and the work starts again
// from the original file. What is not written is left to a person, as a [Task] with its reason.
package fix

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// revision is one writing of the file.
type revision struct {
	// data is the new file, or nil if there was nothing to write.
	data                  []byte
	changes, recalculated []Change
	// unwritten holds the corrections that were not made. A later round may yet make them.
	unwritten []Task
	// lasting holds what the writing itself leaves to a person, whatever the later rounds do.
	lasting []Task
}

// mostRounds bounds the work. It takes several rounds because a correction can make another value due,
// such as a total that a new summary must carry, and a formula is judged only once the cells that it reads are right.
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
			r.result.dropRepeats()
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
		if err := r.apply(convertXLS); err != nil {
			return err
		}
	}
	if r.result.File.Book != nil {
		if err := r.apply(r.refresh); err != nil {
			return err
		}
	}
	return r.plan()
}

// open takes the data as the file's present state, and audits it.
func (r *run) open(data []byte) (err error) {
	r.result.Data = data
	r.result.Reports, r.result.File, err = r.auditor.Open(r.name, data)
	return err
}

// apply makes one revision, and audits what it wrote.
func (r *run) apply(write func(*load.File) (*revision, error)) error {
	made, err := r.guarded(write)
	if err != nil || made.data == nil {
		return err
	}
	r.result.record(made)
	return r.open(made.data)
}

// guarded runs one writing of the file, and words its error or its panic as a refusal of that file.
func (r *run) guarded(write func(*load.File) (*revision, error)) (*revision, error) {
	var made *revision
	err := auditor.Guard(func() (err error) {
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
	makesUnreadable = text.Both(
		"With the value written there, the workbook can no longer be read for sure. Correct it by hand, and check again.",
		"填入這個數值後，活頁簿會無法確實判讀。請手動修正後重新檢核。")
	readsOtherwise = text.Both(
		"The cell does not read back as the value that is written into it. Check its format and unit, and correct it by hand.",
		"填入後讀到的數值與應填的不同。請確認儲存格的格式與單位，並手動修正。")
)

// correct writes round after round, until nothing more can be written.
// It reports false if it had to bar a cell, so that the work must start again.
func (r *run) correct() (bool, error) {
	for range mostRounds {
		made, err := r.guarded(r.patch)
		if err != nil {
			return false, err
		}
		if made.data == nil {
			r.result.Left = append(r.result.Left, made.unwritten...)
			break
		}

		barredBefore := len(r.barred)
		r.barRepeated(made)
		if len(r.barred) > barredBefore {
			return false, nil
		}

		if err := r.advance(made); err != nil {
			r.barAll(made)
			if len(r.barred) == barredBefore {
				// Starting again would end here again.
				return false, err
			}
			return false, nil
		}
	}
	return true, nil
}

// advance takes a revision as the file, and plans the next round.
func (r *run) advance(made *revision) error {
	r.result.record(made)
	if err := r.open(made.data); err != nil {
		return err
	}
	return r.plan()
}

func (r *run) patch(file *load.File) (*revision, error) {
	if file.Book == nil {
		return patchJSON(file, r.due)
	}
	return patchBook(file.Book, r.due, inputCells(r.result.Reports), r.barred)
}

func (r *run) refresh(file *load.File) (*revision, error) {
	return refreshBook(file.Book, inputCells(r.result.Reports))
}

// barRepeated bars the cells that are given a number which they were given before: they do not read back as written.
func (r *run) barRepeated(made *revision) {
	for _, change := range made.changes {
		number := typedNumber{change.Location, change.To}
		if r.typed[number] {
			r.bar(change.Location, readsOtherwise)
		}
		r.typed[number] = true
	}
}

// barAll bars the cells of a revision that left the file unreadable.
func (r *run) barAll(made *revision) {
	for _, change := range made.changes {
		r.bar(change.Location, makesUnreadable)
	}
}

// bar keeps a cell from being written again. Its first reason stays. A place in JSON is never barred.
func (r *run) bar(at document.Location, reason text.Text) {
	if at.InGrid && r.barred[at] == nil {
		r.barred[at] = reason
	}
}

// plan concludes the reports, and lists the corrections that are due in all of them.
func plan(settings *audit.Settings, reports []*audit.Report) ([]correction, error) {
	var due []correction
	for _, r := range reports {
		if err := auditor.RefuseDeclined(r); err != nil {
			return nil, err
		}
		// A waiver does not make a value the program's to change, so these are found before waivers apply.
		held := forAPerson(r)
		settings.Conclude(r)
		due = append(due, corrections(r, held)...)
	}
	return due, nil
}
