package arithmetic

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// seriesKey names a quantity across tables: the same header on each site's sheet is one series.
type seriesKey struct {
	name   string
	across bool
	// table is set for a quantity without a name, which only its place tells.
	table  *tables.Table
	column int
}

func keyOf(f *tables.Figure) seriesKey {
	key := seriesKey{name: f.Name, across: f.Table().Across}
	if key.name == "" || isUnit(key.name) {
		key.table, key.column = f.Table(), f.Column.Index
	}
	return key
}

func (g *Graph) indexSeries() {
	g.series = map[seriesKey][]*tables.Figure{}
	for _, f := range g.Figures {
		key := keyOf(f)
		g.nodes[f.ID].key = key
		g.series[key] = append(g.series[key], f)
	}
}

// Kin lists the cells of the same quantity as one, in every table.
func (g *Graph) Kin(f *tables.Figure) []*tables.Figure { return g.series[g.nodes[f.ID].key] }

// Open lists the cells of a quantity that have no rule yet, totals aside.
func (g *Graph) Open(f *tables.Figure) []*tables.Figure {
	return slices.DeleteFunc(slices.Clone(g.Kin(f)), func(other *tables.Figure) bool {
		return g.Rule(other) != nil || other.NonDetect || isTotalOfSeries(other)
	})
}

// isTotalOfSeries is true of the total of a quantity's records, as opposed to a record's own total.
func isTotalOfSeries(f *tables.Figure) bool {
	if f.Table().Across {
		return f.Column.IsTotal && len(f.Line.Figures) > 1
	}
	return f.Line.IsTotal
}

// findPatterns looks for each quantity's rule in a few of its records, and holds the others to it.
// Quantities that their own records explain come first, so that their operands are known for inputs.
func (g *Graph) findPatterns() {
	probed := map[seriesKey]bool{}
	for _, f := range g.Figures {
		if g.Rule(f) != nil || probed[g.nodes[f.ID].key] || g.Exhausted() {
			continue
		}
		probed[g.nodes[f.ID].key] = true
		if g.isMadeInRecord(g.Open(f)) {
			g.explainSeries(f)
		}
	}
	for _, f := range g.Figures {
		if g.Rule(f) == nil && !g.nodes[f.ID].searched && !g.Exhausted() {
			g.explainSeries(f)
		}
	}
	// A total's line may follow the rule of the records, as a share or an intensity does.
	for _, f := range g.Unexplained() {
		isLone := len(f.Line.Figures) == 1 || f.IsShare() || f.Unit.Per != ""
		if isTotalOfSeries(f) && isLone && !g.Exhausted() {
			g.searchAmong([]*tables.Figure{f})
		}
	}
}

func (g *Graph) isMadeInRecord(open []*tables.Figure) bool {
	if len(open) == 0 {
		return false
	}
	sample := slices.MaxFunc(open, func(a, b *tables.Figure) int { return cmp.Compare(g.evidence(a), g.evidence(b)) })
	return g.bestPattern(sample, open, g.recordSlots(sample)) != nil
}

func (g *Graph) explainSeries(first *tables.Figure) {
	for _, f := range g.Kin(first) {
		g.nodes[f.ID].searched = true
	}
	if open := g.Open(first); !countsUp(open) {
		g.searchAmong(open)
	}
}

// countsUp is true of row numbers, which any other column of row numbers would seem to explain.
func countsUp(series []*tables.Figure) bool {
	steps := 0
	for i := 1; i < len(series); i++ {
		if series[i].Approx == series[i-1].Approx+1 {
			steps++
		}
	}
	return steps > 1 && 2*steps > len(series)
}

const (
	// A quantity is a raw input once so many of its records have shown no rule.
	failedSamples = 3
	mostPatterns  = 12
	// A pattern is first tried on so many records.
	jurySize = 24
)

