package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

var sharesAboveWhole = &audit.Rule{
	ID:       "consistency/shares",
	Title:    text.Both("Shares add up to over 100%", "排放比率合計超過 100%"),
	Severity: audit.Error,
	Clause:   text.InFull("二(一)2(2)A(A)"),
	Doc: text.Both(
		"The shares R of one source, month, formula and class add up to more than 100% over the chemicals. Products that each have their own volume are not added up.",
		"同一釋放源、月份、公式與類別的排放比率 R，各毒化物合計超過 100%。分別填有體積的不同產品不併計。"),
	Run: onPlant(checkShares),
}

var sharesAbove = text.Define("shares-above",
	"The chemicals' shares of this source add up to more than 100%. Check each R.",
	"同一釋放源各毒化物的排放比率合計超過 100%，請逐一核對。")

// portion is the VOC that several chemicals may have shares of: a stream, or the part of it that one product gives.
type portion struct {
	stream
	productVolume string
}

func checkShares(p *pass) {
	for _, group := range p.plant.groups {
		if len(group.sources) == 1 {
			continue
		}
		taken := map[portion]exact.Number{}
		for _, s := range group.sources {
			addShares(p, s, taken)
		}
	}
}

// addShares adds a source's shares to those that earlier chemicals have taken, and reports any that passes 100%.
func addShares(p *pass, s *source, taken map[portion]exact.Number) {
	// One chemical's releases in a month are parts of that month, so only its largest share counts.
	largest := map[portion]exact.Number{}
	for _, r := range s.releases {
		share := r.Find("share_pct")
		if !isNumber(share) {
			continue
		}
		part := portion{r.stream(), r.productVolume()}
		if share.Number.Above(largest[part]) {
			largest[part] = share.Number
		}

		total := taken[part].Add(share.Number)
		if total.Above(hundredPercent) && !isFilledInByReader(share) {
			p.flagAcrossChemicals(s, share, sharesAbove.With())
			s.isDisputed = true
		}
	}

	for part, share := range largest {
		taken[part] = taken[part].Add(share)
	}
}
