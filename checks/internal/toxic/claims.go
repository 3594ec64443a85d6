package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// ground is one kind of thing that lowers a release on the filer's word.
type ground struct {
	// rise is how far a release would rise without it. It is false where the ground does not apply.
	rise func(s *source, release derive.Record) (exact.Number, bool)
	// say words it for the release that has the most at stake.
	say      func(s *source, release derive.Record) text.Text
	evidence text.Text
}

// stake is what rests on one ground in one source, over all its months.
type stake struct {
	key      string
	total    exact.Number
	releases int
	// largest is the release with the most at stake, and most that amount.
	largest derive.Record
	most    exact.Number
}

var overReleases = text.Define("toxic-over-releases",
	"The amount at stake covers {0} releases; this one has the most.",
	"可能增加量為這個釋放源 {0} 筆資料的合計，這裡列出的是影響最大的一筆。")

// claims lists what each chemical's total rests on.
func claims(p *audit.Pass) {
	for _, s := range plantOf(p).entries {
		for _, st := range stakesOf(s) {
			claimStake(p, s, st)
		}
	}
	eachShared(p, func(entries []*source) { claimMonthsLeftOut(p, entries) })
	claimUnsized(p)
}

func stakesOf(s *source) (stakes []*stake) {
	for _, release := range s.releases {
		for _, node := range release.Children {
			if !node.Given() || grounds[node.Key] == nil || !hasField(release, node.Key) {
				continue
			}
			rise, applies := grounds[node.Key].rise(s, release)
			if !applies || rise.Sign() <= 0 {
				continue
			}
			at := slices.IndexFunc(stakes, func(st *stake) bool { return st.key == node.Key })
			if at < 0 {
				at = len(stakes)
				stakes = append(stakes, &stake{key: node.Key})
			}
			stakes[at].add(release, rise)
		}
	}
	return stakes
}

func (st *stake) add(release derive.Record, rise exact.Number) {
	st.total = st.total.Add(rise)
	st.releases++
	if rise.Above(st.most) {
		st.largest = release
		st.most = rise
	}
}

func claimStake(p *audit.Pass, s *source, st *stake) {
	total := s.chemical.figure
	if !total.IsMaterial(st.total) {
		return
	}
	g := grounds[st.key]
	message := s.about(g.say(s, st.largest))
	if st.releases > 1 {
		message = text.Sentences(message, overReleases.With(text.Count(st.releases)))
	}
	p.Claim(total, st.largest.Child(st.key), st.total, message, g.evidence)
}

var (
	fewerMonths = text.Define("toxic-fewer-months",
		"It releases this chemical in {0} of the months, and {1} in {2}. The amount is that of the other months, at the same mean.",
		"這項毒化物只申報了 {0} 個月，{1}則有 {2} 個月。可能增加量是以相同的月平均值估算其餘月份所得。")
	evidenceOfMonths = text.Both(
		"The monthly records of handling, showing that the chemical was not in use in the other months.",
		"每月的毒化物運作紀錄，以證明其餘月份未使用該毒化物。")
)

// claimMonthsLeftOut holds the months of a source against those that it has under the chemical with the most.
func claimMonthsLeftOut(p *audit.Pass, entries []*source) {
	monthsOf := func(s *source) int {
		months, _ := routineOf(s)
		return months
	}
	fullest := slices.MaxFunc(entries, func(a, b *source) int { return monthsOf(a) - monthsOf(b) })
	most := monthsOf(fullest)
	for _, s := range entries {
		months, kilograms := routineOf(s)
		atStake, hasMonths := kilograms.Mul(exact.Int(most - months)).Div(exact.Int(months))
		if hasMonths && s.chemical.figure.IsMaterial(atStake) {
			message := fewerMonths.With(text.Int(months), fullest.chemical.name, text.Int(most))
			p.Claim(s.chemical.figure, s.Child("id"), atStake.Decimal(), s.about(message), evidenceOfMonths)
		}
	}
}

// routineOf counts the months in which a source has a routine release, and adds those releases up.
func routineOf(s *source) (months int, kilograms exact.Number) {
	seen := map[int]bool{}
	for _, release := range s.releases {
		if v := release.Num("release_kg"); v.Known() && !isOccasional(release) {
			seen[release.Child("month").Integer()] = true
			kilograms = kilograms.Add(v.True.Decimal())
		}
	}
	return len(seen), kilograms
}
