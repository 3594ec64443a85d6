// Package toxic is the arithmetic of 指定毒性化學物質及其釋放量計算指引, the guideline on toxic chemical releases.
//
// A release is what one source lets out of one chemical in one month, in kg. Each formula for a release is a method
// that stands under its clause, with the guideline's symbols for names and its constants as printed.
// The files follow the guideline's order:
//   - process.go: 二(一), processes, with the formulas that other sources use too, which are all that 二(三) has
//   - equipment.go: 二(二), 二(四) and 二(五), flares, leaking components and loading
//   - tanks.go: 二(六), storage tanks
//   - cooling.go: 二(七), cooling towers
//   - media.go: 三, 四 and 五, wastewater, waste and soil
//
// terms.go has the terms that many formulas share. Two files are no part of the guideline: slips.go marks the mistakes
// that filers are known to make, which never change a result, and fields.go deals with optional and blank fields.
package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// These are the types of source of each medium but air, which takes all the rest.
var (
	wastewaterTypes = []string{"wastewater"}
	wasteTypes      = []string{"solid-waste", "waste-solvent"}
	soilTypes       = []string{"soil"}
	otherTypes      = []string{"other"}

	typesNotToAir = slices.Concat(wastewaterTypes, wasteTypes, soilTypes, otherTypes)
)

// Derive records the formula of each release, and each chemical's sums by medium and in total.
func Derive(report derive.Record) {
	for _, chemical := range report.List("chemicals") {
		deriveChemical(chemical)
	}
}

func deriveChemical(chemical derive.Record) {
	sources := chemical.List("sources")
	yearly := make([]derive.Term, len(sources))
	for i, source := range sources {
		yearly[i] = deriveSource(source)
	}

	sumWhere := func(counts typeTest) *derive.Expr {
		terms := make([]derive.Term, len(sources))
		for i, source := range sources {
			terms[i] = derive.Only(counts(source.Child("type")), yearly[i])
		}
		return derive.Sum(terms...)
	}

	totals := chemical.Part("totals")
	wastewater := totals.Derive("wastewater_kg", "三", sumWhere(isOneOf(wastewaterTypes)))
	waste := totals.Derive("waste_kg", "四", sumWhere(isOneOf(wasteTypes)))
	soil := totals.Derive("soil_kg", "五", sumWhere(isOneOf(soilTypes)))
	other := totals.Derive("other_kg", "六", sumWhere(isOneOf(otherTypes)))
	air := totals.Derive("air_kg", "二", sumWhere(isNoneOf(typesNotToAir)))

	// A filer may add up the media or the sources.
	totals.Derive("total_kg", "二–六", derive.Sum(air, wastewater, waste, soil, other), derive.Sum(yearly...))
}

// deriveSource records the formula of each of a source's releases, and returns their sum.
func deriveSource(source derive.Record) *derive.Expr {
	return derive.SumOf(source.List("releases"), func(row derive.Record) derive.Term {
		return deriveRelease(release{Record: row, sourceType: source.Child("type")})
	})
}

// typeTest tests the type of a source.
type typeTest func(sourceType *document.Node) derive.Test

func isOneOf(types []string) typeTest {
	return func(sourceType *document.Node) derive.Test { return derive.Is(sourceType, types...) }
}

func isNoneOf(types []string) typeTest {
	return func(sourceType *document.Node) derive.Test { return derive.Not(derive.Is(sourceType, types...)) }
}
