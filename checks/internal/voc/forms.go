package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// form is one of M1 to M6, or of HM1 to HM6.
type form struct {
	key, code, section string
	// name is the field that tells one row from another, and quantity the one that says how much of it there is.
	name, quantity string
	// results add up to what a row brings to the balance, or takes from it.
	results []string
	// deduction is nil for a form that counts without a condition.
	deduction *balance.Deduction
}

var (
	materials = &form{
		key: "materials", code: "M1", section: "(一)", name: "name", quantity: "usage_kg",
		results: []string{"input_kg"},
	}
	recovery = &form{
		key: "recovery", code: "M2", section: "(二)", name: "device_id", quantity: "recovered_kg",
		results: []string{"content_stored_kg", "content_sold_kg"},
	}
	stacks = &form{
		key: "stacks", code: "M3", section: "(三)", name: "stack_id", quantity: "activity",
		results: []string{"removed_kg"},
	}
	wastewater = &form{
		key: "wastewater", code: "M4", section: "(四)", name: "sample_date", quantity: "wastewater_kg",
		results: []string{"content_kg"}, deduction: balance.Wastewater,
	}
	waste = &form{
		key: "waste", code: "M5", section: "(五)", name: "shipment_date", quantity: "waste_kg",
		results: []string{"content_kg"}, deduction: balance.Waste,
	}
	products = &form{
		key: "products", code: "M6", section: "(六)", name: "name", quantity: "output_kg",
		results: []string{"content_kg"}, deduction: balance.Products,
	}

	allForms = []*form{materials, recovery, stacks, wastewater, waste, products}
	// contentForms are those whose rows are a mass and its content, with the source of that.
	contentForms = []*form{materials, recovery, wastewater, waste, products}
	// outputForms are those that lower E.
	outputForms = []*form{recovery, stacks, wastewater, waste, products}
)

// nameOf is a row's name or date, in one spelling. It is empty where the row has none.
func (f *form) nameOf(row derive.Record) string { return text.Fold(row.Child(f.name).Value()) }

// isByDate is true of the forms whose rows are batches of one stream.
func (f *form) isByDate() bool { return f == wastewater || f == waste }

// amountOf is the VOC that a row brings or takes. It is zero where that is not known.
func (f *form) amountOf(row derive.Record) (amount exact.Number) {
	if f == stacks && isUntreated(row) {
		return amount
	}
	for _, key := range f.results {
		if result := row.Num(key); result.Known() && result.Formula != nil {
			amount = amount.Add(result.True)
		}
	}
	return amount
}

// counted lists the rows that have a part in E.
func (f *form) counted(b balance.Balance) []derive.Record {
	if f.deduction == nil {
		return b.Rows(f.key)
	}
	return b.DeductedRows(f.deduction)
}

// settle keeps later rules from doubting a row that has its finding.
func (f *form) settle(p *audit.Pass, row derive.Record) {
	// A quantity that is worked out wrongly is a mistake of its own, which must still be reported.
	if v := row.Num(f.quantity); v.Agreement != derive.Wrong && v.Agreement != derive.Coarse {
		p.AccountFor(v)
	}
}

func (f *form) isSettled(p *audit.Pass, row derive.Record) bool {
	return p.AccountedFor(row.Num(f.quantity))
}

// doubt is what a rule has against one field of a row. Its node is nil where there is nothing.
type doubt struct {
	node    *document.Node
	message text.Text
}

// doubtRows makes a rule's function from one that looks at a row.
// A species that repeats the doubt of another balance's row is covered by that finding.
func doubtRows(f *form, check func(*audit.Pass, balance.Balance, derive.Record) doubt) func(*audit.Pass) {
	return func(p *audit.Pass) {
		var seen repeats[string]
		for b := range balance.Each(p.Record) {
			for row := range b.EachRow(f.key) {
				found := check(p, b, row)
				if found.node != nil && !f.isSettled(p, row) {
					seen.flag(p, b, f.nameOf(row), found)
					f.settle(p, row)
				}
			}
		}
	}
}

// repeats makes one finding of a mistake that several balances share.
type repeats[Key comparable] map[Key]firstSeen

type firstSeen struct {
	finding *audit.Finding
	balance *document.Node
}

func (r *repeats[Key]) flag(p *audit.Pass, b balance.Balance, key Key, found doubt) *audit.Finding {
	if first, isSeen := (*r)[key]; isSeen && first.balance != b.Node {
		return first.finding.Covering(found.node)
	}
	if *r == nil {
		*r = repeats[Key]{}
	}
	finding := p.Flag(found.node, found.message)
	(*r)[key] = firstSeen{finding, b.Node}
	return finding
}

// isInferred is true of a workbook in the filer's own layout, where some names and facts are the reader's guess.
func isInferred(p *audit.Pass) bool { return p.Doc.Own != nil }

var (
	lastPlace     = exact.Must("0.01")
	quantityNoise = exact.Must("0.001")
)

// areAlike allows for a quantity that was rounded, or converted from another unit.
func areAlike(a, b exact.Number) bool {
	return a.Equal(b) || a.Within(b.Abs().Mul(quantityNoise).Add(lastPlace), b)
}
