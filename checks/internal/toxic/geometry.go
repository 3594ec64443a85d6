package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// areOpenToDoubt reports whether a release states each of the inputs, above zero and with no finding yet.
func areOpenToDoubt(p *audit.Pass, release derive.Record, keys ...string) bool {
	for _, key := range keys {
		node := release.Find(key)
		if !isOpenToDoubt(p, node) || node.Number.Sign() <= 0 {
			return false
		}
	}
	return true
}

// product multiplies some inputs of a release, as they are stated.
func product(release derive.Record, keys ...string) exact.Number {
	result := exact.Int(1)
	for _, key := range keys {
		result = result.Mul(release.Child(key).Number)
	}
	return result
}

// The comparisons below are wide, so a rough π serves.
var (
	roughPi        = exact.Must("3.1416")
	quarter        = exact.Must("0.25")
	half           = exact.Must("0.5")
	twice          = exact.Int(2)
	secondsPerHour = exact.Int(3600)
)

var capacityOfShell = text.Define("toxic-capacity-of-shell",
	"The capacity is {0}, but a tank {1} across and {2} tall holds about {3} m3. Check all three: each bears on the loss.",
	"最大儲存體積為 {0}，但直徑 {1}、高 {2} 的儲槽約可容納 {3} m3。這三項都會影響損失量，請逐一核對。")

var tankCapacity = &audit.Rule{
	ID: "plausibility/tank-capacity", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Tank's capacity against its size", "儲槽容積與尺寸不符"),
	Doc: text.Both(
		"A fixed-roof tank's capacity is under a quarter of what its diameter and height enclose, or over twice that.",
		"固定頂槽的最大儲存體積不到直徑與高度所圍體積的四分之一，或超過其兩倍。"),
	Run: eachRelease(func(p *audit.Pass, s *source, release derive.Record) {
		if !uses(release, "fixed-roof") || !areOpenToDoubt(p, release, "capacity_m3", "diameter_m", "height_m") {
			return
		}
		shell := product(release, "diameter_m", "diameter_m", "height_m").Mul(roughPi).Mul(quarter)
		capacity := release.Child("capacity_m3")
		if (span{shell.Mul(quarter), shell.Mul(twice)}).holds(capacity.Number) {
			return
		}
		diameter, height := release.Child("diameter_m"), release.Child("height_m")
		message := capacityOfShell.With(amount(capacity), amount(diameter), amount(height), shell.Significant(3))
		s.flag(p, capacity, message)
		plantOf(p).flagged[diameter] = true
		plantOf(p).flagged[height] = true
	}),
}

var flowOfTip = text.Define("toxic-flow-of-tip",
	"The month's flow is {0}, but the tip, the velocity and the time in the same row give about {1} Nm3. The flow is the one that counts: check both.",
	"月廢氣流量為 {0}，但依同一列的排放口半徑、排放速度與操作時間，約為 {1} Nm3。計算採用的是月廢氣流量，請核對這兩種填法。")

var flareFlow = &audit.Rule{
	ID: "plausibility/flare-flow", Severity: audit.Warning, Clause: text.InFull("二(二)2(1)A(B)"),
	Title: text.Both("Flare's two flows disagree", "燃燒塔兩種流量不一致"),
	Doc: text.Both(
		"A flare states its flow in both ways, and the one that counts is under half of the other.",
		"廢氣燃燒塔同時以兩種方式填報流量，計算採用的流量卻不到另一種的一半。"),
	Run: eachRelease(func(p *audit.Pass, s *source, release derive.Record) {
		if !uses(release, "flare") || !isOpenToDoubt(p, release.Find("flow_nm3")) {
			return
		}
		if !areOpenToDoubt(p, release, "tip_radius_m", "velocity_m_s", "hours_per_day", "days") {
			return
		}
		area := product(release, "tip_radius_m", "tip_radius_m").Mul(roughPi)
		throughTip := area.Mul(product(release, "velocity_m_s", "hours_per_day", "days")).Mul(secondsPerHour)
		if flow := release.Child("flow_nm3"); throughTip.Mul(half).Above(flow.Number) {
			s.flag(p, flow, flowOfTip.With(amount(flow), throughTip.Significant(3)))
		}
	}),
}

var hoursAtTestRate = text.Define("toxic-hours-at-test-rate",
	"At the rate of the test, the month's activity would take {0} hours, and a month has {1} at most. Check that both are in one unit, and that the test ran at the usual load.",
	"以檢測期間的活動強度推算，當月的活動強度需時 {0} 小時，但一個月最多只有 {1} 小時。請確認兩者單位相同，且檢測時為正常負載。")

var minutesAtTestRate = text.Define("toxic-minutes-at-test-rate",
	"At the rate of the test, the month's activity would take only {0} hours. Check that both are in one unit, and not one in kg and one in tonnes.",
	"以檢測期間的活動強度推算，當月的活動強度只需 {0} 小時。請確認兩者單位相同，沒有混用公斤與公噸。")

var (
	mostHoursInMonth = exact.Int(31 * 24)
	// A whole month comes to less than this where kilograms stand for tonnes.
	fewestHoursInMonth = exact.Int(1)
)

var testRate = &audit.Rule{
	ID: "plausibility/test-rate", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Month's activity against the test's", "當月與檢測時的活動強度懸殊"),
	Doc: text.Both(
		"At the rate of its test, a month's activity would take over twice the hours that a month has, or under one hour.",
		"以檢測期間的活動強度推算，當月活動強度所需的時數超過一個月的兩倍，或不到一小時。"),
	Run: eachRelease(func(p *audit.Pass, s *source, release derive.Record) {
		if !uses(release, "test-factor") || plantOf(p).isInferred {
			return
		}
		if !areOpenToDoubt(p, release, "activity", "test_activity") {
			return
		}
		rate := release.Child("test_activity")
		hours, _ := release.Child("activity").Number.Div(rate.Number)
		switch {
		case hours.Above(mostHoursInMonth.Mul(twice)):
			s.flag(p, rate, hoursAtTestRate.With(hours.Round(0), mostHoursInMonth))
		case hours.Sign() > 0 && fewestHoursInMonth.Above(hours):
			s.flag(p, rate, minutesAtTestRate.With(hours.Significant(2)))
		}
	}),
}
