package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/toxic/reference"
)

var (
	notItsMolarMass = text.Define("toxic-not-its-molar-mass",
		"The molar mass of {0} is {1} g/mol, not {2}. Use it to turn ppm into mass.",
		"{0}的分子量為 {1} g/mol，而非 {2}。請以正確的分子量將 ppm 換算為質量。")
	twoMolarMasses = text.Define("toxic-two-molar-masses",
		"The molar mass is {0} g/mol here, but {1} at {2}. A chemical has only one: check the safety data sheet.",
		"分子量在這裡填 {0} g/mol，在 {2} 卻填 {1}。同一物質的分子量應相同，請核對安全資料表。")
)

// Whole atomic masses give a molar mass within this share of the exact one.
var molarMassSlack = exact.Must("0.02")

func isSameMolarMass(stated, right exact.Number) bool {
	return stated.Within(right.Mul(molarMassSlack), right)
}

var molarMass = &audit.Rule{
	ID: "reference/stack-molar-mass", Severity: audit.Error, Clause: text.InFull("二(一)2(1)A(D)"),
	Title: text.Both("Wrong molar mass", "分子量有誤"),
	Doc: text.Both(
		"The molar mass that turns a stack's ppm into mass is over 2% from the chemical's or, where no table has that, from the one that its other stacks and months give.",
		"管道濃度由 ppm 換算為質量所用的分子量，與該毒化物的分子量相差超過 2%；物質資料表未收錄的毒化物，則與其他管道或月份所填的數值比較。"),
	Run: func(p *audit.Pass) {
		pl := plantOf(p)
		for _, c := range pl.chemicals {
			known := c.certain()
			switch {
			case known != nil:
				holdAgainstTable(p, c, known)
			case !pl.isInferred && !c.isConfused():
				holdAgainstEachOther(p, c)
			}
		}
	},
}

// eachMolarMass visits the molar masses that convert the chemical's stack concentrations.
func (c *chemical) eachMolarMass(visit func(*source, *derive.Value)) {
	for _, s := range c.sources {
		for _, release := range s.releases {
			if isInPPM(release) && isNumber(release.Find("molar_mass")) {
				visit(s, release.Num("molar_mass"))
			}
		}
	}
}

func isInPPM(release derive.Record) bool {
	return uses(release, "stack") && release.Child("concentration_unit").Is("ppm")
}

func holdAgainstTable(p *audit.Pass, c *chemical, known *reference.Chemical) {
	c.eachMolarMass(func(s *source, mass *derive.Value) {
		if !isSameMolarMass(mass.Stated, known.MolarMass) && !mayBeMisread(p, mass) {
			s.correct(p, mass, known.MolarMass, notItsMolarMass.With(known.Name, known.MolarMass, mass.Stated))
		}
	})
}

// mayBeMisread reports whether the reader of a filer's own layout could have put a row under the wrong chemical.
func mayBeMisread(p *audit.Pass, mass *derive.Value) bool {
	pl := plantOf(p)
	isItsOwn := func(c *chemical) bool { return c.known() != nil && isSameMolarMass(mass.Stated, c.known().MolarMass) }
	return pl.isInferred && (isFilledIn(mass.Node) || slices.ContainsFunc(pl.chemicals, isItsOwn))
}

// holdAgainstEachOther takes the molar mass that is stated most often for the right one, and the larger in a tie.
func holdAgainstEachOther(p *audit.Pass, c *chemical) {
	var usual *derive.Value
	most := 0
	counts := map[string]int{}
	c.eachMolarMass(func(_ *source, mass *derive.Value) {
		digits := mass.Stated.Trim().String()
		counts[digits]++
		winsTie := counts[digits] == most && mass.Stated.Above(usual.Stated)
		if counts[digits] > most || winsTie {
			usual = mass
			most = counts[digits]
		}
	})
	c.eachMolarMass(func(s *source, mass *derive.Value) {
		if !isSameMolarMass(mass.Stated, usual.Stated) {
			s.flag(p, mass.Node, twoMolarMasses.With(mass.Stated, usual.Stated, audit.Where(usual.Node)))
		}
	})
}
