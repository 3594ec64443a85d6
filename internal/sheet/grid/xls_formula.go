package grid

import (
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// decompiler turns one compiled formula into text. An operand pushes its text on a stack,
// and an operator or a function pops those of its arguments.
type decompiler struct {
	*xlsReader
	tokens, extra record
	isRelative    bool
	// row and column are those of the formula's cell.
	row, column int
	stack       []expression
	failed      bool
}

// mostDecompiledBytes bounds the work for a book: each operator copies the text of its operands.
const mostDecompiledBytes = 1 << 30

// decompile writes the formula of a cell as Excel shows it. It gives "" for one that it cannot read,
// and for one that refers to another file.
func (x *xlsReader) decompile(c compiledFormula, row, column int) string {
	if !x.book.spendFormulaBytes(len(c.tokens) + len(c.extra)) {
		return ""
	}
	d := &decompiler{xlsReader: x, isRelative: c.isRelative, row: row, column: column}
	d.tokens.data = c.tokens
	d.extra.data = c.extra
	for d.tokens.more() && !d.failed {
		d.next()
	}

	isCutShort := d.tokens.short || d.extra.short
	if d.failed || isCutShort || len(d.stack) != 1 {
		return ""
	}
	source := d.stack[0].text
	if !x.book.spendFormulaBytes(len(source)) {
		return ""
	}
	return source
}

func (d *decompiler) push(text string, b binding) {
	d.decompiledBytes += int64(len(text))
	d.failed = d.failed || d.decompiledBytes > mostDecompiledBytes
	d.stack = append(d.stack, expression{text, b})
}

// pop takes the last operand, and brackets it if it binds more loosely than the least that is asked for.
// Excel stores the brackets, but not every program does.
func (d *decompiler) pop(least binding) string {
	if len(d.stack) == 0 {
		d.failed = true
		return ""
	}
	top := d.stack[len(d.stack)-1]
	d.stack = d.stack[:len(d.stack)-1]
	if top.binding < least {
		return "(" + top.text + ")"
	}
	return top.text
}

// next reads one token.
func (d *decompiler) next() {
	token := d.tokens.uint8()
	if token > ptgArray {
		token = ptgArray + token%ptgArray // This is the same token in its first class.
	}
	if operator, isBinary := operators[token]; isBinary {
		// An operand on the right needs brackets even if it binds as tightly, as in A1-(B1-C1).
		right := d.pop(operator.binding + 1)
		left := d.pop(operator.binding)
		d.push(left+operator.text+right, operator.binding)
		return
	}
	switch token {
	case ptgUplus:
		d.push("+"+d.pop(signed), signed)
	case ptgUminus:
		d.push("-"+d.pop(percent), percent)
	case ptgPercent:
		d.push(d.pop(percent)+"%", percent)
	case ptgParen:
		d.push("("+d.pop(comparing)+")", atomic)
	case ptgAttr:
		d.attribute()
	case ptgFunc:
		function := xlsFunctions[d.tokens.uint16()]
		d.call(function.name, function.arguments)
	case ptgFuncVar:
		arguments := d.tokens.uint8()
		d.callByID(d.tokens.uint16(), arguments)
	case ptgMemArea, ptgMemErr, ptgMemNoMem, ptgMemFunc:
		d.skipCache(token)
	default:
		d.push(d.operand(token), atomic)
	}
}

// attribute reads a PtgAttr, which is a hint for calculating or for spacing. One kind stands for SUM of one argument.
func (d *decompiler) attribute() {
	const (
		isChoose = 0x04
		isSum    = 0x10
		// CHOOSE is followed by a jump for each choice, and one more, of this many bytes each.
		jumpLength = 2
	)
	kind := d.tokens.uint8()
	choices := d.tokens.uint16()
	if kind&isChoose != 0 {
		d.tokens.skip(jumpLength * (choices + 1))
	} else if kind&isSum != 0 {
		d.call("SUM", 1)
	}
}

// skipCache passes over a PtgMem token, which holds what Excel last worked out of the references that follow.
func (d *decompiler) skipCache(token int) {
	if token != ptgMemFunc {
		d.tokens.skip(4) // unused, or an error
	}
	d.tokens.skip(2) // the length of the references
	if token == ptgMemArea {
		const rangeLength = 8
		ranges := d.extra.uint16()
		d.extra.skip(rangeLength * ranges)
	}
}

// callByID is call for a function that is named by its number.
func (d *decompiler) callByID(id, arguments int) {
	// A function that is newer than the format has its name as its first argument.
	const byName = 255
	if id != byName {
		d.call(xlsFunctions[id].name, arguments)
		return
	}
	if arguments == 0 || arguments > len(d.stack) {
		d.failed = true
		return
	}
	name := d.stack[len(d.stack)-arguments].text
	d.call(name, arguments-1)

	// The name is still on the stack, under the call.
	called := d.pop(comparing)
	d.pop(comparing)
	d.push(called, atomic)
}

// call replaces so many arguments on the stack by the call of a function.
func (d *decompiler) call(name string, count int) {
	if name == "" || count < 0 || count > len(d.stack) {
		d.failed = true
		return
	}
	arguments := make([]string, count)
	for i := range arguments {
		arguments[count-1-i] = d.pop(comparing)
	}
	d.push(name+"("+strings.Join(arguments, ",")+")", atomic)
}

// fail gives up on the formula. It returns an empty text, for the caller to pass on.
func (d *decompiler) fail() string {
	d.failed = true
	return ""
}

func quoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

// operand reads a token that takes no argument, and gives its text.
func (d *decompiler) operand(token int) string {
	r := &d.tokens
	switch token {
	case ptgMissArg:
		return ""
	case ptgStr:
		return quoted(r.text(r.uint8()))
	case ptgErr:
		return errorName(r.uint8())
	case ptgBool:
		return formula.Truth(r.uint8() != 0).Text
	case ptgInt:
		return strconv.Itoa(r.uint16())
	case ptgNum:
		return plainDigits(r.float())
	case ptgArray:
		r.skip(7) // unused
		return d.array()
	}
	return d.reference(token)
}

// plainDigits writes 1E+06 as 1000000, as Excel does. It keeps the exponent of a number that would be very long.
func plainDigits(digits string) string {
	const longest = 21
	stored, _ := strconv.ParseFloat(digits, 64) // storedDigitsOf wrote it.
	if plain := strconv.FormatFloat(stored, 'f', -1, 64); len(plain) <= longest {
		return plain
	}
	return digits
}

// array reads the next constant array, such as {1,2;3,4}, from what follows the tokens.
func (d *decompiler) array() string {
	columns := d.extra.uint8() + 1
	rows := d.extra.uint16() + 1
	var out strings.Builder
	for i := 0; i < rows*columns && !d.extra.short; i++ {
		switch {
		case i%columns != 0: // the next column
			out.WriteByte(',')
		case i > 0: // the next row
			out.WriteByte(';')
		}
		out.WriteString(d.element())
	}
	return "{" + out.String() + "}"
}

// element reads one constant of an array (SerAr).
func (d *decompiler) element() string {
	const (
		serNum  = 0x01
		serStr  = 0x02
		serBool = 0x04
		serErr  = 0x10
		// A truth value or an error takes one byte, and is padded to the length of a number.
		padding = 7
	)
	r := &d.extra
	switch r.uint8() {
	case serNum:
		return plainDigits(r.float())
	case serStr:
		return quoted(r.text(r.uint16()))
	case serBool:
		code := r.uint8()
		r.skip(padding)
		return formula.Truth(code != 0).Text
	case serErr:
		code := r.uint8()
		r.skip(padding)
		return errorName(code)
	}
	return d.fail()
}
