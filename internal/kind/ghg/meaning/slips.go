package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// acquitFactors frees a typed factor from a product that only one other factor fits. Factors are copied from
// published tables, and are so alike that one often seems to be made from its neighbours. Nor is a factor per litre
// a copy of one per TJ, though that for power beside it is a copy.
func (r *reader) acquitFactors() {
	for _, f := range r.Slips() {
		isGuessed := r.Rule(f).Origin == arithmetic.Named && r.IsProduct(f)
		copied := r.Rule(f).Copied()
		copiesOtherQuantity := copied != nil && copied.Unit.Per == "TJ" && f.Unit.Known() && f.Unit.Per != "TJ"
		if (isGuessed || copiesOtherQuantity) && !f.Live && isCoefficient(f) {
			r.Unset(f)
		}
	}
}

// Filers round the joules in a calorie to 4.184 or 4.2, which is within this share of it.
const roundedCalorie = 0.005

// mendCalories finds a formula that takes a heating value from kcal to TJ by another constant than 4.1868.
func (r *reader) mendCalories() {
	for _, f := range r.Figures {
		if !f.Live || !r.IsProduct(f) || !r.convertsCalories(f) {
			continue
		}
		factors := r.Rule(f).Factors()
		at := soleOddConstant(factors)
		if at < 0 || factors[at].Inverse {
			continue
		}
		used := factors[at].Approx()
		power := int(math.Floor(math.Log10(used)))
		right := arithmetic.N("4.1868").Shift(power)
		// A constant that is far off has something else multiplied into it.
		if gap := math.Abs(used/right.Approx() - 1); gap > roundedCalorie && gap < farFromCalorie {
			factors[at].Expr = right
			r.Set(f, arithmetic.Product(factors), arithmetic.Named)
		}
	}
}

const farFromCalorie = 0.2

// convertsCalories is true of a product of a heating value in kcal that is in TJ, or has a factor per TJ.
func (r *reader) convertsCalories(f *tables.Figure) bool {
	operands := r.Rule(f).Operands()
	isInKcal := func(cell *tables.Figure) bool { return cell.Unit.Top == "kcal" }
	isPerTJ := func(cell *tables.Figure) bool { return cell.Unit.Per == "TJ" }
	if !slices.ContainsFunc(operands, isInKcal) || slices.ContainsFunc(operands, isKcalToTJ) {
		return false
	}
	return f.Unit.Is("TJ") || slices.ContainsFunc(operands, isPerTJ)
}

// soleOddConstant is the place of the one constant that is neither a power of ten nor a GWP, or -1.
func soleOddConstant(factors []arithmetic.Part) int {
	at := -1
	for i, factor := range factors {
		value := factor.Approx()
		_, isScale := arithmetic.PowerOfTen(value)
		if len(factor.Operands()) > 0 || isScale || value <= 0 || slices.Contains(wellKnownPotentials, value) {
			continue
		}
		if at >= 0 {
			return -1
		}
		at = i
	}
	return at
}

var correctionWords = words.Of("mcf|修正|校正|逸散率|洩漏率|排放率|排放因子|氧化率|氧化因子|含碳|碳含量|純度|濃度|去除率|" +
	"correction|leak|oxidation|purity|carbon content")

// restoreSkippedFactors finds a step of a list that leaves out a fraction which stands among its operands:
//
//	COD removed | 95,192
//	Bo          | 0.25
//	MCF         | 0.8
//	CH4         | 23.798
func (r *reader) restoreSkippedFactors() {
	for _, f := range r.Figures {
		if !f.Table().IsList() || !r.isAmount[f] || !r.IsProduct(f) || len(r.Rule(f).Terms()) != 1 {
			continue
		}
		if skipped := r.skippedBy(f); skipped != nil && r.Holds(f, r.Rule(f).Expr) {
			r.Set(f, r.Rule(f).Bare().Times(arithmetic.Fraction(skipped)), arithmetic.Named)
		}
	}
}

// skippedBy is the one unread fraction between a result and its first operand, if the others there are all read.
func (r *reader) skippedBy(f *tables.Figure) (skipped *tables.Figure) {
	rule := r.Rule(f)
	mates := f.Mates()
	from := slices.IndexFunc(mates, rule.Reads)
	to := slices.Index(mates, f)
	if from < 0 || from > to {
		return nil
	}
	for _, mate := range mates[from:to] {
		if len(r.Users(mate)) > 0 {
			continue
		}
		if skipped != nil || !isCorrection(mate) {
			return nil
		}
		skipped = mate
	}
	if skipped == nil {
		return nil
	}
	// The fraction may be typed into the formula, or be a part of the factor that follows it.
	mayHoldIt := func(factor arithmetic.Part) bool {
		if factor.Figure != nil {
			return factor.Figure.ID > skipped.ID && isFactor(factor.Figure)
		}
		_, isScale := arithmetic.PowerOfTen(factor.Approx() / skipped.Approx)
		return isScale
	}
	if slices.ContainsFunc(rule.Factors(), mayHoldIt) {
		return nil
	}
	return skipped
}

