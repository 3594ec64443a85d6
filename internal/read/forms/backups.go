package forms

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/backups"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	backupLeftOut = text.Define("draft-left-out",
		"This sheet is hidden or named as a draft, and repeats {0}, which was read from the sheet “{1}”. It is not audited.",
		"這張工作表已隱藏或名稱看似草稿，且其中的{0}與工作表「{1}」重複，未納入檢核。")
	hiddenSheet = text.Define("hidden-sheet",
		"This sheet is hidden, and its {0} is counted all the same. If it is a draft, delete it.",
		"這張工作表已隱藏，但其中的{0}仍納入計算。若只是草稿，請刪除。")
)

// dropBackups leaves out each sheet that is hidden or named as a backup, repeats a form of a sheet that is neither,
// and is read by no such sheet. Any other hidden form counts, as a hidden row does.
func (r *reader) dropBackups(blocks []*block) []*block {
	var filed, suspects []*block
	for _, b := range blocks {
		if b.form == nil {
			continue
		}
		if b.sheet.IsHidden || backups.IsNamed(b.sheet) {
			suspects = append(suspects, b)
		} else {
			filed = append(filed, b)
		}
	}

	isLeftOut := map[*grid.Sheet]bool{}
	for _, b := range suspects {
		original := r.originalOf(b, filed, suspects)
		if original != nil && !isLeftOut[b.sheet] {
			isLeftOut[b.sheet] = true
			r.leaveSheetUnread(b.at, backupLeftOut.With(b.form, text.Of(original.sheet.Name)))
		}
	}
	isKept := func(b *block) bool { return !isLeftOut[b.sheet] }
	r.remarkOnHiddenSheets(filter(suspects, isKept))
	return filter(blocks, isKept)
}

// remarkOnHiddenSheets says once for each hidden sheet that its forms count.
func (r *reader) remarkOnHiddenSheets(blocks []*block) {
	hasRemark := map[*grid.Sheet]bool{}
	for _, b := range blocks {
		if b.sheet.IsHidden && !hasRemark[b.sheet] {
			hasRemark[b.sheet] = true
			r.doc.Complain(document.Remark, r.doc.Root, b.at, hiddenSheet.With(b.form))
		}
	}
}

// originalOf returns the block that a suspect one is a backup of, or nil.
func (r *reader) originalOf(b *block, filed, suspects []*block) *block {
	// A sheet that is shown outranks a hidden one, whatever its name.
	outranking := slices.Clone(filed)
	for _, other := range suspects {
		if b.sheet.IsHidden && !other.sheet.IsHidden {
			outranking = append(outranking, other)
		}
	}

	i := slices.IndexFunc(outranking, func(other *block) bool {
		return other.form == b.form && r.mayShareMember(b, other)
	})
	if i < 0 || isReadByAny(b.sheet, outranking) {
		return nil
	}
	return outranking[i]
}

// isReadByAny reports whether a formula on the sheet of any of some blocks reads a sheet.
func isReadByAny(sheet *grid.Sheet, blocks []*block) bool {
	isSearched := map[*grid.Sheet]bool{}
	for _, b := range blocks {
		if !isSearched[b.sheet] && backups.Reads(b.sheet, sheet) {
			return true
		}
		isSearched[b.sheet] = true
	}
	return false
}

// mayShareMember is false of two blocks of one form whose titles name different members.
func (r *reader) mayShareMember(a, b *block) bool {
	if !a.hasMembers() {
		return true
	}
	one := r.memberIn(r.memberOfTitle(a))
	other := r.memberIn(r.memberOfTitle(b))
	return one == "" || other == "" || one == other
}
