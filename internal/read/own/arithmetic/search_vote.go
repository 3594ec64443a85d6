package arithmetic

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var exceptionWords = words.Of("失控|故障|異常|旁通|停機|未運轉|bypass|fail|malfunction|upset|outage")

// signature tells records apart that may rightly follow different relations: their units differ, or a remark says so.
func signature(f *tables.Figure, e *Expr) string {
	var s strings.Builder
	s.WriteString(f.Unit.String())
	for _, operand := range e.Operands() {
		s.WriteString(";" + operand.Unit.String())
	}
	for _, sibling := range around(f.Mates(), f, recordReach) {
		if sibling.NonDetect {
			s.WriteString(";nd")
		}
	}
	if exceptionWords.In(tables.Normals(f.RecordTexts())...) {
		s.WriteString(";exception")
	}
	return s.String()
}

// likeRecords is how the records of one signature stand to a pattern.
type likeRecords struct {
	following []*tables.Figure
	breaking  []*tables.Figure
}

// vote is a pattern's relation for one record, and the support that it has.
type vote struct {
	relation  *Expr
	followers int
	group     *likeRecords
	// isLocal is set where a record of the same table follows the pattern, which then outweighs any other table's.
	isLocal bool
}

func (v vote) outweighs(other vote) bool {
	if v.isLocal != other.isLocal {
		return v.isLocal
	}
	return v.followers > other.followers
}

// election keeps for each record the best supported pattern that it follows, and the best supported that it breaks.
type election struct{ follows, breaks map[*tables.Figure]vote }

// count enters one pattern's poll. All its followers support a record that follows it, but only those of the same
// signature count against one that breaks it.
func (t election) count(relations map[*tables.Figure]*Expr, groups map[string]*likeRecords) {
	followers := 0
	for _, b := range groups {
		followers += len(b.following)
	}
	for _, b := range groups {
		followedIn := map[*tables.Table]bool{}
		for _, f := range b.following {
			followedIn[f.Table()] = true
			if followers > t.follows[f].followers {
				t.follows[f] = vote{relation: relations[f], followers: followers, group: b}
			}
		}
		for _, f := range b.breaking {
			v := vote{relation: relations[f], followers: len(b.following), group: b, isLocal: followedIn[f.Table()]}
			if v.outweighs(t.breaks[f]) {
				t.breaks[f] = v
			}
		}
	}
}

// adopt gives records the patterns that they follow. A record that breaks the pattern which most of its like follow
// is held to that pattern, even if it follows another on its own.
func (g *Graph) adopt(records []*tables.Figure, patterns ...Pattern) {
	votes := election{follows: map[*tables.Figure]vote{}, breaks: map[*tables.Figure]vote{}}
	for _, pattern := range patterns {
		votes.count(g.poll(records, pattern))
	}
	for _, f := range records {
		own := votes.follows[f]
		if own.relation != nil && !g.isOutvoted(f, own, votes.breaks[f]) {
			g.Set(f, own.relation, Found)
		}
	}
	for _, f := range records {
		if usual := votes.breaks[f]; usual.relation != nil && g.Rule(f) == nil {
			g.accuse(f, usual.relation, usual.group, votes.follows[f].relation != nil)
		}
	}
}

// isOutvoted reports whether the relation that a record follows is only a slip from the usual one, which it breaks.
func (g *Graph) isOutvoted(f *tables.Figure, own, usual vote) bool {
	if usual.followers <= 1 {
		return usual.relation != nil && own.followers == 1 && g.skipsStep(f, own.relation, usual.relation)
	}
	if own.followers != 1 && !isOnlyOutside(f, own.group, usual.group) {
		return false
	}
	// A record whose own relation reads a cell that the usual one does not is of another sort.
	return g.readsOnly(own.relation, usual.relation) || g.repeatsNeighbour(f, own.relation)
}

// skipsStep is true of a relation that reads the hours, say, where the usual one reads the minutes that are worked out
// from them, and that nothing else reads.
func (g *Graph) skipsStep(f *tables.Figure, own, usual *Expr) bool {
	missing := cellsNotIn(usual.Operands(), own.Operands())
	extra := cellsNotIn(own.Operands(), usual.Operands())
	if len(missing) != 1 || len(extra) != 1 || !inRecordOf(f, missing[0]) {
		return false
	}
	step := g.Rule(missing[0])
	return step != nil && step.Reads(extra[0]) && len(g.Users(missing[0])) == 0
}

