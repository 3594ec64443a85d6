package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file holds the rules on the share of its inlet that a control device is credited with removing.
// Their limits are emitlint's own judgement.

// removalOf returns the percentage of its inlet that a stack removes, and false if it has no device or no rates.
func removalOf(row derive.Record) (exact.Number, bool) {
	if mayBeUntreated(row) {
		return exact.Number{}, false
	}
	inlet := row.Num("inlet_kg_hr")
	outlet := row.Num("outlet_kg_hr")
	if !inlet.Positive() || !outlet.Known() {
		return exact.Number{}, false
	}
	return inlet.True.Sub(outlet.True).PercentOf(inlet.True)
}

var nearlyAllRemoved = &audit.Rule{
	ID:       "plausibility/removal",
	Title:    text.Both("Removal close to 100%", "處理效率接近 100%"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A control device is credited with removing close to 100%.",
		"防制設備的處理效率接近 100%。"),
	Stage: audit.OnResults,
	// A stack gets one finding, and an activity that is too high comes first.
	After: []*audit.Rule{tooManyHours},
	Run:   oncePerRow(stacks, checkRemoval),
}

var nearlyAll = text.Define("nearly-all-removed",
	"The device is credited with removing {0}%, and few remove {1}% or more. Check the figure against the test report or the announcement.",
	"防制設備的處理效率達 {0}%，實務上少有設備達到 {1}% 以上。請核對檢測報告或公告內容。")

var (
	// The best oxidisers are measured at a little under this.
	doubtfulMeasuredPct = exact.Must("99.9")
	// An efficiency that is only cited has less to show for it, so it is doubted sooner.
	doubtfulCitedPct = exact.Must("99.5")
)

// A removal is rounded to this many places, since one that was worked back from 99.5% may come out as 99.4999….
const removalPlaces = 4

func checkRemoval(_ *audit.Pass, _ balance.Balance, row derive.Record) *problem {
	return findDoubtfulRemoval(row)
}

func findDoubtfulRemoval(row derive.Record) *problem {
	if isUntreated(row) || isFarFromFullRemoval(row) {
		return nil
	}
	removal, isKnown := removalOf(row)
	if !isKnown {
		return nil
	}

	removal = removal.Round(removalPlaces)
	limit, field := removalLimit(row)
	if limit.Above(removal) {
		return nil
	}
	return &problem{field, nearlyAll.With(removal.Trim(), limit)}
}

// isFarFromFullRemoval is a quick test that spares most stacks a division: their outlet is over a hundredth of what
// they remove. The kilogram that is added allows for the rounding of both masses.
func isFarFromFullRemoval(row derive.Record) bool {
	outlet := row.Num("outlet_kg").True
	removed := row.Num("removed_kg").True
	return outlet.Shift(2).Above(removed.Add(exact.Int(1)))
}

// removalLimit returns the removal from which a stack is doubted, and the field that its removal rests on.
func removalLimit(row derive.Record) (exact.Number, *document.Node) {
	switch {
	case row.Child("inlet_basis").Is("measured"):
		return doubtfulMeasuredPct, row.Child("outlet_kg_hr")
	case usesBedAverage(row):
		return doubtfulCitedPct, row.Child("efficiency_before_pct")
	}
	return doubtfulCitedPct, row.Child("efficiency_pct")
}

var statedEfficiency = &audit.Rule{
	ID:       "consistency/stack-efficiency",
	Title:    text.Both("Efficiency differs from the test's", "處理效率與檢測結果不符"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A stack states an efficiency that its inlet and outlet do not give.",
		"管道所填的處理效率與前後端排放量算得的不符。"),
	Stage: audit.OnResults,
	// A stack gets one finding, and a removal that no device reaches comes first.
	After: []*audit.Rule{nearlyAllRemoved},
	Run:   oncePerRow(stacks, checkStatedEfficiency),
}

