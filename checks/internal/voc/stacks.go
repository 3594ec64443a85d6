package voc

import (
	"slices"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// These limits are emitlint's own judgement.
var (
	// A source may be tested somewhat below its usual rate.
	mostOfQuarter = exact.Must("1.1")
	// The best oxidisers are measured at a little under the first. An efficiency that is cited has less to show for it.
	doubtfulMeasuredPct = exact.Must("99.9")
	doubtfulCitedPct    = exact.Must("99.5")
	// Rates with few digits move a removal by up to so many points.
	mostPointsApart = exact.Int(2)
)

var (
	hoursOver = text.Define("hours-over",
		"The activity, {0}, takes {2} hours at the {1} an hour of the test, but the quarter has {3}. Check both activities and their units.",
		"統計期間活動強度 {0}，以檢測當時每小時 {1} 計算需運轉 {2} 小時，但本季只有 {3} 小時。請核對兩項活動強度及其單位。")
	activityOverUsage = text.Define("activity-over-usage",
		"The activity is {0} kg of “{1}”, but M1 uses only {2} kg of it. Correct the activity or the usage.",
		"活動強度為 {0} 公斤的「{1}」，但表 M1 的用量只有 {2} 公斤。請更正活動強度或用量。")
	nearlyAll = text.Define("nearly-all-removed",
		"The device is credited with removing {0}%, and few remove {1}% or more. Check the figure against the test report or the announcement.",
		"防制設備的處理效率達 {0}%，實務上少有設備達到 {1}% 以上。請核對檢測報告或公告內容。")
	otherEfficiency = text.Define("other-efficiency",
		"The inlet and the outlet give a removal of {0}%, but the row states {1}% ({2}). Correct the rates or the efficiency.",
		"依前後端排放量算得的處理效率為 {0}%，這一列卻填 {1}%（{2}）。請更正排放量或處理效率。")
	bedUsesMean = text.Define("bed-uses-mean",
		"If the device is a fixed bed, its inlet must come from that mean.",
		"若為固定床式吸附塔，前端排放量須以換碳前後的平均效率回推。")
	spentIsBetter = text.Define("spent-is-better",
		"The spent carbon removes {0}%, more than the fresh carbon's {1}%. Check both against the test report.",
		"換碳前的處理效率 {0}% 高於換碳後的 {1}%，請核對檢測報告。")
)

func isUntreated(row derive.Record) bool { return row.Child("control").Is("none") }

// hoursOf is how long the period's activity takes at the rate of the test.
func hoursOf(row derive.Record) (exact.Number, bool) {
	activity := row.Num("activity")
	rate := row.Num("test_activity")
	if !activity.Known() || !rate.Known() {
		return exact.Number{}, false
	}
	return activity.True.Div(rate.True)
}

// The hours of a quarter.
const (
	shortestQuarter = 90 * 24
	longestQuarter  = 92 * 24
)

func hoursInQuarter(p *audit.Pass) exact.Number {
	start, isKnown := quarterStart(p)
	if !isKnown {
		return exact.Int(longestQuarter)
	}
	return exact.Int(int(start.AddDate(0, 3, 0).Sub(start) / time.Hour))
}

func exceedsQuarter(p *audit.Pass, hours exact.Number) bool {
	return hours.Above(exact.Int(shortestQuarter)) && hours.Above(hoursInQuarter(p).Mul(mostOfQuarter))
}

// isOverstated is true of a row that the rules below would doubt.
func isOverstated(p *audit.Pass, row derive.Record) bool {
	hours, isKnown := hoursOf(row)
	return (isKnown && exceedsQuarter(p, hours)) || doubtRemoval(row).node != nil
}

var tooManyHours = &audit.Rule{
	ID: "plausibility/stack-activity", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnResults,
	Title: text.Both("Stack's activity too high", "管道活動強度偏高"),
	Doc: text.Both(
		"A stack's activity implies more hours than the quarter has, or more of a material than M1 uses.",
		"管道的活動強度換算後超過本季的總時數，或超過表 M1 該原物料的用量。"),
	Run: func(p *audit.Pass) {
		usage := &usageByName{voc: p.Part("voc")}
		doubtRows(stacks, func(p *audit.Pass, _ balance.Balance, row derive.Record) doubt {
			hours, isKnown := hoursOf(row)
			if !isKnown || !exceedsQuarter(p, hours) {
				return usage.doubtActivity(row)
			}
			activity := row.Num("activity")
			message := hoursOver.With(activity.True, row.Num("test_activity").True, hours.Round(0), hoursInQuarter(p))
			return doubt{activity.Node, message}
		})(p)
	},
}

// usageByName adds up M1 for each material, when it is first asked.
type usageByName struct {
	voc    derive.Record
	totals map[string]exact.Number
}

func (u *usageByName) of(name string) (exact.Number, bool) {
	if u.totals == nil {
		u.totals = map[string]exact.Number{}
		for _, row := range u.voc.Part(materials.key).List("rows") {
			name := materials.nameOf(row)
			if usage := row.Num("usage_kg"); usage.Known() && name != "" {
				u.totals[name] = u.totals[name].Add(usage.True)
			}
		}
	}
	total, isListed := u.totals[text.Fold(name)]
	return total, isListed
}

// 公噸 comes before 噸, which is a part of it.
var massUnits = []string{"kg", "KG", "Kg", "公斤", "公噸", "噸"}

// doubtActivity holds an activity whose unit names a material, as kg稀釋劑 does, against the usage of that.
func (u *usageByName) doubtActivity(row derive.Record) doubt {
	activity := row.Num("activity")
	unit := row.Child("activity_unit").Value()
	at := slices.IndexFunc(massUnits, func(mass string) bool { return strings.Contains(unit, mass) })
	if at < 0 || unit == massUnits[at] || !activity.Known() {
		return doubt{}
	}
	name := strings.Trim(strings.Replace(unit, massUnits[at], "", 1), " ()（）-")
	power, _ := scalar.Conversion(massUnits[at], "kg") // Each of the units is one of mass.
	kilograms := activity.True.Shift(power)
	usage, isListed := u.of(name)
	if !isListed || !kilograms.Above(usage) || areAlike(kilograms, usage) {
		return doubt{}
	}
	return doubt{activity.Node, activityOverUsage.With(kilograms, text.Of(name), usage)}
}

// removalOf is the percentage of its inlet that a treated stack is credited with removing.
func removalOf(row derive.Record) (exact.Number, bool) {
	if isUntreated(row) || row.Child("control").Faulty {
		return exact.Number{}, false
	}
	inlet := row.Num("inlet_kg_hr")
	outlet := row.Num("outlet_kg_hr")
	if !inlet.Positive() || !outlet.Known() {
		return exact.Number{}, false
	}
	return inlet.True.Sub(outlet.True).PercentOf(inlet.True)
}

var nearlyAllRemoved = &audit.Rule{
	ID: "plausibility/removal", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnResults,
	Title: text.Both("Removal close to 100%", "處理效率接近 100%"),
	Doc:   text.Both("A control device is credited with removing close to 100%.", "防制設備的處理效率接近 100%。"),
	Run: doubtRows(stacks, func(_ *audit.Pass, _ balance.Balance, row derive.Record) doubt {
		return doubtRemoval(row)
	}),
}

// Few stacks come near the limits, and this spares the others a division.
var mostInletsPerOutlet = exact.Int(100)

func doubtRemoval(row derive.Record) doubt {
	outlet := row.Num("outlet_kg")
	if isUntreated(row) || outlet.True.Mul(mostInletsPerOutlet).Above(row.Num("removed_kg").True.Add(exact.Int(1))) {
		return doubt{}
	}
	removal, isKnown := removalOf(row)
	removal = removal.Round(4)
	limit := doubtfulCitedPct
	key := "efficiency_pct"
	switch row.Child("inlet_basis").Value() {
	case "measured":
		limit = doubtfulMeasuredPct
		key = "outlet_kg_hr"
	case "bed-average":
		key = "efficiency_before_pct"
	}
	if !isKnown || limit.Above(removal) {
		return doubt{}
	}
	return doubt{row.Child(key), nearlyAll.With(removal.Trim(), limit)}
}

var statedEfficiency = &audit.Rule{
	ID: "consistency/stack-efficiency", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnResults,
	Title: text.Both("Efficiency differs from the test's", "處理效率與檢測結果不符"),
	Doc:   text.Both("A stack states an efficiency that its inlet and outlet do not give.", "管道所填的處理效率與前後端排放量算得的不符。"),
	Run:   doubtRows(stacks, doubtStatedEfficiency),
}

// doubtStatedEfficiency looks at an efficiency that the row states and its inlet does not come from.
func doubtStatedEfficiency(_ *audit.Pass, _ balance.Balance, row derive.Record) doubt {
	basis := row.Child("inlet_basis")
	// A fixed bed on another basis has its error already.
	if basis.Is("bed-average") || row.Child("control").Is("fixed-bed") {
		return doubt{}
	}
	before := row.Child("efficiency_before_pct")
	after := row.Child("efficiency_after_pct")
	stated := row.Child("efficiency_pct")
	hasMean := before.Given() && after.Given()
	hasOwn := stated.Given() && basis.Is("measured")
	if !hasMean && !hasOwn {
		return doubt{}
	}
	removal, isKnown := removalOf(row)
	if !isKnown {
		return doubt{}
	}
	if hasMean {
		mean := row.Num(before.Key).True.Add(row.Num(after.Key).True).Mul(exact.Must("0.5")).Trim()
		if !removal.Within(mostPointsApart, mean) {
			places := text.List(audit.Where(before), audit.Where(after))
			message := otherEfficiency.With(removal.Round(1), mean, places)
			return doubt{row.Child("inlet_kg_hr"), text.Sentences(message, bedUsesMean.With())}
		}
	}
	if hasOwn && !removal.Within(mostPointsApart, row.Num(stated.Key).True) {
		message := otherEfficiency.With(removal.Round(1), stated.Number, audit.Where(stated))
		return doubt{row.Child("inlet_kg_hr"), message}
	}
	return doubt{}
}

var spentCarbon = &audit.Rule{
	ID: "plausibility/spent-carbon", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnResults,
	Title: text.Both("Spent carbon better than fresh", "換碳前效率高於換碳後"),
	Doc:   text.Both("A fixed bed is more efficient before its carbon is changed than after.", "固定床換碳前的處理效率高於換碳後。"),
	Run: doubtRows(stacks, func(p *audit.Pass, _ balance.Balance, row derive.Record) doubt {
		// The reader takes the two efficiencies in the order that they stand in.
		if !row.Child("inlet_basis").Is("bed-average") || isInferred(p) {
			return doubt{}
		}
		spent := row.Num("efficiency_before_pct")
		fresh := row.Num("efficiency_after_pct")
		if !spent.Exceeds(fresh) || spent.True.Within(mostPointsApart, fresh.True) {
			return doubt{}
		}
		return doubt{spent.Node, spentIsBetter.With(spent.True, fresh.True)}
	}),
}
