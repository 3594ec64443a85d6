package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// stack is a row of M3.
type stack struct {
	in, out *flow
	// removed is the cell of the difference. removal is set where that cell is made from no inlet's cell.
	removed *tables.Figure
	removal *arithmetic.Item
	// inletRate is nil where the filer works the inlet back without stating a rate.
	inletRate    *tables.Figure
	efficiencies []*tables.Figure
	// claimsNothing is set where only the outlet is given, though nothing says that the gas is untreated.
	claimsNothing bool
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

func (s *stack) roleOf(item *arithmetic.Item) string {
	switch item {
	case s.out.Item:
		return outlet
	case s.removal:
		return removal
	}
	return inlet
}

var (
	ends = words.Meanings{
		{Name: inlet, Words: words.Of("前端|入口|進口|處理前|防制前|設備前|爐前|化前|附前|燒前|滌前|器前|rto前|塔前|箱前|床前|進氣|進爐|進碳|進塔|進入|收集量|inlet|before|upstream|uncontrolled|captured|in$|pre-")},
		{Name: outlet, Words: words.Of("後端|出口|處理後|防制後|設備後|爐後|化後|附後|燒後|滌後|器後|rto後|塔後|箱後|床後|排氣端|排氣量|排出|管末|煙囪|outlet|after|downstream|leaving|out$|post-|stack")},
	}
	activityWords  = words.Of("活動|產量|塗佈|件數|面積|用量|產能|產出|用漆|用料|耗用|塗料|油墨|投料|印刷|生產|activity|output|throughput|production|usage|consum|feed")
	removedWords   = words.Of("削減|去除|移除|銷毀|破壞|燒掉|吸掉|吸附|處理量|處理掉|分解|destroy|destruct|remov|abated|abatement|reduc|adsorbed|oa3$")
	surelyActivity = words.Of("活動|產量|用量|output")
	meanWords      = words.Of("平均|mean|average|avg")
	stackForm      = words.Of("表m3$|表 m3$")
	nominalWords   = words.Of("設計|許可|規定|實測|參考|design|permit|nominal|measured")
	workedBack     = words.Of("回推|推估|反推|推算|公告|換碳|back|implied|derived")
)

func (r *reader) findStacks() {
	r.explainEfficiencies()
	r.explainProportions()
	r.explainFlows()
	r.holdStackRecords()
	r.completeFlows()
	r.alignEnds()
	r.mendRemovals()
	var flows []*flow
	for _, f := range r.Figures {
		if found := r.flowAt(f); found != nil && !r.carriesOver(found, flows) {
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

// carriesOver takes a typed flow for a copy of an earlier one with the same rate and mass, as a summary's OA1 is.
func (r *reader) carriesOver(f *flow, earlier []*flow) bool {
	at := slices.IndexFunc(earlier, func(other *flow) bool {
		isOtherRecord := other.Host.Table() == f.Host.Table() && !f.Host.Table().IsList()
		return other.rate == f.rate && other.Host.Approx == f.Host.Approx && !isOtherRecord
	})
	return at >= 0 && !f.Host.Live && r.Set(f.Host, arithmetic.Ref(earlier[at].Host), arithmetic.Found)
}

// What speaks for two flows as the ends of one stack.
const (
	scoreOfSameRecord = 4
	scoreOfSameID     = 2
)

// partnerOf finds the other end of a stack: the same species and activity, and best of all the same record.
func partnerOf(f *flow, others []*flow) int {
	best := -1
	bestScore := 0
	for i, other := range others {
		sameActivity := f.activity.Approx() == other.activity.Approx() && f.test.Approx() == other.test.Approx()
		sameEnd := endOf(f) != "" && endOf(f) == endOf(other)
		if !sameActivity || sameEnd || speciesOf(f.Host, f.rate) != speciesOf(other.Host, other.rate) {
			continue
		}
		score := 1
		if slices.Contains(f.Host.Mates(), other.Host) {
			score += scoreOfSameRecord
		}
		if stackID(f.Host) == stackID(other.Host) {
			score += scoreOfSameID
		}
		if score > bestScore {
			best = i
			bestScore = score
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

var untreatedWords = words.Of("無防制|未處理|未經|未設|無處理|直排|直接排放|oa2$|no control|untreated|uncontrolled|no abatement")

var noInlet = text.Define("doubt-no-inlet",
	"“{0}” ({1}) looks like one end of a stack, but the other end was not found. Put the inlet and the outlet side by side, or say that the stack has no control device.",
	"「{0}」（{1}）看似排放管道的一端，但找不到另一端。請將防制設備前端與後端並列，或註明該管道無防制設備。")

func (r *reader) completeStack(s *stack) {
	if s.in != nil {
		s.inletRate = s.in.rate
		s.efficiencies = r.efficienciesBehind(s.in.rate)
		r.findRemoved(s)
		return
	}
	r.findWorkedBack(s)
	if len(s.efficiencies) > 0 || s.inletRate != nil || untreatedWords.In(s.out.Host.Context()...) {
		return
	}
	s.claimsNothing = r.isOutletAlone(s.out)
	if !s.claimsNothing {
		r.Doubt(s.out.Host, noInlet)
	}
}

// isOutletAlone is true of an outlet whose record has nothing that an inlet or a removal could be made from. Behind
// a recovery unit, what is caught is counted as recovered, and only the outlet is tested.
func (r *reader) isOutletAlone(out *flow) bool {
	tellsOfInlet := func(f *tables.Figure) bool {
		isOwn := f == out.Host || slices.Contains(r.Upstream(r.Rule(out.Host).Expr), f)
		isOfDevice := isEmissionRate(f) || isEfficiency(f) || removedWords.In(f.Name) || ends.Sole(f.Name) == inlet
		return !isOwn && f.Approx != 0 && isOfDevice
	}
	isNamedOutlet := endOf(out) == outlet || termOf(out.Host) == emitted
	return isNamedOutlet && !slices.ContainsFunc(slices.Concat(out.Host.Mates(), out.rate.Mates()), tellsOfInlet)
}

// findRemoved finds the cell that is the inlet less the outlet or, failing that, the one that is named so.
func (r *reader) findRemoved(s *stack) {
	difference := arithmetic.Ref(s.in.Host).Minus(arithmetic.Ref(s.out.Host))
	var named *tables.Figure
	for _, mate := range s.out.Host.Mates() {
		isEnd := mate == s.in.Host || mate == s.out.Host
		isMassNear := isMass(mate) && distance(mate, s.out.Host) <= farthestMate
		if isEnd || !isMassNear || r.flowAt(mate) != nil {
			continue
		}
		if r.propose(mate, difference, false) {
			s.removed = mate
			return
		}
		isNamedAfter := removedWords.In(mate.Name) && mate.ID > s.in.Host.ID
		if named == nil && isNamedAfter && speciesOf(mate) == speciesOf(s.out.Host) {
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
		if s.removed != nil {
			return
		}
		isOtherProduct := r.IsProduct(f) && isMass(f) && f != s.out.Host
		if !isOtherProduct || !slices.Contains(r.Upstream(r.Rule(f).Expr), s.out.rate) {
			continue
		}
		item := &arithmetic.Item{Host: f, Power: powerOf(f)}
		s.efficiencies = r.efficienciesBehind(f)
		if !removedWords.In(f.Name) && s.in == nil {
			s.in = &flow{Item: item}
			r.findRemoved(s)
			continue
		}
		s.removed = f
		s.removal = item
		for _, cell := range r.Upstream(r.Rule(f).Expr) {
			if isEmissionRate(cell) && cell != s.out.rate && s.inletRate == nil {
				s.inletRate = cell
			}
		}
	}
}

func isEfficiency(f *tables.Figure) bool {
	mayBeShare := f.IsShare() || !f.Unit.Known()
	return mayBeShare && f.Approx <= 100 && efficiencyWords.In(f.Name)
}

// efficienciesBehind lists the efficiencies that a cell is made from, and that are raw inputs.
func (r *reader) efficienciesBehind(f *tables.Figure) []*tables.Figure {
	if r.Rule(f) == nil {
		return nil
	}
	found := slices.DeleteFunc(r.Upstream(r.Rule(f).Expr), func(cell *tables.Figure) bool {
		return !isEfficiency(cell) || r.Rule(cell) != nil
	})
	slices.SortFunc(found, func(a, b *tables.Figure) int { return a.ID - b.ID })
	return found
}

// explainEfficiencies finds the mean of two efficiencies, and the inlet that is worked back from one.
func (r *reader) explainEfficiencies() {
	for _, f := range r.Figures {
		isOpen := r.Rule(f) == nil || (isEmissionRate(f) && len(r.efficienciesBehind(f)) > 0)
		if !isOpen {
			continue
		}
		near := those(f.Mates(), func(mate *tables.Figure) bool {
			return mate != f && distance(mate, f) <= farthestMate
		})
		efficiencies := those(near, isEfficiency)
		switch {
		case isEfficiency(f) && len(efficiencies) == 2 && meanWords.In(f.Name):
			r.propose(f, mean(arithmetic.Ref(efficiencies[0]), arithmetic.Ref(efficiencies[1])), true)
		case isEmissionRate(f) && ends.Sole(f.Name) == inlet && len(efficiencies) > 0:
			r.explainInletRate(f, near, efficiencies)
		}
	}
}

func mean(a, b *arithmetic.Expr) *arithmetic.Expr { return a.Plus(b).Over(arithmetic.N("2")) }

func (r *reader) explainInletRate(f *tables.Figure, near, efficiencies []*tables.Figure) {
	at := slices.IndexFunc(near, isEmissionRate)
	last := efficiencies[len(efficiencies)-1]
	// An efficiency that stands after the inlet is made from it, unless the words say otherwise.
	isMadeFromInlet := last.ID > f.ID && !workedBack.In(f.Name, last.Name)
	if at < 0 || isMadeFromInlet {
		return
	}
	efficiency := arithmetic.Fraction(last)
	if len(efficiencies) == 2 {
		efficiency = mean(arithmetic.Fraction(efficiencies[0]), efficiency)
	}
	isNamed := workedBack.In(f.Name, last.Name, efficiencies[0].Name)
	// Form M3 asks for an efficiency only where the inlet is worked back from it.
	isAskedByForm := stackForm.In(f.Around()...) && len(r.Users(last)) == 0 && !nominalWords.In(last.Name)
	e := arithmetic.Ref(near[at]).Over(arithmetic.One.Minus(efficiency))
	if r.Rule(f) == nil || (!r.Holds(f, e) && r.Rule(f).Reads(near[at])) {
		r.propose(f, e, isNamed || isAskedByForm || r.Rule(f) != nil)
	}
}
