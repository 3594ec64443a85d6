package meaning

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// part tells the filings of a workbook apart. It is zero where there is one.
type part struct {
	process, sheet string
	year, quarter  int
}

func (p part) String() string {
	name := []string{p.sheet, p.process}
	if p.year > 0 {
		name = append(name, strconv.Itoa(p.year))
	}
	if p.quarter > 0 {
		name = append(name, "Q"+strconv.Itoa(p.quarter))
	}
	return words.Join(name...)
}

var (
	speciesHeader   = words.Of("物種|species|compound|substance|污染物|pollutant|成分名|analyte")
	speciesForm     = words.Of("hm1$|hm2$|hm3$|hm4$|hm5$|hm6$|hm7$|物種|species")
	vocWord         = words.Of("voc")
	recoveryHeader  = words.Of("回收")
	notSpeciesSheet = words.Of("voc|回收|recover")
	balanceWords    = words.Of("平衡|balance")
	reuseHeader     = words.Of("再利用|回用|污染來源|reused|去向")
	processID       = pattern.Lazy(`(?:^|[^a-z0-9])(m\d\d)(?:$|\D)`)
	stackName       = pattern.Lazy(`(?:^|[^A-Za-z0-9])(P-?[A-Z0-9]\d{1,2})(?:$|\D)`)
)

// A text of more bytes than this is a remark, which may mention any chemical, process or quarter.
const longestName = 40

// speciesOf names the species that some cells of one record are about, or is "" for all VOC.
// A material's own name is none: toluene may be a row of M1.
func speciesOf(cells ...*tables.Figure) string {
	f := cells[0]
	var own []string
	for _, cell := range cells {
		own = append(own, cell.Name)
	}
	if t := f.Under(speciesHeader); t != nil && !recoveryHeader.In(f.HeadOf(t)) {
		own = append(own, t.Normal)
	}
	if name := words.SoleChemical(own...).Name; name != "" {
		return name
	}
	isOfSpecies := speciesForm.In(append(f.Around(), own...)...)
	if vocWord.In(own...) && !speciesForm.In(own...) {
		return ""
	}
	if (f.Table().Across && hasSpeciesColumns(f)) || (f.Line.IsTotal && isOfSpecies) {
		return words.SoleChemical(tables.Normals(f.Column.Heads, f.Line.Texts)...).Name
	}
	return speciesAround(f, isOfSpecies)
}

// speciesAround is the one chemical in a heading of a species' form, in a sheet's name, or in a title such as 甲苯平衡.
func speciesAround(f *tables.Figure, isOfSpecies bool) string {
	for _, t := range f.Around() {
		found := words.Chemicals(t)
		if len(found) != 1 {
			continue
		}
		isSheetName := t == f.Sheet().Normal && !notSpeciesSheet.In(t)
		isBalanceTitle := len(t) < longestName && balanceWords.In(t)
		if isOfSpecies || isSheetName || isBalanceTitle {
			return found[0].Name
		}
	}
	return ""
}

// hasSpeciesColumns tells a summary with a column for each species from a table with one for each material.
func hasSpeciesColumns(f *tables.Figure) bool {
	isOfVOC := func(c *tables.Column) bool { return len(c.Figures) > 0 && vocWord.In(c.Normal) }
	return !slices.ContainsFunc(f.Column.Figures, isContent) || slices.ContainsFunc(f.Table().Columns, isOfVOC)
}

func stackID(f *tables.Figure) string {
	for _, t := range slices.Concat(f.RecordTexts(), f.Line.Texts, f.Line.Sections, f.Table().Titles) {
		if parts := stackName().FindStringSubmatch(t.Plain); parts != nil {
			return parts[1]
		}
	}
	return ""
}

// partOf reads a cell's process and quarter from the nearest texts that name them.
func partOf(f *tables.Figure) part {
	p := part{sheet: f.Sheet().Name}
	for _, t := range placingTexts(f) {
		if ids := processID().FindAllStringSubmatch(t.Normal, 2); len(ids) == 1 && p.process == "" {
			p.process = strings.ToUpper(ids[0][1])
		}
		if p.quarter == 0 && (!t.InTable || strings.ContainsAny(t.Normal, "q季")) {
			if period := filing.PeriodIn(t); period.Quarter > 0 {
				p.year = period.Year
				p.quarter = period.Quarter
			}
		}
	}
	return p
}

const mostEarlierTitles = 40

// placingTexts lists the texts that may name a cell's process or quarter, the nearest first.
func placingTexts(f *tables.Figure) []*tables.Text {
	sheet := f.Sheet()
	name := &tables.Text{Plain: sheet.Name, Normal: sheet.Normal}
	var earlier []*tables.Text
	for _, t := range slices.Backward(sheet.Tables[:slices.Index(sheet.Tables, f.Table())]) {
		if t.Left <= f.Table().Right && len(earlier) < mostEarlierTitles {
			earlier = append(earlier, t.Titles...)
		}
	}
	// The process that solvent comes from, or is reused in, need not be the row's own.
	own := slices.DeleteFunc(slices.Concat(f.Column.Heads, f.Line.Texts), func(t *tables.Text) bool {
		return reuseHeader.In(f.HeadOf(t)) || len(t.Normal) > longestName
	})
	return slices.Concat(own, f.Line.Sections, f.Table().Titles, []*tables.Text{name}, earlier, sheet.Heading)
}

