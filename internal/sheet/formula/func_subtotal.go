package formula

import "strings"

// These are the codes of SUBTOTAL for COUNT and COUNTA. With visibleOnly added, any code passes over every hidden row,
// and not only those that a filter hides.
const (
	subtotalCount    = 2
	subtotalCountAll = 3
	visibleOnly      = 100
)

// subtotals are the functions of SUBTOTAL by their codes.
var subtotals = map[int]reduction{
	1:                (*evaluation).average,
	subtotalCount:    countOf,
	subtotalCountAll: countOf,
	4:                (*evaluation).largest,
	5:                (*evaluation).smallest,
	6:                (*evaluation).product,
	9:                (*evaluation).sum,
}

func countOf(_ *evaluation, numbers []item) item { return intValue(len(numbers)).item() }

func subtotal(e *evaluation, args []*node) operand {
	code := e.option(args, 0, 0)
	reduce := subtotals[code%visibleOnly]
	if reduce == nil || code > 2*visibleOnly {
		return e.decline().operand()
	}

	var list numberList
	for _, arg := range args[1:] {
		cells := e.evaluate(arg)
		if cells.area == nil {
			return e.decline().operand()
		}
		e.addToSubtotal(&list, cells, code)
	}
	return list.reduce(e, reduce)
}

// addToSubtotal adds to a list the cells of a range that SUBTOTAL takes under a code.
func (e *evaluation) addToSubtotal(list *numberList, cells operand, code int) {
	kind := code % visibleOnly
	e.eachElement(cells.shape(), func(row, column int) bool {
		if !e.inSubtotal(cells.area, row, column, code) {
			return true
		}
		i := e.itemAt(cells, row, column)
		if kind == subtotalCount && i.failed() {
			return true
		}
		if kind == subtotalCountAll && i.Kind != Blank {
			i = intValue(1).item()
		}
		return list.add(i)
	})
}

// inSubtotal is false of a cell in a row that the code passes over, and of one that is itself a subtotal.
func (e *evaluation) inSubtotal(a *area, row, column, code int) bool {
	source := a.sheet.Source(a.top+row, a.left+column)
	if !e.spend(1 + len(source)/bytesPerStep) {
		return false
	}
	hidden, filtered := a.sheet.Hidden(a.top + row)
	if filtered || (hidden && code > visibleOnly) {
		return false
	}
	return !strings.Contains(strings.ToUpper(source), "SUBTOTAL(")
}
