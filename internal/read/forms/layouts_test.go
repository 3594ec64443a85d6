package forms_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/testkit"
)

const layoutsOfEachReport = 2

// outcome is all of an audit that does not depend on the file's layout.
func outcome(r *audit.Report) []string {
	isOfLayout := func(line string) bool { return strings.HasPrefix(line, "structure/unknown-column") }
	lines := slices.DeleteFunc(testkit.Brief(r, audit.Info), isOfLayout)
	for _, f := range r.Figures {
		lines = append(lines, fmt.Sprint(f.Path, " ", f.Recomputed))
	}
	return append(lines, fmt.Sprint(r.Filing, " checked ", r.Checked))
}

// Each report is laid out at random, as filer_test.go does it, and must then give what its JSON gives.
func TestEveryFormatAndLayoutGivesTheSameFindings(t *testing.T) {
	var names []string
	for _, pattern := range []string{"voc/clean-*", "voc/slip-*", "voc/lawful-[du]*", "voc/breach-[bop]*"} {
		names = append(names, testkit.Cases(t, pattern)...)
	}

	for i, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			data := testkit.Case(t, name)
			want := outcome(testkit.Audit(t, data))
			for round := range layoutsOfEachReport {
				auditRandomLayout(t, data, uint64(1000*round+i), want)
			}
		})
	}
}

func auditRandomLayout(t *testing.T, report []byte, seed uint64, want []string) {
	t.Helper()
	sheets, stacked := layOut(testkit.Tree(t, report), seed)
	separator := []rune{',', ';'}[seed%2]
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	tsv, err := utf16.Bytes(testkit.CSV(t, '\t', stacked))
	testkit.Must(t, err)

	for format, file := range map[string][]byte{
		"xlsx": testkit.XLSX(t, sheets...),
		"ods":  testkit.ODS(t, sheets...),
		"csv":  testkit.CSV(t, separator, stacked),
		"tsv":  tsv,
	} {
		testkit.Equal(t, fmt.Sprint(format, ", seed ", seed), outcome(testkit.Audit(t, file)), want)
		if t.Failed() {
			t.Fatalf("the layout was:\n%s", testkit.CSV(t, '|', sheets...))
		}
	}
}
