package inventory

import "github.com/emitlint/emitlint/internal/derive"

// Fossil is the part of a biomass source's CO2 that counts in the totals: none, unless a rule has overruled the flag.
func (s Source) Fossil(co2 derive.Term, counted *derive.Cause) *derive.Expr {
	flag := s.Num("biomass")
	if flag.Corrected {
		return derive.One.Minus(flag).Times(co2)
	}
	return derive.Nothing.MistakenFor(counted, co2).ChosenBy(flag.Node)
}

// Biogenic is the rest of that CO2.
func (s Source) Biogenic(co2 derive.Term) derive.Term {
	if flag := s.Num("biomass"); flag.Corrected {
		return flag.Times(co2)
	}
	return co2
}
