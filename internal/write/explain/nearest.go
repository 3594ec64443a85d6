package explain

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// Nearest derives a value as far as the nearest values that the file holds, in at most so many steps.
func Nearest(v *derive.Value, lang text.Lang, most int) *Step {
	return grow(v, lang, most, func(operand *derive.Value) bool { return !operand.Node.At.Known() })
}
