package voc

import (
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

var tooManyHours = &audit.Rule{
	ID:       "plausibility/stack-activity",
	Title:    text.Both("Stack's activity too high", "管道活動強度偏高"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A stack's activity implies more hours than the quarter has, or more of a material than M1 uses.",
		"管道的活動強度換算後超過本季的總時數，或超過表 M1 該原物料的用量。"),
	Stage: audit.OnResults,
	// A stack that contradicts another row, or repeats one, has its finding for that.
	After: []*audit.Rule{repeatedRow},
	Run:   checkActivities,
}

var (
	hoursOver = text.Define("hours-over",
		"The activity, {0}, takes {2} hours at the {1} an hour of the test, but the quarter has {3}. Check both activities and their units.",
		"統計期間活動強度 {0}，以檢測當時每小時 {1} 計算需運轉 {2} 小時，但本季只有 {3} 小時。請核對兩項活動強度及其單位。")
	activityOverUsage = text.Define("activity-over-usage",
		"The activity is {0} kg of “{1}”, but M1 uses only {2} kg of it. Correct the activity or the usage.",
		"活動強度為 {0} 公斤的「{1}」，但表 M1 的用量只有 {2} 公斤。請更正活動強度或用量。")
)

func checkActivities(p *audit.Pass) {
	usages := &usageByName{voc: p.Part("voc")}
	reportRows(p, stacks, func(p *audit.Pass, _ balance.Balance, row derive.Record) *problem {
		if found := checkHours(p, row); found != nil {
			return found
		}
		return checkActivityAgainstUsage(row, usages)
	})
}

// checkHours finds an activity that would take longer than the quarter, at the rate of the test.
func checkHours(p *audit.Pass, row derive.Record) *problem {
	hours := hoursOf(row)
	if !exceedsQuarter(p, hours) {
		return nil
	}
	activity := row.Num("activity")
	message := hoursOver.With(activity.True, row.Num("test_activity").True, hours.Round(0), hoursInQuarter(p))
	return &problem{activity.Node, message}
}

// hoursOf returns how long the period's activity takes at the rate of the test. It is zero where that is not known.
func hoursOf(row derive.Record) exact.Number {
	activity := row.Num("activity")
	hourly := row.Num("test_activity")
	if !activity.Known() || !hourly.Known() {
		return exact.Number{}
	}
	hours, _ := activity.True.Div(hourly.True) // A rate of zero gives zero.
	return hours
}

const longestQuarterHours = 92 * 24

func hoursInQuarter(p *audit.Pass) exact.Number {
	period := quarterOf(p)
	if !period.isKnown {
		return exact.Int(longestQuarterHours)
	}
	length := period.end().Sub(period.start)
	return exact.Int(int(length / time.Hour))
}

// mostHoursRatio is how many times the quarter's hours an activity may seem to take, since a source
// may be tested somewhat below its usual rate. It is emitlint's own judgement.
var mostHoursRatio = exact.Must("1.1")

func exceedsQuarter(p *audit.Pass, hours exact.Number) bool {
	// Even the shortest quarter allows this many, so most stacks need no calendar.
	if !hours.Above(exact.Int(longestQuarterHours)) {
		return false
	}
	return hours.Above(hoursInQuarter(p).Mul(mostHoursRatio))
}

// checkActivityAgainstUsage finds an activity that is more of a material than M1 uses.
// It applies where the activity's unit names the material, as "kg稀釋劑" does.
func checkActivityAgainstUsage(row derive.Record, usages *usageByName) *problem {
	activity := row.Num("activity")
	massUnit, material := splitUnit(row.Child("activity_unit").Value())
	if material == "" || !activity.Known() {
		return nil
	}

	powerOfTen, _ := scalar.Conversion(massUnit, "kg") // Each of massUnits converts.
	kilograms := activity.True.Shift(powerOfTen)
	usage, isListed := usages.of(material)
	if !isListed || !isClearlyAbove(kilograms, usage) {
		return nil
	}
	return &problem{activity.Node, activityOverUsage.With(kilograms, text.Of(material), usage)}
}

// massUnits has 公噸 before 噸, which is a part of it.
var massUnits = []string{"kg", "KG", "Kg", "公斤", "公噸", "噸"}

// splitUnit parts "kg(稀釋劑)" into "kg" and "稀釋劑". Both are empty where there is no unit of mass.
func splitUnit(unit string) (massUnit, material string) {
	for _, candidate := range massUnits {
		if before, after, found := strings.Cut(unit, candidate); found {
			return candidate, strings.Trim(before+after, " ()（）-")
		}
	}
	return "", ""
}

// usageByName gives the usage of each material in M1. Few reports need it, so it adds them up when first asked.
type usageByName struct {
	voc    derive.Record
	totals map[string]exact.Number
}

func (u *usageByName) of(material string) (exact.Number, bool) {
	if u.totals == nil {
		u.totals = addUpUsages(u.voc)
	}
	total, isListed := u.totals[text.Fold(material)]
	return total, isListed
}

func addUpUsages(voc derive.Record) map[string]exact.Number {
	totals := map[string]exact.Number{}
	for _, row := range voc.Part(materials.key).List("rows") {
		name := materials.nameOf(row)
		usage := row.Num("usage_kg")
		if name != "" && usage.Known() {
			totals[name] = totals[name].Add(usage.True)
		}
	}
	return totals
}
