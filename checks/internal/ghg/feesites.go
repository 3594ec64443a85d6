package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var noSite = text.Both("Sources with no site", "未填廠區的排放源")

// chargedSite is what one site pays the carbon fee on: its direct and electricity emissions (§2).
type chargedSite struct {
	name                           text.Text
	statedTonnes, recomputedTonnes exact.Number
}

// chargedSites lists the sites one by one, since the threshold is a site's and not a company's (§3).
// The total must be known, and so then is the emission of every source that is charged.
func chargedSites(p *audit.Pass, total *derive.Value) []chargedSite {
	sums := sumBySite(allSources.Of(p))
	var sites []chargedSite
	for _, sum := range sums {
		stated := sum.stated
		if len(sums) == 1 {
			// A lone site's fee rests on the stated total, which may have a slip of its own.
			stated = sum.chargedPartOf(total, p.Part("summary"))
		}
		sites = append(sites, chargedSite{
			name:             sum.name,
			statedTonnes:     feeTonnes(p, stated),
			recomputedTonnes: feeTonnes(p, sum.recomputed),
		})
	}
	return sites
}

func feeTonnes(p *audit.Pass, mass exact.Number) exact.Number {
	if p.Child("unit").Is("kg") {
		mass = mass.Shift(-3)
	}
	return mass.Round(feePlaces)
}

// siteSum adds up the sources of one site, in the report's unit.
type siteSum struct {
	name text.Text
	// stated and recomputed are of the sources that are charged.
	stated, recomputed exact.Number
	// steam and otherIndirect are what the remaining sources state.
	steam, otherIndirect exact.Number
}

// sumBySite takes all sources for one site unless they name several, since a filer may name the site in some rows only.
func sumBySite(sources []inventory.Source) []*siteSum {
	hasSeveral := namesSeveralSites(sources)
	var sums []*siteSum
	bySite := map[string]*siteSum{}
	for _, s := range sources {
		key := ""
		if hasSeveral {
			key = s.Site()
		}
		if bySite[key] == nil {
			bySite[key] = &siteSum{name: siteName(s)}
			sums = append(sums, bySite[key])
		}
		bySite[key].add(s)
	}
	return sums
}

// namesSeveralSites looks only at categories 1 and 2, as a supplier or a customer is no site of the filer's.
func namesSeveralSites(sources []inventory.Source) bool {
	named := map[string]bool{}
	for _, s := range sources {
		if site := s.Site(); site != "" && !s.OtherIndirect() {
			named[site] = true
		}
	}
	return len(named) > 1
}

func siteName(s inventory.Source) text.Text {
	if s.Site() == "" {
		return noSite
	}
	return text.Of(s.Child("site").Value())
}

func (sum *siteSum) add(s inventory.Source) {
	co2e := s.Num("co2e")
	switch {
	case s.OtherIndirect():
		sum.otherIndirect = sum.otherIndirect.Add(co2e.Local())
	case s.Child("type").Is("steam"):
		sum.steam = sum.steam.Add(co2e.Local())
	default:
		sum.stated = sum.stated.Add(co2e.Local())
		sum.recomputed = sum.recomputed.Add(co2e.True)
	}
}

// chargedPartOf takes what is not charged out of a stated total: the steam, and categories 3 to 6 if it holds them.
func (sum *siteSum) chargedPartOf(total *derive.Value, summary derive.Record) exact.Number {
	byType := summary.Part("by_type")
	inSummary := byType.Num("steam").Local()
	inSources := sum.steam
	recomputed := byType.Num("steam").True
	if total == summary.Num("total_all") {
		inSummary = inSummary.Add(byType.Num("other-indirect").Local())
		inSources = inSources.Add(sum.otherIndirect)
		recomputed = recomputed.Add(byType.Num("other-indirect").True)
	}

	// A slip in the steam may or may not have reached the total, and the total may lack the steam altogether.
	// None of these changes the fee, so each is tried before the total is taken to have a slip of its own.
	for _, charged := range []exact.Number{sum.recomputed, sum.stated} {
		for _, uncharged := range []exact.Number{inSummary, inSources, recomputed, zero} {
			if roundsTo(charged.Add(uncharged), total) {
				return charged
			}
		}
	}
	return total.Stated.Sub(inSummary)
}

func roundsTo(sum exact.Number, total *derive.Value) bool {
	places, areSet := total.Places()
	if !areSet {
		places = max(0, total.Stated.Places())
	}
	return sum.Round(places).Equal(total.Stated.Round(places))
}
