package toxic

import (
	"slices"
	"sync"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var limitOfZero = text.Define("toxic-limit-of-zero",
	"No method has a detection limit of 0. Enter the limit from the test report: a non-detect counts as that much.",
	"方法偵測極限不可能是 0。請填檢測報告所載的偵測極限；未檢出時即以該值計算。")

var zeroLimit = &audit.Rule{
	ID: "consistency/zero-detection-limit", Severity: audit.Error, Clause: text.InFull("二(一)2(1)A(B)"),
	Title: text.Both("Detection limit of zero", "方法偵測極限填 0"),
	Doc:   text.Both("A detection limit is zero.", "方法偵測極限填 0。"),
	Run: eachRelease(func(p *audit.Pass, s *source, release derive.Record) {
		for _, result := range release.Children {
			if result.Field == nil || result.Field.Limit == "" || !result.Given() {
				continue
			}
			if !states(release, result.Field.Limit, exact.Number{}) || ofNothing(release, result.Key) {
				continue
			}
			// In a filer's own layout, a 0 beside a result that was detected may stand for a blank.
			isCounted := !isNumber(result) || result.Number.IsZero()
			if isCounted || !plantOf(p).isInferred {
				s.flag(p, release.Child(result.Field.Limit), limitOfZero.With())
			}
			if isCounted {
				release.Num(result.Field.Limit).Reject()
			}
		}
	}),
}

var (
	timeOfZero = text.Define("toxic-time-of-zero",
		"The time is 0 ({0}), so nothing is counted for it. Enter the real figure, or leave out a month in which the source stood idle.",
		"{0}為 0，這段期間因此未計釋放量。請填實際數值；當月確實停工者，不必列出該月。")
	shareOfZero = text.Define("toxic-share-of-zero",
		"{0} is 0%, so the source is listed under this chemical and releases none of it. Enter the share from an analysis or the safety data sheet.",
		"{0}為 0%：釋放源已列在這項毒化物項下，卻完全不計釋放量。請依成分分析或安全資料表填寫。")
	factorOfZero = text.Define("toxic-factor-of-zero",
		"{0} is 0, which cancels all that it multiplies, though the source is in use. Enter the real figure.",
		"釋放源有運作，{0}卻填 0，相乘後的結果因此都是 0。請填實際數值。")
)

// neverZero lists the inputs that are above zero for any source in use.
var neverZero = map[string]*text.Phrase{
	"minutes": timeOfZero, "hours": timeOfZero, "days": timeOfZero, "hours_per_day": timeOfZero,
	"share_pct": shareOfZero, "input_pct": shareOfZero,
	"factor": factorOfZero, "factor_kg_hr": factorOfZero, "saturation": factorOfZero, "absorptance": factorOfZero,
	"clingage": factorOfZero, "seal_kra": factorOfZero, "seal_krb": factorOfZero, "wind_mph": factorOfZero,
	"fitting_factor": factorOfZero, "seam_factor": factorOfZero,
	"vapor_pressure_psia": factorOfZero, "heating_value_mj_nm3": factorOfZero,
	"liquid_density_kg_m3": factorOfZero, "liquid_density_lb_gal": factorOfZero,
	"flow_nm3_min": factorOfZero, "flow_m3_hr": factorOfZero, "velocity_m_s": factorOfZero,
	"tip_radius_m": factorOfZero, "diameter_m": factorOfZero, "height_m": factorOfZero,
}

// handled names the quantity of each formula. Where that is zero the source stood idle, whatever the other inputs say.
var handled = map[string][]string{
	"test-factor": {"activity"}, "domestic-factor": {"activity"}, "foreign-factor": {"activity"},
	"turnaround": {"volume_m3"}, "loading": {"volume_m3"}, "effluent": {"volume_m3"},
	"mass-balance": {"input_kg"}, "flare": {"flow_nm3"}, "leaks": {"count"},
	"tank-residue": {"liquid_height_m"}, "tank-degassing": {"vapor_height_m"},
	"solid": {"quantity_kg"}, "solvent": {"quantity_kg", "quantity_l"},
}

func isIdle(release derive.Record) bool {
	var isZero, isAboveZero bool
	for _, key := range handled[release.Child("formula").Value()] {
		if quantity := release.Find(key); isNumber(quantity) {
			isZero = isZero || quantity.Number.IsZero()
			isAboveZero = isAboveZero || !quantity.Number.IsZero()
		}
	}
	return isZero && !isAboveZero
}

// bears reports whether an input plays a part in its release. Some do only for one kind of roof, or one way of working.
func bears(s *source, release derive.Record, key string) bool {
	switch key {
	case "wind_mph", "seal_krb":
		return s.is("external-floating-roof-tank")
	case "fitting_factor":
		return s.is("internal-floating-roof-tank")
	case "seam_factor":
		return s.is("internal-floating-roof-tank") && release.Child("deck").Is("bolted")
	case "factor":
		return uses(release, "domestic-factor", "foreign-factor")
	case "tip_radius_m", "velocity_m_s", "hours_per_day", "days":
		return !uses(release, "flare") || release.Child("flow_nm3").Absent()
	case "molar_mass":
		return !uses(release, "stack") || isInPPM(release)
	}
	return hasField(release, key)
}

var zeroInput = &audit.Rule{
	ID: "plausibility/zero-input", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Zero for a source in use", "運作中的釋放源參數填 0"),
	Doc: text.Both(
		"A factor, share, time, flow, property or dimension is zero, though the source is in use.",
		"釋放源有運作，係數、比率、時間、流量、物性或尺寸卻填 0。"),
	Run: eachSource(func(p *audit.Pass, s *source) {
		var zeros []*document.Node
		for _, release := range s.releases {
			if zero := firstZero(p, s, release); zero != nil {
				zeros = append(zeros, zero)
			}
		}
		// A filer's own table has a row for every month, the idle ones too.
		if plantOf(p).isInferred && len(zeros) < len(s.releases) {
			return
		}
		for _, zero := range zeros {
			s.flag(p, zero, neverZero[zero.Key].With(zero.Title()))
		}
	}),
}

// firstZero returns the first input that should not be zero, in the form's order, or nil. One is enough to cancel
// the rest.
func firstZero(p *audit.Pass, s *source, release derive.Record) (first *document.Node) {
	for _, node := range release.Children {
		if !isNumber(node) || !node.Number.IsZero() || neverZero[node.Key] == nil {
			continue
		}
		if !isOpenToDoubt(p, node) || !bears(s, release, node.Key) || isIdle(release) {
			continue
		}
		if first == nil || slices.Compare(node.Order(), first.Order()) < 0 {
			first = node
		}
	}
	return first
}

var (
	sourceWithout = text.Define("toxic-source-without-release",
		"The source is listed, but handles and releases nothing in any month. Add its figures, or remove it if it was not in use.",
		"已列出這個釋放源，各月卻都沒有數量與釋放量。請補填；若全年未運作，請刪除。")
	chemicalWithout = text.Define("toxic-chemical-without-release",
		"Nothing at all is released of this chemical. One that is handled escapes somewhere, and even a non-detect counts as its limit. Check that no source is left out.",
		"這項毒化物完全沒有釋放量。有運作就會有釋放，即使未檢出也須以偵測極限計算。請確認是否漏列釋放源。")
)

var noRelease = &audit.Rule{
	ID: "plausibility/no-release", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnResults,
	Title: text.Both("No release", "未列釋放量或釋放量為 0"),
	Doc: text.Both(
		"A source lists no release or handles nothing in any month, or a chemical's total is zero and no other finding says why.",
		"釋放源未列任何釋放資料或各月數量皆為 0；或毒化物的總釋放量為 0，且無法由其他問題得知原因。"),
	Run: func(p *audit.Pass) {
		pl := plantOf(p)
		// The reader lists a chemical that a workbook only mentions.
		if pl.isInferred {
			return
		}
		for _, s := range pl.entries {
			isInUse := slices.ContainsFunc(s.releases, func(release derive.Record) bool { return !isIdle(release) })
			if !isInUse && !s.isMisdescribed {
				p.Flag(s.Child("id"), sourceWithout.With())
			}
		}
		explained := sync.OnceValue(func() map[*document.Node]bool { return holdingFindings(p) })
		for _, c := range pl.chemicals {
			if c.total().Is(exact.Number{}) && !explained()[c.Child("sources")] {
				p.Flag(c.total().Node, chemicalWithout.With())
			}
		}
	},
}

// holdingFindings gives the parts of the report that have an error or a warning in them so far.
func holdingFindings(p *audit.Pass) map[*document.Node]bool {
	holding := map[*document.Node]bool{}
	for _, f := range p.Report.Findings {
		for node := f.Node; node != nil && f.Severity != audit.Info; node = node.Parent {
			holding[node] = true
		}
	}
	for node := range plantOf(p).flagged {
		for ; node != nil; node = node.Parent {
			holding[node] = true
		}
	}
	return holding
}
