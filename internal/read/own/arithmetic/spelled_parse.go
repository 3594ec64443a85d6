package arithmetic

import (
	"strconv"
	"strings"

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

// spelledParser reads a formula by recursive descent. Each method returns nil for what it cannot read.
//
//	sum     = product { ("+" | "-") product }
//	product = operand { ("*" | "/") operand }
//	operand = code | "(" sum ")" [unit] | "10^" exponent [unit] | name | [words] number [unit]
type spelledParser struct {
	// rest is what has not been read yet.
	rest  string
	names []cellName
	text  *tables.Text
	// dividesShares is set where the formula has its own ÷100 for a percentage.
	dividesShares bool
	// quoted are the numbers that stand in the formula with their units.
	quoted []*tables.Figure
}

var byHundred = pattern.Lazy(`/(?:100|10,?000)(?:$|[^\d,])`)

func newSpelledParser(written string, names []cellName, text *tables.Text) *spelledParser {
	written = strings.ReplaceAll(written, " ", "")
	return &spelledParser{rest: written, names: names, text: text, dividesShares: byHundred().MatchString(written)}
}

func (p *spelledParser) parse() *Expr {
	e := p.sum()
	if p.rest == "" {
		return e
	}
	return nil
}

// take reads past a sign if the rest starts with it, and reports whether it does.
func (p *spelledParser) take(sign string) bool {
	rest, isThere := strings.CutPrefix(p.rest, sign)
	p.rest = rest
	return isThere
}

// takeOperator reads past one of two operators, and returns it. It returns "" if the rest starts with neither.
func (p *spelledParser) takeOperator(one, other string) string {
	for _, operator := range []string{one, other} {
		if p.take(operator) {
			return operator
		}
	}
	return ""
}

// skipUnit reads past a unit, as in (120 + 35) kg.
func (p *spelledParser) skipUnit() {
	if unit := unitAfterBracket().FindString(p.rest); words.IsUnit(unit) {
		p.take(unit)
	}
}

func (p *spelledParser) sum() *Expr {
	e := p.product()
	for e != nil {
		operator := p.takeOperator("+", "-")
		if operator == "" {
			return e
		}

		switch term := p.product(); {
		case term == nil:
			return nil
		case operator == "+":
			e = e.Plus(term)
		default:
			e = e.Minus(term)
		}
	}
	return nil
}

func (p *spelledParser) product() *Expr {
	e := p.operand()
	for e != nil {
		operator := p.takeOperator("*", "/")
		if operator == "" {
			return e
		}

		switch factor := p.operand(); {
		case factor == nil:
			return nil
		case operator == "*":
			e = p.asFactor(e).Times(p.asFactor(factor))
		default:
			e = e.Over(factor)
		}
	}
	return nil
}

// asFactor reads a percentage that is multiplied as a fraction.
func (p *spelledParser) asFactor(e *Expr) *Expr {
	if e.Figure != nil && e.Figure.IsShare() && !p.dividesShares {
		return Fraction(e.Figure)
	}
	return e
}

var (
	spelledCode   = pattern.Lazy(`^\(\d{1,2}\)`)
	spelledPower  = pattern.Lazy(`^10\^(-?\d{1,2})`)
	spelledNumber = pattern.Lazy(`^(\p{Han}*|gwp|mw)(\d[\d,]*(?:\.\d+)?(?:e-?\d{1,2})?)` +
		`([^-+*/()]*)(/[^-+*/()\d][^-+*/()]*)?`)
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
		p.skipUnit()
		power, _ := strconv.Atoi(parts[1]) // The pattern matches only a number.
		return tenTo(power)
	}

	word := spelledWord().FindString(p.rest)
	if e := p.cellNamed(word); e != nil {
		p.take(word)
		return e
	}
	return p.quantity()
}

// quantity reads a number, with any words before it and any unit after it, as in 濃度210mg/l. It is the cell of the
// same line that has that number, if there is one. Otherwise it is a constant or, with a unit, a quoted figure.
func (p *spelledParser) quantity() *Expr {
	parts := spelledNumber().FindStringSubmatch(p.rest)
	if parts == nil {
		return nil
	}
	label := parts[1]
	digits := parts[2]
	top := parts[3]
	per := parts[4]
	number, err := exact.Parse(strings.ReplaceAll(digits, ",", ""))
	if err != nil {
		return nil
	}

	// A slash belongs to the unit only if the two sides make one. Otherwise it divides.
	unit, isRate := words.ParseUnit(top + per)
	if !isRate {
		unit, _ = words.ParseUnit(top)
		per = ""
	}
	written := label + digits + top + per
	p.take(written)

	if cell := p.cellHolding(number); cell != nil {
		return Ref(cell)
	}
	if top == "" {
		return Constant(number)
	}
	f := &tables.Figure{
		At:     p.text.At,
		Number: number,
		Approx: tables.Approximate(number),
		Unit:   unit,
		Name:   label,
		Header: written,
	}
	p.quoted = append(p.quoted, f)
	return Ref(f)
}

// bracketed reads what follows an opening bracket. It takes 1 − 35% as 1 − 0.35, and leaves 21 − 13.4% as it is.
func (p *spelledParser) bracketed() *Expr {
	isRemainder := strings.HasPrefix(p.rest, "1-")
	e := p.sum()
	if e == nil || !p.take(")") {
		return nil
	}
	p.skipUnit()
	if isRemainder && len(e.Args) == 2 {
		e.Args[1] = p.asFactor(e.Args[1])
	}
	return e
}
