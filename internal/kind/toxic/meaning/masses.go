package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file tells masses apart by their words and by their place in the workbook's arithmetic.

var (
	releaseWords = words.Of("釋放|排放量|排出|排放|逸散|揮發|損失|移轉|" +
		"release|emission|emitted|to air|to water|loss|discharged|" +
		"em$|ew$|esw$|ews$|ec$|el$|etf$|eaf$|eaw$|ecw$|oa-out")
	notReleaseWords = words.Of("投入|用量|進貨|領用|庫存|存量|產量|產品|成品|回收|再利用|" +
		"未控制|未經處理|處理前|防制前|vocs|voc$|運作量|費|門檻|基準|" +
		"input|purchas|stock|product$|recover|reuse|uncontrolled|lt$|oa-in|threshold")
	notMassWords = words.Of("率|比|係數|因子|個數|次數|件數|台數|點數|時數|天數|費|溫|壓|factor|ratio|count|hours")

	untreatedWords    = words.Of("處理前|防制前|ow-in|oa-in")
	uncontrolledWords = words.Of("處理前|防制前|未控制|進入廢氣|進入空氣|oa-in|uncontrolled|before control")
	stepWords         = words.Of("ll$|lt$|裝載損失|未控制|總損失|loading loss|uncontrolled")
	removalWords      = words.Of("去除量|削減量|破壞量|吸附量|處理量|收集量|捕集量|removed|destroyed|abated|adsorbed|=captured")
	transferWords     = words.Of("委外|廢碳|廢活性碳|清運|廢棄物|off-site|off site")
	keptOutputWords   = words.Of("成品|產品|回用|再利用|回收|售|product$|recover|reuse")
	inflowWords       = words.Of("投入|新液|新購|進料|補充|i1$|input|fresh|make-up|makeup")
)

// isMass reports whether a cell is in a unit of mass or, where it has no unit, is not named as anything else.
func isMass(f *tables.Figure) bool {
	if f.Unit.IsMass() {
		return true
	}
	return !f.Unit.Known() && !notMassWords.In(f.Name)
}

// powerOf is the power of ten that takes a mass to kilograms: 3 for tonnes.
func powerOf(f *tables.Figure) int {
	unit := f.Unit
	if !unit.Known() {
		unit = f.Table().StatedUnit()
	}
	power, _ := words.MassPower(unit.Top)
	return power
}

// withoutUnrecovered takes 未回收, "not recovered", out of a name, where its last two characters would say "recovered".
func withoutUnrecovered(name string) string { return strings.ReplaceAll(name, "未回收", "") }

// isNamedNoRelease reports whether a cell's words make it an input, a product or a step.
func isNamedNoRelease(f *tables.Figure) bool {
	return notReleaseWords.In(withoutUnrecovered(f.Name)) || untreatedWords.In(f.Label)
}

// isNamedStep reports whether a cell's words make it the VOC of a tank or a rack, before its share and its control.
func isNamedStep(f *tables.Figure) bool { return stepWords.In(f.Name) }

func isUncontrolled(f *tables.Figure) bool { return uncontrolledWords.In(f.Name, f.Label) }

// isRemoval reports whether a cell is what a control device takes in or takes out.
func isRemoval(f *tables.Figure) bool { return removalWords.In(f.Name) && !releaseWords.In(f.Name) }

// isRemovedOnSite reports whether a cell is a removal that is not said to leave the site as waste.
func isRemovedOnSite(f *tables.Figure) bool { return isRemoval(f) && !transferWords.In(f.Name) }

// isKeptOutput reports whether a record of a balance is an output that is no release, such as what a product retains.
func isKeptOutput(f *tables.Figure) bool {
	return keptOutputWords.In(withoutUnrecovered(f.Label)) && !namesReleaseOrMedium(f)
}

// isInflow reports whether a record's label names it as what goes into a balance.
func isInflow(f *tables.Figure) bool { return inflowWords.In(f.Label) && !namesReleaseOrMedium(f) }

func namesReleaseOrMedium(f *tables.Figure) bool {
	return releaseWords.In(f.Name, f.Label) || mediumOf(f.Label) != ""
}

// isWaste reports whether the words around a cell make it a release to water, waste or soil.
func isWaste(f *tables.Figure) bool {
	medium := mediumOf(f.Context()...)
	if medium == "" || medium == toAir {
		return false
	}
	return !isNamedNoRelease(f) && !isKeptOutput(f) && !notReleaseWords.In(f.Table().Title())
}

// isTypedIn reports whether a cell holds a number other than zero that no relation explains.
func (r *reader) isTypedIn(f *tables.Figure) bool { return r.Relation(f) == nil && f.Approx != 0 }

// isUnread reports whether a cell holds a number other than zero that no relation reads.
func (r *reader) isUnread(f *tables.Figure) bool { return f.Approx != 0 && len(r.Users(f)) == 0 }

// isWorkedOut reports whether a cell is a product or a difference, as opposed to a sum or a copy.
func (r *reader) isWorkedOut(f *tables.Figure) bool {
	relation := r.Relation(f)
	return relation != nil && !relation.IsSum() && len(relation.Operands()) > 0
}

// isSum reports whether a cell adds up others, or carries one over.
func (r *reader) isSum(f *tables.Figure) bool {
	relation := r.Relation(f)
	return relation != nil && relation.IsSum()
}

// copiedBy returns the one cell that a cell carries over, in whatever unit, or nil.
func (r *reader) copiedBy(f *tables.Figure) *tables.Figure {
	relation := r.Relation(f)
	if relation == nil {
		return nil
	}
	return relation.Copied()
}

// feedsRelease reports whether a cell is multiplied to give a mass, as a mass before control is by an efficiency.
func (r *reader) feedsRelease(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Users(f), func(user *tables.Figure) bool { return r.IsProduct(user) && isMass(user) })
}

// withUpstream lists a cell and then all that it rests on, the nearest first.
func (r *reader) withUpstream(f *tables.Figure) []*tables.Figure {
	return r.Upstream(arithmetic.Ref(f))
}

// upstreamOf is withUpstream without the cell itself.
func (r *reader) upstreamOf(f *tables.Figure) []*tables.Figure { return r.withUpstream(f)[1:] }

// readsOwnTable reports whether a cell's relation has an operand in the cell's own table.
func (r *reader) readsOwnTable(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Relation(f).Operands(), func(operand *tables.Figure) bool {
		return operand.Table() == f.Table()
	})
}

// isClose reports whether two numbers are within the audit's usual tolerance of each other.
func isClose(a, b float64) bool {
	const tolerance = 0.001
	if a == b {
		return true
	}
	ratio := a / b
	return ratio > 1-tolerance && ratio < 1+tolerance
}
