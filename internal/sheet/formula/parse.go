// Package formula works out the spreadsheet formulas that filings use, in decimal, for a cell with no stored result.
// excelize has a calculator, but it gives wrong results for brackets inside IF and for empty cells, and cannot be bounded.
package formula

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/pattern"
)

// ErrUnsupported is the outcome of a formula that this package cannot be sure of.
var ErrUnsupported = errors.New("formula cannot be worked out")

// area is a range of cells. Its indexes count from 0, and both ends are in it.
type area struct {
	sheet                    string
	top, left, bottom, right int
}

// node is a constant, an area, or an operator or a function with its arguments.
type node struct {
	name  string
	args  []*node
	value Value
	area  *area
}

var (
	numberToken = pattern.Lazy(`^(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`)
	textToken   = pattern.Lazy(`^"((?:[^"]|"")*)"`)
	callToken   = pattern.Lazy(`^([A-Za-z][A-Za-z.]*)\(`)
	areaToken   = pattern.Lazy(`^(?:'((?:[^']|'')+)'!|([\pL\pN_.]+)!)?\$?([A-Za-z]{1,3})\$?(\d{1,7})(?::\$?([A-Za-z]{1,3})\$?(\d{1,7}))?`)

	// precedence lists the binary operators, the loosest first.
	precedence = [][]string{{"<=", ">=", "<>", "=", "<", ">"}, {"+", "-"}, {"*", "/"}, {"^"}}
)

const longestFormula = 4 * 8192

type parser struct {
	rest  string
	depth int
}

func parse(source string) (*node, error) {
	if len(source) > longestFormula {
		return nil, ErrUnsupported
	}
	p := &parser{rest: strings.TrimPrefix(source, "=")}
	root, err := p.binary(0)
	if err == nil && strings.TrimSpace(p.rest) != "" {
		err = ErrUnsupported
	}
	return root, err
}

// take skips the first of the signs that comes next, and returns it.
func (p *parser) take(signs ...string) string {
	p.rest = strings.TrimLeft(p.rest, " \r\n")
	at := slices.IndexFunc(signs, func(sign string) bool { return strings.HasPrefix(p.rest, sign) })
	if at < 0 {
		return ""
	}
	p.rest = p.rest[len(signs[at]):]
	return signs[at]
}

func (p *parser) match(token *regexp.Regexp) []string {
	parts := token.FindStringSubmatch(p.rest)
	if parts != nil {
		p.rest = p.rest[len(parts[0]):]
	}
	return parts
}

func (p *parser) binary(level int) (*node, error) {
	if level == len(precedence) {
		return p.unary()
	}
	left, err := p.binary(level + 1)
	for err == nil {
		sign := p.take(precedence[level]...)
		if sign == "" {
			break
		}
		var right *node
		right, err = p.binary(level + 1)
		left = &node{name: sign, args: []*node{left, right}}
	}
	return left, err
}

func constant(number exact.Number) *node { return &node{value: Value{Kind: Number, Number: number}} }

func (p *parser) unary() (operand *node, err error) {
	if p.depth++; p.depth > 2*limit.Nesting.Most {
		return nil, ErrUnsupported
	}
	defer func() { p.depth-- }()
	if sign := p.take("-", "+"); sign != "" {
		operand, err = p.unary()
		return &node{name: sign, args: []*node{constant(exact.Number{}), operand}}, err
	}
	operand, err = p.operand()
	for p.take("%") != "" {
		operand = &node{name: "/", args: []*node{operand, constant(exact.Int(100))}}
	}
	return operand, err
}

func (p *parser) operand() (*node, error) {
	if p.take("(") != "" {
		inner, err := p.binary(0)
		if p.take(")") == "" {
			err = ErrUnsupported
		}
		return inner, err
	}
	if parts := p.match(textToken()); parts != nil {
		return &node{value: Value{Kind: Text, Text: strings.ReplaceAll(parts[1], `""`, `"`)}}, nil
	}
	if parts := p.match(callToken()); parts != nil {
		return p.call(strings.ToUpper(parts[1]))
	}
	if parts := p.match(areaToken()); parts != nil {
		return newArea(parts)
	}
	if parts := p.match(numberToken()); parts != nil {
		number, err := exact.Parse(parts[0])
		return constant(number), err
	}
	if word := p.take("TRUE", "FALSE"); word != "" {
		return &node{value: truth(word == "TRUE")}, nil
	}
	return nil, ErrUnsupported
}

func (p *parser) call(name string) (*node, error) {
	call := &node{name: name}
	for p.take(")") == "" {
		if len(call.args) > 0 && p.take(",", ";") == "" {
			return nil, ErrUnsupported
		}
		arg, err := p.binary(0)
		if err != nil {
			return nil, err
		}
		call.args = append(call.args, arg)
	}
	return call, nil
}

func newArea(parts []string) (*node, error) {
	corner := func(letters, digits string) (row, column int) {
		for _, letter := range strings.ToUpper(letters) {
			column = 26*column + int(letter-'A') + 1
		}
		row, _ = strconv.Atoi(digits) // The pattern lets only a few digits through.
		return row - 1, column - 1
	}
	a := &area{sheet: strings.ReplaceAll(parts[1], "''", "'") + parts[2]}
	a.top, a.left = corner(parts[3], parts[4])
	if a.bottom, a.right = a.top, a.left; parts[5] != "" {
		a.bottom, a.right = corner(parts[5], parts[6])
	}
	if a.top < 0 || a.bottom < a.top || a.right < a.left {
		return nil, ErrUnsupported
	}
	return &node{area: a}, nil
}

var openReference = pattern.Lazy(`\[\$?((?:'(?:[^']|'')+'|[^.\]']*))\.([$A-Za-z0-9]+)(?::\.([$A-Za-z0-9]+))?\]`)

// FromOpenDocument rewrites a formula of an ods file, such as of:=SUM([.D3:.D9]), as Excel spells it.
func FromOpenDocument(source string) string {
	_, source, _ = strings.Cut(source, "=")
	return openReference().ReplaceAllStringFunc(source, func(reference string) string {
		parts := openReference().FindStringSubmatch(reference)
		return strings.TrimPrefix(parts[1]+"!", "!") + strings.TrimSuffix(parts[2]+":"+parts[3], ":")
	})
}
