package toxic

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	fewerMonths = text.Define("toxic-fewer-months",
		"It releases this chemical in {0} of the months, and {1} in {2}. The amount is that of the other months, at the same mean.",
		"這項毒化物只申報了 {0} 個月，{1}則有 {2} 個月。可能增加量是以相同的月平均值估算其餘月份所得。")
	evidenceOfMonths = text.Both(
		"The monthly records of handling, showing that the chemical was not in use in the other months.",
		"每月的毒化物運作紀錄，以證明其餘月份未使用該毒化物。")
)

// routine is what a source releases in ordinary operation, turnarounds, cleaning and spills aside.
type routine struct {
	source    *source
	months    int
	kilograms exact.Number
}

func routineOf(s *source) routine {
	months := map[int]bool{}
	total := zero
	for _, r := range s.releases {
		if kilograms := r.kilograms(); kilograms.Known() && !r.isOccasional() {
			months[r.month()] = true
			total = total.Add(kilograms.True.Decimal())
		}
	}
	return routine{source: s, months: len(months), kilograms: total}
}

// claimMonthsLeftOut makes a claim of each source that has fewer months than it has under another chemical.
func claimMonthsLeftOut(p *audit.Pass, group *sourceGroup) {
	routines := make([]routine, len(group.sources))
	for i, s := range group.sources {
		routines[i] = routineOf(s)
	}
	fullest := slices.MaxFunc(routines, func(a, b routine) int { return cmp.Compare(a.months, b.months) })

	for _, own := range routines {
		leftOut := exact.Int(fullest.months - own.months)
		atStake, _ := own.kilograms.Mul(leftOut).Div(exact.Int(own.months)) // It is zero for a source with no month.
		s := own.source
		if !s.chemical.figure.IsMaterial(atStake) {
			continue
		}
		message := fewerMonths.With(text.Int(own.months), fullest.source.chemical.name, text.Int(fullest.months))
		p.Claim(s.chemical.figure, s.Child("id"), atStake.Decimal(), aboutSource(s, message), evidenceOfMonths)
	}
}
