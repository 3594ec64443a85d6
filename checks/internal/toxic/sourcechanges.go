package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

var monthsDiffer = &audit.Rule{
	ID:       "plausibility/source-changes",
	Title:    text.Both("Size or test result changes", "尺寸或檢測結果前後不一"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A tank or a flare is over a tenth smaller in one release than in another, or one test gives one month under half of the result that it gives another.",
		"同一儲槽或燃燒塔的尺寸在不同筆之間相差超過一成，或同一次檢測在不同月份的結果相差超過一倍。"),
	After: []*audit.Rule{
		// An input that one of these has reported is not compared.
		typicalRange, tankCapacity, testRate, flowsDiffer,
		// This one would keep silent about a flare whose tip had been reported here.
		flareFlow,
	},
	Run: onPlant(checkMonthsDiffer),
}

var (
	otherDimension = text.Define("toxic-other-dimension",
		"{0} is {1} here, but {2} for the same source at {3}. Equipment keeps its size: check both.",
		"{0}在這裡填 {1}，同一釋放源在 {3} 卻填 {2}。設備的尺寸不應改變，請核對這兩處。")
	otherResult = text.Define("toxic-other-result",
		"{0} is {1} here, but {2} at {3}, and both cite the test of {4}. One test has one result: check both against its report.",
		"{0}在這裡填 {1}，在 {3} 卻填 {2}，而兩處引用的都是 {4} 的檢測。同一次檢測的結果應相同，請核對檢測報告。")
)

var (
	dimensionKeys  = []string{"diameter_m", "height_m", "capacity_m3", "diameter_ft", "tip_radius_m"}
	testResultKeys = []string{"concentration", "inlet_mg_l", "test_emission_kg_hr", "test_activity"}
)

// These thresholds are emitlint's own judgement.
var (
	// A dimension is doubted below this fraction of the largest that the source gives.
	leastOfDimension = exact.Must("0.9")
	// A result is doubted below this fraction of the highest that the source gives for the same test.
	leastOfResult = exact.Must("0.5")
)

func checkMonthsDiffer(p *pass) {
	if p.plant.isOwnLayout {
		return
	}
	for _, group := range p.plant.groups {
		if hasDimensionsToCompare(group) {
			compareDimensions(p, group)
		}
	}
	for _, s := range p.plant.sources {
		if resultsVary(s) && hasOneReleaseAMonth(s) {
			compareResults(p, s)
		}
	}
}

// statedInput is a number in a release.
type statedInput struct {
	release release
	node    *document.Node
}

// inputsToCompare lists the sources' inputs that have one of the keys, are above zero, and have no finding yet.
func inputsToCompare(p *pass, keys []string, sources ...*source) []statedInput {
	var inputs []statedInput
	for _, s := range sources {
		for _, r := range s.releases {
			for _, node := range r.Children {
				if slices.Contains(keys, node.Key) && p.mayDoubt(node) && node.Number.Sign() > 0 {
					inputs = append(inputs, statedInput{r, node})
				}
			}
		}
	}
	return inputs
}

func hasDimensionsToCompare(group *sourceGroup) bool {
	if len(group.sources) == 1 && len(group.sources[0].releases) == 1 {
		return false
	}
	return slices.ContainsFunc(group.sources, func(s *source) bool {
		return s.usesAny("fixed-roof", "floating-roof", "tank-residue", "tank-degassing", "flare")
	})
}

func compareDimensions(p *pass, group *sourceGroup) {
	dimensions := inputsToCompare(p, dimensionKeys, group.sources...)

	largest := map[string]*document.Node{}
	for _, dimension := range dimensions {
		node := dimension.node
		if other := largest[node.Key]; other == nil || node.Number.Above(other.Number) {
			largest[node.Key] = node
		}
	}

	for _, dimension := range dimensions {
		node := dimension.node
		other := largest[node.Key]
		if other.Number.Mul(leastOfDimension).Above(node.Number) {
			message := otherDimension.With(node.Title(), amount(node), amount(other), audit.Where(other))
			p.flagInput(dimension.release.source, node, message)
		}
	}
}

// resultsVary reports whether any test result differs from that of the release before it.
// Most sources have one test a year, so this saves comparing them.
func resultsVary(s *source) bool {
	for i := 1; i < len(s.releases); i++ {
		for _, key := range testResultKeys {
			result := s.releases[i].Find(key)
			if isNumber(result) && !s.releases[i-1].states(key, result.Number) {
				return true
			}
		}
	}
	return false
}

// hasOneReleaseAMonth is false for a source with several releases in a month, which may be several outlets or wastes.
func hasOneReleaseAMonth(s *source) bool {
	seen := map[int]bool{}
	for _, r := range s.releases {
		if seen[r.month()] {
			return false
		}
		seen[r.month()] = true
	}
	return true
}

// measurement identifies what one test measured.
type measurement struct{ date, key, unit string }

func measurementOf(result statedInput) measurement {
	return measurement{
		date: result.release.Child("test_date").Value(),
		key:  result.node.Key,
		unit: result.release.unitOfResult(result.node),
	}
}

// isOfRoutineTest reports whether a result cites a dated test, and is not that of a spill.
func isOfRoutineTest(result statedInput) bool {
	r := result.release
	return r.Child("test_date").Value() != "" && r.Child("accidental").No()
}

func compareResults(p *pass, s *source) {
	results := inputsToCompare(p, testResultKeys, s)
	results = slices.DeleteFunc(results, func(result statedInput) bool { return !isOfRoutineTest(result) })

	highest := map[measurement]*document.Node{}
	for _, result := range results {
		measured := measurementOf(result)
		if other := highest[measured]; other == nil || result.node.Number.Above(other.Number) {
			highest[measured] = result.node
		}
	}

	for _, result := range results {
		node := result.node
		measured := measurementOf(result)
		other := highest[measured]
		if other.Number.Mul(leastOfResult).Above(node.Number) {
			here := inUnit(node.Number, measured.unit)
			there := inUnit(other.Number, measured.unit)
			date := text.Date(text.Short(measured.date))
			p.flagInput(s, node, otherResult.With(node.Title(), here, there, audit.Where(other), date))
		}
	}
}
