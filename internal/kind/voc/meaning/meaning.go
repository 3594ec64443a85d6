// Package meaning says which tables of a filer's own workbook are which forms of a VOC mass balance.
package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Kind is the VOC mass balance.
var Kind = filing.Kind{
	Marks: words.Of("voc|揮發性有機|空污費|空氣污染防制費|solvent balance"),
	Cues: words.Of("voc|揮發|溶劑|solvent|volatil|空污費|空氣污染防制費|逸散|fugitive|diffuse|削減|destroy|abat|sds$|msds|安全資料表|妥善處理|" +
		"rto$|油墨|塗料|漆|稀釋|香蕉水|樹脂|膠|paint|thinner|ink$|coat|表m1|i1$|oa1$|oa3$|前端|入口|處理前|inlet|本季|當季|季用量|quarter|清運|含量"),
	Parts: []string{materials, recovery, stacks, wastewater, waste, products, summary},
	Read:  read,
}

// The forms, by their keys in the schema.
const (
	materials  = "materials"
	recovery   = "recovery"
	stacks     = "stacks"
	wastewater = "wastewater"
	waste      = "waste"
	products   = "products"
	summary    = "summary"
)

// What an item may be beside a row of one of the forms above.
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

// The respects in which items are grouped.
const (
	byRole    = "role"
	bySpecies = arithmetic.Boundary
	byPart    = "part"
)

// reader holds what has been found of a workbook so far.
type reader struct {
	*filing.Book
	ledger   *arithmetic.Ledger
	contents []*content
	stacks   []*stack
	// places says which filing and which species each item belongs to.
	places map[*arithmetic.Item]place
	// hasBalance holds the species that materials are analysed for.
	hasBalance map[string]bool
	// hasResult remembers which tables state F or E, as a long table is asked once for each of its cells.
	hasResult map[*tables.Table]bool
	// split keeps of a cell's process, quarter and sheet what tells this workbook's filings apart.
	split func(part) part
}

// place is one balance: the VOC of a filing, or one of its species.
type place struct {
	part    part
	species string
}

func read(b *filing.Book) {
	r := &reader{Book: b, places: map[*arithmetic.Item]place{}, hasResult: map[*tables.Table]bool{}}
	r.HoldOddRecords()
	r.findContents()
	r.findStacks()
	if len(r.contents) == 0 {
		return
	}
	r.ledger = b.NewLedger(r.items())
	r.ledger.ExplainByValue(r.summary())
	r.assignForms()
	r.assignPlaces()
	r.holdClosers()
	r.ledger.ExplainByValue(r.summary())
	r.dropBackwardRules()
	r.suspectSums()
	balances := r.findBalances()
	r.ledger.ExplainByValue(r.summary())
	r.suspectSums()
	r.findWhole(balances)
	r.ledger.FindShares()
	r.file(balances)
	r.noteLeftovers()
	r.doubtUnboundResults(balances)
}

func (r *reader) items() (items []*arithmetic.Item) {
	for _, c := range r.contents {
		items = append(items, c.Item)
	}
	for _, s := range r.stacks {
		items = append(items, s.items()...)
	}
	return items
}

func (r *reader) summary() arithmetic.Summary {
	return arithmetic.Summary{
		IsAmount: isMass,
		Power:    powerOf,
		Asks:     func(*tables.Figure) []arithmetic.Tag { return nil },
	}
}

// suspectSums leaves F and E alone: they may be labelled as totals, and are no sums of what stands above them.
func (r *reader) suspectSums() {
	isSum := func(f *tables.Figure, e *arithmetic.Expr) bool {
		form := r.ledger.FormOf(e)
		if !f.Table().IsList() {
			return true
		}
		if isResultTerm(termOf(f)) {
			return false
		}
		return form == nil || (form.IsSum() && isOneTerm(form))
	}
	for range len(r.Tables) + 1 {
		if !r.SuspectSum(isSum) {
			break
		}
		r.Settle()
	}
	r.CompleteSums(slices.Concat(r.cellsSetAside(), r.linesBesideResults())...)
}

// linesBesideResults lists what a summary recovers. The E below it is labelled as a total, but rightly lacks that.
func (r *reader) linesBesideResults() (cells []*tables.Figure) {
	for _, t := range r.Tables {
		if t.IsList() && len(t.Lines) <= mostSummaryLines && r.standsWithResult(t.Figures[0]) {
			cells = append(cells, those(t.Figures, func(f *tables.Figure) bool { return termOf(f) == notReusedSum })...)
		}
	}
	return cells
}

// cellsSetAside lists the cells of the rows that the filer lists and does not deduct.
func (r *reader) cellsSetAside() (cells []*tables.Figure) {
	for _, c := range r.contents {
		if c.role == setAside {
			cells = append(append(cells, c.Host), c.mass.Operands()...)
		}
	}
	return cells
}

func isOneTerm(form *arithmetic.Form) bool {
	roles := map[string]bool{}
	for item := range form.Counts {
		roles[item.Tag(byRole)] = true
	}
	return len(roles) == 1
}

var amountWords = words.Of("voc|溶劑量|排放|逸散|削減|solvent|emission")

// noteLeftovers looks for VOC that the reading has passed over.
func (r *reader) noteLeftovers() {
	for _, f := range r.Unexplained() {
		if f.Approx == 0 || len(r.Users(f)) > 0 {
			continue
		}
		if (isMass(f) && amountWords.In(f.Name)) || isEmissionRate(f) || r.isUnreadContent(f) {
			r.Unsure(f)
		}
	}
}

// isUnreadContent is true of a content of VOC beside a mass that nothing reads either.
func (r *reader) isUnreadContent(f *tables.Figure) bool {
	return isStatedContent(f) && slices.ContainsFunc(f.Mates(), func(mate *tables.Figure) bool {
		isUnread := len(r.Users(mate)) == 0 && r.Rule(mate) == nil
		return mate.Unit.IsMass() && mate.Approx != 0 && isUnread && distance(mate, f) <= farthestEnd
	})
}

// doubtUnboundResults declines where no cell was taken for F or E, though one is named so. The audit would else
// pass the workbook without having looked at what it reports.
func (r *reader) doubtUnboundResults(balances []*balance) {
	for _, b := range balances {
		if b.species != "" || b.amount(input) == nil {
			continue
		}
		if b.carried[emission] != nil || b.carried[fugitive] != nil {
			continue
		}
		if at := slices.IndexFunc(r.Figures, b.isUnboundResult); at >= 0 {
			r.Doubt(r.Figures[at], filing.NotExplained)
			return
		}
	}
}

func (b *balance) isUnboundResult(f *tables.Figure) bool {
	form := b.ledger.Form(f)
	isMoreThanSum := form != nil && (form.TakesAway() || len(form.Strays) > 0)
	isBalance := isMoreThanSum && form.Counts[b.itemsOf(materials)[0]] > 0
	isResult := isResultTerm(termOf(f)) || isBalance
	if !isResult || f.Approx == 0 {
		return false
	}
	return b.isInSummary(f) && !b.isTerm(f) && !arithmetic.IsAside(f)
}
