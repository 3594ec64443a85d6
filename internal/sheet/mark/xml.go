package mark

import (
	"strconv"

	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// textXML writes a t element. The words must be as xlsx spells them, with escapes such as _x000D_ left in.
func textXML(words string) string { return `<t xml:space="preserve">` + markup.Escape(words) + "</t>" }

// intAttribute reads an attribute that is a whole number. One that is absent or malformed counts as 0.
func intAttribute(e *markup.Element, name string) int {
	n, err := strconv.Atoi(e.Attribute(name))
	if err != nil {
		return 0
	}
	return max(0, n)
}
