package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var sharesAbove = text.Define("shares-above",
	"The chemicals' shares of this source add up to more than 100%. Check each R.",
	"同一釋放源各毒化物的排放比率合計超過 100%，請逐一核對。")

var shares = &audit.Rule{
	ID: "consistency/shares", Severity: audit.Error, Clause: text.InFull("二(一)2(2)A(A)"),
	Title: text.Both("Shares add up to over 100%", "排放比率合計超過 100%"),
	Doc: text.Both(
		"The shares R of one source, month, formula and class add up to more than 100% over the chemicals. Products that each have their own volume are not added up.",
		"同一釋放源、月份、公式與類別的排放比率 R，各毒化物合計超過 100%。分別填有體積的不同產品不併計。"),
	Run: func(p *audit.Pass) {
		reported := once{}
		for _, entries := range plantOf(p).sources {
			if len(*entries) > 1 {
				addShares(p, *entries, reported)
			}
		}
	},
}

// stream names the VOC that a share is a share of.
type stream struct{ month, formula, component, leakRange string }

func streamOf(release derive.Record) stream {
	st := stream{month: release.Child("month").Value(), formula: release.Child("formula").Value()}
	if st.formula == "leaks" {
		st.component = text.Fold(release.Child("component").Value())
		st.leakRange = text.Plain(release.Child("leak_range").Value())
	}
	return st
}

// portion is a stream, or the part of it that one product gives.
type portion struct {
	stream
	// product is the product's own volume. It is empty for what the chemicals have in common.
	product string
}

func addShares(p *audit.Pass, entries []*source, reported once) {
	taken := map[portion]exact.Number{}
	for _, s := range entries {
		// One chemical's releases in a month are parts of that month, so only its largest share counts.
		largest := map[portion]exact.Number{}
		for _, release := range s.releases {
			share := release.Find("share_pct")
			if !isNumber(share) {
				continue
			}
			part := portion{streamOf(release), productOf(release)}
			if share.Number.Above(largest[part]) {
				largest[part] = share.Number
			}
			if taken[part].Add(share.Number).Above(whole) && !isFilledIn(share) {
				reported.flag(p, s, share, sharesAbove.With())
				s.isMisdescribed = true
			}
		}
		for part, share := range largest {
			taken[part] = taken[part].Add(share)
		}
	}
}

// A tank that holds a product for this many days has had no other in the month.
var shortestMonth = exact.Int(28)

// productOf is the volume that tells a release's product from the others of its source, or "" if there are none.
// A rack loads several, a process opens several vessels, and a tank may change its stock in the course of a month.
func productOf(release derive.Record) string {
	var volume *document.Node
	switch {
	case uses(release, "loading"):
		volume = release.Child("volume_m3")
	case uses(release, "turnaround") && isPure(release):
		volume = release.Child("volume_m3")
	case uses(release, "fixed-roof") && shortestMonth.Above(release.Child("days").Number) && isPure(release):
		volume = release.Child("throughput_m3")
	default:
		return ""
	}
	return volume.Number.Trim().String()
}