var (
	otherEfficiency = text.Define("other-efficiency",
		"The inlet and the outlet give a removal of {0}%, but the row states {1}% ({2}). Correct the rates or the efficiency.",
		"依前後端排放量算得的處理效率為 {0}%，這一列卻填 {1}%（{2}）。請更正排放量或處理效率。")
	bedUsesMean = text.Define("bed-uses-mean",
		"If the device is a fixed bed, its inlet must come from that mean.",
		"若為固定床式吸附塔，前端排放量須以換碳前後的平均效率回推。")
)

// mostPointsApart is how many percentage points a removal may be off because its rates have few digits.
var mostPointsApart = exact.Int(2)

// checkStatedEfficiency looks at efficiencies that a row states, though its inlet does not come from them.
func checkStatedEfficiency(_ *audit.Pass, _ balance.Balance, row derive.Record) *problem {
	// A fixed bed on any other basis has its error from fixedBed.
	if usesBedAverage(row) || isFixedBed(row) {
		return nil
	}
	if found := checkMeanEfficiency(row); found != nil {
		return found
	}
	return checkSingleEfficiency(row)
}

var half = exact.Must("0.5")

// checkMeanEfficiency holds the removal against the mean of the efficiencies before and after a carbon change.
func checkMeanEfficiency(row derive.Record) *problem {
	before := row.Child("efficiency_before_pct")
	after := row.Child("efficiency_after_pct")
	if !before.Given() || !after.Given() {
		return nil
	}
	removal, isKnown := removalOf(row)
	if !isKnown {
		return nil
	}

	sum := row.Num(before.Key).True.Add(row.Num(after.Key).True)
	mean := sum.Mul(half).Trim()
	if removal.Within(mostPointsApart, mean) {
		return nil
	}
	places := text.List(audit.Where(before), audit.Where(after))
	message := otherEfficiency.With(removal.Round(1), mean, places)
	return &problem{row.Child("inlet_kg_hr"), text.Sentences(message, bedUsesMean.With())}
}

// checkSingleEfficiency holds a measured removal against the efficiency that is stated beside it.
func checkSingleEfficiency(row derive.Record) *problem {
	stated := row.Child("efficiency_pct")
	if !stated.Given() || !row.Child("inlet_basis").Is("measured") {
		return nil
	}
	removal, isKnown := removalOf(row)
	if !isKnown || removal.Within(mostPointsApart, row.Num(stated.Key).True) {
		return nil
	}
	message := otherEfficiency.With(removal.Round(1), stated.Number, audit.Where(stated))
	return &problem{row.Child("inlet_kg_hr"), message}
}

var spentCarbon = &audit.Rule{
	ID:       "plausibility/spent-carbon",
	Title:    text.Both("Spent carbon better than fresh", "換碳前效率高於換碳後"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A fixed bed is more efficient before its carbon is changed than after.",
		"固定床換碳前的處理效率高於換碳後。"),
	Stage: audit.OnResults,
	// A stack gets one finding, and a removal that no device reaches comes first.
	After: []*audit.Rule{nearlyAllRemoved},
	Run:   oncePerRow(stacks, checkFreshCarbonIsBetter),
}

var spentIsBetter = text.Define("spent-is-better",
	"The spent carbon removes {0}%, more than the fresh carbon's {1}%. Check both against the test report.",
	"換碳前的處理效率 {0}% 高於換碳後的 {1}%，請核對檢測報告。")

func checkFreshCarbonIsBetter(p *audit.Pass, _ balance.Balance, row derive.Record) *problem {
	// In a filer's own layout, the reader takes the two efficiencies in whichever order they stand.
	if !usesBedAverage(row) || isOwnLayout(p) {
		return nil
	}
	spent := row.Num("efficiency_before_pct")
	fresh := row.Num("efficiency_after_pct")
	if !spent.Exceeds(fresh) || spent.True.Within(mostPointsApart, fresh.True) {
		return nil
	}
	return &problem{spent.Node, spentIsBetter.With(spent.True, fresh.True)}
}
