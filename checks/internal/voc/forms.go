package voc

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// A form describes one of M1 to M6, and likewise one of HM1 to HM6.
type form struct {
	// key is the form's key in a balance, and code its name in the regulation.
	key, code string
	// name is the field that tells one row from another: a name, an id or a date.
	name string
	// quantity is the field that says how much of the row there is: a mass, or a stack's activity.
	quantity string
	// results are the fields that add up to the VOC that a row brings to the balance, or takes from it.
	results []string
	// deduction is the condition on which the form lowers E. It is nil for a form that always counts.
	deduction *balance.Deduction
}

var (
	materials = &form{
		key:      "materials",
		code:     "M1",
		name:     "name",
		quantity: "usage_kg",
		results:  []string{"input_kg"},
	}
	recovery = &form{
		key:      "recovery",
		code:     "M2",
		name:     "device_id",
		quantity: "recovered_kg",
		results:  []string{"content_stored_kg", "content_sold_kg"},
	}
	stacks = &form{
		key:      "stacks",
		code:     "M3",
		name:     "stack_id",
		quantity: "activity",
		results:  []string{"removed_kg"},
	}
	wastewater = &form{
		key:       "wastewater",
		code:      "M4",
		name:      "sample_date",
		quantity:  "wastewater_kg",
		results:   []string{"content_kg"},
		deduction: balance.Wastewater,
	}
	waste = &form{
		key:       "waste",
		code:      "M5",
		name:      "shipment_date",
		quantity:  "waste_kg",
		results:   []string{"content_kg"},
		deduction: balance.Waste,
	}
	products = &form{
		key:       "products",
		code:      "M6",
		name:      "name",
		quantity:  "output_kg",
		results:   []string{"content_kg"},
		deduction: balance.Products,
	}

	allForms = []*form{materials, recovery, stacks, wastewater, waste, products}
	// contentForms are those in which a row is a mass, its VOC content, and the source of that content.
	contentForms = []*form{materials, recovery, wastewater, waste, products}
	// outputForms are those that lower E.
	outputForms = []*form{recovery, stacks, wastewater, waste, products}
)

// isByDate reports whether the form's rows are batches of one stream, told apart only by their dates.
func (f *form) isByDate() bool { return f == wastewater || f == waste }

// nameOf returns a row's name or date, with case and width folded. It is empty where the row has none.
func (f *form) nameOf(row derive.Record) string { return text.Fold(row.Child(f.name).Value()) }

// contentOf returns a row's content of VOC or of the species, in percent.
func contentOf(row derive.Record) *derive.Value { return row.Num("content_pct") }

// amountOf returns the kilograms of VOC that a row brings or takes. It is zero where that is not known.
func (f *form) amountOf(row derive.Record) exact.Number {
	var amount exact.Number
	if f == stacks && isUntreated(row) {
		return amount
	}
	for _, key := range f.results {
		result := row.Num(key)
		if result.Known() && result.Formula != nil {
			amount = amount.Add(result.True)
		}
	}
	return amount
}

// hasAmount reports whether a row is known to bring or take any VOC.
func (f *form) hasAmount(row derive.Record) bool { return f.amountOf(row).Sign() > 0 }

// massOf adds up the quantities of some rows.
func (f *form) massOf(rows []derive.Record) exact.Number {
	var mass exact.Number
	for _, row := range rows {
		mass = mass.Add(row.Num(f.quantity).True)
	}
	return mass
}

// countedRows lists the rows that have a part in E: all of them, or those that F deducts.
func (f *form) countedRows(b balance.Balance) []derive.Record {
	if f.deduction == nil {
		return b.Rows(f.key)
	}
	return b.DeductedRows(f.deduction)
}

// A lotKey identifies a lot: one delivery of a material, one shipment of waste, and so on.
type lotKey struct {
	name string
	// mass is in hundredths of a kilogram.
	mass int
}

// lotKeyOf returns the name and the quantity of a row.
func (f *form) lotKeyOf(row derive.Record) lotKey {
	return lotKey{f.nameOf(row), f.massKeyOf(row)}
}

// massKeyOf returns the quantity of a row, in hundredths.
func (f *form) massKeyOf(row derive.Record) int { return hundredths(row.Num(f.quantity).True) }

// hasMass reports whether the quantity of a row is known.
func (f *form) hasMass(row derive.Record) bool { return row.Num(f.quantity).Known() }
