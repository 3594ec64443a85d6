package output

import (
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// listing is a part of the worklist under one heading, as the table and HTML show it.
type listing struct {
	// Measure heads the column of amounts, and Class names their colour in HTML.
	Title, Measure, Class string
	Entries               []entry
	// Omitted counts the filings that are not shown.
	Omitted int
}

// entry is a filing in a listing.
type entry struct {
	Rank                   int
	File, Facility, Period string
	// Verdict is in words, and Class names its colour in HTML.
	Verdict, Class string
	// Amount is what the filing is ranked by, and Share sets a claim's amount beside its total.
	Amount, Share string
	Bar           int
	// Message and Why are of its main finding. They are empty if it has none.
	Message, Why string
	// Warned marks a filing that passes with a warning.
	Warned bool
	Claim  *claimView

	report *audit.Report
	// Number names the filing's section in HTML.
	Number string
	// IsFirst marks the row that the section links back to, as a filing may have two.
	IsFirst bool
}

// listingCaps say how many filings of one kind a listing shows.
type listingCaps struct{ failed, others int }

var (
	capsOfTable = listingCaps{failed: mostListed, others: 10}
	capsOfHTML  = listingCaps{failed: 200, others: 50}

	stakesOfKind = text.Define("stakes-of-kind", "Passed, by what is at stake: {0}", "通過，依可能增加量排序：{0}")
)

// listings divides the worklist by group, and ends with the changes from the year before.
func (o Options) listings(items []*workItem, caps listingCaps) []listing {
	var listings []listing
	for start := 0; start < len(items) && items[start].group != onlyChanged; {
		end := start + 1
		for end < len(items) && shareListing(items[start], items[end]) {
			end++
		}
		listings = append(listings, o.listing(items[start:end], start+1, caps))
		start = end
	}
	if changed := changes(items); len(changed) > 0 {
		listings = append(listings, o.listingOfChanges(changed, o.limit(caps.others)))
	}
	return listings
}

// shareListing reports whether two filings go under one heading. Amounts at stake get a heading for each kind.
func shareListing(a, b *workItem) bool {
	if a.group == passedWithStake && a.Kind != b.Kind {
		return false
	}
	return a.group == b.group
}

// quota is a set of filings that share a cap. Each kind has its own, and so have the passes with a warning,
// as large claims must not hide them.
type quota struct {
	kind   string
	warned bool
}

// listing words one stretch of the worklist. Each bar is drawn against the largest amount of its kind.
func (o Options) listing(items []*workItem, firstRank int, caps listingCaps) listing {
	list := listing{Measure: o.say(wordAtStake), Class: "claim"}
	most := o.limit(caps.others)
	switch first := items[0]; first.group {
	case failed:
		list = listing{Title: o.say(wordFailed), Measure: o.say(wordUnderstated)}
		most = o.limit(caps.failed)
	case passedWithStake:
		list.Title = o.say(stakesOfKind.With(schema.Of(first.Kind).Root.Title))
	default:
		list.Title = o.say(wordDoubted)
	}

	counts := map[quota]int{}
	largest := map[string]exact.Number{}
	for i, item := range items {
		key := quota{item.Kind, item.passesWarned()}
		counts[key]++
		if counts[key] > most {
			list.Omitted++
			continue
		}
		if item.kilograms().Above(largest[item.Kind]) {
			largest[item.Kind] = item.kilograms()
		}
		e := o.entry(item, firstRank+i)
		e.Bar = bar(item.kilograms(), largest[item.Kind])
		list.Entries = append(list.Entries, e)
	}
	return list
}

func (o Options) listingOfChanges(items []*workItem, most int) listing {
	shown := firstOf(items, most)
	list := listing{
		Title:   o.say(wordChanges),
		Measure: o.say(wordChange),
		Class:   "recomputed",
		Omitted: len(items) - len(shown),
	}

	for i, item := range shown {
		e := o.baseEntry(item, i+1)
		e.Amount = o.signed(*item.change.Change) + " " + item.unit
		e.Message = o.say(item.change.Message)
		e.Bar = bar(item.changed(), shown[0].changed())
		list.Entries = append(list.Entries, e)
	}
	return list
}

// baseEntry says which filing it is, and not yet why it is listed.
func (o Options) baseEntry(item *workItem, rank int) entry {
	return entry{
		Rank:     rank,
		File:     text.Printable(item.Name()),
		Facility: text.Printable(facility(item.Report)),
		Period:   o.say(item.Period()),
		Verdict:  o.say(outcomeOf(item.Report)),
		Class:    outcomeClass(item.Report),
		report:   item.Report,
	}
}

func (o Options) entry(item *workItem, rank int) entry {
	e := o.baseEntry(item, rank)
	if item.finding != nil {
		e.Message = o.say(item.finding.Message)
		e.Why = o.why(item)
		e.Warned = item.passesWarned()
	}
	if item.claim != nil {
		e.Claim = new(o.claimView(item.claim))
	}

	switch {
	case item.isRankedByShortfall():
		e.Amount = item.shortfallInWords(o.Lang)
	case e.Claim != nil:
		e.Amount = e.Claim.Amount
		e.Share = e.Claim.Share
	}
	return e
}

// why names the main finding, counts the others, and says what they come to.
func (o Options) why(item *workItem) string {
	main := o.say(FindingTitle(item.finding))
	if others := len(item.Findings) - 1; others > 0 {
		main += " +" + o.say(text.Count(others))
	}
	parts := []string{main}
	if item.MaterialDifference {
		parts = append(parts, o.say(wordMaterial))
	}
	for _, remark := range feeRemarks(feeOf(item.Report)) {
		parts = append(parts, o.say(remark))
	}
	return strings.Join(parts, o.say(wordSemicolon))
}
