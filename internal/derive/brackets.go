package derive

// precedence is how tightly an operator binds. A part that binds less tightly than its place needs gets brackets.
type precedence uint8

const (
	additive precedence = iota
	multiplicative
	exponential
	atomic
)

// infixOperator is an operator that stands between its two operands.
type infixOperator struct {
	forReader, forExcel string
	precedence          precedence
}

var infixOperators = map[operator]infixOperator{
	plus:  {forReader: " + ", forExcel: "+", precedence: additive},
	minus: {forReader: " − ", forExcel: "-", precedence: additive},
	times: {forReader: " × ", forExcel: "*", precedence: multiplicative},
	over:  {forReader: " ÷ ", forExcel: "/", precedence: multiplicative},
	power: {forReader: "^", forExcel: "^", precedence: exponential},
}

// spelling is a part of a formula that is written out, with the precedence of its outermost operator.
type spelling struct {
	text       string
	precedence precedence
}

// atom is a spelling that never needs brackets.
func atom(text string) spelling { return spelling{text, atomic} }

// within gives the text for a place that needs a precedence.
func (s spelling) within(needed precedence) string {
	if s.precedence < needed {
		return "(" + s.text + ")"
	}
	return s.text
}

// infix joins two operands with an operator's sign.
func infix(op operator, left spelling, sign string, right spelling) spelling {
	own := infixOperators[op].precedence
	leftNeeds := own
	rightNeeds := own
	switch op {
	case minus, over:
		rightNeeds++ // a − (b − c) is not a − b − c.
	case power:
		leftNeeds = atomic
		rightNeeds = atomic
	}
	return spelling{left.within(leftNeeds) + sign + right.within(rightNeeds), own}
}