func (g *Graph) searchAmong(open []*tables.Figure) {
	var patterns []Pattern
	left := slices.Clone(open)
	tried := map[string]int{}
	slices.SortStableFunc(left, func(a, b *tables.Figure) int { return cmp.Compare(g.evidence(b), g.evidence(a)) })
	for _, sample := range slices.Clone(left) {
		sort := sortOf(sample)
		isSpent := tried[sort] >= failedSamples || len(tried) > mostPatterns && tried[sort] == 0
		if isSpent || len(patterns) == mostPatterns || !slices.Contains(left, sample) || g.Exhausted() {
			continue
		}
		best := g.bestPattern(sample, left, g.slots(sample))
		if best == nil {
			best = g.bestPattern(sample, left, g.unusedSlots(sample))
		}
		if best == nil {
			tried[sort]++
			continue
		}
		patterns = append(patterns, best)
		left = slices.DeleteFunc(left, func(f *tables.Figure) bool {
			e := best(f)
			return e != nil && g.Holds(f, e)
		})
	}
	g.Adopt(open, patterns...)
}

// sortOf tells apart the records of a mixed table, by which cells they fill and in what units.
func sortOf(f *tables.Figure) string {
	var sort strings.Builder
	sort.WriteString(f.Sheet().Name + f.Table().Title())
	for _, mate := range around(f.Mates(), f, mostMates) {
		sort.WriteString(mate.Unit.String() + ";")
	}
	return sort.String()
}

// bestPattern returns the pattern that gives a sample and that the records bear out best, or nil if none is proved.
func (g *Graph) bestPattern(sample *tables.Figure, records []*tables.Figure, slots []slot) Pattern {
	jury := slices.SortedFunc(slices.Values(records), byID)
	jury = around(jury, sample, jurySize/2)
	prior := g.prior(sample) - neededEvidence
	// Other records can make up for a sample that has few digits.
	budget := min(g.evidence(sample)+prior+math.Min(g.proof(jury, sample, nil), 8), 24)
	hypotheses := g.balances(sample, slots)
	for _, h := range g.products(sample, slots, budget) {
		h.cost += costOfTrying(slots)
		hypotheses = append(hypotheses, h)
	}
	var best Pattern
	bestScore := 0.0
	for _, h := range hypotheses {
		own := h.pattern(sample)
		if own == nil || g.isCircular(sample, own) || g.RepeatsResult(sample, own) {
			continue
		}
		score := g.evidence(sample) + g.proof(jury, sample, h.pattern) + prior - h.cost
		if g.feedsProduct(sample) && readsOutside(sample, own) {
			score -= costOfElsewhere
		}
		if breaksUnits(sample, own) {
			score -= costOfBrokenUnits
		}
		if g.feedsProduct(sample) {
			score -= costOfDissent * float64(g.dissent(jury, sample, h.pattern))
		}
		if score > bestScore {
			best, bestScore = h.pattern, score
		}
	}
	return best
}

var potentialWords = words.Of("gwp|潛勢")

var inputWords = words.Of("濃度|含量|純度|熱值|gwp|潛勢|分子量|台數|人數|庫存|存貨|進貨|溫度|conc|purity|stock")

// prior is what a cell's place and words say of whether it is a result at all, in bits.
func (g *Graph) prior(f *tables.Figure) float64 {
	mates := f.Mates()
	isLast := mates[len(mates)-1] == f && len(mates) > 2
	switch {
	case f.Unit.IsMass() && (isLast || resultWords.In(f.Name)):
		return 3
	case slices.ContainsFunc(g.Users(f), func(user *tables.Figure) bool { return user.Live }):
		// Who writes formulas seldom works a step out by hand.
		return -9
	case potentialWords.In(f.Name) && !f.Unit.Known():
		return -12
	case inputWords.In(f.Name):
		return -3
	}
	return 0
}