// poll gives each record its relation by a pattern, and sorts the records into groups by their signatures.
func (g *Graph) poll(records []*tables.Figure, pattern Pattern) (map[*tables.Figure]*Expr, map[string]*likeRecords) {
	relations := map[*tables.Figure]*Expr{}
	groups := map[string]*likeRecords{}
	for _, f := range records {
		e := pattern(f)
		if e == nil {
			continue
		}
		key := signature(f, e) + filledNames(f)
		if groups[key] == nil {
			groups[key] = &likeRecords{}
		}
		relations[f] = e
		if g.Holds(f, e) {
			groups[key].following = append(groups[key].following, f)
		} else {
			groups[key].breaking = append(groups[key].breaking, f)
		}
	}
	maps.DeleteFunc(groups, func(_ string, b *likeRecords) bool { return g.isCorrelation(b, relations) })
	return relations, groups
}

const (
	// A value with less evidence than this has two digits at most.
	evidenceOfThreeDigits = 8.0
	// A relation that misses by less than this part of a value is near it.
	nearMiss = 0.1
)

// isCorrelation is true of a pattern that fits only values of two digits, and just misses several others.
// Such values merely rise and fall with another quantity, as wastewater does with production.
func (g *Graph) isCorrelation(b *likeRecords, relations map[*tables.Figure]*Expr) bool {
	nearMisses := 0
	for _, f := range b.breaking {
		if math.Abs(relations[f].Approx()-f.Approx) < nearMiss*math.Abs(f.Approx) {
			nearMisses++
		}
	}
	isFine := func(f *tables.Figure) bool { return g.evidence(f) >= evidenceOfThreeDigits }
	return nearMisses > 1 && !slices.ContainsFunc(b.following, isFine)
}

// filledNames names the cells before a result that its record fills, in a table whose lines may differ in that.
func filledNames(f *tables.Figure) string {
	var names []string
	for _, sibling := range recordBefore(f) {
		if !f.Table().Across && sibling.Unit != f.Unit {
			names = append(names, sibling.Name)
		}
	}
	slices.Sort(names)
	return strings.Join(names, "|")
}

// readsOnly reports whether a relation reads nothing but what the usual one does, its namesakes, or the steps to it.
func (g *Graph) readsOnly(e, usual *Expr) bool {
	known := g.Upstream(usual)
	return !slices.ContainsFunc(e.Operands(), func(f *tables.Figure) bool {
		return !slices.ContainsFunc(known, func(other *tables.Figure) bool {
			return other == f || (other.Name == f.Name && other.Table() == usual.Operands()[0].Table())
		})
	})
}

// accuse holds a record to a pattern that it breaks, where few of its like do and the pattern is no mere likeness.
func (g *Graph) accuse(f *tables.Figure, relation *Expr, b *likeRecords, hasOwnRelation bool) {
	var unexplained, witnesses int
	for _, other := range b.breaking {
		if g.Rule(other) == nil || g.Rule(other).isPresumed() {
			unexplained++
		}
	}
	for _, other := range b.following {
		if other.Approx != 0 {
			witnesses++
		}
	}
	if source := relation.Copied(); source != nil && !hasOwnRelation && !g.isCarriedOver(f, source, witnesses) {
		return
	}
	switch {
	case witnesses >= 2*unexplained:
		g.Set(f, relation, Shared)
	case witnesses == 1 && unexplained == 1 && g.isTellingWitness(f, relation, b):
		g.Set(f, relation, Named)
	}
}

// isTellingWitness is false of a lone record that may follow a relation by chance, or whose own operands the relation reads.
func (g *Graph) isTellingWitness(f *tables.Figure, relation *Expr, b *likeRecords) bool {
	isWitnessOwn := !readsOwnRecord(f, relation) && relation.Copied() == nil && g.isMadeAlready(relation)
	return !isWitnessOwn && (f.Unit.IsMass() || !g.isOnlyRound(b.following))
}

// isOnlyRound is true of values with three digits at most, which a search among many products matches by chance.
func (g *Graph) isOnlyRound(cells []*tables.Figure) bool {
	const mostDigits = 3
	return !slices.ContainsFunc(cells, func(f *tables.Figure) bool {
		return f.Approx > 0 && (f.Number.Places() > 0 || digitsIn(f.Approx) > mostDigits)
	})
}

// isCarriedOver tells a value that must equal another from one that only often does, as usage and purchases do.
func (g *Graph) isCarriedOver(f, source *tables.Figure, witnesses int) bool {
	changesUnit := source.Unit != f.Unit && f.Unit.Known() && source.Unit.Known()
	return witnesses > 1 && (g.Rule(source) != nil || changesUnit)
}

// isOnlyOutside is true of the one record that breaks the usual pattern, and follows one that fewer do.
func isOnlyOutside(f *tables.Figure, own, usual *likeRecords) bool {
	return len(usual.breaking) == 1 && len(usual.following) > len(own.following) && slices.Contains(own.following, f)
}

// repeatsNeighbour is true of a copy of the product next to a cell.
func (g *Graph) repeatsNeighbour(f *tables.Figure, e *Expr) bool {
	source := e.Copied()
	if source == nil || !g.IsProduct(source) {
		return false
	}
	return source.Table() == f.Table() && distance(source, f) == 1 && source.Unit == f.Unit
}
