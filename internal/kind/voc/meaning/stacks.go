package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// A stack is a row of M3.
type stack struct {
	// out is never nil. in is nil where no cell holds the inlet's mass, and has only its Item where that mass is
	// worked back from the outlet's.
	in, out *flow
	// removed is the cell of what the device removes, or nil.
	removed *tables.Figure
	// removal makes that cell an item of its own. It is nil where the cell is made from the inlet's mass.
	removal *arithmetic.Item
	// inletRate is nil where the filer states none.
	inletRate *tables.Figure
	// efficiencies are those that the inlet is worked back from.
	efficiencies []*tables.Figure
	// claimsNoRemoval is set where only the outlet is given, though nothing says that the gas is untreated.
	claimsNoRemoval bool
}

func (s *stack) items() []*arithmetic.Item {
	var items []*arithmetic.Item
	if s.in != nil {
		items = append(items, s.in.Item)
	}
	items = append(items, s.out.Item)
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
	removedWords = words.Of("削減|去除|移除|銷毀|破壞|燒掉|吸掉|吸附|處理量|處理掉|分解|destroy|destruct|" +
		"remov|abated|abatement|reduc|adsorbed|oa3$")
	untreatedWords = words.Of("無防制|未處理|未經|未設|無處理|直排|直接排放|oa2$|no control|untreated|" +
		"uncontrolled|no abatement")
)

