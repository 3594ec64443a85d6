package output

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var unusedWaiver = text.Define("unused-waiver",
	"{0}:{1}: the waiver of {2} matches no finding. Remove it.",
	"{0}:{1}：{2} 的豁免沒有對應的問題，請移除。")

// settingLines lists every setting that is not the default, as the configuration spells it.
func settingLines(s *audit.Settings, lang text.Lang) []string {
	var lines []string
	for _, id := range slices.Sorted(maps.Keys(s.Severities)) {
		lines = append(lines, id+": "+s.Severities[id].String())
	}

	if s.TolerancePct != nil {
		lines = append(lines, "tolerance_pct: "+s.TolerancePct.String())
	}

	for _, year := range slices.Sorted(maps.Keys(s.GridFactors)) {
		lines = append(lines, "grid_factors "+strconv.Itoa(year)+": "+s.GridFactors[year].String())
	}

	if s.CarbonFeeRate != nil {
		lines = append(lines, "carbon_fee_rate: "+s.CarbonFeeRate.String())
	}
	if len(s.Waivers) > 0 {
		lines = append(lines, "waivers: "+strconv.Itoa(len(s.Waivers)))
	}
	if s.FailOn != audit.Error {
		lines = append(lines, "fail-on: "+failOn(s))
	}
	return append(lines, supplied(s, lang)...)
}

// supplied lists what a person gave, by flags or on the page.
func supplied(s *audit.Settings, lang text.Lang) []string {
	lines := slices.Clone(s.Supplied)
	for _, given := range s.GivenOnPage {
		lines = append(lines, given.In(lang))
	}
	return lines
}

func failOn(s *audit.Settings) string {
	if s.FailOn == audit.Off {
		return "never"
	}
	return s.FailOn.String()
}

// notices are what a run says of its configuration: the settings, and the waivers that are not used.
func (o Options) notices(a *audit.Audit) []string {
	file := text.InFull(a.Settings.File)

	var lines []string
	if settings := settingLines(a.Settings, o.Lang.ForPeople()); settings != nil {
		heading := text.InFull(o.say(wordSettings))
		if a.Settings.File != "" {
			heading = withBrackets.With(heading, file)
		}
		listed := strings.Join(settings, o.say(wordSemicolon))
		lines = append(lines, o.say(withColon.With(heading, text.InFull(listed))))
	}
	for _, w := range a.UnusedWaivers {
		lines = append(lines, o.say(unusedWaiver.With(file, text.Int(w.Line), text.Of(w.Rule))))
	}
	return lines
}
