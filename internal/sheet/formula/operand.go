package formula

// item is a single value, and how it was made.
type item struct {
	Value
	// term is nil for a constant, and unless tracing.
	term *Term
	// isTest marks a number that only stands for a test, as in (A1="x")*B1.
	isTest bool
	// cancels marks a sum or a difference that is 0 but for the last bits of its terms.
	// Every program makes it 0 at the end of a formula.
	cancels bool
	// isOmitted marks the 0 of a branch that is left out, as in IF(A1,1,). LibreOffice takes it for a blank.
	isOmitted bool
}

// asTerm gives how the item was made. One without a term is a constant.
func (i item) asTerm() *Term {
	if i.term == nil {
		return &Term{Op: Constant, Number: i.Number}
	}
	return i.term
}

// operand is what a part of a formula gives: a range, an array, or else its item.
type operand struct {
	item
	area  *area
	array *array
}

func (v Value) item() item { return item{Value: v} }

func (v Value) operand() operand { return v.item().operand() }

func (i item) operand() operand { return operand{item: i} }

func (o operand) isItem() bool { return o.area == nil && o.array == nil }
