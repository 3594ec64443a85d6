package auditor

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	inDoubt = text.Define("reading-in-doubt",
		"the workbook cannot be read without guessing. {0}",
		"無法確實判讀這份活頁簿。{0}")
	seeReading = text.Both(
		"`emitlint read` shows how it was read, and --layout corrects that.",
		"可用 `emitlint read` 查看判讀結果，再以 --layout 更正。")
	atCell = text.Define("at-cell", "{0}: {1}", "{0}：{1}")
)

// Doubts lists what could not be told of a workbook's layout, each with its cell.
func Doubts(doc *document.Document) (doubts []text.Text) {
	for _, problem := range doc.Problems {
		if problem.Trouble == document.BadLayout {
			doubts = append(doubts, withPlace(problem))
		}
	}
	return doubts
}

func withPlace(problem document.Problem) text.Text {
	at := problem.At
	if !at.Known() {
		at = problem.Node.Place()
	}
	if !at.Known() {
		return problem.Message
	}
	return atCell.With(at, problem.Message)
}

// RefuseDeclined returns an error that names the cause if a report was declined, and else nil.
func RefuseDeclined(r *audit.Report) error {
	if !r.Declined {
		return nil
	}
	advice := text.OffPage(seeReading)
	if doubts := Doubts(r.Doc); doubts != nil {
		advice = text.Sentences(doubts[0], advice)
	} else if r.Count(audit.Error) > 0 {
		advice = text.Sentences(r.Findings[0], advice)
	}
	return Refusal(r.Name(), inDoubt.With(advice))
}
