package arithmetic

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// mendOddFormulas finds a formula that lacks an operand, or has another constant, where its neighbours all agree.
func (g *Graph) mendOddFormulas() {
	for _, f := range g.Figures {
		own := g.Rule(f)
		if own == nil || g.Exhausted() || g.isLikeNeighbour(f) {
			continue
		}
		var usual *Expr
		for _, o := range g.offers(f) {
			// The same quantity of other records is a better witness than another quantity of this one.
			if usual != nil && !o.isSerial {
				break
			}
			if isSame(o.Expr, own.Expr) {
				usual = nil
				break
			}
			if usual == nil && (o.backers > 0 || g.leavesOperandUnread(f, o)) && g.isDefective(f, o) {
				usual = o.Expr
			}
		}
		if usual != nil && !g.Holds(f, usual) {
			g.Set(f, usual, Shared)
		}
	}
}

func (g *Graph) isLikeNeighbour(f *tables.Figure) bool {
	near := around(f.Series(), f, 1)
	return len(near) == 1 && !f.IsTotal() || slices.ContainsFunc(near, func(other *tables.Figure) bool {
		return other != f && other.Live && isSame(g.copyOf(other, f), g.Rule(f).Expr)
	})
}

// isDefective reports whether a cell's formula is the usual one with a part lost or taken from another record.
func (g *Graph) isDefective(f *tables.Figure, usual offer) bool {
	isLike := signature(f, usual.Expr) == signature(usual.donor, g.Rule(usual.donor).Expr) || usual.IsSum()
	if !isLike && !g.lacksOneFactor(f, usual) || isOtherRun(f, usual) {
		return false
	}
	own, wanted := g.Rule(f).Operands(), usual.Operands()
	lost := slices.DeleteFunc(slices.Clone(wanted), func(operand *tables.Figure) bool { return slices.Contains(own, operand) })
	strays := slices.DeleteFunc(slices.Clone(own), func(operand *tables.Figure) bool { return slices.Contains(wanted, operand) })
	isOwnRecord := func(operand *tables.Figure) bool { return operand.Line == f.Line || operand.Column == f.Column }
	switch {
	case len(lost) == 0 && len(strays) == 0:
		_, isScaled := PowerOfTen(usual.Approx() / f.Approx)
		return isScaled || g.isOnlyOneOut(f, usual) && len(g.Rule(f).Factors()) <= len(usual.Factors())
	case len(lost) > 1 && len(strays) == 0:
		return !usual.IsSum() && usual.isSerial && slices.ContainsFunc(lost, func(operand *tables.Figure) bool {
			return isOwnRecord(operand) && len(g.Users(operand)) == 0 && operand.Approx != 0
		})
	case len(lost) != 1 || len(strays) > 1 || IsAside(lost[0]):
		return false
	case slices.ContainsFunc(g.Users(lost[0]), IsAside):
		return false
	case g.isLoneException(f, usual, strays):
		return true
	case !isOwnRecord(lost[0]):
		return false
	case len(strays) == 0:
		return g.isUnusedNear(lost[0], f)
	}
	isNamesake := strays[0].Name == lost[0].Name
	isEarlierStep := g.Rule(lost[0]) != nil && g.Rule(lost[0]).Reads(strays[0])
	return (isNamesake || isEarlierStep) && g.isUnusedNear(lost[0], f)
}

// isOnlyOneOut reports whether all the other records have the usual formula, and their constants tell none apart.
func (g *Graph) isOnlyOneOut(f *tables.Figure, usual offer) bool {
	differs := func(other *tables.Figure) bool {
		return g.Rule(other) == nil || !isSame(g.copyOf(usual.donor, other), g.Rule(other).Expr)
	}
	hasOwnConstant := slices.ContainsFunc(g.Rule(f).Factors(), func(factor Part) bool {
		isUsual := func(other Part) bool { return other.Approx() == factor.Approx() }
		return len(factor.Operands()) == 0 && !slices.ContainsFunc(usual.Factors(), isUsual)
	})
	return usual.isSerial && !hasOwnConstant && !slices.ContainsFunc(peers(f, f.Series()), differs)
}

