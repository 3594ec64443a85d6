package ghg

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/report/validate"
)

var (
	notPerUnit = text.Define("not-per-unit",
		"“{0}” is not g, kg or t for each “{1}”, the unit of the activity; write it like “kg/{1}”",
		"「{0}」不是有效的係數單位，應為每「{1}」（活動數據單位）的公克、公斤或公噸數；請寫成「kg/{1}」的形式")
	unitsDiffer = text.Define("own-units-differ",
		"the activity is in “{0}”, but its factor is per “{1}”; write the same unit in both",
		"活動數據的單位是「{0}」，排放係數卻以每「{1}」計；兩處請填相同的單位")
)

// checkUnits holds each source to what JSON Schema cannot say: a unit that is on no list serves only where the
// activity and its factors name the same one, as in "tonne-km" and "kg/tonne-km".
func checkUnits(doc *document.Document) {
	sources := doc.Root.Find("sources")
	if sources == nil || sources.Faulty || sources.Type != document.Array {
		return
	}
	for _, source := range sources.Children {
		if source.Type == document.Object && !source.Faulty {
			checkUnitsOfSource(doc, source)
		}
	}
}

func checkUnitsOfSource(doc *document.Document, source *document.Node) {
	activity := source.Find("activity_unit")
	factors := factorUnits(source)
	for _, factor := range factors {
		respell(factor, source.Field.Field("activity_unit"))
	}

	if activity != nil && isText(activity) && !isListed(activity) {
		checkOwnUnit(doc, source, activity, factors)
		return
	}
	for _, factor := range factors {
		if !isListed(factor) {
			validate.RefuseUnlisted(doc, factor)
		}
	}
}

var gasInUnit = pattern.Lazy(`(?i)\s*(co2-?e?|ch4|n2o|二氧化碳當量)\s*`)

// respell writes a factor's unit as the schema does: "公斤CO2e/度" is kg/kWh. Each half may be any name of a unit
// that an activity may have.
func respell(factor *document.Node, units *schema.Field) {
	if isListed(factor) {
		return
	}
	bare := gasInUnit().ReplaceAllString(text.Plain(factor.Text), "")
	top, bottom, _ := strings.Cut(bare, "/")
	mass, isMassListed := units.Option(top)
	perUnit, isPerListed := units.Option(bottom)
	if !isPerListed {
		perUnit = strings.TrimSpace(bottom)
	}
	if isMassListed && perUnit != "" {
		factor.SetText(mass + "/" + perUnit)
	}
}

// checkOwnUnit is for a source whose activity is in a unit that is on no list.
func checkOwnUnit(doc *document.Document, source, activity *document.Node, factors []*document.Node) {
	// The schema says which of the other methods take any unit.
	method := source.Find("method")
	if method == nil || method.Text != "factor" || factors == nil {
		return
	}
	perActivity := func(factor *document.Node) bool { return sameUnit(per(factor), activity.Text) }
	if !slices.ContainsFunc(factors, perActivity) {
		refuseActivityUnit(doc, activity, factors)
		return
	}
	for _, factor := range factors {
		if !perActivity(factor) || !isOfMass(factor) {
			why := notPerUnit.With(text.Of(factor.Text), text.Of(activity.Text))
			validate.Refuse(doc, factor, why)
		}
	}
}

// refuseActivityUnit gives one finding for a unit that none of the source's factors is per.
func refuseActivityUnit(doc *document.Document, activity *document.Node, factors []*document.Node) {
	if isListed(factors[0]) || per(factors[0]) == "" {
		validate.RefuseUnlisted(doc, activity)
	} else {
		why := unitsDiffer.With(text.Of(activity.Text), text.Of(per(factors[0])))
		validate.Refuse(doc, activity, why)
	}
	for _, factor := range factors {
		if !isOfMass(factor) {
			validate.RefuseUnlisted(doc, factor)
		}
	}
}

// factorUnits lists the units that the source's gases state for their factors.
func factorUnits(source *document.Node) (units []*document.Node) {
	gases := source.Find("gases")
	if gases == nil || gases.Faulty || gases.Type != document.Array {
		return nil
	}
	for _, gas := range gases.Children {
		if unit := gas.Find("factor_unit"); unit != nil && isText(unit) {
			units = append(units, unit)
		}
	}
	return units
}

func isText(node *document.Node) bool {
	return node.Given() && node.Type == document.String && node.Field != nil
}

func isListed(unit *document.Node) bool {
	isThisUnit := func(option schema.Option) bool { return option.Value == unit.Text }
	return slices.ContainsFunc(unit.Field.Options, isThisUnit)
}

func isOfMass(factor *document.Node) bool {
	top, _, _ := strings.Cut(factor.Text, "/")
	return per(factor) != "" && slices.Contains([]string{"g", "kg", "t"}, top)
}

// per is the unit that a factor is for each of: "kWh" in "kg/kWh".
func per(factor *document.Node) string {
	_, bottom, _ := strings.Cut(factor.Text, "/")
	return bottom
}

// sameUnit forgives case and signs, as between "Tonne-km" and "tonne·km". A unit such as "$" is only a sign.
func sameUnit(a, b string) bool {
	if text.Fold(a) == "" {
		return a == text.Plain(b)
	}
	return text.Fold(a) == text.Fold(b)
}
