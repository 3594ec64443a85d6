package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

func (g *Graph) traceFormulas() {
	for _, f := range g.Figures {
		if !f.Live {
			continue
		}
		e := g.fromTerm(f.Sheet().Trace(f.Line.Row, f.Column.Index))
		if e != nil && (len(e.Operands()) > 0 || f.Approx == 0) {
			g.Set(f, e, Written)
		}
	}
}

// fromTerm returns nil where a formula reads a cell that holds no number, or a sheet that is left out.
func (g *Graph) fromTerm(t *formula.Term) *Expr {
	switch {
	case t == nil:
		return nil
	case t.Op == formula.Constant:
		return Constant(t.Number)
	case t.Op == formula.Reference:
		return g.fromCell(t)
	}
	if power, isScale := powerOfTen(t); isScale {
		return Constant(exact.Int(1).Shift(power).Round(max(0, -power)))
	}
	e := &Expr{Op: t.Op, Places: t.Places, Args: make([]*Expr, len(t.Args))}
	for i, arg := range t.Args {
		if e.Args[i] = g.fromTerm(arg); e.Args[i] == nil {
			return nil
		}
	}
	return e
}

// Ten to a higher power than this is no change of unit.
const largestScale = 30

// powerOfTen reads 10^-6.
func powerOfTen(t *formula.Term) (int, bool) {
	if t.Op != formula.Power || t.Args[0].Op != formula.Constant || !t.Args[0].Number.Equal(exact.Int(10)) {
		return 0, false
	}
	exponent := t.Args[1].Number
	if negated := t.Args[1]; negated.Op == formula.Subtract && negated.Args[1].Op == formula.Constant && negated.Args[0].Op == formula.Constant {
		exponent = negated.Args[0].Number.Sub(negated.Args[1].Number)
	} else if negated.Op != formula.Constant {
		return 0, false
	}
	return exponent.Whole(), exponent.Trim().Places() == 0 && exact.Int(largestScale).Above(exponent.Abs())
}

// fromCell takes a date, or a number that only names something, for a constant.
func (g *Graph) fromCell(t *formula.Term) *Expr {
	at := slices.IndexFunc(g.Sheets, func(s *tables.Sheet) bool { return s.Name == t.Sheet })
	if at < 0 {
		return nil
	}
	sheet := g.Sheets[at]
	cell := sheet.At(t.Row, t.Column)
	if f := sheet.Figure(t.Row, t.Column); f != nil && cell.Kind != grid.Empty {
		return Ref(f)
	}
	if day, isDate := scalar.ISODate(cell.Text); isDate && cell.Kind == grid.Date {
		return Constant(exact.Int(scalar.Serial(day)))
	}
	if number, err := exact.Parse(cell.Text); err == nil {
		return Constant(number)
	}
	return nil
}

// copyOf is one cell's formula as it would be in another.
func (g *Graph) copyOf(from, to *tables.Figure) *Expr {
	g.steps += 50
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
	rule := g.Rule(f)
	isParameter := func(operand *tables.Figure) bool { return !inRecordOf(f, operand) }
	return slices.ContainsFunc(rule.Operands(), isParameter) && slices.ContainsFunc(around(f.Series(), f, 1), func(next *tables.Figure) bool {
		return next != f && g.Rule(next) != nil && isSame(withOwnRecord(next, f, rule.Expr), g.Rule(next).Expr)
	})
}

func inRecordOf(f, cell *tables.Figure) bool {
	if f.Table().Across {
		return cell.Column == f.Column
	}
	return cell.Line == f.Line
}

// withOwnRecord gives a model's rule the operands of another record, or returns nil if that lacks one.
func withOwnRecord(f, model *tables.Figure, rule *Expr) *Expr {
	return rule.Replace(func(operand *tables.Figure) *tables.Figure {
		switch {
		case !inRecordOf(model, operand):
			return operand
		case f.Table().Across:
			return crossing(operand.Line, f.Column)
		}
		return crossing(f.Line, operand.Column)
	})
}

// nearbyDonors is how far along a line or a column a formula is looked for.
const nearbyDonors = 8

// peers lists the nearest cells of a line or a column that should be made as the figure is.
func peers(f *tables.Figure, along []*tables.Figure) []*tables.Figure {
	isAlongLine := len(along) > 1 && along[0].Line == along[1].Line
	isSeries := isAlongLine == f.Table().Across
	var found []*tables.Figure
	for _, other := range around(along, f, nearbyDonors) {
		isLike := other.Unit == f.Unit && (f.IsTotal() || other.Unit.Known() && other.Name == f.Name)
		if other == f || other.Line.IsTotal != f.Line.IsTotal && !isAlongLine || other.Column.IsTotal != f.Column.IsTotal && !f.Line.IsTotal {
			continue
		}
		if isSeries || isLike {
			found = append(found, other)
		}
	}
	slices.SortStableFunc(found, func(a, b *tables.Figure) int { return distance(a, f) - distance(b, f) })
	return found
}

func distance(a, b *tables.Figure) int {
	rows, columns := a.Line.Row-b.Line.Row, a.Column.Index-b.Column.Index
	return max(rows, -rows) + max(columns, -columns)
}