// assignPlaces splits the workbook by quarter, by process or by sheet, where each piece has a balance of its own.
func (r *reader) assignPlaces() {
	r.split = func(part) part { return part{} }
	for _, split := range []func(part) part{
		func(p part) part { return part{process: p.process, quarter: p.quarter} },
		func(p part) part { return part{quarter: p.quarter} },
		func(p part) part { return part{process: p.process} },
		func(p part) part { return part{sheet: p.sheet} },
	} {
		if r.splits(split) {
			r.split = split
			break
		}
	}
	// A chemical that no material is analysed for only names what is recovered or shipped.
	r.hasBalance = map[string]bool{}
	for _, c := range r.contents {
		if c.role == materials && !r.isAddedToOthers(c) {
			r.hasBalance[speciesOf(c.Host, c.share)] = true
		}
	}
	for _, c := range r.contents {
		r.place(c.Item, r.balancedSpecies(c.Host, c.share))
	}
	for _, s := range r.stacks {
		for _, item := range s.items() {
			r.place(item, r.speciesOfStack(s))
		}
	}
	r.adoptOrphans()
}

// balancedSpecies is speciesOf, for a species that has a balance of its own.
func (r *reader) balancedSpecies(cells ...*tables.Figure) string {
	if species := speciesOf(cells...); r.hasBalance[species] {
		return species
	}
	return ""
}

// speciesOfStack takes a chemical in the sheet's name for the plant's one solvent, unless it has a balance.
func (r *reader) speciesOfStack(s *stack) string {
	species := speciesOf(s.out.Host, s.out.rate)
	if species == words.SoleChemical(s.out.Host.Sheet().Normal).Name {
		return r.balancedSpecies(s.out.Host, s.out.rate)
	}
	return species
}

// isAddedToOthers is true of a material that is only named after a chemical: its total has other materials too.
func (r *reader) isAddedToOthers(c *content) bool {
	species := speciesOf(c.Host, c.share)
	return species != "" && slices.ContainsFunc(r.ledger.Totals(c.Item), func(total *tables.Figure) bool {
		form := r.ledger.Form(total)
		return form.IsSum() && slices.ContainsFunc(r.contents, func(other *content) bool {
			return form.Counts[other.Item] != 0 && speciesOf(other.Host, other.share) != species
		})
	})
}

func (r *reader) place(item *arithmetic.Item, species string) {
	r.places[item] = place{part: r.split(partOf(item.Host)), species: species}
	item.Tags = append(item.Tags,
		arithmetic.Tag{Respect: bySpecies, Value: species},
		arithmetic.Tag{Respect: byPart, Value: r.places[item].part.String()})
}

// splits reports whether a way of telling filings apart gives several, each with materials and a result.
func (r *reader) splits(split func(part) part) bool {
	hasResult := map[part]bool{}
	for _, c := range r.contents {
		if c.role == materials && speciesOf(c.Host, c.share) == "" {
			hasResult[split(partOf(c.Host))] = false
		}
	}
	if len(hasResult) < 2 {
		return false
	}
	for _, f := range r.Figures {
		if !isResultTerm(termOf(f)) || r.ledger.ItemAt(f) != nil {
			continue
		}
		p := split(partOf(f))
		if _, isKnown := hasResult[p]; isKnown {
			hasResult[p] = true
		}
	}
	for p, has := range hasResult {
		if !has || p == (part{}) {
			return false
		}
	}
	return true
}

// adoptOrphans gives an item whose own words name no filing to the one whose balance takes it away.
func (r *reader) adoptOrphans() {
	isFiling := map[part]bool{}
	for _, c := range r.contents {
		if c.role == materials {
			isFiling[r.places[c.Item].part] = true
		}
	}
	for _, item := range r.ledger.Items {
		own := r.places[item]
		for _, total := range r.ledger.Totals(item) {
			if p := r.split(partOf(total)); !isFiling[own.part] && isFiling[p] {
				own.part = p
			}
		}
		r.places[item] = own
		if !isFiling[own.part] {
			r.Doubt(item.Host, filing.NotCounted)
		}
	}
}

// allPlaces lists the balances in the order of their first items, the VOC of a filing before its species.
func (r *reader) allPlaces() (places []place) {
	for _, item := range r.ledger.Items {
		if !slices.Contains(places, r.places[item]) {
			places = append(places, r.places[item])
		}
	}
	ofVOC := those(places, func(p place) bool { return p.species == "" })
	ofSpecies := those(places, func(p place) bool { return p.species != "" })
	return append(ofVOC, ofSpecies...)
}
