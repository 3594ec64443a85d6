package grid

import (
	"fmt"
	"testing"

	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

func TestTheCalculationModeOfXLS(t *testing.T) {
	const onePlusTwo = "\x1e\x01\x00\x1e\x02\x00\x03"
	const (
		manual    = 0
		automatic = 1
	)
	// The file stores 9 for 1+2. Only under manual calculation is that replaced on loading.
	for mode, want := range map[int]string{manual: "3 1", automatic: "9 0"} {
		book, err := openXLS(streamOf(nil, rec(recordCalcMode, mode), formulaAt(0, 9.0, onePlusTwo)))
		if err != nil {
			t.Fatal(err)
		}
		if err := book.Sheets[0].Load(); err != nil {
			t.Fatal(err)
		}

		if got := fmt.Sprint(book.Sheets[0].At(0, 0).Text, " ", len(book.StaleResults())); got != want {
			t.Errorf("in mode %d, the cell and the count of stale ones are %s", mode, got)
		}
		if result := book.Recalculate().All()[0]; !result.Stale || result.Stored.Text != "9" {
			t.Errorf("in mode %d, a recalculation gives %+v", mode, result)
		}
	}
}

func TestHowODSMatchesTexts(t *testing.T) {
	const asExcel = `table:case-sensitive="false" table:use-regular-expressions="false" table:use-wildcards="true"`
	for head, want := range map[string]formula.Matching{
		"<a>": {ByCase: true, ByExpression: true, WithoutWildcards: true},
		"<a><table:calculation-settings " + asExcel + "><b/></table:calculation-settings>": {},
	} {
		if got := odsCalculation(&pack.Package{}, head).matching; got != want {
			t.Errorf("%s gives %+v", head, got)
		}
	}
}
