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

func (s *Step) print(out *strings.Builder, first, rest string) {
	line := func(indent, content string) { out.WriteString(indent + content + "\n") }
	head := s.Label + " = " + s.Value
	if s.Place != "" {
		head += "  [" + s.Place + "]"
	}
	notes := strings.Join(s.Notes, text.Both("; ", "；").In(s.lang))
	if s.Formula == "" {
		line(first, head+"  "+notes)
	} else {
		line(first, head)
		for _, content := range slices.Compact([]string{"= " + s.Formula, "= " + s.Numbers, notes}) {
			line(rest+"|  ", content)
		}
	}
	for i, operand := range s.Operands {
		if i < len(s.Operands)-1 {
			operand.print(out, rest+"+- ", rest+"|  ")
		} else {
			operand.print(out, rest+"`- ", rest+"   ")
		}
	}
	if s.Omitted > 0 {
		line(rest, fmt.Sprintf("   … +%d", s.Omitted))
	}
}
