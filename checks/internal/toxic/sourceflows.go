package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

var flowsDiffer = &audit.Rule{
	ID:       "plausibility/source-flows",
	Title:    text.Both("Source's flows differ between chemicals", "各毒化物的操作數據不一致"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A source's flow, time, quantity or VOC factor is over a fifth lower than in the same month under another chemical. Figures from two tests may differ by half, and captures by 5 points.",
		"釋放源的流量、時間、數量或 VOCs 係數，比同月份在另一毒化物項下低兩成以上。不同次檢測的數值可相差一半，收集效率可相差 5 個百分點。"),
	After: []*audit.Rule{
		// An input that one of these has reported is not compared.
		beyondMonth, liquidAboveRoof, captureAndVenting, zeroInput, typicalRange, flareFlow, testRate,
		// This one would keep silent about a release whose capture had been reported here.
		fullControl,
	},
	Run: onPlant(checkFlowsDiffer),
}

var otherFlow = text.Define("toxic-other-flow",
	"The figure for {0} is {1} here, but {2} for the same source and month under {3} ({4}). It does not depend on the chemical: check both.",
	"{0}在這裡填 {1}，同一釋放源、同一月份在{3}項下卻填 {2}（{4}）。這項數值不會因毒化物而異，請核對這兩處。")

// These thresholds are emitlint's own judgement.
var (
	// A figure is doubted below this fraction of the same figure under another chemical.
	leastOfOtherChemical = exact.Must("0.8")
	// That fraction is lower for a figure that is measured, where the two chemicals cite different tests.
	leastOfOtherTest = exact.Must("0.5")
	// Two captures may be this many percentage points apart.
	captureTolerance = exact.Int(5)
)

// combination is how the releases of one month make up the month's figure for an input.
type combination uint8

const (
	sumOfReleases combination = iota + 1
	largestOfReleases
)

// sourceInputs lists the inputs that describe a source, whatever the chemical.
// The control efficiency is not among them, since a device removes some chemicals better than others.
var sourceInputs = map[string]combination{
	"minutes":        sumOfReleases,
	"hours":          sumOfReleases,
	"days":           sumOfReleases,
	"activity":       sumOfReleases,
	"volume_m3":      sumOfReleases,
	"quantity_kg":    sumOfReleases,
	"quantity_l":     sumOfReleases,
	"count":          sumOfReleases,
	"flow_nm3":       sumOfReleases,
	"throughput_m3":  sumOfReleases,
	"throughput_bbl": sumOfReleases,

	"hours_per_day":        largestOfReleases,
	"flow_nm3_min":         largestOfReleases,
	"flow_m3_hr":           largestOfReleases,
	"velocity_m_s":         largestOfReleases,
	"heating_value_mj_nm3": largestOfReleases,
	"factor":               largestOfReleases,
	"factor_kg_hr":         largestOfReleases,
	"saturation":           largestOfReleases,
	"absorptance":          largestOfReleases,
	"clingage":             largestOfReleases,
	"seal_kra":             largestOfReleases,
	"seal_krb":             largestOfReleases,
	"wind_mph":             largestOfReleases,
	"fitting_factor":       largestOfReleases,
	"seam_factor":          largestOfReleases,
	"liquid_height_m":      largestOfReleases,
	"vapor_height_m":       largestOfReleases,
	"capture_pct":          largestOfReleases,
	"test_activity":        largestOfReleases,
	"density_kg_m3":        largestOfReleases,
}

// streamInput identifies one input of one stream. Two chemicals should give it the same figure.
type streamInput struct {
	stream
	key string
	// basis is what else must match: the unit of an activity, or the stock that a rack loads.
	basis string
}

// monthlyFigure is what one chemical's source gives for a streamInput.
type monthlyFigure struct {
	input  streamInput
	number exact.Number
	// first is the first of the releases that make up the figure.
	first release
}

func (f *monthlyFigure) node() *document.Node { return f.first.Child(f.input.key) }

