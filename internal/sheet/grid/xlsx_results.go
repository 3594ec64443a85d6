package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
)

// WithResult attaches a result to a formula that is written through excelize, which cannot store one.
// StoreResults then moves it into place.
func WithResult(formula, result string) string { return formula + "⟦" + result + "⟧" }

var (
	numericResult = pattern.Lazy(` t="str"(><f>[^<⟦]*)⟦(-?[0-9.]+)⟧</f>`)
	textResult    = pattern.Lazy(`⟦([^<⟧]*)⟧</f>`)
)

// StoreResults turns what WithResult attached into the stored results of the formulas.
func StoreResults(data []byte) ([]byte, error) {
	c, err := unpack(data)
	if err != nil {
		return nil, err
	}
	replaced := map[string][]byte{}
	for name, content := range c.parts {
		if strings.HasPrefix(name, "xl/worksheets/") {
			replaced[name] = textResult().ReplaceAll(numericResult().ReplaceAll(content, []byte("$1</f><v>$2</v>")), []byte("</f><v>$1</v>"))
		}
	}
	return c.repack(replaced)
}
