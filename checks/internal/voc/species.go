package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/kind/voc/solvent"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file holds the rules on which chemical a species is.

// hasSpecies reports whether the report has any balance beside that of all VOC.
func hasSpecies(p *audit.Pass) bool { return len(p.Child("species").Children) > 0 }

// chemicalOf identifies a species by its name, or else by its CAS number. It is nil for one that the table lacks.
func chemicalOf(species balance.Balance) *solvent.Solvent {
	if named := solvent.Read(species.Child("name").Value()).Pure(); named != nil {
		return named
	}
	return solvent.WithCAS(species.Child("cas").Value())
}

var speciesCAS = &audit.Rule{
	ID:       "consistency/species-cas",
	Title:    text.Both("Species has another's CAS number", "物種與 CAS 編號不符"),
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Doc: text.Both(
		"A species has the CAS number of another chemical.",
		"個別物種的 CAS 編號誤填為其他物質的編號。"),
	Stage: audit.OnInputs,
	Run:   eachBalance(checkCASNumber),
}

var otherCAS = text.Define("other-cas",
	"{0} is the CAS number of {1}; that of {2} is {3}. Correct the number or the name.",
	"{0} 是{1}的 CAS 編號，{2}應為 {3}。請更正編號或名稱。")

func checkCASNumber(p *audit.Pass, b balance.Balance) {
	if !b.Species {
		return
	}
	cas := b.Child("cas")
	byNumber := solvent.WithCAS(cas.Value())
	if byNumber == nil {
		return
	}
	byName := chemicalOf(b)
	// A blend has no number to expect, and xylene may go by the number of one of its isomers.
	if byName.CAS == "" || byName.Covers(byNumber) || byNumber.Covers(byName) {
		return
	}

	name := b.Child("name").ValueText()
	finding := p.Flag(cas, otherCAS.With(cas.ValueText(), text.InFull(byNumber.Name), name, text.InFull(byName.CAS)))
	finding.Expected = byName.CAS
}

var speciesTwice = &audit.Rule{
	ID:       "consistency/species-twice",
	Title:    text.Both("Species listed twice", "物種重複申報"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"One species has two balances, by name or by CAS number.",
		"同一物種（依名稱或 CAS 編號）有兩份質量平衡。"),
	Stage: audit.OnResults,
	Run:   checkSpeciesListedOnce,
}

var listedTwice = text.Define("species-twice",
	"This species is listed already, at {0}. Give each species one balance, with all its materials.",
	"這個物種已列於 {0}。每個物種只能有一份質量平衡，請將所有原物料合併計算。")

func checkSpeciesListedOnce(p *audit.Pass) {
	for _, repeat := range speciesOf(p).repeats {
		p.Flag(repeat.again.Child("name"), listedTwice.With(audit.Where(repeat.first.Child("name"))))
	}
}

// A speciesList is the species of a report, sorted into those that count and those that are listed again.
type speciesList struct {
	// distinct has the first balance of each chemical, unless that balance cannot be read.
	distinct []balance.Balance
	repeats  []repeatedSpecies
}

// A repeatedSpecies is two balances of one chemical.
type repeatedSpecies struct{ first, again *document.Node }

var sharedSpecies = &audit.Shared[speciesList]{Work: listSpecies}

func speciesOf(p *audit.Pass) speciesList {
	if !hasSpecies(p) {
		return speciesList{}
	}
	return sharedSpecies.Of(p)
}

func listSpecies(p *audit.Pass) speciesList {
	var list speciesList
	seen := speciesSeen{byName: map[string]*document.Node{}, byCAS: map[string]*document.Node{}}
	for b := range balance.Each(p.Record) {
		if !b.Species || b.Faulty {
			continue
		}
		if first := seen.add(b); first != nil {
			list.repeats = append(list.repeats, repeatedSpecies{first, b.Node})
		} else {
			list.distinct = append(list.distinct, b)
		}
	}
	return list
}

// speciesSeen remembers the balances so far by their chemical's name and, for those that the table lacks, by number.
type speciesSeen struct{ byName, byCAS map[string]*document.Node }

// add returns an earlier balance of the same chemical, or nil.
func (s speciesSeen) add(species balance.Balance) *document.Node {
	name := text.Fold(species.Child("name").Value())
	chemical := chemicalOf(species)
	if chemical != nil {
		name = text.Fold(chemical.Name)
	}
	if earlier := s.byName[name]; earlier != nil {
		return earlier
	}
	if name != "" {
		s.byName[name] = species.Node
	}

	cas := species.Child("cas").Value()
	if chemical != nil || cas == "" {
		return nil
	}
	earlier := s.byCAS[cas]
	s.byCAS[cas] = species.Node
	return earlier
}
