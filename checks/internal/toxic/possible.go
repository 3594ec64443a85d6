package toxic

import (
	"time"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

var (
	tooLong      = text.Define("too-long", "{0} cannot be more than {1}. Enter the figure for this month alone.", "{0}不可能超過 {1}，請只填當月的數值。")
	overflows    = text.Define("overflows", "The liquid stands higher than the tank, which is {0} m tall. Check both heights.", "液面高於儲槽高度 {0} 公尺，請核對液面高度與槽高。")
	boils        = text.Define("boils", "At or above atmospheric pressure, {0} psia, the stock would boil and the formula does not hold. Check that the figure is in psia.", "蒸氣壓達大氣壓 {0} psia 以上時物料會沸騰，公式不適用。請確認單位是 psia。")
	unlikeUnits  = text.Define("unlike-units", "The test's activity is in {0}, but the month's is in {1}. Give both in one unit.", "檢測期間的活動強度單位是 {0}，當月卻是 {1}，兩者須相同。")
	gainsInTower = text.Define("gains-in-tower", "The outlet is above the inlet, which makes the release negative. Check whether they are swapped.", "出流端濃度高於進流端，釋放量成為負值，請確認是否填反。")
	nothingLeft  = text.Define("nothing-left", "The outputs exceed the input by {0} kg. Check the amounts and their contents.", "各項輸出比投入量多 {0} 公斤，請核對數量與含量。")
)

var beyondMonth = &audit.Rule{
	ID: "consistency/beyond-month", Severity: audit.Error, Clause: text.InFull("二(一)2(1)A(D), 二(二)2(1)A(B), 二(四)2(1)A(D), 二(六)6(2)A(A)a, 二(七)2"),
	Title: text.Both("More time than the month has", "操作時間超出當月範圍"),
	Doc:   text.Both("A release has more minutes, hours or days than its month, or more than 24 hours a day.", "操作分鐘、小時或日數超過當月長度，或每日超過 24 小時。"),
	Run: eachRelease(func(p *audit.Pass, _ *source, release derive.Record) {
		days := 31
		// In a filer's own layout, a release without a month may cover the year.
		if p.Doc.Own != nil && !release.Child("month").Given() {
			days = 366
		}
		// A year of 0, where the report has none, is a leap year.
		if month := release.Child("month").Integer(); month > 0 {
			days = time.Date(p.Year(), time.Month(month+1), 0, 0, 0, 0, 0, time.UTC).Day()
		}
		for _, span := range []struct {
			key  string
			most int
		}{{"minutes", days * 24 * 60}, {"hours", days * 24}, {"days", days}, {"hours_per_day", 24}} {
			if node := release.Find(span.key); node != nil && node.Given() && node.Number.Above(exact.Int(span.most)) {
				p.Reject(release.Num(span.key), tooLong.With(node.Title(), text.Count(span.most)))
			}
		}
	}),
}

var liquidAboveRoof = &audit.Rule{
	ID: "consistency/liquid-height", Severity: audit.Error, Clause: text.InFull("二(六)6(2)A(A)a"),
	Title: text.Both("Liquid above the tank's roof", "液面高於槽高"),
	Doc:   text.Both("A tank's liquid stands above its roof.", "儲槽的液面高度高於槽高。"),
	Run: eachRelease(func(p *audit.Pass, _ *source, release derive.Record) {
		if uses(release, "fixed-roof") && release.Num("liquid_height_m").Exceeds(release.Num("height_m")) {
			p.Reject(release.Num("liquid_height_m"), overflows.With(release.Num("height_m").True))
		}
	}),
}

var standardAtmosphere = exact.Must("14.7")

var boiling = &audit.Rule{
	ID: "consistency/boiling", Severity: audit.Error, Clause: text.InFull("二(六)6(2)A(A)"),
	Title: text.Both("Vapour pressure at or above atmospheric", "蒸氣壓達大氣壓以上"),
	Doc:   text.Both("The vapour pressure in a roof formula is at or above atmospheric pressure.", "儲槽公式的蒸氣壓達大氣壓以上。"),
	Run: eachRelease(func(p *audit.Pass, _ *source, release derive.Record) {
		atmosphere, applies := standardAtmosphere, uses(release, "fixed-roof")
		if uses(release, "floating-roof") {
			atmosphere, applies = release.Num("atmospheric_psia").True, release.Num("atmospheric_psia").Known()
		}
		if !applies {
			return
		}
		if pressure := release.Num("vapor_pressure_psia"); pressure.Known() && !atmosphere.Above(pressure.True) {
			p.Reject(pressure, boils.With(atmosphere))
		}
	}),
}

var activityUnits = &audit.Rule{
	ID: "consistency/test-activity-units", Severity: audit.Error, Clause: text.InFull("二(一)2(1)B(D)"),
	Title: text.Both("Activity units differ", "活動強度單位不一致"),
	Doc:   text.Both("The activity during a test must be in the unit of the month's activity.", "檢測期間與當月的活動強度單位須相同。"),
	Run: eachRelease(func(p *audit.Pass, _ *source, release derive.Record) {
		if !uses(release, "test-factor") {
			return
		}
		test, month := release.Child("test_activity_unit"), release.Child("activity_unit")
		if test.Given() && month.Given() && !scalar.SameActivity(test.Text, month.Text) {
			p.Flag(test, unlikeUnits.With(test.ValueText(), month.ValueText()))
			release.Num("test_activity").Reject()
		}
	}),
}

func negative(v *derive.Value) bool { return v.Known() && v.True.Sign() < 0 }

var coolingOutlet = &audit.Rule{
	ID: "consistency/cooling-outlet", Severity: audit.Error, Clause: text.InFull("二(七)2"), Stage: audit.OnResults,
	Title: text.Both("Cooling water's outlet above its inlet", "冷卻水出流濃度高於進流"),
	Doc:   text.Both("Cooling water leaves the tower with more than it brought.", "冷卻水塔的出流端濃度高於進流端。"),
	Run: eachRelease(func(p *audit.Pass, _ *source, release derive.Record) {
		if uses(release, "cooling-chemical", "cooling-voc") && negative(release.Num("release_kg")) {
			p.Reject(release.Num("outlet_mg_l"), gainsInTower.With())
			release.Num("outlet_mg_l_limit").Reject()
		}
	}),
}

var negativeResidual = &audit.Rule{
	ID: "consistency/negative-residual", Severity: audit.Error, Clause: text.InFull("二(一)2(2)C(C)"), Stage: audit.OnResults,
	Title: text.Both("Outputs exceed the input", "輸出量大於投入量"),
	Doc:   text.Both("The outputs of a mass balance exceed its input.", "質量平衡的輸出量大於投入量。"),
	Run: eachRelease(func(p *audit.Pass, _ *source, release derive.Record) {
		if uses(release, "mass-balance") && negative(release.Num("residual_kg")) {
			residual := release.Num("residual_kg")
			p.Reject(residual, nothingLeft.With(residual.Expected().Abs()))
			p.AccountFor(residual)
		}
	}),
}
