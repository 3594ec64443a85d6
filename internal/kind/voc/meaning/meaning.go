// Package meaning reads a filer's own workbook as a VOC mass balance: it says which cells are which fields of M1 to M7.
//
// It starts from what package arithmetic has found, which is a relation for each cell that is made from other cells.
// The steps are listed in read, in this file. In short: find the rows, give each its form and its balance, find the
// cells that state each balance's totals, and write the reports. These words are used throughout:
//
//   - A record is the cells that belong together, such as one material's line. A cell's siblings are the others
//     of its record, and its series is the same quantity in the table's other records.
//   - An item is an amount of VOC that totals are made of: a mass times its content, or one end of a stack.
//   - An item's role is what it is to the balance: a material, a stack's outlet, stored solvent, and so on.
//   - A term is a line of M7: I1, I2, OR, OA1, OA3, OW, OS or OP. The results are F and E.
//   - A cell's tally (an arithmetic.Tally) says how many times it counts each item. The item graph has the tallies.
//   - A form is one of the regulation's tables, M1 to M7.
//   - A cell is live if it has a formula, and typed if it has only a number.
//   - A cell bears a relation out if its value agrees with it. To hold a cell to a relation is to give it that relation
//     even if its value does not agree, because its words or its neighbours call for it. The audit then reports
//     the slip.
//   - To doubt a cell is to decline the workbook, since it cannot be read with confidence.
package meaning

import (
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Kind tells the reader how to recognise a VOC mass balance, and how to read one.
var Kind = filing.Kind{
	Marks: words.Of("voc|揮發性有機|空污費|空氣污染防制費|solvent balance"),
	Cues: words.Of("voc|揮發|溶劑|solvent|volatil|空污費|空氣污染防制費|逸散|fugitive|diffuse|削減|destroy|" +
		"abat|sds$|msds|安全資料表|妥善處理|rto$|油墨|塗料|漆|稀釋|香蕉水|樹脂|膠|paint|thinner|ink$|coat|" +
		"表m1|i1$|oa1$|oa3$|前端|入口|處理前|inlet|本季|當季|季用量|quarter|清運|含量"),
	Parts: []string{materials, recovery, stacks, wastewater, waste, products, summary},
	Read:  read,
}

// The forms, by their keys in the schema. Materials, wastewater, waste and products are also the roles of their rows.
const (
	materials  = "materials"
	recovery   = "recovery"
	stacks     = "stacks"
	wastewater = "wastewater"
	waste      = "waste"
	products   = "products"
	summary    = "summary"
)

// The other roles of an item.
const (
	inlet     = "inlet"
	outlet    = "outlet"
	removal   = "removal"
	recovered = "recovered"
	stored    = "stored"
	sold      = "sold"
	reused    = "reused"
	// kept is stored and sold in one figure.
	kept = "kept"
	// setAside is a row that the filer lists and does not deduct.
	setAside = "set aside"
)

// The tags by which the item graph groups items.
const (
	byRole    = "role"
	bySpecies = arithmetic.Boundary
	byFiling  = "part"
)

// A reader holds what has been found of a workbook so far.
type reader struct {
	*filing.Book
	itemGraph *arithmetic.ItemGraph
	contents  []*contentRow
	stacks    []*stack
	// balanceOf says which filing and which species each item belongs to.
	balanceOf map[*arithmetic.Item]balanceKey
	// hasBalance holds the species that materials are analysed for.
	hasBalance map[string]bool
	// hasResult caches which tables state F or E, as a long table is asked once for each of its cells.
	hasResult map[*tables.Table]bool
	// narrow keeps, of a cell's process, quarter and sheet, what tells this workbook's filings apart.
	narrow func(filingKey) filingKey
}

func read(book *filing.Book) {
	r := &reader{Book: book, balanceOf: map[*arithmetic.Item]balanceKey{}, hasResult: map[*tables.Table]bool{}}

	// Find the items.
	r.HoldOddRecords()
	r.findContents()
	r.findStacks()
	if len(r.contents) == 0 {
		return
	}

	// Say what each is. How the filer adds them up is a part of the evidence.
	r.itemGraph = book.WithItems(r.items())
	r.itemGraph.ExplainByValue(amountCells)
	r.assignRoles()
	r.assignBalances()

	// Explain the totals. Each new relation may explain further cells, so the search is repeated.
	r.holdClosingTotals()
	r.itemGraph.ExplainByValue(amountCells)
	r.dropBackwardRelations()
	r.holdSums()
	balances := r.findBalances()
	r.itemGraph.ExplainByValue(amountCells)
	r.holdSums()
	r.findPlantTotal(balances)
	r.itemGraph.FindShares()

	// Write the reports, and make sure that nothing of weight is left over.
	r.writeFilings(balances)
	r.noteLeftovers()
	r.doubtUnreadResults(balances)
}

func (r *reader) items() []*arithmetic.Item {
	var items []*arithmetic.Item
	for _, row := range r.contents {
		items = append(items, row.Item)
	}
	for _, s := range r.stacks {
		items = append(items, s.items()...)
	}
	return items
}

// isItem reports whether a cell holds an item, and nothing else.
func (r *reader) isItem(cell *tables.Figure) bool { return r.itemGraph.ItemAt(cell) != nil }

// amountCells tells the item graph which cells may add items up. This package judges their labels itself.
var amountCells = arithmetic.Summary{
	IsAmount: isMass,
	Power:    powerOf,
	Groups:   func(*tables.Figure) []arithmetic.Tag { return nil },
}
