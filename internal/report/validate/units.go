package validate

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	notPerUnit = text.Define("not-per-unit",
		"“{0}” is not g, kg or t for each “{1}”, the unit of the activity; write it like “kg/{1}”",
		"「{0}」不是有效的係數單位，應為每「{1}」（活動數據單位）的公克、公斤或公噸數；請寫成「kg/{1}」的形式")
	unitsDiffer = text.Define("own-units-differ",
		"the activity is in “{0}”, but its factor is per “{1}”; write the same unit in both",
		"活動數據的單位是「{0}」，排放係數卻以每「{1}」計；兩處請填相同的單位")
)

// checkUnits holds an inventory's source to what JSON Schema cannot say: a unit that is on no list
// serves only where the activity and its factors name the same one.
func checkUnits(doc *document.Document, source *document.Node) {
	activity := source.Find("activity_unit")
	factors := factorUnits(source)
	ownActivity := activity != nil && isText(activity) && !isListed(activity)
	if !ownActivity {
		for _, factor := range factors {
			if !isListed(factor) {
				spoilUnlisted(doc, factor)
			}
		}
		return
	}
	// The schema says which of the other methods take any unit.
	if method := source.Find("method"); method == nil || method.Text != "factor" || factors == nil {
		return
	}
	perActivity := func(factor *document.Node) bool { return sameUnit(per(factor), activity.Text) }
	if !slices.ContainsFunc(factors, perActivity) {
		spoilActivity(doc, activity, factors)
		return
	}
	for _, factor := range factors {
		if !perActivity(factor) || !isOfMass(factor) {
			why := notPerUnit.With(text.Of(factor.Text), text.Of(activity.Text))
			doc.MarkFaulty(document.BadValue, factor, badValue.With(factor.Title(), why))
		}
	}
}

// spoilActivity gives one finding for a unit that none of the source's factors is per.
func spoilActivity(doc *document.Document, activity *document.Node, factors []*document.Node) {
	if isListed(factors[0]) || per(factors[0]) == "" {
		spoilUnlisted(doc, activity)
	} else {
		why := unitsDiffer.With(text.Of(activity.Text), text.Of(per(factors[0])))
		doc.MarkFaulty(document.BadValue, activity, badValue.With(activity.Title(), why))
	}
	for _, factor := range factors {
		if !isOfMass(factor) {
			spoilUnlisted(doc, factor)
		}
	}
}

func spoilUnlisted(doc *document.Document, unit *document.Node) {
	why := notAllowed.With(text.Of(unit.Text), choices(unit.Field))
	doc.MarkFaulty(document.BadValue, unit, badValue.With(unit.Title(), why))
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
	return slices.ContainsFunc(unit.Field.Options, func(option schema.Option) bool { return option.Value == unit.Text })
}

func isOfMass(factor *document.Node) bool {
	top, _, _ := strings.Cut(factor.Text, "/")
	return per(factor) != "" && slices.Contains([]string{"g", "kg", "t"}, top)
}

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
