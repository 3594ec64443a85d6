package output

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// words are the headings that the displays share. The page's template reads them by name.
var words = map[string]text.Pair{
	"Severity": {EN: "Severity", ZH: "等級"}, "Place": {EN: "Place", ZH: "位置"}, "Rule": {EN: "Rule", ZH: "規則"},
	"Stated": {EN: "Stated", ZH: "填報值"}, "Expected": {EN: "Expected", ZH: "應為"}, "Message": {EN: "Message", ZH: "說明"},
	"Clause": {EN: "Clause", ZH: "依據"}, "Cause": {EN: "Cause", ZH: "原因"}, "Count": {EN: "Count", ZH: "次數"},
	"Figure": {EN: "Figure", ZH: "項目"}, "Recomputed": {EN: "Recomputed", ZH: "重算值"}, "Difference": {EN: "Difference", ZH: "差異"},
	"Unit": {EN: "Unit", ZH: "單位"}, "File": {EN: "File", ZH: "檔案"}, "Facility": {EN: "Facility", ZH: "公私場所"},
	"Period": {EN: "Period", ZH: "期間"}, "Verdict": {EN: "Verdict", ZH: "結果"}, "Understated": {EN: "Understated by", ZH: "低報量"},
	"Why": {EN: "Why", ZH: "查核重點"}, "Filings": {EN: "Filings", ZH: "申報份數"},
	"Findings": {EN: "Findings", ZH: "問題"}, "Figures": {EN: "Headline figures", ZH: "主要數值"},
	"Unchecked": {EN: "Not checked", ZH: "未檢核項目"}, "Waived": {EN: "Waived", ZH: "已豁免"},
	"Flows": {EN: "Where the mass goes", ZH: "質量流向"}, "Derivation": {EN: "Derivation", ZH: "推導過程"},
	"Worklist": {EN: "Worklist: open these first", ZH: "優先查核清單"}, "Unreadable": {EN: "Could not be read", ZH: "無法讀取的檔案"},
	"Rules": {EN: "Most frequent rules", ZH: "最常違反的規則"}, "Causes": {EN: "Most frequent causes", ZH: "最常見的原因"},
	"Settings": {EN: "Settings", ZH: "設定"}, "Title": {EN: "Audit of emission reports", ZH: "排放申報檢核結果"},
	"NoFindings": {EN: "No findings.", ZH: "未發現問題。"}, "Overview": {EN: "Overview", ZH: "總覽"},
	"Warning": {EN: "warning", ZH: "警告"}, "Mark": {EN: "Mark", ZH: "標示"},
	"Semicolon": {EN: "; ", ZH: "；"}, "RuleID": {EN: "Rule id", ZH: "規則代碼"},
	"Rank": {EN: "#", ZH: "#"}, "Change": {EN: "Change", ZH: "增減量"},
	"Claim": {EN: "claim", ZH: "待佐證"}, "LargestClaim": {EN: "Largest claim", ZH: "最大的待佐證事項"},
	"AtStake": {EN: "At stake", ZH: "可能增加量"}, "Share": {EN: "Share", ZH: "相當於"},
	"Evidence": {EN: "Ask for", ZH: "建議索取"}, "NotKnown": {EN: "not known", ZH: "無法估計"},
	"Failed":  {EN: "Failed, by kind and by the amount understated", ZH: "未通過，依申報類別及低報量排序"},
	"Doubted": {EN: "Passed, with an open question", ZH: "通過，但有待釐清事項"},
	"Changes": {EN: "Largest changes from the year before", ZH: "較前一年同季增減最多者"},
	"RestsOn": {EN: "This result rests on", ZH: "檢核結果以下列事項屬實為前提"},
	"AboutClaims": {
		EN: "Each lowers a total on the filer's word, by the amount at stake. None is a fault.",
		ZH: "下列申報內容會使總量降低，但僅憑申報資料無法證實，須另有文件佐證；列在這裡不代表有錯。",
	},
	"Estimated": {EN: "The recomputed total includes an estimate from the announced factors.", ZH: "重算值含以公告係數估計的部分。"},
	"Material":  {EN: "5% or more from the recomputed total", ZH: "與重算總量相差 5% 以上"},
	"Declined": {
		EN: "Nothing was recomputed, as the reading is in doubt. `emitlint read` shows it, and --layout corrects it.",
		ZH: "判讀結果有疑義，因此未重算任何數值。可用 `emitlint read` 查看判讀結果，再以 --layout 更正。",
	},
	"Skipped": {EN: "Skipped, and not audited", ZH: "略過而未檢核的檔案"},
	"Scope": {
		EN: "An audit recomputes what a report derives. It cannot tell whether the raw inputs are true.",
		ZH: "檢核僅重算申報資料中的計算值，無法判斷原始數據是否屬實。",
	},
}

func (o Options) word(name string) string { return words[name].In(o.Lang) }

func (o Options) words(names ...string) []string {
	said := make([]string, len(names))
	for i, name := range names {
		said[i] = o.word(name)
	}
	return said
}

// say words a text, which may hold a stranger's, so that it can do nothing but be read.
func (o Options) say(t text.Text) string { return text.Printable(t.In(o.Lang)) }

