package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// deducted is how much of the chemical a mass balance takes off under an output, in kg.
func deducted(release derive.Record, key string) exact.Number {
	if !uses(release, "mass-balance") || !isNumber(release.Find(key)) {
		return exact.Number{}
	}
	kilograms, _ := release.Num("residual_kg").Rise(derive.Supposition{release.Num(key): {}})
	return kilograms
}

// destination is where an output of a mass balance goes, and which sources must then report it.
type destination struct {
	name    text.Pair
	outputs []string
	takes   func(*source) bool
	// isTreated marks what is deducted before a treatment, and reported after it. Any amount may then be left.
	isTreated bool
}

var destinations = []destination{
	{
		name:    text.Both("waste", "廢棄物量"),
		outputs: []string{"solid_waste_kg", "waste_solvent_kg"},
		takes:   func(s *source) bool { return s.is("solid-waste", "waste-solvent", "soil", "other") },
	},
	{
		name:      text.Both("wastewater", "廢水釋放量"),
		outputs:   []string{"other_wastewater_kg"},
		takes:     func(s *source) bool { return s.is("wastewater", "wastewater-treatment") },
		isTreated: true,
	},
	{
		name:    text.Both("fugitive releases", "逸散量"),
		outputs: []string{"other_fugitive_kg"},
		// F in 二(一)2(2)C(C). A process that is not enclosed has fugitives too.
		takes: func(s *source) bool {
			isStack := s.is("process") && isMeasured(s)
			return s.releasesToAir() && !isStack
		},
	},
	{
		name:    text.Both("other releases to air", "其他廢氣排放量"),
		outputs: []string{"other_air_kg"},
		takes:   (*source).releasesToAir,
	},
}

var (
	reportedByNone = text.Define("toxic-reported-by-none",
		"The mass balance deducts {0} kg in the year as {1}, but no other source of this chemical reports any. That is a release too: add its source, or take the deduction out.",
		"質量平衡全年扣除了 {0} 公斤的{1}，但該毒化物的其他釋放源都未申報這部分。這也屬於釋放量，請補列釋放源，或取消扣除。")
	reportedInPart = text.Define("toxic-reported-in-part",
		"The mass balance deducts {0} kg in the year as {1}, but the other sources of this chemical account for only {2} kg. The rest is a release too: add it, or lower the deduction.",
		"質量平衡全年扣除了 {0} 公斤的{1}，但該毒化物的其他釋放源只申報 {2} 公斤。差額也屬於釋放量，請補報，或調降扣除量。")
)

// A gap under this share of the chemical's total is not worth a warning. It is the share that claims use.
var leastGap = exact.Must("0.05")

var unreportedDeduction = &audit.Rule{
	ID: "plausibility/unreported-deduction", Severity: audit.Warning, Stage: audit.OnResults,
	Title:  text.Both("Deducted but not reported", "扣除量未如數申報"),
	Clause: text.InFull("二(一)2(2)C(C), 三(二), 四(二)"),
	Doc: text.Both(
		"A mass balance deducts waste, fugitives or other air, and the chemical's other sources report under half of it. Or it deducts wastewater, and they report none.",
		"質量平衡扣除了廢棄物、逸散或其他廢氣，該毒化物其他釋放源申報的卻不到一半；或扣除了廢水，卻完全未申報。"),
	Run: func(p *audit.Pass) {
		pl := plantOf(p)
		// The reader guesses where an output goes, and files what it cannot place as fugitive.
		if pl.isInferred {
			return
		}
		for _, c := range pl.chemicals {
			for _, balances := range balancesOf(c) {
				for _, to := range destinations {
					followOutput(p, balances, to)
				}
			}
		}
	},
}

// balancesOf groups a chemical's mass balances by their type of source. Two processes each have their own waste,
// while a process and its wastewater are two views of one balance.
func balancesOf(c *chemical) (groups [][]*source) {
	for _, s := range c.sources {
		if !s.usesAny("mass-balance") || !c.total().Known() {
			continue
		}
		at := slices.IndexFunc(groups, func(group []*source) bool { return s.is(group[0].Child("type").Value()) })
		if at < 0 {
			groups = append(groups, []*source{s})
		} else {
			groups[at] = append(groups[at], s)
		}
	}
	return groups
}

func followOutput(p *audit.Pass, balances []*source, to destination) {
	gone, places := deductions(balances, to.outputs)
	c := balances[0].chemical
	least := c.total().True.Mul(leastGap)
	if len(places) == 0 || least.Above(gone) {
		return
	}
	reported, isKnown := reportedTo(to, balances)
	var message text.Text
	switch {
	case !isKnown:
		return
	case reported.IsZero():
		message = reportedByNone.With(shown(gone), to.name)
	case to.isTreated || !gone.Mul(half).Above(reported) || least.Above(gone.Sub(reported)):
		return
	default:
		message = reportedInPart.With(shown(gone), to.name, shown(reported))
	}
	f := p.Flag(places[0], message)
	for _, other := range places[1:] {
		f.Covering(other)
	}
}

// deductions adds up what some balances take off under the outputs, and lists the places, the largest first.
func deductions(balances []*source, outputs []string) (total exact.Number, places []*document.Node) {
	var most exact.Number
	for _, s := range balances {
		for _, release := range s.releases {
			for _, key := range outputs {
				kilograms := deducted(release, key)
				if kilograms.Sign() <= 0 {
					continue
				}
				total = total.Add(kilograms)
				places = append(places, release.Child(key))
				if kilograms.Above(most) {
					most = kilograms
					last := len(places) - 1
					places[0], places[last] = places[last], places[0]
				}
			}
		}
	}
	return total, places
}

// reportedTo adds up what reaches a destination, before control. It is false where that is not known.
func reportedTo(to destination, balances []*source) (total exact.Number, isKnown bool) {
	for _, s := range balances[0].chemical.sources {
		if !to.takes(s) {
			continue
		}
		for _, release := range s.releases {
			// A lone balance cannot take its own output. Of several, one may take another's.
			if uses(release, "mass-balance") && len(balances) == 1 && s == balances[0] {
				continue
			}
			// A stack is measured after control, which may have removed any amount.
			if uses(release, "stack", "test-factor") && !to.isTreated {
				return total, false
			}
			removed, _ := riseWithoutControl(s, release)
			total = total.Add(release.Num("release_kg").True.Decimal()).Add(removed)
		}
	}
	return total, true
}
