package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	otherDimension = text.Define("toxic-other-dimension",
		"{0} is {1} here, but {2} for the same source at {3}. Equipment keeps its size: check both.",
		"{0}在這裡填 {1}，同一釋放源在 {3} 卻填 {2}。設備的尺寸不應改變，請核對這兩處。")
	otherResult = text.Define("toxic-other-result",
		"{0} is {1} here, but {2} at {3}, and both cite the test of {4}. One test has one result: check both against its report.",
		"{0}在這裡填 {1}，在 {3} 卻填 {2}，而兩處引用的都是 {4} 的檢測。同一次檢測的結果應相同，請核對檢測報告。")
)

var (
	dimensions  = []string{"diameter_m", "height_m", "capacity_m3", "diameter_ft", "tip_radius_m"}
	testResults = []string{"concentration", "inlet_mg_l", "test_emission_kg_hr", "test_activity"}

	// A dimension is doubted below this share of the largest that the source gives. It is emitlint's own judgement.
	leastOfDimension = exact.Must("0.9")
)

var monthsDiffer = &audit.Rule{
	ID: "plausibility/source-changes", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Size or test result changes", "尺寸或檢測結果前後不一"),
	Doc: text.Both(
		"A tank or a flare is over a tenth smaller in one release than in another, or one test gives one month under half of the result that it gives another.",
		"同一儲槽或燃燒塔的尺寸在不同筆之間相差超過一成，或同一次檢測在不同月份的結果相差超過一倍。"),
	Run: func(p *audit.Pass) {
		pl := plantOf(p)
		if pl.isInferred {
			return
		}
		for _, entries := range pl.sources {
			hasSeveral := len(*entries) > 1 || len((*entries)[0].releases) > 1
			if hasSeveral && slices.ContainsFunc(*entries, hasDimensions) {
				compareDimensions(p, *entries)
			}
		}
		for _, s := range pl.entries {
			if len(s.releases) > 1 && resultsVary(s) && isOneStream(s) {
				compareResults(p, s)
			}
		}
	},
}

func hasDimensions(s *source) bool {
	return s.usesAny("fixed-roof", "floating-roof", "tank-residue", "tank-degassing", "flare")
}

// resultsVary reports whether any test result is not the one of the month before. Most sources have one test a year.
func resultsVary(s *source) bool {
	for i, release := range s.releases[1:] {
		for _, key := range testResults {
			if node := release.Find(key); isNumber(node) && !states(s.releases[i], key, node.Number) {
				return true
			}
		}
	}
	return false
}

// eachStated visits those inputs of a source that have one of the keys, are above zero, and have no finding yet.
func eachStated(p *audit.Pass, s *source, keys []string, visit func(derive.Record, *document.Node)) {
	for _, release := range s.releases {
		for _, node := range release.Children {
			if isNumber(node) && slices.Contains(keys, node.Key) && isOpenToDoubt(p, node) && node.Number.Sign() > 0 {
				visit(release, node)
			}
		}
	}
}

func compareDimensions(p *audit.Pass, entries []*source) {
	largest := map[string]*document.Node{}
	for _, s := range entries {
		eachStated(p, s, dimensions, func(_ derive.Record, node *document.Node) {
			if largest[node.Key] == nil || node.Number.Above(largest[node.Key].Number) {
				largest[node.Key] = node
			}
		})
	}
	for _, s := range entries {
		eachStated(p, s, dimensions, func(_ derive.Record, node *document.Node) {
			if other := largest[node.Key]; other.Number.Mul(leastOfDimension).Above(node.Number) {
				s.flag(p, node, otherDimension.With(node.Title(), amount(node), amount(other), audit.Where(other)))
			}
		})
	}
}

// isOneStream is false for a source with several releases in a month, which may be several outlets or wastes.
func isOneStream(s *source) bool {
	seen := map[int]bool{}
	for _, release := range s.releases {
		month := release.Child("month").Integer()
		if seen[month] {
			return false
		}
		seen[month] = true
	}
	return true
}

func compareResults(p *audit.Pass, s *source) {
	type test struct{ date, key, unit string }
	testOf := func(release derive.Record, result *document.Node) test {
		return test{release.Child("test_date").Value(), result.Key, unitOfResult(release, result)}
	}
	highest := map[test]*document.Node{}
	eachStated(p, s, testResults, func(release derive.Record, result *document.Node) {
		t := testOf(release, result)
		isRoutine := t.date != "" && release.Child("accidental").No()
		if isRoutine && (highest[t] == nil || result.Number.Above(highest[t].Number)) {
			highest[t] = result
		}
	})
	eachStated(p, s, testResults, func(release derive.Record, result *document.Node) {
		t := testOf(release, result)
		other := highest[t]
		if other != nil && release.Child("accidental").No() && other.Number.Mul(half).Above(result.Number) {
			here, there := inUnit(result.Number, t.unit), inUnit(other.Number, t.unit)
			s.flag(p, result, otherResult.With(result.Title(), here, there, audit.Where(other), text.Date(text.Short(t.date))))
		}
	})
}
