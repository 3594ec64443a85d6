package ghg

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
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

// testedFields gives the field of a source that each parameter is a test of.
var testedFields = map[string]string{"heating-value": "heating_value", "carbon": "carbon_pct"}

var testedValue = &audit.Rule{
	ID: "consistency/tested-value", Severity: audit.Warning, Clause: formSheet("表十一"), Stage: audit.OnResults,
	Title: text.Both("Value is not the tested one", "與檢測結果不符"),
	Doc: text.Both(
		"A heating value or a carbon content is not the tested one, or is outside the range of its tests.",
		"低位熱值或碳含量與檢測結果不符，或不在各次檢測結果的範圍內。"),
	Run: func(p *audit.Pass) {
		if p.Find("tests") == nil {
			return
		}
		sources := indexSources(p.List("sources"))
		var used []*derive.Value
		results := map[*derive.Value][]*derive.Value{}
		for _, test := range p.List("tests") {
			result := test.Num("value")
			v := sources.testedBy(test)
			if v == nil || !result.Known() {
				p.Skip(result.Node, testUnused.With())
				continue
			}
			if results[v] == nil {
				used = append(used, v)
			}
			results[v] = append(results[v], result)
		}
		for _, v := range used {
			compareWithTests(p, v, results[v])
		}
	},
}

// sourceIndex lists the sources under each name that a test may know them by.
type sourceIndex map[sourceName][]derive.Record

type sourceName struct{ id, code, material string }

// namesOf lists a row's names, the surest first. Filers misnumber the device, so the material alone will do.
func namesOf(row derive.Record) []sourceName {
	id, material := text.Fold(row.Child("id").Value()), text.Fold(row.Child("material").Value())
	// A code that is typed as a number loses its leading zero.
	code := strings.TrimLeft(text.Fold(row.Child("material_code").Value()), "0")
	var names []sourceName
	for _, device := range []string{id, ""} {
		if code != "" {
			names = append(names, sourceName{id: device, code: code})
		}
		if material != "" {
			names = append(names, sourceName{id: device, material: material})
		}
	}
	return slices.Compact(names)
}

func indexSources(sources []derive.Record) sourceIndex {
	index := sourceIndex{}
	for _, s := range sources {
		for _, name := range append(namesOf(s), sourceName{id: text.Fold(s.Child("id").Value())}) {
			index[name] = append(index[name], s)
		}
	}
	return index
}

// testedBy returns the value that a test is of, or nil. Of several sources, one that agrees with the test is meant.
func (index sourceIndex) testedBy(test derive.Record) *derive.Value {
	key := testedFields[test.Child("parameter").Value()]
	names := namesOf(test)
	if names == nil {
		names = []sourceName{{id: text.Fold(test.Child("id").Value())}}
	}
	at := slices.IndexFunc(names, func(name sourceName) bool { return index[name] != nil })
	if key == "" || at < 0 {
		return nil
	}
	var first *derive.Value
	for _, s := range index[names[at]] {
		if !s.Child(key).Given() || !isInUnitOf(test, s) {
			continue
		}
		v := s.Num(key)
		if isAsTested(v, inUnitOf(v, test.Num("value"))) {
			return v
		}
		if first == nil {
			first = v
		}
	}
	return first
}

func isInUnitOf(test, source derive.Record) bool {
	unit := test.Child("unit")
	if !unit.Given() {
		return true
	}
	if test.Child("parameter").Is("carbon") {
		return strings.Contains(text.Plain(unit.Text), "%")
	}
	stated := source.Child("heating_value_unit")
	tested, known := stated.Field.Option(unit.Text)
	return known && stated.Is(tested)
}

// inUnitOf takes a carbon content of 1 or less for a fraction, if that is nearer to the one that is used.
func inUnitOf(v, result *derive.Value) exact.Number {
	tested, asPercent := result.Stated, result.Stated.Shift(2)
	mayBeFraction := v.Node.Field.Unit == "%" && !tested.Above(exact.Int(1))
	if mayBeFraction && tested.Sub(v.Stated).Abs().Above(asPercent.Sub(v.Stated).Abs()) {
		return asPercent
	}
	return tested
}

// isAsTested lets either figure be the other one rounded.
func isAsTested(v *derive.Value, tested exact.Number) bool {
	places := max(0, min(v.Stated.Trim().Places(), tested.Trim().Places()))
	return v.Stated.Round(places).Equal(tested.Round(places))
}

func compareWithTests(p *audit.Pass, v *derive.Value, results []*derive.Value) {
	// A value that cannot be right has its finding already.
	if !v.Known() || v.Corrected {
		return
	}
	byResult := func(a, b *derive.Value) int { return inUnitOf(v, a).Cmp(inUnitOf(v, b)) }
	lowest, highest := slices.MinFunc(results, byResult), slices.MaxFunc(results, byResult)
	low, high := inUnitOf(v, lowest), inUnitOf(v, highest)
	isBetween := v.Stated.Above(low) && high.Above(v.Stated)
	switch {
	case isBetween || isAsTested(v, low) || isAsTested(v, high):
	case low.Equal(high):
		shown := low.Round(testedPlaces).Trim()
		p.Flag(v.Node, notAsTested.With(v.Node.Title(), v.Stated, shown, audit.Where(lowest.Node))).Expecting(shown)
	default:
		p.Flag(v.Node, outsideTests.With(
			v.Node.Title(), v.Stated, low, audit.Where(lowest.Node), high, audit.Where(highest.Node)))
	}
}

// testedPlaces are those of a derived heating value.
const testedPlaces = 2
