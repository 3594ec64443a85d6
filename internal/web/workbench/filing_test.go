package workbench

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
)

// slipBook states 5 kg in D4, where 50% of 100 kg are 50. Its sum is then 8 kg, and should be 53.
func slipBook(t *testing.T, replacements ...string) []byte {
	t.Helper()
	return testkit.XLSX(t, testkit.Quarter("申報", append(replacements, "#100|#50", "#100|#5")...))
}

func (d desk) filingOf(file int) filingView {
	d.t.Helper()
	var view filingView
	d.ask("filing", filingID{File: file}, &view)
	return view
}

// outline is a step and its operands, each with its place.
func (s *derivationStep) outline() []string {
	lines := []string{s.Where + " " + s.Shown}
	for _, operand := range s.Operands {
		lines = append(lines, operand.outline()...)
	}
	return lines
}

func TestAFindingHasItsCellItsDerivationAndWhatItAffects(t *testing.T) {
	d := newDesk(t)
	d.put("q3.xlsx", slipBook(t))
	view := d.filingOf(0)
	if len(view.Findings) != 1 || *view.Findings[0].Place != (place{Sheet: "申報", Row: 3, Column: 3}) {
		t.Fatalf("the findings are %+v", view.Findings)
	}
	f := view.Findings[0]
	testkit.Equal(t, "values", []string{f.Stated, f.Expected}, []string{"5", "50.00"})
	testkit.Contains(t, f.Clause, "二(一)3")
	testkit.Contains(t, f.Cause, "小數點")
	testkit.Contains(t, view.Subject, "甲廠", "113 年第 3 季")
	total := view.Figures[len(view.Figures)-1]
	shown := []string{total.Stated, total.Recomputed, total.Difference}
	testkit.Equal(t, "E", shown, []string{"8", "53.00", "-45.00 (-84.9%)"})

	var detail findingDetail
	d.ask("finding", findingID{}, &detail)
	steps := detail.Derivation.outline()
	testkit.Equal(t, "steps", steps, []string{"申報!D4 50.00 kg", "申報!B4 50%", "申報!C4 100 kg"})
	var affected []string
	for _, at := range detail.Affected {
		affected = append(affected, at.Where)
	}
	testkit.Equal(t, "affected", affected, []string{"申報!D6", "申報!B8", "申報!B9", "申報!B10"})
	if _, failure := d.try("finding", findingID{Index: 1}, &detail, nil); failure == "" {
		t.Error("a finding that is not there was opened")
	}
}

func TestADerivationStopsAtCellsAndGoesOnFromThem(t *testing.T) {
	d := newDesk(t)
	d.put("q3.xlsx", slipBook(t))
	var sum, term, title *derivationStep
	d.ask("derivation", valueChoice{Place: &place{Sheet: "申報", Row: 5, Column: 3}}, &sum)
	testkit.Equal(t, "sum", sum.outline(), []string{"申報!D6 53.00 kg", "申報!D4 50.00 kg", "申報!D5 3.00 kg"})
	if !sum.Operands[0].IsFaulty || sum.Operands[1].IsFaulty {
		t.Error("D4 alone is faulty")
	}

	d.ask("derivation", sum.Operands[1].Value, &term)
	testkit.Equal(t, "term", term.outline(), []string{"申報!D5 3.00 kg", "申報!B5 30%", "申報!C5 10 kg"})
	d.ask("derivation", valueChoice{Place: &place{Sheet: "申報", Row: 1, Column: 0}}, &title)
	if title != nil {
		t.Errorf("a title is derived as %q", title.outline())
	}
}

func TestAWaivedFindingIsNotOpen(t *testing.T) {
	waiver := audit.Waiver{Rule: "arithmetic/derived-value", Reason: "已另案說明"}
	d := desk{t, NewSession(auditor.Auditor{Settings: &audit.Settings{Waivers: []audit.Waiver{waiver}}})}
	d.put("q3.xlsx", slipBook(t))
	view := d.filingOf(0)
	if view.Findings != nil || len(view.Waived) != 1 || view.Parts[0].Verdict != audit.Passed {
		t.Fatalf("open are %+v, and waived %+v", view.Findings, view.Waived)
	}
	testkit.Contains(t, view.Waived[0].Waiver, waiver.Reason)
	testkit.Contains(t, strings.Join(view.Settings, ""), "1")
}

func TestClaimsShareAPaper(t *testing.T) {
	const waste = "113/08/21|委外焚化|#20|#50|#10|檢測報告|113/05/02\n"
	wastes := "表M5\n是否檢具妥善處理證明|是\n" +
		"清運日期|處理方式|廢棄量(公斤)|VOCs含量(%)|VOCs含量(公斤)|資料來源|資料來源日期\n" +
		waste + strings.Replace(waste, "08/21", "09/21", 1) + "合計(OS)||||#20\n表M7\nI1|#53\nOS|#20\nF|#33\nE|#33"
	d := newDesk(t)
	d.put("q3.xlsx", testkit.XLSX(t, testkit.Quarter("申報", "表M7\nI1|=D6\nF|=B8\nE|=B9", wastes)))
	view := d.filingOf(0)
	if len(view.Claims) != 2 || len(view.Papers) != 1 || len(view.Papers[0].Claims) != 2 {
		t.Fatalf("the claims %+v need %+v", view.Claims, view.Papers)
	}
	testkit.Contains(t, view.Claims[0].Amount, "10.00 kg")
	testkit.Contains(t, view.Papers[0].Name, "聯單")
}

