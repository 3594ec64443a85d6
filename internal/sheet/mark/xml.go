package mark

import (
	"strconv"

	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// textXML is a t element with words as they were read, in which _x000D_ and its kin are still spelled out.
func textXML(words string) string { return `<t xml:space="preserve">` + markup.Escape(words) + "</t>" }

// number reads an attribute that is a whole number. One that is absent or malformed counts as 0.
func number(e *markup.Element, name string) int {
	n, err := strconv.Atoi(e.Attribute(name))
	if err != nil {
		return 0
	}
	return max(0, n)
}
