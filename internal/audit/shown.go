package audit

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// StatedText is Stated for a display. It is empty where Stated is.
func (f *Finding) StatedText() text.Text { return f.field.Show(f.Stated) }

// ExpectedText is Expected for a display. It is empty where Expected is.
func (f *Finding) ExpectedText() text.Text { return f.field.Show(f.Expected) }

// CauseTitle is empty for a finding with no cause.
func (f *Finding) CauseTitle() text.Pair { return CauseTitle(f.Cause) }

// CauseTitle is the title of the cause with an id.
func CauseTitle(id string) text.Pair {
	for _, cause := range derive.Causes() {
		if cause.ID == id {
			return cause.Title
		}
	}
	return text.Pair{}
}
