package meaning

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file tells which filing, and which of its balances, each item belongs to.
// A workbook may hold several filings: for several processes, or several quarters.

// A filingKey tells the filings of a workbook apart. It is zero where there is only one.
type filingKey struct {
	process, sheet string
	year, quarter  int
}

// String gives the name by which an audit calls the filing.
func (k filingKey) String() string {
	name := []string{k.sheet, k.process}
	if k.year > 0 {
		name = append(name, strconv.Itoa(k.year))
	}
	if k.quarter > 0 {
		name = append(name, "Q"+strconv.Itoa(k.quarter))
	}
	return words.Join(name...)
}

// A balanceKey identifies one balance: that of all VOC in a filing, or that of one of its species.
type balanceKey struct {
	filingKey filingKey
	species   string
}

var (
	// processID matches an id such as m01.
	processID = pattern.Lazy(`(?:^|[^a-z0-9])(m\d\d)(?:$|\D)`)
	// otherProcessHeader heads the process that solvent comes from, or is reused in, which need not be the row's own.
	otherProcessHeader = words.Of("再利用|回用|污染來源|reused|去向")
)

// fullKeyOf reads a cell's sheet, and its process and quarter from the nearest texts that name them.
func fullKeyOf(cell *tables.Figure) filingKey {
	key := filingKey{sheet: cell.Sheet().Name}
	for _, t := range textsThatPlace(cell) {
		if key.process == "" {
			key.process = soleProcessIn(t)
		}
		// A date within a table is that of a row, so only a text that speaks of a quarter counts there.
		mayNameQuarter := !t.InTable || strings.ContainsAny(t.Normal, "q季")
		if key.quarter != 0 || !mayNameQuarter {
			continue
		}
		if period := filing.PeriodIn(t); period.Quarter > 0 {
			key.year = period.Year
			key.quarter = period.Quarter
		}
	}
	return key
}

// soleProcessIn returns the id of the process that a text names. It is "" if it names none, or several.
func soleProcessIn(t *tables.Text) string {
	ids := processID().FindAllStringSubmatch(t.Normal, 2)
	if len(ids) != 1 {
		return ""
	}
	return strings.ToUpper(ids[0][1])
}

// mostEarlierTitles bounds the work on a sheet of very many tables.
const mostEarlierTitles = 40

// textsThatPlace lists the texts that may name a cell's process or quarter, the nearest first.
func textsThatPlace(cell *tables.Figure) []*tables.Text {
	sheet := cell.Sheet()
	table := cell.Table()
	own := lists.Filter(slices.Concat(cell.Column.Heads, cell.Line.Texts), func(t *tables.Text) bool {
		return !otherProcessHeader.In(cell.HeadOf(t)) && len(t.Normal) <= longestName
	})
	sheetName := []*tables.Text{{Plain: sheet.Name, Normal: sheet.Normal}}

	var earlierTitles []*tables.Text
	for _, earlier := range slices.Backward(sheet.Tables[:slices.Index(sheet.Tables, table)]) {
		if earlier.Left <= table.Right && len(earlierTitles) < mostEarlierTitles {
			earlierTitles = append(earlierTitles, earlier.Titles...)
		}
	}
	return slices.Concat(own, cell.Line.Sections, table.Titles, sheetName, earlierTitles, sheet.Heading)
}

// filingOf returns the filing that the words around a cell put it in.
func (r *reader) filingOf(cell *tables.Figure) filingKey { return r.narrow(fullKeyOf(cell)) }

// narrowings are the ways in which a workbook's filings may differ, in the order in which they are tried.
var narrowings = []func(filingKey) filingKey{
	func(k filingKey) filingKey { return filingKey{process: k.process, quarter: k.quarter} },
	func(k filingKey) filingKey { return filingKey{quarter: k.quarter} },
	func(k filingKey) filingKey { return filingKey{process: k.process} },
	func(k filingKey) filingKey { return filingKey{sheet: k.sheet} },
}

// assignBalances gives each item its filing and its species.
func (r *reader) assignBalances() {
	r.narrow = func(filingKey) filingKey { return filingKey{} }
	if at := slices.IndexFunc(narrowings, r.givesSeveralFilings); at >= 0 {
		r.narrow = narrowings[at]
	}
	r.findBalancedSpecies()

	for _, row := range r.contents {
		r.assignBalance(row.Item, r.ifBalanced(row.species()))
	}
	for _, s := range r.stacks {
		for _, item := range s.items() {
			r.assignBalance(item, r.speciesOfResult(s.out.Cell, s.out.rate))
		}
	}
	r.assignByTotals()
}

func (r *reader) assignBalance(item *arithmetic.Item, species string) {
	key := r.filingOf(item.Cell)
	r.balanceOf[item] = balanceKey{key, species}
	item.Tags = append(item.Tags,
		arithmetic.Tag{Grouping: bySpecies, Value: species},
		arithmetic.Tag{Grouping: byFiling, Value: key.String()})
}

// givesSeveralFilings reports whether a narrowing parts the materials into several filings, each with a name and
// with a result of its own.
func (r *reader) givesSeveralFilings(narrow func(filingKey) filingKey) bool {
	lacksResult := map[filingKey]bool{}
	for _, row := range r.contents {
		if row.role == materials && row.species() == allVOC {
			lacksResult[narrow(fullKeyOf(row.Cell))] = true
		}
	}
	hasNameless := lacksResult[filingKey{}]
	if len(lacksResult) < 2 || hasNameless {
		return false
	}

	for _, cell := range r.Figures {
		if isNamedAsResult(cell) && !r.isItem(cell) {
			delete(lacksResult, narrow(fullKeyOf(cell)))
		}
	}
	return len(lacksResult) == 0
}

// assignByTotals gives an item whose own words name no filing to that of the nearest total that counts it.
// It doubts an item that no filing counts.
func (r *reader) assignByTotals() {
	isFiling := map[filingKey]bool{}
	for _, row := range r.contents {
		if row.role == materials {
			isFiling[r.balanceOf[row.Item].filingKey] = true
		}
	}

	for _, item := range r.itemGraph.Items {
		key := r.balanceOf[item]
		if isFiling[key.filingKey] {
			continue
		}
		total := first(r.itemGraph.Totals(item), func(total *tables.Figure) bool { return isFiling[r.filingOf(total)] })
		if total == nil {
			r.Doubt(item.Cell, filing.NotCounted)
			continue
		}
		key.filingKey = r.filingOf(total)
		r.balanceOf[item] = key
	}
}

// balanceKeys lists the balances in the order of their first items, all those of VOC before those of species.
func (r *reader) balanceKeys() []balanceKey {
	var keys []balanceKey
	for _, item := range r.itemGraph.Items {
		if key := r.balanceOf[item]; !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	ofVOC := lists.Filter(keys, func(key balanceKey) bool { return key.species == allVOC })
	ofSpecies := lists.Filter(keys, func(key balanceKey) bool { return key.species != allVOC })
	return append(ofVOC, ofSpecies...)
}
