package toxic

import (
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

var (
	notWebFIRE      = text.Define("not-webfire", "A foreign factor must come from WebFIRE, not from “{0}”.", "國外排放因子須取自 WebFIRE，而非「{0}」。")
	explainStandard = text.Define("explain-standard", "The test follows {0}. Use the announced NIEA method, or say why neither it nor one higher in the order could be used.", "檢測方法為 {0}。請採用公告的 NIEA 方法，或說明為何無法採用該方法及其他較優先的方法。")
	notListed       = text.Define("standard-not-listed", "The test follows none of the listed standards. Use NIEA or, failing that, USEPA, APHA, JIS, ASTM, AOAC, ISO or an EU method, in that order.", "檢測方法不在指引所列範圍。請採用 NIEA；沒有時依序採用 USEPA、APHA、JIS、ASTM、AOAC、ISO 或歐盟方法。")
	notThisYear     = text.Define("not-this-year", "The test is not from {0}. Use a result from the report's own year.", "檢測日期不在 {0} 年，請使用當年度的檢測結果。")
	yearUnknown     = text.Define("year-unknown", "Without the report's year, the age of a test cannot be judged.", "缺少申報年度，無法判斷檢測是否為當年度。")
	zeroResult      = text.Define("zero-result", "A test cannot show zero. Write ND and the detection limit, which then counts as the result.", "檢測結果不可填 0。未檢出時請填 ND 與方法偵測極限，並以偵測極限計算。")
)

var foreignSource = &audit.Rule{
	ID: "method/foreign-factor-source", Severity: audit.Warning, Clause: text.InFull("二(一)2(2)B(A)"),
	Title: text.Both("Foreign factor not from WebFIRE", "國外排放因子非取自 WebFIRE"),
	Doc:   text.Both("A foreign factor names a source other than WebFIRE.", "國外排放因子的來源不是 WebFIRE。"),
	Run: func(p *audit.Pass) {
		reported := once{}
		eachRelease(func(p *audit.Pass, s *source, release derive.Record) {
			if !uses(release, "foreign-factor") {
				return
			}
			cited := release.Child("factor_source")
			if cited.Given() && !strings.Contains(text.Fold(cited.Text), "webfire") {
				reported.flag(p, s, cited, notWebFIRE.With(cited.ValueText()))
			}
		})(p)
	},
}

var testStandard = &audit.Rule{
	ID: "method/test-standard", Severity: audit.Warning, Clause: text.InFull("二(一)2(1)A(C), 三(五), 四(五), 五(四)"),
	Title: text.Both("Foreign test method, with no reason", "採國外檢測方法未附理由"),
	Doc:   text.Both("A test follows a foreign standard, with no reason given.", "採用國外檢測方法，但未說明理由。"),
	Run: func(p *audit.Pass) {
		reported := once{}
		eachRelease(func(p *audit.Pass, s *source, release derive.Record) {
			switch standard := release.Child("test_standard"); {
			case standard.Is("other"):
				reported.flag(p, s, standard, notListed.With()).Under(unlistedStandard)
			case standard.Given() && !standard.Is("niea") && isUnsaid(release.Child("test_standard_reason")):
				reported.flag(p, s, standard, explainStandard.With(standard.ValueText()))
			}
		})(p)
	},
}

var unlistedStandard = &audit.Rule{
	ID: "method/unlisted-standard", Severity: audit.Error, Clause: text.InFull("二(一)2(1)A(C), 三(五), 四(五), 五(四)"),
	Title: text.Both("Test method not listed", "檢測方法非指引所列"),
	Doc:   text.Both("A test follows a standard that the guideline does not list.", "檢測方法不在指引所列範圍。"),
}

var testYear = &audit.Rule{
	ID: "data-age/test-year", Severity: audit.Error, Clause: text.InFull("二(一)2(1)A(B), 二(四)2(1)A(A), 三(四), 四(四), 五(三)"),
	Title: text.Both("Test from another year", "檢測非當年度"),
	Doc:   text.Both("A test is not from the report's year.", "檢測結果不是當年度的。"),
	Run: eachRelease(func(p *audit.Pass, s *source, release derive.Record) {
		node := release.Child("test_date")
		switch date, dated := node.Date(); {
		case !dated || date.Year() == p.Year():
		case p.Year() == 0:
			p.Skip(node, yearUnknown.With())
		case uses(release, "cooling-chemical", "cooling-voc") || s.is("cooling-tower") && !uses(release, "mass-balance"):
			p.Flag(node, notThisYear.With(text.Year(p.Year()))).Under(coolingTestYear)
		default:
			p.Flag(node, notThisYear.With(text.Year(p.Year())))
		}
	}),
}

var coolingTestYear = &audit.Rule{
	ID: "data-age/cooling-test-year", Severity: audit.Info, Clause: text.InFull("二(七)2(1)"),
	Title: text.Both("Cooling water tested in another year", "冷卻水檢測非當年度"),
	Doc:   text.Both("A test of cooling water is not from the report's year. The guideline is silent on this.", "冷卻水的檢測不是當年度的；指引對此未作規定。"),
}

var measuredZero = &audit.Rule{
	ID: "branch/measured-zero", Severity: audit.Warning, Clause: text.InFull("二(一)2(1)A(B)"), Stage: audit.OnResults,
	Title: text.Both("Test result of zero", "檢測結果填 0"),
	Doc:   text.Both("A test result is zero, where a non-detect counts as its limit.", "檢測結果填 0；未檢出時應以方法偵測極限計算。"),
	Run: eachRelease(func(p *audit.Pass, _ *source, release derive.Record) {
		for _, result := range release.Children {
			// 二(七)2 counts a cooling tower's outlet as zero when it is not tested.
			if result.Field == nil || result.Field.Limit == "" || result.Key == "outlet_mg_l" {
				continue
			}
			v := p.Ledger.Of(result)
			if v == nil || !v.IsStated || !v.Stated.IsZero() {
				continue
			}
			limit := release.Child(result.Field.Limit)
			isReported := plantOf(p).flagged[limit] || takenAsZero(p, release)
			if !isReported && !ofNothing(release, result.Key) {
				p.Flag(result, text.Sentences(zeroResult.With(), audit.ChosenBy(result, limit)))
			}
		}
	}),
}

// takenAsZero reports whether a value of the release has the finding for this already.
func takenAsZero(p *audit.Pass, release derive.Record) bool {
	for _, node := range release.Children {
		if v := p.Ledger.Of(node); v != nil {
			if cause := p.Diagnose(v).Cause; cause != nil && cause.ID == "nd-as-zero" {
				return true
			}
		}
	}
	return false
}

// ofNothing reports whether a content is that of an output with no mass, which nobody tested.
func ofNothing(release derive.Record, key string) bool {
	output, isContent := strings.CutSuffix(key, "_pct")
	return isContent && !release.Num(output+"_kg").Positive()
}