// proof adds up the evidence of the other records that follow a pattern. Records that repeat a value count once.
func (g *Graph) proof(jury []*tables.Figure, sample *tables.Figure, pattern Pattern) (bits float64) {
	seen := map[float64]bool{sample.Approx: true}
	for _, f := range jury {
		g.steps += mostMates
		if seen[f.Approx] {
			continue
		}
		if pattern != nil {
			if e := pattern(f); e == nil || !g.HoldsExactly(f, e) {
				continue
			}
		}
		seen[f.Approx] = true
		bits += g.evidence(f) + 1
	}
	return bits
}

var exceptionWords = words.Of("失控|故障|異常|旁通|停機|未運轉|bypass|fail|malfunction|upset|outage")

// signature tells records apart that may rightly follow different rules: their units differ, or a remark says so.
func signature(f *tables.Figure, e *Expr) string {
	var s strings.Builder
	s.WriteString(f.Unit.String())
	for _, operand := range e.Operands() {
		s.WriteString(";" + operand.Unit.String())
	}
	for _, mate := range around(f.Mates(), f, mostMates) {
		if mate.NonDetect {
			s.WriteString(";nd")
		}
	}
	if exceptionWords.In(tables.Normals(f.RecordTexts())...) {
		s.WriteString(";exception")
	}
	return s.String()
}

// ballot is how the records of one signature stand to a pattern.
type ballot struct {
	following []*tables.Figure
	breaking  []*tables.Figure
}

// Adopt gives records the patterns that they follow. A record that breaks the pattern which most of its like follow
// is held to that pattern, even if it follows another on its own.
func (g *Graph) Adopt(records []*tables.Figure, patterns ...Pattern) {
	type verdict struct {
		rule      *Expr
		followers int
		ballot    *ballot
	}
	follows, breaks := map[*tables.Figure]verdict{}, map[*tables.Figure]verdict{}
	for _, pattern := range patterns {
		rules, ballots := g.poll(records, pattern)
		followers := 0
		for _, b := range ballots {
			followers += len(b.following)
		}
		for _, b := range ballots {
			for _, f := range b.following {
				if followers > follows[f].followers {
					follows[f] = verdict{rules[f], followers, b}
				}
			}
			for _, f := range b.breaking {
				if len(b.following) > breaks[f].followers {
					breaks[f] = verdict{rules[f], len(b.following), b}
				}
			}
		}
	}
	for _, f := range records {
		own, usual := follows[f], breaks[f]
		// A record that follows a pattern of its own with a cell that the usual one does not read is of another sort.
		isAlone := own.ballot != nil && usual.ballot != nil && isOnlyOutside(f, own.ballot, usual.ballot)
		isOutvoted := usual.followers > 1 && (own.followers == 1 || isAlone) && (g.readsOnly(own.rule, usual.rule) || g.repeatsNeighbour(f, own.rule))
		if own.rule != nil && !isOutvoted {
			g.Set(f, own.rule, Found)
		}
	}
	for _, f := range records {
		if usual := breaks[f]; usual.rule != nil && g.Rule(f) == nil {
			g.accuse(f, usual.rule, usual.ballot, follows[f].rule != nil)
		}
	}
}

func (g *Graph) poll(records []*tables.Figure, pattern Pattern) (map[*tables.Figure]*Expr, map[string]*ballot) {
	rules, ballots := map[*tables.Figure]*Expr{}, map[string]*ballot{}
	for _, f := range records {
		e := pattern(f)
		if e == nil {
			continue
		}
		key := signature(f, e) + filled(f)
		if ballots[key] == nil {
			ballots[key] = &ballot{}
		}
		rules[f] = e
		if g.Holds(f, e) {
			ballots[key].following = append(ballots[key].following, f)
		} else {
			ballots[key].breaking = append(ballots[key].breaking, f)
		}
	}
	return rules, ballots
}

// filled names the cells before a result that its record fills, in a table whose lines may differ in that.
func filled(f *tables.Figure) string {
	var names []string
	for _, mate := range record(f) {
		if !f.Table().Across && mate.Unit != f.Unit {
			names = append(names, mate.Name)
		}
	}
	slices.Sort(names)
	return strings.Join(names, "|")
}

