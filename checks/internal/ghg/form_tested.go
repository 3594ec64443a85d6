package ghg

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var (
	notAsTested = text.Define("not-as-tested",
		"{0} is {1}, but its test gives {2} ({3}). Use the tested value, or correct the record of the test.",
		"{0}為 {1}，檢測結果卻是 {2}（{3}）。請採用檢測值，或更正檢測紀錄。")
	outsideTests = text.Define("outside-tests",
		"{0} is {1}, but its tests give from {2} ({3}) to {4} ({5}). Use their mean, weighted by quantity.",
		"{0}為 {1}，檢測結果卻介於 {2}（{3}）與 {4}（{5}）之間。請採用依用量加權的平均值。")
	testUnused = text.Define("test-unused",
		"No source of this material states that parameter in this unit, so there is nothing to hold the test against.",
		"沒有任何使用該物料的排放源以相同單位填報這項參數，無從與檢測結果核對。")
)

var testedValue = &audit.Rule{
	ID:       "consistency/tested-value",
	Severity: audit.Warning,
	Clause:   formSheet("表十一"),
	Stage:    audit.OnResults,
	Title:    text.Both("Value is not the tested one", "與檢測結果不符"),
	Doc: text.Both(
		"A heating value or a carbon content is not the tested one, or is outside the range of its tests.",
		"低位熱值或碳含量與檢測結果不符，或不在各次檢測結果的範圍內。"),
	Run: checkTestedValues,
}

func checkTestedValues(p *audit.Pass) {
	if p.Find("tests") == nil {
		return
	}
	sources := indexSources(p.List("sources"))

	var tested []*derive.Value
	results := map[*derive.Value][]*derive.Value{}
	for _, test := range p.List("tests") {
		result := test.Num("value")
		used := sources.valueTestedBy(test)
		if used == nil || !result.Known() {
			p.Skip(result.Node, testUnused.With())
			continue
		}
		if results[used] == nil {
			tested = append(tested, used)
		}
		results[used] = append(results[used], result)
	}

	for _, used := range tested {
		compareWithTests(p, used, results[used])
	}
}

// heatPlaces are the places of a derived heating value, to which a test's result is shown.
const heatPlaces = 2

// compareWithTests holds the value that a source uses to the results of its tests.
func compareWithTests(p *audit.Pass, used *derive.Value, results []*derive.Value) {
	// A value that cannot be right has its finding already.
	if !used.Known() || used.Corrected {
		return
	}

	byResult := func(a, b *derive.Value) int { return resultFor(used, a).Cmp(resultFor(used, b)) }
	lowest := slices.MinFunc(results, byResult)
	highest := slices.MaxFunc(results, byResult)
	tested := reference.Range{From: resultFor(used, lowest), To: resultFor(used, highest)}
	if tested.Holds(used.Stated) {
		return
	}
	if isAsTested(used, tested.From) || isAsTested(used, tested.To) {
		return
	}

	title := used.Node.Title()
	if tested.From.Equal(tested.To) {
		shown := tested.From.Round(heatPlaces).Trim()
		p.Flag(used.Node, notAsTested.With(title, used.Stated, shown, audit.Where(lowest.Node))).Expecting(shown)
		return
	}
	p.Flag(used.Node, outsideTests.With(
		title, used.Stated,
		tested.From, audit.Where(lowest.Node),
		tested.To, audit.Where(highest.Node)))
}

// resultFor gives a test's result in the unit of the value that is used.
// A carbon content of 1 or less is taken for a fraction, if that is nearer to the one that is used.
func resultFor(used, result *derive.Value) exact.Number {
	asStated := result.Stated
	if used.Node.Field.Unit != "%" || asStated.Above(one) {
		return asStated
	}

	distance := func(number exact.Number) exact.Number { return number.Sub(used.Stated).Abs() }
	if asPercent := asStated.Shift(2); distance(asStated).Above(distance(asPercent)) {
		return asPercent
	}
	return asStated
}

// isAsTested lets either figure be the other one rounded.
func isAsTested(used *derive.Value, result exact.Number) bool {
	fewestPlaces := min(used.Stated.Trim().Places(), result.Trim().Places())
	places := max(0, fewestPlaces)
	return used.Stated.Round(places).Equal(result.Round(places))
}

// sourceIndex lists the sources under each name that a test may know them by.
type sourceIndex map[sourceName][]derive.Record

// sourceName is a device's id, with the code or the name of its material. Either half may be empty.
type sourceName struct{ id, code, material string }

func indexSources(sources []derive.Record) sourceIndex {
	index := sourceIndex{}
	for _, s := range sources {
		for _, name := range append(materialNames(s), deviceName(s)) {
			index[name] = append(index[name], s)
		}
	}
	return index
}

func deviceName(row derive.Record) sourceName {
	return sourceName{id: text.Fold(row.Child("id").Value())}
}

// materialNames lists the names of a source or a test that give its material, the surest first.
// Filers misnumber the device, so the material alone will do.
func materialNames(row derive.Record) []sourceName {
	material := text.Fold(row.Child("material").Value())
	// A code that is typed as a number loses its leading zero.
	code := strings.TrimLeft(text.Fold(row.Child("material_code").Value()), "0")

	var names []sourceName
	for _, id := range []string{deviceName(row).id, ""} {
		if code != "" {
			names = append(names, sourceName{id: id, code: code})
		}
		if material != "" {
			names = append(names, sourceName{id: id, material: material})
		}
	}
	return names
}

// sourcesOf lists the sources under the surest of a test's names that has any.
func (index sourceIndex) sourcesOf(test derive.Record) []derive.Record {
	names := materialNames(test)
	if len(names) == 0 {
		return index[deviceName(test)]
	}
	for _, name := range names {
		if sources := index[name]; len(sources) > 0 {
			return sources
		}
	}
	return nil
}

// testedFields gives the field of a source that each parameter is a test of.
var testedFields = map[string]string{"heating-value": "heating_value", "carbon": "carbon_pct"}

// valueTestedBy returns the value that a test is of, or nil.
// Of several sources, it takes one that agrees with the test, or else the first.
func (index sourceIndex) valueTestedBy(test derive.Record) *derive.Value {
	key, isCompared := testedFields[test.Child("parameter").Value()]
	if !isCompared {
		return nil
	}

	var first *derive.Value
	for _, s := range index.sourcesOf(test) {
		if !s.Child(key).Given() || !haveSameUnit(test, s) {
			continue
		}
		used := s.Num(key)
		if isAsTested(used, resultFor(used, test.Num("value"))) {
			return used
		}
		if first == nil {
			first = used
		}
	}
	return first
}

// haveSameUnit gives a test that states no unit the benefit of the doubt.
func haveSameUnit(test, source derive.Record) bool {
	unit := test.Child("unit")
	if !unit.Given() {
		return true
	}
	if test.Child("parameter").Is("carbon") {
		return strings.Contains(text.Plain(unit.Text), "%")
	}
	heatUnit := source.Child("heating_value_unit")
	option, isListed := heatUnit.Field.Option(unit.Text)
	return isListed && heatUnit.Is(option)
}
