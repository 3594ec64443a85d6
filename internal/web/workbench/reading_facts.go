package workbench

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// factGroup is one fact, in each place where it is lacking or was typed.
type factGroup struct {
	Title string `json:"title"`
	// Form is "year", "date" or "text", unless there are options.
	Form    string     `json:"form"`
	Options []menuItem `json:"options"`
	Slots   []factSlot `json:"slots"`
}

// factSlot is one place where a fact is lacking or was typed.
type factSlot struct {
	Spot load.Spot `json:"spot"`
	// Row names the rows that the fact is in, such as a material. It is empty for a fact of the whole filing.
	Row   string `json:"row"`
	Place *place `json:"place"`
	Where string `json:"where"`
	// Value is what was typed: an option's key, or else as it is shown.
	Value string `json:"value"`
}

// factGroups lists the facts that a person may type, grouped by their titles.
func (c *call) factGroups(f *file, r *audit.Report) []factGroup {
	groups := []factGroup{}
	if r.Doc == nil {
		return groups
	}
	typed := map[load.Spot]string{}
	for _, fact := range f.facts {
		typed[*fact.Spot] = fact.Value
	}
	listed := map[load.Spot]bool{}
	for _, node := range factNodes(r, typed) {
		spot := load.SpotOf(r.Doc, node)
		if listed[spot] {
			continue
		}
		listed[spot] = true
		title := c.say(text.Sentence(factTitle(node)))
		at := slices.IndexFunc(groups, func(g factGroup) bool { return g.Title == title })
		if at < 0 {
			at = len(groups)
			groups = append(groups, factGroup{
				Title:   title,
				Form:    formOfFact(node.Field),
				Options: c.optionsOf(node.Field),
			})
		}

		row := c.say(text.List(node.Owners()...))
		slot := factSlot{Spot: spot, Row: row, Place: placeOf(spot.Row), Where: c.say(spot.Row), Value: typed[spot]}
		if len(groups[at].Options) == 0 {
			slot.Value = c.say(node.Field.Show(slot.Value))
		}
		groups[at].Slots = append(groups[at].Slots, slot)
	}
	return groups
}

var ofForm = text.Define("fact-of-form", "{1} ({0})", "{0}：{1}")

// factTitle names a fact's form too, where the fact is the form's and not a row's.
func factTitle(node *document.Node) text.Text {
	if node.Parent.Field.Field("rows") == nil {
		return node.Field
	}
	return ofForm.With(node.Parent.Field, node.Field)
}

// factNodes lists the facts that the audit lacks and those that were typed, in the order of the forms.
func factNodes(r *audit.Report, typed map[load.Spot]string) []*document.Node {
	isLacking := lackingPaths(r)
	var nodes []*document.Node

	// Whose filing it is, and for when, is asked for even where no finding does so.
	for _, key := range []string{"facility", "period"} {
		object := r.Doc.Root.Child(key)
		for _, field := range object.Field.Fields {
			node := object.Child(field.Key)
			if field.Required || isLacking[node.Path()] {
				isLacking[node.Path()] = true
				nodes = append(nodes, node)
			}
		}
	}

	nodes = slices.AppendSeq(nodes, r.Doc.Root.All())

	// All leaves out the fields that are absent, so those are reached by their paths.
	for path := range isLacking {
		if absent := r.Doc.Root.Reach(path); absent != nil && r.Doc.Root.Lookup(path) == nil {
			nodes = append(nodes, absent)
		}
	}

	isOffered := func(node *document.Node) bool {
		if !isFact(node.Field) {
			return false
		}
		if node.Type == document.Null {
			return isLacking[node.Path()]
		}
		return len(typed) > 0 && node.Text == typed[load.SpotOf(r.Doc, node)]
	}
	nodes = slices.DeleteFunc(nodes, func(node *document.Node) bool { return !isOffered(node) })
	slices.SortStableFunc(nodes, func(a, b *document.Node) int { return slices.Compare(a.Order(), b.Order()) })
	return nodes
}

// lackingPaths are those of all that the audit asks for, or could not check.
func lackingPaths(r *audit.Report) map[string]bool {
	paths := map[string]bool{}
	for _, f := range slices.Concat(r.Findings, r.Waived) {
		paths[f.Path] = true
		for _, affected := range f.Affects {
			paths[affected] = true
		}
		for _, fact := range f.Lacks {
			paths[fact.Path()] = true
		}
	}

	for _, u := range r.Unchecked {
		paths[u.Path] = true
	}

	if own := r.Doc.Own; own != nil {
		for _, node := range slices.Concat(own.Wanted, own.Unfound) {
			paths[node.Path()] = true
		}
	}
	return paths
}

// isFact is false of a quantity: a total must rest only on numbers that are in the workbook.
func isFact(field *schema.Field) bool {
	if field == nil || field.Derived || !field.Scalar() {
		return false
	}
	isPeriod := field.Role == schema.Year || field.Role == schema.Quarter
	isCount := field.Type == schema.Integer && field.Options == nil && !isPeriod
	return field.Type != schema.Number && field.Type != schema.Note && !isCount
}

func formOfFact(field *schema.Field) string {
	switch {
	case field.Role == schema.Year:
		return "year"
	case field.Type == schema.Date:
		return "date"
	}
	return "text"
}

var nthQuarter = text.Define("nth-quarter", "Q{0}", "第 {0} 季")

func (c *call) optionsOf(field *schema.Field) []menuItem {
	options := []menuItem{}
	var values []string
	switch {
	case field.Role == schema.Quarter:
		values = []string{"1", "2", "3", "4"}
	case field.Type == schema.Boolean:
		values = []string{"true", "false"}
	default:
		for _, option := range field.Options {
			values = append(values, option.Value)
		}
	}

	for _, value := range values {
		options = append(options, menuItem{value, c.say(factValue(field, value))})
	}
	return options
}

var answers = map[string]text.Pair{"true": text.Both("Yes", "是"), "false": text.Both("No", "否")}

func factValue(field *schema.Field, value string) text.Text {
	switch {
	case field.Role == schema.Quarter:
		return nthQuarter.With(text.Of(value))
	case field.Type == schema.Boolean:
		return answers[value]
	case field.Options != nil:
		return text.Sentence(text.Both(strings.ReplaceAll(value, "-", " "), field.Word(value)))
	}
	return field.Show(text.Short(value))
}
