package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// The rules in this file hold one input of a release against what its other inputs imply.
// Their thresholds are emitlint's own judgement.

// The comparisons are wide, so a rough π serves.
var (
	roughPi        = exact.Must("3.1416")
	roughQuarterPi = exact.Must("0.7854")
)

// An implied figure is rounded to this many digits, or to a whole number if it has more.
const impliedDigits = 3

// multiply gives the product of some inputs of a release, as they are stated.
func multiply(r release, keys ...string) exact.Number {
	product := exact.Int(1)
	for _, key := range keys {
		product = product.Mul(r.Child(key).Number)
	}
	return product
}

var tankCapacity = &audit.Rule{
	ID:       "plausibility/tank-capacity",
	Title:    text.Both("Tank's capacity against its size", "儲槽容積與尺寸不符"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A fixed-roof tank's capacity is under a quarter of what its diameter and height enclose, or over twice that.",
		"固定頂槽的最大儲存體積不到直徑與高度所圍體積的四分之一，或超過其兩倍。"),
	// A diameter or a height that is out of its range explains the mismatch.
	After: []*audit.Rule{typicalRange},
	Run:   onEachRelease(checkTankCapacity),
}

var capacityOfShell = text.Define("toxic-capacity-of-shell",
	"The capacity is {0}, but a tank {1} across and {2} tall holds about {3} m3. Check all three: each bears on the loss.",
	"最大儲存體積為 {0}，但直徑 {1}、高 {2} 的儲槽約可容納 {3} m3。這三項都會影響損失量，請逐一核對。")

// capacityToShell is the range of a tank's capacity, as a multiple of the volume that its shell encloses.
var capacityToShell = between("0.25", "2")

func checkTankCapacity(p *pass, r release) {
	if !r.uses("fixed-roof") || !p.mayDoubtPositive(r, "capacity_m3", "diameter_m", "height_m") {
		return
	}
	capacity := r.Child("capacity_m3")
	shell := multiply(r, "diameter_m", "diameter_m", "height_m").Mul(roughQuarterPi)
	likely := interval{shell.Mul(capacityToShell.from), shell.Mul(capacityToShell.to)}
	if likely.contains(capacity.Number) {
		return
	}

	diameter := r.Child("diameter_m")
	height := r.Child("height_m")
	implied := shell.Significant(impliedDigits)
	p.flagInput(r.source, capacity, capacityOfShell.With(amount(capacity), amount(diameter), amount(height), implied))

	// The finding asks the filer to check these two as well.
	p.plant.flagged[diameter] = true
	p.plant.flagged[height] = true
}

var flareFlow = &audit.Rule{
	ID:       "plausibility/flare-flow",
	Title:    text.Both("Flare's two flows disagree", "燃燒塔兩種流量不一致"),
	Severity: audit.Warning,
	Clause:   text.InFull("二(二)2(1)A(B)"),
	Doc: text.Both(
		"A flare states its flow in both ways, and the one that counts is under half of the other.",
		"廢氣燃燒塔同時以兩種方式填報流量，計算採用的流量卻不到另一種的一半。"),
	// An impossible time explains the mismatch.
	After: []*audit.Rule{beyondMonth},
	Run:   onEachRelease(checkFlareFlow),
}

var flowOfTip = text.Define("toxic-flow-of-tip",
	"The month's flow is {0}, but the tip, the velocity and the time in the same row give about {1} Nm3. The flow is the one that counts: check both.",
	"月廢氣流量為 {0}，但依同一列的排放口半徑、排放速度與操作時間，約為 {1} Nm3。計算採用的是月廢氣流量，請核對這兩種填法。")

var (
	secondsPerHour = exact.Int(3600)
	// A flare's flow is doubted below this fraction of what passes through its tip.
	leastOfTipFlow = exact.Must("0.5")
)

func checkFlareFlow(p *pass, r release) {
	if !r.uses("flare") {
		return
	}
	flow := r.Find("flow_nm3")
	if !p.mayDoubt(flow) || !p.mayDoubtPositive(r, "tip_radius_m", "velocity_m_s", "hours_per_day", "days") {
		return
	}

	area := multiply(r, "tip_radius_m", "tip_radius_m").Mul(roughPi)
	distance := multiply(r, "velocity_m_s", "hours_per_day", "days").Mul(secondsPerHour)
	throughTip := area.Mul(distance)
	if throughTip.Mul(leastOfTipFlow).Above(flow.Number) {
		p.flagInput(r.source, flow, flowOfTip.With(amount(flow), throughTip.Significant(impliedDigits)))
	}
}

var testRate = &audit.Rule{
	ID:       "plausibility/test-rate",
	Title:    text.Both("Month's activity against the test's", "當月與檢測時的活動強度懸殊"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"At the rate of its test, a month's activity would take over twice the hours that a month has, or under one hour.",
		"以檢測期間的活動強度推算，當月活動強度所需的時數超過一個月的兩倍，或不到一小時。"),
	// Units that differ explain the mismatch.
	After: []*audit.Rule{activityUnits},
	Run:   onEachRelease(checkTestRate),
}

var (
	tooManyHoursAtTestRate = text.Define("toxic-hours-at-test-rate",
		"At the rate of the test, the month's activity would take {0} hours, and a month has {1} at most. Check that both are in one unit, and that the test ran at the usual load.",
		"以檢測期間的活動強度推算，當月的活動強度需時 {0} 小時，但一個月最多只有 {1} 小時。請確認兩者單位相同，且檢測時為正常負載。")
	tooFewHoursAtTestRate = text.Define("toxic-minutes-at-test-rate",
		"At the rate of the test, the month's activity would take only {0} hours. Check that both are in one unit, and not one in kg and one in tonnes.",
		"以檢測期間的活動強度推算，當月的活動強度只需 {0} 小時。請確認兩者單位相同，沒有混用公斤與公噸。")
)

var (
	mostHoursInMonth = exact.Int(mostDaysInMonth * hoursPerDay)
	// A test may have run at half the usual load.
	mostHoursAtTestRate = exact.Int(2).Mul(mostHoursInMonth)
	// A whole month comes to less than this where kilograms stand for tonnes.
	fewestHoursAtTestRate = exact.Int(1)
)

func checkTestRate(p *pass, r release) {
	if !r.uses("test-factor") || p.plant.isOwnLayout {
		return
	}
	if !p.mayDoubtPositive(r, "activity", "test_activity") {
		return
	}

	rate := r.Child("test_activity")
	hours, _ := r.Child("activity").Number.Div(rate.Number) // The rate is above zero.
	switch {
	case hours.Above(mostHoursAtTestRate):
		p.flagInput(r.source, rate, tooManyHoursAtTestRate.With(hours.Round(0), mostHoursInMonth))
	case fewestHoursAtTestRate.Above(hours):
		p.flagInput(r.source, rate, tooFewHoursAtTestRate.With(hours.Significant(2)))
	}
}
