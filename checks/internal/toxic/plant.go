package toxic

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/toxic/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

// plant is a report as the rules see it. All its lists are in the report's order.
type plant struct {
	chemicals []*chemical
	sources   []*source
	releases  []release
	groups    []*sourceGroup

	// isOwnLayout marks a filer's own layout, whose ids, venting and attachments the reader guesses or cannot see.
	isOwnLayout bool
	// flagged holds the inputs that have a finding, which doubts leave alone.
	flagged map[*document.Node]bool
	// running is the pass of the rule that is running. The rules take turns with it, which saves allocating one each.
	running pass
}

// chemical is one entry of the report's chemicals.
type chemical struct {
	derive.Record
	plant   *plant
	name    text.Text
	sources []*source
	// sourcesByID has several sources under an id that the chemical lists twice, and under "" those with no id.
	sourcesByID map[string][]*source
	// byName and byCAS are the entries that the table of chemicals has for the name and the number. Either may be nil.
	byName, byCAS *reference.Chemical
	// figure is the chemical's total. It is nil until the report is described.
	figure *audit.Figure
}

// source is a source as one chemical lists it.
type source struct {
	derive.Record
	id       string
	chemical *chemical
	group    *sourceGroup
	releases []release
	// isDisputed is set once a finding disputes how the source vents or what it shares. Doubts then add nothing.
	isDisputed bool
}

// sourceGroup is one piece of equipment: the sources that have the same id, under every chemical.
type sourceGroup struct {
	sources []*source
}

var surveyed = &audit.Shared[*plant]{Work: survey}

func survey(p *audit.Pass) *plant {
	plant := &plant{isOwnLayout: p.Doc.Own != nil, flagged: map[*document.Node]bool{}}
	groupsByID := map[string]*sourceGroup{}

	for _, record := range p.List("chemicals") {
		c := plant.addChemical(record)
		for _, row := range record.List("sources") {
			s := plant.addSource(c, row)

			// Nothing ties a source without an id to any other.
			if s.id == "" || groupsByID[s.id] == nil {
				groupsByID[s.id] = &sourceGroup{}
				plant.groups = append(plant.groups, groupsByID[s.id])
			}
			s.group = groupsByID[s.id]
			s.group.sources = append(s.group.sources, s)
		}
	}
	return plant
}

func (pl *plant) addChemical(record derive.Record) *chemical {
	name := record.Child("name")
	c := &chemical{
		Record:      record,
		plant:       pl,
		name:        name.ValueText(),
		sourcesByID: map[string][]*source{},
		byName:      reference.ByName(name.Value()),
		byCAS:       reference.ByCAS(record.Child("cas").Value()),
	}
	pl.chemicals = append(pl.chemicals, c)
	return c
}

func (pl *plant) addSource(c *chemical, record derive.Record) *source {
	s := &source{Record: record, id: record.Child("id").Value(), chemical: c}
	first := len(pl.releases)
	for _, row := range record.List("releases") {
		pl.releases = append(pl.releases, release{Record: row, source: s, formula: row.Child("formula")})
	}
	s.releases = slices.Clip(pl.releases[first:])

	c.sources = append(c.sources, s)
	c.sourcesByID[s.id] = append(c.sourcesByID[s.id], s)
	pl.sources = append(pl.sources, s)
	return s
}

// comparableGroups lists the groups whose sources can be compared from one chemical to another.
func (pl *plant) comparableGroups() []*sourceGroup {
	if pl.isOwnLayout {
		return nil
	}
	var groups []*sourceGroup
	for _, group := range pl.groups {
		if len(group.sources) > 1 && !slices.ContainsFunc(group.sources, (*source).hasAmbiguousID) {
			groups = append(groups, group)
		}
	}
	return groups
}

func (c *chemical) total() *derive.Value { return c.Part("totals").Num("total_kg") }

// namesTwoChemicals reports whether the name is that of one chemical, and the CAS number that of another.
func (c *chemical) namesTwoChemicals() bool {
	return c.byName != nil && c.byCAS != nil && !c.byName.MayBe(c.byCAS)
}

// known returns the table's entry for the chemical, or nil.
func (c *chemical) known() *reference.Chemical {
	if c.namesTwoChemicals() {
		return nil
	}
	return cmp.Or(c.byCAS, c.byName)
}

// certain returns the table's entry if a finding may rest on it, or nil.
// In a filer's own layout the name is a guess, so only the CAS number is trusted.
func (c *chemical) certain() *reference.Chemical {
	if c.plant.isOwnLayout && c.byCAS == nil {
		return nil
	}
	return c.known()
}
