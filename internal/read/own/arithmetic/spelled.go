package arithmetic

import (
	"math"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// spelledFormula is a formula that the filer spells out beside a number.
type spelledFormula struct {
	cell     *tables.Figure
	relation *Expr
}

// findSpelled follows formulas such as (9)÷(10) or 桶數×每桶重 where their cells bear them out.
func (g *Graph) findSpelled() {
	for _, f := range g.Figures {
		if g.Exhausted() || f.NonDetect || f.IsQuoted {
			continue
		}
		if isTotalOfSeries(f) && !f.Table().IsList() {
			continue
		}
		r := g.spelledFor(f)
		if r.relation == nil || (f.IsShare() && r.relation.IsSum()) {
			continue
		}
		if dividesByItself(r.relation) {
			continue
		}
		g.adoptQuoted(f, r.quoted)
		scaled := g.scaledTo(f, r.relation)
		if r.isWhole {
			g.spelledFormulas = append(g.spelledFormulas, spelledFormula{cell: f, relation: r.relation})
		}
		if scaled != nil && g.Rule(f) == nil {
			g.Set(f, scaled, Found)
		}
	}
}

// dividesByItself is true of a unit such as 公噸/公噸, where it was taken for a formula.
func dividesByItself(e *Expr) bool {
	factors := e.Factors()
	return len(factors) == 2 && factors[1].Inverse && factors[0].Figure != nil && factors[0].Figure == factors[1].Figure
}

// holdToSpelled holds a cell to the formula beside it, where that is the only one of several which is broken.
// A quantity with several records is judged by what most of them do instead.
func (g *Graph) holdToSpelled() {
	var broken []spelledFormula
	for _, s := range g.spelledFormulas {
		relation := g.Rule(s.cell)
		hasOwnRelation := relation != nil && g.Holds(s.cell, relation.Expr) && !isNearly(relation.Expr, s.relation)
		if g.scaledTo(s.cell, s.relation) == nil && !hasOwnRelation {
			broken = append(broken, s)
		}
	}
	if len(broken) != 1 || len(g.spelledFormulas) <= enoughPeers {
		return
	}
	f := broken[0].cell
	e := broken[0].relation
	isHeldToPeers := g.Rule(f) != nil && g.Rule(f).Origin == Shared
	if !isHeldToPeers && f.Approx != 0 {
		g.Set(f, e.Shift(thousandsBetween(f, e)), Named)
	}
}

// scaledTo adds the change of unit that a spelled formula may leave out. It is nil unless the cell then agrees.
func (g *Graph) scaledTo(f *tables.Figure, e *Expr) *Expr {
	powers := []int{0}
	if !e.IsAdditive() && !hasScale(e) {
		powers = append(powers, -3, 3, -6)
	}
	if f.IsShare() {
		powers = append(powers, 2, -2)
	}
	for _, power := range powers {
		if scaled := e.Shift(power); g.Holds(f, scaled) {
			return scaled
		}
	}
	return nil
}

// hasScale reports whether a product has its own change of unit, such as ÷1000.
func hasScale(e *Expr) bool {
	return slices.ContainsFunc(e.Factors(), func(factor Part) bool {
		power, isPower := PowerOfTen(factor.Approx())
		isThousands := isPower && power != 0 && power%3 == 0
		return isThousands && len(factor.Operands()) == 0
	})
}

// thousandsBetween is the change of unit that brings a product nearest to a cell.
func thousandsBetween(f *tables.Figure, e *Expr) int {
	ratio := f.Approx / e.Approx()
	hasLogarithm := ratio > 0 && !math.IsInf(ratio, 0)
	if e.IsAdditive() || hasScale(e) || !hasLogarithm {
		return 0
	}
	return 3 * int(math.Round(math.Log10(ratio)/3))
}

// spelledReading is one way to read a text as a formula.
type spelledReading struct {
	relation *Expr
	quoted   []*tables.Figure
	// isWhole is false where it is only a part of the text, which may be a part of the formula too.
	isWhole bool
}

func (r spelledReading) length() int { return len(r.relation.Factors()) + len(r.relation.Terms()) }

// spelledFor reads one of a cell's own texts as a formula: in a way that gives the cell, or else the longest.
func (g *Graph) spelledFor(f *tables.Figure) (best spelledReading) {
	for _, t := range spellingTexts(f) {
		// A remark on a record may work out any of its cells.
		isRemark := t.Row == f.Line.Row && !f.Table().Across && len(f.Line.Figures) > 1
		for _, r := range g.readingsOf(t, f) {
			if isRemark && !slices.ContainsFunc(f.Line.Figures, r.relation.Reads) {
				continue
			}
			if g.Agrees(f, r.relation.Shift(thousandsBetween(f, r.relation)).Approx()) {
				return r
			}
			if r.isWhole && (best.relation == nil || r.length() > best.length()) {
				best = r
			}
		}
	}
	return best
}

// spellingTexts lists the texts that may spell out a cell's formula.
func spellingTexts(f *tables.Figure) []*tables.Text {
	switch cells := f.Line.Figures; {
	case f.Table().Across || len(cells) == 1:
		return f.Line.Texts
	case f == cells[len(cells)-1]:
		return slices.Concat(f.Column.Heads, f.Line.Texts)
	}
	return f.Column.Heads
}

func (g *Graph) readingsOf(t *tables.Text, f *tables.Figure) (readings []spelledReading) {
	wholes, parts := formulasIn(f.Sheet().At(t.Row, t.Column).Text)
	if wholes == nil {
		return nil
	}
	g.trials += trialsOfParsing
	names := g.namesFor(f)
	for i, written := range slices.Concat(wholes, parts) {
		p := newSpelledParser(written, names, t)
		e := p.parse()
		if e == nil || e.Reads(f) || e.Figure != nil {
			continue
		}
		// A date or a name, such as 2024/05/22 or R-410A, has signs too.
		isPlain := strings.ContainsAny(written, "*+") || len(p.quoted) == 0
		isWhole := i < len(wholes)
		count := len(e.Operands())
		readsEnough := count > 1 || (count == 1 && isWhole)
		if isPlain && readsEnough {
			readings = append(readings, spelledReading{relation: e, quoted: p.quoted, isWhole: isWhole})
		}
	}
	return readings
}

// closingRemark follows a formula, as in 36 m3 × 210 mg/L(全量轉移).
var closingRemark = pattern.Lazy(`\(\p{Han}+\)$`)

// A formula in words is no longer than this, in bytes.
const longestSpelled = 200

// formulasIn lists what may be a formula in a text: each clause from its equals sign, and the ends of those.
func formulasIn(raw string) (wholes, parts []string) {
	if len(raw) > longestSpelled || !strings.ContainsAny(raw, "+＋-－−×*＊÷/／") {
		return nil, nil
	}
	clauses := strings.FieldsFunc(spellSigns(raw), func(r rune) bool { return strings.ContainsRune(";。\n", r) })
	for _, clause := range clauses {
		sides := strings.Split(clause, "=")
		side := strings.TrimSpace(sides[min(1, len(sides)-1)])
		wholes = append(wholes, side, strings.TrimSuffix(side, ")"))
		if _, end, isCut := strings.Cut(side, " "); isCut {
			parts = append(parts, end, closingRemark().ReplaceAllString(end, ""))
		}
		if _, inside, isCut := strings.Cut(side, "("); isCut {
			parts = append(parts, strings.TrimSuffix(inside, ")"))
		}
	}
	return wholes, parts
}

// isNearly reports whether a formula that is entered differs from one that is spelled out by one operand at most.
func isNearly(entered, spelled *Expr) bool {
	added := len(slices.DeleteFunc(entered.Operands(), spelled.Reads))
	missing := len(slices.DeleteFunc(spelled.Operands(), entered.Reads))
	return missing <= 1 && added <= missing
}

// adoptQuoted makes cells of the quantities that a formula quotes, so that they can be the report's inputs.
func (g *Graph) adoptQuoted(result *tables.Figure, quoted []*tables.Figure) {
	for _, f := range quoted {
		g.Quote(f, result)
		g.nodes = append(g.nodes, node{searched: true})
	}
}
