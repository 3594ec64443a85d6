package forms

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/backups"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	draftLeftOut = text.Define("draft-left-out",
		"This sheet is hidden or named as a draft, and repeats {0}, which was read from the sheet “{1}”. It is not audited.",
		"這張工作表已隱藏或名稱看似草稿，且其中的{0}與工作表「{1}」重複，未納入檢核。")
	hiddenSheet = text.Define("hidden-sheet",
		"This sheet is hidden, and its {0} is counted all the same. If it is a draft, delete it.",
		"這張工作表已隱藏，但其中的{0}仍納入計算。若只是草稿，請刪除。")
)

// naming is a way to name a form. All but the first may be chance: M2 may be a machine, and 產量 any list of products.
type naming uint8

const (
	byMarkedCode naming = iota
	byCodeInCell
	byCodeOnTab
	byWordsOnTab
)

func namingOfTitle(title string) naming {
	if _, _, marked := codeIn(title); marked {
		return byMarkedCode
	}
	return byCodeInCell
}

func namingOfTab(name string) naming {
	switch code, _, marked := codeIn(text.Plain(name)); {
	case code == "":
		return byWordsOnTab
	case marked:
		return byMarkedCode
	}
	return byCodeOnTab
}

// dropLookalikes takes the form from a block that only has its name: it lacks the form's columns,
// and the workbook has that form elsewhere or names its forms in another way.
func (r *reader) dropLookalikes(blocks []*block) {
	var sure, doubtful []*block
	for _, b := range blocks {
		switch {
		case b.form == nil:
		case b.naming == byMarkedCode || r.hasColumnsOfForm(b):
			sure = append(sure, b)
		default:
			doubtful = append(doubtful, b)
		}
	}
	for _, b := range doubtful {
		isElsewhere := slices.ContainsFunc(sure, func(other *block) bool { return other.form == b.form })
		isNamedAlike := slices.ContainsFunc(sure, func(other *block) bool { return r.usesNaming(other, b.naming) })
		isRepeat := isElsewhere && b.form.Keys() == nil && !r.holdsForm(b)
		if sure != nil && (isRepeat || !isNamedAlike) {
			b.form = nil
		}
	}
}

// usesNaming looks at a block's tab too, which may name the form that its title does.
func (r *reader) usesNaming(b *block, way naming) bool {
	onTab, _ := formOfSheet(r.doc.Schema, b.sheet.Name)
	return b.naming == way || (onTab == b.form && namingOfTab(b.sheet.Name) == way)
}

// hasColumnsOfForm is false of a table that lacks most of the numbers that its form needs.
func (r *reader) hasColumnsOfForm(b *block) bool {
	if !b.form.IsTable() {
		return r.holdsForm(b)
	}
	for row := b.first; row < b.last && r.pastLimit() == nil; row++ {
		if h := r.headerAt(b, row); h != nil && r.hasHalfTheNumbers(b.form, h) {
			return true
		}
	}
	return false
}

func (r *reader) hasHalfTheNumbers(form *schema.Form, h *header) bool {
	var needed, found int
	for _, m := range r.words.of(form).meanings {
		isNumber := m.use == ownField && m.within == nil && m.field.Type == schema.Number
		if !isNumber || !m.field.Required {
			continue
		}
		needed++
		if h.has(m) {
			found++
		}
	}
	return 2*found >= needed
}

// dropDrafts leaves out each sheet that is hidden or named as a draft, repeats a form of a sheet that is neither,
// and is read by no such sheet. Any other hidden form counts, as a hidden row does.
func (r *reader) dropDrafts(blocks []*block) []*block {
	var filed, suspects []*block
	for _, b := range blocks {
		switch {
		case b.form == nil:
		case b.sheet.Concealed || backups.IsNamed(b.sheet):
			suspects = append(suspects, b)
		default:
			filed = append(filed, b)
		}
	}
	leftOut := map[*grid.Sheet]bool{}
	for _, b := range suspects {
		if original := r.originalOf(b, filed, suspects); original != nil && !leftOut[b.sheet] {
			leftOut[b.sheet] = true
			reason := draftLeftOut.With(b.form, text.Of(original.sheet.Name))
			r.doc.Unread = append(r.doc.Unread, document.Unread{At: b.at, Reason: reason, WholeSheet: true})
		}
	}
	noted := map[*grid.Sheet]bool{}
	for _, b := range suspects {
		if b.sheet.Concealed && !leftOut[b.sheet] && !noted[b.sheet] {
			noted[b.sheet] = true
			r.doc.Complain(document.Remark, r.doc.Root, b.at, hiddenSheet.With(b.form))
		}
	}
	return slices.DeleteFunc(blocks, func(b *block) bool { return leftOut[b.sheet] })
}

// originalOf returns the block that a suspect one is a draft of, or nil.
func (r *reader) originalOf(b *block, filed, suspects []*block) *block {
	rivals := slices.Clone(filed)
	for _, other := range suspects {
		// A sheet that is shown outranks a hidden one, whatever its name.
		if b.sheet.Concealed && !other.sheet.Concealed {
			rivals = append(rivals, other)
		}
	}
	at := slices.IndexFunc(rivals, func(other *block) bool { return other.form == b.form && r.mayShareMember(b, other) })
	if at < 0 {
		return nil
	}
	asked := map[*grid.Sheet]bool{}
	for _, other := range rivals {
		if !asked[other.sheet] && backups.Reads(other.sheet, b.sheet) {
			return nil
		}
		asked[other.sheet] = true
	}
	return rivals[at]
}

// mayShareMember is false of two forms whose titles name different species or chemicals.
func (r *reader) mayShareMember(a, b *block) bool {
	if a.form.Keys() == nil {
		return true
	}
	one := r.memberIn(r.memberOfTitle(a))
	other := r.memberIn(r.memberOfTitle(b))
	return one == "" || other == "" || one == other
}
