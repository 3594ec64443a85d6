package grid

import (
	"encoding/csv"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// patchText rewrites only the lines that have an edit.
func patchText(content string, comma rune, records []csvRecord, edits []Edit) string {
	edited := make([][]string, len(records))
	for _, edit := range edits {
		row, column := edit.At.Row-1, int(edit.At.Column-1)
		if edited[row] == nil {
			edited[row] = slices.Clone(records[row].fields)
		}
		for len(edited[row]) <= column {
			edited[row] = append(edited[row], "")
		}
		edited[row][column] = edit.Number.String()
	}
	var splices []markup.Splice
	for row, fields := range edited {
		if fields != nil {
			var line strings.Builder
			writer := csv.NewWriter(&line)
			writer.Comma = comma
			_ = writer.WriteAll([][]string{fields}) // A builder takes any write.
			splices = append(splices, markup.Splice{Start: records[row].start, End: records[row].end, With: strings.TrimSuffix(line.String(), "\n")})
		}
	}
	return markup.Apply(content, splices)
}
