package formula

import "strings"

// reduction makes one number of a list of them.
type reduction func(e *evaluation, numbers []item) item

// origin is where a value of a list comes from.
type origin uint8

const (
	typedIn origin = iota // an argument of its own
	inRange
	inArray
)

func (o operand) origin() origin {
	switch {
	case o.area != nil:
		return inRange
	case o.array != nil:
		return inArray
	}
	return typedIn
}

// eachValue visits the values of arguments, for as long as visit returns true.
// A value in a range or an array may stand for several.
func (e *evaluation) eachValue(args []*node, visit func(i item, from origin, repeats int) bool) {
	goOn := true
	for _, arg := range args {
		for _, o := range e.evaluateOnSheets(arg) {
			s := o.shape()
			e.eachElement(s, func(row, column int) bool {
				goOn = goOn && visit(e.itemAt(o, row, column), o.origin(), s.repeats(row, column))
				return goOn
			})
		}
	}
}

// evaluateOnSheets evaluates an argument, which gives a range for each sheet that it spans.
func (e *evaluation) evaluateOnSheets(arg *node) (operands []operand) {
	if !arg.spansSheets() {
		return []operand{e.evaluate(arg)}
	}
	first, last, _ := strings.Cut(arg.sheet, ":")
	for _, sheet := range e.book.Between(first, last) {
		operands = append(operands, arg.areaOn(sheet))
	}
	if operands == nil || !e.spend(len(operands)) {
		e.decline()
	}
	return operands
}

// noCriterion is for withCache, where every argument counts by the range that it names.
func noCriterion(int) bool { return false }

// numberList gathers the numbers among some values, and the first error.
type numberList struct {
	numbers []item
	failure Value
	// isInDoubt is set by a truth value, which LibreOffice counts as a number and Excel passes over,
	// and by #N/A beside another error.
	isInDoubt bool
}

// add takes in a value, and reports whether there is any use in going on.
func (l *numberList) add(i item) (goOn bool) {
	l.isInDoubt = l.isInDoubt || i.Kind == Boolean
	switch {
	case i.Kind == Number:
		l.numbers = append(l.numbers, i)
	case i.failed() && !l.failure.failed():
		l.failure = i.Value
	case i.failed() && (i.Value == notFound) != (l.failure == notFound):
		l.isInDoubt = true
	}
	return !l.isInDoubt
}

func (l *numberList) reduce(e *evaluation, reduce reduction) operand {
	if l.isInDoubt {
		return e.decline().operand()
	}
	if l.failure.failed() {
		return l.failure.operand()
	}
	return reduce(e, l.numbers).operand()
}
