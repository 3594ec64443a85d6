// Package toxic is the arithmetic of 指定毒性化學物質及其釋放量計算指引. Its constants are used as printed.
package toxic

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var n = derive.N

var (
	ndAsZero = derive.NewCause("nd-as-zero", derive.Branch,
		"A non-detect was taken as zero; it counts as its detection limit.",
		"未檢出值以 0 計算；應以方法偵測極限計算。").
		Titled("Non-detect taken as zero", "未檢出以 0 計算")
	ndAsHalf = derive.NewCause("nd-as-half", derive.Branch,
		"A non-detect was taken as half its limit; it counts as the whole limit.",
		"未檢出值以偵測極限的一半計算；應以方法偵測極限計算。").
		Titled("Non-detect taken as half the limit", "未檢出以偵測極限的一半計算")
	controlDuringFailure = derive.NewCause("control-during-failure", derive.Branch,
		"Control was credited although it had failed.",
		"防制設施失控期間仍計入了處理效率。").
		Titled("Control credited during a failure", "失控期間仍計處理效率")
	turnoverBranch = derive.NewCause("turnover-branch", derive.Branch,
		"Kn comes from the wrong side of 36 turnovers.",
		"翻轉係數 Kn 用錯公式（以翻轉次數 N = 36 為界）。").
		Titled("Wrong formula for Kn", "翻轉係數用錯公式")
	crudeFactor = derive.NewCause("crude-factor", derive.Branch,
		"The product factor of the other liquid was used: crude oil has its own.",
		"產品係數用錯：原油與其他液體不同。").
		Titled("Wrong product factor", "產品係數用錯")
	reuseAdded = derive.NewCause("i2-added", derive.Branch,
		"I2 was added; reused material cancels out of the balance.",
		"多計了 I2；回收再利用量在平衡中互相抵銷，不應計入。").
		Titled("Reused material I2 added", "誤計再利用量 I2")
	shareOmitted = derive.NewCause("share-omitted", derive.Arithmetic,
		"The chemical's share R is left out, so this is all the VOC.",
		"漏乘毒化物排放比率 R，算成了全部 VOCs。").
		Titled("Share R left out", "漏乘排放比率 R")
	oxygenOneSided = derive.NewCause("o2-one-sided", derive.Arithmetic,
		"Only the concentration or only the flow was corrected for oxygen; correct both.",
		"濃度與排氣量只有一項做了含氧校正；兩者都要校正。").
		Titled("Oxygen correction on one side only", "含氧校正不完整")
	molarVolume = derive.NewCause("molar-volume", derive.Arithmetic,
		"24.45 L/mol was used; the guideline sets 22.4.",
		"莫耳體積用了 24.45；指引規定為 22.4。").
		Titled("Wrong molar volume", "莫耳體積用錯")
	controlTwice = derive.NewCause("control-twice", derive.Arithmetic,
		"It was computed with 0.0000602, which includes 98% control already.",
		"計算時用了已含 98% 處理效率的係數 0.0000602。").
		Titled("Control counted twice", "重複計入處理效率")
	controlOmitted = derive.NewCause("control-omitted", derive.Arithmetic,
		"The stated control efficiency was not applied.",
		"未計入所填的處理效率。").
		Titled("Control not applied", "漏計處理效率")
)

// release is one month's entry under one formula.
type release struct {
	derive.Record
	sourceType *document.Node
}

// Each formula returns the release in kg and its clause, and records its intermediate values on the way.
var formulas = map[string]func(release) (*derive.Expr, string){
	"stack": release.stack, "test-factor": release.testFactor,
	"domestic-factor": release.domesticFactor, "turnaround": release.turnaround, "foreign-factor": release.foreignFactor,
	"mass-balance": release.massBalance, "flare": release.flare, "leaks": release.leaks, "loading": release.loading,
	"fixed-roof": release.fixedRoof, "floating-roof": release.floatingRoof,
	"tank-residue": release.tankResidue, "tank-degassing": release.tankDegassing,
	"cooling-chemical": release.coolingChemical, "cooling-voc": release.coolingVOC,
	"effluent": release.effluent, "solid": release.solid, "solvent": release.solvent,
}

