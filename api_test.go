package emitlint_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/emitlint/emitlint"
	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/testkit"
)

// coating is a quarter with one product ten times too small: 219.38 for 4,500 kg at 48.75%, which is 2,193.75.
func coating(t *testing.T) string {
	t.Helper()
	data, err := os.ReadFile("testdata/examples/coating-q3.csv")
	testkit.Must(t, err)
	return string(data)
}

func check(t *testing.T, content string, options emitlint.Options) *emitlint.Report {
	t.Helper()
	report, err := emitlint.Check(strings.NewReader(content), options)
	testkit.Must(t, err)
	return report
}

func whose(r *emitlint.Report) []string {
	return []string{r.Facility.ID, r.Facility.Name, fmt.Sprint(r.Period.Year, r.Period.Quarter), r.Process}
}

func rulesOf(r *emitlint.Report) []string {
	var rules []string
	for _, f := range r.Findings {
		rules = append(rules, f.Rule)
	}
	return rules
}

func TestAReportSaysWhoseItIsAndForWhen(t *testing.T) {
	report := check(t, coating(t), emitlint.Options{})
	testkit.Equal(t, "filing", whose(report), []string{"X0000001", "範例塗裝股份有限公司", "2024 3", ""})
}

func TestAFindingHasItsEffect(t *testing.T) {
	findings := check(t, coating(t), emitlint.Options{}).Findings
	// 219.38 − 2,193.75
	want := emitlint.Effect{Figure: "/voc/summary/e_kg", Amount: "-1974.37", Unit: "kg"}
	if got := findings[0].Effect; got == nil || *got != want {
		t.Errorf("the effect of the wrong product is %+v", got)
	}
	if got := findings[1].Effect; got != nil {
		t.Errorf("an old test report has the effect %+v", got)
	}
}

func TestOptionsSupplyOnlyWhatASpreadsheetLacks(t *testing.T) {
	options := emitlint.Options{
		Facility: emitlint.Facility{ID: "X0000009", Name: "另一廠"},
		Period:   emitlint.Period{Year: 113, Quarter: 4},
		Process:  "M01",
	}
	whole := coating(t)
	_, withoutHead, _ := strings.Cut(whole, "\n\n")

	supplied := check(t, withoutHead, options)
	testkit.Equal(t, "supplied", whose(supplied), []string{"X0000009", "另一廠", "2024 4", "M01"})
	stated := check(t, whole, options)
	testkit.Equal(t, "stated", whose(stated), []string{"X0000001", "範例塗裝股份有限公司", "2024 3", "M01"})
}

func TestAFactIsSuppliedByItsLabel(t *testing.T) {
	const label = "是否檢具妥善處理證明"
	whole := coating(t)
	lacking := strings.Replace(whole, label+",是\n", "", 1)
	usual := rulesOf(check(t, whole, emitlint.Options{}))

	if slices.Equal(rulesOf(check(t, lacking, emitlint.Options{})), usual) {
		t.Fatal("the fact is not missed")
	}
	options := emitlint.Options{Facts: []emitlint.Fact{{Label: label, Value: "是"}}}
	testkit.Equal(t, "findings", rulesOf(check(t, lacking, options)), usual)
}

func TestErrorsCanBeToldApart(t *testing.T) {
	classes := []error{
		emitlint.ErrOptions, emitlint.ErrUnreadable, emitlint.ErrTooLarge, emitlint.ErrInternal,
		emitlint.ErrSeveralFilings,
	}
	wrongOptions := []error{emitlint.ErrOptions}
	unreadable := []error{emitlint.ErrUnreadable}
	tooLarge := []error{emitlint.ErrUnreadable, emitlint.ErrTooLarge}
	sound := coating(t)

	for name, c := range map[string]struct {
		content string
		options emitlint.Options
		want    []error
		says    string
	}{
		"a language": {content: sound, options: emitlint.Options{Lang: "fr"}, want: wrongOptions, says: "fr"},
		"a configuration": {
			content: sound, options: emitlint.Options{Config: []byte("colour: red")}, want: wrongOptions, says: ":1",
		},
		"a layout": {
			content: sound, options: emitlint.Options{Layout: []byte("version: 2")}, want: wrongOptions, says: "layout",
		},
		"a fact": {
			content: sound, options: emitlint.Options{Facts: []emitlint.Fact{{Label: "colour", Value: "red"}}},
			want: wrongOptions, says: "colour",
		},
		"a PDF":        {content: "%PDF-1.7", want: unreadable, says: "PDF"},
		"broken JSON":  {content: `{"kind": `, want: unreadable, says: "line 1"},
		"a large file": {content: strings.Repeat(" ", limit.FileSize.Most+1), want: tooLarge, says: "file size"},
		"deep nesting": {content: strings.Repeat(`{"a":`, limit.Nesting.Most+2), want: tooLarge, says: "nesting"},
		"a wide sheet": {content: strings.Repeat("a,", limit.Columns.Most+1) + "a\n", want: tooLarge, says: "columns"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := emitlint.Check(strings.NewReader(c.content), c.options)
			for _, class := range classes {
				if errors.Is(err, class) != slices.Contains(c.want, class) {
					t.Fatalf("errors.Is(%q, %q) is %t", err, class, errors.Is(err, class))
				}
			}
			testkit.Contains(t, err.Error(), c.says)
		})
	}
}

func TestAReadersOwnErrorIsReturned(t *testing.T) {
	_, err := emitlint.Check(iotest.ErrReader(io.ErrClosedPipe), emitlint.Options{})
	if !errors.Is(err, io.ErrClosedPipe) || errors.Is(err, emitlint.ErrUnreadable) {
		t.Error(err)
	}
}

func TestChangingTheListedRulesChangesNoAudit(t *testing.T) {
	data := []byte(coating(t))
	before, err := emitlint.Check(bytes.NewReader(data), emitlint.Options{})
	testkit.Must(t, err)

	var disarm func(rules []*audit.Rule)
	disarm = func(rules []*audit.Rule) {
		for _, rule := range rules {
			rule.Severity = audit.Info
			rule.Run = func(*audit.Pass) {}
			clear(rule.Kinds)
			disarm(rule.After)
		}
	}
	disarm(checks.Rules())

	after, err := emitlint.Check(bytes.NewReader(data), emitlint.Options{})
	testkit.Must(t, err)
	if after.Passed {
		t.Error("the failing report now passes")
	}
	testkit.Equal(t, "findings", rulesOf(after), rulesOf(before))
	for _, rule := range checks.Rules() {
		if slices.Contains(rule.Kinds, "") {
			t.Errorf("the kinds of %s were changed", rule.ID)
		}
	}
}
