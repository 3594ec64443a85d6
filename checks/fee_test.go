package checks_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/run/config"
	"github.com/emitlint/emitlint/internal/testkit"
)

// feeSource is a source whose mass is taken as stated. Its own total may differ from that, as a slip.
func feeSource(site, kind, mass, stated string) string {
	facts := fmt.Sprintf(`"id": %q, "type": %q`, site+kind, kind)
	if site != "" {
		facts += fmt.Sprintf(`, "site": %q`, site)
	}
	if kind == "other-indirect" {
		facts += `, "category": 3`
	}
	return fmt.Sprintf(`{%s, "method": "direct-monitoring", "material": "煙道氣", "activity": 8000, "activity_unit": "小時",
		"gases": [{"gas": "CO2", "mass": %s, "co2e": %[2]s}], "co2e": %s}`, facts, mass, stated)
}

func soundFeeSource(kind, mass string) string { return feeSource("", kind, mass, mass) }

func feeFinding(t *testing.T, yaml, unit, summary string, sources []string) *audit.Finding {
	t.Helper()
	settings, err := config.Parse("c.yaml", []byte(yaml))
	testkit.Must(t, err)
	data := fmt.Sprintf(`{"kind": "ghg-inventory", "version": 1, "facility": {"id": "X1234567", "name": "範例"},
		"period": {"year": 2025}, "unit": %q, "sources": [%s], "summary": %s}`,
		unit, strings.Join(sources, ","), summary)
	reports, _, err := auditor.Auditor{Settings: settings}.Open("report", []byte(data))
	testkit.Must(t, err)
	var finding *audit.Finding
	for _, f := range reports[0].Findings {
		if f.Rule.Category() == "structure" {
			t.Fatal(f.In(text.English))
		}
		if f.Rule.ID == "screening/carbon-fee" {
			finding = f
		}
	}
	return finding
}

