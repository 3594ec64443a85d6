package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/toxic/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

// plant is a report as the rules see it.
type plant struct {
	chemicals []*chemical
	// entries are the sources of every chemical, in the report's order.
	entries []*source
	// sources has each source once, as all its entries.
	sources []*[]*source
	// isInferred marks a filer's own layout, whose ids, venting and attachments the reader guesses or cannot see.
	isInferred bool

	// flagged are the inputs that have a finding, which later rules leave alone.
	flagged map[*document.Node]bool
	firsts  map[mistake]*audit.Finding
}

// chemical is one entry of the report's chemicals.
type chemical struct {
	derive.Record
	plant   *plant
	name    text.Text
	sources []*source
	// byName and byCAS are what the table makes of each. Either may be nil.
	byName, byCAS *reference.Chemical
	// figure is its total, once the report is described.
	figure *audit.Figure
	// byID is made when a source is first looked up.
	byID map[string][]*source
}

// source is a source as one chemical lists it.
type source struct {
	derive.Record
	chemical *chemical
	releases []derive.Record
	// namesakes are the entries of the same id under every chemical, this one included.
	namesakes *[]*source
	// isMisdescribed is set once a finding disputes how the source vents or what it shares. Doubts then add nothing.
	isMisdescribed bool
}

var surveyed = &audit.Shared[*plant]{Work: survey}

// plantOf surveys the report, once.
func plantOf(p *audit.Pass) *plant { return surveyed.Of(p) }

func survey(p *audit.Pass) *plant {
	pl := &plant{
		isInferred: p.Doc.Own != nil,
		flagged:    map[*document.Node]bool{},
		firsts:     map[mistake]*audit.Finding{},
	}
	byID := map[string]*[]*source{}
	for _, record := range p.List("chemicals") {
		c := &chemical{
			Record: record,
			plant:  pl,
			name:   record.Child("name").ValueText(),
			byName: reference.ByName(record.Child("name").Value()),
			byCAS:  reference.ByCAS(record.Child("cas").Value()),
		}
		for _, row := range record.List("sources") {
			id := row.Child("id").Value()
			if byID[id] == nil || id == "" {
				byID[id] = &[]*source{}
				pl.sources = append(pl.sources, byID[id])
			}
			s := &source{Record: row, chemical: c, releases: row.List("releases"), namesakes: byID[id]}
			*s.namesakes = append(*s.namesakes, s)
			c.sources = append(c.sources, s)
		}
		pl.chemicals = append(pl.chemicals, c)
		pl.entries = append(pl.entries, c.sources...)
	}
	return pl
}

// withID lists the chemical's sources of one id.
func (c *chemical) withID(id string) []*source {
	if c.byID == nil {
		c.byID = map[string][]*source{}
		for _, s := range c.sources {
			key := s.Child("id").Value()
			c.byID[key] = append(c.byID[key], s)
		}
	}
	return c.byID[id]
}

func (c *chemical) total() *derive.Value { return c.Part("totals").Num("total_kg") }

// fact is what the source states, here or under another chemical.
func (s *source) fact(key string) *document.Node {
	if own := s.Child(key); !own.Absent() {
		return own
	}
	for _, other := range *s.namesakes {
		if node := other.Child(key); node.Given() {
			return node
		}
	}
	return s.Child(key)
}

func (s *source) is(types ...string) bool { return s.Child("type").Is(types...) }

// usesAny reports whether any release of the source has one of the formulas.
func (s *source) usesAny(formulas ...string) bool {
	return slices.ContainsFunc(s.releases, func(release derive.Record) bool { return uses(release, formulas...) })
}

func eachSource(check func(p *audit.Pass, s *source)) func(*audit.Pass) {
	return func(p *audit.Pass) {
		for _, s := range plantOf(p).entries {
			check(p, s)
		}
	}
}

func eachRelease(check func(p *audit.Pass, s *source, release derive.Record)) func(*audit.Pass) {
	return eachSource(func(p *audit.Pass, s *source) {
		for _, release := range s.releases {
			check(p, s, release)
		}
	})
}

func uses(release derive.Record, formulas ...string) bool {
	return release.Child("formula").Is(formulas...)
}

// isOccasional is true of turnarounds, cleaning and spills. The order of priority and the rules on venting spare them.
func isOccasional(release derive.Record) bool {
	return uses(release, "turnaround", "tank-residue", "tank-degassing") || !release.Child("accidental").No()
}

// isNumber reports whether a field holds a number. The field may be nil.
func isNumber(node *document.Node) bool {
	return node != nil && node.Type == document.Number && !node.Faulty && node.Field != nil
}

// isFilledIn is true of a number that no one cell states: the reader of a filer's own layout made it up.
func isFilledIn(node *document.Node) bool { return node.Sheet != nil && node.Sheet.Composite }

// isOpenToDoubt reports whether a field holds a number that the filer stated, and that has no finding yet.
func isOpenToDoubt(p *audit.Pass, node *document.Node) bool {
	if !isNumber(node) || isFilledIn(node) || plantOf(p).flagged[node] {
		return false
	}
	v := p.Ledger.Of(node)
	return v == nil || (v.Known() && !v.Corrected)
}

// states reports whether a release gives a field just that number.
func states(release derive.Record, key string, number exact.Number) bool {
	node := release.Find(key)
	return isNumber(node) && node.Number.Equal(number)
}

// mistake is what one rule has against one field of a source, in however many months.
type mistake struct {
	source *source
	rule   *audit.Rule
	key    string
}

// flag reports a mistake at its first place, and lists the source's other months with it.
func (s *source) flag(p *audit.Pass, node *document.Node, message text.Text) *audit.Finding {
	pl := plantOf(p)
	pl.flagged[node] = true
	key := mistake{s, p.Rule, node.Key}
	if first := pl.firsts[key]; first != nil {
		return first.Covering(node)
	}
	pl.firsts[key] = p.Flag(node, message)
	return pl.firsts[key]
}

// correct is flag for an input whose right value is known.
func (s *source) correct(p *audit.Pass, v *derive.Value, right exact.Number, message text.Text) {
	v.Correct(right)
	s.flag(p, v.Node, message).Expecting(right).Causing(v)
}

// once is like flag, for a mistake that the source has under every chemical. Its message tells one from another.
type once map[[2]string]*audit.Finding

func (o once) flag(p *audit.Pass, s *source, node *document.Node, message text.Text) *audit.Finding {
	key := [2]string{s.Child("id").Value(), message.In(text.English)}
	if first := o[key]; first != nil {
		return first.Covering(node)
	}
	o[key] = p.Flag(node, message)
	return o[key]
}

// hasField reports whether a release's formula has a field. A report may state others, which nothing reads.
func hasField(release derive.Record, key string) bool {
	return slices.Contains(release.Field.Columns, key)
}
