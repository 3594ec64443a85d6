package explain

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
)

// Print draws a derivation as an indented tree. It uses no box signs, whose width varies under Chinese locales.
func Print(w io.Writer, s *Step) error {
	var out strings.Builder
	s.print(&out, "", "")
	_, err := io.WriteString(w, out.String())
	return err
}

// print draws a step and its operands. Its first line begins with branch, and the others with indent.
func (s *Step) print(out *strings.Builder, branch, indent string) {
	line := func(start, content string) { out.WriteString(start + content + "\n") }

	head := s.Label + " = " + s.Value
	if s.Place != "" {
		head += "  [" + s.Place + "]"
	}
	notes := strings.Join(s.Notes, text.Both("; ", "；").In(s.lang))
	if s.Formula == "" {
		line(branch, head+"  "+notes)
	} else {
		line(branch, head)
		// A formula of constants alone reads the same with numbers, and is shown once.
		details := slices.Compact([]string{"= " + s.Formula, "= " + s.Numbers, notes})
		for _, content := range details {
			line(indent+"|  ", content)
		}
	}

	for i, operand := range s.Operands {
		if i < len(s.Operands)-1 {
			operand.print(out, indent+"+- ", indent+"|  ")
		} else {
			operand.print(out, indent+"`- ", indent+"   ")
		}
	}
	if s.Omitted > 0 {
		line(indent, fmt.Sprintf("   … +%d", s.Omitted))
	}
}
