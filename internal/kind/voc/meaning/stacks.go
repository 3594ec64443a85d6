package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// flow is one end of a stack over the period: a tested rate times the activity, over the activity in the test.
type flow struct {
	*arithmetic.Item
	rate           *tables.Figure
	activity, test *arithmetic.Expr
}

// stack is a row of M3.
type stack struct {
	in, out *flow
	// removed is the cell of the difference. removal is set where that cell is made from no inlet's cell.
	removed *tables.Figure
	removal *arithmetic.Item
	// inletRate is nil where the filer works the inlet back without stating a rate.
	inletRate    *tables.Figure
	efficiencies []*tables.Figure
}

func (s *stack) items() (items []*arithmetic.Item) {
	for _, f := range []*flow{s.in, s.out} {
		if f != nil && f.Item != nil {
			items = append(items, f.Item)
		}
	}
	if s.removal != nil {
		items = append(items, s.removal)
	}
	return items
}

const removal = "removal"

var (
	ends = words.Meanings{
		{Name: inlet, Words: words.Of("前端|入口|進口|處理前|防制前|設備前|爐前|化前|附前|燒前|滌前|器前|rto前|塔前|箱前|床前|進氣|進爐|進碳|進塔|進入|收集量|inlet|before|upstream|uncontrolled|captured|in$|pre-")},
		{Name: outlet, Words: words.Of("後端|出口|處理後|防制後|設備後|爐後|化後|附後|燒後|滌後|器後|rto後|塔後|箱後|床後|排氣端|排出|管末|煙囪|outlet|after|downstream|leaving|out$|post-|stack")},
	}
	activityWords = words.Of("活動|產量|塗佈|件數|面積|用量|產能|產出|用漆|用料|耗用|塗料|油墨|投料|印刷|生產|activity|output|throughput|production|usage|consum|feed")
	removedWords  = words.Of("削減|去除|移除|銷毀|破壞|燒掉|吸掉|吸附|處理量|處理掉|分解|destroy|destruct|remov|abated|abatement|reduc|adsorbed|oa3$")
	stackForm     = words.Of("表m3$|表 m3$")
	nominalWords  = words.Of("設計|許可|規定|實測|參考|design|permit|nominal|measured")
	workedBack    = words.Of("回推|推估|反推|推算|公告|換碳|back|implied|derived")
)

// isEmissionRate is true of kilograms of VOC an hour, as opposed to kilograms of paint an hour.
func isEmissionRate(f *tables.Figure) bool {
	_, isMassRate := words.MassPower(f.Unit.Top)
	if !isMassRate || f.Unit.Per != "hr" {
		return false
	}
	return !activityWords.In(f.Name) || len(ends.All(f.Name)) > 0 && !words.Of("活動|產量|用量|output").In(f.Name)
}

func isEfficiency(f *tables.Figure) bool {
	return f.Approx <= 100 && efficiencyWords.In(f.Name) && (f.IsShare() || !f.Unit.Known())
}

func (r *reader) findStacks() {
	r.explainEfficiencies()
	r.explainProportions()
	r.explainFlows()
	r.completeFlows()
	var flows []*flow
	for _, f := range r.Figures {
		if found := r.flowAt(f); found != nil {
			flows = append(flows, found)
		}
	}
	for len(flows) > 0 {
		s := &stack{out: flows[0]}
		flows = flows[1:]
		if at := partnerOf(s.out, flows); at >= 0 {
			s.in = flows[at]
			flows = slices.Delete(flows, at, at+1)
		}
		if s.in != nil && isOutlet(s.in, s.out) {
			s.in, s.out = s.out, s.in
		}
		r.completeStack(s)
		r.stacks = append(r.stacks, s)
	}
}

