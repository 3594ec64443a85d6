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

// outcome is all of an audit that does not depend on the file's layout.
func outcome(r *audit.Report) []string {
	lines := slices.DeleteFunc(testkit.Brief(r, audit.Info), func(line string) bool { return strings.HasPrefix(line, "structure/unknown-column") })
	for _, f := range r.Figures {
		lines = append(lines, fmt.Sprint(f.Path, " ", f.Recomputed))
	}
	return append(lines, fmt.Sprint(r.Filing, " checked ", r.Checked))
}

func TestEveryFormatAndLayoutGivesTheSameFindings(t *testing.T) {
	for i, name := range slices.Concat(testkit.Cases(t, "voc/clean-*"), testkit.Cases(t, "voc/slip-*"), testkit.Cases(t, "voc/lawful-[du]*"), testkit.Cases(t, "voc/breach-[bop]*")) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			data := testkit.Case(t, name)
			want := outcome(testkit.Audit(t, data))
			for round := range layoutsOfEachReport {
				seed := uint64(1000*round + i)
				sheets, stacked := layOut(testkit.Tree(t, data), seed)
				wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(testkit.CSV(t, '\t', stacked))
				testkit.Must(t, err)
				for format, file := range map[string][]byte{
					"xlsx": testkit.XLSX(t, sheets...), "ods": testkit.ODS(t, sheets...), "csv": testkit.CSV(t, rune(",;"[seed%2]), stacked), "tsv": wide,
				} {
					if testkit.Equal(t, fmt.Sprint(format, ", seed ", seed), outcome(testkit.Audit(t, file)), want); t.Failed() {
						t.Fatalf("the layout was:\n%s", testkit.CSV(t, '|', sheets...))
					}
				}
			}
		})
	}
}

const layoutsOfEachReport = 2
