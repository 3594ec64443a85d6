package grid

// compiledFormula is a formula as xls stores it: tokens in reverse Polish order, and then the constants of its arrays.
type compiledFormula struct {
	tokens, extra []byte
	// isRelative says that references on other sheets count from the formula's cell, as in a shared formula.
	isRelative bool
}

// formula reads a formula with so many bytes of tokens, which ends the record.
func (r *record) formula(length int) compiledFormula {
	return compiledFormula{tokens: r.bytes(length), extra: r.rest()}
}

// The tokens, by their names in [MS-XLS] 2.5.198.25. Those from ptgArray on come in three classes (reference, value
// and array), which lie 0x20 apart and are read alike.
const (
	ptgExp       = 0x01 // the formula is that of another cell
	ptgAdd       = 0x03
	ptgSub       = 0x04
	ptgMul       = 0x05
	ptgDiv       = 0x06
	ptgPower     = 0x07
	ptgConcat    = 0x08
	ptgLt        = 0x09
	ptgLe        = 0x0A
	ptgEq        = 0x0B
	ptgGe        = 0x0C
	ptgGt        = 0x0D
	ptgNe        = 0x0E
	ptgIsect     = 0x0F
	ptgUnion     = 0x10
	ptgRange     = 0x11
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
	ptgFunc      = 0x21 // a function with a fixed number of arguments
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
	ptgRefN      = 0x2C // N is for a reference that counts from the formula's cell
	ptgAreaN     = 0x2D
	ptgNameX     = 0x39
	ptgRef3d     = 0x3A // 3d is for a reference that names its sheet
	ptgArea3d    = 0x3B
	ptgRefErr3d  = 0x3C
	ptgAreaErr3d = 0x3D
)

// sharedFrom gives the cell whose formula this one only points to.
func (c compiledFormula) sharedFrom() (position, bool) {
	r := record{data: c.tokens}
	if r.uint8() != ptgExp {
		return position{}, false
	}
	return position{row: r.uint16(), column: r.uint16()}, true
}

// binding is how tightly an expression holds together. The constants go from the loosest to the tightest.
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
	ptgAdd:    {"+", adding},
	ptgSub:    {"-", adding},
	ptgMul:    {"*", multiplying},
	ptgDiv:    {"/", multiplying},
	ptgPower:  {"^", raising},
	ptgConcat: {"&", joining},
	ptgLt:     {"<", comparing},
	ptgLe:     {"<=", comparing},
	ptgEq:     {"=", comparing},
	ptgGe:     {">=", comparing},
	ptgGt:     {">", comparing},
	ptgNe:     {"<>", comparing},
	ptgIsect:  {" ", referring},
	ptgUnion:  {",", referring},
	ptgRange:  {":", referring},
}
