package workbench

import (
	"fmt"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
)

func TestPapersThatClaimsShareAreListedOnce(t *testing.T) {
	first := text.Both("The first test, the log, and the records.", "甲報告、操作紀錄，以及活動紀錄。")
	second := text.Both("The second test, the log, and the records.", "乙報告、操作紀錄，以及活動紀錄。")
	// These two are lists in English only, and so stay apart in both languages.
	invoice := text.Both("The invoice, and the analysis.", "發票，以及檢測報告。")
	manifest := text.Both("The manifest, and the analysis.", "聯單，以及檢測報告。")
	report := &audit.Report{}
	for _, evidence := range []text.Text{first, invoice, second, first, manifest} {
		report.Claims = append(report.Claims, &audit.Claim{Evidence: evidence})
	}

	for lang, want := range map[text.Lang][]string{
		text.English: {
			"The first test, the second test, the log, and the records. [0 2 3]",
			"The invoice, and the analysis. [1]", "The manifest, and the analysis. [4]",
		},
		text.Chinese: {"甲報告、乙報告、操作紀錄，以及活動紀錄。 [0 2 3]", "發票，以及檢測報告。 [1]", "聯單，以及檢測報告。 [4]"},
	} {
		var got []string
		for _, paper := range (&call{lang: lang}).papersToHave(report) {
			got = append(got, fmt.Sprint(paper.Name, " ", paper.Claims))
		}
		testkit.Equal(t, "the papers", got, want)
	}
}