// readsOnly reports whether a rule reads nothing but what the usual one does, its namesakes, or the steps to it.
func (g *Graph) readsOnly(e, usual *Expr) bool {
	known := g.Upstream(usual)
	return !slices.ContainsFunc(e.Operands(), func(f *tables.Figure) bool {
		return !slices.ContainsFunc(known, func(other *tables.Figure) bool {
			return other == f || other.Name == f.Name && other.Table() == usual.Operands()[0].Table()
		})
	})
}

// accuse holds a record to a pattern that it breaks, where few of its like do and the pattern is no mere likeness.
func (g *Graph) accuse(f *tables.Figure, rule *Expr, b *ballot, hasOwnRule bool) {
	unexplained, witnesses := 0, 0
	for _, other := range b.breaking {
		if g.Rule(other) == nil || g.Rule(other).Origin > Found {
			unexplained++
		}
	}
	for _, other := range b.following {
		if other.Approx != 0 {
			witnesses++
		}
	}
	if source := rule.Copied(); source != nil && !hasOwnRule && !g.isCarriedOver(f, source, witnesses) {
		return
	}
	switch {
	case witnesses >= 2*unexplained:
		g.Set(f, rule, Shared)
	case witnesses == 1 && unexplained == 1:
		g.Set(f, rule, Named)
	}
}

// isCarriedOver tells a value that must equal another from one that only often does, as usage and purchases do.
func (g *Graph) isCarriedOver(f, source *tables.Figure, witnesses int) bool {
	return witnesses > 1 && (g.Rule(source) != nil || source.Unit != f.Unit && f.Unit.Known() && source.Unit.Known())
}

func readsOutside(f *tables.Figure, e *Expr) bool {
	return slices.ContainsFunc(e.Operands(), func(operand *tables.Figure) bool { return operand.Table() != f.Table() })
}

// RepeatsResult is true of a product that only works out again what a cell beside its operands holds already.
// The cell is then a copy of that one.
func (g *Graph) RepeatsResult(f *tables.Figure, e *Expr) bool { return g.repeatedResult(f, e) != nil }

func (g *Graph) repeatedResult(f *tables.Figure, e *Expr) *tables.Figure {
	operands := e.Operands()
	isOwn := func(operand *tables.Figure) bool { return operand.Table() == f.Table() }
	if e.IsAdditive() || slices.ContainsFunc(operands, isOwn) {
		return nil
	}
	for _, operand := range operands {
		for _, mate := range around(operand.Mates(), operand, mostMates) {
			if g.IsProduct(mate) && g.isExactly(f, mate.Approx) {
				return mate
			}
		}
	}
	return nil
}

// What a rule for an operand loses, in bits, for each like record that breaks it beyond the one that may be a slip.
const costOfDissent = 6.0

// A filer may misstate a unit, so a product that breaks them is only less likely.
const costOfBrokenUnits = 10.0

func (g *Graph) dissent(jury []*tables.Figure, sample *tables.Figure, pattern Pattern) int {
	const mostCounted = 3
	breaking, sort := 0, sortOf(sample)
	for _, f := range jury {
		if e := pattern(f); e != nil && !g.Holds(f, e) && sortOf(f) == sort {
			breaking++
		}
	}
	return min(max(0, breaking-1), mostCounted)
}

// isOnlyOutside is true of the one record that breaks the usual pattern, and follows one that fewer do.
func isOnlyOutside(f *tables.Figure, own, usual *ballot) bool {
	return len(usual.breaking) == 1 && len(usual.following) > len(own.following) && slices.Contains(own.following, f)
}

// repeatsNeighbour is true of a copy of the product next to a cell.
func (g *Graph) repeatsNeighbour(f *tables.Figure, e *Expr) bool {
	source := e.Copied()
	return source != nil && g.IsProduct(source) && source.Table() == f.Table() && distance(source, f) == 1 && source.Unit == f.Unit
}
