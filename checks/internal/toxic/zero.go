package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// The rules in this file doubt a zero: in an input, in a source and in a chemical's total.

var zeroInput = &audit.Rule{
	ID:       "plausibility/zero-input",
	Title:    text.Both("Zero for a source in use", "運作中的釋放源參數填 0"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A factor, share, time, flow, property or dimension is zero, though the source is in use.",
		"釋放源有運作，係數、比率、時間、流量、物性或尺寸卻填 0。"),
	Run: onEachSource(checkZeroInput),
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

// neverZero lists the inputs that are above zero for any source in use, each with the message for a zero.
var neverZero = map[string]*text.Phrase{
	"minutes":       timeOfZero,
	"hours":         timeOfZero,
	"days":          timeOfZero,
	"hours_per_day": timeOfZero,

	"share_pct": shareOfZero,
	"input_pct": shareOfZero,

	"factor":                factorOfZero,
	"factor_kg_hr":          factorOfZero,
	"saturation":            factorOfZero,
	"absorptance":           factorOfZero,
	"clingage":              factorOfZero,
	"seal_kra":              factorOfZero,
	"seal_krb":              factorOfZero,
	"wind_mph":              factorOfZero,
	"fitting_factor":        factorOfZero,
	"seam_factor":           factorOfZero,
	"vapor_pressure_psia":   factorOfZero,
	"heating_value_mj_nm3":  factorOfZero,
	"liquid_density_kg_m3":  factorOfZero,
	"liquid_density_lb_gal": factorOfZero,
	"flow_nm3_min":          factorOfZero,
	"flow_m3_hr":            factorOfZero,
	"velocity_m_s":          factorOfZero,
	"tip_radius_m":          factorOfZero,
	"diameter_m":            factorOfZero,
	"height_m":              factorOfZero,
}

func checkZeroInput(p *pass, s *source) {
	var zeros []*document.Node
	for _, r := range s.releases {
		if node := firstZero(p, r); node != nil {
			zeros = append(zeros, node)
		}
	}
	// A filer's own table has a row for every month, the idle ones too.
	if p.plant.isOwnLayout && len(zeros) < len(s.releases) {
		return
	}

	for _, node := range zeros {
		p.flagInput(s, node, neverZero[node.Key].With(node.Title()))
	}
}

// firstZero returns the first input, in the form's order, that is zero and should not be. It may return nil.
// One zero is enough to cancel the release, so the others are not reported.
func firstZero(p *pass, r release) *document.Node {
	var first *document.Node
	for _, node := range r.Children {
		if !isNumber(node) || !node.Number.IsZero() || neverZero[node.Key] == nil {
			continue
		}
		if !p.mayDoubt(node) || !r.dependsOn(node.Key) || r.isIdle() {
			continue
		}
		if first == nil || slices.Compare(node.Order(), first.Order()) < 0 {
			first = node
		}
	}
	return first
}

var noRelease = &audit.Rule{
	ID:       "plausibility/no-release",
	Title:    text.Both("No release", "未列釋放量或釋放量為 0"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A source lists no release or handles nothing in any month, or a chemical's total is zero and no other finding says why.",
		"釋放源未列任何釋放資料或各月數量皆為 0；或毒化物的總釋放量為 0，且無法由其他問題得知原因。"),
	Stage: audit.OnResults,
	// A total of zero is reported only if none of these has a finding that explains it.
	After: []*audit.Rule{coolingOutlet, negativeResidual, measuredZero, unreportedDeduction},
	Run:   onPlant(checkNoRelease),
}

var (
	sourceWithout = text.Define("toxic-source-without-release",
		"The source is listed, but handles and releases nothing in any month. Add its figures, or remove it if it was not in use.",
		"已列出這個釋放源，各月卻都沒有數量與釋放量。請補填；若全年未運作，請刪除。")
	chemicalWithout = text.Define("toxic-chemical-without-release",
		"Nothing at all is released of this chemical. One that is handled escapes somewhere, and even a non-detect counts as its limit. Check that no source is left out.",
		"這項毒化物完全沒有釋放量。有運作就會有釋放，即使未檢出也須以偵測極限計算。請確認是否漏列釋放源。")
)

func checkNoRelease(p *pass) {
	// The reader lists a chemical that a workbook only mentions.
	if p.plant.isOwnLayout {
		return
	}

	for _, s := range p.plant.sources {
		isInUse := slices.ContainsFunc(s.releases, func(r release) bool { return !r.isIdle() })
		if !isInUse && !s.isDisputed {
			p.Flag(s.Child("id"), sourceWithout.With())
		}
	}

	var withoutRelease []*chemical
	for _, c := range p.plant.chemicals {
		if c.total().Is(zero) {
			withoutRelease = append(withoutRelease, c)
		}
	}
	if withoutRelease == nil {
		return
	}

	hasFinding := partsWithFindings(p)
	for _, c := range withoutRelease {
		if !hasFinding[c.Child("sources")] {
			p.Flag(c.total().Node, chemicalWithout.With())
		}
	}
}

// partsWithFindings gives the nodes that have an error or a warning so far, at them or anywhere beneath them.
func partsWithFindings(p *pass) map[*document.Node]bool {
	parts := map[*document.Node]bool{}
	addWithParents := func(node *document.Node) {
		for ; node != nil; node = node.Parent {
			parts[node] = true
		}
	}

	for _, finding := range p.Report.Findings {
		if finding.Severity != audit.Info {
			addWithParents(finding.Node)
		}
	}
	// An input that has joined a finding under another chemical is not the node of any.
	for node := range p.plant.flagged {
		addWithParents(node)
	}
	return parts
}
