// Package scalar reads numbers, dates, periods and answers as people type them.
// It accepts what has only one meaning, and says why it refuses the rest.
package scalar

import (
	"errors"
	"slices"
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

	quantityPattern = pattern.Lazy(`^([+-]?) ?([0-9.](?:[0-9,.']| [0-9]{3})*)(?:(?:[eE]|\s*[x×*]\s*10\^)([+-]?[0-9]+))?\s*([^0-9\s].*)?$`)
	groupedPattern  = pattern.Lazy(`^[1-9][0-9]{0,2}([, '][0-9]{3})+(\.[0-9]*)?$`)
	notDetected     = pattern.Lazy(`(?i)^(?:n\.?\s?d\.?|未檢出|未檢測出)?\s*(?:\(?\s*(?:<|mdl\s*[=:]?)\s*([^)]+)\)?)?$`)
)

// Quantity reads a number and the unit written after it, if any.
func Quantity(s string) (n exact.Number, unit string, err error) {
	if isOnlyMark(s) {
		return n, "", NotNumber.With(text.Of(s))
	}
	plain := strings.TrimPrefix(text.Plain(Unmarked(s)), "'")
	if n, err = exact.Parse(plain); !errors.Is(err, exact.ErrSyntax) {
		return n, "", err
	}
	parts := quantityPattern().FindStringSubmatch(plain)
	if parts == nil {
		return n, "", NotNumber.With(text.Of(s))
	}
	digits := parts[2]
	if groupedPattern().MatchString(digits) {
		digits = strings.NewReplacer(",", "", " ", "", "'", "").Replace(digits)
	} else if strings.Contains(digits, ",") {
		return n, "", decimalComma.With(text.Of(s))
	}
	if parts[3] != "" {
		digits += "e" + parts[3]
	}
	if n, err = exact.Parse(parts[1] + digits); errors.Is(err, exact.ErrSyntax) {
		err = NotNumber.With(text.Of(s))
	}
	return n, parts[4], err
}

// NonDetect recognises ND and <0.5, and returns the limit's text if one is written.
func NonDetect(s string) (detectionLimit string, ok bool) {
	plain := text.Plain(Unmarked(s))
	parts := notDetected().FindStringSubmatch(plain)
	if parts == nil || plain == "" {
		return "", false
	}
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

var (
	yeses = []string{"是", "有", "y", "yes", "true", "v", "✓", "✔", "√", "■", "☑", "☒", "1"}
	noes  = []string{"否", "無", "不是", "沒有", "n", "no", "false", "□", "☐", "0"}
	ticks = pattern.Lazy(`[■☑☒✓✔]\s*([^\s■☑☒✓✔□☐]+)`)
)

// YesNo reads an answer such as 是, N, ✓ or "■是 □否".
func YesNo(s string) (answer, ok bool) {
	plain := strings.ToLower(text.Plain(s))
	if ticked := ticks().FindAllStringSubmatch(plain, 2); len(ticked) == 1 {
		plain = strings.Trim(ticked[0][1], ",;/、")
	}
	answer = slices.Contains(yeses, plain)
	return answer, answer || slices.Contains(noes, plain)
}
