package output

import (
	"cmp"
	"io"
	"strings"
	"unicode"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/emitlint/emitlint/internal/base/text"
)

// The width of a sign such as × would otherwise follow the locale.
func init() { twwidth.SetEastAsian(false) }

// defaultWidth serves a file or a pipe. A terminal that is narrower than leastWidth gets lines of that width.
const (
	defaultWidth = 100
	leastWidth   = 30
)

// indent is that of the lines beneath a table's row, and listIndent that of the items of a list.
const (
	indent     = 4
	listIndent = 2
)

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

func (s *Screen) width() int { return max(leastWidth, cmp.Or(s.Width, defaultWidth)) }

// flush writes out what has been laid out so far, and empties the screen.
func (s *Screen) flush(w io.Writer) error {
	_, err := io.WriteString(w, s.String())
	s.Reset()
	return err
}

func (s *Screen) paint(colour, content string) string {
	if !s.Colour || colour == "" || content == "" {
		return content
	}
	return "\x1b[" + colour + "m" + content + "\x1b[0m"
}

// Line writes a paragraph, wrapped to the width.
func (s *Screen) Line(indent int, content string) { s.line(indent, "", content) }

// Say writes a text as a paragraph, in the screen's language.
func (s *Screen) Say(indent int, content text.Text) { s.Line(indent, content.In(s.Lang)) }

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
func wrap(content string, width int) []string {
	var lines []string
	rest := []rune(content)
	for len(rest) > 0 {
		end := lineEnd(rest, width)
		lines = append(lines, strings.TrimRight(string(rest[:end]), " "))
		rest = rest[end:]
		for len(rest) > 0 && rest[0] == ' ' {
			rest = rest[1:]
		}
	}
	return lines
}

// lineEnd is how many of the runes go on the first line. It is at least one.
func lineEnd(runes []rune, width int) int {
	used := runeWidth(runes[0])
	lastBreak := 0
	for i := 1; i < len(runes); i++ {
		if mayBreak(runes[i-1], runes[i]) {
			lastBreak = i
		}
		used += runeWidth(runes[i])
		if used > width {
			return cmp.Or(lastBreak, i)
		}
	}
	return len(runes)
}

func runeWidth(r rune) int {
	if r <= unicode.MaxASCII {
		return 1
	}
	return twwidth.Width(string(r))
}

// mayBreak reports whether a line may end between two runes.
func mayBreak(before, after rune) bool {
	const (
		neverFirst = "，。、；：？！）」%"
		neverLast  = "（「"
	)
	if strings.ContainsRune(neverFirst, after) || strings.ContainsRune(neverLast, before) {
		return false
	}
	if before == ' ' || after == ' ' {
		return true
	}
	return isWide(before) || isWide(after)
}

// isWide reports whether a rune takes two columns, as a Chinese character does.
func isWide(r rune) bool { return runeWidth(r) == 2 }
