package balance

import (
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Deduction is an output that F may deduct only when a fact has one answer.
type Deduction struct {
	Form, Total, Fact string
	Needs             bool
	// Formulas are those of M7 that deduct it. They say nothing of waste.
	Formulas []int
	Item     string
	Name     text.Pair
}

// The deductions OW, OS and OP. 四(七)7 reads as if HOS needed no proof; 三(二)4 and 二(七)7 show that it does.
var (
	Wastewater = &Deduction{
		Form: "wastewater", Total: "ow_kg", Fact: "enclosed", Needs: true, Formulas: []int{9, 12}, Item: "(七)6",
		Name: text.Both("the wastewater (OW)", "廢水含量(OW)"),
	}
	Waste = &Deduction{
		Form: "waste", Total: "os_kg", Fact: "certified", Needs: true, Item: "(七)7",
		Name: text.Both("the waste (OS)", "廢溶劑與廢棄物含量(OS)"),
	}
	Products = &Deduction{
		Form: "products", Total: "op_kg", Fact: "emits", Needs: false, Formulas: []int{9, 11}, Item: "(七)8",
		Name: text.Both("the products (OP)", "產品含量(OP)"),
	}

	Deductions = []*Deduction{Wastewater, Waste, Products}
)

// In reports whether a formula of M7 deducts the term.
func (d *Deduction) In(formula exact.Number) bool {
	return slices.Contains(d.Formulas, formula.IntPart())
}

// IsRuledOutBy reports whether a fact has the answer that forbids the deduction.
func (d *Deduction) IsRuledOutBy(fact *document.Node) bool {
	return fact.Is(strconv.FormatBool(!d.Needs))
}

// Fact is the form's field that decides a deduction. A species takes what it does not state from the VOC balance.
func (b Balance) Fact(d *Deduction) *document.Node {
	if own := b.Part(d.Form).Child(d.Fact); !own.Absent() || own.Open {
		return own
	}
	return b.voc.Part(d.Form).Child(d.Fact)
}

// Facts lists the fields that decide a deduction, each once: the form's, or those of its shipments.
func (b Balance) Facts(d *Deduction) []*document.Node {
	if !b.IsDecidedByRow(d) {
		return []*document.Node{b.Fact(d)}
	}
	seen := map[*document.Node]bool{}
	return slices.DeleteFunc(b.RowFacts(d), func(fact *document.Node) bool {
		isRepeat := seen[fact]
		seen[fact] = true
		return isRepeat
	})
}

// Forbids tests whether the form's fact rules the deduction out.
func (b Balance) Forbids(d *Deduction) derive.Test {
	against := strconv.FormatBool(!d.Needs)
	fact := b.Fact(d)
	if !fact.Open {
		return derive.Holds(fact.Is(against))
	}
	ofVOC := derive.Is(b.voc.Part(d.Form).Child(d.Fact), against)
	inherited := derive.All(derive.Holds(b.Species), derive.Not(derive.Given(fact)), ofVOC)
	return derive.Any(derive.Is(fact, against), inherited)
}

// Forbidden reports whether the stated facts rule out every row of a form.
func (b Balance) Forbidden(d *Deduction) bool {
	if !b.IsDecidedByRow(d) {
		return d.IsRuledOutBy(b.Fact(d))
	}
	return !slices.ContainsFunc(b.RowFacts(d), func(fact *document.Node) bool { return !d.IsRuledOutBy(fact) })
}

// Deducted reports whether the formula that F follows takes the term away.
func (b Balance) Deducted(d *Deduction) bool {
	summary := b.Part("summary")
	form := b.Child(d.Form)
	carried := summary.Child(d.Total)
	emission := summary.Child("e_kg")
	var seen map[*derive.Value]bool
	var isTerm func(*derive.Value) bool
	isTerm = func(v *derive.Value) bool {
		if v.Node == carried || isWithin(v.Node, form) {
			return true
		}
		// In a layout of their own, a filer may reach F from E, or through a subtotal of the deductions.
		isOnTheWay := v.Node == emission || v.Node.IsWorking()
		if !isOnTheWay || v.Formula == nil || seen[v] {
			return false
		}
		if seen == nil {
			seen = map[*derive.Value]bool{}
		}
		seen[v] = true
		return v.Formula.Uses(isTerm)
	}
	return summary.Num("f_kg").Formula.Uses(isTerm)
}

func isWithin(node, form *document.Node) bool {
	for ; node != nil; node = node.Parent {
		if node == form {
			return true
		}
	}
	return false
}

// DeductedRows lists the rows of a form that F takes away.
func (b Balance) DeductedRows(d *Deduction) []derive.Record {
	rows := b.Rows(d.Form)
	if len(rows) == 0 || !b.Deducted(d) {
		return nil
	}
	if !b.IsDecidedByRow(d) {
		return rows
	}
	// A shipment is held back where the form's total leaves it out, or where M7 takes it off that total again.
	summary := b.Part("summary")
	added := b.Part(d.Form).Num(d.Total).Formula.Used()
	isDeducted := make(map[*derive.Value]bool, len(added))
	for _, content := range added {
		isDeducted[content] = true
	}
	for _, result := range []*derive.Value{summary.Num(d.Total), summary.Num("f_kg")} {
		for _, content := range result.Formula.Used() {
			delete(isDeducted, content)
		}
	}
	return slices.DeleteFunc(rows, func(row derive.Record) bool { return !isDeducted[row.Num("content_kg")] })
}
