package fix

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// correction is a derived value and what it should be.
type correction struct {
	*derive.Value
	part   string
	number exact.Number
	// round marks a value that lacks the rounding which the regulation sets, and is to get it.
	round bool
}

type valueSet map[*derive.Value]bool

// forAPerson finds what only a person may change: a factor that is not the published one,
// and an emission that could only be estimated.
func forAPerson(r *audit.Report) valueSet {
	held := valueSet{}
	for _, f := range r.Findings {
		for _, root := range f.Roots {
			held[root] = held[root] || f.Rule.Stage != audit.OnValues
		}
	}
	return held
}

// corrections lists what is due in a concluded report, in the order of its forms. Held values stay as they are.
func corrections(r *audit.Report, held valueSet) (due []correction) {
	if r.Doc.Own != nil {
		due = ownCorrections(r, held)
	} else {
		due = formCorrections(r, held)
	}
	slices.SortStableFunc(due, func(a, b correction) int { return slices.Compare(a.Node.Order(), b.Node.Order()) })
	return due
}

// targets works the report out from its inputs and its held values as they are stated.
func targets(r *audit.Report, held valueSet) func(*derive.Value) exact.Number {
	unlessHeld := func(v *derive.Value, number exact.Number) exact.Number {
		if held[v] {
			return v.Local()
		}
		return number
	}
	return r.Ledger.Replay(
		func(v *derive.Value) exact.Number { return unlessHeld(v, v.True) },
		func(v *derive.Value, _, rounded exact.Number) exact.Number {
			if v.Agreement == derive.Right {
				return v.True
			}
			return unlessHeld(v, rounded)
		})
}

// misses reports whether a stated value must change to meet its target.
func misses(v *derive.Value, target exact.Number) bool {
	if !v.IsStated || v.Agreement == derive.Right {
		return false
	}
	return v.Agreement != derive.Inherited || !v.AgreesWith(target)
}

// formCorrections corrects every derived value, rounds it as the regulation sets, and fills in those that are missing.
func formCorrections(r *audit.Report, held valueSet) (due []correction) {
	unusable := map[*document.Node]bool{}
	for _, problem := range r.Doc.Problems {
		unusable[problem.Node] = problem.Trouble == document.MissingValue || problem.Trouble == document.BadValue
	}
	target := targets(r, held)
	for _, v := range r.Ledger.Derived {
		if !v.Known() || held[v] || v.IsStep() {
			continue
		}
		number := v.Show(target(v))
		// A cell's format adds zeros to a number, which then claims digits that it lacks.
		if number.Equal(v.Stated) {
			number = asFinelyAsStated(v, target(v))
		}
		wrong := (misses(v, target(v)) || v.Unrounded) && !number.Equal(v.Stated)
		missing := !v.IsStated && unusable[v.Node]
		if wrong || missing {
			due = append(due, correction{v, r.Part, number, v.Unrounded})
		}
	}
	return due
}

// change is the correction as it is listed once it is made.
func (c correction) change() Change {
	return Change{
		Part: c.part, Path: c.Node.Path(), Location: c.Node.Place(), Label: c.Node.Label(),
		From: c.Node.Text, To: c.number.String(),
	}
}
