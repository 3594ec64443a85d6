package workbench

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/testkit"
)

// Its second table does not say that it is waste. The paints hold 1,200 × 45% + 850 × 62% + 310 = 1,377 kg, and
// the waste 140 × 35% + 95 × 80% = 125 kg, so that E is 1,252 kg.
const vagueQuarter = `甲廠 113年第3季 VOC 計算

原料
品名|用量kg|VOC%|VOC kg
面漆|#1200|#45|#540
底漆|#850|#62|#527
稀釋劑|#310|#100|#310
合計|||#1377

其他
代號|公斤|VOC%|VOC kg
甲類|#140|#35|#49
乙類|#95|#80|#76
合計|||#125`

func vagueBook(t *testing.T, sheet string, replacements ...string) []byte {
	t.Helper()
	rows := testkit.Rows(strings.NewReplacer(replacements...).Replace(vagueQuarter))
	return testkit.XLSX(t, testkit.Sheet{Name: sheet, Rows: rows})
}

// nextQuarter has 1,500 × 45% = 675 kg in its first row, so that E is 1,387 kg.
var nextQuarter = []string{"第3季", "第4季", "#1200|#45|#540", "#1500|#45|#675", "#1377", "#1512"}

func deskWith(t *testing.T, data []byte) desk {
	t.Helper()
	d := newDesk(t)
	d.put("q3.xlsx", data)
	return d
}

func (d desk) readingNow() (view readingView) {
	d.t.Helper()
	d.ask("reading", filingID{}, &view)
	return view
}

func (d desk) say(told correction) readingView {
	d.t.Helper()
	d.ask("correct", told, &none{})
	return d.readingNow()
}

func (d desk) savedLayout() []byte {
	d.t.Helper()
	return d.ask("save-layout", filingID{}, &download{})
}

func (d desk) dropSettings(name string, data []byte) (failure string) {
	d.t.Helper()
	_, failure = d.try("use", settingsFile{name, len(data)}, &none{}, data)
	return failure
}

func (d desk) reportNow() *audit.Report {
	d.t.Helper()
	_, r, err := d.openFiling(filingID{})
	testkit.Must(d.t, err)
	return r
}

func (d desk) settingsShown() string {
	d.t.Helper()
	var view filingView
	d.ask("filing", filingID{}, &view)
	return strings.Join(view.Settings, "\n")
}

func hasTotal(t *testing.T, view readingView, want string) {
	t.Helper()
	if len(view.Totals) != 1 {
		t.Fatalf("totals are %q, with doubts %v and the error %q", view.Totals, view.Doubts, view.Error)
	}
	testkit.Contains(t, view.Totals[0], "："+want+" ")
}

func TestACorrectionSettlesADoubtAndCanBeUndone(t *testing.T) {
	d := deskWith(t, vagueBook(t, "113Q3"))
	view := d.readingNow()
	if !view.IsDeclined || view.Doubts[0].Where != "113Q3!D12" {
		t.Fatalf("the doubts are %v", view.Doubts)
	}
	if vague := view.Tables[1]; vague.Is != "" || vague.Columns[0].Is != "" {
		t.Errorf("the table in doubt is shown as %q, with %q", vague.Is, vague.Columns[0].Is)
	}
	hasTotal(t, d.say(correction{Of: "table", Table: 1, Value: "workings"}), "1,377.00")
	d.ask("undo", filingID{}, &none{})
	view = d.say(correction{Of: "table", Table: 1, Value: "waste"})
	hasTotal(t, view, "1,252.00")
	mass := view.Tables[1].Columns[0]
	testkit.Equal(t, "the mass", []string{mass.Where, mass.Is, mass.Unit}, []string{"B11", "廢棄量", "公斤"})
	testkit.Contains(t, d.settingsShown(), "判讀經人工更正")

	view = d.say(correction{Of: "table", Table: 1, Value: "ignore"})
	hasTotal(t, view, "1,377.00")
	isListed := slices.ContainsFunc(d.reportNow().Unchecked, func(u audit.Unchecked) bool { return u.Location.Row == 12 })
	if view.Tables[1].Told != "ignore" || !isListed {
		t.Errorf("the table that is left out is %q, and unchecked are %v", view.Tables[1].Told, d.reportNow().Unchecked)
	}
	d.ask("undo", filingID{}, &none{})
	hasTotal(t, d.readingNow(), "1,252.00")
	d.ask("undo", filingID{}, &none{})
	if view = d.readingNow(); !view.IsDeclined || view.CanUndo || d.settingsShown() != "" {
		t.Errorf("all is undone, but the totals are %q", view.Totals)
	}
}

