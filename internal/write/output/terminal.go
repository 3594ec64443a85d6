package output

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/emitlint/emitlint/internal/base/text"
)

// The width of a sign such as × would otherwise follow the locale.
func init() { twwidth.SetEastAsian(false) }

// defaultWidth serves a file or a pipe.
const defaultWidth = 100

// The terminal's colours.
const (
	bold   = "1"
	dim    = "2"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
	blue   = "1;34"
)

// Screen lays text out for a terminal. It draws no box signs, which break under Chinese locales.
type Screen struct {
	Options
	strings.Builder
}

func (s *Screen) width() int { return max(30, cmp.Or(s.Width, defaultWidth)) }

func (s *Screen) paint(colour, content string) string {
	if !s.Colour || colour == "" || content == "" {
		return content
	}
	return "\x1b[" + colour + "m" + content + "\x1b[0m"
}

// Line writes a paragraph, wrapped to the width.
func (s *Screen) Line(indent int, content string) { s.line(indent, "", content) }

func (s *Screen) line(indent int, colour, content string) {
	for _, line := range wrap(text.Printable(content), s.width()-indent) {
		s.WriteString(strings.Repeat(" ", indent) + s.paint(colour, line) + "\n")
	}
}

// notes writes short notes side by side, and breaks a line between two of them rather than within one.
func (s *Screen) notes(notes []string) {
	line := ""
	for _, note := range notes {
		if twwidth.Width(joined(" | ", line, note)) > s.width()-indent {
			s.line(indent, dim, line)
			line = ""
		}
		line = joined(" | ", line, note)
	}
	s.line(indent, dim, line)
}

// wrap breaks at spaces and between Chinese characters, and inside a word only if it is longer than a line.
func wrap(content string, width int) (lines []string) {
	runes := []rune(content)
	for len(runes) > 0 {
		end, used, lastBreak := 0, 0, 0
		for ; end < len(runes); end++ {
			if end > 0 && mayBreak(runes[end-1], runes[end]) {
				lastBreak = end
			}
			if used += runeWidth(runes[end]); used > width && end > 0 {
				end = cmp.Or(lastBreak, end)
				break
			}
		}
		lines = append(lines, strings.TrimRight(string(runes[:end]), " "))
		for runes = runes[end:]; len(runes) > 0 && runes[0] == ' '; {
			runes = runes[1:]
		}
	}
	return lines
}

func runeWidth(r rune) int {
	if r <= unicode.MaxASCII {
		return 1
	}
	return twwidth.Width(string(r))
}

func mayBreak(before, after rune) bool {
	if strings.ContainsRune("，。、；：？！）」%", after) || strings.ContainsRune("（「", before) {
		return false
	}
	return after == ' ' || before == ' ' || runeWidth(before) == 2 || runeWidth(after) == 2
}

// Table writes rows under a header, with the given columns aligned right. Beneath, if set, writes what belongs under a row.
// Rows too wide for the screen are written as wrapped lines instead.
func (s *Screen) Table(header []string, rows [][]string, right []int, beneath func(row int)) {
	s.table(header, rows, right, nil, beneath)
}

func (s *Screen) table(header []string, rows [][]string, right []int, colours []string, beneath func(row int)) {
	lines := align(append([][]string{header}, rows...), right)
	fits := len(lines) == len(rows)+1 && !slices.ContainsFunc(lines, func(line string) bool { return twwidth.Width(line) > s.width() })
	if fits {
		s.WriteString(s.paint(bold, lines[0]) + "\n")
	}
	for i, row := range rows {
		colour := ""
		if colours != nil {
			colour = colours[i]
		}
		if fits {
			s.WriteString(strings.Replace(lines[i+1], row[0], s.paint(colour, row[0]), 1) + "\n")
		} else {
			s.line(0, colour, labelled(header, row, right))
		}
		if beneath != nil {
			beneath(i)
		}
	}
}

// labelled writes a row as one line, in which the numbers carry their headings.
func labelled(header, row []string, numbers []int) string {
	var parts []string
	for i, cell := range row {
		if cell != "" && i > 0 && slices.Contains(numbers, i) {
			parts = append(parts, header[i]+" "+cell)
		} else if cell != "" {
			parts = append(parts, cell)
		}
	}
	return strings.Join(parts, "  ")
}

// align returns one line for each row, or nil if the library fails.
func align(rows [][]string, right []int) []string {
	alignment := tw.MakeAlign(len(rows[0]), tw.AlignLeft)
	for _, column := range right {
		alignment[column] = tw.AlignRight
	}
	var out strings.Builder
	table := tablewriter.NewTable(&out,
		tablewriter.WithRenderer(renderer.NewBlueprint(tw.Rendition{Borders: tw.BorderNone, Settings: tw.Settings{Separators: tw.SeparatorsNone, Lines: tw.LinesNone}})),
		tablewriter.WithRowAutoWrap(tw.WrapNone), tablewriter.WithRowAlignmentConfig(tw.CellAlignment{PerColumn: alignment}),
		tablewriter.WithPadding(tw.Padding{Right: "  ", Overwrite: true}))
	for _, row := range rows {
		for i := range row {
			row[i] = text.Printable(row[i])
		}
		if table.Append(row) != nil {
			return nil
		}
	}
	if table.Render() != nil {
		return nil
	}
	lines := strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return lines
}
