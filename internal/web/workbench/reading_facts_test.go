package workbench

import (
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/testkit"
)

func (d desk) typeFact(title, value string, slots ...int) string {
	d.t.Helper()
	facts := d.readingNow().Facts
	at := slices.IndexFunc(facts, func(g factGroup) bool { return g.Title == title })
	if at < 0 {
		d.t.Fatalf("%s is not asked for, but %v", title, facts)
	}
	var spots []load.Spot
	for _, slot := range slots {
		spots = append(spots, facts[at].Slots[slot].Spot)
	}
	var failure string
	_, failure = d.try("supply", typedFact{Spots: spots, Value: value}, &none{}, nil)
	return failure
}

func TestTypedFactsAreAuditedAndShownAsThePersons(t *testing.T) {
	d := deskWith(t, vagueBook(t, "計算", "113年第3季", ""))
	testkit.Contains(t, d.typeFact("年度", "去年", 0), "去年")
	d.typeFact("年度", "113", 0)
	d.typeFact("季別", "3", 0)
	if r := d.reportNow(); r.Year != 2024 || r.Quarter != 3 {
		t.Errorf("the declined workbook is of %d, quarter %d", r.Year, r.Quarter)
	}

	d.corrected(correction{Of: "table", Table: 1, Value: "waste"})
	testkit.Contains(t, d.typeFact("資料來源日期", "113/13/1", 1), "113/13/1")
	d.typeFact("資料來源日期", "100/1/5", 1)
	isOfAge := func(f *audit.Finding) bool { return f.Rule.Category() == "data-age" }
	findings := d.reportNow().Findings
	if at := slices.IndexFunc(findings, isOfAge); at < 0 || findings[at].Location.Row != 6 {
		t.Errorf("the old date of 底漆 gives %q", testkit.Brief(d.reportNow(), audit.Info))
	}

	testkit.Contains(t, d.settingsShown(), "人工補填", "113 年", "第 3 季", "100 年 1 月 5 日")
	testkit.Contains(t, string(d.ask("printable", filingID{}, &download{})), "人工補填", "判讀經人工更正")
	var marked strings.Builder
	for _, part := range testkit.Unzip(t, d.ask("marked", filingID{}, &download{})) {
		marked.WriteString(part)
	}

	testkit.Contains(t, marked.String(), "人工補填", "判讀經人工更正")
	d.typeFact("資料來源日期", "", 1)
	if slices.ContainsFunc(d.reportNow().Findings, isOfAge) {
		t.Error("the date is not taken back")
	}
}

func TestTheConditionOfADeductionIsAskedFor(t *testing.T) {
	d := deskWith(t, vagueBook(t, "計算", "其他", "廢棄物"))
	facts := d.readingNow().Facts
	at := slices.IndexFunc(facts, func(g factGroup) bool { return strings.Contains(g.Title, "妥善處理證明") })
	if at < 0 {
		t.Fatalf("it is not among %v", facts)
	}
	// Waste with no proof of its treatment is not deducted.
	d.typeFact(facts[at].Title, "false", 0)
	hasTotal(t, d.readingNow(), "1,377.00")
	d.typeFact(facts[at].Title, "true", 0)
	hasTotal(t, d.readingNow(), "1,252.00")
}