// isLoneException is true where every other record has the usual formula, and nothing but its month tells this one
// from its neighbour, or it reads another quantity's parameter.
func (g *Graph) isLoneException(f *tables.Figure, usual offer, strays []*tables.Figure) bool {
	const fewestOthers = 3
	others := peers(f, f.Series())
	differs := func(other *tables.Figure) bool {
		return g.Rule(other) == nil || !isSame(g.copyOf(usual.donor, other), g.Rule(other).Expr)
	}
	if !usual.isSerial || len(others) < fewestOthers || slices.ContainsFunc(others, differs) {
		return false
	}
	return wordsBesidePeriod(f) == wordsBesidePeriod(others[0]) || len(strays) == 1 && g.servesOtherSeries(strays[0], f)
}

var periodName = pattern.Lazy(`[\d一二三四五六七八九十]|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*`)

func wordsBesidePeriod(f *tables.Figure) string {
	return periodName().ReplaceAllString(strings.Join(tables.Normals(f.RecordTexts()), "|"), "")
}

// mendCrossedRecords finds a product that takes an operand from another record, though its own has that quantity
// and all the others take their own.
func (g *Graph) mendCrossedRecords() {
	for _, f := range g.Figures {
		if !g.IsProduct(f) || g.Rule(f).Origin != Written || isTotalOfSeries(f) || f.Table().IsList() {
			continue
		}
		rule := g.Rule(f)
		crossed := 0
		e := rule.Replace(func(operand *tables.Figure) *tables.Figure {
			own := counterpart(operand, f)
			if own == nil || own == f || rule.Reads(own) || !g.isOwnInOthers(operand, f) {
				return operand
			}
			crossed++
			return own
		})
		if crossed == 1 && len(rule.Operands()) > 1 && !g.Holds(f, e) {
			g.Set(f, e, Shared)
		}
	}
}

// counterpart is the cell of a result's record that has the quantity of a cell in another record, or nil.
func counterpart(cell, f *tables.Figure) *tables.Figure {
	if cell.Table() != f.Table() || isTotalOfSeries(cell) {
		return nil
	}
	own := crossing(f.Line, cell.Column)
	if f.Table().Across {
		own = crossing(cell.Line, f.Column)
	}
	if own == nil || own == cell || own.Unit != cell.Unit || own.Approx == 0 {
		return nil
	}
	return own
}

// isOwnInOthers reports whether the other results of a series each read their own record's cell of a quantity.
func (g *Graph) isOwnInOthers(quantity, f *tables.Figure) bool {
	others := peers(f, f.Series())
	return len(others) > 0 && !slices.ContainsFunc(others, func(other *tables.Figure) bool {
		own := cmp.Or(counterpart(quantity, other), quantity)
		return g.Rule(other) == nil || !g.Rule(other).Reads(own) || !slices.Contains(other.Mates(), own)
	})
}

// mendTwins finds a product that repeats its neighbour's under another heading, while the operand that stands to
// it as the neighbour's does is read by nothing.
func (g *Graph) mendTwins() {
	for _, f := range g.Figures {
		if !g.IsProduct(f) || g.Rule(f).Origin > Found || f.Approx == 0 {
			continue
		}
		for _, twin := range around(f.Line.Figures, f, 1) {
			if twin != f && twin.Column.Normal != f.Column.Normal && g.IsProduct(twin) && isSame(g.Rule(twin).Expr, g.Rule(f).Expr) {
				g.mendTwin(f, f.Column.Index-twin.Column.Index)
			}
		}
	}
}

func (g *Graph) mendTwin(f *tables.Figure, offset int) {
	rule := g.Rule(f)
	for _, from := range rule.Operands() {
		right := from.Sheet().Figure(from.Line.Row, from.Column.Index+offset)
		below := from.Sheet().Figure(from.Line.Row+offset, from.Column.Index)
		for _, to := range []*tables.Figure{right, below} {
			isWaiting := to != nil && to.Unit == from.Unit && len(g.Users(to)) == 0 && g.Rule(to) == nil
			if isWaiting && to.Approx != from.Approx && sharesWord(to, f) {
				g.Set(f, rule.Swap(from, to), Named)
				return
			}
		}
	}
}

// sharesWord reports whether a cell's label or header stands in another's header.
func sharesWord(cell, f *tables.Figure) bool {
	return slices.ContainsFunc(tables.Normals(cell.Column.Heads, cell.Line.Texts), func(t string) bool {
		return kinship(t, []string{f.Column.Normal}) > 0
	})
}