// offer is a neighbour's formula for a cell, and how many other neighbours have that same formula.
type offer struct {
	*Expr
	donor   *tables.Figure
	backers int
	// isSerial is set where the donor is the same quantity of another record.
	isSerial bool
}

// offers lists the formulas that fit the cell as they fit their own: each operand has its counterpart.
func (g *Graph) offers(f *tables.Figure) (offers []offer) {
	for _, along := range [][]*tables.Figure{f.Series(), f.Mates()} {
		near := peers(f, along)
		live := slices.DeleteFunc(slices.Clone(near), func(other *tables.Figure) bool {
			return g.Rule(other) == nil || g.Rule(other).Origin != Written
		})
		if 2*len(live) < len(near) {
			continue
		}
		for _, donor := range live {
			e := g.copyOf(donor, f)
			if e == nil || !isCounterpart(e, g.Rule(donor).Expr) {
				continue
			}
			backers := g.backers(donor, live)
			offers = append(offers, offer{e, donor, backers, slices.Contains(around(f.Series(), f, nearbyDonors), donor)})
		}
	}
	return offers
}

func isCounterpart(copied, original *Expr) bool {
	count := len(copied.Operands())
	return count > 0 && (count == len(original.Operands()) || original.IsSum() && len(original.Terms()) > 1)
}

const enoughBackers = 2

func (g *Graph) backers(donor *tables.Figure, live []*tables.Figure) (count int) {
	for _, other := range live {
		if other != donor && count < enoughBackers && isSame(g.copyOf(donor, other), g.Rule(other).Expr) {
			count++
		}
	}
	return count
}

func isSame(a, b *Expr) bool {
	if a == nil || a.Op != b.Op || a.Figure != b.Figure || a.approx != b.approx || len(a.Args) != len(b.Args) {
		return false
	}
	for i := range a.Args {
		if !isSame(a.Args[i], b.Args[i]) {
			return false
		}
	}
	return true
}

// traceTypedOver gives a typed cell among formulas the formula that it stands in place of.
func (g *Graph) traceTypedOver() {
	for _, f := range g.Unexplained() {
		if g.Exhausted() || f.NonDetect || f.Live {
			continue
		}
		offers := g.offers(f)
		holds := slices.IndexFunc(offers, func(o offer) bool { return g.Holds(f, o.Expr) })
		if holds >= 0 {
			g.Set(f, offers[holds].Expr, Found)
			continue
		}
		offers = slices.DeleteFunc(offers, func(o offer) bool { return !g.mayAccuse(f, o) })
		if len(offers) == 0 {
			continue
		}
		best := slices.MaxFunc(offers, func(a, b offer) int { return g.likeness(f, a) - g.likeness(f, b) })
		origin := Shared
		if best.backers == 0 {
			origin = Named
		}
		g.Set(f, best.Expr, origin)
	}
}

// mayAccuse is false where a typed number is as likely an input: beside plain links, or in a record of another sort.
func (g *Graph) mayAccuse(f *tables.Figure, o offer) bool {
	if source := o.Copied(); source != nil && source.Line != f.Line && source.Column != f.Column {
		isFree := len(g.Users(source)) == 0 || source.IsTotal() || g.Rule(source) != nil
		return o.backers > 0 && isFree && sharesText(f, source)
	}
	if f.Approx == 0 && o.backers == 0 || isOtherRun(f, o) {
		return false
	}
	return o.IsSum() || signature(f, o.Expr) == signature(o.donor, g.Rule(o.donor).Expr)
}

// sharesText reports whether two cells are in records of the same name.
func sharesText(a, b *tables.Figure) bool {
	theirs := b.Context()
	return slices.ContainsFunc(tables.Normals(a.Line.Texts, a.Column.Heads), func(t string) bool { return slices.Contains(theirs, t) })
}

// likeness ranks donors: by their backers, and then by the texts that their record shares with the cell's.
func (g *Graph) likeness(f *tables.Figure, o offer) int {
	likeness := 100 * min(o.backers, 1)
	theirs := tables.Normals(o.donor.RecordTexts())
	for _, t := range f.RecordTexts() {
		if slices.Contains(theirs, t.Normal) {
			likeness += 2
		}
	}
	if o.isSerial {
		likeness++
	}
	return likeness
}

// isUnusedNear reports whether nothing on the way from an operand to a cell reads that operand.
func (g *Graph) isUnusedNear(operand, f *tables.Figure) bool {
	return !slices.ContainsFunc(g.Users(operand), func(user *tables.Figure) bool {
		return operand.Line == f.Line && user.Line == f.Line || operand.Column == f.Column && user.Column == f.Column
	})
}

// isOtherRun is true of a subtotal's formula in the place of the next subtotal, whose run may be longer or shorter.
func isOtherRun(f *tables.Figure, o offer) bool {
	first := o.Operands()[0]
	return o.IsSum() && (o.donor.Column == f.Column && first.Column == f.Column || o.donor.Line == f.Line && first.Line == f.Line)
}
