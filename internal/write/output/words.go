package output

import "github.com/emitlint/emitlint/internal/base/text"

// The headings of columns.
var (
	wordSeverity     = text.Both("Severity", "等級")
	wordPlace        = text.Both("Place", "位置")
	wordRule         = text.Both("Rule", "規則")
	wordRuleID       = text.Both("Rule id", "規則代碼")
	wordStated       = text.Both("Stated", "填報值")
	wordExpected     = text.Both("Expected", "應為")
	wordMessage      = text.Both("Message", "說明")
	wordClause       = text.Both("Clause", "依據")
	wordCause        = text.Both("Cause", "原因")
	wordFigure       = text.Both("Figure", "項目")
	wordRecomputed   = text.Both("Recomputed", "重算值")
	wordDifference   = text.Both("Difference", "差異")
	wordUnit         = text.Both("Unit", "單位")
	wordFile         = text.Both("File", "檔案")
	wordFacility     = text.Both("Facility", "公私場所")
	wordPeriod       = text.Both("Period", "期間")
	wordVerdict      = text.Both("Verdict", "結果")
	wordRank         = text.Both("#", "#")
	wordUnderstated  = text.Both("Understated by", "低報量")
	wordChange       = text.Both("Change", "增減量")
	wordWhy          = text.Both("Why", "查核重點")
	wordFilings      = text.Both("Filings", "申報份數")
	wordCount        = text.Both("Count", "次數")
	wordMark         = text.Both("Mark", "標示")
	wordLargestClaim = text.Both("Largest claim", "最大的待佐證事項")
	wordAtStake      = text.Both("At stake", "可能增加量")
	wordShare        = text.Both("Share", "相當於")
	wordEvidence     = text.Both("Ask for", "建議索取")
)

// The titles of sections.
var (
	wordTitle      = text.Both("Audit of emission reports", "排放申報檢核結果")
	wordOverview   = text.Both("Overview", "總覽")
	wordFigures    = text.Both("Headline figures", "主要數值")
	wordFindings   = text.Both("Findings", "問題")
	wordWaived     = text.Both("Waived", "已豁免")
	wordUnchecked  = text.Both("Not checked", "未檢核項目")
	wordRestsOn    = text.Both("This result rests on", "檢核結果以下列事項屬實為前提")
	wordFlows      = text.Both("Where the mass goes", "質量流向")
	wordDerivation = text.Both("Derivation", "推導過程")
	wordSettings   = text.Both("Settings", "設定")
	wordWorklist   = text.Both("Worklist: open these first", "優先查核清單")
	wordFailed     = text.Both("Failed, by kind and by the amount understated", "未通過，依申報類別及低報量排序")
	wordDoubted    = text.Both("Passed, with an open question", "通過，但有待釐清事項")
	wordChanges    = text.Both("Largest changes from the year before", "較前一年同季增減最多者")
	wordUnreadable = text.Both("Could not be read", "無法讀取的檔案")
	wordSkipped    = text.Both("Skipped, and not audited", "略過而未檢核的檔案")
	wordRules      = text.Both("Most frequent rules", "最常違反的規則")
	wordCauses     = text.Both("Most frequent causes", "最常見的原因")
)

// Short remarks, and punctuation.
var (
	wordWarning    = text.Both("warning", "警告")
	wordClaim      = text.Both("claim", "待佐證")
	wordNotKnown   = text.Both("not known", "無法估計")
	wordMaterial   = text.Both("5% or more from the recomputed total", "與重算總量相差 5% 以上")
	wordNoFindings = text.Both("No findings.", "未發現問題。")
	wordSemicolon  = text.Both("; ", "；")
)

// Whole sentences.
var (
	wordAboutClaims = text.Both(
		"Each lowers a total on the filer's word, by the amount at stake. None is a fault.",
		"下列申報內容會使總量降低，但僅憑申報資料無法證實，須另有文件佐證；列在這裡不代表有錯。")
	wordEstimated = text.Both(
		"The recomputed total includes an estimate from the announced factors.",
		"重算值含以公告係數估計的部分。")
	wordDeclined = text.Both(
		"Nothing was recomputed, as the reading is in doubt. `emitlint read` shows it, and --layout corrects it.",
		"判讀結果有疑義，因此未重算任何數值。可用 `emitlint read` 查看判讀結果，再以 --layout 更正。")
	wordScope = text.Both(
		"An audit recomputes what a report derives. It cannot tell whether the raw inputs are true.",
		"檢核僅重算申報資料中的計算值，無法判斷原始數據是否屬實。")
)

// htmlWords are the words that report.html reads by name.
var htmlWords = map[string]text.Pair{
	"AboutClaims": wordAboutClaims,
	"AtStake":     wordAtStake,
	"Claim":       wordClaim,
	"Count":       wordCount,
	"Derivation":  wordDerivation,
	"Difference":  wordDifference,
	"Estimated":   wordEstimated,
	"Expected":    wordExpected,
	"Figure":      wordFigure,
	"Figures":     wordFigures,
	"File":        wordFile,
	"Filings":     wordFilings,
	"Findings":    wordFindings,
	"Flows":       wordFlows,
	"Material":    wordMaterial,
	"NoFindings":  wordNoFindings,
	"Overview":    wordOverview,
	"Rank":        wordRank,
	"Recomputed":  wordRecomputed,
	"RestsOn":     wordRestsOn,
	"Scope":       wordScope,
	"Semicolon":   wordSemicolon,
	"Skipped":     wordSkipped,
	"Stated":      wordStated,
	"Unchecked":   wordUnchecked,
	"Unreadable":  wordUnreadable,
	"Verdict":     wordVerdict,
	"Waived":      wordWaived,
	"Warning":     wordWarning,
	"Why":         wordWhy,
	"Worklist":    wordWorklist,
}

// say words a text in the audit's language. The text may quote a filer's file,
// so control characters, which could steer a terminal, are made harmless.
func (o Options) say(t text.Text) string { return text.Printable(t.In(o.Lang)) }

func (o Options) sayEach(texts ...text.Text) []string {
	var worded []string
	for _, t := range texts {
		worded = append(worded, o.say(t))
	}
	return worded
}

var (
	// These two join any texts, with each language's own punctuation.
	withColon    = text.Define("with-colon", "{0}: {1}", "{0}：{1}")
	withBrackets = text.Define("with-brackets", "{0} ({1})", "{0}（{1}）")

	andMore     = text.Define("and-more", "… and {0} more", "…另有 {0} 項")
	carriedInto = text.Define("carried-into", "affects {0}", "連帶影響 {0} 處")
	causedBy    = text.Define("caused-by", "cause: {0}", "原因：{0}")
	waivedFor   = text.Define("waived-for", "Waived: {0}", "已豁免：{0}")
	repeats     = text.Define("repeats",
		"… and {0} more like this, {1} in all. --details lists them.",
		"…另有 {0} 項同類問題，共 {1} 項。加上 --details 可全部列出。")
)

var declinedOnPage = text.Both(
	"Nothing was recomputed, as the reading is in doubt. Settle that on the page, under Reading.",
	"判讀結果有疑義，因此未重算任何數值。請在網頁的「判讀」中釐清。")

func (o Options) declined() string { return o.say(text.OnPage(wordDeclined, declinedOnPage)) }
