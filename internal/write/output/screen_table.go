package output

import (
	"io"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/emitlint/emitlint/internal/base/text"
)

// Table is rows under a header, for a [Screen].
type Table struct {
	Header []string
	Rows   [][]string
	// Numeric lists the columns that hold numbers, from 0. They are aligned right.
	Numeric []int
	// Beneath, if it is set, writes what belongs under a row.
	Beneath func(row int)

	// colours, if it is set, has the colour of each row's first cell.
	colours []string
}

// Table writes a table in columns. If those are too wide for the screen, it writes each row as a wrapped line.
func (s *Screen) Table(t Table) {
	lines := align(append([][]string{t.Header}, t.Rows...), t.Numeric)
	isTooWide := func(line string) bool { return twwidth.Width(line) > s.width() }
	fits := len(lines) == len(t.Rows)+1 && !slices.ContainsFunc(lines, isTooWide)
	if fits {
		s.WriteString(s.paint(bold, lines[0]) + "\n")
	}

	for i, row := range t.Rows {
		colour := ""
		if t.colours != nil {
			colour = t.colours[i]
		}
		if fits {
			painted := strings.Replace(lines[i+1], row[0], s.paint(colour, row[0]), 1)
			s.WriteString(painted + "\n")
		} else {
			s.line(0, colour, t.asLine(row))
		}
		if t.Beneath != nil {
			t.Beneath(i)
		}
	}
}

// asLine writes a row as one line, in which the numbers carry their headings.
func (t Table) asLine(row []string) string {
	var parts []string
	for i, cell := range row {
		if cell == "" {
			continue
		}
		if i > 0 && slices.Contains(t.Numeric, i) {
			cell = t.Header[i] + " " + cell
		}
		parts = append(parts, cell)
	}
	return strings.Join(parts, "  ")
}

// align returns one line for each row, or nil if the library fails. It makes the rows' cells printable in place.
func align(rows [][]string, numeric []int) []string {
	var out strings.Builder
	table := newPlainTable(&out, len(rows[0]), numeric)
	for _, row := range rows {
		for i := range row {
			row[i] = text.Printable(row[i])
		}
		if err := table.Append(row); err != nil {
			return nil
		}
	}
	if err := table.Render(); err != nil {
		return nil
	}

	lines := strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return lines
}

// newPlainTable has no borders or rules, and two spaces between its columns.
func newPlainTable(w io.Writer, columns int, numeric []int) *tablewriter.Table {
	alignment := tw.MakeAlign(columns, tw.AlignLeft)
	for _, column := range numeric {
		alignment[column] = tw.AlignRight
	}
	plain := tw.Rendition{
		Borders:  tw.BorderNone,
		Settings: tw.Settings{Separators: tw.SeparatorsNone, Lines: tw.LinesNone},
	}
	return tablewriter.NewTable(w,
		tablewriter.WithRenderer(renderer.NewBlueprint(plain)),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithRowAlignmentConfig(tw.CellAlignment{PerColumn: alignment}),
		tablewriter.WithPadding(tw.Padding{Right: "  ", Overwrite: true}))
}
