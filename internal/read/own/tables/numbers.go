package tables

import (
	"strconv"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// Approximate gives a number as a float, which serves only to screen hypotheses.
func Approximate(n exact.Number) float64 {
	approx, _ := strconv.ParseFloat(n.String(), 64) // A number's own digits always parse.
	return approx
}

// readFigure reads a cell as a quantity, or returns nil if it is none. A text may be one too: 1,240 kg, ND<0.5 or
// 30~40%. The header above the cell may be nil.
func readFigure(c grid.Cell, plain string, above *Text) *Figure {
	if c.Kind == grid.Number {
		number, err := exact.Parse(plain)
		if err != nil {
			return nil
		}
		isLimit := c.Look != nil && c.Look.IsLimit
		return &Figure{Number: number, Percent: c.Percent, Live: c.Linked, NonDetect: isLimit}
	}
	if c.Kind != grid.Text || plain == "" || len(plain) > longestNumber {
		return nil
	}
	if !strings.ContainsRune("0123456789-+.(", rune(plain[0])) {
		return readNonDetect(plain, above)
	}
	if parts := contentRange().FindStringSubmatch(plain); parts != nil {
		return readRange(parts, above)
	}
	return readTyped(plain)
}

// A text of more bytes than this is no number.
const longestNumber = 32

var (
	// A number with a leading zero, such as 007, is a code.
	leadingZero = pattern.Lazy(`^0\d`)
	// An accountant writes what is taken away in brackets.
	inBrackets = pattern.Lazy(`^\(([\d,]+\.\d+|\d+,[\d,]+)\)$`)
	notAmounts = words.Of("=日|=天|=時|=分|=度|=d|=s|=h|=m|=部")
)

// readTyped reads a text that starts as a number does, and may end in a unit.
func readTyped(plain string) *Figure {
	hasOperator := strings.ContainsAny(plain, "×÷") && !strings.Contains(plain, "×10")
	if leadingZero().MatchString(plain) || hasOperator {
		return nil
	}

	number, written, err := scalar.Quantity(inBrackets().ReplaceAllString(plain, "-$1"))
	if err != nil {
		return nil
	}

	normal := words.Normal(written)
	unit, isUnit := words.ParseUnit(normal)
	// A short text such as 5日 or 2部 is more often a name than an amount.
	isShortName := notAmounts.In(normal) && len(plain) < len("100度")
	if written != "" && (!isUnit || isShortName) {
		return nil
	}
	return &Figure{Number: number, Unit: unit}
}

// bandWords head a column of classes, where <1000 is the name of a class and no detection limit.
var bandWords = words.Of("區間|範圍|級距|洩漏|淨檢|range|band|class|screening")

// readNonDetect reads ND, 未檢出 or <0.5.
func readNonDetect(plain string, above *Text) *Figure {
	if !strings.ContainsRune("nN<未", []rune(plain)[0]) || (above != nil && bandWords.In(above.Normal)) {
		return nil
	}
	limit, isNonDetect := scalar.NonDetect(plain)
	if !isNonDetect {
		return nil
	}
	number, _, _ := scalar.Quantity(limit) // Without a limit it is zero.
	return &Figure{Number: number, NonDetect: true}
}

var (
	contentRange = pattern.Lazy(`^(\d+(?:\.\d+)?) ?%? ?[~\-–至] ?(\d+(?:\.\d+)?) ?(%?)$`)
	contentWords = words.Of("含量|%|比|content|voc|揮發")
)

// readRange reads a content such as 30~40% at its upper end. The parts are those that contentRange matches.
func readRange(parts []string, above *Text) *Figure {
	least := exact.Must(parts[1])
	most := exact.Must(parts[2])
	isContent := parts[3] == "%" || (above != nil && contentWords.In(above.Normal))
	if !isContent || !most.Above(least) || most.Above(exact.Int(100)) {
		return nil
	}
	return &Figure{Number: most, Least: &least, Most: most, Unit: words.Unit{Top: "%"}}
}

var dateWords = words.Of("日期|採樣日|檢測日|清運日|date$")

// lostDate reads a number under or beside a word such as 日期 as the date that it was before it lost its format.
//
//	採樣日期
//	45474
func (s *Sheet) lostDate(f *Figure, above, left *Text) (iso string, isDate bool) {
	isLabelled := namesDate(above) || namesDate(left)
	if !isLabelled || f.Unit.Known() {
		return "", false
	}
	day, _, ok := scalar.DateOfNumber(f.Number, s.DayOffset)
	return day.Format(time.DateOnly), ok
}

func namesDate(label *Text) bool {
	return label != nil && dateWords.In(strings.TrimRight(label.Normal, ": ")) && !amountWords.In(label.Normal)
}
