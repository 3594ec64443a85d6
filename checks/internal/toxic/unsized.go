package toxic

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// premise is a group of figures that a release is worked out from, and that nothing can stand in for.
type premise struct {
	keys     []string
	wording  *text.Phrase
	evidence text.Text
}

var (
	fromTables = text.Define("toxic-from-tables",
		"{0} kg rests on factors that emitlint has no table for: {1}.", "釋放量 {0} 公斤所用的係數，沒有內建資料可供核對：{1}。")
	fromStock = text.Define("toxic-from-stock",
		"{0} kg rests on properties of the stock that no table confirms: {1}.", "釋放量 {0} 公斤所用的物料性質，沒有內建資料可供核對：{1}。")
	fromTest = text.Define("toxic-from-test",
		"{0} kg rests on the plant's own factor, from a test: {1}.", "釋放量 {0} 公斤是以檢測結果推估的自廠係數算得：{1}。")

	evidenceOfFactor = text.Both(
		"The announcement or the approval that gives the factor, and why its entry fits this source.",
		"載有該係數的公告或核准文件，以及該釋放源適用該項係數的理由。")
)

func factors(keys ...string) *premise { return &premise{keys, fromTables, evidenceOfFactor} }

func properties(keys ...string) *premise { return &premise{keys, fromStock, evidenceOfStock} }

// premises lists them by formula.
var premises = map[string][]*premise{
	"test-factor": {{[]string{"test_emission_kg_hr", "test_activity"}, fromTest, text.Both(
		"The test report, and the production records of the hours of the test.", "檢測報告，以及檢測期間的生產紀錄。")}},
	"domestic-factor": {factors("factor")},
	"foreign-factor": {{[]string{"factor"}, fromTables, text.Both(
		"The WebFIRE record with its process code, its unit, and whether it is before control.",
		"WebFIRE 的查詢結果，含製程代碼、單位，以及是否為防制前的係數。")}},
	"leaks": {{[]string{"factor_kg_hr"}, fromTables, text.Both(
		"The announcement or the approval that gives the factor, and the leak survey that puts the components in this range.",
		"載有該係數的公告或核准文件，以及將元件歸入該濃度區間的洩漏檢測紀錄。")}},
	"turnaround": {properties("vapor_pressure_psia", "molar_mass")},
	"loading":    {factors("saturation"), properties("vapor_pressure_psia", "molar_mass")},
	"fixed-roof": {
		factors("absorptance"),
		properties("vapor_pressure_psia", "molar_mass", "vapor_pressure_range_psia", "temperature_range_c"),
	},
	"floating-roof": {
		factors("seal_kra", "seal_krb", "seal_exponent", "clingage", "fitting_factor", "deck", "seam_factor"),
		properties("vapor_pressure_psia", "molar_mass", "liquid_density_lb_gal"),
	},
	"tank-residue":   {properties("liquid_density_kg_m3")},
	"tank-degassing": {properties("vapor_pressure_psia", "molar_mass")},
}

// unsized is a claim whose amount at stake is not known. It may be any size, so none is left out for being small.
type unsized struct {
	chemical *chemical
	node     *document.Node
	// kilograms is how much of the total it gives. The larger are listed first.
	kilograms         exact.Number
	message, evidence text.Text
}

var (
	unknownChemical = text.Define("toxic-unknown-chemical",
		"“{0}” is not in emitlint's table of chemicals, so its molar mass and other properties are taken as stated.",
		"內建的物質資料表未收錄「{0}」，分子量等物性直接以填報值計算。")
	evidenceOfChemical = text.Both("Its safety data sheet, with the CAS number.", "載有 CAS 編號的安全資料表。")
)

func claimUnsized(p *audit.Pass) {
	var all []unsized
	for _, c := range plantOf(p).chemicals {
		name := c.Child("name")
		if c.byName == nil && c.byCAS == nil && name.Given() {
			all = append(all, unsized{c, name, c.total().True, unknownChemical.With(name.ValueText()), evidenceOfChemical})
		}
		for _, s := range c.sources {
			all = appendOtherMethod(all, s)
			all = appendNonDetects(all, s)
			all = appendPremises(all, s)
		}
	}
	slices.SortStableFunc(all, func(a, b unsized) int { return b.kilograms.Cmp(a.kilograms) })
	for _, u := range all {
		p.ClaimUnmeasured(u.chemical.figure, u.node, u.message, u.evidence)
	}
}

// sumOf adds up some releases. One that is right is taken as stated, which is the figure that its reader knows.
func sumOf(releases []derive.Record) (kilograms exact.Number) {
	for _, release := range releases {
		if v := release.Num("release_kg"); v.Agreement == derive.Right {
			kilograms = kilograms.Add(v.Stated)
		} else {
			kilograms = kilograms.Add(rough(v.True))
		}
	}
	return kilograms
}

// releasesWhere lists the source's releases that could be worked out, and that pass a test.
func (s *source) releasesWhere(passes func(derive.Record) bool) (releases []derive.Record) {
	for _, release := range s.releases {
		if passes(release) && release.Num("release_kg").Known() {
			releases = append(releases, release)
		}
	}
	return releases
}

