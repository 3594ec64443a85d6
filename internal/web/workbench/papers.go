package workbench

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// paperToHave is the evidence for some claims, which are given by their indexes.
type paperToHave struct {
	Name   string `json:"name"`
	Claims []int  `json:"claims"`
}

// paperList is the evidence of some claims that differs only in its first paper. Two stacks, say,
// have a test report each and need the same records, and so get one line:
//
//	The first test, the log, and the records.
//	The second test, the log, and the records.
//	→ The first test, the second test, the log, and the records.
type paperList struct {
	firsts []string
	rest   string
	claims []int
}

var listComma = text.Both(", ", "、")

// papersToHave lists the evidence for a filing's claims, as lines to tick.
func (c *call) papersToHave(r *audit.Report) []paperToHave {
	var lists []*paperList
	byRest := map[text.Pair]*paperList{}
	comma := c.say(listComma)
	for i, claim := range r.Claims {
		key := restOf(claim.Evidence)
		first, _, _ := strings.Cut(c.say(claim.Evidence), comma)
		if byRest[key] == nil {
			byRest[key] = &paperList{rest: strings.TrimPrefix(c.say(claim.Evidence), first)}
			lists = append(lists, byRest[key])
		}
		byRest[key].add(first, i)
	}

	var papers []paperToHave
	for _, list := range lists {
		papers = append(papers, paperToHave{list.name(comma), list.claims})
	}
	return papers
}

// restOf is the evidence after its first paper, or all of it where it is no list.
// It goes by both languages, so that each has the same lines to tick.
func restOf(evidence text.Text) text.Pair {
	whole := text.Both(evidence.In(text.English), evidence.In(text.Chinese))
	_, english, isEnglishList := strings.Cut(whole.EN, listComma.EN)
	_, chinese, isChineseList := strings.Cut(whole.ZH, listComma.ZH)
	if isEnglishList && isChineseList {
		return text.Both(english, chinese)
	}
	return whole
}

func (l *paperList) add(first string, claim int) {
	l.claims = append(l.claims, claim)
	if !slices.Contains(l.firsts, first) {
		l.firsts = append(l.firsts, first)
	}
}

func (l *paperList) name(comma string) string {
	// Only the first paper starts the sentence.
	return strings.ReplaceAll(strings.Join(l.firsts, comma), comma+"The ", comma+"the ") + l.rest
}