// leavesOperandUnread is true where a single neighbour is witness enough: it reads a cell that nothing reads here.
func (g *Graph) leavesOperandUnread(f *tables.Figure, usual offer) bool {
	return usual.isSerial && !usual.IsAdditive() && slices.ContainsFunc(usual.Operands(), func(operand *tables.Figure) bool {
		return inRecordOf(f, operand) && operand.Approx != 0 && len(g.Users(operand)) == 0
	})
}

func (g *Graph) servesOtherSeries(parameter, f *tables.Figure) bool {
	readers := 0
	for _, user := range g.Users(parameter) {
		if user.Table() == f.Table() && user.Name != f.Name {
			readers++
		}
	}
	return readers >= enoughBackers
}

// lacksOneFactor is true of a formula that is the usual one without a cell of its own record, which nothing reads.
func (g *Graph) lacksOneFactor(f *tables.Figure, usual offer) bool {
	return slices.ContainsFunc(usual.Operands(), func(operand *tables.Figure) bool {
		isUnread := inRecordOf(f, operand) && len(g.Users(operand)) == 0
		return isUnread && g.Agrees(f, usual.Approx()/operand.Approx)
	})
}

// narrowSums finds a total whose range takes in a second line or column, of another quantity or another record.
func (g *Graph) narrowSums() {
	for _, f := range g.Figures {
		rule := g.Rule(f)
		if rule == nil || rule.Origin != Written || !rule.IsSum() || readsOutside(f, rule.Expr) {
			continue
		}
		inColumn := slices.DeleteFunc(rule.Operands(), func(term *tables.Figure) bool { return term.Column != f.Column })
		inLine := slices.DeleteFunc(rule.Operands(), func(term *tables.Figure) bool { return term.Line != f.Line })
		own, beside := inColumn, f.Line.Figures
		if len(inLine) > len(inColumn) {
			own, beside = inLine, f.Column.Figures
		}
		strays := slices.DeleteFunc(rule.Operands(), func(term *tables.Figure) bool { return slices.Contains(own, term) })
		// What belongs to the next total, or is in another unit, is no part of this one.
		isForeign := func(term *tables.Figure) bool {
			isAddedBeside := slices.ContainsFunc(g.Users(term), func(user *tables.Figure) bool {
				return user != f && slices.Contains(beside, user) && g.Rule(user).IsSum()
			})
			return isAddedBeside || term.Unit != own[0].Unit
		}
		if len(own) > 0 && len(strays) > 0 && slices.ContainsFunc(strays, isForeign) && rule.Bare().Op == formula.Sum {
			g.suspect(f, SumOf(own))
		}
	}
}

// mendLinks finds a link to a record's cell among links to totals, where the total below that cell is read by none.
func (g *Graph) mendLinks() {
	for _, f := range g.Figures {
		source := g.sourceElsewhere(f)
		if source == nil || source.IsTotal() {
			continue
		}
		total := source.Column.Figures[len(source.Column.Figures)-1]
		isBeside := func(other *tables.Figure) bool {
			theirs := g.sourceElsewhere(other)
			return theirs != nil && theirs.Line == total.Line
		}
		near := slices.Concat(around(f.Column.Figures, f, nearbyDonors), around(f.Line.Figures, f, nearbyDonors))
		if total.Line.IsTotal && g.isPassedOver(total, f) && slices.ContainsFunc(near, isBeside) && g.isOnlyCopied(source) {
			g.suspect(f, g.Rule(f).Swap(source, total))
		}
	}
}

func (g *Graph) sourceElsewhere(f *tables.Figure) *tables.Figure {
	if rule := g.Rule(f); rule != nil && rule.Copied() != nil && rule.Copied().Table() != f.Table() {
		return rule.Copied()
	}
	return nil
}

// isOnlyCopied reports whether no other cell of a column is carried over to another table.
func (g *Graph) isOnlyCopied(source *tables.Figure) bool {
	return !slices.ContainsFunc(source.Column.Figures, func(other *tables.Figure) bool {
		return other != source && slices.ContainsFunc(g.Users(other), func(user *tables.Figure) bool { return user.Table() != source.Table() })
	})
}
