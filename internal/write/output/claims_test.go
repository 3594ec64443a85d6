package output_test

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/output"
)

// onWorkbook gives a built report a file to mark.
func onWorkbook(t *testing.T, b built) built {
	t.Helper()
	b.Data = testkit.XLSX(t, testkit.Quarter("表M3"))
	return b
}

var displays = []string{"table", "html", "xlsx"}

func TestDisplaysShowTheFirstFiveClaims(t *testing.T) {
	amounts := []string{"900", "800", "700", "600", "500", "400", "300"}
	for _, format := range displays {
		t.Run(format, func(t *testing.T) {
			seven := auditOf(onWorkbook(t, vocFiling("a").claiming(amounts...)))
			out := shownAs(t, format, seven, output.Options{})
			inOrder(t, out, "This result rests on", "表M3!F1", "900",
				"Claim a#1.", "Test a#1.", "Claim a#5.", "2 more, 7 in all")
			testkit.Contains(t, out, "PASS", "90.0% of E")
			lacks(t, out, "a#6")

			out = shownAs(t, format, seven, output.Options{Lang: text.Chinese})
			inOrder(t, out, "檢核結果以下列事項屬實為前提", "主張 a#1。", "檢測 a#1。", "另有 2 項，共 7 項")
			testkit.Contains(t, out, "E 的 90.0%", "建議索取")
			lacks(t, out, "Ask for", "At stake")

			out = shownAs(t, format, seven, output.Options{Details: true})
			testkit.Contains(t, out, "Claim a#7.")
			lacks(t, out, "in all")

			five := auditOf(onWorkbook(t, vocFiling("a").claiming(amounts[:5]...)))
			lacks(t, shownAs(t, format, five, output.Options{}), "in all")
			none := auditOf(onWorkbook(t, vocFiling("a")))
			lacks(t, shownAs(t, format, none, output.Options{}), "rests on")
		})
	}
}

func TestAClaimIsSetBesideItsOwnTotal(t *testing.T) {
	report := filing("a", testkit.Toxic, "1000", "kg").claiming("2000", "1999").
		withTotal("苯", "40", "kg").claiming("10", "").
		withTotal("氯", "0", "kg").claiming("7").
		withTotal("汞", "", "kg").claiming("3").
		withTotal("鉛", "", "kg").stating("8").claiming("2")
	a := auditOf(onWorkbook(t, report))
	for _, format := range displays {
		inOrder(t, shownAs(t, format, a, output.Options{Details: true}),
			"2.0 times E", "199.9% of E", "25.0% of 苯", "not known", "bears on 苯", "氯 is 0", "bears on 汞", "25.0% of 鉛")
	}
	inOrder(t, shownAs(t, "table", a, output.Options{Lang: text.Chinese}), "E 的 2.0 倍", "苯的 25.0%", "會影響苯", "氯目前為 0")
	followsTheSchema(t, written(t, "json", a, output.Options{}))
}

func TestEachFilingOfAWorkbookHasItsOwnClaims(t *testing.T) {
	a := auditOf(onWorkbook(t, vocFiling("Q1").claiming("900")), vocFiling("Q2"), vocFiling("Q3").claiming("100"))
	a.Batch = false
	var fragment strings.Builder
	testkit.Must(t, output.Fragment(&fragment, a, output.Options{}))
	shown := []string{fragment.String()}
	for _, format := range displays {
		shown = append(shown, shownAs(t, format, a, output.Options{}))
	}

	for _, out := range shown {
		inOrder(t, out, "rests on", "Claim Q1#1.", "Q2", "Q3", "rests on", "Claim Q3#1.")
		if count := strings.Count(out, "rests on"); count != 2 {
			t.Errorf("%d lists of claims in:\n%s", count, out)
		}
	}
}

func TestClaimsAreNoFindings(t *testing.T) {
	settings := &audit.Settings{FailOn: audit.Warning}
	a := concluded(settings, vocFiling("a").claiming("99000"))
	if a.Reports[0].Verdict != audit.Passed || settings.Fails(a.Reports[0]) {
		t.Errorf("it is %s", a.Reports[0].Verdict)
	}
	for _, format := range []string{"sarif", "junit", "csv"} {
		lacks(t, written(t, format, a, output.Options{}), "Claim a#1")
	}
}

