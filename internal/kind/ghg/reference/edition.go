package reference

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Edition is the set of 100-year GWPs in one IPCC assessment report.
type Edition struct {
	Name text.Text
	// field is where a Gas keeps its value in this edition.
	field func(*Gas) *exact.Number
	// alternatives holds the values that the report gives a gas beside the one in the table.
	alternatives map[string][]string
}

// AR5 is the edition that the ministry has announced. Its methane is 30 where that is fossil.
var AR5 = &Edition{
	Name:         text.InFull("AR5"),
	field:        func(g *Gas) *exact.Number { return &g.GWP },
	alternatives: map[string][]string{"CH4": {"30"}},
}

// Editions lists the editions, those that filers use most first.
var Editions = []*Edition{
	AR5,
	{
		Name:  text.InFull("AR4"),
		field: func(g *Gas) *exact.Number { return &g.ar4 },
	},
	{
		Name:  text.InFull("AR6"),
		field: func(g *Gas) *exact.Number { return &g.ar6 },
		// Table 7.15 has non-fossil and fossil methane. Printings differ on the former, and on SF6.
		alternatives: map[string][]string{"CH4": {"27", "27.2", "29.8"}, "SF6": {"24300"}},
	},
	{
		Name:  text.InFull("SAR"),
		field: func(g *Gas) *exact.Number { return &g.sar },
	},
	{
		Name:  text.InFull("TAR"),
		field: func(g *Gas) *exact.Number { return &g.tar },
	},
	{
		Name:         text.Both("AR5 with climate-carbon feedbacks", "AR5（含氣候碳回饋）"),
		field:        func(g *Gas) *exact.Number { return &g.ar5WithFeedbacks },
		alternatives: map[string][]string{"CH4": {"36"}},
	},
}

// Of gives a gas's GWP in the edition. Outside AR5, zero means that the tables do not have it.
func (e *Edition) Of(gas *Gas) exact.Number { return *e.field(gas) }

// Gives reports whether a stated GWP is the edition's. That of a blend may be rounded.
func (e *Edition) Gives(gas *Gas, stated exact.Number) bool {
	if gas.BelowOne {
		return !stated.Above(exact.Int(1))
	}
	published := e.Of(gas)
	if published.IsZero() && e != AR5 {
		return false
	}
	if gas.Blend {
		statedPlaces := max(0, stated.Trim().Places())
		return stated.Equal(published.Round(statedPlaces)) || stated.Equal(asMakersPrint(published))
	}

	isStated := func(value string) bool { return stated.Equal(exact.Must(value)) }
	return stated.Equal(published) || slices.ContainsFunc(e.alternatives[gas.Name], isStated)
}

// makersDigits is how many digits of a blend's GWP its makers print: 3,940 for 3,942.8.
const makersDigits = 3

func asMakersPrint(gwp exact.Number) exact.Number {
	wholeDigits := len(gwp.Round(0).String())
	dropped := max(0, wholeDigits-makersDigits)
	return gwp.Shift(-dropped).Round(0).Shift(dropped)
}
