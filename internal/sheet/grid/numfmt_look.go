package grid

import (
	"strings"
	"unicode"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Look is what a number format adds to the meaning of a number. Cells share it, so it must not be changed.
type Look struct {
	// Unit is the text that is shown with the number, or "".
	Unit string
	// Scale is the power of ten that takes the stored number to the amount that is shown.
	Scale int
	// IsLimit marks a number that is shown as <0.5.
	IsLimit bool
}

// No format that people write scales by more.
const largestScale = 18

// lookOf reads the texts before and after a number's digits. It returns nil if the number means what is stored.
func lookOf(before, after string, scale int) *Look {
	before = text.Plain(before)
	look := Look{
		Unit:    unitShown(after),
		Scale:   max(scale, -largestScale),
		IsLimit: strings.HasSuffix(before, "<"),
	}
	// The unit may come first, as in "kg: "0.0.
	prefix := strings.Trim(before, ":()[] ")
	if look.Unit == "" && scalar.IsUnit(prefix) {
		look.Unit = prefix
	}
	look.takeMultiplier()

	if look == (Look{}) {
		return nil
	}
	return &look
}

// unitShown finds the unit in the text after a number.
// It leaves out footnote marks, signs, and remarks in brackets such as (估).
func unitShown(after string) string {
	// Unmarked finds a footnote mark only after a number, so a 0 is put in front, and taken off again.
	unmarked := strings.TrimPrefix(scalar.Unmarked("0 "+after), "0")
	unit, bracketed, _ := strings.Cut(text.Plain(unmarked), "(")
	bracketed = strings.Trim(bracketed, ") ")
	if unit == "" && scalar.IsUnit(bracketed) {
		return bracketed
	}

	isOfUnit := func(r rune) bool { return unicode.IsLetter(r) || r == '%' || r == '‰' }
	if !strings.ContainsFunc(unit, isOfUnit) {
		return ""
	}
	return strings.Trim(unit, "()[] ")
}

// multipliers are the words that stand for a power of ten. A word comes before any that it starts with.
var multipliers = []struct {
	word  string
	power int
}{{"百萬", 6}, {"千萬", 7}, {"萬", 4}, {"億", 8}, {"千", 3}, {"仟", 3}}

// Alone, these letters may be kelvins and metres. They are multipliers where they undo a scaling.
var multiplierLetters = map[string]int{"k": 3, "K": 3, "M": 6}

// takeMultiplier moves a word such as the 萬 of 萬公噸 from the unit to the scale.
func (l *Look) takeMultiplier() {
	if power, ok := multiplierLetters[l.Unit]; ok && power == -l.Scale {
		l.Unit = ""
		l.Scale = 0
	}
	for _, m := range multipliers {
		rest, has := strings.CutPrefix(l.Unit, m.word)
		_, isMass := scalar.Conversion(rest, "kg")
		// 千度 and 千立方公尺 are units of their own.
		isOwnUnit := m.power == placesPerComma && rest != "" && !isMass
		if has && !isOwnUnit {
			l.Unit = strings.TrimSpace(rest)
			l.Scale += m.power
			return
		}
	}
}
