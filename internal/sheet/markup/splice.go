package markup

import (
	"encoding/xml"
	"strings"
)

// Splice is a stretch of a text, and what takes its place.
type Splice struct {
	Start, End int
	With       string
}

// Apply makes the splices, which are in the order of the text and do not overlap.
func Apply(content string, splices []Splice) string {
	var out strings.Builder
	out.Grow(len(content))
	done := 0
	for _, s := range splices {
		out.WriteString(content[done:s.Start])
		out.WriteString(s.With)
		done = s.End
	}
	out.WriteString(content[done:])
	return out.String()
}

// Escape makes a text fit to stand in an element or an attribute.
func Escape(s string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(s)) // A builder takes any write.
	return out.String()
}
