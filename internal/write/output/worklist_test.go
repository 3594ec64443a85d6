package output_test

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/output"
)

// ranked gives each entry of a list in the JSON audit as its file, and its amount at stake or its change.
func ranked(t *testing.T, a *audit.Audit) (worklist, changes []string) {
	t.Helper()
	out := written(t, "json", a, output.Options{})
	followsTheSchema(t, out)
	var run struct {
		Worklist []struct {
			File    string
			AtStake string `json:"at_stake"`
		}
		Changes []struct{ File, Change string }
	}

	testkit.Must(t, json.Unmarshal([]byte(out), &run))
	for _, l := range run.Worklist {
		worklist = append(worklist, strings.TrimSpace(l.File+" "+l.AtStake))
	}

	for _, c := range run.Changes {
		changes = append(changes, c.File+" "+c.Change)
	}
	return worklist, changes
}

func TestPassesFollowFailuresByWhatIsAtStake(t *testing.T) {
	a := auditOf(
		vocFiling("nothing"),
		vocFiling("changed").changedBy("90000"),
		vocFiling("unmeasured").claiming(""),
		vocFiling("warned").warned(),
		vocFiling("many-small").claiming("400", "399", "398"),
		vocFiling("coarse").stating("550").warned().claiming("60"),
		vocFiling("one-large").claiming("500"),
		vocFiling("overstated").stating("1001").failing().claiming("99000"),
		vocFiling("understated").stating("999").failing(),
	)

	worklist, _ := ranked(t, a)
	testkit.Equal(t, "worklist", worklist, []string{
		"understated", "overstated", "one-large 500", "coarse 450", "many-small 400", "warned", "unmeasured", "changed",
	})

	for _, format := range displays {
		out := shownAs(t, format, a, output.Options{})
		inOrder(t, out, "understated", "overstated", "one-large", "Claim one-large#1.", "Test one-large#1.", "coarse",
			"Claim many-small#1.", "plausibility/doubt of warned.",
			"Claim unmeasured#1.", "screening/year-on-year of changed.")
		testkit.Contains(t, out, "50.0% of E")
		lacks(t, out, "nothing")
		inFull := shownAs(t, format, a, output.Options{Details: true})
		testkit.Contains(t, inFull, "Claim many-small#3.", "Claim overstated#1.")
	}

	testkit.Contains(t, shownAs(t, "xlsx", a, output.Options{Details: true}), "|nothing|||PASS|")
	fits(t, written(t, "table", a, output.Options{Width: 40, Details: true}), 40)
	fits(t, written(t, "table", a, output.Options{Width: 60, Lang: text.Chinese}), 60)
}

func TestAFilingsOwnWarningIsShownBeforeAScreeningOne(t *testing.T) {
	a := auditOf(vocFiling("a").finding("screening/duplicate", audit.Warning).warned(), vocFiling("b"))
	testkit.Contains(t, shownAs(t, "table", a, output.Options{}), "Doubt +1", "doubt of a.")
	testkit.Contains(t, shownAs(t, "html", a, output.Options{}), ">warning</span> plausibility/doubt of a.")
}

func TestAWaivedUnderstatementIsNotAtStake(t *testing.T) {
	settings := &audit.Settings{Waivers: []audit.Waiver{{Rule: "arithmetic/wrong", Reason: "agreed"}}}
	a := concluded(settings,
		vocFiling("waived").stating("1").failing().claiming("60"),
		vocFiling("other").claiming("70"))
	worklist, _ := ranked(t, a)
	testkit.Equal(t, "worklist", worklist, []string{"other 70", "waived 60"})
}

func TestAmountsAreComparedInOneUnitAndOneKind(t *testing.T) {
	a := auditOf(
		filing("in-kg", testkit.GHG, "10000", "kgCO2e").claiming("2999"),
		filing("in-t", testkit.GHG, "10", "tCO2e").claiming("3"),
		filing("more-in-kg", testkit.GHG, "10000", "kgCO2e").claiming("3001"),
		filing("dioxin", testkit.Toxic, "1", "kg").claiming("0.5"),
		vocFiling("paint").claiming("100"),
	)

	worklist, _ := ranked(t, a)
	testkit.Equal(t, "worklist", worklist,
		[]string{"paint 100", "dioxin 0.5", "more-in-kg 3001", "in-t 3", "in-kg 2999"})

	for _, format := range []string{"table", "html"} {
		inOrder(t, shownAs(t, format, a, output.Options{}),
			"at stake: VOC", "100 kg", "at stake: Toxic", "0.5 kg", "at stake: Greenhouse", "3,001 kgCO2e", "3 tCO2e")
	}
}

