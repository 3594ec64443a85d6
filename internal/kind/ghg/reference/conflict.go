package reference

import (
	"slices"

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
	if coded := fuels().exactly(code, ""); coded != nil {
		if named := FindFuel("", name); named != nil && !coded.passesFor(named) {
			return &Conflict{coded.Name, named.Name}
		}
	}
	if coded := gases().exactly(code, ""); coded != nil {
		if named := FindGas("", name); named != nil && !coded.passesFor(named) {
			return &Conflict{text.InFull(coded.Name), text.InFull(named.Name)}
		}
	}
	if coded := compounds().exactly(code, ""); coded != nil {
		if named := compounds().exactly("", name); named != nil && named != coded {
			return &Conflict{text.InFull(coded.Formula), text.InFull(named.Formula)}
		}
	}
	return nil
}

// The code book has fewer kinds of coal than the table of factors, whose CO2 factors are within this of each other.
var coalSpread = exact.Must("0.05")

// passesFor reports whether a filer may rightly give one fuel the code of another.
func (f *Fuel) passesFor(other *Fuel) bool {
	if f.Origin != other.Origin {
		return f.Origin == Either || other.Origin == Either
	}
	if f.Origin != Fossil {
		return true
	}
	var spread exact.Number
	if f.States[0] == "solid" && other.States[0] == "solid" {
		spread = coalSpread
	}
	return slices.ContainsFunc(f.Stationary, func(row Factors) bool {
		isClose := func(its Factors) bool { return its["CO2"].Within(row["CO2"].Mul(spread), row["CO2"]) }
		return slices.ContainsFunc(other.Stationary, isClose)
	})
}

// The code book lists PFC-318 twice, once with a later IPCC value that is within this of the announced one.
var editionSpread = exact.Must("0.1")

func (g *Gas) passesFor(other *Gas) bool {
	if g.Unannounced {
		return g.GWP.Within(other.GWP.Mul(editionSpread), other.GWP)
	}
	return g.GWP.Equal(other.GWP)
}
