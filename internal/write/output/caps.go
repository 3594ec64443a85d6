package output

import (
	"math"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// The caps of a display. The machine formats have none.
const (
	// mostRepeats is for the findings that repeat one rule and cause at one field.
	mostRepeats = 10
	// mostReasons is for the reasons why things went unchecked, and mostUnchecked for the things under one reason.
	mostReasons   = 12
	mostUnchecked = 3
	// mostListed is for a list of files on the terminal.
	mostListed = 30
	// mostFrequent is for the rows of a frequency table. It holds under Details too.
	mostFrequent = 10
)

// limit is a cap as it applies: Details lifts it.
func (o Options) limit(most int) int {
	if o.Details {
		return math.MaxInt
	}
	return most
}

// firstOf cuts a list down to at most so many items.
func firstOf[T any](list []T, most int) []T { return list[:min(len(list), most)] }

// shownFinding is a finding that a display shows.
type shownFinding struct {
	*audit.Finding
	// more counts the findings like it that are left out after it.
	more int
}

// repeats is the line that stands for the findings which are left out.
func (s shownFinding) repeats() text.Text {
	return repeats.With(text.Count(s.more), text.Count(s.more+mostRepeats))
}

// capped leaves out the findings that repeat one rule and cause at one field more than mostRepeats times.
func (o Options) capped(findings []*audit.Finding) []shownFinding {
	type likeness struct{ rule, cause, field string }
	counts := map[likeness]int{}
	lastShown := map[likeness]int{}

	var shown []shownFinding
	for _, f := range findings {
		key := likeness{rule: f.Rule.ID, cause: f.Cause, field: fieldOf(f.Path)}
		counts[key]++
		if counts[key] > o.limit(mostRepeats) {
			shown[lastShown[key]].more++
			continue
		}
		lastShown[key] = len(shown)
		shown = append(shown, shownFinding{Finding: f})
	}
	return shown
}

const decimalDigits = "0123456789"

// fieldOf is the last step of a JSON Pointer without its digits, so that all the rows of a list count as one field.
func fieldOf(path string) string {
	lastStep := path[strings.LastIndexByte(path, '/')+1:]
	return strings.Trim(lastStep, decimalDigits)
}

// uncheckedGroup names the things that went unchecked for one reason.
type uncheckedGroup struct {
	Reason string
	Items  []string
	// count includes the things that Items has no room for.
	count int
}

// uncheckedByReason groups what went unchecked. Where it cuts a list short, it ends the list with "… and N more".
func (o Options) uncheckedByReason(r *audit.Report) []uncheckedGroup {
	groups := o.groupUnchecked(r)
	for i, group := range groups {
		if more := group.count - len(group.Items); more > 0 {
			groups[i].Items = append(groups[i].Items, o.andMore(more))
		}
	}
	if len(groups) <= o.limit(mostReasons) {
		return groups
	}

	more := 0
	for _, group := range groups[mostReasons:] {
		more += group.count
	}
	return append(groups[:mostReasons], uncheckedGroup{Reason: o.andMore(more)})
}

// groupUnchecked keeps the reasons in the order in which they first come up.
func (o Options) groupUnchecked(r *audit.Report) []uncheckedGroup {
	var groups []uncheckedGroup
	index := map[string]int{}
	for _, u := range r.Unchecked {
		reason := o.say(u.Reason)
		if _, isKnown := index[reason]; !isKnown {
			index[reason] = len(groups)
			groups = append(groups, uncheckedGroup{Reason: reason})
		}

		most := mostUnchecked
		if u.WholeSheet {
			// A whole sheet matters more than one value, so more of them are named.
			most = mostReasons
		}
		group := &groups[index[reason]]
		group.count++
		if group.count <= o.limit(most) {
			group.Items = append(group.Items, o.uncheckedName(u))
		}
	}
	return groups
}

func (o Options) uncheckedName(u audit.Unchecked) string {
	switch {
	case u.WholeSheet:
		return text.Printable(u.Location.Sheet)
	case !u.Location.InGrid:
		return o.say(u.Label)
	case u.Path == "":
		return o.say(u.Location)
	}
	return o.say(u.Location) + " " + o.say(u.Label)
}

// andMore ends a list that is cut short.
func (o Options) andMore(count int) string { return o.say(andMore.With(text.Count(count))) }
