package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// statedFact is a fact and the cell, or the part of one, that gives its value.
type statedFact struct {
	*meaning
	value cell.Cell
}

// unitOfForm is the meaning of a label such as 單位:公噸, which sets the unit for a whole form.
var unitOfForm = &meaning{use: ignored, field: &schema.Field{}}

const (
	// longestFactLabel is in bytes.
	longestFactLabel = 200
	// mostFactsInCell is how many labels are looked for in one text.
	mostFactsInCell = 20
	// commonNegations turn a question round in any kind of report. A kind adds its own in x-form-words.
	commonNegations = `未|不會`
)

// labelInText is a label up to its colon or question mark. It may end in a second, Latin word: "Facility ID:".
var labelInText = pattern.Lazy(`([^\s:,;、|?]+(?: [A-Za-z]+)?)\s*[:?]`)

// factNamed returns the fact that a label asks for, or nil.
func (v *vocabulary) factNamed(label string) *meaning {
	if len(label) > longestFactLabel {
		return nil
	}
	for _, p := range phrasings(label) {
		if meanings := v.facts[v.normalise(p.name)]; len(meanings) > 0 {
			return meanings[0]
		}
	}
	return v.questionAsked(label)
}

// questionAsked recognises a question in the filer's own words by a hint in it, as 密閉 is in 處理設施是否密閉.
// One that is turned round is not recognised, since its answer would be read as the opposite.
func (v *vocabulary) questionAsked(label string) *meaning {
	isQuestion := strings.Contains(label, "是否") || strings.Contains(label, "有無")
	if !isQuestion || v.negation().MatchString(label) {
		return nil
	}
	isInLabel := func(hint string) bool { return strings.Contains(label, hint) }
	for _, m := range v.questions {
		if slices.ContainsFunc(m.field.Hints, isInLabel) {
			return m
		}
	}
	return nil
}

// factsInCell reads the facts that one text states. If it ends in a label, whose value may be in the next cell,
// that label's fact is returned as unanswered.
func (v *vocabulary) factsInCell(c cell.Cell) (facts []statedFact, unanswered *meaning) {
	// "(單位:公噸)"
	bare := strings.Trim(c.Plain, "()")
	if unit := withoutUnitLabel(bare); unit != bare && scalar.IsUnit(unit) {
		return []statedFact{{unitOfForm, c.With(unit)}}, nil
	}

	// "管制編號:"
	if m := v.factNamed(c.Plain); m != nil && isLabelAlone(c.Plain) {
		return nil, m
	}

	// "管制編號:X1 年度:113"
	if labels := labelInText().FindAllStringSubmatchIndex(c.Plain, mostFactsInCell); labels != nil {
		return v.factsAfterLabels(c, labels)
	}

	// "管制編號 X1" and "是否完全密閉■是□否". A member's label needs its colon, since it starts many headings too.
	if i := strings.IndexAny(c.Plain, " ■□☑☐"); i > 0 {
		if m := v.factNamed(c.Plain[:i]); m != nil && !m.is(memberName) {
			return []statedFact{{m, c.With(c.Plain[i:])}}, nil
		}
	}
	return nil, nil
}

// isLabelAlone reports whether a text has no value after a colon, a question mark or a tick.
func isLabelAlone(s string) bool {
	if strings.HasSuffix(s, "?") {
		return true
	}
	return !strings.ContainsAny(strings.TrimRight(s, ":"), ":?■☑")
}

// factsAfterLabels is factsInCell for a text with matches of labelInText. Each value runs up to the next label.
func (v *vocabulary) factsAfterLabels(c cell.Cell, labels [][]int) (facts []statedFact, unanswered *meaning) {
	for i, match := range labels {
		isLast := i == len(labels)-1
		end := len(c.Plain)
		if !isLast {
			end = labels[i+1][0]
		}
		value := strings.Trim(c.Plain[match[1]:end], " ,;、|:")
		// In "(管制編號:X1)", the bracket is no part of the value.
		if !strings.Contains(value, "(") {
			value = strings.TrimRight(value, ")")
		}

		m := v.factNamed(c.Plain[match[2]:match[3]])
		if m != nil && value != "" {
			facts = append(facts, statedFact{m, c.With(value)})
		} else if isLast {
			unanswered = m
		}
	}
	return facts, unanswered
}

