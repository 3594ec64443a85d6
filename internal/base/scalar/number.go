// Package scalar reads numbers, dates, periods and answers as people type them.
// It accepts what has only one meaning, and says why it refuses the rest.
//
// Each file reads one thing. marks.go serves the others: it takes footnote marks, such as ① or (註1), off a value.
package scalar

import (
	"errors"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	// NotNumber is the refusal of a text that holds no number.
	NotNumber    = text.Define("not-number", "“{0}” is not a number; enter the figure itself", "「{0}」不是數值，請填入數字")
	decimalComma = text.Define("decimal-comma",
		"“{0}” has a comma that does not mark thousands; write decimals with a point",
		"「{0}」的逗號不是千分位；小數請用小數點")
)

const (
	signPart     = `([+-]?) ?`
	digitsPart   = `([0-9.](?:[0-9,.']| [0-9]{3})*)`            // 1,234.5 or 1 234.5
	exponentPart = `(?:(?:[eE]|\s*[x×*]\s*10\^)([+-]?[0-9]+))?` // E-3 or ×10^-3
	unitPart     = `\s*([^0-9\s].*)?`

	nonDetectWord = `(?:n\.?\s?d\.?|未檢出|未檢測出)?`
	limitPart     = `(?:\(?\s*(?:<|mdl\s*[=:]?)\s*([^)]+)\)?)?` // <0.5 or (MDL=0.5)
)

var (
	quantityPattern = pattern.Lazy(`^` + signPart + digitsPart + exponentPart + unitPart + `$`)
	// groupedPattern matches digits whose thousands are marked, each group with three digits.
	groupedPattern = pattern.Lazy(`^[1-9][0-9]{0,2}([, '][0-9]{3})+(\.[0-9]*)?$`)
	thousandsMarks = strings.NewReplacer(",", "", " ", "", "'", "")
	notDetected    = pattern.Lazy(`(?i)^` + nonDetectWord + `\s*` + limitPart + `$`)
)

// plainValue takes off footnote marks, and the apostrophe with which a spreadsheet is told to keep a text.
func plainValue(s string) string { return strings.TrimPrefix(text.Plain(Unmarked(s)), "'") }

// Quantity reads a number and the unit written after it, if any.
func Quantity(s string) (n exact.Number, unit string, err error) {
	if isOnlyMark(s) {
		return exact.Number{}, "", NotNumber.With(text.Of(s))
	}
	plain := plainValue(s)
	n, err = exact.Parse(plain)
	if !errors.Is(err, exact.ErrSyntax) {
		return n, "", err
	}

	parts := quantityPattern().FindStringSubmatch(plain)
	if parts == nil {
		return exact.Number{}, "", NotNumber.With(text.Of(s))
	}
	sign := parts[1]
	digits := parts[2]
	power := parts[3]
	unit = parts[4]

	if groupedPattern().MatchString(digits) {
		digits = thousandsMarks.Replace(digits)
	} else if strings.Contains(digits, ",") {
		return exact.Number{}, "", decimalComma.With(text.Of(s))
	}
	if power != "" {
		digits += "e" + power
	}
	n, err = exact.Parse(sign + digits)
	if errors.Is(err, exact.ErrSyntax) {
		err = NotNumber.With(text.Of(s))
	}
	return n, unit, err
}

// NonDetect recognises ND and <0.5, and returns the limit's text if one is written.
func NonDetect(s string) (detectionLimit string, ok bool) {
	plain := text.Plain(Unmarked(s))
	parts := notDetected().FindStringSubmatch(plain)
	if parts == nil || plain == "" {
		return "", false
	}
	// "<MDL" names the limit, and does not give it.
	if strings.EqualFold(parts[1], "mdl") {
		return "", true
	}
	return parts[1], true
}

// IsDash reports whether a text is a dash that stands for "none".
func IsDash(s string) bool {
	plain := text.Plain(s)
	return plain != "" && strings.Trim(plain, "-—–─―‐") == ""
}
