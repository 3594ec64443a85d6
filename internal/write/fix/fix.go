// Package fix corrects wrong derived values and fills in missing ones. It never changes a raw input.
package fix

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
)

// Change is one value that was corrected. From is empty for one that was missing.
type Change struct {
	Path     string
	Location document.Location
	Label    text.Text
	From, To string
}

// Result is the corrected file, with what was changed and its audit.
type Result struct {
	Data    []byte
	File    *load.File
	Changes []Change
	Report  *audit.Report
}

// A correction can make another value due, such as a total that a new summary must carry.
const mostRounds = 6

// Fix returns a file in the format that it came in. The report is not concluded yet.
func Fix(a auditor.Auditor, name string, data []byte) (*Result, error) {
	result := &Result{Data: data}
	for round := 0; ; round++ {
		var err error
		if result.Report, result.File, err = a.Open(name, result.Data); err != nil || round == mostRounds {
			return result, err
		}
		var made []correction
		var patched []byte
		if err := auditor.Guard(func() (err error) {
			if result.File.Book == nil {
				patched, made, err = patchJSON(result.File, corrections(result.Report))
			} else {
				patched, made, err = patchBook(result.File.Book, corrections(result.Report))
			}
			return err
		}); err != nil {
			return nil, auditor.Refusal(name, text.OfError(err))
		}
		if patched == nil {
			return result, nil
		}
		result.Data = patched
		result.record(made)
	}
}

func (r *Result) record(made []correction) {
	earlier := map[string]int{}
	for i, change := range r.Changes {
		earlier[change.Path+change.Location.Sheet] = i
	}
	for _, c := range made {
		change := Change{c.Node.Path(), c.Node.Place(), c.Node.Label(), c.Node.Text, c.number.String()}
		if i, again := earlier[change.Path+change.Location.Sheet]; again && c.Node.Copies() == nil {
			r.Changes[i].To = change.To
		} else {
			r.Changes = append(r.Changes, change)
		}
	}
}

// correction is a derived value and what it should be.
type correction struct {
	*derive.Value
	number exact.Number
}

// corrections works the report out from its inputs as they are stated. A factor that is not the
// published one, and an emission that could only be estimated, are a person's to change.
func corrections(r *audit.Report) []correction {
	held := map[*derive.Value]bool{}
	for _, f := range r.Findings {
		for _, root := range f.Roots {
			held[root] = held[root] || f.Rule.Stage != audit.OnValues
		}
	}
	unusable := map[*document.Node]bool{}
	for _, problem := range r.Doc.Problems {
		unusable[problem.Node] = problem.Trouble == document.MissingValue || problem.Trouble == document.BadValue
	}
	unlessHeld := func(v *derive.Value, number exact.Number) exact.Number {
		if held[v] {
			return v.Local()
		}
		return number
	}
	target := r.Ledger.Replay(
		func(v *derive.Value) exact.Number { return unlessHeld(v, v.True) },
		func(v *derive.Value, _, rounded exact.Number) exact.Number {
			if v.Verdict == derive.Right {
				return v.True
			}
			return unlessHeld(v, rounded)
		})

	var due []correction
	for _, v := range r.Ledger.Derived {
		if !v.Known() || held[v] || v.IsStep() {
			continue
		}
		number := v.Show(target(v))
		wrong := v.IsStated && v.Verdict != derive.Right && (!v.AgreesWith(target(v)) || v.Verdict != derive.Inherited)
		if (wrong || v.Unrounded) && !number.Equal(v.Stated) || !v.IsStated && unusable[v.Node] {
			due = append(due, correction{v, number})
		}
	}
	slices.SortStableFunc(due, func(a, b correction) int { return slices.Compare(a.Node.Order(), b.Node.Order()) })
	return due
}
