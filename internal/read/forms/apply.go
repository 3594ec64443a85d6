package forms

import (
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var twoValues = text.Define("two-values",
	"{0} is “{1}” here, but “{2}” in {3}. A file holds one filing: make them agree.",
	"{0}在這裡填「{1}」，在 {3} 卻填「{2}」。一個檔案只能有一份申報，請核對後統一。")

// applyFact puts a fact into the report, or keeps it for the rows that it governs.
func (r *reader) applyFact(b *block, f statedFact) {
	if f.inMemberForm != nil && b.hasMembers() {
		f.meaning = f.inMemberForm
	}

	isEmpty := f.value.Plain == "" && f.value.Kind != grid.Uncalculated
	switch {
	case f.meaning == unitOfForm:
		b.unit = f.value.Plain
	case isEmpty:
		r.locateEmptyFact(f)
	case f.is(memberName):
		r.setMember(b, f.value.Plain)
	case f.ofMember:
		r.applyFactOfMember(b, f)
	default:
		r.setFact(r.doc.Root, f)
	}
}

// isOfWholeReport tells a fact such as /process or /facility/id from one of a form or of a member.
func (m *meaning) isOfWholeReport() bool { return !m.ofMember && len(m.path) <= 2 }

// locateEmptyFact points a fact of the whole report at its empty cell, for the finding that it is missing.
// The empty fact of a form is passed over, since placing it would bring the form into being.
func (r *reader) locateEmptyFact(f statedFact) {
	if !f.isOfWholeReport() || f.field.Role == schema.Period {
		return
	}
	if node := makePath(r.doc.Root, f.path); !node.At.Known() {
		node.At = f.value.At
	}
}

// makePath makes the objects along a path, and returns the node at its end, which may be absent.
func makePath(node *document.Node, path []string) *document.Node {
	for _, key := range path[:len(path)-1] {
		node = node.Make(key)
	}
	return node.Child(path[len(path)-1])
}

// applyFactOfMember keeps a fact until a row or a label shows whose it is.
// Outside the forms no row will, so there it goes to the member that the sheet has named.
func (r *reader) applyFactOfMember(b *block, f statedFact) {
	b.pendingFacts = append(b.pendingFacts, f)
	if b.form == nil && r.sheetMember[b.sheet] != "" {
		b.member = r.sheetMember[b.sheet]
		r.applyPendingFacts(b)
	}
}

// mostSharedFacts bounds the facts that are given to every member of a block, each of which takes time in every row.
const mostSharedFacts = 8

// applyPendingFacts gives the block's current member the facts that wait for one.
// An answer such as that to 是否完全密閉 holds for every member of the block, so it stays pending.
func (r *reader) applyPendingFacts(b *block) {
	if len(b.pendingFacts) == 0 || b.member == "" {
		return
	}

	list, key := memberListOf(r.doc.Schema)
	member := r.makeMember(r.doc.Root.Make(list.Key), key, b.memberCell())
	for _, f := range b.pendingFacts {
		r.setFact(member, f)
	}

	if len(b.pendingFacts) > mostSharedFacts {
		b.pendingFacts = nil
	}
	b.pendingFacts = slices.DeleteFunc(b.pendingFacts, func(f statedFact) bool { return !f.hasType(schema.Boolean) })
}

// setFact fills a fact, whose path starts at the root or at a member.
func (r *reader) setFact(start *document.Node, f statedFact) {
	switch f.field.Role {
	case schema.Period:
		r.setWholePeriod(f.value)
		return
	case schema.Year, schema.Quarter:
		// The label of either may be followed by both, as in 年度:113年第3季.
		if year, quarter, ok := scalar.Period(f.value.Plain); ok {
			r.setPeriod(f.value, year, quarter)
			return
		}
	}

	if node := makePath(start, f.path); !node.Parent.Faulty {
		r.fillOrCompare(node, f.value)
	}
}

// fillOrCompare fills a node or, if it is filled already, checks that the two values agree.
func (r *reader) fillOrCompare(node *document.Node, value cell.Cell) {
	if node.Absent() {
		value.Fill(r.doc, node, 0)
		return
	}
	if node.Faulty || comparableValue(node.Field, node.Text) == comparableValue(node.Field, value.Text) {
		return
	}

	node.Faulty = true
	message := twoValues.With(node.Title(), text.Of(value.Text), text.Of(node.Text), node.At)
	r.doc.Complain(document.BadLayout, node, value.At, message)
}

// comparableValue spells a fact's value in one way, so that 是 equals Y, and 第三季 equals 3.
func comparableValue(field *schema.Field, s string) string {
	switch {
	case field.Type == schema.Boolean:
		if answer, ok := scalar.YesNo(s); ok {
			return field.Word(strconv.FormatBool(answer))
		}
	case field.Type == schema.Date:
		if day, err := scalar.Date(s); err == nil {
			return day.String()
		}
	case field.Role == schema.Quarter:
		if quarter, ok := scalar.QuarterOf(s); ok {
			return strconv.Itoa(quarter)
		}
	}
	return text.Fold(s)
}

// Supply fills in a fact that a report lacks, by its label or its key. It returns false if there is no such fact.
func Supply(doc *document.Document, label, value string) bool {
	m := vocabularyOf(doc.Schema).factNamed(label)
	if m == nil || m.ofMember || m.field.Role == schema.Period {
		return false
	}

	last := len(m.path) - 1
	parent := doc.Root
	for _, key := range m.path[:last] {
		parent = parent.Child(key)
		if parent.Absent() && m.isOfWholeReport() {
			parent.Type = document.Object
		}
		// A form that the report does not have needs no facts.
		if parent.Type != document.Object {
			return true
		}
	}

	if node := parent.Child(m.path[last]); node.Absent() {
		node.SetText(value)
	}
	return true
}