func TestTheCarbonFee(t *testing.T) {
	stack := soundFeeSource("process", "30000")
	steam := soundFeeSource("steam", "10000")
	freight := soundFeeSource("other-indirect", "7000")
	for name, c := range map[string]struct {
		yaml, unit, summary string
		sources             []string
		// says is empty where there must be no finding.
		says []string
	}{
		"too little": {
			summary: `{"total": 28765}`, sources: []string{stack},
			says: []string{
				"NT$370,500 too little at the general rate of NT$300",
				"NT$1,129,500 as stated, NT$1,500,000 recomputed",
				"This is an estimate", "碳費少算 370,500 元",
			},
		},
		"too much": {
			summary: `{"total": 30001}`, sources: []string{stack},
			says: []string{"NT$300 too much", "碳費多算 300 元"},
		},
		"each fee loses its fraction": {
			// 0.009 t gives 2.7, and 0.004 t gives 1.2.
			summary: `{"total": 25000.004}`, sources: []string{soundFeeSource("process", "25000.009")},
			says: []string{"NT$1 too little", "NT$1 as stated, NT$2 recomputed"},
		},
		"less than a dollar": {summary: `{"total": 30000.003}`, sources: []string{stack}},
		"a configured rate": {
			yaml: "carbon_fee_rate: 50", summary: `{"total": 28765}`, sources: []string{stack},
			says: []string{"NT$61,750 too little at the configured rate of NT$50"},
		},
		"kilograms": {
			unit: "kg", summary: `{"total": 28765000}`, sources: []string{soundFeeSource("process", "30000000")},
			says: []string{"NT$370,500 too little", "28765.000 t as stated, and 30000.000 t recomputed"},
		},
		"kilograms are not tonnes": {unit: "kg", summary: `{"total": 28765}`, sources: []string{stack}},
		"up across the threshold": {
			summary: `{"total": 24999.999}`, sources: []string{stack},
			says: []string{"NT$1,500,000 too little", "NT$0 as stated", "the recomputed one reaches it"},
		},
		"down across the threshold": {
			summary: `{"total": 26000}`, sources: []string{soundFeeSource("process", "24999.999")},
			says: []string{"NT$300,000 too much", "the recomputed one is under it"},
		},
		"up to the threshold, where nothing is due yet": {
			summary: `{"total": 24999.999}`, sources: []string{soundFeeSource("process", "25000")},
			says: []string{"the recomputed one reaches it"},
		},
		"steam, with no table by type": {
			summary: `{"total": 38765}`, sources: []string{stack, steam},
			says: []string{"NT$370,500 too little", "28765.000 t as stated, and 30000.000 t recomputed"},
		},
		"steam, with a table by type": {
			summary: `{"by_type": {"process": 28765, "steam": 10000}, "total": 38765}`, sources: []string{stack, steam},
			says: []string{"NT$370,500 too little"},
		},
		"a slip in the steam alone": {
			summary: `{"total": 39000.001}`, sources: []string{stack, feeSource("", "steam", "10000", "9000.0005")},
		},
		"a slip in the table's steam alone": {
			summary: `{"by_type": {"process": 30000, "steam": 9000}, "total": 39000}`, sources: []string{stack, steam},
		},
		"a slip in the table's steam that the total does not carry": {
			summary: `{"by_type": {"process": 28765, "steam": 9000}, "total": 38765}`,
			sources: []string{feeSource("", "process", "30000", "28765"), steam},
			says:    []string{"NT$370,500 too little"},
		},
		"only the total of all categories": {
			summary: `{"total_all": 45765}`, sources: []string{stack, steam, freight},
			says: []string{"NT$370,500 too little"},
		},
		"a slip in categories 3 to 6": {
			summary: `{"total_all": 36000}`, sources: []string{stack, feeSource("", "other-indirect", "7000", "6000")},
		},
		"two sites, each under the threshold": {
			summary: `{"total": 39000}`,
			sources: []string{feeSource("甲", "process", "20000", "19000"), feeSource("乙", "process", "20000", "20000")},
		},
		"two sites, one over it": {
			summary: `{"total": 48765}`,
			sources: []string{feeSource("甲", "process", "30000", "28765"), feeSource("乙", "process", "20000", "20000")},
			says:    []string{"甲: The carbon fee comes to NT$370,500 too little"},
		},
		"one site that only some rows name": {
			summary: `{"total": 39000}`,
			sources: []string{feeSource("甲", "process", "20000", "19000"), soundFeeSource("process", "20000")},
			says:    []string{"NT$300,000 too little"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			finding := feeFinding(t, c.yaml, cmp.Or(c.unit, "t"), c.summary, c.sources)
			switch {
			case finding == nil && c.says != nil:
				t.Error("no finding")
			case finding != nil && c.says == nil:
				t.Errorf("an unwanted finding: %s", finding.In(text.English))
			case finding != nil:
				testkit.Contains(t, finding.In(text.English)+finding.In(text.Chinese), c.says...)
			}
		})
	}
}

func TestTheCarbonFeeIsAddedUpOverSites(t *testing.T) {
	// As stated, 甲 pays on 3,765 t and 乙 on 1,000 t. Recomputed, 甲 pays on 5,000 t, and 丙 on 2,000 t too.
	sources := []string{
		feeSource("甲", "process", "30000", "28765"),
		feeSource("乙", "process", "26000", "26000"),
		feeSource("丙", "process", "27000", "24000"),
	}
	fee := feeFinding(t, "carbon_fee_rate: 100", "t", `{"total": 78765}`, sources).Fee
	got := fmt.Sprint(fee.Stated, fee.Recomputed, fee.Understated(), fee.Rate, fee.CrossesThreshold)
	testkit.Equal(t, "fee", []string{got}, []string{"476500 800000 323500 100 true"})
	if feeFinding(t, "", "t", `{"total": 54765}`, sources[:2]).Fee.CrossesThreshold {
		t.Error("neither site crosses the threshold")
	}
}
