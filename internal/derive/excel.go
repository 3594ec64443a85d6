package derive

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Cells tells where a blank form keeps each field, as seen from the cell whose formula is being written.
type Cells interface {
	// Address is the field's cell, or "" if it has none that this cell can point at.
	Address(*document.Node) string
	// Range is a field's whole column, in the table whose rows hold the term, or "" if no table does.
	Range(field, term *document.Node) string
	// Scope lists the SUMIFS criteria that keep a sum to the rows which belong with this cell.
	Scope(term *document.Node) []string
}

// guardPlaces is how many places past those set a result is first rounded, so that binary noise does not decide a tie.
const guardPlaces = 6

// Excel writes the value's formula for a spreadsheet, and lists the cells without which it means nothing.
func (v *Value) Excel(cells Cells) (formula string, needs []string) {
	x := excel{cells}
	formula = x.write(v.Formula)
	if v.Node.Field.Precision.Share {
		formula = excelRound(formula, fewestSharePlaces)
	}

	needs = x.needs(v.Formula)
	slices.Sort(needs)
	return v.roundInExcel(formula), slices.Compact(needs)
}

// excel writes formulas for one cell of a blank form.
type excel struct{ Cells }

func excelCall(function string, args ...string) string {
	return function + "(" + strings.Join(args, ",") + ")"
}

func excelRound(formula string, places int) string {
	return excelCall("ROUND", formula, strconv.Itoa(places))
}

// roundInExcel rounds the value's formula to its set places, if it has any.
func (v *Value) roundInExcel(formula string) string {
	if !v.hasSetPlaces() {
		return formula
	}
	// A sum or a copy of rounded numbers is never near a tie.
	if v.Formula.op != sum && v.Formula.op != reference {
		formula = excelRound(formula, v.places+guardPlaces)
	}
	return excelRound(formula, v.places)
}

// needs lists the cells that a formula reads whatever its branches, and that have no default.
// A sum means something with any of its terms blank.
func (x excel) needs(e *Expr) []string {
	if e.op == branch || e.op == sum || e.op == dayOfYear {
		return nil
	}
	if e.value != nil {
		address := x.Address(e.value.Node)
		if address == "" || e.value.Node.Field.Default != nil {
			return nil
		}
		return []string{address}
	}
	var addresses []string
	for _, part := range e.parts() {
		addresses = append(addresses, x.needs(part)...)
	}
	return addresses
}

func (x excel) write(e *Expr) string { return x.spell(e).text }

var excelFunctions = map[operator]string{root: "SQRT", larger: "MAX", smaller: "MIN", dayOfYear: "DATE"}

func (x excel) spell(e *Expr) spelling {
	switch e.op {
	case constant, nothing, unknown:
		if e == Pi {
			return atom("PI()")
		}
		return atom(e.number.String())
	case blank:
		return atom(`""`)
	case reference, asStated:
		return atom(x.operand(e.value))
	case slip:
		return x.spell(e.args[0])
	case branch:
		return atom(excelCall("IF", x.test(e.extra.test), x.write(e.args[0]), x.write(e.args[1])))
	case percent:
		return atom("(" + x.spell(e.args[0]).within(multiplicative) + "/100)")
	case rounded:
		return atom(excelRound(x.write(e.args[0]), int(e.places)))
	case root, larger, smaller, dayOfYear:
		args := make([]string, len(e.args))
		for i, arg := range e.args {
			args[i] = x.write(arg)
		}
		return atom(excelCall(excelFunctions[e.op], args...))
	case sum:
		return atom(x.sum(e))
	}

	operator := infixOperators[e.op]
	left := x.spell(e.args[0])
	right := x.spell(e.args[1])
	if right.text == "0" && operator.precedence == additive {
		return left
	}
	return infix(e.op, left, operator.forExcel, right)
}

// operand points at a value's cell. A derived value that has no cell is written out in its place.
func (x excel) operand(v *Value) string {
	address := x.Address(v.Node)
	field := v.Node.Field
	switch {
	case address == "" && v.Formula != nil:
		return "(" + v.roundInExcel(x.write(v.Formula)) + ")"
	case address == "":
		return v.True.String()
	case field.Role == schema.Year:
		// The filer may count from 民國.
		return excelCall("IF", address+"<1911", address+"+1911", address)
	case field.Default != nil:
		return excelCall("IF", address+`=""`, field.Default.Text, address)
	}
	return address
}

// test writes the condition of a branch.
func (x excel) test(t Test) string {
	if !t.isPending() {
		holds, _ := t.decide(nil) // A blank form has no faulty cell.
		return strings.ToUpper(strconv.FormatBool(holds))
	}
	if t.negated {
		return excelCall("NOT", x.testBeforeNegation(t))
	}
	return x.testBeforeNegation(t)
}

func (x excel) testBeforeNegation(t Test) string {
	switch t.kind {
	case isGreater:
		return x.write(t.a) + ">" + x.write(t.b)
	case isEqual:
		return x.write(t.a) + "=" + x.write(t.b)
	case isGiven:
		return x.Address(t.fact) + `<>""`
	case isText:
		return excelCall("ISTEXT", x.Address(t.fact))
	case isAmong:
		return x.amongTest(t)
	}
	var conditions []string
	for _, part := range t.tests {
		if condition := x.test(part); condition != "TRUE" {
			conditions = append(conditions, condition)
		}
	}
	return joinConditions("AND", conditions)
}

// amongTest compares a cell with the form's word for each value. A blank cell stands for the field's default.
func (x excel) amongTest(t Test) string {
	address := x.Address(t.fact)
	var conditions []string
	for _, value := range t.values {
		conditions = append(conditions, address+`="`+t.fact.Field.Word(value)+`"`)
		if value == t.fact.Value() {
			conditions = append(conditions, address+`=""`)
		}
	}
	return joinConditions("OR", conditions)
}

func joinConditions(function string, conditions []string) string {
	switch len(conditions) {
	case 0:
		return "FALSE"
	case 1:
		return conditions[0]
	}
	return excelCall(function, conditions...)
}
