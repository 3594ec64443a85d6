package grid

import (
	"slices"
	"strings"
)

// textRun is a stretch of a cell's text in one style.
type textRun struct {
	text               string
	isRaised, isStruck bool
}

// joinRuns joins runs so that the text means what it does to the eye. Raised digits stay raised, since 3200¹ is
// not 32001, and what is struck out beside other text is left out. A style that the whole text has is ignored.
func joinRuns(runs []textRun) string {
	if len(runs) == 1 {
		return runs[0].text
	}
	hasUnraised := slices.ContainsFunc(runs, func(r textRun) bool { return !r.isRaised && !r.isBlank() })
	hasUnstruck := slices.ContainsFunc(runs, func(r textRun) bool { return !r.isStruck && !r.isBlank() })

	var out strings.Builder
	for _, r := range runs {
		if r.isStruck && hasUnstruck {
			continue
		}
		if r.isRaised && hasUnraised {
			out.WriteString(raisedSigns.Replace(r.text))
		} else {
			out.WriteString(r.text)
		}
	}
	return out.String()
}

func (r textRun) isBlank() bool { return strings.TrimSpace(r.text) == "" }

var raisedSigns = strings.NewReplacer(
	"0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹",
	"０", "⁰", "１", "¹", "２", "²", "３", "³", "４", "⁴", "５", "⁵", "６", "⁶", "７", "⁷", "８", "⁸", "９", "⁹",
	"-", "⁻", "−", "⁻", "+", "⁺", "(", "⁽", ")", "⁾",
	"a", "ᵃ", "b", "ᵇ", "c", "ᶜ", "d", "ᵈ",
)
