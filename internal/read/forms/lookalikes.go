package forms

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// naming is a way to name a form. All but the first may be chance: M2 may be a machine, and 產量 any list of products.
type naming uint8

const (
	markedCode       naming = iota // 表M2, in a cell or as a sheet's name
	codeInCell                     // M2
	codeAsSheetName                // M2
	wordsAsSheetName               // 回收量
)

func namingOfTitle(t title) naming {
	if t.isMarked {
		return markedCode
	}
	return codeInCell
}

func namingOfSheet(name string) naming {
	found := parseTitle(text.Plain(name))
	switch {
	case found.code == "":
		return wordsAsSheetName
	case found.isMarked:
		return markedCode
	}
	return codeAsSheetName
}

// dropLookalikes takes the form from each block that has its name by chance. Such a block lacks the form's columns,
// and the workbook has that form elsewhere or names its forms in another way.
func (r *reader) dropLookalikes(blocks []*block) {
	var sure, doubtful []*block
	for _, b := range blocks {
		if b.form == nil {
			continue
		}
		if b.naming == markedCode || r.hasColumnsOfForm(b) {
			sure = append(sure, b)
		} else {
			doubtful = append(doubtful, b)
		}
	}

	for _, b := range doubtful {
		if r.isLookalike(b, sure) {
			b.form = nil
		}
	}
}

// isLookalike holds a doubtful block against those that surely hold their forms.
func (r *reader) isLookalike(b *block, sure []*block) bool {
	if len(sure) == 0 {
		return false
	}

	// A form of members may be there once for each of them, but any other form is there once.
	isElsewhere := slices.ContainsFunc(sure, func(other *block) bool { return other.form == b.form })
	if isElsewhere && !b.hasMembers() && !r.holdsForm(b) {
		return true
	}
	return !slices.ContainsFunc(sure, func(other *block) bool { return r.usesNaming(other, b.naming) })
}

// usesNaming reports whether a block's form is named in a certain way, by its title or by its sheet.
func (r *reader) usesNaming(b *block, way naming) bool {
	if b.naming == way {
		return true
	}
	sheetForm, _ := formOfSheet(r.doc.Schema, b.sheet.Name)
	return sheetForm == b.form && namingOfSheet(b.sheet.Name) == way
}

// hasColumnsOfForm reports whether a block has a header with at least half of the numbers that its table requires.
// For a form of labels, one label is enough.
func (r *reader) hasColumnsOfForm(b *block) bool {
	if !b.form.IsTable() {
		return r.holdsForm(b)
	}
	for row := b.first; row < b.end && r.withinLimits(); row++ {
		h := r.headerAt(b, row)
		if h == nil {
			continue
		}
		if found, required := r.countRequiredNumbers(b.form, h); 2*found >= required {
			return true
		}
	}
	return false
}

// countRequiredNumbers counts the numbers that each row of a form must have, and those that a header has columns for.
func (r *reader) countRequiredNumbers(form *schema.Form, h *header) (found, required int) {
	for _, m := range r.words.of(form).meanings {
		if !m.isRequiredNumber() {
			continue
		}
		required++
		if h.has(m) {
			found++
		}
	}
	return found, required
}
