package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// Copying a formula takes about as long as trying so many hypotheses.
const trialsOfCopying = 50

// copyOf is one cell's formula as it would be in another.
func (g *Graph) copyOf(from, to *tables.Figure) *Expr {
	g.trials += trialsOfCopying
	if g.keepsParameters(from) && from.Table() == to.Table() && !inRecordOf(from, to) {
		return withOwnRecord(to, from, g.Rule(from).Expr)
	}
	return g.fromTerm(from.Sheet().TraceCopy(from.Line.Row, from.Column.Index, to.Line.Row, to.Column.Index))
}

// keepsParameters is true of a product whose neighbour reads the same cells outside its record, $ signs or not.
func (g *Graph) keepsParameters(f *tables.Figure) bool {
	if !g.IsProduct(f) {
		return false
	}
	relation := g.Rule(f)
	isParameter := func(operand *tables.Figure) bool { return !inRecordOf(f, operand) }
	if !slices.ContainsFunc(relation.Operands(), isParameter) {
		return false
	}
	return slices.ContainsFunc(around(f.Series(), f, 1), func(next *tables.Figure) bool {
		return next != f && g.Rule(next) != nil && isSame(withOwnRecord(next, f, relation.Expr), g.Rule(next).Expr)
	})
}

func inRecordOf(f, cell *tables.Figure) bool {
	if f.Table().Across {
		return cell.Column == f.Column
	}
	return cell.Line == f.Line
}

// withOwnRecord gives a model's relation the operands of another record, or returns nil if that lacks one.
func withOwnRecord(f, model *tables.Figure, relation *Expr) *Expr {
	return relation.Replace(func(operand *tables.Figure) *tables.Figure {
		switch {
		case !inRecordOf(model, operand):
			return operand
		case f.Table().Across:
			return crossing(operand.Line, f.Column)
		}
		return crossing(f.Line, operand.Column)
	})
}

// neighbourReach is how far along a line or a column a formula is looked for.
const neighbourReach = 8

// peers lists the nearest cells of a line or a column that should be made as the figure is.
func peers(f *tables.Figure, along []*tables.Figure) []*tables.Figure {
	isAlongLine := len(along) > 1 && along[0].Line == along[1].Line
	isSeries := isAlongLine == f.Table().Across
	var found []*tables.Figure
	for _, other := range around(along, f, neighbourReach) {
		// A total is no peer of a record's cell.
		differsByLine := other.Line.IsTotal != f.Line.IsTotal && !isAlongLine
		differsByColumn := other.Column.IsTotal != f.Column.IsTotal && !f.Line.IsTotal
		if other == f || differsByLine || differsByColumn {
			continue
		}
		isNamesake := other.Unit.Known() && other.Name == f.Name
		isLike := other.Unit == f.Unit && (f.IsTotal() || isNamesake)
		if isSeries || isLike {
			found = append(found, other)
		}
	}
	slices.SortStableFunc(found, func(a, b *tables.Figure) int { return distance(a, f) - distance(b, f) })
	return found
}

// nearbyCells lists the cells around one, in its column and then in its line.
func nearbyCells(f *tables.Figure) []*tables.Figure {
	return slices.Concat(around(f.Column.Figures, f, neighbourReach), around(f.Line.Figures, f, neighbourReach))
}

func distance(a, b *tables.Figure) int {
	rows := a.Line.Row - b.Line.Row
	columns := a.Column.Index - b.Column.Index
	return max(rows, -rows) + max(columns, -columns)
}

func sharesLineOrColumn(a, b *tables.Figure) bool { return a.Line == b.Line || a.Column == b.Column }

// candidate is a neighbour's formula for a cell, and how many other neighbours have that same formula.
type candidate struct {
	*Expr
	model    *tables.Figure
	agreeing int
	// isOfSeries is set where the model is the same quantity of another record.
	isOfSeries bool
}

// candidates lists the formulas that fit the cell as they fit their own: each operand has its counterpart.
func (g *Graph) candidates(f *tables.Figure) (candidates []candidate) {
	for _, along := range [][]*tables.Figure{f.Series(), f.Mates()} {
		near := peers(f, along)
		live := slices.DeleteFunc(slices.Clone(near), func(other *tables.Figure) bool {
			return g.Rule(other) == nil || g.Rule(other).Origin != Written
		})
		if 2*len(live) < len(near) {
			continue
		}
		for _, model := range live {
			e := g.copyOf(model, f)
			if e == nil || !isCounterpart(e, g.Rule(model).Expr) {
				continue
			}
			candidates = append(candidates, candidate{
				Expr:       e,
				model:      model,
				agreeing:   g.countAgreeing(model, live),
				isOfSeries: slices.Contains(around(f.Series(), f, neighbourReach), model),
			})
		}
	}
	return candidates
}