// flowAt reads a cell as a rate scaled to the period, by whatever steps, or returns nil.
func (r *reader) flowAt(f *tables.Figure) *flow {
	if !r.IsProduct(f) || !isMass(f) {
		return nil
	}
	opens := func(cell *tables.Figure) bool {
		isMassOfPeriod := cell.Unit.IsMass() && (!r.IsProduct(cell) || len(r.Rule(cell).Operands()) > 2 || !r.dividesRates(cell))
		return r.IsProduct(cell) && !isEmissionRate(cell) && !isMassOfPeriod && len(r.Rule(cell).Terms()) == 1 && r.leadsToRatio(cell)
	}
	found := &flow{Item: &arithmetic.Item{Host: f, Power: powerOf(f)}}
	var above, below []arithmetic.Part
	for _, factor := range r.Expand(r.Rule(f).Expr, opens) {
		_, isScale := arithmetic.PowerOfTen(factor.Approx())
		switch {
		case len(factor.Operands()) == 0 && isScale:
		case factor.Figure != nil && !factor.Inverse && isEmissionRate(factor.Figure) && found.rate == nil:
			found.rate = factor.Figure
		case slices.ContainsFunc(factor.Operands(), isEfficiency):
			return nil
		case factor.Inverse && factor.Figure != nil && isEmissionRate(factor.Figure) && ends.Sole(factor.Figure.Name) != "":
			// One end of a stack is scaled from the other.
			return nil
		case factor.Inverse:
			below = append(below, arithmetic.Part{Expr: factor.Expr})
		default:
			above = append(above, factor)
		}
	}
	if found.rate == nil || len(above) == 0 {
		return nil
	}
	found.activity, found.test = arithmetic.Product(above), arithmetic.Product(below)
	if period, test := found.activity.Figure, found.test.Figure; period != nil && test != nil && period.Unit.IsMass() {
		testPower, isMassRate := words.MassPower(test.Unit.Top)
		if isMassRate && testPower != powerOf(period) {
			found.activity = found.activity.Shift(powerOf(period) - testPower)
		}
	}
	return found
}

// leadsToRatio is true of a step such as hours or a factor, which divides by something an hour.
func (r *reader) leadsToRatio(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Rule(f).Factors(), func(factor arithmetic.Part) bool { return factor.Inverse && factor.Figure != nil })
}

// completeFlows gives a rate that nothing multiplies the result that the other end of its stack has.
func (r *reader) completeFlows() {
	for _, f := range r.Figures {
		model := r.flowAt(f)
		if model == nil {
			continue
		}
		for _, rate := range model.rate.Mates() {
			isOtherEnd := rate != model.rate && isEmissionRate(rate) && distance(rate, model.rate) <= farthestMate
			if isOtherEnd && !r.isScaled(rate) {
				r.completeFlow(model, rate)
			}
		}
		r.mendOtherEnd(model)
	}
}

// mendOtherEnd gives the test's activity to the end of a stack that lacks it, where the other end has it.
func (r *reader) mendOtherEnd(model *flow) {
	if model.test.Figure == nil || model.activity.Figure == nil {
		return
	}
	for _, mate := range model.Host.Mates() {
		other := r.flowAt(mate)
		if other != nil && other.test == arithmetic.One && other.activity.Figure == model.activity.Figure {
			r.propose(mate, r.Rule(mate).Bare().Over(model.test), true)
		}
	}
}

func distance(a, b *tables.Figure) int {
	rows, columns := a.Line.Row-b.Line.Row, a.Column.Index-b.Column.Index
	return max(rows, -rows) + max(columns, -columns)
}

func (r *reader) isScaled(rate *tables.Figure) bool {
	for user := range r.Downstream(rate) {
		if found := r.flowAt(user); found != nil && found.rate == rate {
			return true
		}
	}
	return false
}

func (r *reader) completeFlow(model *flow, rate *tables.Figure) {
	e := arithmetic.Ref(rate).Times(model.activity).Over(model.test).Shift(powerOf(rate) - model.Power)
	var named *tables.Figure
	for _, mate := range model.Host.Mates() {
		isOpen := r.Rule(mate) == nil || !mate.Live && r.Rule(mate).IsAdditive()
		isGuessed := r.flowAt(mate) == nil
		if mate == model.Host || !isOpen && !isGuessed || mate.Unit != model.Host.Unit || distance(mate, model.Host) > 2 {
			continue
		}
		if r.Holds(mate, e) && r.Set(mate, e, arithmetic.Found) {
			return
		}
		if end := ends.Sole(mate.Name); isOpen && end != "" && end == ends.Sole(rate.Name) && !removedWords.In(mate.Name) {
			named = mate
		}
	}
	if named != nil {
		r.Set(named, e, arithmetic.Named)
	}
}

// partnerOf finds the other end of a stack: the same species and activity, and best of all the same record.
func partnerOf(f *flow, others []*flow) int {
	best, bestScore := -1, 0
	for i, other := range others {
		sameActivity := f.activity.Approx() == other.activity.Approx() && f.test.Approx() == other.test.Approx()
		sameEnd := endOf(f) != "" && endOf(f) == endOf(other)
		if !sameActivity || sameEnd || speciesOf(f.Host, f.rate) != speciesOf(other.Host, other.rate) {
			continue
		}
		score := 1
		if slices.Contains(f.Host.Mates(), other.Host) {
			score += 4
		}
		if stackID(f.Host) == stackID(other.Host) {
			score += 2
		}
		if score > bestScore {
			best, bestScore = i, score
		}
	}
	return best
}

