package template_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/testkit"
)

// The example's E is 11764.86 kg. It deducts shipments of 84.16, 82.74 and 150.42 kg.
func TestTheFormDeductsOnlyShipmentsWithProof(t *testing.T) {
	for _, c := range []struct{ form, first, emission string }{
		{form: "是", first: "否", emission: "11849.02"},
		{form: "否", first: "是", emission: "11998.02"},
	} {
		file, err := testkit.OpenExcel(templateOf(t, testkit.VOC, withExample))
		testkit.Must(t, err)
		for sheet, cells := range map[string][2]string{"表M5": {"C2", "H4"}, "個別物種1": {"C62", "H64"}} {
			testkit.Must(t, file.SetCellStr(sheet, cells[0], c.form))
			testkit.Must(t, file.SetCellStr(sheet, cells[1], c.first))
		}
		filled, err := file.WriteToBuffer()
		testkit.Must(t, err)
		report := testkit.Audit(t, testkit.LibreOffice(t, "xlsx", withoutResults(t, filled.Bytes()))[0])
		testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), nil)
		if got := report.Figures[1].Stated.String(); got != c.emission {
			t.Errorf("with %s for the form and %s for its first row, E is %s, not %s", c.form, c.first, got, c.emission)
		}
	}
}

// The example's toluene has E = 2706.20 kg. Its first shipment is the first of M5.
func TestASpeciesTakesAShipmentsProofFromM5(t *testing.T) {
	f := openForm(t, testkit.VOC, withExample)
	f.set("表M5", "H4", "否")
	held := exact.Must(f.get("個別物種1", "E64"))
	for _, data := range [][]byte{f.saved(), testkit.Recalculated(t, f.saved())[0]} {
		report := testkit.Audit(t, data)
		testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), nil)
		states(t, report, "/species/0/summary/e_kg", exact.Must("2706.20").Add(held).String())
	}
}
