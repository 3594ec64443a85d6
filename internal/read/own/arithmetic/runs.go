package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// The bits of evidence that a rule needs beyond the cost of the search for it, and those that a total's label gives.
const (
	neededEvidence = 5.0
	labelEvidence  = 9.0
)

var asideWords = words.Of("生質|不計|不列|不納|不含|未計|不予|不扣|另列|另計|其中|試算|去年|前期|上年|基準年|目標|占比|memo|biogenic|biomass|" +
	"not included|excluded|of which|last year|prior|base year|baseline|target|類別3|類別4|類別5|類別6|類別三|類別四|範疇3|範疇三|" +
	"scope 3|scope3|category 3|category 4|市場基準|market-based|market based")

// asideNames say so only in a name. In a remark they tell where an input is from.
var asideNames = words.Of("參考|平均|average")

// IsAside reports whether a cell's words say that a total may rightly pass it over.
func IsAside(f *tables.Figure) bool {
	return f.IsPast || asideNames.In(f.Name, f.Label) || asideWords.In(f.Own()...) || asideWords.In(tables.Normals(f.Line.Sections)...)
}

// findRuns finds the sums of neighbouring cells.
func (g *Graph) findRuns() {
	for _, f := range g.Unexplained() {
		if g.Exhausted() {
			return
		}
		// In a long table, trying each record again would cost more than all else.
		isTried := g.nodes[f.ID].triedAsSum && !f.IsTotal() && len(f.Series()) > longestUnmarkedRun
		if !isTried && !f.NonDetect && (f.Approx != 0 || f.IsTotal()) && !g.isAmongInputs(f) {
			g.nodes[f.ID].triedAsSum = true
			g.findRun(f)
		}
	}
}

// A cell that is not marked as a total is tried against so many neighbours only.
const longestUnmarkedRun = 60

func (g *Graph) findRun(f *tables.Figure) {
	for i, run := range g.runsTo(f) {
		evidence := g.evidence(f) - math.Log2(float64(1+len(run))) - float64(min(i, 2))
		// The more records a table has, the likelier it is that one is the sum of its neighbours by chance.
		evidence -= max(0, math.Log2(float64(len(f.Series()))/longestUnmarkedRun))
		if f.IsTotal() {
			evidence += labelEvidence
		}
		if terms := g.matchingPrefix(f, run); terms != nil && (evidence >= neededEvidence || len(terms) == len(run) && f.IsTotal()) {
			if g.Set(f, SumOf(terms), Found) {
				return
			}
		}
	}
	g.findNet(f)
}

// findNet explains a cell as the difference of the two totals above it.
func (g *Graph) findNet(f *tables.Figure) {
	above := g.outermost(f, before(f.Column.Figures, f))
	if len(above) < 2 || !above[0].IsTotal() || !above[1].IsTotal() || g.evidence(f) < evidenceOfCopy {
		return
	}
	if net := Ref(above[1]).Minus(Ref(above[0])); g.HoldsExactly(f, net) {
		g.Set(f, net, Found)
	}
}

// runsTo lists the runs of cells that a cell may add up, each with the nearest cell first.
func (g *Graph) runsTo(f *tables.Figure) [][]*tables.Figure {
	up, left := before(f.Column.Figures, f), before(f.Line.Figures, f)
	runs := [][]*tables.Figure{g.outermost(f, up), g.outermost(f, left)}
	if f.Column.IsTotal && !f.Line.IsTotal {
		slices.Reverse(runs)
	}
	runs = append(runs, alike(left, f), alike(up, f), indented(f, -1), indented(f, 1))
	if above := f.Line.Index - 1; len(f.Line.Figures) == 1 && above >= 0 {
		runs = append(runs, before(f.Table().Lines[above].Figures, f))
	}
	if f.IsTotal() && g.nodes[f.ID].searched && !f.Table().IsList() {
		runs = append(runs, after(f.Column.Figures, f), after(f.Line.Figures, f))
	}
	return runs
}

func before(figures []*tables.Figure, f *tables.Figure) []*tables.Figure {
	at, from := position(figures, f), 0
	if !f.IsTotal() {
		from = max(0, at-longestUnmarkedRun)
	}
	run := slices.Clone(figures[from:at])
	slices.Reverse(run)
	return run
}