func isCorrection(f *tables.Figure) bool {
	fraction := arithmetic.Fraction(f).Approx()
	isPlain := f.IsShare() || (!f.Unit.Known() && f.Approx < 1)
	return isPlain && fraction > 0 && fraction < 1 && correctionWords.In(f.Name)
}

// pairUnusedPower works a typed amount for electricity out from the one activity and the one grid factor that
// nothing reads, wherever they stand.
func (r *reader) pairUnusedPower() {
	var activities, factors, results []*tables.Figure
	for _, f := range r.Figures {
		isUnread := len(r.Users(f)) == 0 && !f.IsPast && f.Approx != 0
		switch {
		case isUnread && f.Unit.Is("kWh", "MWh"):
			activities = append(activities, f)
		case isUnread && isFactor(f) && (f.Unit.Per == "kWh" || f.Unit.Per == "MWh"):
			factors = append(factors, f)
		case r.wantsRecipe(f) && r.isFinalAmount(f) && indirectTypes.Sole(f.Label, f.Name) == electricity:
			results = append(results, f)
		}
	}
	if len(activities) != 1 || len(factors) != 1 || len(results) == 0 {
		return
	}
	f := results[0]
	if tonnes := r.gasMass("", f, []*tables.Figure{activities[0], factors[0]}); tonnes != nil {
		r.Set(f, r.inUnitOf(f, tonnes), arithmetic.Named)
		r.Settle()
	}
}

// acquitOutputs frees a product that is right but for its minus sign, as the output of a carbon balance has.
func (r *reader) acquitOutputs() {
	for _, f := range r.Slips() {
		negated := r.Rule(f).Bare().Times(arithmetic.N("-1"))
		if f.Approx < 0 && r.IsProduct(f) && r.Holds(f, negated) {
			r.Set(f, negated, arithmetic.Found)
		}
	}
}

var daysWords = words.Of("天數|日數|days")

const daysOfYear = 365

// restoreDaysInUse gives a suspect amount its part of the year, which the records that have a whole year do not show.
func (r *reader) restoreDaysInUse() {
	isWholeYear := func(f *tables.Figure) bool { return f.Approx == daysOfYear || f.Approx == daysOfYear+1 }
	for _, f := range r.Slips() {
		days := first(f.Mates(), func(mate *tables.Figure) bool {
			isUnread := mate.ID < f.ID && len(r.Users(mate)) == 0
			return isUnread && daysWords.In(mate.Name) && mate.Approx < daysOfYear
		})
		if days == nil || !r.isAmount[f] || !r.IsProduct(f) {
			continue
		}
		if year := first(days.Series(), isWholeYear); year != nil {
			share := arithmetic.Ref(days).Over(arithmetic.Constant(year.Number))
			r.Set(f, r.Rule(f).Bare().Times(share), r.Rule(f).Origin)
		}
	}
}

// mendBackwardSubtotals has a subtotal add up the results above it, where it was taken for a copy of the summary
// line that carries it over, and nothing else reads those results.
func (r *reader) mendBackwardSubtotals() {
	for _, f := range r.Figures {
		rule := r.Rule(f)
		if rule == nil || rule.Origin != arithmetic.Found || rule.Copied() == nil || !f.Line.IsTotal {
			continue
		}
		isOfNothing := r.Rule(r.Source(f)) == nil && rule.Copied().Table() != f.Table()
		above := f.Column.Figures[:slices.Index(f.Column.Figures, f)]
		isOther := func(cell *tables.Figure) bool {
			return !r.isAmount[cell] || !r.IsProduct(cell) || len(r.Users(cell)) > 0 || cell.Unit != f.Unit
		}
		if !isOfNothing || len(above) == 0 || slices.ContainsFunc(above, isOther) {
			continue
		}
		source := r.Source(f)
		r.Set(f, arithmetic.SumOf(above), arithmetic.Named)
		r.Set(source, arithmetic.Ref(f).Shift(r.powerOf(f)-r.powerOf(source)), arithmetic.Found)
		r.Settle()
	}
}

// restoreOwnFractions gives a suspect amount the one fraction of its record that nothing reads. The rule that it was
// held to is that of a record whose fraction is 1, and so does not show.
func (r *reader) restoreOwnFractions() {
	for _, f := range r.Slips() {
		rule := r.Rule(f)
		if f.Live || f.Table().IsList() || !r.isAmount[f] || !r.IsProduct(f) || len(rule.Terms()) != 1 {
			continue
		}
		unread := slices.DeleteFunc(slices.Clone(f.Mates()), func(mate *tables.Figure) bool {
			isRate := mate.Unit.Is("kg/kg", "t/t") && mate.Approx > 0 && mate.Approx < 1
			isFraction := isCorrection(mate) || (isRate && !slices.ContainsFunc(rule.Operands(), isFactor))
			return mate.ID >= f.ID || len(r.Users(mate)) > 0 || !isFraction
		})
		if len(unread) == 1 {
			e := rule.Bare().Times(arithmetic.Fraction(unread[0]))
			r.Set(f, e, r.originFor(f, e, rule.Origin))
		}
	}
}
