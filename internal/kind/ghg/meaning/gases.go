package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	gasWords = words.Meanings{
		{Name: "CH4", Words: words.Of("ch4|甲烷|methane")},
		{Name: "N2O", Words: words.Of("n2o|氧化亞氮|笑氣|nitrous")},
		{Name: "SF6", Words: words.Of("sf6|六氟化硫")},
		{Name: "NF3", Words: words.Of("nf3|三氟化氮")},
		{Name: "PFCs", Words: words.Of("pfc|全氟碳")},
		{Name: "HFCs", Words: words.Of("hfc|氫氟碳")},
		{Name: "CO2", Words: words.Of("co2|二氧化碳|carbon dioxide")},
	}
	// equivalents matches CO2 where it is no gas of the cell: in its unit, or as what it leaves out.
	equivalents = pattern.Lazy(`(?:kg|t)?co2[ -]?(?:eq?(?:uivalent)?|當量)|二氧化碳當量|(?:不含|excl\w*\.?) ?(?:生質|biogenic) ?co2`)
	massOf      = strings.NewReplacer(
		"kgch4", "kg ch4", "kgn2o", "kg n2o", "kgco2", "kg co2",
		"tch4", "t ch4", "tn2o", "t n2o", "tco2", "t co2",
	)
	refrigerant    = pattern.Lazy(`(?:^|[^a-z])((?:r|hfc|hcfc|pfc|fm)[- ]?\d{2,4}[a-z]{0,2}|cf4|c2f6|c3f8|c4f8|chf3|ch2f2)`)
	resultWords    = words.Of("排放量|當量|emission")
	potentialWords = words.Of("gwp|潛勢|暖化|warming")
)

// fuelGases are the three that a fuel gives off.
var fuelGases = []string{"CO2", "CH4", "N2O"}

// gasIn is the one gas that a text names, CO2e aside, or "".
func gasIn(normal string) string {
	if !strings.Contains(normal, "co2") && !strings.Contains(normal, "當量") {
		return gasWords.Sole(massOf.Replace(normal))
	}
	return gasWords.Sole(massOf.Replace(equivalents().ReplaceAllString(normal, " ")))
}

// gasOf is the gas that a cell's header names or, failing that, the nearest text of its record.
func gasOf(f *tables.Figure) string {
	if gas := gasIn(f.Name); gas != "" {
		return gas
	}
	for _, t := range slices.Backward(f.Line.Texts) {
		_, isUnit := words.ParseUnit(t.Normal)
		if gas := gasIn(t.Normal); gas != "" && t.Column < f.Column.Index && !isUnit {
			return gas
		}
	}
	return gasIn(f.Column.Normal)
}

// isOfGasOrNone is true of a cell that names this gas, or no gas.
func isOfGasOrNone(f *tables.Figure, gas string) bool {
	named := gasOf(f)
	return named == gas || named == ""
}

// isFamily is true of a name that covers many species.
func isFamily(gas string) bool { return gas == "HFCs" || gas == "PFCs" }

// speciesIn finds a refrigerant or another fluorinated gas in some texts, and returns its name as it is written.
func speciesIn(texts ...string) (string, *reference.Gas) {
	for _, t := range texts {
		if parts := refrigerant().FindStringSubmatch(t); parts != nil {
			return strings.ToUpper(parts[1]), reference.FindGas("", parts[1])
		}
	}
	return "", nil
}

// isPotential is true of a cell whose words say that it is a GWP.
func isPotential(f *tables.Figure) bool {
	isOtherRatio := f.Unit.Per != "" && !f.Unit.Is("kg/kg", "t/t")
	if f.Unit.IsMass() || f.IsShare() || isOtherRatio {
		return false
	}
	if potentialWords.In(f.Name, f.Column.Normal, f.Unit.Top) {
		return !resultWords.In(f.Name)
	}
	if f.Unit.Known() || f.IsQuoted {
		return false
	}
	t := f.Table()
	if !t.HasHeader && len(f.Line.Texts) > 0 && potentialWords.In(f.Line.Texts[0].Normal) {
		return true
	}
	species, _ := speciesIn(f.Label)
	namesGas := species != "" || gasIn(f.Label) != ""
	return t.IsList() && namesGas && potentialWords.In(t.Columns[0].Normal, words.Normal(t.Title()))
}

// A number within these multiples of a published GWP is taken for it.
const (
	leastOfPublished = 0.92
	mostOfPublished  = 1.1
)

// isPotentialOf reports whether a number is a gas's GWP in any IPCC report.
func isPotentialOf(gas *reference.Gas, number float64) bool {
	return gas != nil && slices.ContainsFunc(reference.Editions, func(edition *reference.Edition) bool {
		published := tables.Approximate(edition.Of(gas))
		return published != 0 && number > leastOfPublished*published && number < mostOfPublished*published
	})
}

// gasWithPotential names the gas that a GWP gives away.
func gasWithPotential(number float64) string {
	for _, name := range []string{"CH4", "N2O", "SF6"} {
		if isPotentialOf(reference.FindGas("", name), number) {
			return name
		}
	}
	if number == 1 {
		return "CO2"
	}
	return inventory.Weighted
}

// potential is a gas's GWP: from a cell, from a note, or the announced one. It is nil for a gas that is not known.
func potential(gas string, f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	known := reference.FindGas("", gas)
	if name, species := speciesIn(wordsOfBlock(f)...); name != "" && (gas == "" || isFamily(gas)) {
		known = species
	}
	own := first(scope, func(cell *tables.Figure) bool {
		if !isPotential(cell) {
			return false
		}
		isBeside := cell.Table() == f.Table() && (cell.Line == f.Line || cell.Column == f.Column)
		if isBeside && isOfGasOrNone(cell, gas) {
			return true
		}
		return isPotentialOf(known, cell.Approx) && known.Family != "CO2"
	})
	switch {
	case own != nil:
		return arithmetic.Ref(own)
	case gas == "CO2":
		return arithmetic.One
	case known == nil:
		return nil
	}
	if noted := potentialInNotes(known, f); noted != nil {
		return noted
	}
	return arithmetic.Constant(known.GWP)
}

// potentialInNotes finds a gas's GWP in the texts around a cell, as in "GWP: CH4 28", or returns nil.
func potentialInNotes(gas *reference.Gas, f *tables.Figure) *arithmetic.Expr {
	notes := tables.Normals(f.Column.Heads, f.Line.Texts, f.Table().Notes, f.Table().Titles, f.Sheet().Heading)
	for _, note := range notes {
		for _, mentioned := range arithmetic.Mentions(note) {
			if isPotentialOf(gas, mentioned.Approx()) && (potentialWords.In(note) || gasWords.First(note) != "") {
				return mentioned
			}
		}
	}
	return nil
}
