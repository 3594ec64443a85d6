package formula

import (
	"math"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
)

func listFunctions() map[string]function {
	return map[string]function{
		"SUM":        ofList((*evaluation).sum),
		"AVERAGE":    ofList((*evaluation).average),
		"MAX":        ofList((*evaluation).largest),
		"MIN":        ofList((*evaluation).smallest),
		"PRODUCT":    ofList((*evaluation).product),
		"SUMSQ":      ofList((*evaluation).sumOfSquares),
		"MEDIAN":     ofList((*evaluation).median),
		"COUNT":      counting(isCounted),
		"COUNTA":     counting(func(_ *evaluation, v Value, listed bool) bool { return v.Kind != Blank || !listed }),
		"COUNTBLANK": counting(func(_ *evaluation, v Value, _ bool) bool { return isEmpty(v) }),
		"SUMPRODUCT": {1, many, sumOfProducts},
		"SUBTOTAL":   remembered(function{2, many, subtotal}, func(position int) bool { return position == 0 }),
	}
}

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

// eachOf visits the values of arguments, for as long as visit returns true.
// A value in a range or an array may stand for several.
func (e *evaluation) eachOf(args []*node, visit func(i item, from origin, repeats int) bool) {
	goOn := true
	for _, arg := range args {
		for _, o := range e.lists(arg) {
			s := o.shape()
			e.each(s, func(row, column int) bool {
				goOn = goOn && visit(e.at(o, row, column), o.origin(), s.repeats(row, column))
				return goOn
			})
		}
	}
}

// lists evaluates an argument, which gives a range for each sheet that it spans.
func (e *evaluation) lists(arg *node) (lists []operand) {
	if !arg.spansSheets() {
		return []operand{e.evaluate(arg)}
	}
	first, last, _ := strings.Cut(arg.sheet, ":")
	for _, sheet := range e.book.Between(first, last) {
		lists = append(lists, arg.on(sheet))
	}
	if lists == nil || !e.spend(len(lists)) {
		e.decline()
	}
	return lists
}

func noCriterion(int) bool { return false }

// ofList makes a function of a list of numbers, which passes over the texts and blanks of a range.
func ofList(reduce reduction) function {
	return remembered(function{1, many, func(e *evaluation, args []*node) operand {
		var list numberList
		e.eachOf(args, func(i item, from origin, repeats int) bool {
			if from == typedIn && i.Kind == Text {
				// Excel reads SUM("3") as a number, and LibreOffice refuses it.
				e.decline()
			}
			if from == typedIn {
				i = e.toNumber(i)
			}
			if i.Kind == Number && repeats > 1 {
				e.decline()
			}
			return list.add(i)
		})
		return list.reduce(e, reduce)
	}}, noCriterion)
}

// numberList gathers the numbers among some values, and the first error.
type numberList struct {
	numbers []item
	failure Value
	// isInDoubt is set by a truth value, which LibreOffice counts as a number and Excel passes over,
	// and by #N/A beside another error.
	isInDoubt bool
}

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

func (e *evaluation) sum(numbers []item) item {
	var total exact.Number
	var binary, largest float64
	numbers = slices.DeleteFunc(numbers, func(i item) bool { return i.term == nil && i.float() == 0 })
	for _, n := range numbers {
		total = total.Add(n.Number)
		binary += n.float()
		largest = max(largest, math.Abs(n.float()))
	}
	result := e.made(total, Sum, numbers...).held(binary)
	result.cancels = total.IsZero() && math.Abs(binary) <= surelyEqual*largest
	return result
}

func (e *evaluation) average(numbers []item) item {
	count := whole(len(numbers)).item()
	return e.operate(Divide, e.sum(numbers), count)
}

func byNumber(a, b item) int { return a.Number.Cmp(b.Number) }

func (e *evaluation) largest(numbers []item) item {
	if len(numbers) == 0 {
		return whole(0).item()
	}
	found := slices.MaxFunc(numbers, byNumber)
	return e.made(found.Number, Largest, numbers...).held(found.binary)
}

func (e *evaluation) smallest(numbers []item) item {
	if len(numbers) == 0 {
		return whole(0).item()
	}
	found := slices.MinFunc(numbers, byNumber)
	return e.made(found.Number, Smallest, numbers...).held(found.binary)
}

func (e *evaluation) median(numbers []item) item {
	if len(numbers) == 0 {
		return noResult.item()
	}
	slices.SortStableFunc(numbers, byNumber)
	middle := len(numbers) / 2
	if len(numbers)%2 == 1 {
		return numbers[middle]
	}
	return e.average(numbers[middle-1 : middle+1])
}

