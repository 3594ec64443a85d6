package forms

import (
	"cmp"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var noMember = text.Define("member-unnamed",
	"{0} does not say which {1} it is for. Add a column “{2}”, or name it in the title.",
	"{0}未註明{1}。請加上「{2}」欄，或寫在標題中。")

// makeContainer returns the list that a table's rows go into, or the object that a form of labels fills.
// It follows the form's path, and makes what is not there yet. It returns nil if the path needs a member or an
// inner member that is not named, or leads through a faulty node.
func (r *reader) makeContainer(b *block, innerMember *cell.Cell) *document.Node {
	steps := b.form.Steps
	if b.form.IsTable() {
		// The last step is the row.
		steps = steps[:len(steps)-1]
	}

	node := r.doc.Root
	isInMember := false
	for _, step := range steps {
		switch {
		case step.Key == nil:
			if node.Faulty {
				return nil
			}
			node = node.Make(step.Field.Key)
		case isInMember:
			if innerMember == nil {
				return nil
			}
			node = r.makeMember(node, step.Key, *innerMember)
		default:
			b.member = cmp.Or(b.member, r.impliedMember(b.sheet))
			if b.member == "" {
				return nil
			}
			node = r.makeMember(node, step.Key, b.memberCell())
			isInMember = true
		}
		if !node.At.Known() {
			node.At = b.at
		}
	}

	r.applyPendingFacts(b)
	return node
}

// memberCell is the name of the block's member, placed at the block's title.
func (b *block) memberCell() cell.Cell { return cell.Cell{At: b.at}.With(b.member) }

// memberListOf returns the list at the top of a report that holds its members, and the field that names each.
func memberListOf(s *schema.Schema) (list, key *schema.Field) {
	for _, form := range s.Forms {
		if keys := form.Keys(); keys != nil {
			return form.Steps[0].Field, keys[0].Key
		}
	}
	return nil, nil
}

// makeMember returns the item of a list that has a name in its key field, and adds it if there is none.
func (r *reader) makeMember(list *document.Node, key *schema.Field, name cell.Cell) *document.Node {
	if known := r.members[list][comparableName(name.Plain)]; known != nil {
		return known
	}

	item := list.Append()
	item.At = name.At
	name.Fill(r.doc, item.Child(key.Key), 0)
	r.indexMember(list, item, name.Plain)
	if list.Parent == r.doc.Root {
		r.knownMembers = append(r.knownMembers, name.Plain)
	}
	return item
}

// register lets other forms find a row of a table by its key field, as a release finds its source by the id.
func (r *reader) register(list, row *document.Node, key *schema.Field) {
	if name := row.Find(key.Key); name != nil && name.Given() {
		r.indexMember(list, row, text.Plain(name.Text))
	}
}

// indexMember records the first item of a list that has a name.
func (r *reader) indexMember(list, item *document.Node, name string) {
	if r.members[list] == nil {
		r.members[list] = map[string]*document.Node{}
	}
	name = comparableName(name)
	if r.members[list][name] == nil {
		r.members[list][name] = item
	}
}

// comparableName ignores spaces and letter case. Unlike text.Fold, it keeps the signs that tell 1-12 from 11-2.
func comparableName(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(name), ""))
}

// setMember applies a label that names a member. Outside a member's form, it holds for the sheet and, failing that,
// for the book. In a stacked form, it holds for the forms below it too.
func (r *reader) setMember(b *block, name string) {
	if !b.hasMembers() {
		r.sheetMember[b.sheet] = name
		r.bookMember = name
		return
	}
	b.member = name
	if b.form.Stacked {
		r.sheetMember[b.sheet] = name
	}
}

// hasNamedMember reports whether a block or its sheet has named a member.
func (r *reader) hasNamedMember(b *block) bool { return b.member != "" || r.sheetMember[b.sheet] != "" }

// impliedMember is the member of a block that names none: that of its sheet, the only one that there is,
// or the one that a label outside the forms has named. It is "" if there is none.
func (r *reader) impliedMember(sheet *grid.Sheet) string {
	only := ""
	if len(r.knownMembers) == 1 {
		only = r.knownMembers[0]
	}
	return cmp.Or(r.sheetMember[sheet], only, r.bookMember)
}

// reportNoMember reports once for a block that it lacks a name, and lists each value that is lost by that.
func (r *reader) reportNoMember(b *block, key *schema.Field, lost document.Location) {
	if !b.reportedNoMember {
		b.reportedNoMember = true
		r.doc.Complain(document.BadLayout, r.doc.Root, b.at, noMember.With(b.form, key, text.Of(key.Title.ZH)))
	}
	r.leaveUnread(lost, numberUnread)
}
