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

var (
	ofSource    = text.Define("claim-of-source", "{0}: {1}", "{0}：{1}")
	rowsOfClaim = text.Define("rows-of-claim", "Rows like it, this one included: {0}.", "同類排放源連同這一筆共 {0} 筆。")
)

// ground is one way of lowering a total, with the evidence that would bear it out.
type ground struct {
	message  *text.Phrase
	evidence text.Pair
}

// claim is one source's use of a ground.
type claim struct {
	ground *ground
	source inventory.Source
	node   *document.Node
	// details fill in the ground's message.
	details []text.Text
	// amount is what is at stake if the claim is measured. Otherwise it is the most that could be, if that is bounded.
	amount                exact.Number
	isMeasured, isBounded bool
}

// claimant gathers the claims of one source.
type claimant struct {
	inventory.Source
	pass   *audit.Pass
	claims *[]claim
}

// listClaims lists what the total of categories 1 and 2 rests on.
func listClaims(p *audit.Pass) {
	var claims []claim
	for _, s := range allSources.Of(p) {
		c := claimant{Source: s, pass: p, claims: &claims}
		switch {
		case !s.Num("activity").Positive() || !s.Num("co2e").Known() || s.Silent() || s.Conflict() != nil:
		case s.OtherIndirect():
			c.claimBoundary()
		default:
			c.claimAllocation()
			c.claimBiomass()
			c.claimMethod()
		}
	}
	total := p.Report.Figures[0]
	for _, alike := range groupAlike(claims) {
		record(p, total, alike)
	}
}

// measured adds a claim whose amount is known.
func (c claimant) measured(g *ground, node *document.Node, atStake exact.Number, details ...text.Text) {
	if atStake.Sign() > 0 {
		made := claim{ground: g, source: c.Source, node: node, details: details, amount: atStake, isMeasured: true}
		*c.claims = append(*c.claims, made)
	}
}

// instead adds a claim for a value that lowers the source's emission below what another number would give.
func (c claimant) instead(g *ground, v *derive.Value, standIn exact.Number, details ...text.Text) {
	if rise, isKnown := c.Num("co2e").Rise(derive.Supposition{v: standIn}); isKnown {
		c.measured(g, v.Node, rise, details...)
	}
}

// unmeasured adds a claim that nothing can stand in for.
func (c claimant) unmeasured(g *ground, node *document.Node, details ...text.Text) {
	made := claim{ground: g, source: c.Source, node: node, details: details}
	made.amount, made.isBounded = c.mostEmitted()
	*c.claims = append(*c.claims, made)
}

// groupAlike gathers the claims with one ground and one material, such as those of twelve monthly bills.
func groupAlike(claims []claim) (groups [][]claim) {
	type likeness struct {
		ground     *ground
		material   string
		isMeasured bool
	}
	at := map[likeness]int{}
	for _, c := range claims {
		key := likeness{c.ground, c.source.Child("material").Value(), c.isMeasured}
		if _, isKnown := at[key]; !isKnown {
			at[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[at[key]] = append(groups[at[key]], c)
	}
	return groups
}

// More claims than this that are alike would crowd out the others, and are listed as one.
const mostAlike = 3

// record lists each large claim of a group, and the rest as one, so that many small rows cannot hide a large claim.
func record(p *audit.Pass, total *audit.Figure, alike []claim) {
	var rest []claim
	for _, c := range alike {
		isLarge := total.IsMaterial(c.amount)
		if !c.isMeasured {
			isLarge = total.IsMaterial(c.source.Num("co2e").True)
		}
		if isLarge && len(alike) <= mostAlike {
			recordTogether(p, total, []claim{c})
		} else {
			rest = append(rest, c)
		}
	}
	if rest != nil {
		recordTogether(p, total, rest)
	}
}

func recordTogether(p *audit.Pass, total *audit.Figure, claims []claim) {
	var amount exact.Number
	isUnbounded := false
	for _, c := range claims {
		amount = amount.Add(c.amount).Decimal()
		isUnbounded = isUnbounded || (!c.isMeasured && !c.isBounded)
	}
	if !isUnbounded && !total.IsMaterial(amount) {
		return
	}
	first := slices.MaxFunc(claims, func(a, b claim) int { return a.amount.Cmp(b.amount) })
	owner := text.List(first.source.Child("id").Owners()...)
	var message text.Text = ofSource.With(owner, first.ground.message.With(first.details...))
	if len(claims) > 1 {
		message = text.Sentences(message, rowsOfClaim.With(text.Count(len(claims))))
	}
	if first.isMeasured {
		p.Claim(total, first.node, amount, message, first.ground.evidence)
	} else {
		p.ClaimUnmeasured(total, first.node, message, first.ground.evidence)
	}
}
