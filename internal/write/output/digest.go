package output

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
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
	return repeats.With(text.Int(s.more), text.Int(s.more+mostRepeats))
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
			groups[i].Items = append(groups[i].Items, o.say(andMore.With(text.Int(more))))
		}
		if i >= o.cap(mostReasons) {
			left += counts[groups[i].Reason]
		}
	}
	if left > 0 {
		groups = append(groups[:mostReasons], reasoned{Reason: o.say(andMore.With(text.Int(left)))})
	}
	return groups
}

// lead is a filing on the worklist.
type lead struct {
	*audit.Report
	// understated is how far its totals fall short of the recomputed ones, in their own unit.
	understated, recomputed exact.Number
	unit                    string
	unknown                 bool
}

func newLead(r *audit.Report) lead {
	if r.Declined {
		return lead{Report: r, unknown: true}
	}
	// A filing whose total is sound may yet understate a species.
	whole := shortfallOf(r, false)
	if parts := shortfallOf(r, true); whole.understated.IsZero() && !parts.understated.IsZero() {
		return parts
	}
	return whole
}

func shortfallOf(r *audit.Report, parts bool) lead {
	l := lead{Report: r}
	for _, figure := range r.Figures {
		if !figure.Total || figure.Part != parts {
			continue
		}
		amount, known := figure.Difference()
		if l.unit, l.unknown = figure.Unit, l.unknown || !known; known {
			l.recomputed = l.recomputed.Add(*figure.Recomputed)
		}
		// A gap that no finding accounts for is within the tolerance.
		if amount.Sign() < 0 && !figure.Agrees {
			l.understated = l.understated.Sub(amount)
		}
	}
	return l
}

func (l lead) kilograms() exact.Number {
	if strings.HasPrefix(l.unit, "t") {
		return l.understated.Shift(3)
	}
	return l.understated
}

func (l lead) shortfall() string {
	if l.understated.IsZero() && l.unknown {
		return "?"
	} else if l.understated.IsZero() {
		return ""
	}
	pct, _ := l.understated.PercentOf(l.recomputed) // A zero total gives 0%.
	return l.understated.String() + " " + l.unit + " (" + pct.Round(1).String() + "%)"
}

// main is the finding that lowers a total most, or else the gravest.
func (l lead) main() *audit.Finding {
	main := l.Findings[0]
	for _, f := range l.Findings {
		if f.Effect != nil && (main.Effect == nil || main.Effect.Amount.Above(f.Effect.Amount)) && f.Effect.Amount.Sign() < 0 {
			main = f
		}
	}
	return main
}

// why names the main finding, and counts the others.
func (l lead) why(o Options) string {
	main := l.main()
	why := main.Rule.ID
	if main.Cause != "" {
		why += " (" + main.Cause + ")"
	}
	if len(l.Findings) > 1 {
		why += " +" + text.Int(len(l.Findings)-1).In(o.Lang)
	}
	if l.MaterialDifference {
		why += "; " + o.word("Material")
	}
	return why
}

func rank(is bool) int {
	if is {
		return 0
	}
	return 1
}

// worklist ranks the filings that need a look. Kinds measure different things, so each kind's understatements stand together.
func worklist(a *audit.Audit) (leads []lead) {
	for _, r := range a.Reports {
		if slices.ContainsFunc(r.Findings, func(f *audit.Finding) bool { return f.Severity != audit.Info || f.Rule.Category() == "screening" }) {
			leads = append(leads, newLead(r))
		}
	}
	slices.SortStableFunc(leads, func(a, b lead) int {
		if order := rank(!a.understated.IsZero()) - rank(!b.understated.IsZero()); order != 0 || !a.understated.IsZero() {
			return cmp.Or(order, cmp.Compare(b.Kind, a.Kind), b.kilograms().Cmp(a.kilograms()))
		}
		return cmp.Or(rank(a.unknown)-rank(b.unknown), b.Count(audit.Error)-a.Count(audit.Error), b.Count(audit.Warning)-a.Count(audit.Warning))
	})
	return leads
}

// frequency is how often a rule or a cause comes up.
type frequency struct {
	Name           string
	Count, Filings int
}

func frequencies(a *audit.Audit, name func(*audit.Finding) string) (list []frequency) {
	index := map[string]int{}
	for _, r := range a.Reports {
		seen := map[string]bool{}
		for _, f := range r.Findings {
			key := name(f)
			if _, known := index[key]; key == "" {
				continue
			} else if !known {
				index[key], list = len(list), append(list, frequency{Name: key})
			}
			if list[index[key]].Count++; !seen[key] {
				seen[key] = true
				list[index[key]].Filings++
			}
		}
	}
	slices.SortFunc(list, func(a, b frequency) int {
		return cmp.Or(b.Filings-a.Filings, b.Count-a.Count, cmp.Compare(a.Name, b.Name))
	})
	return list[:min(len(list), mostFrequent)]
}

// overview is what a batch shows first, in every display.
type overview struct {
	leads         []lead
	unreadable    []*audit.Report
	rules, causes []frequency
}

func overviewOf(a *audit.Audit) overview {
	return overview{
		leads:      worklist(a),
		unreadable: slices.DeleteFunc(slices.Clone(a.Reports), func(r *audit.Report) bool { return r.Error == nil }),
		rules:      frequencies(a, func(f *audit.Finding) string { return f.Rule.ID }),
		causes:     frequencies(a, func(f *audit.Finding) string { return f.Cause }),
	}
}