// findStacks first completes the relations of the cells that are flows, and then joins the flows into stacks.
func (r *reader) findStacks() {
	r.explainEfficiencies()
	r.explainProportions()
	r.explainUnscaledRates()
	r.holdStackRecords()
	r.completeOtherEnds()
	r.holdToSameActivities()
	r.holdRemovalsToBothEnds()

	flows := r.findFlows()
	for len(flows) > 0 {
		s := &stack{out: flows[0]}
		flows = flows[1:]
		if at := indexOfOtherEnd(s.out, flows); at >= 0 {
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

// findFlows lists the flows. A typed cell that repeats an earlier flow, as a summary's OA1 may, becomes a copy of it.
func (r *reader) findFlows() []*flow {
	var flows []*flow
	for _, cell := range r.Figures {
		found := r.flowAt(cell)
		if found == nil {
			continue
		}
		original := first(flows, found.repeats)
		if original != nil && !cell.Live {
			isCopy := r.Set(cell, arithmetic.Ref(original.Cell), arithmetic.ByValue)
			if isCopy {
				continue
			}
		}
		flows = append(flows, found)
	}
	return flows
}

// repeats reports whether a flow has the rate and the mass of another, and is not simply another record of its table.
func (f *flow) repeats(other *flow) bool {
	isOtherRecord := other.Cell.Table() == f.Cell.Table() && !f.Cell.Table().IsList()
	return other.rate == f.rate && other.Cell.Approx == f.Cell.Approx && !isOtherRecord
}

// What speaks for two flows as the ends of one stack. Each outweighs all those before it.
const (
	scoreOfSameActivity = 1
	scoreOfSameID       = 2
	scoreOfSameRecord   = 4
)

// indexOfOtherEnd finds the flow that is likeliest to be the other end of a stack, or returns −1.
func indexOfOtherEnd(one *flow, others []*flow) int {
	best := -1
	bestScore := 0
	for i, other := range others {
		if !mayBeEndsOfOneStack(one, other) {
			continue
		}
		score := scoreOfSameActivity +
			scoreIf(stackID(one.Cell) == stackID(other.Cell), scoreOfSameID) +
			scoreIf(slices.Contains(one.Cell.Record(), other.Cell), scoreOfSameRecord)
		if score > bestScore {
			best = i
			bestScore = score
		}
	}
	return best
}

func mayBeEndsOfOneStack(a, b *flow) bool {
	if a.activity.Approx() != b.activity.Approx() || a.test.Approx() != b.test.Approx() {
		return false
	}
	areSameEnd := a.end() != "" && a.end() == b.end()
	return !areSameEnd && speciesOf(a.Cell, a.rate) == speciesOf(b.Cell, b.rate)
}

// isOutlet reports whether the first of two ends is the outlet. Where the words are silent, that has the smaller rate.
func isOutlet(one, other *flow) bool {
	switch {
	case one.end() == other.end():
		return one.rate.Approx < other.rate.Approx
	case one.end() != "":
		return one.end() == outlet
	}
	return other.end() == inlet
}

// stackName matches an id such as P001 or P-A01.
var stackName = pattern.Lazy(`(?:^|[^A-Za-z0-9])(P-?[A-Z0-9]\d{1,2})(?:$|\D)`)

// stackID returns the id in the nearest text that has one, or "".
func stackID(cell *tables.Figure) string {
	for _, t := range slices.Concat(cell.RecordTexts(), cell.Line.Texts, cell.Line.Sections, cell.Table().Titles) {
		if groups := stackName().FindStringSubmatch(t.Plain); groups != nil {
			return groups[1]
		}
	}
	return ""
}

var noInlet = text.Define("doubt-no-inlet",
	"“{0}” ({1}) looks like one end of a stack, but the other end was not found. Put the inlet and the outlet side by side, or say that the stack has no control device.",
	"「{0}」（{1}）看似排放管道的一端，但找不到另一端。請將防制設備前端與後端並列，或註明該管道無防制設備。")

// completeStack finds a stack's inlet rate, its efficiencies and its removal, or doubts a stack that lacks them.
func (r *reader) completeStack(s *stack) {
	if s.in != nil {
		s.inletRate = s.in.rate
		s.efficiencies = r.efficienciesBehind(s.in.rate)
		r.findRemoved(s)
		return
	}

	r.findWorkedBack(s)
	hasInlet := len(s.efficiencies) > 0 || s.inletRate != nil
	if hasInlet || untreatedWords.In(s.out.Cell.Context()...) {
		return
	}
	s.claimsNoRemoval = r.isOutletAlone(s.out)
	if !s.claimsNoRemoval {
		r.Doubt(s.out.Cell, noInlet)
	}
}

// isOutletAlone reports whether an outlet's record has nothing that an inlet or a removal could be made from.
// Behind a recovery unit, what is caught is counted as recovered, and only the outlet is tested.
func (r *reader) isOutletAlone(out *flow) bool {
	if out.end() != outlet && termOf(out.Cell) != termOA1 {
		return false
	}
	operands := r.Upstream(r.Relation(out.Cell).Expr)
	for _, cell := range slices.Concat(out.Cell.Record(), out.rate.Record()) {
		isOfOutlet := cell == out.Cell || slices.Contains(operands, cell)
		if !isOfOutlet && cell.Approx != 0 && tellsOfDevice(cell) {
			return false
		}
	}
	return true
}

func tellsOfDevice(cell *tables.Figure) bool {
	isNamedSo := removedWords.In(cell.Name) || ends.Sole(cell.Name) == inlet
	return isNamedSo || isEmissionRate(cell) || isEfficiency(cell)
}

// findRemoved finds the cell that is the inlet less the outlet or, failing that, the one that is named so.
func (r *reader) findRemoved(s *stack) {
	in := s.in.Cell
	out := s.out.Cell
	difference := arithmetic.Ref(in).Minus(arithmetic.Ref(out))

	var named *tables.Figure
	for _, sibling := range nearSiblings(out) {
		isEnd := sibling == in || sibling == out
		if isEnd || !isMass(sibling) || r.flowAt(sibling) != nil {
			continue
		}
		if r.tryRelation(sibling, difference) {
			s.removed = sibling
			return
		}
		isNamedAfter := removedWords.In(sibling.Name) && sibling.ID > in.ID
		if named == nil && isNamedAfter && speciesOf(sibling) == speciesOf(out) {
			named = sibling
		}
	}
	if named == nil {
		return
	}

	// A cell that has a relation on better grounds than its label is surely a result.
	origin := arithmetic.ByLabel
	if relation := r.Relation(named); relation != nil && relation.Origin != arithmetic.ByLabel {
		origin = arithmetic.ByPeers
	}
	if r.Set(named, difference, origin) {
		s.removed = named
	}
}

// findWorkedBack finds an inlet, or a removal, that the filer makes from the outlet without a flow for the inlet:
//
//	後端 kg  效率%  削減 kg
//	400      80     1600
func (r *reader) findWorkedBack(s *stack) {
	for _, cell := range r.Figures {
		if !r.IsProduct(cell) || !isMass(cell) || cell == s.out.Cell {
			continue
		}
		upstream := r.Upstream(r.Relation(cell).Expr)
		if !slices.Contains(upstream, s.out.rate) {
			continue
		}

		item := &arithmetic.Item{Cell: cell, Power: powerOf(cell)}
		s.efficiencies = r.efficienciesBehind(cell)
		if s.in == nil && !removedWords.In(cell.Name) {
			s.in = &flow{Item: item}
			r.findRemoved(s)
		} else {
			s.removed = cell
			s.removal = item
			isOtherRate := func(rate *tables.Figure) bool { return isEmissionRate(rate) && rate != s.out.rate }
			s.inletRate = first(upstream, isOtherRate)
		}
		if s.removed != nil {
			return
		}
	}
}
