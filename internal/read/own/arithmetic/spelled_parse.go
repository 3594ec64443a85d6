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

var (
	superscripts = pattern.Lazy(`10([⁻⁰¹²³⁴-⁹]+)`)
	numberedStep = pattern.Lazy(`(?:步驟|項次|第) ?(\d{1,2})項?`)
	circled      = pattern.Lazy(`[①-⑳]`)
	plainSigns   = strings.NewReplacer("×", "*", "÷", "/", "−", "-", "–", "-", "[", "(", "]", ")", "〔", "(", "〕", ")")
)

// spellSigns writes a formula's signs one way. It keeps ① apart from 1, and 10⁻⁶ from 10−6.
func spellSigns(raw string) string {
	raw = strings.ReplaceAll(raw, "，", ";")
	raw = superscripts().ReplaceAllString(raw, "10^$1")
	raw = numberedStep().ReplaceAllString(raw, "($1)")
	raw = circled().ReplaceAllStringFunc(raw, func(sign string) string {
		return "(" + strconv.Itoa(int([]rune(sign)[0]-'①')+1) + ")"
	})
	return plainSigns.Replace(words.Normal(raw))
}

// name is one way in which a formula may refer to a cell: by a code such as (3) or OA1, or by a part of its label.
type name struct {
	cell  *tables.Figure
	codes []string
	label string
}

var code = pattern.Lazy(`^\(\d{1,2}\)|\b[a-z]{1,3}\d?(?:-[a-z]{2,3})?\b|\(\d{1,2}\)$`)

// namesFor lists the cells before a result in its record, and then on its sheet, the nearest first.
func (g *Graph) namesFor(f *tables.Figure) (names []name) {
	cells := before(f.Mates(), f)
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

func nameOf(cell *tables.Figure, texts []*tables.Text) name {
	n := name{cell: cell}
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
		for _, found := range code().FindAllString(strings.TrimSpace(spelled), -1) {
			if len(found) == 1 || !isUnit(found) {
				n.codes = append(n.codes, bareCode(found))
			}
		}
	}
	return n
}

// bareCode keeps the brackets of (3), and takes them off (A).
func bareCode(found string) string {
	bare := strings.TrimFunc(found, func(r rune) bool { return r > 0x7f || strings.ContainsRune(" .=()", r) })
	if _, err := strconv.Atoi(bare); err == nil {
		return "(" + bare + ")"
	}
	return bare
}

// spelledParser reads a formula by recursive descent. Each method returns nil for what it cannot read.
type spelledParser struct {
	rest  string
	names []name
	text  *tables.Text
	// dividesShares is set where the formula has its own ÷100 for a percentage.
	dividesShares bool
	// quoted are the numbers that stand in the formula with their units.
	quoted []*tables.Figure
}

var byHundred = pattern.Lazy(`/(?:100|10,?000)(?:$|[^\d,])`)

func newSpelledParser(written string, names []name, text *tables.Text) *spelledParser {
	written = strings.ReplaceAll(written, " ", "")
	return &spelledParser{rest: written, names: names, text: text, dividesShares: byHundred().MatchString(written)}
}

func (p *spelledParser) parse() *Expr {
	if e := p.sum(); p.rest == "" {
		return e
	}
	return nil
}

func (p *spelledParser) take(sign string) (taken bool) {
	p.rest, taken = strings.CutPrefix(p.rest, sign)
	return taken
}

func (p *spelledParser) sum() *Expr {
	e := p.product()
	for e != nil {
		switch {
		case p.take("+"):
			e = joined(e.Plus, p.product())
		case p.take("-"):
			e = joined(e.Minus, p.product())
		default:
			return e
		}
	}
	return nil
}

func (p *spelledParser) product() *Expr {
	e := p.operand()
	for e != nil {
		left := e
		switch {
		case p.take("*"):
			e = joined(func(factor *Expr) *Expr { return p.asFactor(left).Times(p.asFactor(factor)) }, p.operand())
		case p.take("/"):
			e = joined(e.Over, p.operand())
		default:
			return e
		}
	}
	return nil
}

func joined(join func(*Expr) *Expr, right *Expr) *Expr {
	if right == nil {
		return nil
	}
	return join(right)
}

// asFactor reads a percentage that is multiplied as a fraction.
func (p *spelledParser) asFactor(e *Expr) *Expr {
	if e.Figure != nil && e.Figure.IsShare() && !p.dividesShares {
		return Fraction(e.Figure)
	}
	return e
}

