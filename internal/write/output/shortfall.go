package output

import (
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// shortfall is how far a filing's totals fall short of the recomputed ones, in their own unit.
type shortfall struct {
	understated, recomputed exact.Number
	unit                    string
	// unknown is set if a total was not stated, or could not be recomputed.
	unknown bool
}

func shortfallOf(r *audit.Report) shortfall {
	if r.Declined {
		return shortfall{unknown: true}
	}

	var whole, parts shortfall
	for _, figure := range r.Figures {
		switch {
		case figure.Total && figure.Part:
			parts.add(figure)
		case figure.Total:
			whole.add(figure)
		}
	}

	// A filing whose whole total is sound may yet understate a part of it, such as one species.
	if whole.understated.IsZero() && !parts.understated.IsZero() {
		return parts
	}
	return whole
}

// add takes in one total. A total that is overstated makes up for no other.
func (s *shortfall) add(total *audit.Figure) {
	s.unit = total.Unit
	difference, isKnown := total.Difference()
	if !isKnown {
		s.unknown = true
		return
	}

	s.recomputed = s.recomputed.Add(*total.Recomputed)
	// A gap that no finding accounts for is within the tolerance.
	if difference.Sign() < 0 && !total.Agrees {
		s.understated = s.understated.Sub(difference)
	}
}

// shortfallInWords gives the amount with its share of the total, as in "270 kg (18.5%)".
func (s shortfall) shortfallInWords(lang text.Lang) string {
	if s.understated.IsZero() {
		if s.unknown {
			return "?"
		}
		return ""
	}

	mass := s.rounded().In(lang) + " " + s.unit
	pct, isDivisible := s.understated.PercentOf(s.recomputed)
	if !isDivisible {
		return mass
	}
	return mass + " (" + pct.Round(1).In(lang) + "%)"
}

var (
	notRecomputed = text.Both("not known", "無法重算")
	percentage    = text.Define("percentage-of-total", "{0}% of total", "占總量 {0}%")
	timesTotal    = text.Define("times-total", "{0} × total", "總量的 {0} 倍")
)

// Amount is a mass that a filing can be ranked by, among those of its kind.
type Amount struct {
	Kilograms exact.Number
	// Mass is in the filing's own unit. It and Share are nil where there is nothing to say.
	Mass, Share text.Text
}

func (s shortfall) amount() Amount {
	switch {
	case !s.understated.IsZero():
		return Amount{
			Kilograms: inKilograms(s.understated, s.unit),
			Mass:      text.Words(s.rounded(), text.InFull(s.unit)),
			Share:     s.share(),
		}
	case s.unknown:
		return Amount{Mass: notRecomputed}
	}
	return Amount{}
}

// placesInList is how many decimal places a worklist shows. Below 1, it counts significant digits instead.
const placesInList = 3

// rounded drops the places that an unrounded cell brings into a difference.
func (s shortfall) rounded() exact.Number {
	switch {
	case s.understated.Places() <= placesInList:
		return s.understated
	case s.understated.Above(exact.Int(1)):
		return s.understated.Round(placesInList).Trim()
	}
	return s.understated.Significant(placesInList).Trim()
}

// share sets the shortfall beside the recomputed total. It is nil for a total of zero,
// and more than the whole where a filing states a negative total.
func (s shortfall) share() text.Text {
	pct, isDivisible := s.understated.PercentOf(s.recomputed)
	switch {
	case !isDivisible:
		return nil
	case pct.Above(exact.Int(100)):
		return timesTotal.With(pct.Shift(-2).Round(1))
	}
	return percentage.With(pct.Round(1))
}

// inKilograms converts an amount in kg or t, of a substance or of CO2e.
func inKilograms(amount exact.Number, unit string) exact.Number {
	if strings.HasPrefix(unit, "t") {
		return amount.Shift(3)
	}
	return amount
}