func TestAClaimsTextStaysText(t *testing.T) {
	report := vocFiling("a").withTotal("<script>\x1b[31m", "1", "kg").claiming("900")
	report.Claims[0].Message = text.InFull("<script>\x1b[31m")
	report.Claims[0].Evidence = text.InFull("<script>\x1b[31m")
	for _, a := range []*audit.Audit{auditOf(report), auditOf(report, vocFiling("b"))} {
		lacks(t, written(t, "html", a, output.Options{}), "<script", "\x1b")
		lacks(t, written(t, "table", a, output.Options{}), "\x1b")
	}
}

func markOf(t *testing.T, file *excelize.File, sheet, cell string) (fill, comment string) {
	t.Helper()
	id, err := file.GetCellStyle(sheet, cell)
	testkit.Must(t, err)
	style, err := file.GetStyle(id)
	testkit.Must(t, err)
	comments, err := file.GetComments(sheet)
	testkit.Must(t, err)
	for _, c := range comments {
		if c.Cell == cell {
			comment += c.Text
		}
	}
	return strings.Join(style.Fill.Color, ""), comment
}

func TestAClaimIsMarkedApartFromAFault(t *testing.T) {
	const (
		lilac = "E4D7F5"
		amber = "FFE699"
	)
	report := onWorkbook(t, vocFiling("a").claiming("900", "800", "700", "600", "500", "400").warned().changedBy("1"))
	report.Findings[0].Location = report.Claims[1].Location
	report.Findings[1].Location = report.Claims[2].Location
	// Marking it again replaces the comments.
	report.Data = []byte(written(t, "xlsx", auditOf(report), output.Options{Lang: text.Chinese}))
	file, err := testkit.OpenExcel([]byte(written(t, "xlsx", auditOf(report), output.Options{})))
	testkit.Must(t, err)
	for cell, want := range map[string][2]string{
		"F1": {lilac, "[emitlint] claim: Claim a#1. At stake: 900 kg (90.0% of E). Ask for: Test a#1."},
		"F2": {amber, "[emitlint] warning (Doubt): plausibility/doubt of a.\n[emitlint] claim: Claim a#2."},
		"F3": {lilac, "[emitlint] info (Doubt): screening/year-on-year of a.\n[emitlint] claim: Claim a#3."},
		"F6": {lilac, "[emitlint] claim: Claim a#6."},
		"F7": {"", ""},
	} {
		fill, comment := markOf(t, file, "表M3", cell)
		if fill != want[0] || !strings.HasPrefix(comment, want[1]) || strings.Contains(comment, "主張") {
			t.Errorf("%s is %q, with %q", cell, fill, comment)
		}
	}

	links, err := file.GetHyperLinkCells(forms.FindingsSheet, "Location")
	testkit.Must(t, err)
	var targets []string
	for _, link := range links {
		_, target, _ := file.GetCellHyperLink(forms.FindingsSheet, link)
		targets = append(targets, strings.TrimPrefix(target, "'表M3'!"))
	}
	testkit.Equal(t, "links", targets, []string{"F2", "F3", "F1", "F2", "F3", "F4", "F5"})
}

func TestAClaimInJSONIsMarkedInTheConvertedWorkbook(t *testing.T) {
	a := audited(t, "", testkit.Case(t, "voc/clean-2.json"))
	report := built{a.Reports[0]}
	report.Claims = nil
	report.claiming("900", "800")
	report.Claims[0].Path = "/voc/materials/rows/0/content_pct"
	report.Claims[1].Path = "/voc/materials/rows/1/absent"
	file, err := testkit.OpenExcel([]byte(written(t, "xlsx", a, output.Options{})))
	testkit.Must(t, err)
	for cell, amount := range map[string]string{"B3": "900 kg", "A4": "800 kg"} {
		if fill, comment := markOf(t, file, "表M1", cell); fill != "E4D7F5" || !strings.Contains(comment, amount) {
			t.Errorf("%s is %q, with %q", cell, fill, comment)
		}
	}
}