func TestWhatCannotBeReadSaysWhetherAPersonCanHelp(t *testing.T) {
	d := newDesk(t)
	d.put("empty.csv", nil)
	d.put("broken.json", []byte("{"))
	menu := testkit.Sheet{Name: "午餐", Rows: testkit.Rows("品項|價格|份數\n便當|#90|#3\n麵|#70|#2")}
	d.put("menu.xlsx", testkit.XLSX(t, menu))
	d.put("own.csv", declinedBook())
	var got []string
	for file := range 4 {
		view := d.filingOf(file)
		got = append(got, fmt.Sprint(view.Error != "", view.Parts[0].IsDeclined, view.HasReading))
	}

	want := []string{"true false false", "true false false", "true false true", "false true true"}
	testkit.Equal(t, "unreadable, declined, has a reading", got, want)
	testkit.Equal(t, "a doubt", []string{d.filingOf(3).Findings[0].Severity}, []string{"doubt"})
	if _, failure := d.try("changes", filingID{File: 3}, &fixView{}, nil); failure == "" {
		t.Error("a declined workbook is fixed")
	}
}

func TestAFilingThatIsGoneGivesWayOnlyIfAsked(t *testing.T) {
	d := newDesk(t)
	d.put("q3.xlsx", slipBook(t))
	var view filingView
	if _, failure := d.try("filing", filingID{Part: 1}, &view, nil); failure == "" {
		t.Error("the second filing of one was opened")
	}
	d.ask("filing", filingChoice{filingID: filingID{Part: 1}, OrFirst: true}, &view)
	if view.Part != 0 || view.Name != "q3.xlsx" {
		t.Errorf("opened %s, part %d", view.Name, view.Part)
	}
}

func TestFixShowsWhatItsCopyHolds(t *testing.T) {
	d := newDesk(t)
	d.put("113/q3.xlsx", slipBook(t, "#10|=B5*C5/100|SDS|113/01/01", "#10|=B5*C5/100|SDS|100/01/01"))
	var view fixView
	d.ask("changes", filingID{}, &view)
	first := view.Changes[0]
	testkit.Equal(t, "change", []string{first.Where, first.From, first.To}, []string{"申報!D4", "5", "50.00"})
	// No program can make a data sheet of 2011 a recent one.
	if len(view.Remaining) != 1 || view.Remaining[0].Where != "申報!F5" {
		t.Fatalf("there remains %+v", view.Remaining)
	}

	var saved download
	copied := testkit.Audit(t, d.ask("fixed", filingID{}, &saved))
	if saved.Name != "q3（已修正）.xlsx" || len(copied.Findings) != 1 || copied.Verdict != view.After[0].Verdict {
		t.Errorf("%s has %q", saved.Name, testkit.Brief(copied, audit.Info))
	}
}

func TestCopiesKeepMacrosAndSayWhatTheyLose(t *testing.T) {
	d := newDesk(t)
	d.put("q3.xlsm", testkit.WithMacros(t, slipBook(t)))
	d.put("q3.ods", testkit.ODS(t, testkit.Quarter("申報")))
	var macros, ods markedCopy
	testkit.Contains(t, testkit.Unzip(t, d.ask("marked", filingID{}, &macros))["xl/comments1.xml"], "50.00")
	d.ask("marked", filingID{File: 1}, &ods)
	var page download
	testkit.Contains(t, string(d.ask("printable", filingID{}, &page)), "<!DOCTYPE html>", "申報!D4", "53.00")
	testkit.Equal(t, "names", []string{macros.Name, ods.Name, page.Name},
		[]string{"q3（已標示）.xlsm", "q3（已標示）.xlsx", "q3（檢核結果）.html"})
	if macros.Losses != nil || len(ods.Losses) != 1 {
		t.Errorf("the copies lose %q and %q", macros.Losses, ods.Losses)
	}
}

func TestAnUnroundedTotalIsShownWithTheRecomputedPlaces(t *testing.T) {
	for stated, want := range map[string]string{"61.234567": "61.234567", "61.2345678": "61.23"} {
		d := newDesk(t)
		d.put("q3.xlsx", testkit.XLSX(t, testkit.Quarter("申報", "E|=B9", "E|#"+stated)))
		figures := d.filingOf(0).Figures
		testkit.Equal(t, stated, []string{figures[len(figures)-1].Stated}, []string{want})
	}
}

func TestTheFixedCopyOfAnXLSIsAnXLSX(t *testing.T) {
	old, err := os.ReadFile(filepath.Join(testkit.Root(t), "testdata", "examples", "coating-q3.xls"))
	testkit.Must(t, err)
	d := newDesk(t)
	d.put("q3.xls", old)
	var view fixView
	d.ask("changes", filingID{}, &view)
	var saved download
	testkit.Unzip(t, d.ask("fixed", filingID{}, &saved))
	// 48.75% of 4,500 kg.
	testkit.Equal(t, "copy", []string{saved.Name, view.Changes[0].To}, []string{"q3（已修正）.xlsx", "2,193.75"})
	if !view.FromXLS {
		t.Error("the change of format is not told")
	}
}

func TestAFilingsOwnScreeningIsListedOnce(t *testing.T) {
	example, err := os.ReadFile(filepath.Join(testkit.Root(t), "testdata", "stored", "3", "ghg-inventory.json"))
	testkit.Must(t, err)
	d := newDesk(t)
	// The total is then a tenth of the right one.
	d.put("inventory.json", []byte(strings.ReplaceAll(string(example), "12694.677", "1269.468")))
	times := 0
	for _, f := range d.filingOf(0).Findings {
		if f.Rule == "screening/material-difference" {
			times++
		}
	}

	if times != 1 {
		t.Errorf("the total's difference is listed %d times", times)
	}
}
