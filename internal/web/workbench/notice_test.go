package workbench

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/testkit"
)

func (d desk) noticeOf(file int) noticeView {
	d.t.Helper()
	var view noticeView
	d.ask("notice", filingID{File: file}, &view)
	return view
}

// outline counts each filing's faults, unread parts and questions.
func (v noticeView) outline() []string {
	var lines []string
	for _, f := range v.Filings {
		line := fmt.Sprint(f.Name, " ", len(f.Faults), len(f.Unread), len(f.Questions))
		if f.IsNearby {
			line += " nearby"
		}
		lines = append(lines, line)
	}
	return lines
}

func TestANoticeGathersTheFilingsOfOneFacility(t *testing.T) {
	d := newDesk(t)
	d.putVOC("a/q4.json", "A1", "/period/quarter", "4", statedE, "5000")
	d.putVOC("a/q3.json", "a1")
	d.putVOC("a/namesake.json", "A2", statedE, "1")
	d.put("a/broken.json", []byte("{"))
	d.put("b/elsewhere.json", []byte("{"))
	notice := d.noticeOf(0)
	// The shipments of July and September fall outside the fourth quarter, in the balance of VOC and of toluene.
	want := []string{"q3.json 0 0 0", "q4.json 1 0 4", "broken.json 0 1 0 nearby"}
	testkit.Equal(t, "notice", notice.outline(), want)
	fault := notice.Filings[1].Faults[0]
	testkit.Equal(t, "fault", []string{fault.Stated, fault.Expected}, []string{"5,000", "9,200.00"})
	testkit.Contains(t, fault.Clause, "揮發性有機物與個別物種質量平衡計算公式說明")
	testkit.Contains(t, fault.Place, "行")
	testkit.Contains(t, notice.Filings[0].Evidence[0].Papers, "檢測報告")
	if other := d.noticeOf(1); other.Key != notice.Key {
		t.Errorf("one facility has the keys %q and %q", notice.Key, other.Key)
	}

	testkit.Equal(t, "unreadable", d.noticeOf(4).outline(), []string{"elsewhere.json 0 1 0"})
	if _, failure := d.try("notice", filingID{File: 5}, &notice, nil); failure == "" {
		t.Error("a filing that is not there has a notice")
	}
}

func TestANoticeNumbersFilesOfOneName(t *testing.T) {
	d := newDesk(t)
	d.putVOC("2024/q3.json", "A1")
	d.putVOC("2025/q3.json", "A1", "/period/year", "2025")
	d.putVOC("2025/q4.json", "A1", "/period/year", "2025", "/period/quarter", "4")
	var names []string
	for _, filing := range d.noticeOf(0).Filings {
		names = append(names, filing.Name)
	}
	testkit.Equal(t, "names", names, []string{"q3.json（第 1 份）", "q3.json（第 2 份）", "q4.json"})
}

func TestADoubtfulReadingIsNoFault(t *testing.T) {
	d := newDesk(t)
	d.put("own.csv", declinedBook())
	d.put("other.csv", declinedBook())
	notice := d.noticeOf(0)
	if len(notice.Filings) != 1 || notice.Filings[0].Faults != nil || notice.Filings[0].Unread == nil {
		t.Fatalf("the notice has %q", notice.outline())
	}
	message := notice.Filings[0].Unread[0].Message
	if strings.Contains(message, "emitlint") || strings.Contains(message, "判讀") {
		t.Errorf("the notice names what the filer does not have: %s", message)
	}
}

func TestANoticeSpeaksToTheFiler(t *testing.T) {
	d := newDesk(t)
	d.auditor.Settings = &audit.Settings{Severities: map[string]audit.Severity{"screening/year-on-year": audit.Warning}}
	d.putVOC("suspects/before.json", "A1", "/period/year", "2023", statedE, "100")
	d.putVOC("suspects/first.json", "A1")
	d.putVOC("suspects/second.json", "A1", "/voc/wastewater/enclosed", "false")
	var messages string
	for _, filing := range d.noticeOf(0).Filings {
		for _, item := range slices.Concat(filing.Faults, filing.Questions) {
			messages += item.Message + "\n"
		}
	}

	testkit.Contains(t, messages, "（before.json），請說明原因。")
	testkit.Contains(t, messages, "另一份申報（first.json）")
	testkit.Contains(t, messages, "為「否」（第 ")
	if strings.Contains(messages, "suspects") || strings.Contains(messages, "/voc") {
		t.Errorf("the notice has a folder or a pointer:\n%s", messages)
	}
}

func TestANoticeSetsApartAFilingUnderAnotherName(t *testing.T) {
	d := newDesk(t)
	d.putVOC("a.json", "A1", "/facility/name", `"甲公司"`)
	d.putVOC("b.json", "A1", "/facility/name", `"甲公司二廠"`)
	d.putVOC("c.json", "A1", "/facility/name", `"乙公司"`)
	var others []string
	for _, filing := range d.noticeOf(0).Filings {
		others = append(others, filing.OtherName)
	}
	testkit.Equal(t, "other names", others, []string{"", "", "乙公司"})
	if d.noticeOf(0).Key == d.noticeOf(2).Key {
		t.Error("two companies share a draft")
	}
}

func TestANoticeHoldsNothingWaivedAndNothingOfAnotherFacility(t *testing.T) {
	d := newDesk(t)
	d.auditor.Settings = &audit.Settings{
		Severities: map[string]audit.Severity{ruleOfCopies: audit.Error},
		Waivers:    []audit.Waiver{{Rule: "arithmetic/derived-value", Reason: "agreed"}},
	}

	slip := testkit.Case(t, "voc/slip-power-of-ten-1.json")
	d.put("a.json", slip)
	d.put("b.json", testkit.Edit(t, slip, "/facility/id", `"B1"`))
	copiers := d.names(listQuery{Rule: ruleOfCopies})
	if len(copiers) == 0 {
		t.Fatal("the copy was not seen")
	}
	testkit.Equal(t, "first", d.noticeOf(0).outline(), []string{"a.json 0 0 0"})
	testkit.Equal(t, "second", d.noticeOf(1).outline(), []string{"b.json 0 0 0"})
}

func TestANoticeAsksAboutTheFiveLargestClaims(t *testing.T) {
	d := newDesk(t)
	d.put("toxic.json", testkit.Case(t, "toxic/clean-1.json"))
	evidence := d.noticeOf(0).Filings[0].Evidence
	if len(evidence) < 6 || evidence[4].IsMinor || !evidence[5].IsMinor {
		t.Errorf("the evidence is %+v", evidence)
	}
}
