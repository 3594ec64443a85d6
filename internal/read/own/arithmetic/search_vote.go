package arithmetic

import (
	"maps"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// adopt gives records the patterns that they follow. A record that breaks the pattern which most of its like follow is
// held to that pattern, even if it follows another on its own.
//
//	2850 | 46.5 | 1325.25
//	1920 | 42   | 806.4
//	640  | 55   | 325    is held to the product that the other two follow
func (g *Graph) adopt(records []*tables.Figure, patterns ...Pattern) {
	votes := election{follows: map[*tables.Figure]vote{}, breaks: map[*tables.Figure]vote{}}
	for _, pattern := range patterns {
		votes.count(g.poll(records, pattern))
	}

	for _, f := range records {
		own := votes.follows[f]
		if own.relation != nil && !g.isOutvoted(f, own, votes.breaks[f]) {
			g.Set(f, own.relation, ByValue)
		}
	}

	for _, f := range records {
		if usual := votes.breaks[f]; usual.relation != nil && g.Relation(f) == nil {
			g.accuse(f, usual, votes.follows[f])
		}
	}
}

// likeRecords is the records of one signature, parted by whether they follow a pattern.
type likeRecords struct {
	following []*tables.Figure
	breaking  []*tables.Figure
}

// vote is a pattern's relation for one record, and the support that it has.
type vote struct {
	relation *Expr
	// followers counts the records that support it.
	followers int
	// group is the records of the same signature as this one.
	group *likeRecords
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
func (e election) count(relations map[*tables.Figure]*Expr, groups map[string]*likeRecords) {
	followers := 0
	for _, group := range groups {
		followers += len(group.following)
	}

	for _, group := range groups {
		followedIn := map[*tables.Table]bool{}
		for _, f := range group.following {
			followedIn[f.Table()] = true
			if followers > e.follows[f].followers {
				e.follows[f] = vote{relation: relations[f], followers: followers, group: group}
			}
		}
		for _, f := range group.breaking {
			against := vote{
				relation:  relations[f],
				followers: len(group.following),
				group:     group,
				isLocal:   followedIn[f.Table()],
			}
			if against.outweighs(e.breaks[f]) {
				e.breaks[f] = against
			}
		}
	}
}

// poll gives each record its relation by a pattern, and groups the records by their signatures. It leaves out a group
// that the pattern only seems to fit.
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
	maps.DeleteFunc(groups, func(_ string, group *likeRecords) bool { return g.isCorrelation(group, relations) })
	return relations, groups
}

// A relation that misses by less than this part of a value is near it.
const nearMiss = 0.1

// isCorrelation is true of a pattern that fits only values of two digits, and just misses several others.
// Such values merely rise and fall with another quantity, as wastewater does with production.
func (g *Graph) isCorrelation(group *likeRecords, relations map[*tables.Figure]*Expr) bool {
	nearMisses := 0
	for _, f := range group.breaking {
		if math.Abs(relations[f].Approx()-f.Approx) < nearMiss*math.Abs(f.Approx) {
			nearMisses++
		}
	}
	hasThreeDigits := func(f *tables.Figure) bool { return g.evidence(f) >= evidenceOfThreeDigits }
	return nearMisses > 1 && !slices.ContainsFunc(group.following, hasThreeDigits)
}

// isOutvoted reports whether the relation that a record follows is only a slip from the usual one, which it breaks.
func (g *Graph) isOutvoted(f *tables.Figure, own, usual vote) bool {
	if usual.followers <= 1 {
		return usual.relation != nil && own.followers == 1 && g.skipsStep(f, own.relation, usual.relation)
	}
	if own.followers != 1 && !isOnlyDissenter(f, own.group, usual.group) {
		return false
	}
	// A record whose own relation reads a cell that the usual one does not is of another sort.
	return g.readsOnly(own.relation, usual.relation) || g.repeatsNeighbour(f, own.relation)
}

// skipsStep is true of a relation that reads the hours, say, where the usual one reads the minutes that are worked out
// from them, and that nothing else reads.
func (g *Graph) skipsStep(f *tables.Figure, own, usual *Expr) bool {
	d := differenceOf(own, usual)
	if !d.isOneSwap() || !inRecordOf(f, d.missing[0]) {
		return false
	}
	step := g.Relation(d.missing[0])
	return step != nil && step.Reads(d.extra[0]) && !g.hasUsers(d.missing[0])
}

// readsOnly reports whether a relation reads nothing but what the usual one does, its namesakes, or the steps to it.
func (g *Graph) readsOnly(e, usual *Expr) bool {
	known := g.Upstream(usual)
	isKnown := func(f *tables.Figure) bool {
		return slices.ContainsFunc(known, func(other *tables.Figure) bool {
			isNamesake := other.Name == f.Name && other.Table() == usual.Operands()[0].Table()
			return other == f || isNamesake
		})
	}
	return every(e.Operands(), isKnown)
}

// isOnlyDissenter is true of the one record that breaks the usual pattern, and follows one that fewer do.
func isOnlyDissenter(f *tables.Figure, own, usual *likeRecords) bool {
	return len(usual.breaking) == 1 && len(usual.following) > len(own.following) && slices.Contains(own.following, f)
}

// repeatsNeighbour is true of a copy of the product next to a cell.
func (g *Graph) repeatsNeighbour(f *tables.Figure, e *Expr) bool {
	source := e.Copied()
	if source == nil || !g.IsProduct(source) {
		return false
	}
	return source.Table() == f.Table() && source.DistanceTo(f) == 1 && source.Unit == f.Unit
}

// A record is held to a pattern if so many like records follow it for each that is unexplained.
const followersPerSlip = 2

// accuse holds a record to a pattern that it breaks, where few of its like do and the pattern is no mere likeness.
// The record's own vote is the zero vote if it follows no other pattern.
func (g *Graph) accuse(f *tables.Figure, usual, own vote) {
	var unexplained, witnesses int
	for _, other := range usual.group.breaking {
		if g.Relation(other) == nil || g.Relation(other).isPresumed() {
			unexplained++
		}
	}
	// A zero follows any product, and so is no witness.
	for _, other := range usual.group.following {
		if other.Approx != 0 {
			witnesses++
		}
	}

	source := usual.relation.Copied()
	if source != nil && own.relation == nil && !g.isCarriedOver(f, source, witnesses) {
		return
	}
	switch {
	case witnesses >= followersPerSlip*unexplained:
		g.Set(f, usual.relation, ByPeers)
	case witnesses == 1 && unexplained == 1 && g.isTellingWitness(f, usual):
		g.Set(f, usual.relation, ByLabel)
	}
}

// isTellingWitness reports whether the one record that follows a pattern is enough to accuse the one that breaks it.
// It is not if it may follow by chance, or if the relation reads the witness's operands rather than the cell's own.
func (g *Graph) isTellingWitness(f *tables.Figure, usual vote) bool {
	e := usual.relation
	readsWitness := !readsOwnRecord(f, e) && e.Copied() == nil && g.isMadeAlready(e)
	return !readsWitness && (f.Unit.IsMass() || !every(usual.group.following, isRound))
}

// A whole number of at most so many digits is round. A search among many products may match it by chance.
const mostRoundDigits = 3

func isRound(f *tables.Figure) bool {
	return f.Approx <= 0 || (f.Number.Places() <= 0 && digitsIn(f.Approx) <= mostRoundDigits)
}

// isCarriedOver tells a value that must equal another from one that only often does, as usage and purchases do. It must
// if several records show so, and the other is a result or is in another unit.
func (g *Graph) isCarriedOver(f, source *tables.Figure, witnesses int) bool {
	changesUnit := source.Unit != f.Unit && f.Unit.Known() && source.Unit.Known()
	return witnesses > 1 && (g.Relation(source) != nil || changesUnit)
}
