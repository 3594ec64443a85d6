package scalar

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	yeses = []string{"是", "有", "y", "yes", "true", "v", "✓", "✔", "√", "■", "☑", "☒", "1"}
	noes  = []string{"否", "無", "不是", "沒有", "n", "no", "false", "□", "☐", "0"}
	// ticks matches a ticked box and the word after it.
	ticks = pattern.Lazy(`[■☑☒✓✔]\s*([^\s■☑☒✓✔□☐]+)`)
)

// YesNo reads an answer such as 是, N, ✓ or "■是 □否".
func YesNo(s string) (answer, ok bool) {
	plain := strings.ToLower(text.Plain(s))
	if ticked := ticks().FindAllStringSubmatch(plain, 2); len(ticked) == 1 {
		plain = strings.Trim(ticked[0][1], ",;/、")
	}
	if slices.Contains(yeses, plain) {
		return true, true
	}
	return false, slices.Contains(noes, plain)
}
