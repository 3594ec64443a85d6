package memo

import (
	"strconv"
	"strings"
	"testing"
)

// timesWorkedOut asks about a text before and after so many others, and counts how often its answer is worked out.
func timesWorkedOut(subject string, others int) int {
	times := 0
	length := Of(func(s string) int {
		if s == subject {
			times++
		}
		return len(s)
	})
	length(subject)
	for i := range others {
		length(strconv.Itoa(i))
	}
	length(subject)
	return times
}

func TestWhatIsRemembered(t *testing.T) {
	for _, c := range []struct{ length, others, want int }{
		{longestText, 0, 1},
		{longestText + 1, 0, 2},
		{1, mostTexts - 1, 1},
		{1, mostTexts, 2},
	} {
		if got := timesWorkedOut(strings.Repeat("a", c.length), c.others); got != c.want {
			t.Errorf("%+v: worked out %d times", c, got)
		}
	}
}
