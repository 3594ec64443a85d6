package document

import "github.com/emitlint/emitlint/internal/base/text"

// Unrecognised is the error for a workbook that holds no report of a known kind.
type Unrecognised struct {
	Cause text.Text
	// Reading has the tables that were found, so that a person can say what they are.
	Reading *Reading
}

// In gives the cause.
func (u *Unrecognised) In(lang text.Lang) string { return u.Cause.In(lang) }

func (u *Unrecognised) Error() string { return u.In(text.English) }