var (
	spelledCode      = pattern.Lazy(`^\(\d{1,2}\)`)
	spelledPower     = pattern.Lazy(`^10\^(-?\d{1,2})`)
	spelledNumber    = pattern.Lazy(`^(\p{Han}*|gwp|mw)(\d[\d,]*(?:\.\d+)?(?:e-?\d{1,2})?)([^-+*/()]*)(/[^-+*/()\d][^-+*/()]*)?`)
	unitAfterBracket = pattern.Lazy(`^[^-+*/()\d][^-+*/()]*(?:/[^-+*/()\d][^-+*/()]*)?`)
	spelledWord      = pattern.Lazy(`^[^-+*/()]+(?:-in|-out)?`)
)

func (p *spelledParser) operand() *Expr {
	if found := spelledCode().FindString(p.rest); found != "" {
		p.take(found)
		return p.cellNamed(found)
	}
	if p.take("(") {
		return p.bracketed()
	}
	if parts := spelledPower().FindStringSubmatch(p.rest); parts != nil {
		p.take(parts[0])
		power, _ := strconv.Atoi(parts[1]) // The pattern matches only a number.
		return Constant(exact.Int(1).Shift(power).Round(max(0, -power)))
	}
	word := spelledWord().FindString(p.rest)
	if e := p.cellNamed(word); e != nil {
		p.take(word)
		return e
	}
	return p.quantity()
}

// quantity reads a number, with any words before it and any unit after it.
func (p *spelledParser) quantity() *Expr {
	parts := spelledNumber().FindStringSubmatch(p.rest)
	if parts == nil {
		return nil
	}
	number, err := exact.Parse(strings.ReplaceAll(parts[2], ",", ""))
	top, per := parts[3], parts[4]
	unit, isRate := words.ParseUnit(top + per)
	if !isRate {
		unit, _ = words.ParseUnit(top)
		per = ""
	}
	if err != nil {
		return nil
	}
	p.take(parts[1] + parts[2] + top + per)
	if cell := p.cellHolding(number); cell != nil {
		return Ref(cell)
	}
	if top == "" {
		return Constant(number)
	}
	f := &tables.Figure{At: p.text.At, Number: number, Approx: tables.Approximate(number), Unit: unit, Name: parts[1]}
	f.Header = parts[1] + parts[2] + top + per
	p.quoted = append(p.quoted, f)
	return Ref(f)
}

// bracketed reads 1 − 35% as 1 − 0.35, and leaves 21 − 13.4% as it is.
func (p *spelledParser) bracketed() *Expr {
	isRemainder := strings.HasPrefix(p.rest, "1-")
	e := p.sum()
	if e == nil || !p.take(")") {
		return nil
	}
	if unit := unitAfterBracket().FindString(p.rest); isUnit(unit) {
		p.take(unit)
	}
	if isRemainder && len(e.Args) == 2 {
		e.Args[1] = p.asFactor(e.Args[1])
	}
	return e
}

var longNumber = pattern.Lazy(`^\d|\d[\d,.]`)

// cellNamed takes the nearest cell with a code. A code that neighbouring lines share names their sum.
func (p *spelledParser) cellNamed(word string) *Expr {
	hasCode := func(n name) bool {
		return slices.ContainsFunc(n.codes, func(c string) bool { return c == word || strings.ReplaceAll(c, "-", "") == word })
	}
	if at := slices.IndexFunc(p.names, hasCode); at >= 0 {
		var terms []*Expr
		for ; at < len(p.names) && hasCode(p.names[at]); at++ {
			terms = slices.Insert(terms, 0, Ref(counted(p.names[at].cell)))
		}
		return sumOrCopy(terms)
	}
	const shortestWord = len("用量")
	at := slices.IndexFunc(p.names, func(n name) bool { return strings.Contains(strings.ReplaceAll(n.label, " ", ""), word) })
	if at < 0 {
		at = slices.IndexFunc(p.names, func(n name) bool { return hasInOrder(n.label, word) })
	}
	if len(word) < shortestWord || at < 0 || longNumber().MatchString(word) {
		return nil
	}
	return Ref(counted(p.names[at].cell))
}

var operatorAfterCode = pattern.Lazy(`^\(?[a-z\d]{1,4}\)? ?[-+*/]|[-+*/] ?\(?[a-z\d]{1,4}\)?$|\*`)

func isFormula(spelled string) bool { return operatorAfterCode().MatchString(spelled) }

// hasInOrder reports whether a label has all of a word's characters, as 未控制AN量 has 未控制量.
func hasInOrder(label, word string) bool {
	for _, r := range word {
		var found bool
		if _, label, found = strings.Cut(label, string(r)); !found || r < utf8.RuneSelf {
			return false
		}
	}
	return true
}

// cellHolding finds the cell of the formula's own line that a number in it repeats, or returns nil.
func (p *spelledParser) cellHolding(number exact.Number) *tables.Figure {
	for _, n := range p.names {
		_, isScale := PowerOfTen(n.cell.Approx)
		if n.cell.Line.Row == p.text.Row && n.cell.Number.Equal(number) && !isScale {
			return n.cell
		}
	}
	return nil
}
