package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// unsizedClaim is a claim whose amount at stake is not known. It may be any size, so none is left out for being small.
type unsizedClaim struct {
	node *document.Node
	// figure is the total of the claim's chemical, and kilograms is how much of that rests on the claim.
	figure    *audit.Figure
	kilograms exact.Number

	message, evidence text.Text
}

// unsizedClaims gathers the claims of a report, so that they can be put in order.
type unsizedClaims []unsizedClaim

// claimUnsized lists the claims that nothing can stand in for, the one with the largest release first.
func claimUnsized(p *audit.Pass, plant *plant) {
	var all unsizedClaims
	for _, c := range plant.chemicals {
		all.addUnknownChemical(c)
		for _, s := range c.sources {
			all.addOtherMethod(s)
			all.addNonDetect(s)
			all.addUnconfirmedInputs(s)
		}
	}

	slices.SortStableFunc(all, func(a, b unsizedClaim) int { return b.kilograms.Cmp(a.kilograms) })
	for _, claim := range all {
		p.ClaimUnmeasured(claim.figure, claim.node, claim.message, claim.evidence)
	}
}

// addOfSource adds a claim about a source, with the source's names before its message.
func (all *unsizedClaims) addOfSource(s *source, claim unsizedClaim) {
	claim.figure = s.chemical.figure
	claim.message = aboutSource(s, claim.message)
	*all = append(*all, claim)
}

// knownReleases lists the source's releases that pass a test, and that could be worked out.
func knownReleases(s *source, passes func(release) bool) []release {
	var releases []release
	for _, r := range s.releases {
		if passes(r) && r.kilograms().Known() {
			releases = append(releases, r)
		}
	}
	return releases
}

// sumOf adds up some releases. One that is right is taken as stated, which is the figure that a reviewer has seen.
func sumOf(releases []release) exact.Number {
	total := zero
	for _, r := range releases {
		if kilograms := r.kilograms(); kilograms.Agreement == derive.Right {
			total = total.Add(kilograms.Stated)
		} else {
			total = total.Add(toWorkingDigits(kilograms.True))
		}
	}
	return total
}

var (
	unknownChemical = text.Define("toxic-unknown-chemical",
		"“{0}” is not in emitlint's table of chemicals, so its molar mass and other properties are taken as stated.",
		"內建的物質資料表未收錄「{0}」，分子量等物性直接以填報值計算。")
	evidenceOfChemical = text.Both("Its safety data sheet, with the CAS number.", "載有 CAS 編號的安全資料表。")
)

func (all *unsizedClaims) addUnknownChemical(c *chemical) {
	name := c.Child("name")
	isInTable := c.byName != nil || c.byCAS != nil
	if isInTable || !name.Given() {
		return
	}
	*all = append(*all, unsizedClaim{
		node:      name,
		figure:    c.figure,
		kilograms: c.total().True,
		message:   unknownChemical.With(name.ValueText()),
		evidence:  evidenceOfChemical,
	})
}

var (
	byOwnMethod = text.Define("toxic-by-own-method",
		"{0} kg is estimated by a method of the facility's own.",
		"以其他推估方法自行估算為 {0} 公斤。")
	asPressureTank = text.Define("toxic-as-pressure-tank",
		"It is filed as a pressure tank, with {0} kg.",
		"申報為壓力槽，釋放量 {0} 公斤。")
	countedAtOutlet = text.Define("toxic-counted-at-outlet",
		"It is filed with {0} kg, as its vapour is said to be counted at {1}.",
		"申報為廢氣已計入 {1}，本身的釋放量只列 {0} 公斤。")

	evidenceOfMethod = text.Both(
		"The whole calculation, with the records and references that it uses.",
		"完整的計算過程，以及所依據的紀錄與參考資料。")
	evidenceOfPressure = text.Both(
		"The authority's recognition of it as a pressure tank.",
		"主管機關認定為壓力槽的文件。")
	evidenceOfDuct = text.Both(
		"The approval of the enclosure, the piping diagram, and proof that the source was running during the stack test.",
		"密閉集氣的核准文件、管線圖，以及管道檢測時該釋放源正在運作的證明。")
)

func (all *unsizedClaims) addOtherMethod(s *source) {
	releases := knownReleases(s, func(r release) bool { return r.uses("other") })
	if releases == nil {
		return
	}

	claim := unsizedClaim{node: releases[0].Child("release_kg"), kilograms: sumOf(releases)}
	kilograms := shortened(claim.kilograms)
	target := s.fact("vents_to")
	switch {
	case s.hasType("pressure-tank"):
		claim.message = asPressureTank.With(kilograms)
		claim.evidence = evidenceOfPressure
	case target.Given() && !slices.ContainsFunc(releases, release.isOccasional):
		claim.message = countedAtOutlet.With(kilograms, target.ValueText())
		claim.evidence = evidenceOfDuct
	default:
		claim.message = byOwnMethod.With(kilograms)
		claim.evidence = evidenceOfMethod
	}
	all.addOfSource(s, claim)
}

var (
	notDetected = text.Define("toxic-not-detected",
		"{0} kg rests on a test that detected nothing, and is counted at {1}.",
		"檢測結果為未檢出，釋放量 {0} 公斤是以 {1}算得。")
	evidenceOfLimit = text.Both(
		"The laboratory's report with its detection limit, and proof that the chemical was in use during the test.",
		"載有方法偵測極限的檢測報告，以及檢測時正在使用該毒化物的證明。")
)

func (all *unsizedClaims) addNonDetect(s *source) {
	releases := knownReleases(s, func(r release) bool { return nonDetectOf(r) != nil })
	if releases == nil {
		return
	}

	first := releases[0]
	result := nonDetectOf(first)
	kilograms := sumOf(releases)
	all.addOfSource(s, unsizedClaim{
		node:      result,
		kilograms: kilograms,
		message:   notDetected.With(shortened(kilograms), asCounted(first, result)),
		evidence:  evidenceOfLimit,
	})
}

// nonDetectOf returns the test result of a release if nothing was detected, and otherwise nil.
func nonDetectOf(r release) *document.Node {
	key := "concentration"
	if r.uses("cooling-chemical") {
		key = "inlet_mg_l"
	}
	result := r.Find(key)
	if result == nil || !result.Given() || !r.hasField(key) {
		return nil
	}
	if r.isDetected(result) {
		return nil
	}
	return result
}
