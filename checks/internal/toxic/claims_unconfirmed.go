package toxic

import (
	"cmp"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// The claims in this file are unsized: factors and properties that emitlint has no table for.

// inputSet is some inputs of a formula that the same evidence proves, and that therefore make one claim.
type inputSet struct {
	keys     []string
	wording  *text.Phrase
	evidence text.Text
}

var (
	fromTables = text.Define("toxic-from-tables",
		"{0} kg rests on factors that emitlint has no table for: {1}.",
		"釋放量 {0} 公斤所用的係數，沒有內建資料可供核對：{1}。")
	fromStock = text.Define("toxic-from-stock",
		"{0} kg rests on properties of the stock that no table confirms: {1}.",
		"釋放量 {0} 公斤所用的物料性質，沒有內建資料可供核對：{1}。")
	fromTest = text.Define("toxic-from-test",
		"{0} kg rests on the plant's own factor, from a test: {1}.",
		"釋放量 {0} 公斤是以檢測結果推估的自廠係數算得：{1}。")

	evidenceOfFactor = text.Both(
		"The announcement or the approval that gives the factor, and why its entry fits this source.",
		"載有該係數的公告或核准文件，以及該釋放源適用該項係數的理由。")
	evidenceOfTest = text.Both(
		"The test report, and the production records of the hours of the test.",
		"檢測報告，以及檢測期間的生產紀錄。")
	evidenceOfWebFIRE = text.Both(
		"The WebFIRE record with its process code, its unit, and whether it is before control.",
		"WebFIRE 的查詢結果，含製程代碼、單位，以及是否為防制前的係數。")
	evidenceOfLeakFactor = text.Both(
		"The announcement or the approval that gives the factor, and the leak survey that puts the components in this range.",
		"載有該係數的公告或核准文件，以及將元件歸入該濃度區間的洩漏檢測紀錄。")
)

func factors(evidence text.Text, keys ...string) inputSet {
	return inputSet{keys: keys, wording: fromTables, evidence: evidence}
}

func properties(keys ...string) inputSet {
	return inputSet{keys: keys, wording: fromStock, evidence: evidenceOfStock}
}

// unconfirmedInputs lists the sets by formula.
var unconfirmedInputs = map[string][]inputSet{
	"test-factor": {
		{keys: []string{"test_emission_kg_hr", "test_activity"}, wording: fromTest, evidence: evidenceOfTest},
	},
	"domestic-factor": {factors(evidenceOfFactor, "factor")},
	"turnaround":      {properties("vapor_pressure_psia", "molar_mass")},
	"foreign-factor":  {factors(evidenceOfWebFIRE, "factor")},
	"leaks":           {factors(evidenceOfLeakFactor, "factor_kg_hr")},
	"loading": {
		factors(evidenceOfFactor, "saturation"),
		properties("vapor_pressure_psia", "molar_mass"),
	},
	"fixed-roof": {
		factors(evidenceOfFactor, "absorptance"),
		properties("vapor_pressure_psia", "molar_mass", "vapor_pressure_range_psia", "temperature_range_c"),
	},
	"floating-roof": {
		factors(evidenceOfFactor,
			"seal_kra", "seal_krb", "seal_exponent", "clingage", "fitting_factor", "deck", "seam_factor"),
		properties("vapor_pressure_psia", "molar_mass", "liquid_density_lb_gal"),
	},
	"tank-residue":   {properties("liquid_density_kg_m3")},
	"tank-degassing": {properties("vapor_pressure_psia", "molar_mass")},
}

// addUnconfirmedInputs makes one claim of each set of inputs, for all the months of a stream.
func (all *unsizedClaims) addUnconfirmedInputs(s *source) {
	for _, releases := range yearlyStreams(s) {
		// What brought the release to zero has its own finding or claim.
		kilograms := sumOf(releases)
		if kilograms.IsZero() {
			continue
		}

		for _, set := range unconfirmedInputs[releases[0].formula.Value()] {
			place, spreads := set.spreadsIn(releases)
			if place == nil {
				continue
			}
			all.addOfSource(s, unsizedClaim{
				node:      place,
				kilograms: kilograms,
				message:   unconfirmedMessage{wording: set.wording, kilograms: kilograms, spreads: spreads},
				evidence:  set.evidence,
			})
		}
	}
}

// yearlyStreams groups the releases that have unconfirmed inputs by their stream, whatever the month.
func yearlyStreams(s *source) [][]release {
	var groups [][]release
	indexes := map[stream]int{}
	for _, r := range s.releases {
		if unconfirmedInputs[r.formula.Value()] == nil || !r.kilograms().Known() {
			continue
		}
		yearly := r.stream()
		yearly.month = ""

		at, isListed := indexes[yearly]
		if !isListed {
			at = len(groups)
			indexes[yearly] = at
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], r)
	}
	return groups
}

