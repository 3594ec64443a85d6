package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// traceTypedOver gives a typed cell among formulas the formula that it stands in place of.
//
//	2850 | 46.5 | =A5*B5/100
//	1920 | 42   | 860.4         is held to A6 × B6 ÷ 100
//	270  | 100  | =A7*B7/100
func (g *Graph) traceTypedOver() {
	for _, f := range g.Unexplained() {
		isTyped := !f.Live && !f.NonDetect
		if isTyped && !f.IsPast && !g.Exhausted() {
			g.traceTypedCell(f)
		}
	}
}

func (g *Graph) traceTypedCell(f *tables.Figure) {
	candidates := g.candidates(f)
	for _, c := range candidates {
		if g.Holds(f, c.Expr) {
			g.Set(f, c.Expr, ByValue)
			return
		}
	}

	accusing := filter(candidates, func(c candidate) bool { return g.mayAccuse(f, c) })
	if len(accusing) == 0 {
		return
	}
	best := slices.MaxFunc(accusing, func(a, b candidate) int { return g.likeness(f, a) - g.likeness(f, b) })
	origin := ByPeers
	if best.agreeing == 0 {
		origin = ByLabel
	}
	g.Set(f, best.Expr, origin)
}

// mayAccuse reports whether a typed number may be held to a candidate that it breaks. It may not where it is as likely
// an input: among plain links to another table, or in a record of another sort than the model's.
func (g *Graph) mayAccuse(f *tables.Figure, c candidate) bool {
	if source := c.Copied(); source != nil && !sharesLineOrColumn(source, f) {
		isFree := !g.hasUsers(source) || source.IsTotal() || g.Relation(source) != nil
		return c.agreeing > 0 && isFree && sharesText(f, source)
	}
	if (f.Approx == 0 && c.agreeing == 0) || isOtherRun(f, c) {
		return false
	}
	// A formula of parameters alone, such as one fuel's heating value, says nothing of a record about something else.
	if isSame(c.Expr, g.Relation(c.model).Expr) && !isAboutTheSame(f, c.model) {
		return false
	}
	return c.IsSum() || g.hasModelsSignature(f, c)
}

// What makes one model better than another, in points.
const (
	pointsForAgreement  = 100
	pointsForSharedText = 2
	pointsForSeries     = 1
)

// likeness ranks candidates: first by whether any other peer agrees, and then by the texts that the model's record
// shares with the cell's.
func (g *Graph) likeness(f *tables.Figure, c candidate) int {
	points := 0
	if c.agreeing > 0 {
		points += pointsForAgreement
	}
	theirs := tables.Normals(c.model.RecordTexts())
	for _, t := range f.RecordTexts() {
		if slices.Contains(theirs, t.Normal) {
			points += pointsForSharedText
		}
	}
	if c.isOfSeries {
		points += pointsForSeries
	}
	return points
}
