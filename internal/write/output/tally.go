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

// inChinese leaves out each count of zero, which reads as a machine's there.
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
