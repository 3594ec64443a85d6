package output

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

const fingerprintBytes = 12

// fingerprints names each finding by what it is about, and not by where it stands, so that an alert outlives
// an inserted row, another value and another language. Findings that are alike in all of that are numbered.
func fingerprints(a *audit.Audit) map[*audit.Finding]string {
	prints := map[*audit.Finding]string{}
	seen := map[string]int{}
	for _, r := range a.Reports {
		// In the file's own order, a finding keeps its number when another is waived.
		findings := slices.Concat(r.Findings, r.Waived)
		slices.SortStableFunc(findings, func(a, b *audit.Finding) int {
			return cmp.Or(
				cmp.Compare(a.Location.Row, b.Location.Row),
				cmp.Compare(a.Location.Column, b.Location.Column))
		})
		for _, f := range findings {
			digest := digestOf(r, f)
			seen[digest]++
			prints[f] = digest + ":" + strconv.Itoa(seen[digest])
		}
	}
	return prints
}

// digestOf hashes what a finding is about: its file, part, sheet, rule and field, and the names of its rows.
func digestOf(r *audit.Report, f *audit.Finding) string {
	isRowNumber := func(step string) bool { return strings.Trim(step, decimalDigits) == "" }
	field := slices.DeleteFunc(strings.Split(f.Path, "/"), isRowNumber)
	subject := []string{filepath.ToSlash(filepath.Clean(r.File)), r.Part, f.Location.Sheet, f.Rule.ID}
	subject = append(subject, field...)
	if f.Rows != nil {
		subject = append(subject, f.Rows.In(text.English))
	}
	sum := sha256.Sum256([]byte(strings.Join(subject, "\x00")))
	return hex.EncodeToString(sum[:fingerprintBytes])
}