func endOf(f *flow) string { return ends.Sole(append([]string{f.rate.Name}, f.Host.Own()...)...) }

// isOutlet goes by the words, and where they are silent takes the smaller rate.
func isOutlet(f, other *flow) bool {
	if own := endOf(f); own != "" && own != endOf(other) {
		return own == outlet
	}
	if theirs := endOf(other); theirs != "" && theirs != endOf(f) {
		return theirs == inlet
	}
	return f.rate.Approx < other.rate.Approx
}

// explainEfficiencies finds the mean of two efficiencies, and the inlet that is worked back from one.
func (r *reader) explainEfficiencies() {
	for _, f := range r.Figures {
		if r.Rule(f) != nil && (!isEmissionRate(f) || len(r.efficienciesBehind(f)) == 0) {
			continue
		}
		near := slices.DeleteFunc(slices.Clone(f.Mates()), func(mate *tables.Figure) bool { return mate == f || distance(mate, f) > farthestMate })
		efficiencies := slices.DeleteFunc(slices.Clone(near), func(mate *tables.Figure) bool { return !isEfficiency(mate) })
		switch {
		case isEfficiency(f) && len(efficiencies) == 2 && words.Of("平均|mean|average|avg").In(f.Name):
			r.propose(f, arithmetic.Ref(efficiencies[0]).Plus(arithmetic.Ref(efficiencies[1])).Over(arithmetic.N("2")), true)
		case isEmissionRate(f) && ends.Sole(f.Name) == inlet && len(efficiencies) > 0:
			r.explainInletRate(f, near, efficiencies)
		}
	}
}

func (r *reader) explainInletRate(f *tables.Figure, near, efficiencies []*tables.Figure) {
	at := slices.IndexFunc(near, isEmissionRate)
	last := efficiencies[len(efficiencies)-1]
	if at < 0 || last.ID > f.ID && !workedBack.In(f.Name, last.Name) {
		return
	}
	efficiency := arithmetic.Fraction(last)
	if len(efficiencies) == 2 {
		efficiency = arithmetic.Fraction(efficiencies[0]).Plus(efficiency).Over(arithmetic.N("2"))
	}
	isNamed := workedBack.In(f.Name, last.Name, efficiencies[0].Name)
	// Form M3 asks for an efficiency only where the inlet is worked back from it.
	isNamed = isNamed || stackForm.In(f.Around()...) && len(r.Users(last)) == 0 && !nominalWords.In(last.Name)
	e := arithmetic.Ref(near[at]).Over(arithmetic.One.Minus(efficiency))
	if r.Rule(f) == nil || !r.Holds(f, e) && r.Rule(f).Reads(near[at]) {
		r.propose(f, e, isNamed || r.Rule(f) != nil)
	}
}

// propose gives a cell a rule that it bears out or, if its words call for that rule, one that it breaks.
func (r *reader) propose(f *tables.Figure, e *arithmetic.Expr, isNamed bool) bool {
	if r.Holds(f, e) {
		return r.Set(f, e, arithmetic.Found)
	}
	return isNamed && r.Set(f, e, arithmetic.Named)
}

func (r *reader) completeStack(s *stack) {
	if s.in != nil {
		s.inletRate = s.in.rate
		s.efficiencies = r.efficienciesBehind(s.in.rate)
		r.findRemoved(s)
		return
	}
	r.findWorkedBack(s)
	if len(s.efficiencies) == 0 && s.inletRate == nil && !untreatedWords.In(s.out.Host.Context()...) {
		r.Doubt(s.out.Host, noInlet)
	}
}

var untreatedWords = words.Of("無防制|未處理|未經|未設|無處理|直排|直接排放|oa2$|no control|untreated|uncontrolled|no abatement")

// efficienciesBehind lists the efficiencies that a cell is made from, and that are raw inputs.
func (r *reader) efficienciesBehind(f *tables.Figure) []*tables.Figure {
	if r.Rule(f) == nil {
		return nil
	}
	found := slices.DeleteFunc(r.Upstream(r.Rule(f).Expr), func(cell *tables.Figure) bool { return !isEfficiency(cell) || r.Rule(cell) != nil })
	slices.SortFunc(found, func(a, b *tables.Figure) int { return a.ID - b.ID })
	return found
}

