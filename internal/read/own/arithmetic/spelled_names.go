package arithmetic

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// cellName is one way in which a formula may refer to a cell: by a code such as (3) or OA1, or by a part of its label.
type cellName struct {
	cell  *tables.Figure
	codes []string
	label string
}

var codePattern = pattern.Lazy(`^\(\d{1,2}\)|\b[a-z]{1,3}\d?(?:-[a-z]{2,3})?\b|\(\d{1,2}\)$`)

// namesFor lists the cells before a result in its record, and then on its sheet, the nearest first.
func (g *Graph) namesFor(f *tables.Figure) (names []cellName) {
	cells := cellsBefore(f.Mates(), f)
	isLone := len(f.Line.Figures) == 1
	for id := f.ID - 1; id >= max(0, f.ID-longestUnmarkedRun) && isLone; id-- {
		other := g.Figures[id]
		isLast := other == other.Line.Figures[len(other.Line.Figures)-1]
		if other.Sheet() == f.Sheet() && isLast && !slices.Contains(cells, other) {
			cells = append(cells, other)
		}
	}
	for _, cell := range cells {
		texts := cell.Column.Heads
		if cell.Table().Across || cell.Line != f.Line {
			texts = cell.Line.Texts
		}
		names = append(names, nameOf(cell, texts))
	}
	return names
}

func nameOf(cell *tables.Figure, texts []*tables.Text) cellName {
	n := cellName{cell: cell}
	for _, t := range texts {
		if t.Column > cell.Column.Index {
			continue
		}
		spelled, _, _ := strings.Cut(spellSigns(cell.Sheet().At(t.Row, t.Column).Text), "=")
		if n.label != "" && isFormula(spelled) {
			continue
		}
		n.label += spelled + " "
		if _, err := strconv.Atoi(spelled); err == nil {
			n.codes = append(n.codes, "("+spelled+")")
		}
		for _, found := range codePattern().FindAllString(strings.TrimSpace(spelled), -1) {
			if len(found) == 1 || !isUnit(found) {
				n.codes = append(n.codes, bareCode(found))
			}
		}
	}
	return n
}

// bareCode keeps the brackets of (3), and takes them off (A).
func bareCode(found string) string {
	bare := strings.TrimFunc(found, func(r rune) bool { return r >= utf8.RuneSelf || strings.ContainsRune(" .=()", r) })
	if _, err := strconv.Atoi(bare); err == nil {
		return "(" + bare + ")"
	}
	return bare
}

var operatorAfterCode = pattern.Lazy(`^\(?[a-z\d]{1,4}\)? ?[-+*/]|[-+*/] ?\(?[a-z\d]{1,4}\)?$|\*`)

func isFormula(spelled string) bool { return operatorAfterCode().MatchString(spelled) }

var longNumber = pattern.Lazy(`^\d|\d[\d,.]`)

// cellNamed takes the nearest cell with a code. A code that neighbouring lines share names their sum.
func (p *spelledParser) cellNamed(word string) *Expr {
	hasCode := func(n cellName) bool {
		return slices.ContainsFunc(n.codes, func(c string) bool {
			return c == word || strings.ReplaceAll(c, "-", "") == word
		})
	}
	if at := slices.IndexFunc(p.names, hasCode); at >= 0 {
		var terms []*Expr
		for ; at < len(p.names) && hasCode(p.names[at]); at++ {
			terms = slices.Insert(terms, 0, Ref(countedCell(p.names[at].cell)))
		}
		return sumOrCopy(terms)
	}
	return p.cellLabelled(word)
}

// cellLabelled takes the nearest cell whose label has a word, or failing that all of its characters.
func (p *spelledParser) cellLabelled(word string) *Expr {
	const shortestWord = len("用量")
	at := slices.IndexFunc(p.names, func(n cellName) bool {
		return strings.Contains(strings.ReplaceAll(n.label, " ", ""), word)
	})
	if at < 0 {
		at = slices.IndexFunc(p.names, func(n cellName) bool { return hasInOrder(n.label, word) })
	}
	if len(word) < shortestWord || at < 0 || longNumber().MatchString(word) {
		return nil
	}
	return Ref(countedCell(p.names[at].cell))
}

// hasInOrder reports whether a label has all of a word's characters, as 未控制AN量 has 未控制量.
func hasInOrder(label, word string) bool {
	for _, r := range word {
		_, rest, found := strings.Cut(label, string(r))
		if !found || r < utf8.RuneSelf {
			return false
		}
		label = rest
	}
	return true
}

// cellHolding finds the cell of the formula's own line that a number in it repeats, or returns nil.
func (p *spelledParser) cellHolding(number exact.Number) *tables.Figure {
	for _, n := range p.names {
		if n.cell.Line.Row == p.text.Row && n.cell.Number.Equal(number) && !isPowerOfTen(n.cell.Approx) {
			return n.cell
		}
	}
	return nil
}
