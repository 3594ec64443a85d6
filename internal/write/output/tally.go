package output

import (
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// tally counts what the audit of one filing found, and what it checked.
type tally struct{ report *audit.Report }

func tallyOf(r *audit.Report) text.Text { return tally{r} }

func (t tally) In(lang text.Lang) string {
	if lang.Base() == text.Chinese {
		return t.inChinese(lang)
	}
	r := t.report
	found := text.List(
		counted(r.Count(audit.Error), "error"),
		counted(r.Count(audit.Warning), "warning"),
		countOf{r.Count(audit.Info), "info"})
	checked := counted(r.Checked, "value").In(lang) + " checked"
	return found.In(lang) + "; " + checked + ", " + countOf{len(r.Unchecked), "unchecked"}.In(lang)
}

// inChinese leaves out each count of zero, which would read as a machine's wording in Chinese.
func (t tally) inChinese(lang text.Lang) string {
	r := t.report
	var found []string
	for _, severity := range []audit.Severity{audit.Error, audit.Warning, audit.Info} {
		if count := r.Count(severity); count > 0 {
			found = append(found, severity.In(lang)+" "+text.Count(count).In(lang)+" 項")
		}
	}

	if found == nil {
		found = []string{"未發現問題"}
	}

	checked := "未重算任何數值"
	if r.Checked > 0 {
		checked = "已檢核 " + text.Count(r.Checked).In(lang) + " 個數值"
	}
	if len(r.Unchecked) > 0 {
		checked += "，未檢核 " + text.Count(len(r.Unchecked)).In(lang) + " 項"
	}
	return strings.Join(found, "、") + "；" + checked
}

var (
	inDoubt      = text.Both("IN DOUBT", "判讀待確認")
	withDoubtful = text.Define("with-doubtful",
		"{0}. In doubt, among the failed: {1}.",
		"{0}。未通過者含判讀待確認 {1} 份。")
)

// isInDoubt reports whether a filing fails because its workbook could not be read for sure.
func isInDoubt(r *audit.Report) bool { return r.Declined && r.Verdict == audit.Failed }

// tallyWithDoubts accounts for the difference between the failures that are counted and those that are listed.
func tallyWithDoubts(a *audit.Audit) text.Text {
	doubtful := 0
	for _, r := range a.Reports {
		doubtful += oneIf(isInDoubt(r))
	}
	if doubtful == 0 {
		return tallyOfBatch(a)
	}
	return withDoubtful.With(tallyOfBatch(a), text.Count(doubtful))
}

// outcomeOf tells a workbook whose reading is in doubt from one that has a fault, as the web page does.
func outcomeOf(r *audit.Report) text.Text {
	if isInDoubt(r) {
		return inDoubt
	}
	return r.Verdict
}

// outcomeClass names the colour of outcomeOf in HTML.
func outcomeClass(r *audit.Report) string {
	if isInDoubt(r) {
		return "warning"
	}
	return string(r.Verdict)
}

var (
	batchTally = text.Define("batch-tally",
		"{0}: {1} passed, {2} failed, {3} unreadable; {4} skipped",
		"共 {0} 份：通過 {1}、未通過 {2}、無法讀取 {3}；略過 {4} 個其他檔案")
	partsTally = text.Define("parts-tally",
		"{0} filings in this workbook: {1} passed, {2} did not",
		"活頁簿內共 {0} 份申報：通過 {1}、未通過 {2}")
)

// counted gives English its noun and its plural. Chinese has the noun in its phrase.
func counted(n int, noun string) text.Text {
	if n != 1 {
		noun += "s"
	}
	return countOf{n, noun}
}

// countOf is a count that is followed by a word in English, and stands alone in Chinese.
type countOf struct {
	n    int
	noun string
}

func (c countOf) In(lang text.Lang) string {
	return text.Count(c.n).In(lang) + text.Both(" "+c.noun, "").In(lang)
}

func tallyOfBatch(a *audit.Audit) text.Text {
	return batchTally.With(
		counted(len(a.Reports), "filing"),
		text.Count(a.Count(audit.Passed)),
		text.Count(a.Count(audit.Failed)),
		text.Count(a.Count(audit.Unreadable)),
		counted(len(a.Skipped), "other file"))
}

func tallyOfParts(a *audit.Audit) text.Text {
	passed := a.Count(audit.Passed)
	return partsTally.With(text.Count(len(a.Reports)), text.Count(passed), text.Count(len(a.Reports)-passed))
}
