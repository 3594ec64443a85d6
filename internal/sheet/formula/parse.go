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
	callNode    // a function, or an operator by its sign
	arrayNode   // its arguments are rows, whose arguments are the elements
	settledNode // an argument that has been evaluated
)

// node is a part of a parsed formula.
type node struct {
	kind  nodeKind
	name  string
	args  []*node
	value Value
	// sheet is "" for the formula's own.
	sheet       string
	first, last Address
	settled     *operand
}

// spansSheets is true of a range through several sheets. No sheet has a colon in its name.
func (n *node) spansSheets() bool { return n.kind == rangeNode && strings.Contains(n.sheet, ":") }

// precedence lists the binary operators, the loosest first.
var precedence = [][]string{{"<=", ">=", "<>", "=", "<", ">"}, {"&"}, {"+", "-"}, {"*", "/"}, {"^"}}

// negation names the unary minus.
const negation = "0-"

// Excel allows 8,192 characters.
const longestFormula = 4 * 8192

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

func (p *parser) sees(signs ...string) bool {
	return p.next.kind == signToken && slices.Contains(signs, p.next.text)
}

func (p *parser) take(sign string) bool {
	seen := p.sees(sign)
	if seen {
		p.advance()
	}
	return seen
}

func call(name string, args ...*node) *node { return &node{kind: callNode, name: name, args: args} }

func (p *parser) binary(level int) *node {
	if level == len(precedence) {
		return p.unary()
	}
	left := p.binary(level + 1)
	for p.sees(precedence[level]...) {
		sign := p.advance().text
		left = call(sign, left, p.binary(level+1))
	}
	return left
}

func (p *parser) unary() *node {
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > 2*limit.Nesting.Most:
		return p.fail()
	case p.take("+"):
		return p.unary()
	case p.take("-"):
		return call(negation, p.unary())
	}
	operand := p.operand()
	for p.take(":") {
		operand = joinRange(operand, p.operand())
	}
	if p.take("%") {
		return percentOf(operand)
	}
	return operand
}

func percentOf(operand *node) *node {
	if operand.value.Kind == Number {
		return &node{value: number(operand.value.Number.Shift(-2))}
	}
	return call("/", operand, &node{value: whole(100)})
}

// joinRange tells Jan:Mar!B2 from a range between two others.
func joinRange(from, to *node) *node {
	if from.kind == nameNode && from.sheet == "" && to.kind == rangeNode && to.sheet != "" {
		to.sheet = from.name + ":" + to.sheet
		return to
	}
	return call(":", from, to)
}

func (p *parser) operand() *node {
	if p.take("(") {
		inner := p.binary(0)
		if !p.take(")") {
			return p.fail()
		}
		return inner
	}
	if p.take("{") {
		return p.array()
	}
	switch t := p.advance(); t.kind {
	case textToken:
		return &node{value: Value{Kind: Text, Text: unquote(t.text)}}
	case numberToken:
		if n, err := exact.Parse(t.text); err == nil {
			return &node{value: number(n)}
		}
	case callToken:
		return p.call(strings.ToUpper(strings.TrimSuffix(t.text, "(")))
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

func (p *parser) call(name string) *node {
	// Excel marks the functions that are newer than its file format.
	n := call(strings.TrimPrefix(name, "_XLFN."))
	if p.take(")") {
		return n
	}
	for {
		arg := &node{kind: omittedNode}
		if !p.sees(",", ";", ")") {
			arg = p.binary(0)
		}
		n.args = append(n.args, arg)
		if p.take(")") {
			return n
		}
		if !p.take(",") && !p.take(";") {
			return p.fail()
		}
	}
}

func (p *parser) array() *node {
	row := &node{}
	n := &node{kind: arrayNode, args: []*node{row}}
	for {
		row.args = append(row.args, p.unary())
		switch {
		case p.take(","):
		case len(row.args) != len(n.args[0].args):
			return p.fail()
		case p.take(";"):
			row = &node{}
			n.args = append(n.args, row)
		case p.take("}"):
			return n
		default:
			return p.fail()
		}
	}
}
