package workbench

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/testkit"
)

func (d desk) dropSettings(name string, data []byte) string {
	d.t.Helper()
	var failure string
	_, failure = d.try("use", settingsFile{name, len(data)}, &none{}, data)
	return failure
}

func TestASavedLayoutServesNextQuarterUnderItsNewNames(t *testing.T) {
	for value, want := range map[string]string{"waste": "1,387.00", "ignore": "1,512.00"} {
		d := deskWith(t, vagueBook(t, "113Q3", "用量kg", "Q3用量kg"))
		d.corrected(correction{Of: "table", Table: 1, Value: value})
		saved := d.savedLayout()
		testkit.Contains(t, string(saved), "is: "+value, "field: usage_kg")

		d = newDesk(t)
		testkit.Equal(t, "refusal", []string{d.dropSettings("mine.yaml", saved)}, []string{""})
		d.ask("clear", none{}, &none{})
		d.put("q4.xlsx", vagueBook(t, "113Q4", append([]string{"用量kg", "Q4用量kg"}, nextQuarter...)...))
		hasTotal(t, d.readingNow(), want)
		testkit.Contains(t, d.settingsShown(), "依 mine.yaml 判讀")
		d.ask("remove", removal{Layout: true}, &none{})
		if !d.readingNow().IsDeclined {
			t.Error("the layout is still in force")
		}
	}
}

func TestALayoutThatDoesNotFitIsOneLineAndCanBeSetAside(t *testing.T) {
	d := deskWith(t, vagueBook(t, "計算"))
	d.dropSettings("other.yaml", []byte("version: 1\ntables:\n  - {sheet: 舊版, is: ignore}\n"))
	view := d.readingNow()
	testkit.Contains(t, string(view.Reader)+view.Error, "misfit", "「舊版」", "計算")
	view = d.corrected(correction{Of: "all"})
	if view.Reader != byArithmetic || d.settingsShown() != "" {
		t.Errorf("without the layout, it is read by %s: %s", view.Reader, view.Error)
	}
}

func TestAnOldCopyThatIsGoneDoesNotTakeTheLiveSheetWithIt(t *testing.T) {
	d := deskWith(t, vagueBook(t, "113Q4"))
	d.dropSettings("old.yaml", []byte("version: 1\ntables:\n  - {sheet: 113Q2, is: ignore}\n"))
	testkit.Contains(t, d.readingNow().Error, "「113Q2」")
}

func TestAConfigurationIsToldFromALayoutAndAFaultyOneChangesNothing(t *testing.T) {
	d := deskWith(t, vagueBook(t, "計算", "其他", "廢棄物"))
	warnings := func() int { return d.reportNow().Count(audit.Warning) }
	before := warnings()
	d.dropSettings("county.yaml", []byte("rules:\n  structure/facts-not-found: off\n"))
	for content, want := range map[string]string{
		"rules:\n  no/such: off\n":             "bad.yaml:2",
		"version: 1\ntables:\n  - iss: x\n":    "bad.yaml:3",
		"services:\n  web: {image: nginx}\n":   "不是 emitlint",
		"version: 1\nkind: [voc-mass-balance,": "YAML",
	} {
		failure := d.dropSettings("bad.yaml", []byte(content))
		testkit.Contains(t, failure, want)
		if strings.Contains(failure, "`") {
			t.Errorf("a command is named: %s", failure)
		}
	}

	var shown inForceView
	d.ask("in-force", none{}, &shown)
	if warnings() != before-1 || shown != (inForceView{Config: "county.yaml", IsConfigDropped: true}) {
		t.Errorf("%d warnings became %d, under %v", before, warnings(), shown)
	}

	d.ask("remove", removal{Config: true}, &none{})
	if warnings() != before {
		t.Error("the configuration is still in force")
	}
}
