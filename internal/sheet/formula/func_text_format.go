package formula

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// textFormat is a format of TEXT that is known here, such as 00, 0.0% or #,##0.00.
type textFormat struct {
	// wholeDigits is the least number of digits before the point, and places the number after it.
	wholeDigits, places     int
	isPercent, hasThousands bool
}

// parseTextFormat is false for a format that is not known here.
func parseTextFormat(code string) (textFormat, bool) {
	code, isPercent := strings.CutSuffix(code, "%")
	code, hasThousands := strings.CutPrefix(code, "#,##")
	whole, fraction, hasPoint := strings.Cut(code, ".")
	if whole == "" || (hasPoint && fraction == "") {
		return textFormat{}, false
	}
	if strings.Trim(whole+fraction, "0") != "" || len(code) > shownDigits {
		return textFormat{}, false
	}
	return textFormat{
		wholeDigits:  len(whole),
		places:       len(fraction),
		isPercent:    isPercent,
		hasThousands: hasThousands,
	}, true
}

// scaled gives the number that is to be shown, before it is rounded.
func (f textFormat) scaled(n exact.Number) exact.Number {
	if f.isPercent {
		return n.Shift(2)
	}
	return n
}

func (f textFormat) rounded(n exact.Number) exact.Number { return f.scaled(n).Round(f.places) }

// write spells a number that is scaled and rounded.
func (f textFormat) write(n exact.Number) string {
	written, fraction, _ := strings.Cut(n.Abs().String(), ".")
	written = strings.Repeat("0", max(0, f.wholeDigits-len(written))) + written
	if f.hasThousands {
		written = text.InThousands(written, ",")
	}
	if f.places > 0 {
		written += "." + fraction
	}
	if n.Sign() < 0 {
		written = "-" + written
	}
	if f.isPercent {
		written += "%"
	}
	return written
}

// formatNumber is TEXT(number, format).
func formatNumber(e *evaluation, x []item) item {
	number := x[0]
	if number.failed() {
		return number
	}
	format, isKnown := parseTextFormat(x[1].Text)
	if number.Kind != Number || !isKnown {
		return e.decline().item()
	}
	rounded := e.roundChecked(number.Value, shownDigits, format.rounded)

	// LibreOffice rounds a tie to whichever side its binary value lies on.
	unrounded := format.scaled(asShown(number.Number)).Trim()
	isTie := unrounded.Places() == format.places+1 && strings.HasSuffix(unrounded.String(), "5")
	mayHaveNoise := format.isPercent || number.float() != number.Number.Float()
	if isTie && mayHaveNoise {
		e.doubt()
	}
	return textValue(format.write(rounded)).item()
}