func (e *evaluation) product(numbers []item) item {
	if len(numbers) == 0 {
		return whole(0).item()
	}
	result := numbers[0]
	for _, factor := range numbers[1:] {
		result = e.operate(Multiply, result, factor)
	}
	return result
}

func (e *evaluation) sumOfSquares(numbers []item) item {
	var squares numberList
	for _, n := range numbers {
		squares.add(e.operate(Power, n, whole(2).item()))
	}
	return squares.reduce(e, (*evaluation).sum).item
}

func isEmpty(v Value) bool { return v.Kind == Blank || (v.Kind == Text && v.Text == "") }

func isCounted(e *evaluation, v Value, listed bool) bool {
	isTypedNumber := !listed && v.Kind == Text && readNumber(v.Text).Kind != Error
	if isTypedNumber || (listed && v.Kind == Boolean) {
		e.decline()
	}
	return v.Kind == Number || v.Kind == Boolean
}

func counting(counts func(e *evaluation, v Value, listed bool) bool) function {
	return remembered(function{1, many, func(e *evaluation, args []*node) operand {
		count := 0
		e.eachOf(args, func(i item, from origin, repeats int) bool {
			if counts(e, i.Value, from != typedIn) {
				count += repeats
			}
			return true
		})
		return whole(count).operand()
	}}, noCriterion)
}

func sumOfProducts(e *evaluation, args []*node) operand {
	arrays := make([]operand, len(args))
	var all shape
	for i, arg := range args {
		arrays[i] = e.spread(arg)
		isFailure := arrays[i].isItem() && arrays[i].failed()
		if isFailure || !arrays[i].shape().fits(arrays[0].shape()) {
			return e.decline().operand()
		}
		all = all.union(arrays[i].shape())
	}
	var products numberList
	e.each(all, func(row, column int) bool {
		product := e.productAt(arrays, row, column)
		if repeats := all.repeats(row, column); repeats > 1 {
			product = e.operate(Multiply, product, whole(repeats).item())
		}
		return products.add(product)
	})
	return products.reduce(e, (*evaluation).sum)
}

func (e *evaluation) productAt(arrays []operand, row, column int) item {
	product := item{Value: whole(1), condition: true}
	hasText := false
	for _, o := range arrays {
		factor := e.at(o, row, column)
		hasText = hasText || factor.Kind == Text
		if factor.Kind == Boolean {
			// Excel takes TRUE for 0 here, and LibreOffice for 1.
			e.decline()
		}
		if factor.Kind != Number && !factor.failed() {
			factor = item{Value: whole(0), condition: true}
		}
		product = e.operate(Multiply, product, factor)
	}
	if hasText && product.failed() {
		// LibreOffice passes over the whole row.
		e.decline()
	}
	return product
}

// subtotals are the functions of SUBTOTAL by their numbers. With 100 added, they pass over any hidden row.
var subtotals = map[int]reduction{
	1: (*evaluation).average, 4: (*evaluation).largest, 5: (*evaluation).smallest,
	6: (*evaluation).product, 9: (*evaluation).sum,

	subtotalCount: countOf, subtotalCountAll: countOf,
}

const subtotalCount, subtotalCountAll, visibleOnly = 2, 3, 100

func countOf(_ *evaluation, numbers []item) item { return whole(len(numbers)).item() }

func subtotal(e *evaluation, args []*node) operand {
	code := e.option(args, 0, 0)
	kind := code % visibleOnly
	if subtotals[kind] == nil || code > 2*visibleOnly {
		return e.decline().operand()
	}
	var list numberList
	for _, arg := range args[1:] {
		o := e.evaluate(arg)
		if o.area == nil {
			return e.decline().operand()
		}
		e.each(o.shape(), func(row, column int) bool {
			if !e.inSubtotal(o.area, row, column, code > visibleOnly) {
				return true
			}
			i := e.at(o, row, column)
			if kind == subtotalCountAll && i.Kind != Blank {
				i = whole(1).item()
			}
			return (kind == subtotalCount && i.failed()) || list.add(i)
		})
	}
	return list.reduce(e, subtotals[kind])
}

func (e *evaluation) inSubtotal(a *area, row, column int, skipHidden bool) bool {
	hidden, filtered := a.sheet.Hidden(a.top + row)
	source := a.sheet.Source(a.top+row, a.left+column)
	if !e.spend(1+len(source)/bytesPerStep) || filtered || (hidden && skipHidden) {
		return false
	}
	return !strings.Contains(strings.ToUpper(source), "SUBTOTAL(")
}
