package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// WithResult attaches a result to a formula that is written through excelize, which cannot store one.
// StoreResults then moves it into place.
func WithResult(formula, result string) string { return formula + "⟦" + result + "⟧" }

// These match a formula with what WithResult attached: a number, or any other text.
var (
	numericResult = pattern.Lazy(` t="str"(><f>[^<⟦]*)⟦(-?[0-9.]+)⟧</f>`)
	textResult    = pattern.Lazy(`⟦([^<⟧]*)⟧</f>`)
)

// StoreResults turns what WithResult attached into the stored results of the formulas.
func StoreResults(data []byte) ([]byte, error) {
	p, err := pack.Open(data)
	if err != nil {
		return nil, err
	}
	var changes pack.Changes
	for _, name := range p.Names() {
		if !strings.HasPrefix(name, "xl/worksheets/") {
			continue
		}
		content, err := p.XML(name)
		if err != nil {
			return nil, err
		}
		content = numericResult().ReplaceAllString(content, "$1</f><v>$2</v>")
		changes.Put(name, textResult().ReplaceAllString(content, "</f><v>$1</v>"))
	}
	return p.Repack(&changes)
}