var (
	byOwnMethod = text.Define("toxic-by-own-method",
		"{0} kg is estimated by a method of the facility's own.", "以其他推估方法自行估算為 {0} 公斤。")
	asPressureTank = text.Define("toxic-as-pressure-tank",
		"It is filed as a pressure tank, with {0} kg.", "申報為壓力槽，釋放量 {0} 公斤。")
	countedAtOutlet = text.Define("toxic-counted-at-outlet",
		"It is filed with {0} kg, as its vapour is said to be counted at {1}.", "申報為廢氣已計入 {1}，本身的釋放量只列 {0} 公斤。")

	evidenceOfMethod = text.Both(
		"The whole calculation, with the records and references that it uses.", "完整的計算過程，以及所依據的紀錄與參考資料。")
	evidenceOfPressure = text.Both(
		"The authority's recognition of it as a pressure tank.", "主管機關認定為壓力槽的文件。")
	evidenceOfDuct = text.Both(
		"The approval of the enclosure, the piping diagram, and proof that the source was running during the stack test.",
		"密閉集氣的核准文件、管線圖，以及管道檢測時該釋放源正在運作的證明。")
)

func appendOtherMethod(all []unsized, s *source) []unsized {
	releases := s.releasesWhere(func(release derive.Record) bool { return uses(release, "other") })
	if releases == nil {
		return all
	}
	kilograms := sumOf(releases)
	message, evidence := byOwnMethod.With(shown(kilograms)), evidenceOfMethod
	switch target := s.fact("vents_to"); {
	case s.is("pressure-tank"):
		message, evidence = asPressureTank.With(shown(kilograms)), evidenceOfPressure
	case target.Given() && !slices.ContainsFunc(releases, isOccasional):
		message, evidence = countedAtOutlet.With(shown(kilograms), target.ValueText()), evidenceOfDuct
	}
	return append(all, unsized{s.chemical, releases[0].Child("release_kg"), kilograms, s.about(message), evidence})
}

var (
	notDetected = text.Define("toxic-not-detected",
		"{0} kg rests on a test that detected nothing, and is counted at {1}.", "檢測結果為未檢出，釋放量 {0} 公斤是以 {1}算得。")
	evidenceOfLimit = text.Both(
		"The laboratory's report with its detection limit, and proof that the chemical was in use during the test.",
		"載有方法偵測極限的檢測報告，以及檢測時正在使用該毒化物的證明。")
)

// nonDetectOf returns the test result of a release, if nothing was detected, and otherwise nil.
func nonDetectOf(release derive.Record) *document.Node {
	key := "concentration"
	if uses(release, "cooling-chemical") {
		key = "inlet_mg_l"
	}
	result := release.Find(key)
	if result == nil || !result.Given() || !hasField(release, key) {
		return nil
	}
	if isNumber(result) && !isBelowItsLimit(release, result) {
		return nil
	}
	return result
}

func appendNonDetects(all []unsized, s *source) []unsized {
	releases := s.releasesWhere(func(release derive.Record) bool { return nonDetectOf(release) != nil })
	if releases == nil {
		return all
	}
	kilograms, result := sumOf(releases), nonDetectOf(releases[0])
	message := notDetected.With(shown(kilograms), counted(releases[0], result))
	return append(all, unsized{s.chemical, result, kilograms, s.about(message), evidenceOfLimit})
}

// appendPremises makes one claim of each premise, for all the months of a formula or of a class of components.
func appendPremises(all []unsized, s *source) []unsized {
	var classes []stream
	members := map[stream][]derive.Record{}
	for _, release := range s.releases {
		if premises[release.Child("formula").Value()] == nil || !release.Num("release_kg").Known() {
			continue
		}
		class := streamOf(release)
		class.month = ""
		if members[class] == nil {
			classes = append(classes, class)
		}
		members[class] = append(members[class], release)
	}
	for _, class := range classes {
		kilograms := sumOf(members[class])
		// What brought the release to zero has its own finding or claim.
		if kilograms.IsZero() {
			continue
		}
		for _, pr := range premises[class.formula] {
			if node, list := pr.unconfirmed(s, members[class]); node != nil {
				message := s.about(figures{pr.wording, kilograms, list})
				all = append(all, unsized{s.chemical, node, kilograms, message, pr.evidence})
			}
		}
	}
	return all
}

// unconfirmed lists the figures of a premise that no table speaks for. The claim's place is the lowest value of
// the first.
func (pr *premise) unconfirmed(s *source, releases []derive.Record) (place *document.Node, list []figure) {
	for _, key := range pr.keys {
		lowest, highest := extremesOf(s, releases, key)
		if lowest == nil {
			continue
		}
		one := figure{field: lowest.Node.Field, lowest: lowest.True, highest: highest.True}
		if !lowest.Known() {
			one.word = lowest.Node.ValueText()
		}
		list = append(list, one)
		place = cmp.Or(place, lowest.Node)
	}
	return place, list
}

// extremesOf gives the lowest and the highest value of an input. For a choice or ND, which have no order, both are
// the first.
func extremesOf(s *source, releases []derive.Record, key string) (lowest, highest *derive.Value) {
	for _, release := range releases {
		node := release.Find(key)
		isIdleMonth := release.Num("release_kg").True.IsZero()
		if node == nil || node.Faulty || isIdleMonth {
			continue
		}
		// What the table has is held against it instead.
		if _, isTabulated := ofPure(s, release, key); isTabulated {
			continue
		}
		v := release.Num(key)
		if !node.Given() && !v.Known() {
			continue
		}
		if lowest == nil || lowest.Exceeds(v) {
			lowest = v
		}
		if highest == nil || v.Exceeds(highest) {
			highest = v
		}
	}
	return lowest, highest
}
