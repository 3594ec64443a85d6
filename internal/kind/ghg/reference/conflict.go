package reference

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Conflict is a material whose code and name are of two different things.
type Conflict struct{ ByCode, ByName text.Text }

// FindConflict returns nil unless a table knows both the code and the name, and gives them different figures.
func FindConflict(code, name string) *Conflict {
	if code == "" {
		return nil
	}
	if coded := fuels().withCode(code); coded != nil {
		if named := FindFuel("", name); named != nil && !coded.mayLendCodeTo(named) {
			return &Conflict{ByCode: coded.Name, ByName: named.Name}
		}
	}
	if coded := gases().withCode(code); coded != nil {
		if named := FindGas("", name); named != nil && !coded.mayLendCodeTo(named) {
			return &Conflict{ByCode: text.InFull(coded.Name), ByName: text.InFull(named.Name)}
		}
	}
	if coded := compounds().withCode(code); coded != nil {
		if named := compounds().withName(name); named != nil && named != coded {
			return &Conflict{ByCode: text.InFull(coded.Formula), ByName: text.InFull(named.Formula)}
		}
	}
	return nil
}

// coalSpread is how near the CO2 factors of the kinds of coal are. The code book has fewer kinds than the factors do.
var coalSpread = exact.Must("0.05")

// mayLendCodeTo reports whether a filer may rightly give another fuel the code of this one.
func (f *Fuel) mayLendCodeTo(other *Fuel) bool {
	if f.Origin != other.Origin {
		return f.Origin == Either || other.Origin == Either
	}
	// Kinds of waste, or of biomass, share codes freely.
	if f.Origin != Fossil {
		return true
	}

	// Fossil fuels must have the same CO2 factor, or nearly so if both are solid.
	var spread exact.Number
	if f.UsualState() == "solid" && other.UsualState() == "solid" {
		spread = coalSpread
	}
	for _, row := range f.Stationary {
		margin := row["CO2"].Mul(spread)
		for _, otherRow := range other.Stationary {
			if otherRow["CO2"].Within(margin, row["CO2"]) {
				return true
			}
		}
	}
	return false
}

// editionSpread is for PFC-318, which the code book lists twice: once with a later IPCC value that is this near.
var editionSpread = exact.Must("0.1")

// mayLendCodeTo reports whether a filer may rightly give another gas the code of this one.
func (g *Gas) mayLendCodeTo(other *Gas) bool {
	if g.Unannounced {
		return g.GWP.Within(other.GWP.Mul(editionSpread), other.GWP)
	}
	return g.GWP.Equal(other.GWP)
}
