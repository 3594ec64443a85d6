package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/report/document"
)

// A claim is a lawful input that lowers the total, and that the file cannot prove: a mark of biomass, say.
// Its amount is how far the total would rise without it. This file gathers and lists the claims,
// and the other claims_* files find them.

var (
	ofSource    = text.Define("claim-of-source", "{0}: {1}", "{0}：{1}")
	rowsOfClaim = text.Define("rows-of-claim",
		"Rows like it, this one included: {0}.",
		"同類排放源連同這一筆共 {0} 筆。")
)

// claim is one source's use of a ground.
type claim struct {
	ground *ground
	source inventory.Source
	node   *document.Node
	// details fill in the ground's message.
	details []text.Text
	size    claimSize
	amount  exact.Number
}

// claimSize says what a claim's amount means.
type claimSize int

const (
	measured  claimSize = iota // The amount is what is at stake.
	bounded                    // The amount is the most that could be at stake.
	unbounded                  // The amount is only the source's emission, and more could be at stake.
)

// claimant is a source whose claims are being gathered.
type claimant struct {
	inventory.Source
	pass   *audit.Pass
	claims []claim
}

// listClaims lists what the total of categories 1 and 2 rests on.
func listClaims(p *audit.Pass) {
	var claims []claim
	for _, s := range allSources.Of(p) {
		if hasEmissionToWeigh(s) {
			claims = append(claims, claimsOf(p, s)...)
		}
	}
	for _, group := range groupAlike(claims) {
		recordGroup(p, group)
	}
}

// hasEmissionToWeigh is false of a source that is idle, or whose emission has a finding that says more than a claim.
func hasEmissionToWeigh(s inventory.Source) bool {
	if !s.Num("activity").Positive() || !s.Num("co2e").Known() {
		return false
	}
	return !s.LacksFactors() && s.Conflict() == nil
}

func claimsOf(p *audit.Pass, s inventory.Source) []claim {
	c := &claimant{Source: s, pass: p}
	if s.OtherIndirect() {
		c.claimBoundary()
		return c.claims
	}
	c.claimAllocation()
	c.claimBiomass()
	c.claimMethod()
	return c.claims
}

// filedTotal is the headline figure of categories 1 and 2, which claims are weighed against.
func filedTotal(p *audit.Pass) *audit.Figure { return p.Report.Figures[0] }

// addMeasured adds a claim whose amount is known, if it does lower the total.
func (c *claimant) addMeasured(g *ground, node *document.Node, atStake exact.Number, details ...text.Text) {
	if atStake.Sign() <= 0 {
		return
	}
	made := claim{ground: g, source: c.Source, node: node, details: details, size: measured, amount: atStake}
	c.claims = append(c.claims, made)
}

// addIfBelow adds a claim for an input that is below a stand-in. What is at stake is the rise with that in its place.
func (c *claimant) addIfBelow(g *ground, input *derive.Value, standIn exact.Number, details ...text.Text) {
	if input.Known() && standIn.Above(input.True) {
		c.addMeasured(g, input.Node, c.riseWith(input, standIn), details...)
	}
}

// riseWith is how far the source's emission would rise with another number in place of an input.
func (c *claimant) riseWith(input *derive.Value, standIn exact.Number) exact.Number {
	rise, _ := c.Num("co2e").Rise(derive.Supposition{input: standIn}) // The emission is known, and no stand-in divides.
	return rise
}

// addUnmeasured adds a claim that no other number can stand in for.
func (c *claimant) addUnmeasured(g *ground, node *document.Node, details ...text.Text) {
	most, size := c.mostEmitted()
	made := claim{ground: g, source: c.Source, node: node, details: details, size: size, amount: most}
	c.claims = append(c.claims, made)
}

// groupAlike gathers the claims with one ground and one material, such as those of twelve monthly bills.
func groupAlike(claims []claim) [][]claim {
	type groupKey struct {
		ground     *ground
		material   string
		isMeasured bool
	}
	var groups [][]claim
	indexes := map[groupKey]int{}
	for _, c := range claims {
		key := groupKey{ground: c.ground, material: c.source.Child("material").Value(), isMeasured: c.size == measured}
		at, exists := indexes[key]
		if !exists {
			at = len(groups)
			indexes[key] = at
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], c)
	}
	return groups
}

// mostListedApart is the largest group whose claims are listed one by one. More would crowd out the other claims.
const mostListedApart = 3

// recordGroup lists each large claim of a group, and the rest as one, so that many small rows cannot hide a large sum.
func recordGroup(p *audit.Pass, group []claim) {
	var rest []claim
	for _, c := range group {
		if len(group) <= mostListedApart && filedTotal(p).IsMaterial(c.weight()) {
			recordAsOne(p, []claim{c})
		} else {
			rest = append(rest, c)
		}
	}
	if rest != nil {
		recordAsOne(p, rest)
	}
}

// weight is what is at stake or, where that is not known, the source's emission.
func (c claim) weight() exact.Number {
	if c.size == measured {
		return c.amount
	}
	return c.source.Num("co2e").True
}

// recordAsOne lists claims that are alike at the largest of them, unless they are sure to be small even together.
func recordAsOne(p *audit.Pass, claims []claim) {
	var amount exact.Number
	for _, c := range claims {
		amount = amount.Add(c.amount).Decimal()
	}
	total := filedTotal(p)
	mayBeAnySize := slices.ContainsFunc(claims, func(c claim) bool { return c.size == unbounded })
	if !mayBeAnySize && !total.IsMaterial(amount) {
		return
	}

	largest := slices.MaxFunc(claims, func(a, b claim) int { return a.amount.Cmp(b.amount) })
	sourceName := text.List(largest.source.Child("id").Owners()...)
	var message text.Text = ofSource.With(sourceName, largest.ground.message.With(largest.details...))
	if len(claims) > 1 {
		message = text.Sentences(message, rowsOfClaim.With(text.Count(len(claims))))
	}

	if largest.size == measured {
		p.Claim(total, largest.node, amount, message, largest.ground.evidence)
	} else {
		p.ClaimUnmeasured(total, largest.node, message, largest.ground.evidence)
	}
}
