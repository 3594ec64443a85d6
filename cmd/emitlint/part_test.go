package main

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
)

func TestChoosePart(t *testing.T) {
	reports := []*audit.Report{{Part: "Q1"}, {Part: "Line A"}, {Part: "line-a"}}
	for asked, want := range map[string]string{
		"q1":     "Q1",
		"line-a": "line-a",
		"":       "give --part one of: Q1, Line A, line-a",
		"Q4":     "use one of: Q1, Line A, line-a",
		"linea":  "use one of: Q1, Line A, line-a",
	} {
		chosen, err := choosePart(reports, asked)
		if err != nil && !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%q: %v", asked, err)
		}
		if err == nil && chosen.Part != want {
			t.Errorf("%q: %s", asked, chosen.Part)
		}
	}
}
