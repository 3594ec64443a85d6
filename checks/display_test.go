package checks_test

import (
	"regexp"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	// A quotation or a material's code stays as the filer wrote it.
	quotation = regexp.MustCompile(`「[^」]*」|代碼 \d+`)
	// Four digits that are no part of a name, a code or a fraction: an unmarked amount, or a western year.
	bareDigits = regexp.MustCompile(`(^|[^\w.!-])-?[1-9]\d{3,}($|[^\w-]|-\d\d-\d\d)`)
	noise      = regexp.MustCompile(`[1-9]\d*\.\d*(0{9}|9{9})\d`)
)

// checkDisplay holds every message of a case to what a Chinese display promises.
func checkDisplay(t *testing.T, report *audit.Report) {
	t.Helper()
	var messages []text.Text
	for _, f := range report.Findings {
		messages = append(messages, f, f.ExpectedText())
		if f.Clause != nil && !namesItsText.MatchString(f.Clause.In(text.Chinese.ForPeople())) {
			t.Errorf("the clause of %s names no regulation", f.Rule.ID)
		}
	}
	for _, c := range report.Claims {
		messages = append(messages, c.Message, c.Evidence)
	}
	for _, u := range report.Unchecked {
		messages = append(messages, u.Reason)
	}
	for _, message := range messages {
		shown := quotation.ReplaceAllString(message.In(text.Chinese.ForPeople()), "")
		if bareDigits.MatchString(shown) || noise.MatchString(shown) {
			t.Errorf("a number or a date is shown as it is stored: %s", shown)
		}
	}
}

var namesItsText = regexp.MustCompile(`^\p{Han}+(說明|指引|係數|表單|辦法)`)
