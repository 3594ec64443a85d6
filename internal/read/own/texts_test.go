package own_test

import (
	"os"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
)

func requireOneError(t *testing.T, data []byte, cell, words string) {
	t.Helper()
	var cells []string
	for _, f := range testkit.Audit(t, data).Findings {
		if f.Severity == audit.Error {
			cells = append(cells, f.Location.CellName())
			testkit.Contains(t, f.In(text.English), words)
		}
	}
	testkit.Equal(t, "errors", cells, []string{cell})
}

// Each workbook is as LibreOffice saves it, once one number has been given a footnote's mark.
func TestANumberThatIsATextToFormulasIsOneFinding(t *testing.T) {
	for _, c := range []struct{ name, cell, words string }{
		{"text-breaks-formulas", "C11", "the formula in E11 gives #VALUE!"},
		{"text-left-out-of-sum", "O12", "the sum in R12 leaves it out"},
	} {
		data, err := os.ReadFile("testdata/texts/" + c.name + ".xlsx")
		testkit.Must(t, err)
		requireOneError(t, data, c.cell, c.words)
	}
}
