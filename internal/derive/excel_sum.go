package derive

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
)

// A blank form's formulas are recorded with one model row in each table. In the spreadsheet, a sum over that row
// becomes a sum over its whole column, and the conditions under which the row counts become those of a SUMIFS:
//
//	Sum(Only(Is(type, "mobile"), co2e))  →  SUM(SUMIFS(co2e column, type column, "移動"))

// sum writes an expression as the SUM of its terms.
func (x excel) sum(e *Expr) string {
	terms := x.terms(e, nil)
	if terms == nil {
		return "0"
	}
	return excelCall("SUM", terms...)
}

// terms writes the terms of a sum. The conditions are those of the branches on the way to the expression.
func (x excel) terms(e *Expr, conditions []Test) []string {
	switch e.op {
	case nothing:
		return nil
	case slip:
		return x.terms(e.args[0], conditions)
	case sum:
		var terms []string
		for _, term := range e.args {
			terms = append(terms, x.terms(term, conditions)...)
		}
		return terms
	case branch:
		return x.branchTerms(e, conditions)
	case reference, asStated:
		if x.readsColumn(e) {
			return x.columnSums(e.value.Node, conditions)
		}
		if x.Address(e.value.Node) == "" && e.value.Formula != nil {
			return x.terms(e.value.Formula, conditions)
		}
	}
	return []string{x.write(e)}
}

func (x excel) branchTerms(e *Expr, conditions []Test) []string {
	test := e.extra.test
	if !x.readsColumn(e) {
		// A result that is not worked out yet is an empty text. SUM passes over one only in a reference,
		// so each side gets a SUM of its own.
		return []string{excelCall("IF", x.test(test), x.sum(e.args[0]), x.sum(e.args[1]))}
	}
	then := x.terms(e.args[0], with(conditions, test))
	otherwise := x.terms(e.args[1], with(conditions, Not(test)))
	return append(then, otherwise...)
}

// readsColumn reports whether an expression reads a table's rows from outside that table.
func (x excel) readsColumn(e *Expr) bool {
	return slices.ContainsFunc(e.Operands(), func(v *Value) bool {
		return x.Address(v.Node) == "" && x.Range(v.Node, v.Node) != ""
	})
}

// criteria are the arguments of one SUMIFS after its first: pairs of a column and what its cell must be.
type criteria = []string

// columnSums adds up a term's column under conditions. The criteria of a SUMIFS must all hold,
// so a condition that allows several values takes a SUMIFS for each.
func (x excel) columnSums(term *document.Node, conditions []Test) []string {
	alternatives := []criteria{x.Scope(term)}
	for _, test := range testsOfCells(conditions) {
		var narrowed []criteria
		for _, earlier := range alternatives {
			narrowed = append(narrowed, narrow(earlier, x.Range(test.fact, term), test)...)
		}
		alternatives = narrowed
	}

	column := x.Range(term, term)
	var sums []string
	for _, each := range alternatives {
		if each == nil {
			sums = append(sums, column)
		} else {
			sums = append(sums, excelCall("SUMIFS", with([]string{column}, each...)...))
		}
	}
	return sums
}

// testsOfCells takes each All apart, and leaves out the tests that are decided already.
func testsOfCells(conditions []Test) []Test {
	var tests []Test
	for queue := conditions; len(queue) > 0; queue = queue[1:] {
		switch test := queue[0]; {
		case test.kind == allOf:
			queue = with(queue, test.tests...)
		case test.fact.Open:
			tests = append(tests, test)
		}
	}
	return tests
}

// narrow adds the test of a column to some criteria.
func narrow(earlier criteria, column string, test Test) []criteria {
	if test.negated {
		for _, value := range test.values {
			earlier = with(earlier, column, `"<>`+test.fact.Field.Word(value)+`"`)
		}
		return []criteria{earlier}
	}
	var alternatives []criteria
	for _, value := range test.values {
		alternatives = append(alternatives, with(earlier, column, `"`+test.fact.Field.Word(value)+`"`))
	}
	return alternatives
}