// media lists the source types of each total but air, which takes all the rest.
var media = []struct {
	total, clause string
	types         []string
}{
	{"wastewater_kg", "三", []string{"wastewater"}},
	{"waste_kg", "四", []string{"solid-waste", "waste-solvent"}},
	{"soil_kg", "五", []string{"soil"}},
	{"other_kg", "六", []string{"other"}},
}

// Derive records the formula of each release, and the sums by medium and by chemical.
func Derive(report derive.Record) {
	for _, chemical := range report.List("chemicals") {
		sources := chemical.List("sources")
		yearly := make([]derive.Term, len(sources))
		for i, source := range sources {
			yearly[i] = derive.SumOf(source.List("releases"), func(row derive.Record) derive.Term {
				return release{row, source.Child("type")}.derive()
			})
		}
		over := func(counts func(sourceType *document.Node) derive.Test) *derive.Expr {
			terms := make([]derive.Term, len(sources))
			for i, source := range sources {
				terms[i] = derive.Only(counts(source.Child("type")), yearly[i])
			}
			return derive.Sum(terms...)
		}
		totals, notAir := chemical.Part("totals"), []string{}
		byMedium := []derive.Term{nil}
		for _, medium := range media {
			notAir = append(notAir, medium.types...)
			isOfMedium := func(t *document.Node) derive.Test { return derive.Is(t, medium.types...) }
			byMedium = append(byMedium, totals.Derive(medium.total, medium.clause, over(isOfMedium)))
		}
		isOfAir := func(t *document.Node) derive.Test { return derive.Not(derive.Is(t, notAir...)) }
		byMedium[0] = totals.Derive("air_kg", "二", over(isOfAir))
		totals.Derive("total_kg", "二–六", derive.Sum(byMedium...), derive.Sum(yearly...))
	}
}

func (r release) derive() *derive.Value {
	name := r.Child("formula")
	formula, known := formulas[name.Value()]
	switch {
	case name.Faulty:
		return r.Derive("release_kg", "", derive.Unknown(name))
	case !known:
		return r.Num("release_kg")
	}
	kilograms, clause := formula(r)
	v := r.Derive("release_kg", clause, kilograms)
	if voc := r.Num("voc_kg"); !voc.IsStated {
		v.Caveat = voc.Caveat
	}
	return v
}

// measured counts ND, or a result below the detection limit, as that limit: 二(一)2(1)A(B).
func (r release) measured(key string) *derive.Expr {
	result := r.Num(key)
	limit := r.Num(result.Node.Field.Limit)
	// Most results have no limit beside them, and need none of what follows.
	isBlankForm := result.Node.Open || limit.Node.Open
	if result.IsStated && limit.Node.Absent() && !isBlankForm {
		return &result.Expr
	}
	facts := []*document.Node{result.Node, limit.Node}
	nonDetect := limit.MistakenFor(ndAsZero, derive.Zero).ChosenBy(facts...).
		MistakenFor(ndAsHalf, limit.Over(n("2"))).ChosenBy(facts...)
	return derive.If(derive.NonDetect(result.Node), nonDetect,
		derive.If(derive.All(derive.Given(limit.Node), derive.Greater(limit, result)), nonDetect, result))
}

// share is R.
func (r release) share() *derive.Expr {
	return r.Num("share_pct").Percent().MistakenFor(shareOmitted, derive.One)
}

// escaping is X = 100% − GE × PE. Control counts for nothing while it has failed.
func (r release) escaping(capture *derive.Expr) *derive.Expr {
	control := r.Num("control_pct")
	controlled := derive.One.Minus(control.Percent().Times(capture))
	failed := r.Child("control_failed")
	return derive.If(derive.Yes(failed), derive.One.MistakenFor(controlDuringFailure, controlled).ChosenBy(failed),
		derive.If(derive.Given(control.Node), controlled.MistakenFor(controlOmitted, derive.One), derive.One))
}

func (r release) uncontrolled() *derive.Expr { return r.escaping(r.Num("capture_pct").Percent()) }

// uncontrolledAtOpening is X for opened equipment, where GE = 100% − C.
func (r release) uncontrolledAtOpening() *derive.Expr {
	return r.escaping(derive.One.Minus(r.Num("vent_concentration_pct").Percent()))
}

// cite picks the clause of the source's own section, where the guideline repeats a formula.
func (r release) cite(usual string, byType map[string]string) string {
	if clause, own := byType[r.sourceType.Value()]; own {
		return clause
	}
	return usual
}