func after(figures []*tables.Figure, f *tables.Figure) []*tables.Figure {
	return figures[position(figures, f)+1:]
}

// outermost drops from a run the cells that a subtotal in it has added up already.
func (g *Graph) outermost(f *tables.Figure, run []*tables.Figure) (kept []*tables.Figure) {
	covered := map[*tables.Figure]bool{}
	for _, member := range run {
		g.steps++
		if !covered[member] {
			kept = append(kept, member)
		}
		if rule := g.Rule(member); rule != nil && (member.IsTotal() || f.IsTotal()) && rule.IsSum() {
			for _, term := range rule.Operands() {
				covered[term] = true
			}
		}
	}
	return kept
}

// alike keeps the cells of a run that have the unit of the sum, as the CO2e of each gas has.
func alike(run []*tables.Figure, f *tables.Figure) []*tables.Figure {
	kept := slices.DeleteFunc(slices.Clone(run), func(member *tables.Figure) bool { return member.Unit != f.Unit })
	if len(kept) == len(run) {
		return nil
	}
	return kept
}

// indented is the cells of the column on the left, up or down to the next number in the sum's own column.
func indented(f *tables.Figure, step int) (run []*tables.Figure) {
	lines := f.Table().Lines
	for at := f.Line.Index; at >= 0 && at < len(lines) && len(run) < longestUnmarkedRun; at += step {
		if other := lines[at].At(f.Column.Index); other != nil && other != f {
			break
		}
		if member := lines[at].At(f.Column.Index - 1); member != nil && member.Line == lines[at] {
			run = append(run, member)
		}
	}
	return run
}

// matchingPrefix returns the cells that start a run and add up to the figure, in reading order, or nil.
func (g *Graph) matchingPrefix(f *tables.Figure, run []*tables.Figure) []*tables.Figure {
	var asStated, truly, slack float64
	length := 0
	for i, member := range run {
		g.steps++
		// A factor is too small to show in a sum of amounts, and is no term of it.
		if member.Unit.Per != "" && f.Unit.Per == "" && length > 0 {
			break
		}
		asStated += member.Approx
		truly += g.True(member)
		if f.IsTotal() && member.Number.Places() > 0 {
			slack += g.margin(member)
		}
		gap := min(math.Abs(asStated-f.Approx), math.Abs(truly-f.Approx))
		isMatch := gap <= g.margin(f)+min(slack, usualTolerance*math.Abs(f.Approx))
		if isMatch && (i > 0 || f.IsTotal()) && (length == 0 || !member.IsTotal()) {
			length = i + 1
		} else if length > 0 {
			break
		}
	}
	if length == 0 {
		return nil
	}
	// A zero between two terms adds nothing, and is no term if a product reads it.
	terms := slices.DeleteFunc(slices.Clone(run[:length]), func(term *tables.Figure) bool {
		return term.Approx == 0 && f.Approx != 0 && g.Rule(term) == nil && slices.ContainsFunc(g.Users(term), g.IsProduct)
	})
	slices.SortFunc(terms, byID)
	return terms
}

func byID(a, b *tables.Figure) int { return a.ID - b.ID }

// CompleteSums gives a sum the cell that it leaves out, where no other sum of that line or column takes it.
func (g *Graph) CompleteSums() {
	for _, f := range g.Figures {
		rule := g.Rule(f)
		if rule == nil || !rule.IsSum() || len(rule.Operands()) == 0 || IsAside(f) || f.IsShare() {
			continue
		}
		terms := rule.Operands()
		if !f.IsTotal() && !closesLine(f, terms) {
			continue
		}
		orphans := g.orphans(f, terms)
		if len(orphans) != 1 {
			continue
		}
		whole := SumOf(slices.SortedFunc(slices.Values(append(terms, orphans...)), byID))
		if rule.isRounding() {
			whole = &Expr{Op: rule.Op, Places: rule.Places, Args: []*Expr{whole}}
		}
		if rule.Terms()[0].Scale == 1 && !g.Holds(f, whole) {
			g.dropFromSumsOver(orphans[0], f)
			g.Set(f, whole, Shared)
		}
	}
}

