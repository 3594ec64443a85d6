package toxic

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// eachShared visits the sources that are listed under several chemicals, once under each.
// An id that one chemical lists twice stands for several things, which cannot be paired.
func eachShared(p *audit.Pass, check func(entries []*source)) {
	pl := plantOf(p)
	if pl.isInferred {
		return
	}
	for _, entries := range pl.sources {
		isAmbiguous := func(s *source) bool { return len(s.chemical.withID(s.Child("id").Value())) > 1 }
		if len(*entries) > 1 && !slices.ContainsFunc(*entries, isAmbiguous) {
			check(*entries)
		}
	}
}

var otherFact = text.Define("toxic-other-fact",
	"“{0}” is “{1}” here, but “{2}” for the same source under {3} ({4}). Make them agree, or give two sources two ids.",
	"「{0}」在這裡填「{1}」，同一釋放源在{3}項下卻填「{2}」（{4}）。請核對後統一；若是不同的釋放源，請用不同的編號。")

var factsDiffer = &audit.Rule{
	ID: "plausibility/source-facts", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Source's facts differ between chemicals", "各毒化物的釋放源資料不一致"),
	Doc: text.Both(
		"A source has another type, venting, outlet or reaction under another chemical, or its control fails under one chemical only.",
		"同一釋放源在不同毒化物項下的類別、集氣方式、排入對象或反應性不同，或防制設施只在其中一種毒化物項下失控。"),
	Run: func(p *audit.Pass) {
		eachShared(p, func(entries []*source) {
			// Sources of two types differ in everything else too.
			if compareFact(p, entries, "type") {
				return
			}
			for _, key := range []string{"venting", "vents_to", "reactive"} {
				compareFact(p, entries, key)
			}
			compareFailures(p, entries)
		})
	},
}

// compareFact reports the entries that disagree with the first to state a fact, and whether there were any.
func compareFact(p *audit.Pass, entries []*source, key string) (differs bool) {
	var first *source
	for _, s := range entries {
		fact := s.Child(key)
		if !fact.Given() || plantOf(p).flagged[fact] {
			continue
		}
		first = cmp.Or(first, s)
		if other := first.Child(key); fact.Value() != other.Value() {
			differs = true
			message := otherFact.With(fact.Title(), fact.ValueText(), other.ValueText(), first.chemical.name, audit.Where(other))
			s.flag(p, fact, message)
		}
	}
	return differs
}

var failedElsewhere = text.Define("toxic-failed-elsewhere",
	"Control is credited for all of this month, but under {0} the same source's control failed ({1}). File the time of the failure for this chemical too.",
	"這筆資料整個月都計入處理效率，但同一釋放源在{0}項下申報了防制設施失控（{1}）。這項毒化物在失控期間的釋放量也須申報。")

func compareFailures(p *audit.Pass, entries []*source) {
	type failure struct {
		chemical *chemical
		node     *document.Node
	}
	type month struct {
		source *source
		stream
	}
	failures := map[stream]failure{}
	hasFailed := map[month]bool{}
	for _, s := range entries {
		for _, release := range s.releases {
			if failed := release.Find("control_failed"); failed != nil && failed.Yes() {
				failures[streamOf(release)] = failure{s.chemical, failed}
				hasFailed[month{s, streamOf(release)}] = true
			}
		}
	}
	for _, s := range entries {
		for _, release := range s.releases {
			// A product of its own may not have been handled while control was down.
			if !areOpenToDoubt(p, release, "control_pct") || productOf(release) != "" {
				continue
			}
			st := streamOf(release)
			if other, isKnown := failures[st]; isKnown && !hasFailed[month{s, st}] {
				s.flag(p, release.Child("control_pct"), failedElsewhere.With(other.chemical.name, audit.Where(other.node)))
			}
		}
	}
}
