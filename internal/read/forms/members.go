package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var unnamed = text.Define("member-unnamed", "{0} does not say which {1} it is for. Add a column “{2}”, or name it in the title.", "{0}未註明{1}。請加上「{2}」欄，或寫在標題中。")

// member finds the row of a list that has a name, or adds it.
func (r *reader) member(list *document.Node, key string, name cell.Cell) *document.Node {
	if r.members[list] == nil {
		r.members[list] = map[string]*document.Node{}
	}
	folded := memberName(name.Plain)
	if r.members[list][folded] == nil {
		row := list.Append()
		row.At = name.At
		name.Fill(r.doc, row.Child(key), 0)
		if r.members[list][folded] = row; list.Parent == r.doc.Root {
			r.knownMembers = append(r.knownMembers, name.Plain)
		}
	}
	return r.members[list][folded]
}

// memberName keeps the signs that tell two chemicals or two ids apart.
func memberName(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), "")) }

// holder returns the list that a table's rows go into, or the object that a form of labels fills.
// Inner is the cell that names a member within a member. It returns nil if a member is not named.
func (r *reader) holder(b *block, inner *cell.Cell) *document.Node {
	node, steps := r.doc.Root, b.form.Steps
	if b.form.IsTable() {
		steps = steps[:len(steps)-1]
	}
	keys := 0
	for _, step := range steps {
		switch {
		case step.Key == nil && node.Faulty:
			return nil
		case step.Key == nil:
			node = node.Make(step.Field.Key)
		case keys == 0 && r.nameMember(b):
			keys, node = 1, r.member(node, step.Key.Key, cell.Cell{At: b.at}.With(b.member))
		case keys == 1 && inner != nil:
			node = r.member(node, step.Key.Key, *inner)
		default:
			return nil
		}
		if !node.At.Known() {
			node.At = b.at
		}
	}
	r.applyPending(b)
	return node
}

func (r *reader) reportUnnamed(b *block, key *schema.Field, at document.Location) {
	if !b.unnamed {
		b.unnamed = true
		r.doc.Complain(document.BadLayout, r.doc.Root, b.at, unnamed.With(b.form, key, text.Of(key.Title.ZH)))
	}
	r.unread(at, notRead)
}

// nameMember falls back on what the sheet says, on a label outside the forms, or on the only member that there is.
func (r *reader) nameMember(b *block) bool {
	if b.member == "" {
		b.member = r.named[b.sheet]
	}
	if b.member == "" && len(r.knownMembers) == 1 {
		b.member = r.knownMembers[0]
	}
	if b.member == "" {
		b.member = r.named[nil]
	}
	return b.member != ""
}

// memberIn returns the longest name of a known or likely member that a text holds.
func (r *reader) memberIn(s string) string {
	found := r.words.hintIn(s)
	for _, name := range r.knownMembers {
		if len(name) >= len(found) && strings.Contains(s, name) {
			found = name
		}
	}
	return found
}

var (
	captionParts = pattern.Lazy(`[()\[\]【】:、/|_—–]|\s+-*\s*|-\s+|^-+|(\p{Han})-+`)
	// formWord is a word of a form's own title, which no member's name has.
	formWord = pattern.Lazy(`(?i)量|表|物種|物料|原料|回收|管道|廢|產品|彙|計算|平衡|明細|統計|紀錄|記錄|單位|公斤|公噸|名稱|製程|年|季|續|^(物|原|料|kg|vocs?|sheet\d*|m\d+|[\d.]+|[一二三四五六七八九十]+)$`)
)

// memberOfTitle finds a species in a form's title, or else in the sheet's name.
func (r *reader) memberOfTitle(b *block) string {
	if !b.form.Stacked {
		return r.memberIn(b.caption)
	}
	_, sheetCaption := formOfSheet(r.doc.Schema, b.sheet.Name)
	for _, caption := range []string{b.caption, sheetCaption} {
		caption = strings.NewReplacer(b.form.Chinese, " ", "原(物)料", " 原物料", "原物料", " 原物料").Replace(caption)
		var parts []string
		for part := range strings.SplitSeq(captionParts().ReplaceAllString(strings.TrimSpace(caption), "$1\x00"), "\x00") {
			if part = strings.Trim(part, " -.,"); part != "" && !formWord().MatchString(part) {
				parts = append(parts, part)
			}
		}
		known := r.memberIn(caption)
		if len(parts) > 0 && !slices.Contains(parts, known) && (known == "" || strings.Contains(parts[0], known)) {
			return strings.Join(parts, " ")
		}
		if known != "" {
			return known
		}
	}
	if name := text.Plain(b.sheet.Name); r.named[b.sheet] == "" && r.memberIn(name) == name {
		return name
	}
	return ""
}

// completeLists gives every object the lists that it must have, since a form without rows is an empty one.
func (r *reader) completeLists() {
	for node := range r.doc.Root.All() {
		if node.Type != document.Object || node.Faulty || node == r.doc.Root {
			continue
		}
		for _, f := range node.Field.Fields {
			if f.Type == schema.List && f.Required && f.MinItems == 0 {
				node.Make(f.Key)
			}
		}
	}
	for _, list := range r.doc.Root.Children {
		if list.Type == document.Array && len(list.Children) == 0 {
			list.Type = document.Null
		}
	}
}

// orderRows sorts a list whose rows come from several forms by their numbers, if each has its own.
func (r *reader) orderRows() {
	for list := range r.doc.Root.All() {
		if list.Type != document.Array || list.Field.Items.Variants == nil {
			continue
		}
		numbers := map[int]bool{0: true}
		for _, row := range list.Children {
			numbers[r.serials[row]] = true
		}
		if len(numbers) > len(list.Children) {
			slices.SortFunc(list.Children, func(a, b *document.Node) int { return r.serials[a] - r.serials[b] })
			list.Renumber()
		}
	}
}
