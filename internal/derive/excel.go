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

// binaryGuard is how many places past those set a result is first rounded, so that binary noise does not decide a tie.
const binaryGuard = 6

// Excel writes the value's formula for a spreadsheet, and lists the cells without which it means nothing.
func (v *Value) Excel(cells Cells) (formula string, needs []string) {
	x := excel{cells}
	formula, _ = x.spell(v.Formula)
	if v.Node.Field.Precision.Share {
		formula = "ROUND(" + formula + ",2)"
	}
	return x.round(v, formula), slices.Compact(slices.Sorted(slices.Values(x.needs(v.Formula))))
}

type excel struct{ Cells }

func (x excel) round(v *Value, formula string) string {
	if v.places < 0 {
		return formula
	}
	if v.Formula.op != sum && v.Formula.op != reference {
		formula = "ROUND(" + formula + "," + strconv.Itoa(v.places+binaryGuard) + ")"
	}
	return "ROUND(" + formula + "," + strconv.Itoa(v.places) + ")"
}

func (x excel) needs(e *Expr) (addresses []string) {
	switch {
	case e.op == branch || e.op == sum || e.op == dayOfYear:
		return nil
	case e.value == nil:
		for _, part := range e.parts() {
			addresses = append(addresses, x.needs(part)...)
		}
	case x.Address(e.value.Node) != "" && e.value.Node.Field.Default == nil:
		return []string{x.Address(e.value.Node)}
	}
	return addresses
}

func (x excel) call(name string, args ...*Expr) (string, int) {
	spelled := make([]string, len(args))
	for i, arg := range args {
		spelled[i], _ = x.spell(arg)
	}
	return name + "(" + strings.Join(spelled, ",") + ")", atomic
}

func (x excel) spell(e *Expr) (string, int) {
	switch e.op {
	case constant, nothing, unknown:
		if e == Pi {
			return "PI()", atomic
		}
		return e.number.String(), atomic
	case blank:
		return `""`, atomic
	case reference, asStated:
		return x.operand(e.value)
	case slip:
		return x.spell(e.args[0])
	case branch:
		arguments, _ := x.call("", e.args...)
		return "IF(" + x.test(e.rare.test) + "," + arguments[1:], atomic
	case percent:
		inner, binds := x.spell(e.args[0])
		return "(" + bracket(inner, binds, multiplicative) + "/100)", atomic
	case root:
		return x.call("SQRT", e.args...)
	case rounded:
		return x.call("ROUND", e.args[0], N(strconv.Itoa(int(e.places))))
	case larger:
		return x.call("MAX", e.args...)
	case smaller:
		return x.call("MIN", e.args...)
	case dayOfYear:
		return x.call("DATE", e.args...)
	case sum:
		terms := x.terms(e, nil)
		if terms == nil {
			return "0", atomic
		}
		return "SUM(" + strings.Join(terms, ",") + ")", atomic
	}
	if right, _ := x.spell(e.args[1]); right == "0" && signs[e.op].binds == additive {
		return x.spell(e.args[0])
	}
	return infix(e, signs[e.op].excel, x.spell)
}

// operand writes out a step that has no cell.
func (x excel) operand(v *Value) (string, int) {
	address, field := x.Address(v.Node), v.Node.Field
	switch {
	case address == "" && v.Formula != nil:
		inner, _ := x.spell(v.Formula)
		return "(" + x.round(v, inner) + ")", atomic
	case address == "":
		return v.True.String(), atomic
	case field.Role == schema.Year:
		return "IF(" + address + "<1911," + address + "+1911," + address + ")", atomic
	case field.Default != nil:
		return "IF(" + address + `="",` + field.Default.Text + "," + address + ")", atomic
	}
	return address, atomic
}

// overRows reports whether an expression reads a table's rows from outside that table.
func (x excel) overRows(e *Expr) bool {
	return slices.ContainsFunc(e.Operands(), func(v *Value) bool { return x.Address(v.Node) == "" && x.Range(v.Node, v.Node) != "" })
}