// closesLine is true of the last cell of a quantity that runs across, where it adds up several of the others.
func closesLine(f *tables.Figure, terms []*tables.Figure) bool {
	line := f.Line.Figures
	return f.Table().Across && line[len(line)-1] == f && len(terms) > 2 && terms[0].Line == f.Line
}

// overlaps is true of a subtotal whose own terms a sum counts already, grouped in another way.
func (g *Graph) overlaps(subtotal, sum *tables.Figure) bool {
	counted := g.addends(sum, map[*tables.Figure]bool{})
	for addend := range g.addends(subtotal, map[*tables.Figure]bool{}) {
		if counted[addend] {
			return true
		}
	}
	return false
}

// addends adds to a set the cells that a cell adds as they stand, at any depth.
func (g *Graph) addends(f *tables.Figure, set map[*tables.Figure]bool) map[*tables.Figure]bool {
	if g.Rule(f) == nil {
		return set
	}
	for _, term := range g.Rule(f).Terms() {
		if term.Figure != nil && !term.Inverse && !set[term.Figure] {
			set[term.Figure] = true
			g.addends(term.Figure, set)
		}
	}
	return set
}

// orphans lists the cells among a sum's terms, or next to them, that are like them and are added nowhere.
func (g *Graph) orphans(f *tables.Figure, terms []*tables.Figure) (orphans []*tables.Figure) {
	first, last := slices.MinFunc(terms, byID), slices.MaxFunc(terms, byID)
	var along []*tables.Figure
	switch {
	case !slices.ContainsFunc(terms, func(t *tables.Figure) bool { return t.Column != first.Column || t.Table() != f.Table() }) && first.Line != f.Line && f.Line.IsTotal:
		along = first.Column.Figures
	case !slices.ContainsFunc(terms, func(t *tables.Figure) bool { return t.Line != f.Line }) && (f.Column.IsTotal || closesLine(f, terms)):
		along = f.Line.Figures
	default:
		return nil
	}
	isTerm := map[*tables.Figure]bool{f: true}
	for _, term := range terms {
		isTerm[term] = true
	}
	span := g.outermost(f, before(along, f))
	for i, member := range span {
		isNext := member.ID > first.ID || i > 0 && span[i-1] == first
		isLike := member.Unit == last.Unit && g.isOfProducts(member) == g.isOfProducts(last) && (g.level(member) == g.level(first) || member.ID > first.ID)
		isOtherGroup := member.ID < first.ID && (member.Line.IsTotal && !isGrand(f) || !sameSection(member, first) && !member.Line.IsTotal)
		if isTerm[member] || member.Approx == 0 || !isNext || !isLike || isOtherGroup || IsAside(member) {
			continue
		}
		isApart := member.ID < first.ID && g.meetsLater(member, f)
		isFree := g.isUnusedNear(member, f) && !isApart || g.isAddedBeside(member, f)
		if isFree && !g.feedsAny(member, isTerm) && !g.isFedBy(member, isTerm) && !g.overlaps(member, f) {
			orphans = append(orphans, member)
		}
	}
	return orphans
}

var grandWords = words.Of("總|全廠|全公司|全部|grand|overall")

func isGrand(f *tables.Figure) bool { return grandWords.In(f.Label) }

func sameSection(a, b *tables.Figure) bool { return slices.Equal(a.Line.Sections, b.Line.Sections) }

func (g *Graph) feedsAny(f *tables.Figure, targets map[*tables.Figure]bool) bool {
	for user := range g.Downstream(f) {
		if targets[user] {
			return true
		}
	}
	return false
}

func (g *Graph) isFedBy(f *tables.Figure, sources map[*tables.Figure]bool) bool {
	rule := g.Rule(f)
	return rule != nil && slices.ContainsFunc(g.Upstream(rule.Expr), func(operand *tables.Figure) bool { return sources[operand] })
}