var (
	batchTally   = text.Define("batch-tally", "{0}: {1} passed, {2} failed, {3} unreadable; {4} skipped", "共 {0} 份：通過 {1}、未通過 {2}、無法讀取 {3}；略過 {4} 個其他檔案")
	partsTally   = text.Define("parts-tally", "{0} filings in this workbook: {1} passed, {2} did not", "活頁簿內共 {0} 份申報：通過 {1}、未通過 {2}")
	repeats      = text.Define("repeats", "… and {0} more like this, {1} in all. --details lists them.", "…另有 {0} 項同類問題，共 {1} 項。加上 --details 可全部列出。")
	andMore      = text.Define("and-more", "… and {0} more", "…另有 {0} 項")
	carriedInto  = text.Define("carried-into", "affects {0}", "連帶影響 {0} 處")
	causedBy     = text.Define("caused-by", "cause: {0}", "原因：{0}")
	glossed      = text.Define("glossed", "{0} ({1})", "{0}（{1}）")
	waivedFor    = text.Define("waived-for", "Waived: {0}", "已豁免：{0}")
	unusedWaiver = text.Define("unused-waiver", "{0}:{1}: the waiver of {2} matches no finding. Remove it.", "{0}:{1}：{2} 的豁免沒有對應的問題，請移除。")
)

// counted gives English its noun and its plural. Chinese has the noun in its phrase.
func counted(n int, noun string) text.Text {
	if n != 1 {
		noun += "s"
	}
	return countOf{n, noun}
}

type countOf struct {
	n    int
	noun string
}

func (c countOf) In(lang text.Lang) string {
	return text.Count(c.n).In(lang) + text.Both(" "+c.noun, "").In(lang)
}

func tallyOfBatch(a *audit.Audit) text.Text {
	return batchTally.With(counted(len(a.Reports), "filing"), text.Count(a.Count(audit.Passed)), text.Count(a.Count(audit.Failed)),
		text.Count(a.Count(audit.Unreadable)), counted(len(a.Skipped), "other file"))
}

func tallyOfParts(a *audit.Audit) text.Text {
	passed := a.Count(audit.Passed)
	return partsTally.With(text.Count(len(a.Reports)), text.Count(passed), text.Count(len(a.Reports)-passed))
}

// subject says what a report is, whose and for when.
func (o Options) subject(r *audit.Report) string {
	if r.Error != nil {
		return ""
	}
	parts := []string{schema.Of(r.Kind).Root.Title.In(o.Lang), facility(r), r.Process, r.Period().In(o.Lang)}
	return text.Printable(joined(text.Both(", ", "，").In(o.Lang), parts...))
}

func facility(r *audit.Report) string {
	return text.Of(strings.TrimSpace(r.FacilityID + " " + r.FacilityName)).In(text.English)
}

func digits(n *exact.Number, absent string) string {
	if n == nil {
		return absent
	}
	return n.String()
}

// amount is digits for a display.
func (o Options) amount(n *exact.Number, absent string) string {
	return o.say(text.Number(digits(n, absent)))
}

func (o Options) signed(n exact.Number) string { return o.say(text.Number(audit.Signed(n))) }

// difference is stated less recomputed, with its share of the latter.
func (o Options) difference(f *audit.Figure) string {
	amount, known := f.Difference()
	if !known || amount.IsZero() || f.Agrees {
		return ""
	}
	if pct, ok := amount.PercentOf(*f.Recomputed); ok && !pct.Round(1).IsZero() {
		return o.signed(amount) + " (" + o.signed(pct.Round(1)) + "%)"
	}
	return o.signed(amount)
}

// settingLines lists every setting that is not the default, as the configuration spells it.
func settingLines(s *audit.Settings, lang text.Lang) (lines []string) {
	for _, id := range slices.Sorted(maps.Keys(s.Severities)) {
		lines = append(lines, id+": "+s.Severities[id].String())
	}
	if s.TolerancePct != nil {
		lines = append(lines, "tolerance_pct: "+s.TolerancePct.String())
	}
	for _, year := range slices.Sorted(maps.Keys(s.GridFactors)) {
		lines = append(lines, "grid_factors "+strconv.Itoa(year)+": "+s.GridFactors[year].String())
	}
	if s.CarbonFeeRate != nil {
		lines = append(lines, "carbon_fee_rate: "+s.CarbonFeeRate.String())
	}
	if len(s.Waivers) > 0 {
		lines = append(lines, "waivers: "+strconv.Itoa(len(s.Waivers)))
	}
	if s.FailOn != audit.Error {
		lines = append(lines, "fail-on: "+failOn(s))
	}
	return append(lines, supplied(s, lang)...)
}

// supplied lists what a person gave, by flags or on the page.
func supplied(s *audit.Settings, lang text.Lang) []string {
	lines := slices.Clone(s.Supplied)
	for _, said := range s.GivenOnPage {
		lines = append(lines, said.In(lang))
	}
	return lines
}

func failOn(s *audit.Settings) string {
	if s.FailOn == audit.Off {
		return "never"
	}
	return s.FailOn.String()
}

var (
	settingsFrom = text.Define("settings-from", "{0} ({1})", "{0}（{1}）")
	settingsAre  = text.Define("settings-are", "{0}: {1}", "{0}：{1}")
)

// notices are what a run says of its configuration: the settings, and the waivers that are not used.
func (o Options) notices(a *audit.Audit) (lines []string) {
	if settings := settingLines(a.Settings, o.Lang.ForPeople()); settings != nil {
		heading := text.InFull(o.word("Settings"))
		if a.Settings.File != "" {
			heading = settingsFrom.With(heading, text.InFull(a.Settings.File))
		}
		listed := strings.Join(settings, text.Both("; ", "；").In(o.Lang))
		lines = append(lines, o.say(settingsAre.With(heading, text.InFull(listed))))
	}
	for _, w := range a.UnusedWaivers {
		lines = append(lines, o.say(unusedWaiver.With(text.InFull(a.Settings.File), text.Int(w.Line), text.Of(w.Rule))))
	}
	return lines
}
