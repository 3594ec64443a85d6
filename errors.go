package emitlint

import (
	"errors"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/run/auditor"
)

// These tell the errors of Check and CheckAll apart, with errors.Is. The error itself names the cause and the place,
// in the language of the Options.
var (
	// ErrOptions is for an unknown language, a faulty configuration or layout, or a fact that the report cannot have.
	ErrOptions = errors.New("emitlint: the options are wrong")
	// ErrUnreadable is for a file that could not be read as a report.
	ErrUnreadable = errors.New("emitlint: the file cannot be read as a report")
	// ErrTooLarge comes with ErrUnreadable, for a file that is past one of emitlint's limits.
	ErrTooLarge = errors.New("emitlint: the file is past a limit")
	// ErrInternal comes with ErrUnreadable, where the fault is emitlint's and not the file's.
	ErrInternal = errors.New("emitlint: internal fault")
	// ErrSeveralFilings is for a workbook that holds several filings. Only Check gives it.
	ErrSeveralFilings = errors.New("emitlint: the workbook holds several filings")
)

// wordedError is an error in the caller's language, in which errors.Is finds its classes.
type wordedError struct {
	message string
	classes []error
}

func newError(message string, classes ...error) error { return &wordedError{message, classes} }

func (e *wordedError) Error() string   { return e.message }
func (e *wordedError) Unwrap() []error { return e.classes }

// refusalError is the error for a file that the auditor has refused.
func refusalError(refusal text.Text, lang text.Lang) error {
	message := refusal.In(lang)
	switch {
	case load.IsUnknownFact(refusal):
		return newError(message, ErrOptions)
	case text.Includes(refusal, limit.Passed):
		return newError(message, ErrUnreadable, ErrTooLarge)
	case auditor.IsInternalFault(refusal):
		return newError(message, ErrUnreadable, ErrInternal)
	}
	return newError(message, ErrUnreadable)
}

var severalFilings = text.Define("several-filings",
	"the workbook holds several filings ({0}); use CheckAll",
	"活頁簿含有多份申報（{0}），請改用 CheckAll")

func severalFilingsError(reports []*Report, lang text.Lang) error {
	parts := make([]string, len(reports))
	for i, report := range reports {
		parts[i] = report.Part
	}
	return newError(severalFilings.With(text.ListOf(parts)).In(lang), ErrSeveralFilings)
}
