package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var unreportedDeduction = &audit.Rule{
	ID:       "plausibility/unreported-deduction",
	Title:    text.Both("Deducted but not reported", "扣除量未如數申報"),
	Severity: audit.Warning,
	Clause:   text.InFull("二(一)2(2)C(C), 三(二), 四(二)"),
	Doc: text.Both(
		"A mass balance deducts waste, fugitives or other air, and the chemical's other sources report under half of it. Or it deducts wastewater, and they report none.",
		"質量平衡扣除了廢棄物、逸散或其他廢氣，該毒化物其他釋放源申報的卻不到一半；或扣除了廢水，卻完全未申報。"),
	Stage: audit.OnResults,
	// These reject a release, which leaves the chemical without a total to weigh a deduction against.
	After: []*audit.Rule{coolingOutlet, negativeResidual},
	Run:   onPlant(checkUnreportedDeduction),
}

var (
	reportedByNone = text.Define("toxic-reported-by-none",
		"The mass balance deducts {0} kg in the year as {1}, but no other source of this chemical reports any. That is a release too: add its source, or take the deduction out.",
		"質量平衡全年扣除了 {0} 公斤的{1}，但該毒化物的其他釋放源都未申報這部分。這也屬於釋放量，請補列釋放源，或取消扣除。")
	reportedInPart = text.Define("toxic-reported-in-part",
		"The mass balance deducts {0} kg in the year as {1}, but the other sources of this chemical account for only {2} kg. The rest is a release too: add it, or lower the deduction.",
		"質量平衡全年扣除了 {0} 公斤的{1}，但該毒化物的其他釋放源只申報 {2} 公斤。差額也屬於釋放量，請補報，或調降扣除量。")
)

// These thresholds are emitlint's own judgement.
var (
	// The other sources should report at least this fraction of what is deducted.
	leastReported = exact.Must("0.5")
	// A gap under this fraction of the chemical's total is not worth a warning. Claims use the same fraction.
	leastGap = exact.Must("0.05")
)

// destination is where some outputs of a mass balance go. What goes there is a release too.
type destination struct {
	name    text.Pair
	outputs []string
	// isReportedBy reports whether a source's releases count as what went there.
	isReportedBy func(*source) bool
	// isTreated marks what is deducted before a treatment, and reported after it. Any amount may then be left.
	isTreated bool
}

var destinations = []destination{
	{
		name:         text.Both("waste", "廢棄物量"),
		outputs:      []string{"solid_waste_kg", "waste_solvent_kg"},
		isReportedBy: func(s *source) bool { return s.hasType("solid-waste", "waste-solvent", "soil", "other") },
	},
	{
		name:         text.Both("wastewater", "廢水釋放量"),
		outputs:      []string{"other_wastewater_kg"},
		isReportedBy: func(s *source) bool { return s.hasType("wastewater", "wastewater-treatment") },
		isTreated:    true,
	},
	{
		name:         text.Both("fugitive releases", "逸散量"),
		outputs:      []string{"other_fugitive_kg"},
		isReportedBy: isFugitive,
	},
	{
		name:         text.Both("other releases to air", "其他廢氣排放量"),
		outputs:      []string{"other_air_kg"},
		isReportedBy: (*source).releasesToAir,
	},
}

// isFugitive reports whether a source is part of F in 二(一)2(2)C(C). A process that is not enclosed has fugitives too.
func isFugitive(s *source) bool {
	isProcessStack := s.hasType("process") && s.isMeasured()
	return s.releasesToAir() && !isProcessStack
}

func checkUnreportedDeduction(p *pass) {
	// The reader guesses where an output goes, and files what it cannot place as fugitive.
	if p.plant.isOwnLayout {
		return
	}
	for _, c := range p.plant.chemicals {
		if !c.total().Known() {
			continue
		}
		for _, balances := range balancesByType(c) {
			for _, to := range destinations {
				checkDestination(p, balances, to)
			}
		}
	}
}

// balancesByType groups the sources of a chemical that use a mass balance by their type. The deductions of one group
// add up: two processes each have their own waste, while a process and its wastewater are two views of one balance.
func balancesByType(c *chemical) [][]*source {
	var groups [][]*source
	for _, s := range c.sources {
		if !s.usesAny("mass-balance") {
			continue
		}
		at := slices.IndexFunc(groups, func(group []*source) bool { return typeOf(group[0]) == typeOf(s) })
		if at < 0 {
			groups = append(groups, []*source{s})
		} else {
			groups[at] = append(groups[at], s)
		}
	}
	return groups
}

func checkDestination(p *pass, balances []*source, to destination) {
	deducted, places := deductedUnder(balances, to.outputs)
	smallestGap := balances[0].chemical.total().True.Mul(leastGap)
	if len(places) == 0 || smallestGap.Above(deducted) {
		return
	}
	reported, isKnown := reportedTo(to, balances)
	if !isKnown {
		return
	}

	message := reportedByNone.With(shortened(deducted), to.name)
	if !reported.IsZero() {
		isMostlyMissing := deducted.Mul(leastReported).Above(reported)
		isSmallGap := smallestGap.Above(deducted.Sub(reported))
		if to.isTreated || !isMostlyMissing || isSmallGap {
			return
		}
		message = reportedInPart.With(shortened(deducted), to.name, shortened(reported))
	}

	finding := p.Flag(places[0], message)
	for _, other := range places[1:] {
		finding.Covering(other)
	}
}

// deductedUnder adds up what some balances take off under the outputs, in kg of the chemical.
// It also lists the places that deduct anything, with the largest first.
func deductedUnder(balances []*source, outputs []string) (exact.Number, []*document.Node) {
	var total, most exact.Number
	var places []*document.Node
	for _, s := range balances {
		for _, r := range s.releases {
			for _, key := range outputs {
				kilograms := deductedBy(r, key)
				if kilograms.Sign() <= 0 {
					continue
				}
				total = total.Add(kilograms)
				places = append(places, r.Child(key))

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

// deductedBy is how much of the chemical one release takes off under one output, in kg.
func deductedBy(r release, key string) exact.Number {
	if !r.uses("mass-balance") || !isNumber(r.Find(key)) {
		return zero
	}
	return riseOf(r.Num("residual_kg"), derive.Supposition{r.Num(key): zero})
}

// reportedTo adds up what the chemical's sources report for a destination, before control.
// It is false where that cannot be known.
func reportedTo(to destination, balances []*source) (exact.Number, bool) {
	total := zero
	for _, s := range balances[0].chemical.sources {
		if !to.isReportedBy(s) {
			continue
		}
		// A lone balance cannot take its own output. Of several, one may take another's.
		isLoneBalance := len(balances) == 1 && s == balances[0]
		for _, r := range s.releases {
			if isLoneBalance && r.uses("mass-balance") {
				continue
			}
			// A stack is measured after control, which may have removed any amount.
			if r.isMeasured() && !to.isTreated {
				return zero, false
			}
			removed := riseWithoutControl(r)
			total = total.Add(r.kilograms().True.Decimal()).Add(removed)
		}
	}
	return total, true
}
