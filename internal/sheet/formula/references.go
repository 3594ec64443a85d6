package formula

import "strings"

// Range is a block of cells on a sheet. Its indexes count from 0, and both ends are in it.
type Range struct {
	Sheet                    Sheet
	Top, Left, Bottom, Right int
}

// References lists the ranges that a formula names, in every branch, and through names and tables.
// It is false where the formula may read other cells too, as OFFSET and INDIRECT do.
func (c *Calculator) References(f Formula) (ranges []Range, isComplete bool) {
	e := &evaluation{Calculator: c, Formula: f, steps: &c.referenceSteps, freeSteps: freeTraceSteps}
	r := &referenceWalk{evaluation: e, isComplete: true}
	r.gather(c.parse(f.Source))
	return r.ranges, r.isComplete && !e.declined
}

// referenceWalk gathers the ranges of a parsed formula, without calculating it.
type referenceWalk struct {
	*evaluation
	ranges     []Range
	isComplete bool
}

func (r *referenceWalk) gather(n *node) {
	if n == nil || r.depth >= mostDepth || !r.spend(1) {
		r.isComplete = false
		return
	}
	r.depth++
	defer func() { r.depth-- }()
	switch n.kind {
	case rangeNode:
		r.add(r.evaluateOnSheets(n)...)
	case nameNode:
		r.gatherName(n)
	case callNode:
		r.gatherCall(n)
	}
}

func (r *referenceWalk) gatherName(n *node) {
	name, _, _ := strings.Cut(n.name, "[")
	if _, isTable := r.book.Table(name); isTable {
		r.add(r.evaluateName(n))
		return
	}
	r.gather(r.parse(r.definition(n)))
}

// gatherCall gathers the ranges of a call's arguments, and any other cells that the function itself reads.
func (r *referenceWalk) gatherCall(n *node) {
	first := len(r.ranges)
	for _, arg := range n.args {
		r.gather(arg)
	}

	switch n.name {
	case "OFFSET", "INDIRECT":
		r.isComplete = false
	case ":":
		r.spanFrom(first)
	case "SUMIF", "AVERAGEIF":
		// The values take the shape of the range that is tested.
		if len(n.args) == 3 && len(r.ranges) > first {
			tested := r.ranges[first]
			values := &r.ranges[len(r.ranges)-1]
			values.Bottom = max(values.Bottom, values.Top+tested.Bottom-tested.Top)
			values.Right = max(values.Right, values.Left+tested.Right-tested.Left)
		}
	}
}

// spanFrom widens a range to take in those after it on its sheet, as A1:INDEX(C:C,5) reads column B too.
func (r *referenceWalk) spanFrom(first int) {
	for _, other := range r.ranges[first:] {
		if span := &r.ranges[first]; span.Sheet == other.Sheet {
			span.Top = min(span.Top, other.Top)
			span.Left = min(span.Left, other.Left)
			span.Bottom = max(span.Bottom, other.Bottom)
			span.Right = max(span.Right, other.Right)
		}
	}
}

func (r *referenceWalk) add(operands ...operand) {
	for _, o := range operands {
		a := o.area
		if a == nil {
			continue
		}
		r.ranges = append(r.ranges, Range{
			Sheet:  a.sheet,
			Top:    a.top,
			Left:   a.left,
			Bottom: a.top + a.rows - 1,
			Right:  a.left + a.columns - 1,
		})
	}
}