// SuspectSum gives the first unexplained total the sum that its place in the table calls for.
// It reports whether there was one. A sum that is not sensible is passed over.
func (g *Graph) SuspectSum(isSensible func(*tables.Figure, *Expr) bool) (found bool) {
	for _, byNeighbours := range []bool{true, false} {
		for _, f := range g.Unexplained() {
			isRatio := f.IsShare() || f.Unit.Per != "" && !f.Unit.Is("kg/hr") || !f.Unit.Known() && ratioWords.In(f.Name)
			if isRatio || f.Live || g.Exhausted() {
				continue
			}
			terms, origin := g.sumLikeNeighbours(f)
			if !byNeighbours {
				terms, origin = g.sumByLabel(f), Named
			}
			if len(terms) == 0 || !isSensible(f, SumOf(terms)) || !g.Set(f, SumOf(terms), origin) {
				continue
			}
			if found = true; !g.Holds(f, SumOf(terms)) {
				return true
			}
		}
	}
	return found
}

// sumLikeNeighbours adds up the same lines as the other totals of the line do, or the same columns.
func (g *Graph) sumLikeNeighbours(f *tables.Figure) ([]*tables.Figure, Origin) {
	for _, isDown := range []bool{true, false} {
		neighbours, own, isMarked := f.Line.Figures, f.Column.Figures, f.Line.IsTotal
		place := func(x *tables.Figure) int { return x.Line.Index }
		if !isDown {
			neighbours, own, isMarked = f.Column.Figures, f.Line.Figures, f.Column.IsTotal
			place = func(x *tables.Figure) int { return x.Column.Index }
		}
		neighbours = around(neighbours, f, sampledNeighbours)
		places, backers := g.placesSummed(neighbours, place, isDown)
		if backers == 0 || !isMarked && (backers < enoughBackers || 2*backers < len(neighbours)) {
			continue
		}
		terms := slices.DeleteFunc(slices.Clone(own), func(x *tables.Figure) bool { return !places.covers(place(x), x) || x == f })
		isMixed := slices.ContainsFunc(terms, func(x *tables.Figure) bool { return x.Unit != terms[0].Unit })
		if len(terms) > 0 && !isMixed && (isMarked || len(terms) > 1) {
			return terms, Shared
		}
	}
	return nil, Named
}

// summed is the lines, or the columns, that some totals add up.
type summed struct {
	places      map[int]bool
	first, last int
	isDown      bool
	// passedOver holds those between the first and the last that a total has a number in, and leaves out.
	passedOver map[int]bool
}

func (s summed) covers(place int, f *tables.Figure) bool {
	isBetween := s.isDown && place > s.first && place < s.last && !s.passedOver[place] && !f.Line.IsTotal
	return s.places[place] || isBetween
}

func (g *Graph) placesSummed(totals []*tables.Figure, place func(*tables.Figure) int, isDown bool) (s summed, backers int) {
	s = summed{places: map[int]bool{}, passedOver: map[int]bool{}, first: math.MaxInt, isDown: isDown}
	for _, total := range totals {
		rule := g.Rule(total)
		if rule == nil || rule.Origin > Found || !rule.IsSum() || len(rule.Operands()) == 0 {
			continue
		}
		isElsewhere := func(x *tables.Figure) bool {
			return isDown && x.Column != total.Column || !isDown && x.Line != total.Line
		}
		if slices.ContainsFunc(rule.Operands(), isElsewhere) || rule.Terms()[0].Scale != 1 {
			continue
		}
		backers++
		for _, term := range rule.Operands() {
			s.places[place(term)] = true
			s.first, s.last = min(s.first, place(term)), max(s.last, place(term))
		}
		if isDown {
			s.last = max(s.last, place(total))
			for _, member := range total.Column.Figures {
				s.passedOver[place(member)] = true
			}
		}
	}
	return s, backers
}

// sumByLabel is the run that a total closes: the lines since the last total, or the subtotals where there are none.
func (g *Graph) sumByLabel(f *tables.Figure) []*tables.Figure {
	var run []*tables.Figure
	switch {
	case IsAside(f):
	case f.Line.IsTotal && len(indented(f, -1)) > 0 && f.Line.At(f.Column.Index-1) == nil && f.Column.IsTotal:
		run = indented(f, -1)
	case f.Line.IsTotal:
		run = g.closedBy(f, before(f.Column.Figures, f), func(x *tables.Figure) bool { return x.Line.IsTotal })
	case f.Column.IsTotal:
		run = g.closedBy(f, before(f.Line.Figures, f), func(x *tables.Figure) bool { return x.Column.IsTotal })
	}
	isUnlike := func(x *tables.Figure) bool {
		return x.Unit.Known() && f.Unit.Known() && x.Unit != f.Unit || x.Unit != run[0].Unit || IsAside(x)
	}
	if slices.ContainsFunc(run, isUnlike) || len(run) == 1 && g.Rule(run[0]) == nil {
		return nil
	}
	slices.SortFunc(run, byID)
	return run
}

