package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// The parts into which control divides a mass. The guideline has only the sum of the first two, U × (1 − GE × PE).
const (
	uncaptured = "uncaptured"
	fromStack  = "stack"
	removed    = "removed"
	captured   = "captured"
)

var partsOfControl = words.Meanings{
	{Name: uncaptured, Words: words.Of("未收集|未捕集|未集氣|未被收集|逸散|fugitive|uncaptured|not captured")},
	{Name: removed, Words: words.Of("去除量|削減量|破壞量|吸附量|removed|destroyed|abated|adsorbed")},
	{Name: captured, Words: words.Of("收集量|捕集量|集氣量|captured")},
	{Name: fromStack, Words: words.Of("管道|煙囪|煙道|stack|oa-out")},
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

func (s *split) ruleOf(part string) *arithmetic.Expr {
	whole := arithmetic.Ref(s.whole)
	capture := arithmetic.Fraction(s.capture)
	control := arithmetic.Fraction(s.control)
	switch part {
	case uncaptured:
		return whole.Times(one.Minus(capture))
	case fromStack:
		return whole.Times(capture, one.Minus(control))
	case removed:
		return whole.Times(capture, control)
	}
	return whole.Times(capture)
}

// explainSplits holds each part of a split to its share of the whole, once one of them has shown what the whole is.
func (r *reader) explainSplits() {
	for _, f := range r.Figures {
		isCarriedOver := r.Source(f).Table() != f.Table()
		if partOfControl(f) != uncaptured || isCarriedOver || r.Exhausted() {
			continue
		}
		if s := r.splitAround(f); s != nil {
			r.holdToSplit(s)
		}
	}
}

// partOfControl is the part that a mass is named as, or "". What a tank or a valve lets out is none.
func partOfControl(f *tables.Figure) string {
	name := f.Name
	if len(f.Line.Figures) == 1 {
		name = words.Join(name, f.Label)
	}
	part := partsOfControl.First(name)
	if part == "" || !isMass(f) || isSumOfRecords(f) {
		return ""
	}
	kind := typeWords.First(name)
	isSpentCarbon := part == removed && kind == "solid-waste"
	isOtherSource := kind != "" && kind != "process" && !isSpentCarbon
	if isOtherSource || untreatedWords.In(name) {
		return ""
	}
	return part
}

// splitAround finds the split that an uncaptured part belongs to, or returns nil.
func (r *reader) splitAround(f *tables.Figure) *split {
	scope := r.Scope(f)
	s := &split{
		capture: firstField(scope, "capture_pct"),
		control: firstField(scope, "control_pct"),
		parts:   map[string]*tables.Figure{uncaptured: f},
	}
	for _, cell := range fellowParts(f) {
		if part := partOfControl(cell); part != "" && s.parts[part] == nil && cell.Unit == f.Unit {
			s.parts[part] = cell
		}
	}
	if s.capture == nil || s.control == nil || s.parts[fromStack] == nil {
		return nil
	}
	for _, s.whole = range r.possibleWholes(s, scope) {
		if r.bearsOut(s, uncaptured) || r.bearsOut(s, fromStack) || r.bearsOut(s, removed) {
			return s
		}
	}
	// A slip in the first step carries over to every part. The whole is then the one that they rest on.
	for _, s.whole = range r.Upstream(arithmetic.Ref(f)) {
		if isMass(s.whole) && !s.hasPart(s.whole) && isUncontrolled(s.whole) {
			return s
		}
	}
	return nil
}

var uncontrolledWords = words.Of("處理前|防制前|未控制|進入廢氣|進入空氣|oa-in|uncontrolled|before control")

func isUncontrolled(f *tables.Figure) bool { return uncontrolledWords.In(f.Name, f.Label) }

func firstField(scope []*tables.Figure, key string) *tables.Figure {
	for _, cell := range scope {
		if fields[key].value(cell, key) != nil {
			return cell
		}
	}
	return nil
}

// fellowParts lists the cells that may be parts of one split with a cell: its record, or the lines of its section.
func fellowParts(f *tables.Figure) []*tables.Figure {
	cells := f.Mates()
	if len(cells) == 1 {
		cells = f.Column.Figures
	}
	return slices.DeleteFunc(slices.Clone(cells), func(cell *tables.Figure) bool {
		return !slices.Equal(cell.Line.Sections, f.Line.Sections)
	})
}

// possibleWholes lists the masses that a split may divide: those that its parts read, and those before it.
func (r *reader) possibleWholes(s *split, scope []*tables.Figure) []*tables.Figure {
	f := s.parts[uncaptured]
	wholes := slices.Concat(r.Upstream(arithmetic.Ref(f)), scope, r.massesBefore(f))
	return slices.DeleteFunc(wholes, func(cell *tables.Figure) bool {
		return !isMass(cell) || cell.Approx <= 0 || s.hasPart(cell)
	})
}

func (s *split) hasPart(cell *tables.Figure) bool {
	for _, part := range s.parts {
		if part == cell {
			return true
		}
	}
	return false
}

func (r *reader) bearsOut(s *split, part string) bool {
	cell := s.parts[part]
	return cell != nil && cell.Approx != 0 && r.Holds(cell, s.ruleOf(part))
}

// holdToSplit leaves a part alone that is worked out from something else, such as a test of the stack.
func (r *reader) holdToSplit(s *split) {
	isForeign := func(cell *tables.Figure) bool {
		return cell != s.whole && cell != s.capture && cell != s.control && !s.hasPart(cell)
	}
	for _, part := range []string{captured, removed, fromStack, uncaptured} {
		cell := s.parts[part]
		if cell == nil {
			continue
		}
		own := r.Rule(cell)
		wanted := s.ruleOf(part)
		isSame := own != nil && isClose(r.TrueOf(own.Expr), r.TrueOf(wanted))
		isOwnWay := own != nil && slices.ContainsFunc(own.Operands(), isForeign)
		switch {
		case isSame && (cell.Live || !isOwnWay):
		case r.Holds(cell, wanted):
			r.Set(cell, wanted, arithmetic.Found)
		case isOwnWay:
			continue
		default:
			r.Set(cell, wanted, arithmetic.Named)
		}
		r.parts[cell] = part
	}
}

// isReleasedPart is true of the parts of a split that reach the air.
func (r *reader) isReleasedPart(f *tables.Figure) bool {
	return r.parts[f] == uncaptured || r.parts[f] == fromStack
}
