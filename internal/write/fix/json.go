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
func patchJSON(file *load.File, due []correction) (*revision, error) {
	editor := &jsonEditor{source: file.Text, hasGained: map[*document.Node]bool{}}
	made := &revision{}
	for _, c := range due {
		editor.set(c.Node, c.number.String())
		made.changes = append(made.changes, c.change())
	}
	// A summary that is missing whole is opened in this round, and filled in the next.
	for _, problem := range file.Docs[0].Problems {
		if problem.Trouble == document.MissingValue && onlyResults(problem.Node.Field) {
			editor.set(problem.Node, "{}")
		}
	}
	if editor.splices == nil {
		return made, nil
	}

	slices.SortStableFunc(editor.splices, func(a, b charset.Splice) int { return a.Start - b.Start })
	var err error
	made.data, err = file.Charset.Apply(editor.splices)
	return made, err
}

// jsonEditor collects the splices that set values in a JSON text.
type jsonEditor struct {
	source  string
	splices []charset.Splice
	// hasGained holds the objects that a member has been added to.
	hasGained map[*document.Node]bool
}

// set replaces a node's value or, if the text lacks the node, adds it as the last member of its object.
func (e *jsonEditor) set(node *document.Node, value string) {
	isInText := node.End > 0
	if isInText {
		e.splices = append(e.splices, charset.Splice{Start: int(node.Start), End: int(node.End), With: value})
		return
	}

	at, separator := endOfMembers(e.source, node.Parent)
	if e.hasGained[node.Parent] && separator == "" {
		separator = ", "
	}
	e.hasGained[node.Parent] = true
	member := separator + document.Quote(node.Key) + ": " + value
	e.splices = append(e.splices, charset.Splice{Start: int(at), End: int(at), With: member})
}

// endOfMembers finds where a further member of an object goes, and the separator to put before it.
// That copies what stands before the last member, so a new member gets a line of its own if the last has one.
func endOfMembers(source string, object *document.Node) (offset int32, separator string) {
	offset = object.Start + 1
	for _, member := range object.Children {
		if member.End <= offset {
			continue
		}
		// This reaches from the value before to this member's value, and so ends with the member's key.
		before := strings.TrimLeft(source[offset:member.Start], " \t,")
		offset = member.End
		separator = ", "
		if strings.ContainsAny(before, "\r\n") {
			spacing, _, _ := strings.Cut(before, `"`)
			separator = "," + strings.ReplaceAll(spacing, ",", "")
		}
	}
	return offset, separator
}

// onlyResults is true of an object whose required fields are all derived.
func onlyResults(f *schema.Field) bool {
	isRequiredInput := func(member *schema.Field) bool { return member.Required && !member.Derived }
	return f != nil && f.Type == schema.Object && !slices.ContainsFunc(f.Fields, isRequiredInput)
}
