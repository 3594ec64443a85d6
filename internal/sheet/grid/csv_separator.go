package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
)

var (
	quotedField = pattern.Lazy(`"[^"]*"`)
	// A file may name its separator for Excel, in a first line such as sep=;
	separatorHint = pattern.Lazy(`^"?sep=([,;\t|])"?\r?\n`)
)

const (
	// The separator is chosen from this many bytes at the start of the text.
	separatorSample = 1 << 16
	// A line is a row of a table if it has a sign this many times.
	leastSeparators = 2
)

// separator chooses the sign that parts the cells. Numbers hold commas too, so a tab or a semicolon wins
// if it makes rows of at least half as many lines as the comma does.
func separator(content string) rune {
	if hint := separatorHint().FindStringSubmatch(content); hint != nil {
		return rune(hint[1][0])
	}

	sample := content[:min(len(content), separatorSample)]
	sample = quotedField().ReplaceAllString(sample, "")
	lines := strings.FieldsFunc(sample, func(r rune) bool { return r == '\n' || r == '\r' })
	for _, sign := range []rune{'\t', ';'} {
		rows := countRows(lines, sign)
		if rows > 0 && 2*rows >= countRows(lines, ',') {
			return sign
		}
	}
	return ','
}

// countRows counts the lines that a sign would part into several cells.
func countRows(lines []string, sign rune) int {
	rows := 0
	for _, line := range lines {
		if strings.Count(line, string(sign)) >= leastSeparators {
			rows++
		}
	}
	return rows
}
