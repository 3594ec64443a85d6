package derive

import "github.com/emitlint/emitlint/internal/base/text"

// ShownText is Shown, for a message or a display.
func (v *Value) ShownText() text.Text { return v.Node.Field.Show(v.Shown()) }

// NumbersText is Numbers, for a message or a display.
func (e *Expr) NumbersText(mostTerms int) text.Text { return text.Arithmetic(e.Numbers(mostTerms)) }