func TestChangesAreRankedByTheirSize(t *testing.T) {
	for _, severity := range []audit.Severity{audit.Info, audit.Warning} {
		settings := &audit.Settings{Severities: map[string]audit.Severity{"screening/year-on-year": severity}}
		a := concluded(settings,
			vocFiling("small-rise").changedBy("250"),
			vocFiling("large-fall").changedBy("-9000"),
			vocFiling("claiming").changedBy("700").claiming("60"),
			vocFiling("copied").changedBy("300").finding("screening/copied-inputs", audit.Info),
			vocFiling("failing").changedBy("-400").failing(),
		)
		worklist, changes := ranked(t, a)
		testkit.Equal(t, "worklist", worklist, []string{"failing", "claiming 60", "copied", "large-fall", "small-rise"})
		testkit.Equal(t, "changes", changes,
			[]string{"large-fall -9000", "claiming 700", "failing -400", "copied 300", "small-rise 250"})
		for _, format := range []string{"table", "html"} {
			inOrder(t, shownAs(t, format, a, output.Options{}),
				"copied-inputs of copied.", "Largest changes", "-9,000 kg", "700 kg", "-400 kg", "300 kg", "250 kg")
		}
		inOrder(t, shownAs(t, "xlsx", a, output.Options{}), "[Changes]", "large-fall", "|-9000|kg", "|700|", "|-400|")
	}
}

func TestAChangeThatFailsARunIsTheReasonGiven(t *testing.T) {
	settings := &audit.Settings{
		FailOn:     audit.Warning,
		Severities: map[string]audit.Severity{"screening/year-on-year": audit.Warning},
	}
	a := concluded(settings, vocFiling("small").changedBy("250"), vocFiling("large").changedBy("900"))
	inOrder(t, shownAs(t, "table", a, output.Options{}),
		"Failed", "year-on-year of large.", "year-on-year of small.", "Largest changes")
}

func TestNothingCommonBuriesWhatIsRare(t *testing.T) {
	filings := []built{
		vocFiling("doubted").claiming("51").warned(),
		filing("inventory", testkit.GHG, "10", "tCO2e").claiming("1"),
		filing("wrong-inventory", testkit.GHG, "10", "tCO2e").stating("9").failing(),
	}

	for i := range 300 {
		amount := strconv.Itoa(100 + i)
		filings = append(filings,
			vocFiling("wrong-"+amount).stating(amount).failing(),
			vocFiling("claiming-"+amount).claiming(amount),
			vocFiling("changed-"+amount).changedBy(amount))
	}

	a := auditOf(filings...)
	for format, most := range map[string][2]int{"table": {30, 10}, "html": {200, 50}} {
		out := shownAs(t, format, a, output.Options{})
		out = overviewIn(out)
		failures := fmt.Sprintf("and %d more", 300-most[0])
		others := fmt.Sprintf("and %d more", 300-most[1])
		inOrder(t, out, "wrong-100", "wrong-inventory", failures,
			"claiming-399", "doubt of doubted.", others, "Claim inventory#1.", "changed-399", others)
		if shown := strings.Count(out, "year-on-year of changed-"); shown != most[1] {
			t.Errorf("%s shows %d changes", format, shown)
		}
	}
}

func TestTheCarbonFeeStandsBesideTheTotal(t *testing.T) {
	charged := func(name string, stated, recomputed int) built {
		b := filing(name, testkit.GHG, "30000", "tCO2e").stating("1").failing()
		b.finding("screening/carbon-fee", audit.Info)
		b.Findings[1].Fee = &audit.Fee{
			Stated:           exact.Int(stated),
			Recomputed:       exact.Int(recomputed),
			Rate:             exact.Int(300),
			CrossesThreshold: stated == 0,
		}
		return onWorkbook(t, b)
	}

	lone := auditOf(charged("a", 1129500, 1500000))
	batch := auditOf(charged("a", 0, 1500000), charged("b", 1800000, 1500000))
	waived := concluded(&audit.Settings{Waivers: []audit.Waiver{{Rule: "screening/carbon-fee", Reason: "no factory"}}},
		charged("a", 0, 1500000))

	for _, format := range displays {
		out := strings.ReplaceAll(shownAs(t, format, lone, output.Options{}), ",", "")
		inOrder(t, out, "arbon fee (estimate)", "NT$", "1129500", "1500000", "-370500 (-24.7%)")
		inOrder(t, shownAs(t, format, batch, output.Options{}),
			"carbon fee NT$1,500,000 too low; crosses the", "carbon fee NT$300,000 too high")
		testkit.Contains(t, shownAs(t, format, batch, output.Options{Lang: text.Chinese}), "碳費少算 1,500,000 元")
		lacks(t, shownAs(t, format, waived, output.Options{}), "(estimate)")
	}

	out := written(t, "json", batch, output.Options{})
	followsTheSchema(t, out)
	tree := testkit.Tree(t, []byte(out))
	testkit.Equal(t, "fees", []string{
		tree.Lookup("/reports/0/findings/1/carbon_fee/understated").Text,
		tree.Lookup("/worklist/1/carbon_fee/understated").Text,
	}, []string{"1500000", "-300000"})

	if len(lone.Reports[0].Figures) != 1 {
		t.Error("the fee has become one of the report's figures")
	}
}
