package own_test

import (
	"fmt"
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
		t.Run(c.name, func(t *testing.T) { requireOneError(t, data, c.cell, c.words) })
		t.Run(c.name+" after many other texts", func(t *testing.T) {
			requireOneError(t, withStockList(t, data, 250), c.cell, c.words)
		})
	}
}

// withStockList adds a first sheet that lists so many numbers, each stored as a text.
func withStockList(t *testing.T, data []byte, lines int) []byte {
	t.Helper()
	file, err := testkit.OpenExcel(data)
	testkit.Must(t, err)
	first := file.GetSheetName(0)
	_, err = file.NewSheet("零件")
	testkit.Must(t, err)
	testkit.Must(t, file.MoveSheet("零件", first))

	testkit.Must(t, file.SetSheetRow("零件", "A1", &[]string{"零件", "單價(元)"}))
	for i := range lines {
		row := []string{fmt.Sprint("螺絲M", i), "37"}
		testkit.Must(t, file.SetSheetRow("零件", fmt.Sprint("A", i+2), &row))
	}

	saved, err := file.WriteToBuffer()
	testkit.Must(t, err)
	return saved.Bytes()
}
