package grid

import (
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// compiled is a formula as xls stores it: tokens in reverse Polish order, and then the constants of its arrays.
type compiled struct {
	tokens, extra []byte
	// relative says that references on other sheets count from the formula's cell, as in a shared formula.
	relative bool
}

func (r *record) compiled(length int) compiled {
	return compiled{tokens: r.bytes(length), extra: r.rest()}
}

// The tokens, by their names in [MS-XLS]. Those from ptgArray on come in three classes, which read alike.
const (
	ptgExp       = 0x01
	ptgUplus     = 0x12
	ptgUminus    = 0x13
	ptgPercent   = 0x14
	ptgParen     = 0x15
	ptgMissArg   = 0x16
	ptgStr       = 0x17
	ptgAttr      = 0x19
	ptgErr       = 0x1C
	ptgBool      = 0x1D
	ptgInt       = 0x1E
	ptgNum       = 0x1F
	ptgArray     = 0x20
	ptgFunc      = 0x21
	ptgFuncVar   = 0x22
	ptgName      = 0x23
	ptgRef       = 0x24
	ptgArea      = 0x25
	ptgMemArea   = 0x26
	ptgMemErr    = 0x27
	ptgMemNoMem  = 0x28
	ptgMemFunc   = 0x29
	ptgRefErr    = 0x2A
	ptgAreaErr   = 0x2B
	ptgRefN      = 0x2C
	ptgAreaN     = 0x2D
	ptgNameX     = 0x39
	ptgRef3d     = 0x3A
	ptgArea3d    = 0x3B
	ptgRefErr3d  = 0x3C
	ptgAreaErr3d = 0x3D
)

// sharedFrom gives the cell whose formula this one only points to.
func (c compiled) sharedFrom() (first [2]int, shares bool) {
	r := record{data: c.tokens}
	if r.uint8() != ptgExp {
		return first, false
	}
	return [2]int{r.uint16(), r.uint16()}, true
}

// binding is how tightly an expression holds together.
type binding uint8

const (
	comparing binding = iota
	joining
	adding
	multiplying
	raising
	percent
	signed
	referring
	atomic
)

// expression is a part of a formula, spelled out.
type expression struct {
	text    string
	binding binding
}

// operators are the binary ones, by their tokens.
var operators = map[int]expression{
	0x03: {"+", adding}, 0x04: {"-", adding}, 0x05: {"*", multiplying}, 0x06: {"/", multiplying},
	0x07: {"^", raising}, 0x08: {"&", joining},
	0x09: {"<", comparing}, 0x0A: {"<=", comparing}, 0x0B: {"=", comparing},
	0x0C: {">=", comparing}, 0x0D: {">", comparing}, 0x0E: {"<>", comparing},
	0x0F: {" ", referring}, 0x10: {",", referring}, 0x11: {":", referring},
}

// speller turns one compiled formula into text.
type speller struct {
	*xlsReader
	tokens, extra record
	relative      bool
	row, column   int
	stack         []expression
	failed        bool
}

// mostSpelled bounds the work for a book: each operator copies the text of its operands.
const mostSpelled = 1 << 30

// spell writes the formula of a cell as Excel shows it. It gives "" for one that it cannot read,
// and for one that refers to another file.
func (x *xlsReader) spell(c compiled, row, column int) string {
	if !x.book.mayShare(len(c.tokens) + len(c.extra)) {
		return ""
	}
	s := &speller{xlsReader: x, relative: c.relative, row: row, column: column}
	s.tokens.data = c.tokens
	s.extra.data = c.extra
	for s.tokens.more() && !s.failed {
		s.next()
	}
	isWhole := !s.failed && !s.tokens.short && !s.extra.short && len(s.stack) == 1
	if !isWhole || !x.book.mayShare(len(s.stack[0].text)) {
		return ""
	}
	return s.stack[0].text
}

func (s *speller) push(text string, b binding) {
	s.spelled += int64(len(text))
	s.failed = s.failed || s.spelled > mostSpelled
	s.stack = append(s.stack, expression{text, b})
}

// pop brackets an operand that binds too loosely. Excel stores the brackets, but not every program does.
func (s *speller) pop(least binding) string {
	if len(s.stack) == 0 {
		s.failed = true
		return ""
	}
	top := s.stack[len(s.stack)-1]
	s.stack = s.stack[:len(s.stack)-1]
	if top.binding < least {
		return "(" + top.text + ")"
	}
	return top.text
}

func (s *speller) next() {
	token := s.tokens.uint8()
	if token > ptgArray {
		token = ptgArray + token%ptgArray
	}
	if operator, isBinary := operators[token]; isBinary {
		right := s.pop(operator.binding + 1)
		s.push(s.pop(operator.binding)+operator.text+right, operator.binding)
		return
	}
	switch token {
	case ptgUplus:
		s.push("+"+s.pop(signed), signed)
	case ptgUminus:
		s.push("-"+s.pop(percent), percent)
	case ptgPercent:
		s.push(s.pop(percent)+"%", percent)
	case ptgParen:
		s.push("("+s.pop(comparing)+")", atomic)
	case ptgAttr:
		s.attribute()
	case ptgFunc:
		function := xlsFunctions[s.tokens.uint16()]
		s.call(function.name, function.arguments)
	case ptgFuncVar:
		arguments := s.tokens.uint8()
		s.callByID(s.tokens.uint16(), arguments)
	case ptgMemArea, ptgMemErr, ptgMemNoMem, ptgMemFunc:
		s.skipCache(token)
	default:
		s.push(s.operand(token), atomic)
	}
}

// attribute reads a hint for calculating or for spacing. Only a SUM of one argument is more than that.
func (s *speller) attribute() {
	const isChoose, isSum = 0x04, 0x10
	kind := s.tokens.uint8()
	count := s.tokens.uint16()
	if kind&isChoose != 0 {
		s.tokens.skip(2 * (count + 1))
	} else if kind&isSum != 0 {
		s.call("SUM", 1)
	}
}

// skipCache passes over the stored outcome of the references that follow.
func (s *speller) skipCache(token int) {
	s.tokens.skip(2)
	if token != ptgMemFunc {
		s.tokens.skip(4)
	}
	if token == ptgMemArea {
		s.extra.skip(8 * s.extra.uint16())
	}
}

func (s *speller) callByID(id, arguments int) {
	// A function that is newer than the format has its name as its first argument.
	const byName = 255
	if id != byName {
		s.call(xlsFunctions[id].name, arguments)
		return
	}
	if arguments == 0 || arguments > len(s.stack) {
		s.failed = true
		return
	}
	s.call(s.stack[len(s.stack)-arguments].text, arguments-1)
	called := s.pop(comparing)
	s.pop(comparing)
	s.push(called, atomic)
}

func (s *speller) call(name string, count int) {
	if name == "" || count < 0 || count > len(s.stack) {
		s.failed = true
		return
	}
	arguments := make([]string, count)
	for i := range arguments {
		arguments[count-1-i] = s.pop(comparing)
	}
	s.push(name+"("+strings.Join(arguments, ",")+")", atomic)
}

func (s *speller) fail() string {
	s.failed = true
	return ""
}

func quoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

func (s *speller) operand(token int) string {
	switch t := &s.tokens; token {
	case ptgMissArg:
		return ""
	case ptgStr:
		return quoted(t.text(t.uint8()))
	case ptgErr:
		return errorName(t.uint8())
	case ptgBool:
		return formula.Truth(t.uint8() != 0).Text
	case ptgInt:
		return strconv.Itoa(t.uint16())
	case ptgNum:
		return plainDigits(t.float())
	case ptgArray:
		t.skip(7)
		return s.array()
	}
	return s.reference(token)
}

// plainDigits writes 1E+06 as Excel does, which keeps exponents for extremes.
func plainDigits(digits string) string {
	const longest = 21
	stored, _ := strconv.ParseFloat(digits, 64) // digitsOf wrote it.
	if plain := strconv.FormatFloat(stored, 'f', -1, 64); len(plain) <= longest {
		return plain
	}
	return digits
}

func (s *speller) array() string {
	columns := s.extra.uint8() + 1
	rows := s.extra.uint16() + 1
	var out strings.Builder
	for i := 0; i < rows*columns && !s.extra.short; i++ {
		switch {
		case i%columns != 0:
			out.WriteByte(',')
		case i > 0:
			out.WriteByte(';')
		}
		out.WriteString(s.element())
	}
	return "{" + out.String() + "}"
}

func (s *speller) element() string {
	const number, text, truth, failure = 0x01, 0x02, 0x04, 0x10
	switch r := &s.extra; r.uint8() {
	case number:
		return plainDigits(r.float())
	case text:
		return quoted(r.text(r.uint16()))
	case truth:
		return formula.Truth(r.unsigned(8)&0xFF != 0).Text
	case failure:
		return errorName(int(r.unsigned(8) & 0xFF))
	}
	return s.fail()
}
