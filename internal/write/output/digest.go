package output

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// The caps of a display. JSON, SARIF, JUnit and CSV have none.
const (
	mostRepeats   = 10
	mostUnchecked = 3
	mostReasons   = 12
	mostListed    = 30
	mostFrequent  = 10
)

func (o Options) cap(n int) int {
	if o.Details {
		return 1 << 30
	}
	return n
}

// shown is a finding in a display. More counts those like it that are left out after it.
type shown struct {
	*audit.Finding
	more int
}

func (s shown) repeats() text.Text {
	return repeats.With(text.Count(s.more), text.Count(s.more+mostRepeats))
}

// capped leaves out the findings that repeat one rule and cause at one field.
func (o Options) capped(findings []*audit.Finding) (list []shown) {
	type alike struct{ rule, cause, field string }
	counts, last := map[alike]int{}, map[alike]int{}
	for _, f := range findings {
		key := alike{f.Rule.ID, f.Cause, strings.Trim(f.Path[strings.LastIndexByte(f.Path, '/')+1:], "0123456789")}
		if counts[key]++; counts[key] <= o.cap(mostRepeats) {
			last[key], list = len(list), append(list, shown{Finding: f})
		} else {
			list[last[key]].more++
		}
	}
	return list
}

// reasoned is the things that went unchecked for one reason.
type reasoned struct {
	Reason string
	Items  []string
}

func (o Options) uncheckedByReason(r *audit.Report) (groups []reasoned) {
	index, counts := map[string]int{}, map[string]int{}
	for _, u := range r.Unchecked {
		reason, item := o.say(u.Reason), o.say(u.Label)
		if u.Path == "" && u.Location.InGrid {
			item = o.say(u.Location)
		} else if u.Location.InGrid {
			item = o.say(u.Location) + " " + item
		}
		if u.WholeSheet {
			item = text.Printable(u.Location.Sheet)
		}
		if counts[reason]++; counts[reason] == 1 {
			index[reason], groups = len(groups), append(groups, reasoned{Reason: reason})
		}
		if group := &groups[index[reason]]; counts[reason] <= o.cap(mostUnchecked) || u.WholeSheet && counts[reason] <= mostReasons {
			group.Items = append(group.Items, item)
		}
	}
	left := 0
	for i := range groups {
		if more := counts[groups[i].Reason] - len(groups[i].Items); more > 0 {
			groups[i].Items = append(groups[i].Items, o.say(andMore.With(text.Count(more))))
		}
		if i >= o.cap(mostReasons) {
			left += counts[groups[i].Reason]
		}
	}
	if left > 0 {
		groups = append(groups[:mostReasons], reasoned{Reason: o.say(andMore.With(text.Count(left)))})
	}
	return groups
}

// overview is what a batch shows first, in every display.
type overview struct {
	leads      []*lead
	unreadable []*audit.Report
}

func overviewOf(a *audit.Audit) overview {
	return overview{
		leads:      worklist(a),
		unreadable: slices.DeleteFunc(slices.Clone(a.Reports), func(r *audit.Report) bool { return r.Error == nil }),
	}
}