// isCounterpart reports whether a copied formula kept its operands. A sum may have gained or lost some.
func isCounterpart(copied, original *Expr) bool {
	count := len(copied.Operands())
	if count == 0 {
		return false
	}
	return count == len(original.Operands()) || (original.IsSum() && len(original.Terms()) > 1)
}

// So many neighbours that agree make a habit.
const enoughPeers = 2

// countAgreeing counts the other cells that have a model's formula, up to enoughPeers.
func (g *Graph) countAgreeing(model *tables.Figure, live []*tables.Figure) (count int) {
	for _, other := range live {
		if other != model && count < enoughPeers && isSame(g.copyOf(model, other), g.Rule(other).Expr) {
			count++
		}
	}
	return count
}

// isSame reports whether two expressions are built alike from the same cells. The first may be nil.
func isSame(a, b *Expr) bool {
	if a == nil {
		return false
	}
	isSameNode := a.Op == b.Op && a.Figure == b.Figure && a.approx == b.approx
	return isSameNode && slices.EqualFunc(a.Args, b.Args, isSame)
}

// traceTypedOver gives a typed cell among formulas the formula that it stands in place of.
func (g *Graph) traceTypedOver() {
	for _, f := range g.Unexplained() {
		if g.Exhausted() || f.NonDetect || f.Live || f.IsPast {
			continue
		}
		offers := g.candidates(f)
		holds := slices.IndexFunc(offers, func(o candidate) bool { return g.Holds(f, o.Expr) })
		if holds >= 0 {
			g.Set(f, offers[holds].Expr, Found)
			continue
		}
		offers = slices.DeleteFunc(offers, func(o candidate) bool { return !g.mayAccuse(f, o) })
		if len(offers) == 0 {
			continue
		}
		best := slices.MaxFunc(offers, func(a, b candidate) int { return g.likeness(f, a) - g.likeness(f, b) })
		origin := Shared
		if best.agreeing == 0 {
			origin = Named
		}
		g.Set(f, best.Expr, origin)
	}
}

// mayAccuse is false where a typed number is as likely an input: beside plain links, or in a record of another sort.
func (g *Graph) mayAccuse(f *tables.Figure, o candidate) bool {
	if source := o.Copied(); source != nil && !sharesLineOrColumn(source, f) {
		isFree := len(g.Users(source)) == 0 || source.IsTotal() || g.Rule(source) != nil
		return o.agreeing > 0 && isFree && sharesText(f, source)
	}
	if (f.Approx == 0 && o.agreeing == 0) || isOtherRun(f, o) {
		return false
	}
	// A formula of parameters alone, such as one fuel's heating value, says nothing of a record about something else.
	if isSame(o.Expr, g.Rule(o.model).Expr) && !isAboutTheSame(f, o.model) {
		return false
	}
	return o.IsSum() || g.hasModelsSignature(f, o)
}

// isAboutTheSame reports whether only a number or a month tells two cells' records apart.
func isAboutTheSame(a, b *tables.Figure) bool { return wordsBesidePeriod(a) == wordsBesidePeriod(b) }

// hasModelsSignature reports whether an offer has the same signature in a cell as it has in its model.
func (g *Graph) hasModelsSignature(f *tables.Figure, o candidate) bool {
	return signature(f, o.Expr) == signature(o.model, g.Rule(o.model).Expr)
}

// sharesText reports whether two cells are in records of the same name.
func sharesText(a, b *tables.Figure) bool {
	theirs := b.Context()
	isShared := func(t string) bool { return slices.Contains(theirs, t) }
	return slices.ContainsFunc(tables.Normals(a.Line.Texts, a.Column.Heads), isShared)
}

// likeness ranks models: by their agreeing, and then by the texts that their record shares with the cell's.
func (g *Graph) likeness(f *tables.Figure, o candidate) int {
	const forBacker, forText = 100, 2
	likeness := forBacker * min(o.agreeing, 1)
	theirs := tables.Normals(o.model.RecordTexts())
	for _, t := range f.RecordTexts() {
		if slices.Contains(theirs, t.Normal) {
			likeness += forText
		}
	}
	if o.isOfSeries {
		likeness++
	}
	return likeness
}

// isUnusedNear reports whether nothing in the line or column that an operand shares with a cell reads that operand.
func (g *Graph) isUnusedNear(operand, f *tables.Figure) bool {
	return !slices.ContainsFunc(g.Users(operand), func(user *tables.Figure) bool { return areInLine(f, operand, user) })
}

// areInLine reports whether three cells stand in one line, or in one column.
func areInLine(a, b, c *tables.Figure) bool {
	inLine := a.Line == b.Line && b.Line == c.Line
	inColumn := a.Column == b.Column && b.Column == c.Column
	return inLine || inColumn
}

// isOtherRun is true of a subtotal's formula in the place of the next subtotal, whose run may be longer or shorter.
func isOtherRun(f *tables.Figure, o candidate) bool {
	first := o.Operands()[0]
	return o.IsSum() && areInLine(f, o.model, first)
}
