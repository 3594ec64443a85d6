// Package explain lays out how a value is derived, as a tree that reaches down to the raw inputs.
//
// [Find] looks a value up by its cell or its JSON Pointer. [Tree] turns it into a tree of [Step], each already worded,
// and [Print] draws that for a terminal. The HTML report and the web page draw the same steps in their own way.
package explain

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// Step is one value of a derivation, worded in one language.
type Step struct {
	Of                  *derive.Value
	Label, Value, Place string
	// Formula names the operands, and Numbers gives their values. Both are empty for an input.
	Formula, Numbers string
	// Notes are the rounding, the clause, and how the stated value compares with the true one.
	Notes []string
	// Comparison holds only those of the notes that say how the stated value compares.
	Comparison []string
	Faulty     bool
	Operands   []*Step
	// Omitted counts the operands that there was no room for.
	Omitted int

	lang text.Lang
}

// Tree derives a value down to the raw inputs, in at most so many steps. The nearest steps are kept.
func Tree(v *derive.Value, lang text.Lang, mostSteps int) *Step {
	always := func(*derive.Value) bool { return true }
	return grow(v, lang, mostSteps, always)
}

// Nearest is like [Tree], but stops at the nearest values that have a place in the file.
func Nearest(v *derive.Value, lang text.Lang, mostSteps int) *Step {
	hasNoPlace := func(operand *derive.Value) bool { return !operand.Node.At.Known() }
	return grow(v, lang, mostSteps, hasNoPlace)
}

// grow builds the tree level by level. It derives each operand for which isFollowed is true, but only once.
func grow(v *derive.Value, lang text.Lang, mostSteps int, isFollowed func(*derive.Value) bool) *Step {
	w := &wording{lang: lang.ForPeople(), isShown: map[*derive.Value]bool{}}
	root := w.step(v, nil)
	steps := 1
	for queue := []*Step{root}; len(queue) > 0; queue = queue[1:] {
		parent := queue[0]
		if parent.Of.Formula == nil {
			continue
		}
		for _, operand := range parent.Of.Formula.Used() {
			if steps >= mostSteps {
				parent.Omitted++
				continue
			}
			steps++

			isNew := !w.isShown[operand]
			step := w.step(operand, parent.Of.Node.Parent)
			parent.Operands = append(parent.Operands, step)
			if isNew && isFollowed(operand) {
				queue = append(queue, step)
			}
		}
	}
	return root
}
