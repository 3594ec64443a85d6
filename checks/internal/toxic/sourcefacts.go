package toxic

import (
	"maps"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var factsDiffer = &audit.Rule{
	ID:       "plausibility/source-facts",
	Title:    text.Both("Source's facts differ between chemicals", "各毒化物的釋放源資料不一致"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A source has another type, venting, outlet or reaction under another chemical, or its control fails under one chemical only.",
		"同一釋放源在不同毒化物項下的類別、集氣方式、排入對象或反應性不同，或防制設施只在其中一種毒化物項下失控。"),
	// These report an outlet or a control efficiency, which is then not compared.
	After: []*audit.Rule{ventsTo, fullControl},
	Run:   onPlant(checkFactsDiffer),
}

var (
	otherFact = text.Define("toxic-other-fact",
		"“{0}” is “{1}” here, but “{2}” for the same source under {3} ({4}). Make them agree, or give two sources two ids.",
		"「{0}」在這裡填「{1}」，同一釋放源在{3}項下卻填「{2}」（{4}）。請核對後統一；若是不同的釋放源，請用不同的編號。")
	failedElsewhere = text.Define("toxic-failed-elsewhere",
		"Control is credited for all of this month, but under {0} the same source's control failed ({1}). File the time of the failure for this chemical too.",
		"這筆資料整個月都計入處理效率，但同一釋放源在{0}項下申報了防制設施失控（{1}）。這項毒化物在失控期間的釋放量也須申報。")
)

func checkFactsDiffer(p *pass) {
	for _, group := range p.plant.comparableGroups() {
		// Sources of two types differ in everything else too.
		typesDiffer := flagDifferingFact(p, group, "type")
		if typesDiffer {
			continue
		}
		for _, key := range []string{"venting", "vents_to", "reactive"} {
			flagDifferingFact(p, group, key)
		}
		flagUnsharedFailures(p, group)
	}
}

// flagDifferingFact reports the sources that disagree with the first to state a fact. It returns whether any does.
func flagDifferingFact(p *pass, group *sourceGroup, key string) bool {
	differs := false
	var first *source
	for _, s := range group.sources {
		fact := s.Child(key)
		if !fact.Given() || p.plant.flagged[fact] {
			continue
		}
		if first == nil {
			first = s
			continue
		}

		other := first.Child(key)
		if fact.Value() != other.Value() {
			differs = true
			where := audit.Where(other)
			message := otherFact.With(fact.Title(), fact.ValueText(), other.ValueText(), first.chemical.name, where)
			p.flagInput(s, fact, message)
		}
	}
	return differs
}

// flagUnsharedFailures reports control that is credited for a whole month, in which it failed under another chemical.
func flagUnsharedFailures(p *pass, group *sourceGroup) {
	failures := map[stream]release{}
	for _, s := range group.sources {
		maps.Copy(failures, failuresOf(s))
	}

	for _, s := range group.sources {
		ownFailures := failuresOf(s)
		for _, r := range s.releases {
			// A product of its own may not have been handled while control was down.
			if !p.mayDoubtPositive(r, "control_pct") || r.productVolume() != "" {
				continue
			}
			other, hasFailed := failures[r.stream()]
			_, isFiledHere := ownFailures[r.stream()]
			if hasFailed && !isFiledHere {
				where := audit.Where(other.Child("control_failed"))
				p.flagInput(s, r.Child("control_pct"), failedElsewhere.With(other.source.chemical.name, where))
			}
		}
	}
}

// failuresOf gives, for each stream whose control failed, the source's last release that says so.
func failuresOf(s *source) map[stream]release {
	failures := map[stream]release{}
	for _, r := range s.releases {
		if failed := r.Find("control_failed"); failed != nil && failed.Yes() {
			failures[r.stream()] = r
		}
	}
	return failures
}
