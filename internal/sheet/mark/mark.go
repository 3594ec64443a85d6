// Package mark colours and comments cells of a user's xlsx file, and adds a sheet to it.
// It splices the XML, so all that it does not know of stays as it was.
//
// A [Marking] may be applied to a file that was marked before, and then takes the earlier marking off. It knows its
// own lines in a comment by [Lead], and its own colours by [Marking.Palette].
//
// Start with [Marking.Apply]. For each sheet, comments.go writes the comments, shapes.go the boxes in which they show,
// and sheet.go the cells' new styles, which styles*.go make. Then add_sheet.go adds the new sheet.
package mark

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// Lead starts each entry that is added to a comment, so that marking a workbook again replaces it.
const Lead = "[emitlint] "

// Mark is a cell's colour, as RRGGBB, and its comment, which may be empty.
type Mark struct {
	At            document.Location
	Fill, Comment string
}

// Marking is all that is added to a workbook. It takes the place of an earlier marking.
type Marking struct {
	// Marks has at most one mark for a cell.
	Marks []Mark
	// Palette lists every colour that an earlier marking may have used.
	Palette []string
	// Continuations are the starts of the lines that continue an entry of a comment, such as "Expected: ".
	Continuations []string
	// Sheet is an xlsx file from package workbook. Its one sheet is added, or replaces that of the same name.
	Sheet []byte
}

// Apply returns the marked copy of an xlsx file.
func (m Marking) Apply(data []byte) ([]byte, error) {
	b, err := openBook(data)
	if err != nil {
		return nil, err
	}
	added, err := openBook(m.Sheet)
	if err != nil {
		return nil, err
	}
	// The sheet that an earlier marking added is replaced, and so is not marked.
	name := added.sheets[0].name
	b.sheets = slices.DeleteFunc(b.sheets, func(s *sheet) bool { return strings.EqualFold(s.name, name) })

	if err := b.assignMarks(m.Marks); err != nil {
		return nil, err
	}
	styles, err := b.openStyles(m.Palette)
	if err != nil {
		return nil, err
	}
	for _, s := range b.sheets {
		if err := b.markSheet(s, styles, m.Continuations); err != nil {
			return nil, err
		}
	}
	if err := b.addSheet(added, styles); err != nil {
		return nil, err
	}

	if err := b.saveStyles(styles); err != nil {
		return nil, err
	}
	if err := b.declareBasics(); err != nil {
		return nil, err
	}
	return b.Bytes()
}

// assignMarks hands each mark to its sheet.
func (b *book) assignMarks(marks []Mark) error {
	for _, m := range marks {
		at := slices.IndexFunc(b.sheets, func(s *sheet) bool { return s.name == m.At.Sheet })
		if at < 0 {
			return pack.Damage("sheet "+m.At.Sheet, pack.ErrMissing)
		}
		b.sheets[at].marks = append(b.sheets[at].marks, m)
	}
	return nil
}
