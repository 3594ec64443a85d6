package forms

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// block is the rows of a sheet from one title to the next, or from the top of the sheet to the first title.
type block struct {
	sheet *grid.Sheet
	// form is nil for rows that are in no form.
	form *schema.Form
	// first is the block's first row, and end is the row after its last.
	first, end int
	// at is the title's cell, or the first cell of a block that has no title.
	at document.Location
	// caption is what the title, or the sheet's name, says beside the form's code.
	caption string
	foundBy evidence
	naming  naming

	// The rest changes as the block is read.

	// member is the member that the rows now being read belong to.
	member string
	// reportedNoMember is set once the lack of a member has its finding.
	reportedNoMember bool
	// unit is a unit of mass that a label sets for the whole form.
	unit string
	// pendingFacts wait for the member that they belong to.
	pendingFacts []statedFact
	// headers and labels are those that were read, for the record of the reading.
	headers []*header
	labels  []column
}

// evidence is what tells which form a block holds.
type evidence uint8

const (
	byTitle evidence = iota
	bySheetName
	byHeader
)

// isTitle reports whether a cell is the block's title.
func (b *block) isTitle(c cell.Cell) bool { return b.foundBy == byTitle && c.At == b.at }

// hasMembers reports whether the block holds a form whose values belong to a member.
func (b *block) hasMembers() bool {
	if b.form == nil {
		return false
	}
	return slices.ContainsFunc(b.form.Steps, func(step schema.Step) bool { return step.Key != nil })
}

// findBlocks cuts a book into blocks, and settles which form each holds.
func (r *reader) findBlocks(book *grid.Book) []*block {
	var blocks []*block
	for _, sheet := range book.Sheets {
		if !isAddedSheet(sheet.Name) {
			blocks = append(blocks, r.cutAtTitles(sheet)...)
		}
	}

	for _, b := range blocks {
		if b.form != nil && r.onlyMentionsForm(b) {
			b.form = nil
		}
	}
	r.dropLookalikes(blocks)
	blocks = r.dropBackups(blocks)

	// The rest of a block that is cut comes next in the list, and may be cut in its turn.
	for i := 0; i < len(blocks); i++ {
		if rest := r.cutAtUntitledForm(blocks[i]); rest != nil {
			blocks = slices.Insert(blocks, i+1, rest)
		}
	}
	return blocks
}

// cutAtTitles returns the blocks of a sheet. The first is what stands above any title, and may have no rows.
func (r *reader) cutAtTitles(sheet *grid.Sheet) []*block {
	current := &block{sheet: sheet, at: sheet.Location(0, 0), foundBy: bySheetName, naming: namingOfSheet(sheet.Name)}
	current.form, current.caption = formOfSheet(r.doc.Schema, sheet.Name)
	blocks := []*block{current}

	for row := range sheet.Rows {
		title := titleIn(sheet, row)
		form := formByCode(r.doc.Schema, title.code)
		if form == nil {
			continue
		}
		current.end = row
		current = &block{
			sheet:   sheet,
			form:    form,
			first:   row,
			at:      title.at,
			caption: title.caption,
			foundBy: byTitle,
			naming:  namingOfTitle(title),
		}
		blocks = append(blocks, current)
	}
	current.end = len(sheet.Rows)
	return blocks
}

// onlyMentionsForm reports whether a block has a form's name and nothing of the form: it is a line in a table of
// contents, or the top of a sheet whose form starts at a title further down. Any other block with numbers keeps its
// form, so that the lack of a header is reported.
func (r *reader) onlyMentionsForm(b *block) bool {
	if r.holdsForm(b) {
		return false
	}
	isAboveTitle := b.foundBy == bySheetName && b.end < len(b.sheet.Rows)
	return isAboveTitle || !r.holdsAmounts(b)
}

// holdsForm reports whether a block has a header of its form, or one of its labels.
func (r *reader) holdsForm(b *block) bool {
	words := r.words.of(b.form)
	isLabel := func(c cell.Cell) bool { return words.label(c.Plain, b) != nil }
	for row := b.first; row < b.end && r.withinLimits(); row++ {
		if r.headerAt(b, row) != nil {
			return true
		}
		if !b.form.IsTable() && slices.ContainsFunc(cell.Filled(b.sheet, row), isLabel) {
			return true
		}
	}
	return false
}

// holdsAmounts reports whether a block has a number that is neither zero nor the value of a fact.
func (r *reader) holdsAmounts(b *block) bool {
	for row := b.first; row < b.end && r.withinLimits(); row++ {
		_, rest := r.factsIn(b, cell.Filled(b.sheet, row))
		if firstAmount(rest) != nil {
			return true
		}
	}
	return false
}
