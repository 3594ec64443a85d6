// Package meaning says which cells of a filer's own workbook are releases of toxic chemicals, and by which formula.
package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Kind is the report of toxic chemical releases.
var Kind = filing.Kind{
	Name:  schema.Toxic,
	Marks: words.Of("釋放量|毒化物|毒性化學|toxic|釋放源|annual release|總釋放"),
	Cues: words.Of("釋放|釋放量|年釋放|總釋放|釋放源|毒化物|毒性|毒性化學|化學物質|toxic|toxic chemical|release$|releases|release report|cas$|介質|直接量測|量測法|排放因子|" +
		"經驗方程|設備元件|固定頂|浮頂|燃燒塔|flare|冷卻水|放流|effluent|mg/l|mg/kg|ppm|nm3|psia|分子量|偵測極限|mdl$|空氣|土壤|污泥|全年|to air|to water|12月|dec$|運作|niea"),
	Parts: append(formulaNames(), "other", "sources", totals),
	Read:  read,
}

const totals = "totals"

// The respects in which releases are grouped.
const (
	byChemical = arithmetic.Boundary
	byMedium   = "medium"
	byType     = arithmetic.Type
	byPeriod   = "period"
	bySeries   = "series"
)

type reader struct {
	*filing.Book
	ledger    *arithmetic.Ledger
	releases  []*release
	chemicals []words.Chemical
	// preferred is the formula that each quantity was last found to follow.
	preferred map[string]*formula
}

// release is one cell that gives what a source lets out of one chemical in one period.
type release struct {
	*arithmetic.Item
	// use is nil where the filer's arithmetic is none of the guideline's formulas.
	use          *use
	chemical     words.Chemical
	kind, period string
	month        int
}

func read(b *filing.Book) {
	r := &reader{Book: b, preferred: map[string]*formula{}}
	r.explainSteps()
	r.applyFormulas()
	r.findBalances()
	r.completeBalances()
	r.findReleases()
	if len(r.releases) == 0 {
		return
	}
	r.classify()
	r.ledger.ExplainByValue(r.summary())
	r.findReleases()
	for _, rel := range r.releases {
		if r.Rule(rel.Host) != nil {
			rel.use = r.formulaOf(rel.Host)
		}
	}
	r.classify()
	r.ledger.Explain(r.summary())
	r.file()
}

func (r *reader) summary() arithmetic.Summary {
	return arithmetic.Summary{IsAmount: r.isAmount, Power: powerOf, Asks: r.asks}
}

var (
	releaseWords = words.Of("釋放|排放量|排出|排放|逸散|揮發|損失|移轉|release|emission|emitted|to air|to water|loss|discharged|" +
		"em$|ew$|esw$|ews$|ec$|el$|etf$|eaf$|eaw$|ecw$|oa-out")
	notReleases = words.Of("投入|用量|進貨|領用|庫存|存量|產量|產品|成品|回收|再利用|未控制|未經處理|處理前|防制前|vocs|voc$|運作量|費|門檻|基準|" +
		"input|purchas|stock|product$|recover|reuse|uncontrolled|lt$|oa-in|threshold")
	notMasses = words.Of("率|比|係數|因子|個數|次數|件數|台數|點數|時數|天數|費|溫|壓|factor|ratio|count|hours")
)

func isMass(f *tables.Figure) bool {
	return f.Unit.IsMass() || !f.Unit.Known() && !notMasses.In(f.Name)
}

// isAmount is true of a mass that may be a sum of releases: one that no formula reads.
func (r *reader) isAmount(f *tables.Figure) bool {
	isOperand := slices.ContainsFunc(r.Users(f), func(user *tables.Figure) bool { return r.IsProduct(user) && isMass(user) })
	isRecord := !f.Table().IsList() && r.ledger != nil && slices.ContainsFunc(f.Mates(), func(mate *tables.Figure) bool { return r.ledger.ItemAt(mate) != nil && mate.ID > f.ID })
	return isMass(f) && !isOperand && !isRecord && (!isNoRelease(f) || releaseWords.In(f.Name) && f.IsTotal())
}

