package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// pass is one rule's run over one report.
type pass struct {
	*audit.Pass
	plant *plant
	// reported has the rule's finding for each mistake so far, so that a repetition joins the finding.
	reported map[mistake]*audit.Finding
}

// mistake identifies what is one finding, however often a report repeats it.
// It has either a source and the key of a field, or a source's id and a message.
type mistake struct {
	source *source
	key    string

	sourceID, message string
}

// onPlant makes a rule's Run of a function that checks the whole report.
func onPlant(check func(*pass)) func(*audit.Pass) {
	return func(p *audit.Pass) {
		plant := surveyed.Of(p)
		plant.running = pass{Pass: p, plant: plant}
		check(&plant.running)
	}
}

// onEachSource makes a rule's Run of a function that checks one source.
func onEachSource(check func(*pass, *source)) func(*audit.Pass) {
	return onPlant(func(p *pass) {
		for _, s := range p.plant.sources {
			check(p, s)
		}
	})
}

// onEachRelease makes a rule's Run of a function that checks one release.
func onEachRelease(check func(*pass, release)) func(*audit.Pass) {
	return onPlant(func(p *pass) {
		for _, r := range p.plant.releases {
			check(p, r)
		}
	})
}

// flagInput reports an input, and keeps later doubts away from it.
// The same field in the source's other months joins the first finding.
func (p *pass) flagInput(s *source, node *document.Node, message text.Text) *audit.Finding {
	p.plant.flagged[node] = true
	return p.flagOnce(mistake{source: s, key: node.Key}, node, message)
}

// correctInput is flagInput for an input whose right value is known.
func (p *pass) correctInput(s *source, input *derive.Value, right exact.Number, message text.Text) {
	input.Correct(right)
	p.flagInput(s, input.Node, message).Expecting(right).Causing(input)
}

// flagAcrossChemicals reports a mistake that a source may repeat in every month and under every chemical.
// Repetitions that have the same message join the first finding.
func (p *pass) flagAcrossChemicals(s *source, node *document.Node, message text.Text) {
	p.flagOnce(mistake{sourceID: s.id, message: message.In(text.English)}, node, message)
}

func (p *pass) flagOnce(m mistake, node *document.Node, message text.Text) *audit.Finding {
	if first := p.reported[m]; first != nil {
		return first.Covering(node)
	}
	if p.reported == nil {
		p.reported = map[mistake]*audit.Finding{}
	}
	p.reported[m] = p.Flag(node, message)
	return p.reported[m]
}

// mayDoubt reports whether a field holds a number that the filer stated, and that has no finding yet.
// The node may be nil.
func (p *pass) mayDoubt(node *document.Node) bool {
	if !isStatedByFiler(node) || p.plant.flagged[node] {
		return false
	}
	value := p.Ledger.Of(node)
	if value == nil {
		return true
	}
	return value.Known() && !value.Corrected
}

// mayDoubtPositive reports whether mayDoubt holds for each of a release's inputs, and each is above zero.
func (p *pass) mayDoubtPositive(r release, keys ...string) bool {
	for _, key := range keys {
		node := r.Find(key)
		if !p.mayDoubt(node) || node.Number.Sign() <= 0 {
			return false
		}
	}
	return true
}
