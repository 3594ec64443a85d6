package formula

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
)

func listFunctions() map[string]function {
	isFirst := func(position int) bool { return position == 0 }
	return map[string]function{
		"SUM":        ofList((*evaluation).sum),
		"AVERAGE":    ofList((*evaluation).average),
		"MAX":        ofList((*evaluation).largest),
		"MIN":        ofList((*evaluation).smallest),
		"PRODUCT":    ofList((*evaluation).product),
		"SUMSQ":      ofList((*evaluation).sumOfSquares),
		"MEDIAN":     ofList((*evaluation).median),
		"COUNT":      counting(countsAsNumber),
		"COUNTA":     counting(countsAsFilled),
		"COUNTBLANK": counting(countsAsBlank),
		"SUMPRODUCT": ofNodes(1, mostArguments, sumOfProducts),
		"SUBTOTAL":   withCache(ofNodes(2, mostArguments, subtotal), isFirst),
	}
}

// ofList makes a function of a list of numbers, which passes over the texts and blanks of a range.
func ofList(reduce reduction) function {
	apply := func(e *evaluation, args []*node) operand {
		list := e.numbersOf(args)
		return list.reduce(e, reduce)
	}
	return withCache(ofNodes(1, mostArguments, apply), noCriterion)
}

// numbersOf gathers the numbers among the values of some arguments.
func (e *evaluation) numbersOf(args []*node) numberList {
	var list numberList
	e.eachValue(args, func(i item, from origin, repeats int) bool {
		if from == typedIn && i.Kind == Text {
			// Excel reads SUM("3") as a number, and LibreOffice refuses it.
			e.decline()
		}
		if from == typedIn {
			i = e.toNumber(i)
		}
		// The list has no way to hold a number a million times, as SUM(A:A+1) would need.
		if i.Kind == Number && repeats > 1 {
			e.decline()
		}
		return list.add(i)
	})
	return list
}

func (e *evaluation) sum(numbers []item) item {
	var total exact.Number
	var binary, largest float64
	// A 0 that comes from no cell, such as a row that a test has switched off, is left out of the trace.
	numbers = slices.DeleteFunc(numbers, func(i item) bool { return i.term == nil && i.float() == 0 })
	for _, n := range numbers {
		total = total.Add(n.Number)
		binary += n.float()
		largest = max(largest, math.Abs(n.float()))
	}
	result := e.newResult(total, Sum, numbers...).withBinary(binary)
	result.cancels = total.IsZero() && math.Abs(binary) <= surelyEqual*largest
	return result
}

func (e *evaluation) average(numbers []item) item {
	count := intValue(len(numbers)).item()
	return e.operate(Divide, e.sum(numbers), count)
}

func byNumber(a, b item) int { return a.Number.Cmp(b.Number) }

func (e *evaluation) largest(numbers []item) item {
	if len(numbers) == 0 {
		return intValue(0).item()
	}
	found := slices.MaxFunc(numbers, byNumber)
	return e.newResult(found.Number, Largest, numbers...).withBinary(found.binary)
}

func (e *evaluation) smallest(numbers []item) item {
	if len(numbers) == 0 {
		return intValue(0).item()
	}
	found := slices.MinFunc(numbers, byNumber)
	return e.newResult(found.Number, Smallest, numbers...).withBinary(found.binary)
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
		return intValue(0).item()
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
		squares.add(e.operate(Power, n, intValue(2).item()))
	}
	return squares.reduce(e, (*evaluation).sum).item
}

// countTest says whether a value is counted.
type countTest func(e *evaluation, v Value, from origin) bool

func countsAsNumber(e *evaluation, v Value, from origin) bool {
	// The programs differ on COUNT("3"), and on a truth value in a range.
	isTypedNumber := from == typedIn && v.Kind == Text && readNumber(v.Text).Kind != Error
	isListedTruth := from != typedIn && v.Kind == Boolean
	if isTypedNumber || isListedTruth {
		e.decline()
	}
	return v.Kind == Number || v.Kind == Boolean
}

func countsAsFilled(_ *evaluation, v Value, from origin) bool {
	return v.Kind != Blank || from == typedIn
}

func countsAsBlank(_ *evaluation, v Value, _ origin) bool { return isEmpty(v) }

// counting makes a function that counts the values which pass a test.
func counting(counts countTest) function {
	apply := func(e *evaluation, args []*node) operand {
		count := 0
		e.eachValue(args, func(i item, from origin, repeats int) bool {
			if counts(e, i.Value, from) {
				count += repeats
			}
			return true
		})
		return intValue(count).operand()
	}
	return withCache(ofNodes(1, mostArguments, apply), noCriterion)
}

// sumOfProducts is SUMPRODUCT.
func sumOfProducts(e *evaluation, args []*node) operand {
	arrays := make([]operand, len(args))
	var all shape
	for i, arg := range args {
		arrays[i] = e.evaluateAsArray(arg)
		isFailure := arrays[i].isItem() && arrays[i].failed()
		if isFailure || !arrays[i].shape().hasSizeOf(arrays[0].shape()) {
			return e.decline().operand()
		}
		all = all.union(arrays[i].shape())
	}

	var products numberList
	e.eachElement(all, func(row, column int) bool {
		product := e.productAt(arrays, row, column)
		repeats := all.repeats(row, column)
		if repeats > 1 {
			product = e.operate(Multiply, product, intValue(repeats).item())
		}
		return products.add(product)
	})
	return products.reduce(e, (*evaluation).sum)
}

// productAt multiplies the elements of some arrays at one place. What is no number counts as 0.
func (e *evaluation) productAt(arrays []operand, row, column int) item {
	product := item{Value: intValue(1), isTest: true}
	hasText := false
	for _, o := range arrays {
		factor := e.itemAt(o, row, column)
		hasText = hasText || factor.Kind == Text
		if factor.Kind == Boolean {
			// Excel takes TRUE for 0 here, and LibreOffice for 1.
			e.decline()
		}
		if factor.Kind != Number && !factor.failed() {
			factor = item{Value: intValue(0), isTest: true}
		}
		product = e.operate(Multiply, product, factor)
	}
	if hasText && product.failed() {
		// LibreOffice passes over the whole row.
		e.decline()
	}
	return product
}