func checkFlowsDiffer(p *pass) {
	for _, group := range p.plant.comparableGroups() {
		var figures []*monthlyFigure
		for _, s := range group.sources {
			if !s.isDisputed {
				figures = append(figures, monthlyFiguresOf(p, s)...)
			}
		}

		highest := map[streamInput]*monthlyFigure{}
		for _, figure := range figures {
			if other := highest[figure.input]; other == nil || figure.number.Above(other.number) {
				highest[figure.input] = figure
			}
		}

		for _, figure := range figures {
			if higher := highest[figure.input]; areApart(figure, higher) {
				flagSmallerRelease(p, figure, higher)
			}
		}
	}
}

func monthlyFiguresOf(p *pass, s *source) []*monthlyFigure {
	var figures []*monthlyFigure
	byInput := map[streamInput]*monthlyFigure{}
	for _, r := range s.releases {
		if !isCommonToChemicals(r) {
			continue
		}
		input := streamInput{stream: r.stream(), basis: basisOf(r)}
		for _, node := range r.Children {
			if !describesSource(r, node.Key) || !p.mayDoubt(node) {
				continue
			}
			input.key = node.Key
			if figure := byInput[input]; figure != nil {
				figure.include(node.Number)
				continue
			}
			byInput[input] = &monthlyFigure{input: input, number: node.Number, first: r}
			figures = append(figures, byInput[input])
		}
	}
	return figures
}

// include takes in the number of a further release of the month.
func (f *monthlyFigure) include(number exact.Number) {
	// Components leak side by side, so their hours do not add up.
	isSimultaneous := f.input.key == "hours" && f.first.uses("leaks")
	switch {
	case sourceInputs[f.input.key] == sumOfReleases && !isSimultaneous:
		f.number = f.number.Add(number)
	case number.Above(f.number):
		f.number = number
	}
}

// isCommonToChemicals reports whether other chemicals may have a release that matches this one.
func isCommonToChemicals(r release) bool {
	if r.Child("accidental").Yes() || !r.Child("month").Given() {
		return false
	}
	isOwnProduct := r.productVolume() != "" && r.isPure()
	return !isOwnProduct
}

func basisOf(r release) string {
	switch {
	case r.uses("loading"):
		// The molar mass tells one stock from another.
		return r.Child("molar_mass").Number.Trim().String()
	case r.uses("test-factor", "domestic-factor", "foreign-factor"):
		return text.Fold(r.Child("activity_unit").Value())
	}
	return ""
}

// describesSource reports whether an input of a release should be the same for every chemical.
func describesSource(r release, key string) bool {
	if _, isListed := sourceInputs[key]; !isListed || !r.dependsOn(key) {
		return false
	}
	switch key {
	case "capture_pct":
		// Where nothing is removed, a filer may leave the capture at zero too.
		return r.Num("control_pct").Positive()
	case "factor":
		// A foreign factor is the chemical's own.
		return r.uses("domestic-factor")
	}
	return true
}

func areApart(lower, higher *monthlyFigure) bool {
	least := leastOfOtherChemical
	switch lower.input.key {
	case "capture_pct":
		return higher.number.Sub(lower.number).Above(captureTolerance)
	case "flow_nm3_min", "test_activity", "density_kg_m3":
		if lower.first.Child("test_date").Value() != higher.first.Child("test_date").Value() {
			least = leastOfOtherTest
		}
	}
	return higher.number.Mul(least).Above(lower.number)
}

// flagSmallerRelease doubts the one of two figures that gives the smaller release.
func flagSmallerRelease(p *pass, lower, higher *monthlyFigure) {
	doubted := lower
	other := higher
	if lowersRelease(lower) {
		doubted, other = other, doubted
	}
	node := doubted.node()
	if p.plant.flagged[node] {
		return
	}

	here := inUnit(doubted.number, node.Field.Unit)
	there := inUnit(other.number, node.Field.Unit)
	message := otherFlow.With(node.Title(), here, there, other.first.source.chemical.name, audit.Where(other.node()))
	p.flagInput(doubted.first.source, node, message)
}

// lowersRelease reports whether the figure is of an input that gives a smaller release the higher it is.
func lowersRelease(f *monthlyFigure) bool {
	switch f.input.key {
	case "capture_pct", "test_activity", "density_kg_m3":
		return true
	case "liquid_height_m":
		// More liquid leaves less vapour under a fixed roof.
		return f.first.uses("fixed-roof")
	}
	return false
}
