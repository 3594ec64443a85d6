package workbench

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/testkit"
)

// vagueQuarter's second table does not say that it is waste. The paints hold 1,200 × 45% + 850 × 62% + 310 = 1,377 kg,
// and the waste 140 × 35% + 95 × 80% = 125 kg, so that E is 1,252 kg.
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

func (d desk) readingNow() readingView {
	d.t.Helper()
	var view readingView
	d.ask("reading", filingID{}, &view)
	return view
}

func (d desk) corrected(change correction) readingView {
	d.t.Helper()
	d.ask("correct", change, &none{})
	return d.readingNow()
}

func (d desk) savedLayout() []byte {
	d.t.Helper()
	return d.ask("save-layout", filingID{}, &download{})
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
	hasTotal(t, d.corrected(correction{Of: "table", Table: 1, Value: "workings"}), "1,377.00")
	d.ask("undo", filingID{}, &none{})
	view = d.corrected(correction{Of: "table", Table: 1, Value: "waste"})
	hasTotal(t, view, "1,252.00")
	mass := view.Tables[1].Columns[0]
	testkit.Equal(t, "the mass", []string{mass.Where, mass.Is, mass.Unit}, []string{"B11", "廢棄量", "公斤"})
	testkit.Contains(t, d.settingsShown(), "判讀經人工更正")

	view = d.corrected(correction{Of: "table", Table: 1, Value: "ignore"})
	hasTotal(t, view, "1,377.00")
	isInTable := func(u audit.Unchecked) bool { return u.Location.Row == 12 }
	isListed := slices.ContainsFunc(d.reportNow().Unchecked, isInTable)
	if view.Tables[1].Told != "ignore" || !isListed {
		t.Errorf("the table that is left out is %q, and unchecked are %v", view.Tables[1].Told, d.reportNow().Unchecked)
	}
	d.ask("undo", filingID{}, &none{})
	hasTotal(t, d.readingNow(), "1,252.00")
	d.ask("undo", filingID{}, &none{})
	view = d.readingNow()
	if !view.IsDeclined || view.CanUndo || d.settingsShown() != "" {
		t.Errorf("all is undone, but the totals are %q", view.Totals)
	}
}

func TestASheetIsBroughtInAndLeftOut(t *testing.T) {
	rows := testkit.Rows(vagueQuarter)
	waste := testkit.Rows("廢棄物清運\n代號|公斤|VOC%|VOC kg\n廢漆|#140|#35|#49\n廢溶劑|#95|#80|#76\n合計|||#125")
	sheets := []testkit.Sheet{{Name: "用料", Rows: rows[:8]}, {Name: "備份", Rows: waste}}
	d := deskWith(t, testkit.XLSX(t, sheets...))
	hasTotal(t, d.readingNow(), "1,377.00")
	hasTotal(t, d.corrected(correction{Of: "sheet", Sheet: "備份", Value: "include"}), "1,252.00")
	testkit.Contains(t, string(d.savedLayout()), "is: include")
	hasTotal(t, d.corrected(correction{Of: "sheet", Sheet: "備份"}), "1,377.00")
}

func TestAWorkbookOfNoKnownKindIsReadOnceItsColumnsAreNamed(t *testing.T) {
	d := deskWith(t, []byte("113年第3季\n\n品項,甲,乙,丙\nA1,1200,45,540\nB2,850,62,527\nC3,310,90,279\n合計,,,1346\n"))
	if view := d.readingNow(); view.Reader != byNone || len(view.Tables) != 1 {
		t.Fatalf("it is read by %s, with %d tables", view.Reader, len(view.Tables))
	}
	d.corrected(correction{Of: "kind", Value: testkit.VOC})
	d.corrected(correction{Of: "table", Value: "materials"})
	for column, field := range []string{"usage_kg", "content_pct", "input_kg"} {
		d.corrected(correction{Of: "field", Column: column, Value: field})
	}
	hasTotal(t, d.readingNow(), "1,346.00")
	// In tonnes, the masses are a thousand times as large.
	d.corrected(correction{Of: "unit", Column: 0, Value: "t"})
	hasTotal(t, d.corrected(correction{Of: "unit", Column: 2, Value: "t"}), "1,346,000.00")
}

func TestFormsAreReadByTheirArithmeticOnRequest(t *testing.T) {
	d := deskWith(t, testkit.XLSX(t, testkit.Quarter("申報")))
	if view := d.readingNow(); view.Reader != byForms || view.Tables[0].Columns[0].Is == "" {
		t.Fatalf("it is read by %s, as %v", view.Reader, view.Tables)
	}
	if view := d.corrected(correction{Of: "reader"}); view.Reader != byArithmetic {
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
	if doubts := d.readingNow().Doubts; len(doubts) != 1 || doubts[0].Remedy != confirmUsed {
		t.Fatalf("the doubts are %v", doubts)
	}
	d.corrected(correction{Of: "confirmed"})
	first := d.reportNow().Findings[0]
	testkit.Contains(t, first.Location.CellName()+" "+first.Expected, "G5 139.23")
	testkit.Contains(t, string(d.savedLayout()), "confirmed: true")
	if !d.corrected(correction{Of: "unconfirmed"}).IsDeclined {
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
	d.corrected(correction{Of: "table", Value: "flare"})
	first := d.reportNow().Findings[0]
	testkit.Contains(t, first.Location.CellName()+" "+first.Expected, "G5 3.612")
}

func TestEveryMenuItemHasATitleAndIsOneThatALayoutTakes(t *testing.T) {
	for _, kind := range schema.Kinds() {
		d := deskWith(t, vagueBook(t, "計算"))
		menus := d.corrected(correction{Of: "kind", Value: kind}).Menus
		for _, part := range menus.Parts {
			for _, item := range append(part.Items, part.menuItem) {
				if strings.EqualFold(item.Title, item.Key) {
					t.Errorf("%s has no title", item.Key)
				}
			}

			failures := d.corrected(correction{Of: "table", Value: part.Key}).Error
			for _, field := range part.Items {
				failures += d.corrected(correction{Of: "field", Value: field.Key}).Error
			}
			if failures != "" {
				t.Fatalf("%s of %s: %s", part.Key, kind, failures)
			}
		}
	}
}

func TestEveryUnitOnTheMenuIsOneThatALayoutTakes(t *testing.T) {
	for _, group := range deskWith(t, vagueBook(t, "計算")).readingNow().Menus.Units {
		for _, item := range group.Items {
			if unit, _ := words.ParseUnit(words.Normal(item.Key)); unit.String() != item.Key {
				t.Errorf("%s is read as %s", item.Key, unit)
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
			if sent := string(view); strings.Contains(sent, "emitlint read") || strings.Contains(sent, "--") {
				t.Errorf("%s names a command: %s", name, sent)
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
