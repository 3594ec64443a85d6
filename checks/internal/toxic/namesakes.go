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

// eachShared visits the sources that are listed under several chemicals, once under each.
// An id that one chemical lists twice stands for several things, which cannot be paired.
func eachShared(p *audit.Pass, check func(entries []*source)) {
	pl := plantOf(p)
	if pl.isInferred {
		return
	}
	for _, entries := range pl.sources {
		isAmbiguous := func(s *source) bool { return len(s.chemical.withID(s.Child("id").Value())) > 1 }
		if len(*entries) > 1 && !slices.ContainsFunc(*entries, isAmbiguous) {
			check(*entries)
		}
	}
}

var otherFact = text.Define("toxic-other-fact",
	"“{0}” is “{1}” here, but “{2}” for the same source under {3} ({4}). Make them agree, or give two sources two ids.",
	"此處的「{0}」為「{1}」，同一釋放源在{3}之下卻是「{2}」（{4}）。請統一；若是不同的釋放源，請用不同的編號。")

var factsDiffer = &audit.Rule{
	ID: "plausibility/source-facts", Severity: audit.Warning, Clause: audit.Plausibility,
	Doc: text.Both(
		"A source has another type, venting, outlet or reaction under another chemical, or its control fails under one chemical only.",
		"同一釋放源在不同毒化物之下的類別、集氣方式、排入對象或反應性不同，或防制設施只在其中一種毒化物之下失控。"),
	Run: func(p *audit.Pass) {
		eachShared(p, func(entries []*source) {
			// Sources of two types differ in everything else too.
			if compareFact(p, entries, "type") {
				return
			}
			for _, key := range []string{"venting", "vents_to", "reactive"} {
				compareFact(p, entries, key)
			}
			compareFailures(p, entries)
		})
	},
}

// compareFact reports the entries that disagree with the first to state a fact, and whether there were any.
func compareFact(p *audit.Pass, entries []*source, key string) (differs bool) {
	var first *source
	for _, s := range entries {
		fact := s.Child(key)
		if !fact.Given() || plantOf(p).flagged[fact] {
			continue
		}
		first = cmp.Or(first, s)
		if other := first.Child(key); fact.Value() != other.Value() {
			differs = true
			s.flag(p, fact, otherFact.With(fact.Title(), fact.Said(), other.Said(), first.chemical.name(), audit.Where(other)))
		}
	}
	return differs
}

func (c *chemical) name() text.Text { return c.Child("name").Said() }

var failedElsewhere = text.Define("toxic-failed-elsewhere",
	"Control is credited for all of this month, but under {0} the same source's control failed ({1}). File the time of the failure for this chemical too.",
	"此處整個月都計入處理效率，但同一釋放源在{0}之下申報了防制設施失控（{1}）。失控期間的釋放量，此毒化物也須申報。")

func compareFailures(p *audit.Pass, entries []*source) {
	type failure struct {
		chemical *chemical
		node     *document.Node
	}
	type month struct {
		source *source
		stream
	}
	failures := map[stream]failure{}
	hasFailed := map[month]bool{}
	for _, s := range entries {
		for _, release := range s.releases {
			if failed := release.Find("control_failed"); failed != nil && failed.Yes() {
				failures[streamOf(release)] = failure{s.chemical, failed}
				hasFailed[month{s, streamOf(release)}] = true
			}
		}
	}
	for _, s := range entries {
		for _, release := range s.releases {
			// A product of its own may not have been handled while control was down.
			if !areOpenToDoubt(p, release, "control_pct") || productOf(release) != "" {
				continue
			}
			st := streamOf(release)
			if other, isKnown := failures[st]; isKnown && !hasFailed[month{s, st}] {
				s.flag(p, release.Child("control_pct"), failedElsewhere.With(other.chemical.name(), audit.Where(other.node)))
			}
		}
	}
}

// How the releases of one month make up a figure.
type combining uint8

const (
	addedUp combining = iota + 1
	largest
)

// ofTheSource lists the inputs that describe a source, and not the chemical. Control differs from one chemical to another.
var ofTheSource = map[string]combining{
	"minutes": addedUp, "hours": largest, "days": addedUp, "hours_per_day": largest,
	"activity": addedUp, "volume_m3": addedUp, "quantity_kg": addedUp, "quantity_l": addedUp, "count": addedUp,
	"flow_nm3": addedUp, "throughput_m3": addedUp, "throughput_bbl": addedUp,
	"flow_nm3_min": largest, "flow_m3_hr": largest, "velocity_m_s": largest, "heating_value_mj_nm3": largest,
	"factor": largest, "factor_kg_hr": largest, "saturation": largest, "absorptance": largest,
	"clingage": largest, "seal_kra": largest, "seal_krb": largest, "wind_mph": largest,
	"fitting_factor": largest, "seam_factor": largest, "liquid_height_m": largest, "vapor_height_m": largest,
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
	"此處的{0}為 {1}，同一釋放源、同一月份在{3}之下卻是 {2}（{4}）。此數值不因毒化物而異，請確認兩處。")

// A figure is doubted below this share of the same under another chemical. It is emitlint's own judgement.
var leastOfOther = exact.Must("0.8")

var flowsDiffer = &audit.Rule{
	ID: "plausibility/source-flows", Severity: audit.Warning, Clause: audit.Plausibility,
	Doc: text.Both(
		"A source's flow, time, quantity or VOC factor is over a fifth lower than in the same month under another chemical. Flows from two tests may differ by half.",
		"釋放源的流量、時間、數量或 VOCs 係數，比同月份在另一毒化物之下低兩成以上。不同次檢測的流量可相差一半。"),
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

func compareReadings(p *audit.Pass, r, highest *reading) {
	least := leastOfOther
	isOtherTest := r.release.Child("test_date").Value() != highest.release.Child("test_date").Value()
	if r.key == "flow_nm3_min" && isOtherTest {
		least = half
	}
	if !highest.number.Mul(least).Above(r.number) {
		return
	}
	node, other := r.release.Child(r.key), highest.release.Child(r.key)
	unit := node.Field.Unit
	r.source.flag(p, node, otherFlow.With(node.Title(), inUnit(r.number, unit), inUnit(highest.number, unit),
		highest.source.chemical.name(), audit.Where(other)))
}
