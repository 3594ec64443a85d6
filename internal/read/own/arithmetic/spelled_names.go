package arithmetic

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// cellName is how a spelled formula may refer to a cell: by one of its codes, such as (3) or OA1, or by a part of its
// label.
type cellName struct {
	cell  *tables.Figure
	codes []string
	label string
}

// codePattern matches a code in a label: a number in brackets at either end, or a short Latin word such as OA1.
var codePattern = pattern.Lazy(`^\(\d{1,2}\)|\b[a-z]{1,3}\d?(?:-[a-z]{2,3})?\b|\(\d{1,2}\)$`)

// namesFor lists the cells that a result's formula may name, the nearest first: those before it in its record and,
// if it is alone in its line, the last of each line above it on its sheet.
func (g *Graph) namesFor(f *tables.Figure) (names []cellName) {
	cells := cellsBefore(f.Record(), f)
	if len(f.Line.Figures) == 1 {
		for _, other := range slices.Backward(g.Figures[max(0, f.ID-longestUnmarkedRun):f.ID]) {
			isLast := other == other.Line.Figures[len(other.Line.Figures)-1]
			if other.Sheet() == f.Sheet() && isLast && !slices.Contains(cells, other) {
				cells = append(cells, other)
			}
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

// nameOf gathers a cell's label and its codes from the texts that stand before or above it.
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
			if len(found) == 1 || !words.IsUnit(found) {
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

// isFormula is true of a text that works something out, and so is no part of a label.
func isFormula(spelled string) bool { return operatorAfterCode().MatchString(spelled) }

// hasCode reports whether a word is one of the cell's codes, with or without its hyphen.
func (n cellName) hasCode(word string) bool {
	return slices.ContainsFunc(n.codes, func(code string) bool {
		return code == word || strings.ReplaceAll(code, "-", "") == word
	})
}

// cellNamed reads a word as the nearest cell with that code or, failing that, with that label. A code that
// neighbouring lines share names their sum.
func (p *spelledParser) cellNamed(word string) *Expr {
	at := slices.IndexFunc(p.names, func(n cellName) bool { return n.hasCode(word) })
	if at < 0 {
		return p.cellLabelled(word)
	}

	var terms []*Expr
	for ; at < len(p.names) && p.names[at].hasCode(word); at++ {
		terms = slices.Insert(terms, 0, Ref(countedCell(p.names[at].cell)))
	}
	return sumOrCopy(terms)
}

// longNumber matches a word that is a quantity, such as 1240kg, and not a name with a digit in it, such as co2.
var longNumber = pattern.Lazy(`^\d|\d[\d,.]`)

// cellLabelled takes the nearest cell whose label has a word, or failing that all of its characters.
func (p *spelledParser) cellLabelled(word string) *Expr {
	const shortestWord = len("用量")
	if len(word) < shortestWord || longNumber().MatchString(word) {
		return nil
	}

	at := slices.IndexFunc(p.names, func(n cellName) bool {
		return strings.Contains(strings.ReplaceAll(n.label, " ", ""), word)
	})
	if at < 0 {
		at = slices.IndexFunc(p.names, func(n cellName) bool { return hasInOrder(n.label, word) })
	}
	if at < 0 {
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
