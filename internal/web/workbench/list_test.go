package workbench

import (
	"strconv"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/testkit/validity"
)

func (d desk) names(q listQuery) []string {
	d.t.Helper()
	var page listPage
	d.ask("list", q, &page)
	var names []string
	for _, row := range page.Rows {
		names = append(names, strings.TrimSuffix(row.Name, ".json"))
	}
	return names
}

func mixedDesk(t *testing.T) desk {
	t.Helper()
	d := newDesk(t)
	d.put("in/broken.json", []byte(`{"kind":`))
	d.put("in/photo.jpg", []byte("JFIF"))
	d.put("in/own.csv", declinedBook())
	d.put("in/ghg.json", testkit.Edit(t, testkit.Case(t, "ghg/clean-1.json"), "/summary/total", "1"))
	d.put("in/warned.json", testkit.Case(t, "voc/breach-shipment-outside-quarter.json"))
	d.putVOC("in/廠10.json", "A1", statedE, "9000", "/facility/name", `"臺南廠"`)
	d.putVOC("in/廠2.json", "A2", statedE, "5000")
	d.putVOC("in/sound.json", "A3")
	return d
}

func TestTheTallyCountsEachFilingOnce(t *testing.T) {
	var tally listTally
	mixedDesk(t).ask("listTally", none{}, &tally)
	var counts []string
	for _, choice := range tally.Outcomes {
		counts = append(counts, choice.Value+" "+strconv.Itoa(choice.Filings))
	}
	testkit.Equal(t, "tally", counts, []string{"fail 3", "declined 1", "unreadable 1", "warned 1", "pass 1"})
	if tally.Filings != 7 || len(tally.Skipped) != 1 || tally.Skipped[0].Name != "in/photo.jpg" {
		t.Errorf("%d filings, and skipped %v", tally.Filings, tally.Skipped)
	}
	if first := tally.Rules[0]; first.Value != "arithmetic/derived-value" || first.Filings != 3 || first.Label == "" {
		t.Errorf("the commonest rule is %v", first)
	}
}

func TestTheListIsSortedAndFiltered(t *testing.T) {
	d := mixedDesk(t)
	for want, q := range map[string]listQuery{
		"廠2 廠10 ghg own.csv": {},
		// The inventory is thousands of tonnes short, and yet follows the VOC filings, either way.
		"廠2 廠10 ghg": {Sort: "understated", Descending: true},
		"廠10 廠2 ghg": {Sort: "understated"},

		"broken ghg own.csv sound warned 廠2 廠10.": {Sort: "file"},
		"廠10 廠2 sound":                            {Sort: "facility"},
		"sound warned broken own.csv":             {Sort: "outcome", Descending: true},
		"own.csv.":                                {Outcome: outcomeDeclined},
		"broken.":                                 {Outcome: outcomeUnreadable},
		"ghg.":                                    {Kind: "ghg-inventory"},
		"廠2 廠10.":                                 {Period: "2024-3", Outcome: outcomeFailed},
		"warned.":                                 {Rule: "data-age/shipment"},
		"廠10.":                                    {Search: " 台南　ａ１ "},
		".":                                       {Search: "台南 A2"},
	} {
		// A full stop ends a list that is given in full.
		if got := strings.Join(d.names(q), " ") + "."; !strings.HasPrefix(got, want) {
			t.Errorf("%+v gives %s, not %s", q, got, want)
		}
	}
	if _, failure := d.try("list", listQuery{Sort: "colour"}, &listPage{}, nil); !strings.Contains(failure, "colour") {
		t.Errorf("an unknown order gives %q", failure)
	}
}

func TestARowSaysHowFarItsFilingFallsShort(t *testing.T) {
	var page listPage
	mixedDesk(t).ask("list", listQuery{}, &page)
	row := page.Rows[0]
	// 9,200 − 5,000 = 4,200, which is 45.65% of 9,200.
	testkit.Equal(t, "row", []string{row.Folder, row.Name, row.Period, row.Understated.Mass, row.Understated.Share},
		[]string{"in/", "廠2.json", "113 年第 3 季", "4,200.00 kg", "占總量 45.7%"})
	if row.Rank != 1 || row.filingID != (filingID{File: 5}) {
		t.Errorf("rank %d, and id %v", row.Rank, row.filingID)
	}
}

func TestTheListComesAPageAtATime(t *testing.T) {
	d := newDesk(t)
	expect := func(asked, page, pages, rows int) {
		t.Helper()
		var got listPage
		d.ask("list", listQuery{Page: asked}, &got)
		if got.Page != page || got.Pages != pages || len(got.Rows) != rows {
			t.Errorf("asked for %d, got %d of %d with %d rows", asked, got.Page, got.Pages, len(got.Rows))
		}
	}

	expect(3, 0, 0, 0)
	for i := range 50 {
		d.put(strconv.Itoa(i)+".json", []byte("{"))
	}

	expect(1, 0, 1, 50)
	d.put("last.json", []byte("{"))
	expect(-1, 0, 2, 50)
	expect(9, 1, 2, 1)
}

func TestTheListIsDownloaded(t *testing.T) {
	d := mixedDesk(t)
	var saved download
	validity.Check(t, d.ask("listFile", listFormat{"xlsx"}, &saved), ".xlsx")
	testkit.Equal(t, "name", []string{saved.Name}, []string{"優先查核清單.xlsx"})
	findings := string(d.ask("listFile", listFormat{"csv"}, &saved))
	testkit.Contains(t, findings, "in/廠2.json", ",5000,9200.00,", "in/own.csv")
	page := string(d.ask("listFile", listFormat{"html"}, &saved))
	testkit.Contains(t, page, `href="#filing-6"`, "in/photo.jpg", `<span class="badge warning">判讀待確認</span>`,
		"含判讀待確認 1 份")

	if strings.Contains(page+findings, "emitlint read") {
		t.Error("a download names a command")
	}
	if _, failure := d.try("listFile", listFormat{"pdf"}, &saved, nil); !strings.Contains(failure, "pdf") {
		t.Errorf("an unknown format gives %q", failure)
	}
}
