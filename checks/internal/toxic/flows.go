package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// How the releases of one month make up a figure.
type combining uint8

const (
	addedUp combining = iota + 1
	largest
)

// ofTheSource lists the inputs that describe a source, and not the chemical. Control differs from one chemical to
// another.
var ofTheSource = map[string]combining{
	"minutes": addedUp, "hours": largest, "days": addedUp, "hours_per_day": largest,
	"activity": addedUp, "volume_m3": addedUp, "quantity_kg": addedUp, "quantity_l": addedUp, "count": addedUp,
	"flow_nm3": addedUp, "throughput_m3": addedUp, "throughput_bbl": addedUp,
	"flow_nm3_min": largest, "flow_m3_hr": largest, "velocity_m_s": largest, "heating_value_mj_nm3": largest,
	"factor": largest, "factor_kg_hr": largest, "saturation": largest, "absorptance": largest,
	"clingage": largest, "seal_kra": largest, "seal_krb": largest, "wind_mph": largest,
	"fitting_factor": largest, "seam_factor": largest, "liquid_height_m": largest, "vapor_height_m": largest,
	"capture_pct": largest, "test_activity": largest, "density_kg_m3": largest,
}

// gauge is one input of one stream. Only figures of the same gauge can be compared.
type gauge struct {
	stream
	key string
	// basis is what else must match: the unit of an activity, or the stock that a rack loads.
	basis string
}

// reading is what one chemical's entry gives for a gauge.
type reading struct {
	gauge
	source  *source
	release derive.Record
	number  exact.Number
}

var otherFlow = text.Define("toxic-other-flow",
	"The figure for {0} is {1} here, but {2} for the same source and month under {3} ({4}). It does not depend on the chemical: check both.",
	"{0}在這裡填 {1}，同一釋放源、同一月份在{3}項下卻填 {2}（{4}）。這項數值不會因毒化物而異，請核對這兩處。")

// A figure is doubted below this share of the same under another chemical, and a capture this many points from it.
// Both are emitlint's own judgement.
var (
	leastOfOther = exact.Must("0.8")
	captureSlack = exact.Int(5)
)

var flowsDiffer = &audit.Rule{
	ID: "plausibility/source-flows", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Source's flows differ between chemicals", "各毒化物的操作數據不一致"),
	Doc: text.Both(
		"A source's flow, time, quantity or VOC factor is over a fifth lower than in the same month under another chemical. Figures from two tests may differ by half, and captures by 5 points.",
		"釋放源的流量、時間、數量或 VOCs 係數，比同月份在另一毒化物項下低兩成以上。不同次檢測的數值可相差一半，收集效率可相差 5 個百分點。"),
	Run: func(p *audit.Pass) {
		eachShared(p, func(entries []*source) {
			var readings []*reading
			for _, s := range entries {
				readings = append(readings, readingsOf(p, s)...)
			}
			highest := map[gauge]*reading{}
			for _, r := range readings {
				if highest[r.gauge] == nil || r.number.Above(highest[r.gauge].number) {
					highest[r.gauge] = r
				}
			}
			for _, r := range readings {
				compareReadings(p, r, highest[r.gauge])
			}
		})
	},
}

func readingsOf(p *audit.Pass, s *source) (readings []*reading) {
	byGauge := map[gauge]*reading{}
	for _, release := range s.releases {
		basis, isComparable := basisOf(release)
		if !isComparable || s.isMisdescribed {
			continue
		}
		st := streamOf(release)
		for _, node := range release.Children {
			if !describesSource(s, release, node) || !isOpenToDoubt(p, node) {
				continue
			}
			g := gauge{st, node.Key, basis}
			switch r := byGauge[g]; {
			case r == nil:
				byGauge[g] = &reading{g, s, release, node.Number}
				readings = append(readings, byGauge[g])
			case ofTheSource[node.Key] == addedUp || isTimeOfTower(release, node):
				r.number = r.number.Add(node.Number)
			case node.Number.Above(r.number):
				r.number = node.Number
			}
		}
	}
	return readings
}

// isTimeOfTower tells a tower's hours, which add up, from those of components that leak side by side.
func isTimeOfTower(release derive.Record, node *document.Node) bool {
	return node.Key == "hours" && !uses(release, "leaks")
}

func describesSource(s *source, release derive.Record, node *document.Node) bool {
	if ofTheSource[node.Key] == 0 || !bears(s, release, node.Key) {
		return false
	}
	// Where nothing is removed, a filer may leave the capture at zero too.
	if node.Key == "capture_pct" {
		return release.Num("control_pct").Positive()
	}
	// A foreign factor is the chemical's own.
	return node.Key != "factor" || uses(release, "domestic-factor")
}

// basisOf is false for a release that has nothing in common with those of other chemicals.
func basisOf(release derive.Record) (basis string, isComparable bool) {
	switch {
	case release.Child("accidental").Yes() || !release.Child("month").Given():
		return "", false
	case productOf(release) != "" && isPure(release):
		return "", false
	case uses(release, "loading"):
		return release.Child("molar_mass").Number.Trim().String(), true
	case uses(release, "test-factor", "domestic-factor", "foreign-factor"):
		return text.Fold(release.Child("activity_unit").Value()), true
	}
	return "", true
}

func areApart(lower, higher *reading) bool {
	isOtherTest := lower.release.Child("test_date").Value() != higher.release.Child("test_date").Value()
	isOfTest := slices.Contains([]string{"flow_nm3_min", "test_activity", "density_kg_m3"}, lower.key)
	switch {
	case lower.key == "capture_pct":
		return higher.number.Sub(lower.number).Above(captureSlack)
	case isOfTest && isOtherTest:
		return higher.number.Mul(half).Above(lower.number)
	}
	return higher.number.Mul(leastOfOther).Above(lower.number)
}

// lowersRelease is true of an input that gives a smaller release the higher it is.
func lowersRelease(r *reading) bool {
	isAboveVapour := r.key == "liquid_height_m" && r.formula == "fixed-roof"
	return isAboveVapour || slices.Contains([]string{"capture_pct", "test_activity", "density_kg_m3"}, r.key)
}

// compareReadings doubts the one of two that gives the smaller release.
func compareReadings(p *audit.Pass, lower, higher *reading) {
	if !areApart(lower, higher) {
		return
	}
	doubted, other := lower, higher
	if lowersRelease(lower) {
		doubted, other = higher, lower
	}
	node := doubted.release.Child(doubted.key)
	if plantOf(p).flagged[node] {
		return
	}
	here, there := inUnit(doubted.number, node.Field.Unit), inUnit(other.number, node.Field.Unit)
	where := audit.Where(other.release.Child(other.key))
	doubted.source.flag(p, node, otherFlow.With(node.Title(), here, there, other.source.chemical.name, where))
}
