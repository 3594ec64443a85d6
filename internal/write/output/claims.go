package output

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// mostClaims is how many claims of one filing a display lists.
const mostClaims = 5

// From this percentage on, a share reads better as a multiple: 222 times the total, and not 22230% of it.
var leastMultiplePct = exact.Int(200)

var (
	shareOfTotal    = text.Define("share-of-total", "{0}% of {1}", "{1}的 {0}%")
	multipleOfTotal = text.Define("multiple-of-total", "{0} times {1}", "{1}的 {0} 倍")
	totalIsZero     = text.Define("total-is-zero", "{0} is 0", "{0}目前為 0")
	bearsOnTotal    = text.Define("bears-on-total", "bears on {0}", "會影響{0}")
	askFor          = text.Define("ask-for", "Ask for: {0}", "建議索取：{0}")
	atStakeIs       = text.Define("at-stake-is", "At stake: {0} ({1}).", "可能增加量：{0}（{1}）。")
	moreClaims      = text.Define("more-claims",
		"… and {0} more, {1} in all. --details lists them.", "…另有 {0} 項，共 {1} 項。加上 --details 可全部列出。")
)

// claimView is a claim in words, as every display shows it.
type claimView struct {
	Place    string
	Amount   string
	Share    string
	Message  string
	Evidence string
	// Pointer is the claim's JSON Pointer. It is set only where Place is a line and column, which says little.
	Pointer string
}

func (o Options) claimView(c *audit.Claim) claimView {
	view := claimView{
		Place:    o.say(c.Location),
		Amount:   o.say(amountAtStake(c)),
		Share:    o.say(shareAtStake(c)),
		Message:  o.say(c.Message),
		Evidence: o.say(askFor.With(c.Evidence)),
	}
	if !c.Location.InGrid {
		view.Pointer = text.Printable(c.Path)
	}
	return view
}

// listedClaims gives the claims that a display lists, and a line that counts the others, if there are any.
func (o Options) listedClaims(r *audit.Report) (listed []*audit.Claim, more string) {
	listed = firstOf(r.Claims, o.limit(mostClaims))
	if omitted := len(r.Claims) - len(listed); omitted > 0 {
		more = o.say(moreClaims.With(text.Count(omitted), text.Count(len(r.Claims))))
	}
	return listed, more
}

// claimViews is listedClaims in words.
func (o Options) claimViews(r *audit.Report) (views []claimView, more string) {
	listed, more := o.listedClaims(r)
	for _, c := range listed {
		views = append(views, o.claimView(c))
	}
	return views, more
}

// claimInFull is a claim as one paragraph, for a place that has no columns.
func claimInFull(c *audit.Claim) text.Text {
	return text.Sentences(c.Message, atStakeIs.With(amountAtStake(c), shareAtStake(c)), askFor.With(c.Evidence))
}

func amountAtStake(c *audit.Claim) text.Text {
	if c.AtStake == nil {
		return wordNotKnown
	}
	return text.Words(*c.AtStake, text.InFull(c.Figure.Unit))
}

// shareAtStake sets the amount at stake beside its total, as in "25.0% of E".
// It always names the total, as a report may have one for each chemical or species.
func shareAtStake(c *audit.Claim) text.Text {
	name := c.Figure.Label
	total := c.Figure.Recomputed
	if total == nil {
		total = c.Figure.Stated
	}
	if c.AtStake == nil || total == nil {
		return bearsOnTotal.With(name)
	}

	pct, divisible := c.AtStake.PercentOf(*total)
	switch {
	case !divisible:
		return totalIsZero.With(name)
	case leastMultiplePct.Above(pct):
		return shareOfTotal.With(pct.Round(1), name)
	}
	return multipleOfTotal.With(pct.Shift(-2).Round(1), name)
}

// Stake is how far a total rises without a claim, as an amount and beside that total.
func Stake(c *audit.Claim) (amount, share text.Text) { return amountAtStake(c), shareAtStake(c) }
