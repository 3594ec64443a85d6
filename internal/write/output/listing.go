package output

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// listing is a part of the worklist under one heading, as the table and the page show it.
type listing struct {
	// Measure heads the column of amounts, and Class names their colour on the page.
	Title, Measure, Class string
	Entries               []entry
	// Left counts the filings that are not shown.
	Left int
}

// entry is a filing in a listing.
type entry struct {
	Rank                                   int
	File, Facility, Period, Verdict, Class string
	Amount, Share                          string
	// Message and Why are of its main finding. They are empty if it has none.
	Message, Why string
	// Warned marks a filing that passes with a warning.
	Warned bool
	Claim  *claimView
	Bar    int

	report *audit.Report
	// Number names the filing's section in HTML. A filing may have two rows, and the way back leads to the first.
	Number  string
	IsFirst bool
}

// listingCaps say how many filings of one kind a listing shows.
type listingCaps struct{ failed, others int }

var (
	capsOfTable = listingCaps{failed: mostListed, others: 10}
	capsOfPage  = listingCaps{failed: 200, others: 50}

	stakesOfKind = text.Define("stakes-of-kind", "Passed, by what is at stake: {0}", "通過，依可能增加量排序：{0}")
)

// listings divides the worklist by group, and ends with the changes from the year before.
func (o Options) listings(leads []*lead, caps listingCaps) (listings []listing) {
	for start := 0; start < len(leads) && leads[start].group != onlyChanged; {
		end := start + 1
		for end < len(leads) && shareListing(leads[start], leads[end]) {
			end++
		}
		listings = append(listings, o.listing(leads[start:end], start+1, caps))
		start = end
	}
	if changed := changes(leads); len(changed) > 0 {
		listings = append(listings, o.listingOfChanges(changed, o.cap(caps.others)))
	}
	return listings
}

func shareListing(a, b *lead) bool {
	if a.group == passedWithStake && a.Kind != b.Kind {
		return false
	}
	return a.group == b.group
}

func (o Options) listing(leads []*lead, firstRank int, caps listingCaps) listing {
	list := listing{Measure: o.word("AtStake"), Class: "claim"}
	most := o.cap(caps.others)
	switch first := leads[0]; first.group {
	case failed:
		list = listing{Title: o.word("Failed"), Measure: o.word("Understated")}
		most = o.cap(caps.failed)
	case passedWithStake:
		list.Title = o.say(stakesOfKind.With(schema.Of(first.Kind).Root.Title))
	default:
		list.Title = o.word("Doubted")
	}
	// Each kind has a cap of its own, and so have the passes with a warning: large claims must not hide them.
	type sort struct {
		kind   string
		warned bool
	}
	counts := map[sort]int{}
	longest := map[string]exact.Number{}
	for i, l := range leads {
		key := sort{l.Kind, l.passesWarned()}
		counts[key]++
		if counts[key] > most {
			list.Left++
			continue
		}
		if l.kilograms().Above(longest[l.Kind]) {
			longest[l.Kind] = l.kilograms()
		}
		e := o.entry(l, firstRank+i)
		e.Bar = bar(l.kilograms(), longest[l.Kind])
		list.Entries = append(list.Entries, e)
	}
	return list
}

func (o Options) listingOfChanges(leads []*lead, most int) listing {
	shown := leads[:min(len(leads), most)]
	list := listing{
		Title: o.word("Changes"), Measure: o.word("Change"), Class: "recomputed", Left: len(leads) - len(shown),
	}
	for i, l := range shown {
		e := o.bareEntry(l, i+1)
		e.Amount = o.signed(*l.change.Change) + " " + l.unit
		e.Message = o.say(l.change.Message)
		e.Bar = bar(l.changed(), shown[0].changed())
		list.Entries = append(list.Entries, e)
	}
	return list
}

func (o Options) bareEntry(l *lead, rank int) entry {
	return entry{
		Rank: rank, File: text.Printable(l.Name()), Facility: text.Printable(facility(l.Report)),
		Period: o.say(l.Period()), Verdict: o.say(outcomeOf(l.Report)), Class: outcomeClass(l.Report), report: l.Report,
	}
}

func (o Options) entry(l *lead, rank int) entry {
	e := o.bareEntry(l, rank)
	if l.finding != nil {
		e.Message = o.say(l.finding.Message)
		e.Why = o.why(l)
		e.Warned = l.passesWarned()
	}
	if l.claim != nil {
		e.Claim = new(o.claimView(l.claim))
	}
	switch {
	case l.isRankedByShortfall():
		e.Amount = l.understatedInWords(o.Lang)
	case e.Claim != nil:
		e.Amount = e.Claim.Amount
		e.Share = e.Claim.Share
	}
	return e
}

func (s shortfall) understatedInWords(lang text.Lang) string {
	switch {
	case !s.understated.IsZero():
		mass := s.rounded().In(lang) + " " + s.unit
		if pct, isDivisible := s.understated.PercentOf(s.recomputed); isDivisible {
			return mass + " (" + pct.Round(1).In(lang) + "%)"
		}
		return mass
	case s.unknown:
		return "?"
	}
	return ""
}

// Headline is the title of a finding's rule, with its cause if it has one.
func Headline(f *audit.Finding) text.Text {
	if f.Cause == "" {
		return f.Rule.Title
	}
	return glossed.With(f.Rule.Title, f.CauseTitle())
}

// why names the main finding, counts the others, and says what they come to.
func (o Options) why(l *lead) string {
	main := o.say(Headline(l.finding))
	if others := len(l.Findings) - 1; others > 0 {
		main += " +" + o.say(text.Count(others))
	}
	parts := []string{main}
	if l.MaterialDifference {
		parts = append(parts, o.word("Material"))
	}
	for _, remark := range feeRemarks(feeOf(l.Report)) {
		parts = append(parts, o.say(remark))
	}
	return strings.Join(parts, o.word("Semicolon"))
}

// joined leaves out the parts that are empty.
func joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}
