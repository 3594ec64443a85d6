package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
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
	equivalents    = pattern.Lazy(`(?:kg|t)?co2[ -]?(?:eq?(?:uivalent)?|當量)|二氧化碳當量`)
	massOf         = strings.NewReplacer("kgch4", "kg ch4", "kgn2o", "kg n2o", "kgco2", "kg co2", "tch4", "t ch4", "tn2o", "t n2o", "tco2", "t co2")
	refrigerant    = pattern.Lazy(`(?:^|[^a-z])((?:r|hfc|hcfc|pfc|fm)[- ]?\d{2,4}[a-z]{0,2}|cf4|c2f6|c3f8|c4f8|chf3|ch2f2)`)
	resultWords    = words.Of("排放量|當量|emission")
	potentialWords = words.Of("gwp|潛勢|暖化|warming")
)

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

// speciesIn finds a refrigerant or another fluorinated gas in some texts, and returns its name as it is written.
func speciesIn(texts ...string) (string, *reference.Gas) {
	for _, t := range texts {
		if parts := refrigerant().FindStringSubmatch(t); parts != nil {
			return strings.ToUpper(parts[1]), reference.FindGas("", parts[1])
		}
	}
	return "", nil
}

func isPotential(f *tables.Figure) bool {
	if f.Unit.IsMass() || f.IsShare() || f.Unit.Per != "" && !f.Unit.Is("kg/kg", "t/t") {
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

// isPotentialOf reports whether a number is a gas's GWP in any IPCC report.
func isPotentialOf(gas *reference.Gas, number float64) bool {
	return gas != nil && slices.ContainsFunc(reference.Editions, func(edition *reference.Edition) bool {
		published := tables.Approximate(edition.Of(gas))
		return published != 0 && number > 0.92*published && number < 1.1*published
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