// terms writes a sum's terms. A blank form has one model row in each table, whose conditions become those of a SUMIFS.
func (x excel) terms(e *Expr, conditions []Test) (terms []string) {
	switch {
	case e.op == nothing:
		return nil
	case e.op == slip:
		return x.terms(e.args[0], conditions)
	case e.op == sum:
		for _, term := range e.args {
			terms = append(terms, x.terms(term, conditions)...)
		}
		return terms
	case e.op == branch && x.overRows(e):
		return slices.Concat(x.terms(e.args[0], append(slices.Clip(conditions), e.rare.test)), x.terms(e.args[1], append(slices.Clip(conditions), Not(e.rare.test))))
	case e.op == branch:
		// A result that is not worked out yet is an empty text, which SUM passes over only in a reference.
		sides := make([]string, 2)
		for i, side := range e.args {
			sides[i] = "0"
			if inner := x.terms(side, nil); inner != nil {
				sides[i] = "SUM(" + strings.Join(inner, ",") + ")"
			}
		}
		return []string{"IF(" + x.test(e.rare.test) + "," + sides[0] + "," + sides[1] + ")"}
	case e.value != nil && x.overRows(e):
		return x.sumsIf(e.value.Node, conditions)
	case e.value != nil && x.Address(e.value.Node) == "" && e.value.Formula != nil:
		return x.terms(e.value.Formula, conditions)
	}
	term, _ := x.spell(e)
	return []string{term}
}

// sumsIf adds up a column under conditions. One that allows several values takes a SUMIFS for each.
func (x excel) sumsIf(term *document.Node, conditions []Test) (sums []string) {
	alternatives := [][]string{x.Scope(term)}
	for ; len(conditions) > 0; conditions = conditions[1:] {
		t := conditions[0]
		if t.kind == all {
			conditions = slices.Concat(conditions, t.tests)
			continue
		}
		if !t.fact.Open {
			continue
		}
		var widened [][]string
		for _, criteria := range alternatives {
			for _, value := range t.values {
				column, word := x.Range(t.fact, term), t.fact.Field.Word(value)
				if t.negated {
					criteria = append(slices.Clip(criteria), column, `"<>`+word+`"`)
				} else {
					widened = append(widened, append(slices.Clip(criteria), column, `"`+word+`"`))
				}
			}
			if t.negated {
				widened = append(widened, criteria)
			}
		}
		alternatives = widened
	}
	for _, criteria := range alternatives {
		if column := x.Range(term, term); criteria == nil {
			sums = append(sums, column)
		} else {
			sums = append(sums, "SUMIFS("+column+","+strings.Join(criteria, ",")+")")
		}
	}
	return sums
}

func (x excel) test(t Test) string {
	if !t.pending() {
		holds, _ := t.decide(nil) // A blank form has no faulty cell.
		return strings.ToUpper(strconv.FormatBool(holds))
	}
	var parts []string
	join := "OR"
	switch t.kind {
	case all:
		join = "AND"
		for _, part := range t.tests {
			if spelled := x.test(part); spelled != "TRUE" {
				parts = append(parts, spelled)
			}
		}
	case greater, equal:
		a, _ := x.spell(t.a)
		b, _ := x.spell(t.b)
		parts = []string{a + map[testKind]string{greater: ">", equal: "="}[t.kind] + b}
	case given:
		parts = []string{x.Address(t.fact) + `<>""`}
	case textual:
		parts = []string{"ISTEXT(" + x.Address(t.fact) + ")"}
	case among:
		for _, value := range t.values {
			parts = append(parts, x.Address(t.fact)+`="`+t.fact.Field.Word(value)+`"`)
			if value == t.fact.Value() {
				parts = append(parts, x.Address(t.fact)+`=""`)
			}
		}
	}
	spelled := "FALSE"
	if len(parts) == 1 {
		spelled = parts[0]
	} else if parts != nil {
		spelled = join + "(" + strings.Join(parts, ",") + ")"
	}
	if t.negated {
		return "NOT(" + spelled + ")"
	}
	return spelled
}