func powerOf(f *tables.Figure) int {
	unit := f.Unit
	if !unit.Known() {
		unit = f.Table().StatedUnit()
	}
	power, _ := words.MassPower(unit.Top)
	return power
}

// isSumOfRecords is true of the total of a quantity over its records.
func isSumOfRecords(f *tables.Figure) bool {
	if f.Table().Across {
		return f.Column.IsTotal && len(f.Line.Figures) > 1
	}
	return f.Line.IsTotal && len(f.Column.Figures) > 1
}

// isWorkedOut is true of a product or a difference, as opposed to a sum or a copy.
func (r *reader) isWorkedOut(f *tables.Figure) bool {
	rule := r.Rule(f)
	return rule != nil && !rule.IsSum() && len(rule.Operands()) > 0
}

// findBalances explains what is left for the air once a sheet's other totals are taken from its input.
func (r *reader) findBalances() {
	for _, f := range r.Unexplained() {
		if !isMass(f) || f.Approx == 0 || isSumOfRecords(f) || !releaseWords.In(f.Name) && mediumOf(f.Name) != air {
			continue
		}
		if r.feedsRelease(f) && r.FindRemainder(f, r.massesBefore(f)) {
			continue
		}
		var among []*tables.Figure
		for _, other := range r.Figures {
			isResult := r.Rule(other) != nil && (other.IsTotal() || len(other.Series()) == 1 || other.Table() == f.Table())
			if isResult && isMass(other) && (other.Table() != f.Table() || slices.Contains(f.Mates(), other)) && r.Rule(other).Copied() == nil && r.isOfProducts(other) {
				among = append(among, other)
			}
		}
		r.FindBalance(f, among)
	}
	r.Settle()
}

func (r *reader) isOfProducts(f *tables.Figure) bool {
	return r.IsProduct(f) || slices.ContainsFunc(r.Rule(f).Operands(), r.IsProduct)
}

// findReleases takes each mass that is worked out and that no further formula works on. One that a balance takes
// away is a release too where a total adds it back, as it does waste.
func (r *reader) findReleases() {
	r.releases = nil
	var takenAway []*tables.Figure
	for _, f := range r.Figures {
		if r.isCited(f) {
			r.addRelease(f)
			continue
		}
		if !r.isWorkedOut(f) || !isMass(f) || f.Table().TakenFor == filing.Workings || r.isOfReleases(f) {
			continue
		}
		switch consumer := r.consumerOf(f); {
		case consumer == nil && (!isNoRelease(f) && !isOtherOutput(f) || r.isAddedUp(f, nil)) && r.looksLikeRelease(f):
			r.addRelease(f)
		case consumer != nil && !r.IsProduct(consumer):
			takenAway = append(takenAway, f)
		}
	}
	left := slices.Clone(r.releases)
	for _, f := range takenAway {
		isRepeated := slices.ContainsFunc(left, func(other *release) bool { return other.Host.Approx == f.Approx && other.Host.Table() != f.Table() })
		medium := mediumOf(f.Context()...)
		isWaste := medium != "" && medium != air && !isNoRelease(f) && !notReleases.In(f.Line.Table.Title())
		if !isRepeated && (isWaste || r.isAddedUp(f, left)) {
			r.addRelease(f)
		}
	}
	slices.SortFunc(r.releases, func(a, b *release) int { return a.Host.ID - b.Host.ID })
}

func (r *reader) addRelease(f *tables.Figure) {
	r.releases = append(r.releases, &release{Item: &arithmetic.Item{Host: f, Power: powerOf(f)}})
}

var comparisonWords = words.Of("差異|差額|增減|核對|檢核|驗算|平衡檢|check|difference|variance|change")

// isOfReleases is true of a difference or a rescaling of totals that releases were added up to, such as a change
// on last year.
func (r *reader) isOfReleases(f *tables.Figure) bool {
	own := f.Name
	if f.Table().IsList() {
		own = f.Label
	}
	isPast := func(cell *tables.Figure) bool { return cell.IsPast }
	if f.IsPast || r.Rule(f) != nil && slices.ContainsFunc(r.Rule(f).Operands(), isPast) {
		return true
	}
	return (arithmetic.IsAside(f) || comparisonWords.In(own)) && !releaseWords.In(own)
}

