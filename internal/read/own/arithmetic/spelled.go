package arithmetic

import (
	"math"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// findSpelled follows the formulas that the filer spells out beside a number, such as (9)÷(10) or 桶數×每桶重.
// Where others on the sheet are borne out, a cell that breaks its own is held to it.
func (g *Graph) findSpelled() {
	type breach struct {
		cell *tables.Figure
		rule *Expr
	}
	var breaches []breach
	borneOut := map[*tables.Sheet]int{}
	for _, f := range g.Figures {
		if g.Exhausted() || f.NonDetect || isTotalOfSeries(f) && !f.Table().IsList() {
			continue
		}
		e, isWhole := g.spelledFor(f)
		if e == nil {
			continue
		}
		scaled := g.scaledTo(f, e)
		if scaled == nil {
			if rule := g.Rule(f); isWhole && (rule == nil || isNearly(rule.Expr, e)) {
				breaches = append(breaches, breach{f, e.Shift(thousandsBetween(f, e))})
			}
			continue
		}
		borneOut[f.Sheet()]++
		if g.Rule(f) == nil {
			g.Set(f, scaled, Found)
		}
	}
	for _, b := range breaches {
		// A quantity with several records is judged by what most of them do.
		hasJury := len(g.Kin(b.cell)) > enoughBackers
		isTrusted := borneOut[b.cell.Sheet()] >= enoughBackers
		if !hasJury && isTrusted && b.cell.Approx != 0 && g.scaledTo(b.cell, b.rule) == nil {
			g.Set(b.cell, b.rule, Named)
		}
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

func hasScale(e *Expr) bool {
	return slices.ContainsFunc(e.Factors(), func(factor Part) bool {
		power, isPower := PowerOfTen(factor.Approx())
		return len(factor.Operands()) == 0 && isPower && power != 0 && power%3 == 0
	})
}

// thousandsBetween is the change of unit that brings a product nearest to a cell.
func thousandsBetween(f *tables.Figure, e *Expr) int {
	ratio := f.Approx / e.Approx()
	if e.IsAdditive() || hasScale(e) || !(ratio > 0) || math.IsInf(ratio, 0) {
		return 0
	}
	return 3 * int(math.Round(math.Log10(ratio)/3))
}

// spelledFor reads the first of a cell's own texts that is a formula over other cells, or returns nil.
// It is whole unless it is only a part of that text, which may be a part of the formula too.
func (g *Graph) spelledFor(f *tables.Figure) (e *Expr, isWhole bool) {
	texts := f.Column.Heads
	if f.Table().Across || len(f.Line.Figures) == 1 {
		texts = f.Line.Texts
	}
	for _, t := range texts {
		wholes, parts := formulasIn(f.Sheet().At(t.Row, t.Column).Text)
		if wholes == nil {
			continue
		}
		g.steps += mostMates * mostMates
		names := g.namesFor(f)
		for i, written := range slices.Concat(wholes, parts) {
			e, isWhole = parseSpelled(written, names), i < len(wholes)
			if e == nil || e.Reads(f) || e.Figure != nil {
				continue
			}
			if count := len(e.Operands()); count > 1 || count == 1 && isWhole {
				return e, isWhole
			}
		}
	}
	return nil, false
}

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
			parts = append(parts, end)
		}
		if _, inside, isCut := strings.Cut(side, "("); isCut {
			parts = append(parts, strings.TrimSuffix(inside, ")"))
		}
	}
	return wholes, parts
}

// isNearly reports whether a formula that is entered differs from one that is spelled out by one operand at most.
func isNearly(entered, spelled *Expr) bool {
	lacks := func(a, b *Expr) int {
		return len(slices.DeleteFunc(a.Operands(), b.Reads))
	}
	return lacks(entered, spelled) <= 1 && lacks(spelled, entered) <= 1 && lacks(entered, spelled) <= lacks(spelled, entered)
}
