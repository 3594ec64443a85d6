package template

import (
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/write/guide"
)

// page is the sections that share one member: all those of the report itself, or those of one species.
type page struct {
	sections []*section
	// member is nil for the report itself, whose sections have a sheet each. A member's sections share one.
	member *document.Node
}

// memberRows are kept at the top of a member's sheet for its name and its facts.
const memberRows = 3

// The depths at which a form's steps are taken up. The first two steps of a stacked form lead to its member:
// one to the list, and one to the item in it.
const (
	rootDepth   = 0
	memberDepth = 2
)

// planner lays a document out. With a guide, it plans a template: that has every form, and room to add rows.
type planner struct{ guide *guide.Guide }

// plan gives the report's own page, and then one for each member that has stacked forms.
func plan(doc *document.Document, g *guide.Guide) []page {
	p := planner{guide: g}
	var main page
	var stacked []*schema.Form
	for _, form := range doc.Schema.Forms {
		if form.Stacked {
			stacked = append(stacked, form)
			continue
		}
		if s := p.section(form, g.Tab(form), doc.Root, rootDepth); s != nil {
			s.place(0, g.Room(form))
			main.sections = append(main.sections, s)
		}
	}
	return append([]page{main}, p.memberPages(doc, stacked)...)
}

func (p planner) memberPages(doc *document.Document, stacked []*schema.Form) []page {
	if stacked == nil {
		return nil
	}

	list := stacked[0].Steps[0].Field
	var members []*document.Node
	if node := doc.Root.Find(list.Key); node != nil && node.Type == document.Array {
		members = node.Children
	}
	// A blank template has a sheet for one member.
	if p.guide != nil && len(members) == 0 {
		members = []*document.Node{{Type: document.Object}}
	}

	var pages []page
	for i, member := range members {
		sheet := list.Title.ZH + strconv.Itoa(i+1)
		if sections := p.stack(stacked, sheet, member); sections != nil {
			pages = append(pages, page{sections: sections, member: member})
		}
	}
	return pages
}

// stack places a member's forms one beneath the other, with a blank row between them.
func (p planner) stack(stacked []*schema.Form, sheet string, member *document.Node) []*section {
	var sections []*section
	top := memberRows
	for _, form := range stacked {
		if s := p.section(form, sheet, member, memberDepth); s != nil {
			top = s.place(top, p.guide.Room(form)) + 1
			sections = append(sections, s)
		}
	}
	return sections
}

// section gathers what a form holds beneath a node, which the form's first depth steps lead to.
// It returns nil for a form that a converted report does not need.
func (p planner) section(form *schema.Form, sheet string, from *document.Node, depth int) *section {
	s := &section{
		form:       form,
		sheet:      sheet,
		isTemplate: p.guide != nil,
		entries:    collect(form, from, depth, nil),
		owner:      ownerIn(form, from, depth),
	}
	if !s.isTemplate && s.entries == nil && !s.showsOwner() {
		return nil
	}
	s.columns = s.planColumns()
	return s
}

// collect finds a form's entries beneath a node, which the form's first depth steps lead to.
// Members are those that were passed on the way there.
func collect(form *schema.Form, from *document.Node, depth int, members []*document.Node) []entry {
	if from == nil || from.Type < document.Object {
		return nil
	}
	if depth == len(form.Steps) {
		if !isRowOf(form, from) {
			return nil
		}
		return []entry{{node: from, members: members}}
	}

	step := form.Steps[depth]
	if from.Type != document.Array {
		return collect(form, from.Find(step.Field.Key), depth+1, members)
	}
	var entries []entry
	for _, row := range from.Children {
		within := members
		if step.Key != nil {
			within = append(slices.Clip(members), row)
		}
		entries = append(entries, collect(form, row, depth+1, within)...)
	}
	return entries
}

// isRowOf reports whether a node belongs in a form. Where several forms share a list, each takes one variant of row.
func isRowOf(form *schema.Form, node *document.Node) bool {
	if node.Type != document.Object {
		return false
	}
	if form.Variant == "" {
		return true
	}
	tag := node.Find(form.Row().Discriminator)
	return tag != nil && tag.Text == form.Variant
}

// ownerIn follows a form's path to the object that holds its totals or its labels, or returns nil.
func ownerIn(form *schema.Form, from *document.Node, depth int) *document.Node {
	steps := form.Steps[depth:]
	switch {
	case form.IsTable() && form.Owner() != nil:
		// A table's last two steps lead from its owner to the list of rows, and on to a row.
		steps = steps[:len(steps)-2]
	case !runsDown(form):
		return nil
	}

	for _, step := range steps {
		from = from.Find(step.Field.Key)
		if from == nil || from.Type != document.Object {
			return nil
		}
	}
	return from
}
