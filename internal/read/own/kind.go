package own

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// A workbook of a kind has at least so many of the kind's cues. Each of its marks counts for several.
const (
	fewestCues  = 4
	cuesPerMark = 4
)

// kindOf returns the kind that a layout names, or else the one whose words the workbook has most. It is nil if no kind
// has enough.
func (r *reader) kindOf(w *tables.Workbook, given *layout.Layout) *filing.Kind {
	if given != nil && given.Kind != "" {
		// A layout that names an unknown kind was refused when it was parsed.
		at := slices.IndexFunc(r.kinds, func(kind filing.Kind) bool { return kind.Name == given.Kind })
		return &r.kinds[at]
	}

	all := w.Words()
	var best *filing.Kind
	most := fewestCues - 1
	for i, kind := range r.kinds {
		if count := cuesPerMark*kind.Marks.Count(all) + kind.Cues.Count(all); count > most {
			best = &r.kinds[i]
			most = count
		}
	}
	return best
}

// A message quotes at most so many names or cells.
const mostQuoted = 6

// quoteContents quotes the sheets' names, or the first cells of a file that has none.
func quoteContents(book *grid.Book) text.Text {
	var seen []string
	for _, sheet := range book.Sheets {
		if sheet.Name != "" {
			seen = append(seen, sheet.Name)
			continue
		}
		for row := 0; row < len(sheet.Rows) && seen == nil; row++ {
			for _, c := range cell.Filled(sheet, row) {
				seen = append(seen, c.Plain)
			}
		}
	}

	if seen == nil {
		return text.Both("nothing", "空白")
	}
	list := text.ListOf(seen[:min(len(seen), mostQuoted)])
	return text.Of("“" + list.In(text.English) + "”")
}
