// Package balance tells what the balances of a VOC report are and what they may deduct, for formulas and rules alike.
package balance

import (
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Balance is forms M1 to M7 for VOC, or HM1 to HM7 for one species.
type Balance struct {
	derive.Record
	Species bool
	voc     derive.Record
}

// All lists the VOC balance, and then those of the species.
func All(report derive.Record) []Balance {
	voc := report.Part("voc")
	balances := []Balance{{voc, false, voc}}
	for _, species := range report.List("species") {
		balances = append(balances, Balance{species, true, voc})
	}
	return balances
}

// Rows lists the rows of a form.
func (b Balance) Rows(form string) []derive.Record { return b.Part(form).List("rows") }

// Clause cites the rules for the forms: 二 for VOC, and the same item of 四 for a species.
func (b Balance) Clause(item string) string {
	if b.Species {
		return "四" + item
	}
	return "二" + item
}

// Definition cites the definitions: 一 for VOC, and the same item of 三 for a species.
func (b Balance) Definition(item string) string {
	if b.Species {
		return "三" + item
	}
	return "一" + item
}

// Deduction is an output that F may deduct only when a fact has one answer.
type Deduction struct {
	Form, Total, Fact string
	Needs             bool
	// Formulas are those of M7 that deduct it. They say nothing of waste.
	Formulas []int
	Item     string
}

// Deductions are OW, OS and OP. 四(七)7 reads as if HOS needed no proof; 三(二)4 and 二(七)7 show that it does.
var Deductions = []Deduction{
	{"wastewater", "ow_kg", "enclosed", true, []int{9, 12}, "(七)6"},
	{"waste", "os_kg", "certified", true, nil, "(七)7"},
	{"products", "op_kg", "emits", false, []int{9, 11}, "(七)8"},
}

// Fact is the field that decides a deduction. A species takes what it does not state from the VOC balance.
func (b Balance) Fact(d Deduction) *document.Node {
	if own := b.Part(d.Form).Child(d.Fact); !own.Absent() || own.Open {
		return own
	}
	return b.voc.Part(d.Form).Child(d.Fact)
}

// Forbids tests whether the stated fact rules the deduction out.
func (b Balance) Forbids(d Deduction) derive.Test {
	against, fact := strconv.FormatBool(!d.Needs), b.Fact(d)
	if !fact.Open {
		return derive.Holds(fact.Is(against))
	}
	inherited := derive.All(derive.Holds(b.Species), derive.Not(derive.Given(fact)), derive.Is(b.voc.Part(d.Form).Child(d.Fact), against))
	return derive.Any(derive.Is(fact, against), inherited)
}

// Forbidden is Forbids for a report that is filled in.
func (b Balance) Forbidden(d Deduction) bool { return b.Fact(d).Is(strconv.FormatBool(!d.Needs)) }

// In reports whether a formula of M7 deducts the term.
func (d Deduction) In(formula exact.Number) bool { return slices.Contains(d.Formulas, formula.Whole()) }

// Deducted reports whether the formula that F follows takes the term away.
func (b Balance) Deducted(d Deduction) bool {
	summary := b.Part("summary")
	used := summary.Num("f_kg").Formula.Used()
	return slices.Contains(used, summary.Num(d.Total)) || slices.Contains(used, b.Part(d.Form).Num(d.Total))
}
