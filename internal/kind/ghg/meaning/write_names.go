package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	nameHeader     = words.Of("排放源|設備|設施|名稱|來源|source|equipment|name|description")
	materialHeader = words.Of("物料|燃料|物質|項目|material|fuel")
)

// shortestName is in bytes. A shorter text is a number or a mark.
const shortestName = 3

func mayBeName(t *tables.Text) bool { return len(t.Normal) >= shortestName && !words.IsUnit(t.Normal) }

// textsAbout lists the texts of a cell's record, and then the headings above it.
func textsAbout(f *tables.Figure) []*tables.Text {
	return slices.Concat(f.RecordTexts(), f.Line.Sections, f.Table().Titles)
}

// sourceName is from a column of names, or else the nearest text that is no category and no gas. It may be "".
func (e *emission) sourceName() string {
	if t := e.Cell.Under(nameHeader); t != nil {
		return t.Plain
	}
	for _, t := range textsAbout(e.Cell) {
		if mayBeName(t) && len(categoriesIn(t.Normal)) == 0 && gasIn(t.Normal) == "" {
			return t.Plain
		}
	}
	return ""
}

// material prefers a text that the audit's rules know, a fuel or a septic tank, to a column of materials.
func (e *emission) material() string {
	for _, t := range textsAbout(e.Cell) {
		// In categories 3 to 6, a fuel's name may be that of a vehicle that someone else runs.
		isFuel := e.sourceType != otherIndirect && t.Normal == e.fuel
		if isFuel || strings.Contains(t.Normal, "化糞池") {
			return t.Plain
		}
	}
	if t := e.Cell.Under(materialHeader); t != nil && gasIn(t.Normal) == "" {
		return t.Plain
	}
	return e.fuel
}
