package fix

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
)

// record adds a revision's changes. A value that changes again is listed once, from what it first was.
func (r *Result) record(made *revision) {
	r.Changes = merged(r.Changes, made.changes)
	r.Recalculated = merged(r.Recalculated, made.recalculated)
	r.Left = append(r.Left, made.lasting...)
}

// place tells one changed value from another. From round to round, a cell keeps its address, and JSON its path.
type place struct {
	cell document.Location
	path string
}

func (c Change) place() place {
	if c.Location.InGrid {
		return place{cell: c.Location}
	}
	return place{path: c.Path}
}

func indexed(changes []Change) map[place]int {
	index := make(map[place]int, len(changes))
	for i, change := range changes {
		index[change.place()] = i
	}
	return index
}

// merged adds later changes to a list. A second change of one value updates the first.
func merged(changes, later []Change) []Change {
	earlier := indexed(changes)
	for _, change := range later {
		i, again := earlier[change.place()]
		if !again {
			changes = append(changes, change)
			continue
		}
		changes[i].To = change.To
		if change.Formula != "" {
			changes[i].Formula = cmp.Or(changes[i].Formula, change.Formula)
			changes[i].Rounded = change.Rounded
		}
	}
	return changes
}

// dropRepeats lists each cell once in the end.
func (r *Result) dropRepeats() {
	corrected := indexed(r.Changes)
	r.Recalculated = slices.DeleteFunc(r.Recalculated, func(change Change) bool {
		_, isCorrected := corrected[change.place()]
		return isCorrected || change.From == change.To
	})

	// Of a cell's tasks, the last is kept, as it is the one that knows the cell's right value.
	last := map[document.Location]int{}
	for i, task := range r.Left {
		last[task.Location] = i
	}
	var left []Task
	for i, task := range r.Left {
		if last[task.Location] == i {
			left = append(left, task)
		}
	}
	r.Left = left
}