func (r *reader) looksLikeRelease(f *tables.Figure) bool {
	return f.Unit.IsMass() || releaseWords.In(f.Name) || f.Table().StatedUnit().IsMass() || r.isAddedUp(f, nil)
}

// consumerOf returns a mass that is worked out from a cell, through whatever sums, or nil.
func (r *reader) consumerOf(f *tables.Figure) (consumer *tables.Figure) {
	for _, user := range r.Users(f) {
		found := user
		if !r.isWorkedOut(user) {
			found = r.consumerOf(user)
		} else if !isMass(user) && r.consumerOf(user) == nil || r.isOfReleases(user) {
			continue
		}
		if found != nil && (consumer == nil || !r.IsProduct(found)) {
			consumer = found
		}
	}
	return consumer
}

// isAddedUp reports whether a total of releases adds a cell: one named so or, if some are given, one that adds those too.
func (r *reader) isAddedUp(f *tables.Figure, with []*release) bool {
	sums := r.sumsOver(f)
	for _, other := range with {
		if slices.ContainsFunc(r.sumsOver(other.Host), func(sum *tables.Figure) bool { return slices.Contains(sums, sum) }) {
			return true
		}
	}
	return with == nil && slices.ContainsFunc(sums, func(sum *tables.Figure) bool { return words.Of("釋放|release").In(sum.Caption()) })
}

func (r *reader) sumsOver(f *tables.Figure) (sums []*tables.Figure) {
	for open := []*tables.Figure{f}; len(open) > 0; open = open[1:] {
		for _, user := range r.Users(open[0]) {
			if r.Rule(user).IsSum() && !slices.Contains(sums, user) {
				sums, open = append(sums, user), append(open, user)
			}
		}
	}
	return sums
}

// feedsRelease is true of a mass before control, which an efficiency is applied to.
func (r *reader) feedsRelease(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Users(f), func(user *tables.Figure) bool { return r.IsProduct(user) && isMass(user) })
}

// massesBefore lists the masses above a cell on its sheet that no product reads, the nearest first.
func (r *reader) massesBefore(f *tables.Figure) (masses []*tables.Figure) {
	const most = 16
	for _, other := range slices.Backward(r.Figures[:f.ID]) {
		if other.Sheet() == f.Sheet() && other.Unit == f.Unit && !r.feedsRelease(other) && len(masses) < most {
			masses = append(masses, other)
		}
	}
	return masses
}

var quotedWords = words.Of("引自|引用|年報|另案|另附|另冊|詳見|詳附|轉錄|抄自|報告|申報值|申報書|系統|report|taken from|separate")

// isCited is true of a release that is typed in from another document, and that a total adds.
func (r *reader) isCited(f *tables.Figure) bool {
	isTypedIn := r.Rule(f) == nil && f.Approx != 0 && f.Unit.IsMass() && len(f.Line.Figures) == 1 && !f.IsTotal()
	if !isTypedIn || !quotedWords.In(f.Own()...) || r.feedsRelease(f) {
		return false
	}
	return typeOf(f) != "" && !isNoRelease(f) && r.isAddedUp(f, nil)
}

// calculationOf spells a release's own arithmetic, or gives the cell of one that is typed in.
func (r *reader) calculationOf(rel *release) string {
	if rule := r.Rule(rel.Host); rule != nil {
		return filing.Spell(rule.Expr)
	}
	return rel.Host.At.CellName()
}

var otherOutputs = words.Of("成品|產品|回用|再利用|回收|售|product$|recover|reuse")

// isOtherOutput is true of a record of a balance that is no release, such as what a product retains.
func isOtherOutput(f *tables.Figure) bool {
	return otherOutputs.In(strings.ReplaceAll(f.Label, "未回收", "")) && !releaseWords.In(f.Name, f.Label) && mediumOf(f.Label) == ""
}

var untreatedWords = words.Of("處理前|防制前|ow-in|oa-in")

// isNoRelease is true of an input, a product or a step. What is not recovered is a release.
func isNoRelease(f *tables.Figure) bool {
	return notReleases.In(strings.ReplaceAll(f.Name, "未回收", "")) || untreatedWords.In(f.Label)
}
