package tables

import "github.com/emitlint/emitlint/internal/read/own/words"

// thousandths gives the unit that is a thousandth of each.
var thousandths = map[string]string{
	"t": "kg", "kg": "g", "g": "mg", "kL": "L", "m3": "L", "1000m3": "m3", "MWh": "kWh", "TJ": "GJ", "GJ": "MJ",
}

const placesInThousand = 3

// takeShownUnit gives a figure the unit that its number format shows, as #,##0"kg" does. The figure keeps its stored
// number, which is what formulas read, so a number that is shown in thousands gets the smaller unit: 5200, shown
// as 5.2 t, is in kg. Where the format and the header cannot both be right, the figure is marked as disputed.
func (f *Figure) takeShownUnit() {
	look := f.Sheet().At(f.Line.Row, f.Column.Index).Look
	if look == nil {
		return
	}
	headed := f.Unit
	shown, isStated := words.ParseUnit(words.Normal(look.Unit))
	if !isStated {
		shown = headed
	}
	if !shown.Known() || shown.Is("元") {
		return
	}

	stored, isKnown := storedUnit(shown, look.Scale)
	// Under a header in kilograms, it is likelier that the format is astray than that the cell holds grams.
	hidesFactor := !isStated && look.Scale != 0 && shown.Is("kg", "g")
	contradictsHeader := areDifferentUnits(shown, headed) && areDifferentUnits(stored, headed)
	if !isKnown || hidesFactor {
		f.Disputed = true
		return
	}
	if contradictsHeader && f.isInColumnOfRecords() {
		f.Disputed = true
		return
	}

	// A format that only repeats the top of its header's unit, as kg does under kg/hr, adds nothing.
	if headed.Top == stored.Top && stored.Per == "" {
		return
	}
	stored.Equivalent = stored.Equivalent || headed.Equivalent
	f.Unit = stored
}

// storedUnit is the unit of a number that is shown in another, times 10^scale. It is false if there is none.
func storedUnit(shown words.Unit, scale int) (words.Unit, bool) {
	for ; scale < 0 && shown.Known(); scale += placesInThousand {
		shown.Top = thousandths[shown.Top]
	}
	return shown, shown.Known() && scale == 0
}

func areDifferentUnits(a, b words.Unit) bool { return a.Known() && b.Known() && a.Top != b.Top }

// isInColumnOfRecords is false of a value in a list and of a total, which may have a unit of their own.
func (f *Figure) isInColumnOfRecords() bool { return !f.Table().IsList() && !f.IsTotal() }