func (g *Graph) closedBy(f *tables.Figure, run []*tables.Figure, isTotal func(*tables.Figure) bool) []*tables.Figure {
	end := slices.IndexFunc(run, isTotal)
	if end < 0 {
		return run
	}
	if end > 0 && !isGrand(f) {
		return run[:end]
	}
	// A subtotal that is not explained yet hides what it covers.
	if slices.ContainsFunc(run, func(x *tables.Figure) bool { return isTotal(x) && g.Rule(x) == nil }) {
		return nil
	}
	return g.outermost(f, run)
}

// level counts the sums within sums that a cell is made of, in its own table.
func (g *Graph) level(f *tables.Figure) int {
	rule := g.Rule(f)
	if rule == nil || !rule.IsSum() || len(rule.Operands()) == 0 || rule.Operands()[0].Table() != f.Table() {
		return 0
	}
	return 1 + g.level(rule.Operands()[0])
}

// isAddedBeside is true of a cell that only seems to be added to a subtotal further down, which the other
// subtotals of the line show to be its own.
func (g *Graph) isAddedBeside(member, subtotal *tables.Figure) bool {
	isOver := func(user *tables.Figure) bool {
		return !user.Live && g.Rule(user).IsSum() && g.Rule(user).Reads(subtotal)
	}
	if member.Column != subtotal.Column || len(g.Users(member)) != 1 || !isOver(g.Users(member)[0]) {
		return false
	}
	lines, _ := g.placesSummed(subtotal.Line.Figures, func(f *tables.Figure) int { return f.Line.Index }, true)
	return lines.places[member.Line.Index]
}

func (g *Graph) dropFromSumsOver(member, subtotal *tables.Figure) {
	for _, user := range slices.Clone(g.Users(member)) {
		if rule := g.Rule(user); !user.Live && rule.IsSum() && rule.Reads(subtotal) {
			g.Set(user, sumOfParts(slices.DeleteFunc(rule.Terms(), func(term Part) bool { return term.Figure == member })), Found)
		}
	}
}

// meetsLater reports whether some sum or difference counts two cells, each by its own way.
func (g *Graph) meetsLater(a, b *tables.Figure) bool {
	theirs := g.Downstream(b)
	for user := range g.Downstream(a) {
		if theirs[user] && g.Rule(user).IsAdditive() {
			return true
		}
	}
	return false
}

// isOfProducts is true of a product, and of a sum that starts with one, as opposed to a sum of typed amounts.
func (g *Graph) isOfProducts(f *tables.Figure) bool {
	rule := g.Rule(f)
	return g.IsProduct(f) || rule != nil && len(rule.Operands()) > 0 && g.isOfProducts(rule.Operands()[0])
}

// markUnlabelledTotals takes a line for a total, whatever it is called, where most of its cells add up those above.
func (g *Graph) markUnlabelledTotals() {
	for _, t := range g.Tables {
		for _, line := range t.Lines {
			sums := 0
			for _, f := range line.Figures {
				if g.addsUpColumn(f) {
					sums++
				}
			}
			if sums >= enoughBackers && 2*sums >= len(line.Figures) && !t.Across {
				line.IsTotal = true
			}
		}
	}
}

// addsUpColumn is true of a sum of all the cells above one, back to the last total or the heading of their group.
func (g *Graph) addsUpColumn(f *tables.Figure) bool {
	rule := g.Rule(f)
	isElsewhere := func(term *tables.Figure) bool { return term.Column != f.Column }
	if rule == nil || !rule.IsSum() || len(rule.Terms()) < 2 || slices.ContainsFunc(rule.Operands(), isElsewhere) {
		return false
	}
	first := slices.MinFunc(rule.Operands(), byID)
	above := before(f.Column.Figures, first)
	return f.Live || len(above) == 0 || above[0].IsTotal() || !sameSection(above[0], first)
}
