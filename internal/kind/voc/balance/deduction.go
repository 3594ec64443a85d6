package balance

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Deduction is an output that F may deduct only when a fact has one answer.
type Deduction struct {
	// Name is what messages call the output.
	Name text.Pair
	// Form is the key of its form. Total is the key of its total, in that form and in M7.
	Form, Total string
	// Fact is the key of the field that states the condition.
	Fact string
	// RuledOutBy is the answer to it that forbids the deduction.
	RuledOutBy string
	// Formulas are the numbers of the formulas, 二(七)9 to 12, that deduct it.
	// It is nil for waste, in which the formulas do not differ.
	Formulas []int
	// Item is the item of 二 that carries the total to M7, and states the condition.
	Item string
}

var (
	// Wastewater is OW. It may be deducted if it is wholly enclosed.
	Wastewater = &Deduction{
		Name:       text.Both("the wastewater (OW)", "廢水含量(OW)"),
		Form:       "wastewater",
		Total:      "ow_kg",
		Fact:       "enclosed",
		RuledOutBy: "false",
		Formulas:   []int{9, 12},
		Item:       "(七)6",
	}
	// Waste is OS. It may be deducted with proof of proper disposal.
	// 四(七)7 reads as if a species needed no proof; 三(二)4 and 二(七)7 show that it does.
	Waste = &Deduction{
		Name:       text.Both("the waste (OS)", "廢溶劑與廢棄物含量(OS)"),
		Form:       "waste",
		Total:      "os_kg",
		Fact:       "certified",
		RuledOutBy: "false",
		Item:       "(七)7",
	}
	// Products is OP. It may be deducted unless the products emit in storage or transport.
	Products = &Deduction{
		Name:       text.Both("the products (OP)", "產品含量(OP)"),
		Form:       "products",
		Total:      "op_kg",
		Fact:       "emits",
		RuledOutBy: "true",
		Formulas:   []int{9, 11},
		Item:       "(七)8",
	}

	// Deductions lists the three in the order of M7.
	Deductions = []*Deduction{Wastewater, Waste, Products}
)

// DependsOnFormula reports whether the formula that M7 names says anything of the deduction.
func (d *Deduction) DependsOnFormula() bool { return d.Formulas != nil }

// In reports whether a formula is one of the deduction's Formulas.
func (d *Deduction) In(formula exact.Number) bool {
	return slices.Contains(d.Formulas, formula.IntPart())
}

// FormulaThatDeducts returns the number of the formula that deducts just the given ones of wastewater and products.
// They must not be both, which is formula 9.
func FormulaThatDeducts(deductions []*Deduction) exact.Number {
	switch {
	case slices.Contains(deductions, Wastewater):
		return exact.Int(12)
	case slices.Contains(deductions, Products):
		return exact.Int(11)
	}
	return exact.Int(10)
}

// IsRuledOutBy reports whether a fact has the answer that forbids the deduction.
func (d *Deduction) IsRuledOutBy(fact *document.Node) bool { return fact.Is(d.RuledOutBy) }

// Total returns the total of a deduction's form.
func (b Balance) Total(d *Deduction) *derive.Value { return b.Part(d.Form).Num(d.Total) }