// findRemoved finds the cell that is the inlet less the outlet or, failing that, the one that is named so.
func (r *reader) findRemoved(s *stack) {
	difference := arithmetic.Ref(s.in.Host).Minus(arithmetic.Ref(s.out.Host))
	var named *tables.Figure
	for _, mate := range s.out.Host.Mates() {
		if mate == s.in.Host || mate == s.out.Host || !isMass(mate) || distance(mate, s.out.Host) > farthestMate || r.flowAt(mate) != nil {
			continue
		}
		if r.Holds(mate, difference) && r.Set(mate, difference, arithmetic.Found) {
			s.removed = mate
			return
		}
		if named == nil && removedWords.In(mate.Name) && mate.ID > s.in.Host.ID && speciesOf(mate) == speciesOf(s.out.Host) {
			named = mate
		}
	}
	if named != nil && r.Set(named, difference, r.originAmong(named)) {
		s.removed = named
	}
}

func (r *reader) originAmong(f *tables.Figure) arithmetic.Origin {
	if rule := r.Rule(f); rule != nil && rule.Origin != arithmetic.Named {
		return arithmetic.Shared
	}
	return arithmetic.Named
}

// findWorkedBack finds an inlet, or a removal, that the filer makes from the outlet's mass without scaling a rate.
func (r *reader) findWorkedBack(s *stack) {
	for _, f := range r.Figures {
		if !r.IsProduct(f) || !isMass(f) || f == s.out.Host || !slices.Contains(r.Upstream(r.Rule(f).Expr), s.out.rate) || s.removed != nil {
			continue
		}
		item := &arithmetic.Item{Host: f, Power: powerOf(f)}
		s.efficiencies = r.efficienciesBehind(f)
		if !removedWords.In(f.Name) && s.in == nil {
			s.in = &flow{Item: item}
			r.findRemoved(s)
			continue
		}
		s.removed, s.removal = f, item
		for _, cell := range r.Upstream(r.Rule(f).Expr) {
			if isEmissionRate(cell) && cell != s.out.rate {
				s.inletRate = cell
			}
		}
	}
}

var noInlet = text.Define("doubt-no-inlet",
	"“{0}” ({1}) looks like one end of a stack, but the other end was not found. Put the inlet and the outlet side by side, or say that the stack has no control device.",
	"「{0}」（{1}）看似排放管道的一端，但找不到另一端。請將防制設備前端與後端並列，或註明該管道無防制設備。")

// explainProportions reads a table with a column for the hour of the test and one for the period. Each mass of the
// period is its rate times the activity, over the activity in the test, which are on another line.
func (r *reader) explainProportions() {
	for _, f := range r.Unexplained() {
		if len(f.Line.Figures) != 2 || f.Line.Figures[1] != f || !isEmissionRate(f.Line.Figures[0]) || !isMass(f) {
			continue
		}
		rate := f.Line.Figures[0]
		for _, activity := range f.Column.Figures {
			test := activity.Line.At(rate.Column.Index)
			if activity.ID >= f.ID || test == nil || ends.Sole(activity.Label) != "" {
				continue
			}
			isNamed := ends.Sole(f.Label) != ""
			r.propose(f, arithmetic.Ref(rate).Times(arithmetic.Ref(activity)).Over(arithmetic.Ref(test)), isNamed)
		}
	}
}

// explainFlows finds the period's mass for a rate that nothing scales, wherever on its sheet the activity stands.
func (r *reader) explainFlows() {
	for _, rate := range r.Figures {
		if !isEmissionRate(rate) || rate.Approx == 0 || r.isScaled(rate) {
			continue
		}
		for _, f := range r.near(rate) {
			if !f.Live && isMass(f) && f.ID > rate.ID && r.flowAt(f) == nil && r.contentAt(f) == nil && r.tryFlow(f, rate) {
				break
			}
		}
	}
}

// A stack's cells stand within so many figures of each other.
const farthestOfStack = 30

func (r *reader) near(f *tables.Figure) []*tables.Figure {
	return r.Figures[max(0, f.ID-farthestOfStack):min(len(r.Figures), f.ID+farthestOfStack)]
}

func (r *reader) tryFlow(f, rate *tables.Figure) bool {
	for _, test := range r.near(rate) {
		isTest := test.Unit.Per == "hr" && test != rate && ends.Sole(test.Label) == "" && test.Approx != 0
		for _, activity := range r.near(rate) {
			if !isTest || activity == f || activity.Approx < test.Approx {
				continue
			}
			e := arithmetic.Ref(rate).Times(arithmetic.Ref(activity)).Over(arithmetic.Ref(test))
			if activityWords.In(activity.Name, activity.Label) && r.HoldsExactly(f, e) {
				return r.Set(f, e, arithmetic.Found)
			}
		}
	}
	return false
}

// dividesRates is true of kilograms for each piece: a tested rate over the pieces made in an hour.
func (r *reader) dividesRates(f *tables.Figure) bool {
	return !slices.ContainsFunc(r.Rule(f).Operands(), func(operand *tables.Figure) bool { return operand.Unit.Per != "hr" })
}
