package auditor_test

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
)

// Each formula is followed by → and its stored result. Half of 60 + 40 kg and 30% of 10 kg are 53 kg.
const storedQuarter = `管制編號|X1|公私場所名稱|甲廠|申報期間|113年第3季
表M1
名稱|VOCs含量(%)|用量(kg)|VOCs投入量(kg)|資料來源|資料來源日期
漆|#50|=進料!A1+進料!A2→100|=B4*C4/100→50|SDS|113/01/01
膠|#30|#10|=B5*C5/100→3|SDS|113/01/01
合計|||=D4+D5→53
表M7
I1|=D6→53
F|=B8→53
E|=B9→53`

var (
	arrowInXLSX = regexp.MustCompile(`(?: t="str")?(><f>[^<→]*)→([^<]*)</f>`)
	arrowInODS  = regexp.MustCompile(`→([^"]*)"`)
	cellInODS   = regexp.MustCompile(`(?:(進料)!)?\b([A-D]\d)\b`)
	calcPr      = regexp.MustCompile(`<calcPr[^>]*?(/?)>`)
)

func storedSheets(changes []string) []testkit.Sheet {
	change := strings.NewReplacer(changes...).Replace
	return []testkit.Sheet{
		{Name: "S", Rows: testkit.Rows(change(storedQuarter))},
		{Name: "進料", Rows: testkit.Rows(change("#60\n#40"))},
	}
}

func withSettings(t *testing.T, data []byte, settings string) []byte {
	return testkit.Rezip(t, data, func(_, content string) string {
		content = arrowInXLSX.ReplaceAllString(content, "$1</f><v>$2</v>")
		return calcPr.ReplaceAllString(content, "<calcPr "+settings+"$1>")
	})
}

// outcome gives the findings on arithmetic, what is unchecked of stored results, and the total as recomputed.
func outcome(r *audit.Report) (lines []string) {
	for _, f := range r.Findings {
		if f.Severity == audit.Error || f.Rule.Category() == "arithmetic" {
			line := fmt.Sprintln(f.Severity, f.Rule.ID, f.Location.CellName(), f.Expected)
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	for _, u := range r.Unchecked {
		if strings.Contains(u.Reason.In(text.English), "stored result") {
			lines = append(lines, "unchecked "+u.Location.CellName())
		}
	}
	at := slices.IndexFunc(r.Figures, func(f *audit.Figure) bool { return f.Total && f.Recomputed != nil })
	if at >= 0 {
		lines = append(lines, r.Figures[at].Recomputed.Trim().String())
	}
	return lines
}

func TestStoredResults(t *testing.T) {
	const (
		manual    = `calcMode="manual"`
		notOnSave = `calcMode="manual" calcOnSave="0"`
		onOpening = `fullCalcOnLoad="1"`
		stale     = "arithmetic/stale-result "
		unsure    = "warning arithmetic/unverified-result C4"
	)
	moreBought := []string{"#60", "#160"}
	moreUsed := []string{"#10|", "#20|"}
	justOff := []string{"#60", "#60.01"}
	staleAside := []string{"#40", "#40\n\n\n||#60|=C5*2→7"}
	slip := []string{"=B5*C5/100→3", "#4", "→53", "→54"}
	zeros := []string{"→100", "→0", "→50", "→0", "→53", "→0"}
	unknown := []string{"進料!A1+進料!A2", `INDIRECT("進料!A1")+40`}
	unknownZero := slices.Concat(unknown, []string{"→100", "→0", "→50", "→0", "→53", "→3"})
	for name, c := range map[string]struct {
		settings string
		changes  []string
		want     []string
	}{
		"sound and manual":       {notOnSave, nil, []string{"53"}},
		"sound and on opening":   {onOpening, nil, []string{"53"}},
		"a result as shown":      {notOnSave, []string{"#60", "#60.001", "→100", "→100.0"}, []string{"53"}},
		"a result just off":      {notOnSave, justOff, []string{"error " + stale + "C4 100.01", "53.01"}},
		"a stale input":          {manual, moreBought, []string{"error " + stale + "C4 200", "103"}},
		"one that is not marked": {"", moreBought, []string{"error " + stale + "C4 200", "103"}},
		"one that opening mends": {onOpening, moreBought, []string{"warning " + stale + "C4 200", "103"}},
		"a stale product":        {manual, moreUsed, []string{"error " + stale + "D5 6", "56"}},
		"an unfinished one":      {`calcCompleted="0"`, moreUsed, []string{"error " + stale + "D5 6", "56"}},
		"one mended on opening":  {onOpening, moreUsed, []string{"warning " + stale + "D5 6", "56"}},
		"some placeholders":      {onOpening, zeros, []string{"53"}},
		"unmarked placeholders":  {"", zeros, []string{"warning " + stale + "C4 100", "53"}},
		"zeros left behind":      {manual, zeros, []string{"error " + stale + "C4 100", "53"}},
		"a stale cell aside":     {manual, staleAside, []string{"warning " + stale + "D5 120", "53"}},
		"a slip is still found":  {manual, slip, []string{"error arithmetic/derived-value D5 3.00", "53"}},
		"unknown but trusted":    {"", unknown, []string{"53"}},
		"unknown and manual":     {manual, unknown, []string{"unchecked C4", "53"}},
		"unknown and not saved":  {notOnSave, unknown, []string{unsure, "53"}},
		"an unknown placeholder": {onOpening, unknownZero, []string{unsure, "3"}},
	} {
		data := withSettings(t, testkit.XLSX(t, storedSheets(c.changes)...), c.settings)
		testkit.Equal(t, name, outcome(testkit.Audit(t, data)), c.want)
	}
}

func TestAStaleResultInODS(t *testing.T) {
	for bought, want := range map[string][]string{
		"#10|": {"53"},
		"#20|": {"error arithmetic/stale-result D5 6", "56"},
	} {
		sheets := storedSheets([]string{"#10|", bought})
		for _, row := range sheets[0].Rows {
			for i := range row {
				row[i] = cellInODS.ReplaceAllString(row[i], "[$1.$2]")
			}
		}
		parts := testkit.Unzip(t, testkit.ODS(t, sheets...))
		const storedResult = `" office:value-type="float" office:value="$1"`
		parts["content.xml"] = arrowInODS.ReplaceAllString(parts["content.xml"], storedResult)
		parts["settings.xml"] = `<config:config-item config:name="AutoCalculate" config:type="boolean">` +
			`false</config:config-item>`
		testkit.Equal(t, bought, outcome(testkit.Audit(t, testkit.Zip(t, parts))), want)
	}
}

func TestStoredResultsInOwnLayouts(t *testing.T) {
	for name, want := range map[string][]string{
		"stale-raw-input":         {"error arithmetic/stale-result C7 9000.00", "7256.9"},
		"zero-results-everywhere": {"5063.15"},
		"sumifs-not-blank":        {"5404.15"},
	} {
		data, err := os.ReadFile("testdata/" + name + ".xlsx")
		testkit.Must(t, err)
		report := testkit.Audit(t, data)
		testkit.Equal(t, name, outcome(report), want)
		if name == "stale-raw-input" {
			message := report.Findings[0].In(text.English)
			testkit.Contains(t, message, "stores 4500.00", "Press F9", "Effect on E: -2193.75 kg")
		}
	}
}
