package toxic

import (
	"time"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// The rules in this file reject a value that is impossible, so that nothing is worked out from it.

const (
	minutesPerHour  = 60
	hoursPerDay     = 24
	mostDaysInMonth = 31
	mostDaysInYear  = 366
)

var beyondMonth = &audit.Rule{
	ID:       "consistency/beyond-month",
	Title:    text.Both("More time than the month has", "操作時間超出當月範圍"),
	Severity: audit.Error,
	Clause:   text.InFull("二(一)2(1)A(D), 二(二)2(1)A(B), 二(四)2(1)A(D), 二(六)6(2)A(A)a, 二(七)2"),
	Doc: text.Both(
		"A release has more minutes, hours or days than its month, or more than 24 hours a day.",
		"操作分鐘、小時或日數超過當月長度，或每日超過 24 小時。"),
	Run: onEachRelease(checkBeyondMonth),
}

var tooLong = text.Define("too-long",
	"{0} cannot be more than {1}. Enter the figure for this month alone.",
	"{0}不可能超過 {1}，請只填當月的數值。")

func checkBeyondMonth(p *pass, r release) {
	days := daysCovered(p, r)
	rejectAbove(p, r, "minutes", days*hoursPerDay*minutesPerHour)
	rejectAbove(p, r, "hours", days*hoursPerDay)
	rejectAbove(p, r, "days", days)
	rejectAbove(p, r, "hours_per_day", hoursPerDay)
}

// daysCovered is the most days that a release can cover.
func daysCovered(p *pass, r release) int {
	if month := r.month(); month > 0 {
		// Day 0 of the next month is the last of this one. A report with no year has the year 0, a leap year.
		lastDay := time.Date(p.Year(), time.Month(month+1), 0, 0, 0, 0, 0, time.UTC)
		return lastDay.Day()
	}
	// In a filer's own layout, a release without a month may cover the year.
	if p.plant.isOwnLayout {
		return mostDaysInYear
	}
	return mostDaysInMonth
}

func rejectAbove(p *pass, r release, key string, most int) {
	node := r.Find(key)
	if isNumber(node) && node.Number.Above(exact.Int(most)) {
		p.Reject(r.Num(key), tooLong.With(node.Title(), text.Count(most)))
	}
}

var liquidAboveRoof = &audit.Rule{
	ID:       "consistency/liquid-height",
	Title:    text.Both("Liquid above the tank's roof", "液面高於槽高"),
	Severity: audit.Error,
	Clause:   text.InFull("二(六)6(2)A(A)a"),
	Doc: text.Both(
		"A tank's liquid stands above its roof.",
		"儲槽的液面高度高於槽高。"),
	Run: onEachRelease(checkLiquidAboveRoof),
}

var overflows = text.Define("overflows",
	"The liquid stands higher than the tank, which is {0} m tall. Check both heights.",
	"液面高於儲槽高度 {0} 公尺，請核對液面高度與槽高。")

func checkLiquidAboveRoof(p *pass, r release) {
	if !r.uses("fixed-roof") {
		return
	}
	liquid := r.Num("liquid_height_m")
	tank := r.Num("height_m")
	if liquid.Exceeds(tank) {
		p.Reject(liquid, overflows.With(tank.True))
	}
}

var boiling = &audit.Rule{
	ID:       "consistency/boiling",
	Title:    text.Both("Vapour pressure at or above atmospheric", "蒸氣壓達大氣壓以上"),
	Severity: audit.Error,
	Clause:   text.InFull("二(六)6(2)A(A)"),
	Doc: text.Both(
		"The vapour pressure in a roof formula is at or above atmospheric pressure.",
		"儲槽公式的蒸氣壓達大氣壓以上。"),
	Run: onEachRelease(checkBoiling),
}

var boils = text.Define("boils",
	"At or above atmospheric pressure, {0} psia, the stock would boil and the formula does not hold. Check that the figure is in psia.",
	"蒸氣壓達大氣壓 {0} psia 以上時物料會沸騰，公式不適用。請確認單位是 psia。")

// standardAtmosphere is the pressure that the formula of a fixed roof assumes, in psia.
var standardAtmosphere = exact.Must("14.7")

func checkBoiling(p *pass, r release) {
	if !r.uses("fixed-roof", "floating-roof") {
		return
	}
	atmosphere := standardAtmosphere
	if r.uses("floating-roof") {
		stated := r.Num("atmospheric_psia")
		if !stated.Known() {
			return
		}
		atmosphere = stated.True
	}

	pressure := r.Num("vapor_pressure_psia")
	if pressure.Known() && !atmosphere.Above(pressure.True) {
		p.Reject(pressure, boils.With(atmosphere))
	}
}

var activityUnits = &audit.Rule{
	ID:       "consistency/test-activity-units",
	Title:    text.Both("Activity units differ", "活動強度單位不一致"),
	Severity: audit.Error,
	Clause:   text.InFull("二(一)2(1)B(D)"),
	Doc: text.Both(
		"The activity during a test must be in the unit of the month's activity.",
		"檢測期間與當月的活動強度單位須相同。"),
	Run: onEachRelease(checkActivityUnits),
}

var unlikeUnits = text.Define("unlike-units",
	"The test's activity is in {0}, but the month's is in {1}. Give both in one unit.",
	"檢測期間的活動強度單位是 {0}，當月卻是 {1}，兩者須相同。")

func checkActivityUnits(p *pass, r release) {
	if !r.uses("test-factor") {
		return
	}
	ofTest := r.Child("test_activity_unit")
	ofMonth := r.Child("activity_unit")
	if ofTest.Given() && ofMonth.Given() && !scalar.SameActivity(ofTest.Text, ofMonth.Text) {
		p.Flag(ofTest, unlikeUnits.With(ofTest.ValueText(), ofMonth.ValueText()))
		r.Num("test_activity").Reject()
	}
}

var coolingOutlet = &audit.Rule{
	ID:       "consistency/cooling-outlet",
	Title:    text.Both("Cooling water's outlet above its inlet", "冷卻水出流濃度高於進流"),
	Severity: audit.Error,
	Clause:   text.InFull("二(七)2"),
	Doc: text.Both(
		"Cooling water leaves the tower with more than it brought.",
		"冷卻水塔的出流端濃度高於進流端。"),
	Stage: audit.OnResults,
	Run:   onEachRelease(checkCoolingOutlet),
}

var gainsInTower = text.Define("gains-in-tower",
	"The outlet is above the inlet, which makes the release negative. Check whether they are swapped.",
	"出流端濃度高於進流端，釋放量成為負值，請確認是否填反。")

func checkCoolingOutlet(p *pass, r release) {
	if !r.uses("cooling-chemical", "cooling-voc") || !isNegative(r.kilograms()) {
		return
	}
	p.Reject(r.Num("outlet_mg_l"), gainsInTower.With())
	// The formula reads the limit in place of an outlet that was not detected.
	r.Num("outlet_mg_l_limit").Reject()
}

var negativeResidual = &audit.Rule{
	ID:       "consistency/negative-residual",
	Title:    text.Both("Outputs exceed the input", "輸出量大於投入量"),
	Severity: audit.Error,
	Clause:   text.InFull("二(一)2(2)C(C)"),
	Doc: text.Both(
		"The outputs of a mass balance exceed its input.",
		"質量平衡的輸出量大於投入量。"),
	Stage: audit.OnResults,
	Run:   onEachRelease(checkNegativeResidual),
}

var nothingLeft = text.Define("nothing-left",
	"The outputs exceed the input by {0} kg. Check the amounts and their contents.",
	"各項輸出比投入量多 {0} 公斤，請核對數量與含量。")

func checkNegativeResidual(p *pass, r release) {
	if !r.uses("mass-balance") {
		return
	}
	if residual := r.Num("residual_kg"); isNegative(residual) {
		p.Reject(residual, nothingLeft.With(residual.Expected().Abs()))
		p.AccountFor(residual)
	}
}

func isNegative(v *derive.Value) bool { return v.Known() && v.True.Sign() < 0 }