// factsIn parts a row into its facts and its other cells.
func (r *reader) factsIn(b *block, cells []cell.Cell) (facts []statedFact, rest []cell.Cell) {
	for i := 0; i < len(cells); i++ {
		c := cells[i]
		if c.Kind != grid.Text || c.IsFigure() {
			rest = append(rest, c)
			continue
		}

		found, unanswered := r.words.factsInCell(c)
		facts = append(facts, found...)
		if unanswered == nil {
			if found == nil {
				rest = append(rest, c)
			}
			continue
		}

		value, cellsTaken := r.valueAfter(b, unanswered, c, cells[i+1:])
		if b.form != nil && isHeadingOfPeriod(unanswered, value) {
			rest = append(rest, c)
			continue
		}
		facts = append(facts, statedFact{unanswered, value})
		i += cellsTaken
	}
	return facts, rest
}

// isHeadingOfPeriod tells 統計期間 over a group of columns from the label of the period, whose value has digits.
func isHeadingOfPeriod(m *meaning, value cell.Cell) bool {
	return m.field.Role == schema.Period && !strings.ContainsAny(value.Plain, "0123456789")
}

// valueAfter takes a label's value from the cells to its right, and says how many it took.
// If there is none, it returns an empty cell beside the label.
func (r *reader) valueAfter(b *block, m *meaning, label cell.Cell, after []cell.Cell) (cell.Cell, int) {
	if m.field.Role == schema.Period || m.field.Role == schema.Year {
		if period, count := periodOverCells(after); count > 0 {
			return after[0].With(period), count
		}
	}
	if len(after) > 0 && !r.words.startsFact(after[0]) {
		return after[0], 1
	}
	return cell.In(b.sheet, label.Row(), label.Column()+1).With(""), 0
}

// startsFact reports whether a cell holds the label of a fact, with or without its value.
func (v *vocabulary) startsFact(c cell.Cell) bool {
	if c.Kind != grid.Text {
		return false
	}
	facts, unanswered := v.factsInCell(c)
	return facts != nil || unanswered != nil
}

// readFacts applies a row's facts, and returns its other cells. If the values are in the next row, it takes that too.
func (r *reader) readFacts(b *block, row int) (rest []cell.Cell, extraRows int) {
	cells := cell.Filled(b.sheet, row)
	facts, rest := r.factsIn(b, cells)
	if r.hasValuesBelow(b, row, facts) {
		for _, f := range r.factsBelow(b, cells) {
			r.applyFact(b, f)
		}
		return nil, 1
	}

	for _, f := range facts {
		r.applyFact(b, f)
	}
	r.keepPeriodOfTitle(rest)
	return rest, 0
}

// hasValuesBelow reports whether a row's facts are only labels, which stand over their values:
//
//	管制編號 | 公私場所名稱 | 年度
//	X1234567 | 甲廠         | 113
func (r *reader) hasValuesBelow(b *block, row int, facts []statedFact) bool {
	if len(facts) < 2 || row+1 >= b.end {
		return false
	}
	// The last label may seem to have a value, which is then a label that the schema does not know.
	hasValue := func(f statedFact) bool { return f.value.Plain != "" }
	if slices.ContainsFunc(facts[:len(facts)-1], hasValue) {
		return false
	}

	if below, _ := r.factsIn(b, cell.Filled(b.sheet, row+1)); below != nil {
		return false
	}
	return b.form == nil || r.headerAt(b, row+1) == nil
}

// factsBelow pairs each label of a row with the cell under it.
func (r *reader) factsBelow(b *block, labels []cell.Cell) []statedFact {
	var facts []statedFact
	for _, label := range labels {
		if m := r.words.factNamed(label.Plain); m != nil {
			facts = append(facts, statedFact{m, cell.In(b.sheet, label.Row()+1, label.Column())})
		}
	}
	return facts
}
