package workbench

import (
	"strconv"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// ruleOfCopies is the rule whose findings name another facility's filing. They stay with the reviewer at any severity.
const ruleOfCopies = "screening/copied-inputs"

// claimsInNotice is how many of each filing's largest claims a notice asks about.
const claimsInNotice = 5

var declinedInNotice = text.Both(
	"How the workbook arrives at its totals could not be told with certainty, so they were not recomputed.",
	"無法確認活頁簿的計算方式，因此未能重算排放量。")

func (c *call) noticeFiling(r *audit.Report) noticeFiling {
	filing := noticeFiling{
		Kind:    c.say(titleOfKind(r.Kind)),
		Period:  c.say(r.Period()),
		Process: c.say(text.Of(r.Process)),
	}

	keys := itemKeys{}
	for _, f := range r.Findings {
		if section := filing.sectionFor(f); section != nil {
			key := keys.next(f.Rule.ID + f.Path)
			*section = append(*section, c.noticeItem(f, key))
		}
	}

	if r.Error != nil {
		filing.Unread = []noticeItem{{Key: "unread", Message: c.say(text.Sentence(r.Error))}}
	}
	if r.Declined && filing.Unread == nil {
		filing.Unread = []noticeItem{{Key: "unread", Message: c.say(declinedInNotice)}}
	}

	for i, claim := range r.Claims {
		filing.Evidence = append(filing.Evidence, noticeItem{
			Key:     keys.next("claim" + claim.Path),
			Place:   c.say(audit.CellOrLine(claim.Location)),
			Message: c.say(claim.Message),
			Papers:  c.say(claim.Evidence),
			IsMinor: i >= claimsInNotice,
		})
	}
	return filing
}

// sectionFor gives the list that a finding belongs in, or nil if a notice leaves it out.
func (filing *noticeFiling) sectionFor(f *audit.Finding) *[]noticeItem {
	switch {
	case f.Rule.ID == ruleOfCopies:
		return nil
	case f.Rule.ID == ruleOfDoubts:
		return &filing.Unread
	case f.Severity == audit.Error:
		return &filing.Faults
	case f.Severity == audit.Warning:
		return &filing.Questions
	}
	return nil
}

func (c *call) noticeItem(f *audit.Finding, key string) noticeItem {
	return noticeItem{
		Key:      key,
		Place:    c.say(audit.CellOrLine(f.Location)),
		Stated:   c.say(f.StatedText()),
		Expected: c.say(f.ExpectedText()),
		Title:    c.say(f.Rule.Title),
		Message:  c.say(f),
		Clause:   c.say(f.Clause),
	}
}

// itemKeys numbers the items that are about one thing.
type itemKeys map[string]int

func (keys itemKeys) next(subject string) string {
	keys[subject]++
	return subject + " " + strconv.Itoa(keys[subject])
}
