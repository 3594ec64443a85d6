package fix

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// patchJSON changes only the digits of each value, so that order, spacing and encoding stay. It returns nil if nothing is due.
func patchJSON(file *load.File, due []correction) ([]byte, []correction, error) {
	type splice struct {
		start, end int32
		with       string
	}
	var splices []splice
	filled := map[*document.Node]bool{}
	put := func(node *document.Node, value string) {
		if node.End > 0 {
			splices = append(splices, splice{node.Start, node.End, value})
			return
		}
		at, lead := endOfMembers(file.Text, node.Parent)
		if filled[node.Parent] && lead == "" {
			lead = ", "
		}
		filled[node.Parent] = true
		splices = append(splices, splice{at, at, lead + document.Quote(node.Key) + ": " + value})
	}
	for _, c := range due {
		put(c.Node, c.number.String())
	}
	// A summary that is missing whole is opened in this round, and filled in the next.
	for _, problem := range file.Docs[0].Problems {
		if node := problem.Node; problem.Trouble == document.MissingValue && onlyResults(node.Field) {
			put(node, "{}")
		}
	}
	if splices == nil {
		return nil, nil, nil
	}
	slices.SortStableFunc(splices, func(a, b splice) int { return int(a.start - b.start) })
	var out strings.Builder
	done := int32(0)
	for _, s := range splices {
		out.WriteString(file.Text[done:s.start] + s.with)
		done = s.end
	}
	out.WriteString(file.Text[done:])
	data, err := file.Charset.Encode(out.String())
	return data, due, err
}

// endOfMembers finds where a further member goes, and what parts it from the last, as that one is parted from its own.
func endOfMembers(source string, object *document.Node) (offset int32, lead string) {
	offset = object.Start + 1
	for _, member := range object.Children {
		if member.End > offset {
			before := strings.TrimLeft(source[offset:member.Start], " \t,")
			if offset, lead = member.End, ", "; strings.ContainsAny(before, "\r\n") {
				lead = "," + strings.ReplaceAll(before[:strings.IndexByte(before, '"')], ",", "")
			}
		}
	}
	return offset, lead
}

// onlyResults is true of an object whose required fields are all derived.
func onlyResults(f *schema.Field) bool {
	return f != nil && f.Type == schema.Object && !slices.ContainsFunc(f.Fields, func(member *schema.Field) bool { return member.Required && !member.Derived })
}
