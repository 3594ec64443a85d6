package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var gasWords = words.Meanings{
	{Name: "CH4", Words: words.Of("ch4|甲烷|methane")},
	{Name: "N2O", Words: words.Of("n2o|氧化亞氮|笑氣|nitrous")},
	{Name: "SF6", Words: words.Of("sf6|六氟化硫")},
	{Name: "NF3", Words: words.Of("nf3|三氟化氮")},
	{Name: "PFCs", Words: words.Of("pfc|全氟碳")},
	{Name: "HFCs", Words: words.Of("hfc|氫氟碳")},
	{Name: "CO2", Words: words.Of("co2|二氧化碳|carbon dioxide")},
}

var (
	// incidentalCO2 matches CO2 where it is no gas of the cell: in tCO2e, or in "excluding biogenic CO2".
	incidentalCO2 = pattern.Lazy(`(?:kg|t)?co2[ -]?(?:eq?(?:uivalent)?|當量)|二氧化碳當量|` +
		`(?:不含|excl\w*\.?) ?(?:生質|biogenic) ?co2`)
	// unitsApart puts a space between a unit and its gas, so that the gas is a word of its own.
	unitsApart = strings.NewReplacer(
		"kgch4", "kg ch4", "kgn2o", "kg n2o", "kgco2", "kg co2",
		"tch4", "t ch4", "tn2o", "t n2o", "tco2", "t co2",
	)
	// speciesName matches a refrigerant's number, such as R-410A, or the formula of a gas for etching.
	speciesName = pattern.Lazy(`(?:^|[^a-z])((?:r|hfc|hcfc|pfc|fm)[- ]?\d{2,4}[a-z]{0,2}|` +
		`cf4|c2f6|c3f8|c4f8|chf3|ch2f2)`)
)

var (
	// fuelGases are the three that a fuel gives off, in the order that workbooks list them.
	fuelGases  = []string{"CO2", "CH4", "N2O"}
	minorGases = []string{"CH4", "N2O"}
)

// gasIn is the one gas that a text names, CO2e aside, or "".
func gasIn(normal string) string {
	// Most texts have no CO2 to take out, and the pattern is slow.
	if strings.Contains(normal, "co2") || strings.Contains(normal, "當量") {
		normal = withoutIncidentalCO2(normal)
	}
	return gasWords.Sole(unitsApart.Replace(normal))
}

func withoutIncidentalCO2(normal string) string { return incidentalCO2().ReplaceAllString(normal, " ") }

// gasOf is the gas that a cell's name gives, or else the nearest text to its left, or else its column. It may be "".
func gasOf(f *tables.Figure) string {
	if gas := gasIn(f.Name); gas != "" {
		return gas
	}
	for _, t := range slices.Backward(f.Line.Texts) {
		if t.Column >= f.Column.Index {
			continue
		}
		if gas := gasIn(t.Normal); gas != "" && !words.IsUnit(t.Normal) {
			return gas
		}
	}
	return gasIn(f.Column.Normal)
}

// isOfGasOrNone reports whether a cell names this gas, or no gas.
func isOfGasOrNone(f *tables.Figure, gas string) bool {
	named := gasOf(f)
	return named == gas || named == ""
}

// namesMinorGases reports whether a cell is headed as both minor gases together: CH4+N2O.
func namesMinorGases(f *tables.Figure) bool {
	named := gasWords.All(withoutIncidentalCO2(f.Name))
	return len(named) == len(minorGases) && slices.Contains(named, "CH4") && slices.Contains(named, "N2O")
}

// isFamily reports whether a gas's name covers many species.
func isFamily(gas string) bool { return gas == "HFCs" || gas == "PFCs" }

// leavesSpeciesOpen reports whether a gas's name, which may be "", does not tell which GWP it has.
func leavesSpeciesOpen(gas string) bool { return gas == "" || isFamily(gas) }

// speciesIn finds a refrigerant or another fluorinated gas in some texts. It returns the name as it is written, or "",
// and the entry of the GWP table, which is nil for a name that the table lacks.
func speciesIn(texts ...string) (string, *reference.Gas) {
	for _, t := range texts {
		if match := speciesName().FindStringSubmatch(t); match != nil {
			return strings.ToUpper(match[1]), reference.FindGas("", match[1])
		}
	}
	return "", nil
}
