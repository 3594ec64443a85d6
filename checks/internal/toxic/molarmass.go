package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/toxic/reference"
)

var molarMass = &audit.Rule{
	ID:       "reference/stack-molar-mass",
	Title:    text.Both("Wrong molar mass", "分子量有誤"),
	Severity: audit.Error,
	Clause:   text.InFull("二(一)2(1)A(D)"),
	Doc: text.Both(
		"The molar mass that turns a stack's ppm into mass is over 2% from the chemical's or, where no table has that, from the one that its other stacks and months give.",
		"管道濃度由 ppm 換算為質量所用的分子量，與該毒化物的分子量相差超過 2%；物質資料表未收錄的毒化物，則與其他管道或月份所填的數值比較。"),
	Run: onPlant(checkMolarMass),
}

var (
	notItsMolarMass = text.Define("toxic-not-its-molar-mass",
		"The molar mass of {0} is {1} g/mol, not {2}. Use it to turn ppm into mass.",
		"{0}的分子量為 {1} g/mol，而非 {2}。請以正確的分子量將 ppm 換算為質量。")
	twoMolarMasses = text.Define("toxic-two-molar-masses",
		"The molar mass is {0} g/mol here, but {1} at {2}. A chemical has only one: check the safety data sheet.",
		"分子量在這裡填 {0} g/mol，在 {2} 卻填 {1}。同一物質的分子量應相同，請核對安全資料表。")
)

func checkMolarMass(p *pass) {
	for _, c := range p.plant.chemicals {
		known := c.certain()
		switch {
		case known != nil:
			compareWithTable(p, molarMassesOf(c), known)
		case !p.plant.isOwnLayout && !c.namesTwoChemicals():
			compareWithEachOther(p, molarMassesOf(c))
		}
	}
}

// statedMolarMass is a molar mass that turns a stack's ppm into mass.
type statedMolarMass struct {
	*derive.Value
	source *source
}

func molarMassesOf(c *chemical) []statedMolarMass {
	var masses []statedMolarMass
	for _, s := range c.sources {
		for _, r := range s.releases {
			if r.isInPPM() && isNumber(r.Find("molar_mass")) {
				masses = append(masses, statedMolarMass{r.Num("molar_mass"), s})
			}
		}
	}
	return masses
}

// Whole atomic masses give a molar mass within this fraction of the exact one.
var molarMassTolerance = exact.Must("0.02")

func (m statedMolarMass) agreesWith(right exact.Number) bool {
	return m.Stated.Within(right.Mul(molarMassTolerance), right)
}

func compareWithTable(p *pass, masses []statedMolarMass, known *reference.Chemical) {
	for _, mass := range masses {
		if mass.agreesWith(known.MolarMass) || mayBeMisread(p, mass) {
			continue
		}
		message := notItsMolarMass.With(known.Name, known.MolarMass, mass.Stated)
		p.correctInput(mass.source, mass.Value, known.MolarMass, message)
	}
}

// mayBeMisread reports whether the reader of a filer's own layout could be to blame for a molar mass.
// It may have filled it in, or have put a row of one of the report's chemicals under another.
func mayBeMisread(p *pass, mass statedMolarMass) bool {
	if !p.plant.isOwnLayout {
		return false
	}
	if isFilledInByReader(mass.Node) {
		return true
	}
	return slices.ContainsFunc(p.plant.chemicals, func(other *chemical) bool {
		known := other.known()
		return known != nil && mass.agreesWith(known.MolarMass)
	})
}

func compareWithEachOther(p *pass, masses []statedMolarMass) {
	usual := mostFrequent(masses)
	for _, mass := range masses {
		if !mass.agreesWith(usual.Stated) {
			message := twoMolarMasses.With(mass.Stated, usual.Stated, audit.Where(usual.Node))
			p.flagInput(mass.source, mass.Node, message)
		}
	}
}

// mostFrequent returns the molar mass that is stated most often, and the larger in a tie.
func mostFrequent(masses []statedMolarMass) statedMolarMass {
	var usual statedMolarMass
	most := 0
	counts := map[string]int{}
	for _, mass := range masses {
		digits := mass.Stated.Trim().String()
		counts[digits]++

		winsTie := counts[digits] == most && mass.Stated.Above(usual.Stated)
		if counts[digits] > most || winsTie {
			usual = mass
			most = counts[digits]
		}
	}
	return usual
}