// spreadsIn gives the spread of each input of the set that no table speaks for.
// The place of the claim is the lowest value of the first of them, and is nil if there is none.
func (set inputSet) spreadsIn(releases []release) (place *document.Node, spreads []spread) {
	for _, key := range set.keys {
		lowest, highest := extremesOf(releases, key)
		if lowest == nil {
			continue
		}
		found := spread{field: lowest.Node.Field, lowest: lowest.True, highest: highest.True}
		if !lowest.Known() {
			found.word = lowest.Node.ValueText()
		}
		spreads = append(spreads, found)
		place = cmp.Or(place, lowest.Node)
	}
	return place, spreads
}

// extremesOf gives the lowest and the highest unconfirmed value of an input, or two nils.
// A choice or ND has no order, so for those both are the first.
func extremesOf(releases []release, key string) (lowest, highest *derive.Value) {
	for _, r := range releases {
		value := unconfirmedValue(r, key)
		if value == nil {
			continue
		}
		if lowest == nil || lowest.Exceeds(value) {
			lowest = value
		}
		if highest == nil || value.Exceeds(highest) {
			highest = value
		}
	}
	return lowest, highest
}

// unconfirmedValue returns an input that the release rests on and that no table speaks for, or nil.
func unconfirmedValue(r release, key string) *derive.Value {
	node := r.Child(key)
	if node.Faulty || r.kilograms().True.IsZero() {
		return nil
	}
	// belowPureClaim holds this one against the table.
	if _, isTabulated := tabulatedValue(r, key); isTabulated {
		return nil
	}
	// A value that is absent may still have been derived, as the sum of the fittings is.
	value := r.Num(key)
	if !node.Given() && !value.Known() {
		return nil
	}
	return value
}

// spread is the range of values that a source's releases give for one input.
type spread struct {
	field           *schema.Field
	lowest, highest exact.Number
	// word stands in place of the numbers, for a choice or ND.
	word text.Text
}

var fromTo = text.Define("toxic-from-to",
	"{0} to {1}",
	"{0} 至 {1}")

func (s spread) value() text.Text {
	if s.word != nil {
		return s.word
	}
	highest := quantity{number: s.highest, unit: s.field.Unit, isWorkedOut: true}
	if s.highest.Above(s.lowest) {
		return fromTo.With(shortened(s.lowest), highest)
	}
	return highest
}

// unconfirmedMessage says how many kg rest on which inputs. Like sourceMessage, it is put into words only when shown.
type unconfirmedMessage struct {
	wording   *text.Phrase
	kilograms exact.Number
	spreads   []spread
}

func (m unconfirmedMessage) In(lang text.Lang) string {
	inputs := make([]text.Text, len(m.spreads))
	for i, spread := range m.spreads {
		inputs[i] = text.Words(spread.field, spread.value())
	}
	return m.wording.With(shortened(m.kilograms), text.List(inputs...)).In(lang)
}
