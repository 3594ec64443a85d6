package fix

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/charset"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// patchJSON changes only the digits of each value, so that order, spacing and encoding stay.
func patchJSON(file *load.File, due []correction) (*step, error) {
	var splices []charset.Splice
	filled := map[*document.Node]bool{}
	put := func(node *document.Node, value string) {
		if node.End > 0 {
			splices = append(splices, charset.Splice{Start: int(node.Start), End: int(node.End), With: value})
			return
		}
		at, lead := endOfMembers(file.Text, node.Parent)
		if filled[node.Parent] && lead == "" {
			lead = ", "
		}
		filled[node.Parent] = true
		member := lead + document.Quote(node.Key) + ": " + value
		splices = append(splices, charset.Splice{Start: int(at), End: int(at), With: member})
	}
	made := &step{}
	for _, c := range due {
		put(c.Node, c.number.String())
		made.changes = append(made.changes, c.change())
	}
	// A summary that is missing whole is opened in this round, and filled in the next.
	for _, problem := range file.Docs[0].Problems {
		if node := problem.Node; problem.Trouble == document.MissingValue && onlyResults(node.Field) {
			put(node, "{}")
		}
	}
	if splices == nil {
		return made, nil
	}
	slices.SortStableFunc(splices, func(a, b charset.Splice) int { return a.Start - b.Start })
	var err error
	made.data, err = file.Charset.Apply(splices)
	return made, err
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
	isRequiredInput := func(member *schema.Field) bool { return member.Required && !member.Derived }
	return f != nil && f.Type == schema.Object && !slices.ContainsFunc(f.Fields, isRequiredInput)
}
