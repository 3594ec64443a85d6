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
	// part names the filing, in a workbook that holds several.
	part string
	// number is what the value should be.
	number exact.Number
	// round marks a value that lacks the rounding which the regulation sets, and is to get it.
	round bool
}

type valueSet map[*derive.Value]bool

// forAPerson finds the held values, which fix leaves as they are because only a person may change them.
// They are those that a rule of another stage than [audit.OnValues] has faulted, such as a factor that is not
// the published one, or an emission that could only be estimated.
func forAPerson(r *audit.Report) valueSet {
	held := valueSet{}
	for _, f := range r.Findings {
		if f.Rule.Stage == audit.OnValues {
			continue
		}
		for _, root := range f.Roots {
			held[root] = true
		}
	}
	return held
}

// corrections lists what is due in a concluded report, in the order of its forms. Held values stay as they are.
func corrections(r *audit.Report, held valueSet) []correction {
	var due []correction
	if r.Doc.Own != nil {
		due = ownCorrections(r, held)
	} else {
		due = formCorrections(r, held)
	}
	slices.SortStableFunc(due, func(a, b correction) int { return slices.Compare(a.Node.Order(), b.Node.Order()) })
	return due
}

// targets works the report out again, and gives what each value should be. Held values count as they are stated.
func targets(r *audit.Report, held valueSet) func(*derive.Value) exact.Number {
	input := func(v *derive.Value) exact.Number {
		if held[v] {
			return v.Local()
		}
		return v.True
	}

	derived := func(v *derive.Value, _, rounded exact.Number) exact.Number {
		switch {
		case v.Agreement == derive.Right:
			return v.True
		case held[v]:
			return v.Local()
		}
		return rounded
	}
	return r.Ledger.Replay(input, derived)
}

// misses reports whether a stated value must change to meet its target.
func misses(v *derive.Value, target exact.Number) bool {
	if !v.IsStated || v.Agreement == derive.Right {
		return false
	}
	return v.Agreement != derive.Inherited || !v.AgreesWith(target)
}

// formCorrections corrects every derived value, rounds it as the regulation sets, and fills in those that are missing.
func formCorrections(r *audit.Report, held valueSet) []correction {
	unusable := map[*document.Node]bool{}
	for _, problem := range r.Doc.Problems {
		unusable[problem.Node] = problem.Trouble == document.MissingValue || problem.Trouble == document.BadValue
	}

	target := targets(r, held)
	var due []correction
	for _, v := range r.Ledger.Derived {
		if !v.Known() || held[v] || v.IsStep() {
			continue
		}
		number := v.Show(target(v))
		// A cell's format may pad a number with zeros, as in 141.4300 for 141.4316. Such a value is wrong
		// only in its last places, so it is corrected to as many places as it shows.
		if number.Equal(v.Stated) {
			number = asFinelyAsStated(v, target(v))
		}
		isOff := misses(v, target(v)) || v.Unrounded
		isWrong := isOff && !number.Equal(v.Stated)
		isMissing := !v.IsStated && unusable[v.Node]
		if isWrong || isMissing {
			due = append(due, correction{Value: v, part: r.Part, number: number, round: v.Unrounded})
		}
	}
	return due
}

// change is the correction as it is listed once it is made.
func (c correction) change() Change {
	return Change{
		Part:     c.part,
		Path:     c.Node.Path(),
		Location: c.Node.Place(),
		Label:    c.Node.Label(),
		From:     c.Node.Text,
		To:       c.number.String(),
	}
}

// inCell is the number in the unit of its cell.
func (c correction) inCell() exact.Number { return c.number.Shift(-c.Node.SheetDetail().Shift) }
