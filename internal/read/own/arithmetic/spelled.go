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
		e := g.spelledFor(f)
		if e == nil {
			continue
		}
		scaled := g.scaledTo(f, e)
		if scaled == nil {
			breaches = append(breaches, breach{f, e.Shift(thousandsBetween(f, e))})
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
func (g *Graph) spelledFor(f *tables.Figure) *Expr {
	texts := f.Column.Heads
	if f.Table().Across || len(f.Line.Figures) == 1 {
		texts = f.Line.Texts
	}
	for _, t := range texts {
		for _, written := range formulasIn(f.Sheet().At(t.Row, t.Column).Text) {
			g.steps += mostMates * mostMates
			e := parseSpelled(written, g.namesFor(f))
			if e != nil && len(e.Operands()) > 1 && !e.Reads(f) {
				return e
			}
		}
	}
	return nil
}

// A formula in words is no longer than this, in bytes.
const longestSpelled = 200

// formulasIn lists the parts of a text that may be a formula: what follows an equals sign, all of it, or its end.
func formulasIn(raw string) (formulas []string) {
	if len(raw) > longestSpelled || !strings.ContainsAny(raw, "+＋-－−×*＊÷/／") {
		return nil
	}
	clauses := strings.FieldsFunc(spellSigns(raw), func(r rune) bool { return strings.ContainsRune(";。\n", r) })
	for _, clause := range clauses {
		sides := strings.Split(clause, "=")
		side := strings.TrimSpace(sides[min(1, len(sides)-1)])
		formulas = append(formulas, side, strings.TrimSuffix(side, ")"))
		if _, end, isCut := strings.Cut(side, " "); isCut {
			formulas = append(formulas, end)
		}
		if _, inside, isCut := strings.Cut(side, "("); isCut {
			formulas = append(formulas, strings.TrimSuffix(inside, ")"))
		}
	}
	return formulas
}
