package toxic

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// release is one row of a source: what it released of one chemical, in one month and by one formula.
type release struct {
	derive.Record
	source  *source
	formula *document.Node
}

var (
	zero           = exact.Int(0)
	hundredPercent = exact.Int(100)
)

func (r release) uses(formulas ...string) bool { return r.formula.Is(formulas...) }

// kilograms is the result of the release's formula.
func (r release) kilograms() *derive.Value { return r.Num("release_kg") }

// month is from 1 to 12, or 0 if the release has none.
func (r release) month() int { return r.Child("month").Integer() }

// states reports whether the release gives a field exactly that number.
func (r release) states(key string, number exact.Number) bool {
	node := r.Find(key)
	return isNumber(node) && node.Number.Equal(number)
}

// isMeasured reports whether the release rests on a test of a stack.
func (r release) isMeasured() bool { return r.uses("stack", "test-factor") }

// isInPPM reports whether the release is a stack's concentration in ppm, which a molar mass turns into mass.
func (r release) isInPPM() bool {
	return r.uses("stack") && r.Child("concentration_unit").Is("ppm")
}

// isOccasional reports whether the release is a turnaround, a tank's cleaning or a spill.
// The order of methods and the rules on venting do not apply to those.
func (r release) isOccasional() bool {
	return r.uses("turnaround", "tank-residue", "tank-degassing") || !r.Child("accidental").No()
}

func (r release) isWhollyControlled() bool {
	return r.states("capture_pct", hundredPercent) && r.states("control_pct", hundredPercent)
}

// mayBeCountedAtOutlet reports whether the release is filed in one of the two ways that 二(三)3, 二(五)3 and 二(六)4
// allow for vapour that is measured at a process stack.
func (r release) mayBeCountedAtOutlet() bool { return r.uses("other") || r.isWhollyControlled() }

// A stock is pure when the chemical's share of its vapour is at least this, in %.
var leastPureShare = exact.Int(95)

// isPure reports whether the stock is taken to be the chemical itself, and so to have its properties.
func (r release) isPure() bool {
	share := r.Find("share_pct")
	return isNumber(share) && !leastPureShare.Above(share.Number)
}

// isStatedPure is like isPure, but false for the share of 100% that the reader fills in.
func (r release) isStatedPure() bool { return r.isPure() && !isFilledInByReader(r.Child("share_pct")) }

// quantitiesHandled names, by formula, the inputs that say how much the source handled.
var quantitiesHandled = map[string][]string{
	"test-factor":     {"activity"},
	"domestic-factor": {"activity"},
	"turnaround":      {"volume_m3"},
	"foreign-factor":  {"activity"},
	"mass-balance":    {"input_kg"},
	"flare":           {"flow_nm3"},
	"leaks":           {"count"},
	"loading":         {"volume_m3"},
	"tank-residue":    {"liquid_height_m"},
	"tank-degassing":  {"vapor_height_m"},
	"effluent":        {"volume_m3"},
	"solid":           {"quantity_kg"},
	"solvent":         {"quantity_kg", "quantity_l"},
}

// isIdle reports whether the release states that nothing was handled. Its other inputs then do not matter.
func (r release) isIdle() bool {
	statesQuantity := false
	for _, key := range quantitiesHandled[r.formula.Value()] {
		quantity := r.Find(key)
		if !isNumber(quantity) {
			continue
		}
		if !quantity.Number.IsZero() {
			return false
		}
		statesQuantity = true
	}
	return statesQuantity
}

// hasField reports whether the release's formula has a field. A report may state others, which nothing reads.
func (r release) hasField(key string) bool { return slices.Contains(r.Field.Columns, key) }

// dependsOn reports whether an input of the filer's choosing plays a part in the release.
// Some do so only for one kind of roof, or for one way of working the release out.
func (r release) dependsOn(key string) bool {
	switch key {
	case "wind_mph", "seal_krb":
		return r.source.hasType("external-floating-roof-tank")
	case "fitting_factor":
		return r.source.hasType("internal-floating-roof-tank")
	case "seam_factor":
		return r.source.hasType("internal-floating-roof-tank") && r.Child("deck").Is("bolted")
	case "factor":
		// The other formulas derive their factor, or take it from the guideline.
		return r.uses("domestic-factor", "foreign-factor")
	case "tip_radius_m", "velocity_m_s", "hours_per_day", "days":
		// A flare that states its flow has no need to work it out.
		return !r.uses("flare") || r.Child("flow_nm3").Absent()
	case "molar_mass":
		return !r.uses("stack") || r.isInPPM()
	}
	return r.hasField(key)
}

// unitOfResult is the unit of a test result, or of its detection limit.
func (r release) unitOfResult(node *document.Node) string {
	switch {
	case node.Field.Unit != "":
		return node.Field.Unit
	case r.uses("effluent"):
		return "mg/L"
	}
	return r.Child("concentration_unit").Value()
}

// isBelowLimit reports whether a number is a test result below its detection limit, which then counts in its place.
func (r release) isBelowLimit(result *document.Node) bool {
	if !isTestResult(result) {
		return false
	}
	limit := r.Find(result.Field.Limit)
	return isNumber(limit) && limit.Number.Above(result.Number)
}

// isDetected reports whether a test result counts as it is stated: it is neither ND nor below its detection limit.
func (r release) isDetected(result *document.Node) bool {
	return isNumber(result) && !r.isBelowLimit(result)
}

// isContentOfNothing reports whether a field is the content of an output that has no mass, which nobody tested.
func (r release) isContentOfNothing(key string) bool {
	output, isContent := strings.CutSuffix(key, "_pct")
	return isContent && !r.Num(output+"_kg").Positive()
}

// stream identifies the VOC that a share R is a share of, within one source group.
type stream struct {
	month, formula string
	// component and leakRange tell the classes of leaking components apart. They are empty for other formulas.
	component, leakRange string
}

func (r release) stream() stream {
	id := stream{month: r.Child("month").Value(), formula: r.formula.Value()}
	if r.uses("leaks") {
		id.component = text.Fold(r.Child("component").Value())
		id.leakRange = text.Plain(r.Child("leak_range").Value())
	}
	return id
}

// A tank that holds a product for this many days has had no other in the month.
var shortestMonth = exact.Int(28)

// productVolume tells the release's product from the other products of its source, by the volume that it has of its
// own. It is "" for a source that has only one product at a time.
//
// A rack loads several products, a process opens several vessels, and a tank may change its stock within a month.
func (r release) productVolume() string {
	var volume *document.Node
	switch {
	case r.uses("loading"):
		volume = r.Child("volume_m3")
	case r.uses("turnaround") && r.isPure():
		volume = r.Child("volume_m3")
	case r.uses("fixed-roof") && shortestMonth.Above(r.Child("days").Number) && r.isPure():
		volume = r.Child("throughput_m3")
	default:
		return ""
	}
	return volume.Number.Trim().String()
}
