package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// These are the parts into which control divides a mass U.
// The guideline has only the sum of the first two, U × (1 − GE × PE).
const (
	partUncaptured = "uncaptured"
	partFromStack  = "stack"
	partRemoved    = "removed"
	partCaptured   = "captured"
)

var partWords = words.Meanings{
	{Name: partUncaptured, Words: words.Of("未收集|未捕集|未集氣|未被收集|逸散|fugitive|uncaptured|not captured")},
	{Name: partRemoved, Words: words.Of("去除量|削減量|破壞量|吸附量|removed|destroyed|abated|adsorbed")},
	{Name: partCaptured, Words: words.Of("收集量|捕集量|集氣量|captured")},
	{Name: partFromStack, Words: words.Of("管道|煙囪|煙道|stack|oa-out")},
}

// split is a mass before control, and the cells that the filer divides it into:
//
//	進入空氣量  1079.75
//	收集效率    80
//	處理效率    85
//	管道排放    129.57
//	未收集逸散  215.95
type split struct {
	whole, capture, control *tables.Figure
	parts                   map[string]*tables.Figure
}

func (s *split) relationOf(part string) *arithmetic.Expr {
	whole := arithmetic.Ref(s.whole)
	capture := arithmetic.Fraction(s.capture)
	control := arithmetic.Fraction(s.control)
	switch part {
	case partUncaptured:
		return whole.Times(one.Minus(capture))
	case partFromStack:
		return whole.Times(capture, one.Minus(control))
	case partRemoved:
		return whole.Times(capture, control)
	}
	return whole.Times(capture)
}

func (s *split) hasPart(cell *tables.Figure) bool { return hasValue(s.parts, cell) }

// isOutside reports whether a cell has no place in the split.
func (s *split) isOutside(cell *tables.Figure) bool {
	isInput := cell == s.whole || cell == s.capture || cell == s.control
	return !isInput && !s.hasPart(cell)
}

// explainSplits holds each part of a split to its share of the whole, once one of them has shown what the whole is.
func (r *reader) explainSplits() {
	for _, f := range r.Figures {
		isCarriedOver := r.Source(f).Table() != f.Table()
		if partNamedBy(f) != partUncaptured || isCarriedOver || r.Exhausted() {
			continue
		}
		s := r.splitAround(f)
		if s == nil {
			continue
		}
		for _, part := range []string{partCaptured, partRemoved, partFromStack, partUncaptured} {
			r.holdToSplit(s, part)
		}
	}
}

// partNamedBy is the part of a split that a mass is named as, or "".
func partNamedBy(f *tables.Figure) string {
	name := f.Name
	if len(f.Line.Figures) == 1 {
		name = words.Join(name, f.Label)
	}
	part := partWords.First(name)
	if part == "" || !isMass(f) || f.IsSumOfRecords() {
		return ""
	}

	// What a tank or a valve lets out is called fugitive too, and is no part of a process's split.
	sourceType := typeWords.First(name)
	isSpentCarbon := part == partRemoved && sourceType == "solid-waste"
	isOtherSource := sourceType != "" && sourceType != "process" && !isSpentCarbon
	if isOtherSource || untreatedWords.In(name) {
		return ""
	}
	return part
}

// splitAround finds the split that an uncaptured part belongs to, or returns nil.
func (r *reader) splitAround(uncaptured *tables.Figure) *split {
	scope := r.LikelyOperands(uncaptured)
	s := &split{
		capture: firstAs("capture_pct", scope),
		control: firstAs("control_pct", scope),
		parts:   partsBeside(uncaptured),
	}
	if s.capture == nil || s.control == nil || s.parts[partFromStack] == nil {
		return nil
	}

	s.whole = r.wholeOf(*s, scope)
	if s.whole == nil {
		return nil
	}
	return s
}

// partsBeside finds the first cell of each part in an uncaptured part's record, or in the lines of its section.
func partsBeside(uncaptured *tables.Figure) map[string]*tables.Figure {
	cells := uncaptured.Record()
	if len(cells) == 1 {
		cells = uncaptured.Column.Figures
	}

	parts := map[string]*tables.Figure{partUncaptured: uncaptured}
	for _, cell := range cells {
		if cell.Unit != uncaptured.Unit || !slices.Equal(cell.Line.Sections, uncaptured.Line.Sections) {
			continue
		}
		if part := partNamedBy(cell); part != "" && parts[part] == nil {
			parts[part] = cell
		}
	}
	return parts
}

// wholeOf finds the mass that a split divides, or returns nil. It tries each candidate on its own copy of the split.
func (r *reader) wholeOf(trial split, scope []*tables.Figure) *tables.Figure {
	uncaptured := trial.parts[partUncaptured]
	upstream := r.withUpstream(uncaptured)

	for _, cell := range slices.Concat(upstream, scope, r.massesBefore(uncaptured)) {
		if !isMass(cell) || cell.Approx <= 0 || trial.hasPart(cell) {
			continue
		}
		trial.whole = cell
		if r.isBorneOut(&trial) {
			return cell
		}
	}

	// A slip in the first step carries over to every part. The whole is then the one that they rest on.
	for _, cell := range upstream {
		if isMass(cell) && !trial.hasPart(cell) && isUncontrolled(cell) {
			return cell
		}
	}
	return nil
}

// isBorneOut reports whether the number of any part agrees with the split.
func (r *reader) isBorneOut(s *split) bool {
	return slices.ContainsFunc([]string{partUncaptured, partFromStack, partRemoved}, func(part string) bool {
		cell := s.parts[part]
		return cell != nil && cell.Approx != 0 && r.Holds(cell, s.relationOf(part))
	})
}

// holdToSplit gives a part its relation, unless it is worked out from something else, such as a test of the stack.
func (r *reader) holdToSplit(s *split, part string) {
	cell := s.parts[part]
	if cell == nil {
		return
	}
	own := r.Relation(cell)
	wanted := s.relationOf(part)
	givesTheSame := own != nil && isClose(r.TrueOf(own.Expr), r.TrueOf(wanted))
	readsOtherCells := own != nil && slices.ContainsFunc(own.Operands(), s.isOutside)

	switch {
	case givesTheSame && (cell.Live || !readsOtherCells):
		// The cell's own relation is as good.
	case r.Holds(cell, wanted):
		r.Set(cell, wanted, arithmetic.ByValue)
	case readsOtherCells:
		return
	default:
		r.Set(cell, wanted, arithmetic.ByLabel)
	}
	r.splitParts[cell] = part
}

// isReleasedPart reports whether a cell is one of the two parts of a split that reach the air.
func (r *reader) isReleasedPart(f *tables.Figure) bool {
	return r.splitParts[f] == partUncaptured || r.splitParts[f] == partFromStack
}