func TestASavedLayoutServesNextQuarterUnderItsNewNames(t *testing.T) {
	for value, want := range map[string]string{"waste": "1,387.00", "ignore": "1,512.00"} {
		d := deskWith(t, vagueBook(t, "113Q3", "用量kg", "Q3用量kg"))
		d.say(correction{Of: "table", Table: 1, Value: value})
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
	if view = d.say(correction{Of: "all"}); view.Reader != byArithmetic || d.settingsShown() != "" {
		t.Errorf("without the layout, it is read by %s: %s", view.Reader, view.Error)
	}
}

func TestAnOldCopyThatIsGoneDoesNotTakeTheLiveSheetWithIt(t *testing.T) {
	d := deskWith(t, vagueBook(t, "113Q4"))
	d.dropSettings("old.yaml", []byte("version: 1\ntables:\n  - {sheet: 113Q2, is: ignore}\n"))
	testkit.Contains(t, d.readingNow().Error, "「113Q2」")
}

func TestASheetIsBroughtInAndLeftOut(t *testing.T) {
	rows := testkit.Rows(vagueQuarter)
	waste := testkit.Rows("廢棄物清運\n代號|公斤|VOC%|VOC kg\n廢漆|#140|#35|#49\n廢溶劑|#95|#80|#76\n合計|||#125")
	d := deskWith(t, testkit.XLSX(t, testkit.Sheet{Name: "用料", Rows: rows[:8]}, testkit.Sheet{Name: "備份", Rows: waste}))
	hasTotal(t, d.readingNow(), "1,377.00")
	hasTotal(t, d.say(correction{Of: "sheet", Sheet: "備份", Value: "include"}), "1,252.00")
	testkit.Contains(t, string(d.savedLayout()), "is: include")
	hasTotal(t, d.say(correction{Of: "sheet", Sheet: "備份"}), "1,377.00")
}

func TestAWorkbookOfNoKnownKindIsReadOnceItsColumnsAreNamed(t *testing.T) {
	d := deskWith(t, []byte("113年第3季\n\n品項,甲,乙,丙\nA1,1200,45,540\nB2,850,62,527\nC3,310,90,279\n合計,,,1346\n"))
	if view := d.readingNow(); view.Reader != byNone || len(view.Tables) != 1 {
		t.Fatalf("it is read by %s, with %d tables", view.Reader, len(view.Tables))
	}
	d.say(correction{Of: "kind", Value: testkit.VOC})
	d.say(correction{Of: "table", Value: "materials"})
	for column, field := range []string{"usage_kg", "content_pct", "input_kg"} {
		d.say(correction{Of: "field", Column: column, Value: field})
	}
	hasTotal(t, d.readingNow(), "1,346.00")
	// In tonnes, the masses are a thousand times as large.
	d.say(correction{Of: "unit", Column: 0, Value: "t"})
	hasTotal(t, d.say(correction{Of: "unit", Column: 2, Value: "t"}), "1,346,000.00")
}

func TestFormsAreReadByTheirArithmeticOnRequest(t *testing.T) {
	d := deskWith(t, testkit.XLSX(t, testkit.Quarter("申報")))
	if view := d.readingNow(); view.Reader != byForms || view.Tables[0].Columns[0].Is == "" {
		t.Fatalf("it is read by %s, as %v", view.Reader, view.Tables)
	}
	if view := d.say(correction{Of: "reader"}); view.Reader != byArithmetic {
		t.Errorf("it is still read by %s: %s", view.Reader, view.Error)
	}
	testkit.Contains(t, string(d.savedLayout()), "by: arithmetic")
}

// The first row's 46.41 t lacks its 3 units: 3 × 420 kg × 8.5% × 1,300 is 139.23 t.
const chillers = `乙廠 113年度溫室氣體盤查

冷媒逸散
設備,冷媒,台數,每台填充量(kg),年逸散率(%),GWP,公噸CO2e
冰水機,R-134a,3,420,8.5,1300,46.41
分離式冷氣,R-410A,64,1.6,5.5,1924,10.836
冷藏櫃,R-134a,38,0.28,8,1300,1.1066
`

func TestAConfirmedColumnTurnsItsDoubtIntoAFinding(t *testing.T) {
	d := deskWith(t, []byte(chillers))
	if doubts := d.readingNow().Doubts; len(doubts) != 1 || doubts[0].Settled != "is-used" {
		t.Fatalf("the doubts are %v", doubts)
	}
	d.say(correction{Of: "confirmed"})
	first := d.reportNow().Findings[0]
	testkit.Contains(t, first.Location.CellName()+" "+first.Expected, "G5 139.23")
	testkit.Contains(t, string(d.savedLayout()), "confirmed: true")
	if !d.say(correction{Of: "unconfirmed"}).IsDeclined {
		t.Error("the confirmation is not withdrawn")
	}
}

// The flare's formula keeps the 98% that is burnt. What is released is 40,000 × 30 × 0.00301 × 5% × 2% = 3.612 kg.
const flare = `丙廠 苯 釋放量計算 114年3月

廢氣燃燒塔
編號|廢氣量(Nm3)|熱值(MJ/Nm3)|係數(kg/MJ)|苯比率|處理效率|釋放量(kg)
A501|#40000|#30|#0.00301|%5|%98|=B5*C5*D5*E5*F5`

func TestATableThatIsSaidToFollowAFormulaIsHeldToIt(t *testing.T) {
	d := deskWith(t, testkit.XLSX(t, testkit.Sheet{Name: "苯", Rows: testkit.Rows(flare)}))
	if !d.readingNow().IsDeclined {
		t.Fatal("it is not declined")
	}
	d.say(correction{Of: "table", Value: "flare"})
	first := d.reportNow().Findings[0]
	testkit.Contains(t, first.Location.CellName()+" "+first.Expected, "G5 3.612")
}

func (d desk) typeFact(title, value string, slots ...int) (failure string) {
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
	d.say(correction{Of: "table", Table: 1, Value: "waste"})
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

func TestEveryMenuItemHasATitleAndIsOneThatALayoutTakes(t *testing.T) {
	for _, kind := range schema.Kinds() {
		d := deskWith(t, vagueBook(t, "計算"))
		menus := d.say(correction{Of: "kind", Value: kind}).Menus
		for _, part := range menus.Parts {
			failures := d.say(correction{Of: "table", Value: part.Key}).Error
			for _, item := range append(part.Items, part.menuItem) {
				if strings.EqualFold(item.Title, item.Key) {
					t.Errorf("%s has no title", item.Key)
				}
			}
			for _, field := range part.Items {
				failures += d.say(correction{Of: "field", Value: field.Key}).Error
			}
			if failures != "" {
				t.Fatalf("%s of %s: %s", part.Key, kind, failures)
			}
		}
		for _, group := range menus.Units {
			for _, item := range group.Items {
				if unit, _ := words.ParseUnit(words.Normal(item.Key)); unit.String() != item.Key {
					t.Errorf("%s is read as %s", item.Key, unit)
				}
			}
		}
	}
}

func TestThePageNamesNoCommandOfADeclinedOrUnknownWorkbook(t *testing.T) {
	for _, data := range [][]byte{vagueBook(t, "計算"), []byte("品項,甲\nA,1\nB,2\n")} {
		d := deskWith(t, data)
		for _, name := range []string{"reading", "filing"} {
			var view json.RawMessage
			d.ask(name, filingID{}, &view)
			if said := string(view); strings.Contains(said, "emitlint read") || strings.Contains(said, "--") {
				t.Errorf("%s names a command: %s", name, said)
			}
		}
	}
}

func TestTheMarkedCopyOfADeclinedWorkbookNamesNoCommand(t *testing.T) {
	d := deskWith(t, vagueBook(t, "計算"))
	var marked strings.Builder
	for _, part := range testkit.Unzip(t, d.ask("marked", filingID{}, &download{})) {
		marked.WriteString(part)
	}
	testkit.Contains(t, marked.String(), "未重算任何數值")
	if strings.Contains(marked.String(), "emitlint read") {
		t.Error("it names a command")
	}
}
