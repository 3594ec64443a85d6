package formula

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/limit"
)

type nodeKind uint8

const (
	constantNode nodeKind = iota
	omittedNode           // an argument that is left out, as in ROUND(A1,)
	rangeNode
	nameNode
	callNode      // a function, or an operator by its sign
	arrayNode     // its arguments are rows, whose arguments are the elements
	evaluatedNode // an argument that has been evaluated
)

// node is a part of a parsed formula. Which of its fields are set depends on its kind.
type node struct {
	kind nodeKind
	// name is that of a function, an operator, a table or a defined name.
	name string
	args []*node
	// value is that of a constant.
	value Value
	// sheet is that of a range or a name. It is "" for the formula's own.
	sheet string
	// first and last are the ends of a range.
	first, last Address
	// evaluated is the operand of an evaluatedNode.
	evaluated *operand
}

// spansSheets is true of a range through several sheets. No sheet has a colon in its name.
func (n *node) spansSheets() bool { return n.kind == rangeNode && strings.Contains(n.sheet, ":") }

// precedence lists the binary operators, the loosest first.
var precedence = [][]string{{"<=", ">=", "<>", "=", "<", ">"}, {"&"}, {"+", "-"}, {"*", "/"}, {"^"}}

// negation names the unary minus.
const negation = "0-"

// longestFormula is in bytes. Excel allows 8,192 characters, of up to four bytes each.
const longestFormula = 4 * 8192

// parser reads a formula by recursive descent. Its next token has been read, and rest is the text after it.
type parser struct {
	next   token
	rest   string
	depth  int
	failed bool
}

// parse returns nil for what it cannot read.
func parse(source string) *node {
	if len(source) > longestFormula {
		return nil
	}
	p := &parser{rest: strings.TrimPrefix(source, "=")}
	p.advance()
	root := p.binary(0)
	if p.failed || p.next.kind != endToken {
		return nil
	}
	return root
}

// advance returns the next token, and moves past it.
func (p *parser) advance() token {
	taken := p.next
	p.rest = strings.TrimLeft(p.rest, " \r\n\t")
	p.next = firstToken(p.rest)
	p.rest = p.rest[len(p.next.text):]
	return taken
}

// fail skips the rest of the formula.
func (p *parser) fail() *node {
	*p = parser{next: token{kind: endToken}, failed: true}
	return &node{}
}

func (p *parser) nextIs(signs ...string) bool {
	return p.next.kind == signToken && slices.Contains(signs, p.next.text)
}

// accept moves past the next token if it is a certain sign, and reports whether it was.
func (p *parser) accept(sign string) bool {
	seen := p.nextIs(sign)
	if seen {
		p.advance()
	}
	return seen
}

func newCall(name string, args ...*node) *node { return &node{kind: callNode, name: name, args: args} }

// binary reads operands that are joined by the operators of a level of precedence, or of a tighter one.
func (p *parser) binary(level int) *node {
	if level == len(precedence) {
		return p.unary()
	}
	left := p.binary(level + 1)
	for p.nextIs(precedence[level]...) {
		sign := p.advance().text
		left = newCall(sign, left, p.binary(level+1))
	}
	return left
}

// unary reads an operand with its signs, colons and percent sign.
func (p *parser) unary() *node {
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > 2*limit.Nesting.Most: // Each level may have a sign, as in -(-(A1)).
		return p.fail()
	case p.accept("+"):
		return p.unary()
	case p.accept("-"):
		return newCall(negation, p.unary())
	}
	operand := p.operand()
	for p.accept(":") {
		operand = joinRange(operand, p.operand())
	}
	if p.accept("%") {
		return percentOf(operand)
	}
	return operand
}

func percentOf(operand *node) *node {
	if operand.value.Kind == Number {
		return &node{value: numberValue(operand.value.Number.Shift(-2))}
	}
	return newCall("/", operand, &node{value: intValue(100)})
}

// joinRange reads what stands on the two sides of a colon. In Jan:Mar!B2 they are one range, through several sheets.
func joinRange(from, to *node) *node {
	isBareName := from.kind == nameNode && from.sheet == ""
	namesSheet := to.kind == rangeNode && to.sheet != ""
	if isBareName && namesSheet {
		to.sheet = from.name + ":" + to.sheet
		return to
	}
	return newCall(":", from, to)
}

func (p *parser) operand() *node {
	if p.accept("(") {
		inner := p.binary(0)
		if !p.accept(")") {
			return p.fail()
		}
		return inner
	}
	if p.accept("{") {
		return p.array()
	}
	switch t := p.advance(); t.kind {
	case textToken:
		return &node{value: Value{Kind: Text, Text: unquote(t.text)}}
	case numberToken:
		if n, err := exact.Parse(t.text); err == nil {
			return &node{value: numberValue(n)}
		}
	case callToken:
		return p.call(t.functionName())
	case sheetToken:
		sheet := strings.TrimSuffix(t.text, "!")
		if sheet[0] == '\'' {
			sheet = unquote(sheet)
		}
		return p.reference(sheet, p.advance())
	default:
		return p.reference("", t)
	}
	return p.fail()
}

// reference reads a token that may follow a sheet's name: a range, a name, a truth value or an error.
func (p *parser) reference(sheet string, t token) *node {
	switch {
	case t.kind == errorToken:
		return &node{value: Value{Kind: Error, Text: t.text}}
	case t.kind == rangeToken:
		first, last, _ := readRange(t.text)
		return &node{kind: rangeNode, sheet: sheet, first: first, last: last}
	case t.kind != nameToken:
		return p.fail()
	case isTruth(t.text):
		return &node{value: Truth(strings.EqualFold(t.text, "TRUE"))}
	}
	return &node{kind: nameNode, sheet: sheet, name: t.text}
}

// call reads the arguments of a function, after its opening bracket.
func (p *parser) call(name string) *node {
	// Excel marks the functions that are newer than its file format.
	n := newCall(strings.TrimPrefix(name, "_XLFN."))
	if p.accept(")") {
		return n
	}
	for {
		arg := &node{kind: omittedNode}
		if !p.nextIs(",", ";", ")") {
			arg = p.binary(0)
		}
		n.args = append(n.args, arg)
		if p.accept(")") {
			return n
		}
		if !p.accept(",") && !p.accept(";") {
			return p.fail()
		}
	}
}

// array reads an array such as {1,2;3,4}, after its opening brace. Its rows must be of one length.
func (p *parser) array() *node {
	row := &node{}
	n := &node{kind: arrayNode, args: []*node{row}}
	for {
		row.args = append(row.args, p.unary())
		switch {
		case p.accept(","):
		case len(row.args) != len(n.args[0].args):
			return p.fail()
		case p.accept(";"):
			row = &node{}
			n.args = append(n.args, row)
		case p.accept("}"):
			return n
		default:
			return p.fail()
		}
	}
}
