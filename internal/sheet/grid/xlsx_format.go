package grid

import (
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
)

// numberFormat is what a cell's format says of the meaning of its number.
type numberFormat struct {
	date, percent bool
	places        int
}

var (
	builtInFormats = map[int]string{2: "0.00", 4: "0.00", 7: "0.00", 8: "0.00", 9: "0%", 10: "0.00%", 39: "0.00", 40: "0.00", 43: "0.00", 44: "0.00"}
	// literals are the parts of a format that are shown as they are, or that only set a colour or a locale.
	literals    = pattern.Lazy(`(?i)"[^"]*"|\[[^\]]*\]|[\\_*].|general|g/通用格式`)
	scientific  = pattern.Lazy(`(?i)e[+-]`)
	fixedPlaces = pattern.Lazy(`\.0+`)
)

// parseFormat reads a format by the code that the file gives it, or else by its built-in id.
func parseFormat(id int, custom string) numberFormat {
	code := builtInFormats[id]
	if custom != "" {
		code, _, _ = strings.Cut(literals().ReplaceAllString(custom, ""), ";")
	} else if id >= 14 && id <= 17 || id == 22 || id >= 27 && id <= 31 || id == 36 || id >= 50 && id <= 58 {
		return numberFormat{date: true}
	}
	if scientific().MatchString(code) {
		return numberFormat{}
	}
	format := numberFormat{date: strings.ContainsAny(strings.ToLower(code), "yde"), percent: strings.Contains(code, "%")}
	if format.places = max(0, len(fixedPlaces().FindString(code))-1); format.percent {
		format.places += 2
	}
	return format
}

// Larger numbers in a date's format are Republic of China dates run together, such as 1131001.
var lastSerial = exact.Int(500_000)

func (f numberFormat) read(stored string, dayOffset int) Cell {
	cell := numberCell(stored, f.places)
	if cell.Kind != Number {
		return cell
	}
	if serial, err := exact.Parse(cell.Text); f.date && err == nil && serial.Sign() > 0 && lastSerial.Above(serial) {
		return Cell{Text: scalar.FromSerial(serial.Whole() + dayOffset).Format(time.DateOnly), Kind: Date}
	}
	cell.Percent = f.percent
	return cell
}
