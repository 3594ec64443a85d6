package checks_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/emitlint/emitlint/internal/testkit"
)

// TestRules runs the cases in testdata/*.txtar. A case first makes a report, by these lines:
//
//	from CASE           start from a report in testdata/cases
//	row CELLS           or write it as CSV, a line at a time
//	source JSON         or write an inventory of 2024, a source at a time; carry fills in its results
//	chemical NAME ...   or write a report of toxic releases, with equipment and release: see addToToxicReport
//	set POINTER JSON    change it; null removes
//	copy FROM TO        copy a part of it
//	swap OLD NEW        replace a text in it, once
//	carry               bring the derived values into line with the changed inputs
//	file                put the report aside, to be screened with the next
//
// These lines say what its audit must give:
//
//	want RULE PATH ...  a finding, with its expected value and cause; every finding must be listed
//	says TEXT           a part of the first finding's message
//	saysat PATH TEXT    a part of the message of a finding at a path
//	omits TEXT          a text that no finding's message has
//	cites CLAUSE        the first finding's clause
//	affects PATH ...    all the other places that the first finding lists, in any order
//	claim PATH AMOUNT   a claim, with what is at stake or ? for nothing; others may be there too
//	claimsays PATH TEXT a part of the message or the evidence of a claim at a path
//	claimomits TEXT     a text that no claim's message has
//	noclaim PATH        a place with no claim at it or beneath it
//	unchecked PATH ...  something that is listed as unchecked, and perhaps a part of the reason
//	checked PATH        something that is not
//	value PATH NUMBER   a true value, or ? if it cannot be worked out
//	figure NUMBER       the last recomputed figure, or ? if it cannot be worked out
//
// A line that starts with # is a comment.
func TestRules(t *testing.T) {
	for _, file := range scripts(t) {
		t.Run(file.Name, func(t *testing.T) { prepare(t, file).check(t) })
	}
}

// scripts returns the cases. Each is named as its file and its title, as in "voc/a late test".
func scripts(t *testing.T) []txtar.File {
	t.Helper()
	paths, err := filepath.Glob("testdata/*.txtar")
	testkit.Must(t, err)

	var cases []txtar.File
	for _, path := range paths {
		data, err := os.ReadFile(path)
		testkit.Must(t, err)
		for _, file := range txtar.Parse(data).Files {
			file.Name = strings.TrimSuffix(filepath.Base(path), ".txtar") + "/" + file.Name
			cases = append(cases, file)
		}
	}
	return cases
}
