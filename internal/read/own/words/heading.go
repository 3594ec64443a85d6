package words

import (
	"slices"
	"strings"
	"unicode"

	"github.com/emitlint/emitlint/internal/base/pattern"
)

var (
	bracketed = pattern.Lazy(`[(\[【]([^()\[\]【】]*)[)\]】]`)
	// latinTail is a unit that ends a Chinese heading without a bracket, as in 入口kg/hr.
	latinTail = pattern.Lazy(`[a-zμµ%°][a-z0-9μµ%°/.·-]*(?:/\p{Han}{1,4})?$`)
	// hanUnit is a unit that is spelt out in Chinese, as in 年用量公噸.
	hanUnit = pattern.Lazy(`(?:千立方公尺|立方公尺|公斤|公噸|公升|公秉|千度|噸)(?:co2-?e)?(?:/\S+)?|度數|分鐘`)
)

// symbolLike are the letters and characters that are units too, but in a heading are more often something else: the
// regulation's symbols, or a part of a name.
var symbolLike = Of("=h|=d|=s|=m|=t|=l|=g|=日|=天|=時|=分|=人|=部|=件|=米|=mt|=cc")

// UnitIn finds the unit in a normal heading: in brackets, as its last word, or spelt out in Chinese.
func UnitIn(heading string) Unit {
	if u, isUnit := ParseUnit(heading); isUnit && isKnown(u.Top) {
		return u
	}
	u := unitInside(heading)
	u.Equivalent = u.Equivalent || (u.Known() && namesEquivalent(heading))
	return u
}

// unitInside tries the places where a heading may have its unit, the surest first.
//
//	用量(kg)        in brackets
//	flow nm3/min    as its last words
//	入口kg/hr 實測  within a word
//	voc%含量        as a percent sign anywhere
func unitInside(heading string) Unit {
	if u := lastBracketedUnit(heading); u.Known() {
		return u
	}

	bare := strings.TrimSpace(bracketed().ReplaceAllString(heading, " "))
	fields := strings.FieldsFunc(bare, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("_,:;", r)
	})
	for i := range fields {
		tail := strings.Join(fields[i:], " ")
		// A letter is a unit only in a heading such as fuel_l.
		if symbolLike.In(tail) && !strings.Contains(bare, "_") {
			continue
		}
		isLastWord := i == len(fields)-1
		if u, isUnit := ParseUnit(tail); isUnit && (isLastWord || isKnown(u.Top)) {
			return preferTail(u, tail)
		}
	}

	if u := lastUnitWithin(fields); u.Known() {
		return u
	}
	if strings.Contains(heading, "%") {
		return Unit{Top: "%"}
	}
	return Unit{}
}

func lastBracketedUnit(heading string) Unit {
	brackets := bracketed().FindAllStringSubmatch(heading, -1)
	// A lone letter, as in 後端(kg/hr) (G), is a symbol if any other bracket has a unit.
	for _, wantsLetter := range []bool{false, true} {
		for _, bracket := range slices.Backward(brackets) {
			inside := bracket[1]
			isLoneLetter := len(inside) == 1 && inside != "%"
			if isLoneLetter != wantsLetter {
				continue
			}
			if u := unitInBrackets(inside); u.Known() {
				return u
			}
		}
	}
	return Unit{}
}

// lastUnitWithin finds the last word that is a unit, ends in a Latin one, or holds a Chinese one.
func lastUnitWithin(fields []string) Unit {
	for _, field := range slices.Backward(fields) {
		for _, piece := range []string{field, latinTail().FindString(field), hanUnit().FindString(field)} {
			if u, isUnit := ParseUnit(piece); isUnit && !symbolLike.In(piece) {
				return u
			}
		}
	}
	return Unit{}
}

// isKnown reports whether a unit is in the table of spellings, and is not just the filer's own word.
func isKnown(unit string) bool { return spellings[strings.ToLower(unit)] != "" }

// preferTail reads 入口kg/hr as kg/hr, and not as a rate of something called 入口kg.
func preferTail(u Unit, field string) Unit {
	for _, piece := range []string{latinTail().FindString(field), hanUnit().FindString(field)} {
		if tail, isUnit := ParseUnit(piece); isUnit && !isKnown(u.Top) && tail.Per == u.Per {
			return tail
		}
	}
	return u
}

// bracketedLetters are taken for units in brackets, as in 排放量(t).
var bracketedLetters = []string{"t", "l", "g", "m", "h"}

// unitInBrackets reads what stands inside one pair of brackets. The unit may be one of several things there, as in
// (kg,乾基).
func unitInBrackets(inside string) Unit {
	pieces := strings.FieldsFunc(inside, func(r rune) bool { return strings.ContainsRune(",;:、", r) })
	for _, piece := range append([]string{inside}, pieces...) {
		isSymbol := symbolLike.In(piece) && !slices.Contains(bracketedLetters, piece)
		if u, isUnit := ParseUnit(piece); isUnit && !isSymbol {
			return preferTail(u, piece)
		}
	}
	return Unit{}
}
