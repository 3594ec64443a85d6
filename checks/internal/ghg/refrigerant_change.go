package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var refrigerantChange = &audit.Rule{
	ID:       "screening/refrigerant-change",
	Severity: audit.Info,
	Clause:   audit.Plausibility,
	Stage:    audit.OnBatch,
	Title:    text.Both("Refrigerant's method or rate changed", "冷媒計算方法或係數變更"),
	Doc: text.Both(
		"A refrigerant source's method or rate changes between years.",
		"冷媒排放源的計算方法或係數在不同年度間改變。"),
	Compare: checkRefrigerantChange,
}

var methodChanged = text.Define("other-way",
	"{0} is calculated as {1}, but in {2} as {3} ({4}). Ask why.",
	"{0} 採「{1}」計算，{2} 年卻是「{3}」（{4}），請詢問原因。",
).InNotice(
	"{0} is calculated as {1}, but in {2} as {3} ({4}). Please give the reason.",
	"{0} 採「{1}」計算，{2} 年卻是「{3}」（{4}），請說明原因。")

// checkRefrigerantChange pairs the rows that are not the same in both years, since one source may have several rows.
func checkRefrigerantChange(c *audit.Comparison) {
	if c.Previous == nil {
		return
	}
	thisYear := c.Report.Traits.Methods
	lastYear := c.Previous.Traits.Methods

	givenUp := map[string][]audit.Method{}
	for _, then := range methodsNotIn(lastYear, thisYear) {
		source := text.Fold(then.Source)
		givenUp[source] = append(givenUp[source], then)
	}

	for _, now := range methodsNotIn(thisYear, lastYear) {
		source := text.Fold(now.Source)
		if len(givenUp[source]) == 0 {
			continue
		}
		then := givenUp[source][0]
		givenUp[source] = givenUp[source][1:]
		message := methodChanged.With(text.Of(now.Source), methodText(now),
			text.Year(c.Previous.Year), methodText(then), c.Previous.Mention())
		c.Flag(now.Path, now.Location, message)
	}
}

// refrigerantMethod records how a refrigerant's emission is calculated, to be compared with another year's.
func refrigerantMethod(s inventory.Source) audit.Method {
	name := text.Words(s.Child("id").ValueText(), s.Child("material").ValueText()).In(text.English)
	if site := s.Child("site"); site.Given() {
		name = site.Text + " " + name
	}
	method := s.Child("method")
	return audit.Method{
		Source:   name,
		Path:     s.Path(),
		Location: s.Place(),
		Name:     method.Field.Say(method.Text),
		Rate:     refrigerantRate(s),
	}
}

// refrigerantRate spells the operating rate, or the factor that stands for it. It is "" where there is neither.
func refrigerantRate(s inventory.Source) string {
	if rate := s.Child("operating_pct"); rate.Given() {
		return rate.Number.Trim().String() + "%"
	}
	if factor := s.Gases[0].Child("factor"); factor.Given() && s.Uses("factor") {
		return factor.Number.Trim().String()
	}
	return ""
}

// methodKey is what two years' rows share if the source was calculated the same way in both.
type methodKey struct {
	source string
	name   text.Pair
	rate   string
}

func keyOfMethod(m audit.Method) methodKey {
	return methodKey{source: text.Fold(m.Source), name: m.Name, rate: m.Rate}
}

// methodsNotIn drops from a year's rows those that the other year has too, one for one.
func methodsNotIn(rows, others []audit.Method) []audit.Method {
	unmatched := map[methodKey]int{}
	for _, other := range others {
		unmatched[keyOfMethod(other)]++
	}

	var left []audit.Method
	for _, row := range rows {
		key := keyOfMethod(row)
		if unmatched[key] == 0 {
			left = append(left, row)
			continue
		}
		unmatched[key]--
	}
	return left
}

func methodText(m audit.Method) text.Text {
	if m.Rate == "" {
		return m.Name
	}
	return text.Words(m.Name, text.Arithmetic(m.Rate))
}
