package arithmetic

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// slot is a way from a result to one of its operands, which serves every record of a series.
type slot struct {
	find func(result *tables.Figure) *Expr
	// cost is in bits: the less likely a cell is to be an operand, the more it must prove.
	cost float64
	// sample is what the slot gives for the record that it was made from.
	sample *Expr
}

func (s slot) unit() words.Unit {
	if s.sample.Figure == nil {
		return words.Unit{}
	}
	return s.sample.Figure.Unit
}

// What it costs to take an operand from each place.
const (
	costOfWaiting   = 0.3
	costOfMate      = 1.0
	costPerStep     = 0.15
	costOfLaterMate = 4.0
	costOfJoin      = 2.5
	costOfParameter = 3.0
	costOfElsewhere = 5.0
	costOfMention   = 3.5
)

const (
	mostMates = 24
	mostSlots = 30
)

// Scope lists the cells that a result may be made from, the likeliest first.
func (g *Graph) Scope(f *tables.Figure) (figures []*tables.Figure) {
	for _, s := range g.allSlots(f) {
		if s.sample.Figure != nil {
			figures = append(figures, s.sample.Figure)
		}
	}
	return figures
}

func (g *Graph) slots(f *tables.Figure) []slot {
	later := after(f.Mates(), f)
	later = later[:min(len(later), mostMates)]
	slots := slices.DeleteFunc(g.allSlots(f), func(s slot) bool {
		isPrice := s.unit().Is("元") && !f.Unit.Is("元")
		return s.sample.Approx() == 0 || isPrice || repeatsAny(s.sample.Figure, later)
	})
	slots = slots[:min(len(slots), mostSlots-mostLookedUp)]
	for _, found := range g.lookedUpSlots(f) {
		if !slices.ContainsFunc(slots, func(s slot) bool { return s.sample.Figure == found.sample.Figure }) {
			slots = append(slots, found)
		}
	}
	return slots
}

// recordSlots offers only the cells of the result's own record.
func (g *Graph) recordSlots(f *tables.Figure) []slot {
	var slots []slot
	g.mateSlots(f, func(cost float64, find func(*tables.Figure) *tables.Figure) {
		if found := find(f); found != nil && found.Approx != 0 && len(slots) < mostSlots {
			slots = append(slots, slot{operand(find), cost, Ref(counted(found))})
		}
	})
	return slots
}

// unusedSlots offers the cells just before a result that nothing reads yet. They are there for it.
func (g *Graph) unusedSlots(f *tables.Figure) []slot {
	const most = 6
	var slots []slot
	for _, s := range g.recordSlots(f) {
		cell := s.sample.Figure
		if len(g.Users(cell)) > 0 || cell.ID > f.ID || !sameSection(cell, f) || len(slots) == most {
			break
		}
		s.cost = costOfWaiting
		slots = append(slots, s)
	}
	return slots
}

// repeatsAny is true of a mass in another table that has the number of one of some cells, as a summary's has.
func repeatsAny(f *tables.Figure, cells []*tables.Figure) bool {
	return f != nil && slices.ContainsFunc(cells, func(cell *tables.Figure) bool {
		return cell.Table() != f.Table() && cell.Unit.IsMass() && cell.Approx == f.Approx
	})
}

func (g *Graph) allSlots(f *tables.Figure) []slot {
	var slots []slot
	seen := map[*tables.Figure]bool{f: true}
	add := func(cost float64, find func(*tables.Figure) *tables.Figure) {
		if found := find(f); found != nil && !seen[found] {
			seen[found] = true
			slots = append(slots, slot{operand(find), cost, Ref(g.Counted(found))})
		}
	}
	g.mateSlots(f, add)
	g.joinSlots(f, add)
	g.parameterSlots(f, add)
	slots = append(slots, mentionSlots(f)...)
	slices.SortStableFunc(slots, func(a, b slot) int { return cmp.Compare(a.cost, b.cost) })
	return slots
}

func operand(find func(*tables.Figure) *tables.Figure) func(*tables.Figure) *Expr {
	return func(result *tables.Figure) *Expr {
		if found := find(result); found != nil && found != result {
			return Ref(counted(found))
		}
		return nil
	}
}

// LimitWords name a detection limit.
var LimitWords = words.Of("mdl|偵測極限|檢測極限|偵測下限|detection|lod$|dl$")

// Counted is the cell whose number counts for a cell: for a non-detect that gives no limit, the limit beside it.
func (g *Graph) Counted(f *tables.Figure) *tables.Figure { return counted(f) }

func counted(f *tables.Figure) *tables.Figure {
	if !f.NonDetect || f.Approx != 0 {
		return f
	}
	var limit *tables.Figure
	for _, mate := range around(f.Mates(), f, mostMates) {
		if LimitWords.In(mate.Name) && (limit == nil || distance(mate, f) < distance(limit, f)) {
			limit = mate
		}
	}
	return cmp.Or(limit, f)
}

type addSlot func(cost float64, find func(*tables.Figure) *tables.Figure)

// record lists the cells of a result's own record that stand before it, the nearest first. They include
// those that it shares with the line above, and those that stand alone in the lines of its section.
func record(f *tables.Figure) []*tables.Figure {
	mates := f.Mates()
	at := position(mates, f)
	found := slices.Clone(mates[max(0, at-mostMates):at])
	slices.Reverse(found)
	if f.Table().Across && !f.Table().IsList() && f.Column != f.Table().NumberColumns()[0] || f.Table().IsList() {
		return slices.Concat(found, loneAbove(f))
	}
	if f.Table().Across {
		return found
	}
	first := f.Line.Figures[0].Column.Index
	lines := f.Table().Lines
	for line := f.Line; line.Continues && f.Line.Index-line.Index < mostMates; {
		line = lines[line.Index-1]
		for _, shared := range slices.Backward(line.Figures) {
			if shared.Column.Index < first && !line.Continues {
				found = append(found, shared)
			}
		}
	}
	for column := first - 1; column >= f.Table().Left; column-- {
		if merged := f.Line.At(column); merged != nil && !slices.Contains(found, merged) {
			found = append(found, merged)
		}
	}
	return slices.Concat(found, loneAbove(f))
}

// loneAbove lists the cells that have a line to themselves, above a result in its section.
func loneAbove(f *tables.Figure) (found []*tables.Figure) {
	lines := f.Table().Lines[:f.Line.Index]
	isListLine := len(f.Line.Figures) == 1 && !f.Table().Across && !f.IsTotal()
	for _, line := range slices.Backward(lines[max(0, len(lines)-mostMates):]) {
		if !slices.Equal(line.Sections, f.Line.Sections) && !f.Table().Across {
			break
		}
		if lone := line.Figures[0]; len(line.Figures) == 1 && !line.IsTotal && (lone.Column != f.Column || isListLine) {
			found = append(found, lone)
		}
	}
	return found
}

func (g *Graph) mateSlots(f *tables.Figure, add addSlot) {
	earlier := map[string]int{}
	for rank, mate := range record(f) {
		name, skipped := mate.Name, earlier[mate.Name]
		earlier[name]++
		cost := costOfMate + costPerStep*float64(rank)
		// What one result of a record is made from, the next is likely made from too.
		if g.Rule(mate) == nil && slices.ContainsFunc(g.Users(mate), g.IsProduct) {
			cost = min(cost, 2*costOfMate)
		}
		if !sameSection(mate, f) {
			cost += costOfMate
		}
		add(cost, func(result *tables.Figure) *tables.Figure { return named(record(result), name, skipped) })
	}
	later := after(f.Mates(), f)
	for _, mate := range later[:min(len(later), nearbyDonors)] {
		name := mate.Name
		if !g.mayFollow(mate, f) {
			continue
		}
		add(costOfLaterMate, func(result *tables.Figure) *tables.Figure { return named(after(result.Mates(), result), name, 0) })
	}
}

// mayFollow is true of a rate, a factor or an activity, which may stand after its result. An amount there is made from it.
func (g *Graph) mayFollow(mate, f *tables.Figure) bool {
	isRatio := func(x *tables.Figure) bool { return x.IsShare() || x.Unit.Per != "" || ratioWords.In(x.Name) }
	isOperand := isRatio(mate) || activityWords.In(mate.Name) && !f.Table().Across
	return isOperand && !isRatio(f) && g.Rule(mate) == nil && (resultWords.In(f.Name) || mate.IsShare() && inputWords.In(mate.Name))
}

var (
	ratioWords    = words.Of("係數|率|密度|比重|熱值|gwp|factor|density")
	activityWords = words.Of("產量|活動|activity|throughput")
	resultWords   = words.Of("排放|釋放|當量|voc|co2|emission|release")
)

func named(figures []*tables.Figure, name string, skipped int) *tables.Figure {
	for _, f := range figures {
		if f.Name != name {
			continue
		}
		if skipped == 0 {
			return f
		}
		skipped--
	}
	return nil
}

// A list with more values than this holds records, not parameters.
const mostParameters = 40

// parameterSlots offers the values of lists: the nearest of a name on the result's sheet, and any on another.
func (g *Graph) parameterSlots(f *tables.Figure, add addSlot) {
	for _, t := range g.nearestTables(f) {
		if !t.IsList() && len(t.Lines) > 1 || len(t.Figures) > mostParameters {
			continue
		}
		for _, parameter := range slices.Backward(t.Figures) {
			if parameter.IsTotal() && !parameter.Unit.Known() {
				continue
			}
			if t.Sheet != f.Sheet() {
				add(costOfElsewhere, func(*tables.Figure) *tables.Figure { return parameter })
				continue
			}
			cost := costOfParameter
			if t.Top > f.Line.Row {
				cost = costOfElsewhere
			}
			add(cost, func(result *tables.Figure) *tables.Figure { return g.namesake(parameter, f, result) })
		}
	}
	g.totalSlots(f, add)
}

// totalSlots offers the totals of the table above, and the parameters that a table of records keeps in its own lines.
func (g *Graph) totalSlots(f *tables.Figure, add addSlot) {
	for _, t := range g.nearestTables(f) {
		for _, line := range t.Lines[max(0, len(t.Lines)-2):] {
			isOffered := t.Sheet == f.Sheet() && t.Top < f.Line.Row && line.IsTotal || len(line.Figures) == 1 && !line.IsTotal
			for _, total := range line.Figures {
				if isOffered && !t.IsList() {
					add(costOfElsewhere, func(result *tables.Figure) *tables.Figure { return g.namesake(total, f, result) })
				}
			}
		}
	}
}

// namesake is the cell that stands to one result as a parameter does to another.
func (g *Graph) namesake(parameter, sample, result *tables.Figure) *tables.Figure {
	if result.Table() == sample.Table() || parameter.Sheet() != sample.Sheet() {
		return parameter
	}
	var nearest *tables.Figure
	for _, other := range g.series[g.nodes[parameter.ID].key] {
		if other.Sheet() == result.Sheet() && (nearest == nil || other.ID < result.ID) {
			nearest = other
		}
	}
	return cmp.Or(nearest, parameter)
}

// A result's operands are looked for in so many other tables.
const mostTablesSearched = 24

// nearestTables lists the other tables: those above on the same sheet from the nearest, and then the rest.
func (g *Graph) nearestTables(f *tables.Figure) []*tables.Table {
	own := f.Table()
	siblings := own.Sheet.Tables
	at := slices.Index(siblings, own)
	found := slices.Clone(siblings[max(0, at-mostTablesSearched/2):at])
	slices.Reverse(found)
	found = append(found, siblings[at+1:min(len(siblings), at+mostTablesSearched/4)]...)
	for _, t := range g.Tables {
		if t.Sheet != own.Sheet && len(found) < mostTablesSearched {
			found = append(found, t)
		}
	}
	return found
}

var mention = pattern.Lazy(`(?:^|[^a-z\d.\-/])(\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+\.\d+|\d{2,6})([^\d./年月日]|$)`)

const mostMentions = 6

// mentionSlots offers the numbers that a result's own header or the notes on its table mention.
func mentionSlots(f *tables.Figure) (slots []slot) {
	for i, sample := range Mentions(f.Name) {
		slots = append(slots, slot{func(result *tables.Figure) *Expr {
			if own := Mentions(result.Name); i < len(own) {
				return own[i]
			}
			return nil
		}, costOfMention, sample})
	}
	for _, note := range tables.Normals(f.Line.Sections, f.Table().Titles, f.Table().Notes, labelHeads(f)) {
		for _, sample := range Mentions(note) {
			if len(slots) < mostMentions {
				slots = append(slots, slot{func(*tables.Figure) *Expr { return sample }, costOfElsewhere, sample})
			}
		}
	}
	return slots
}

// Mentions lists the numbers in a text, dates and codes aside.
func Mentions(normal string) (numbers []*Expr) {
	if !strings.ContainsAny(normal, "013456789") {
		return nil
	}
	for _, parts := range mention().FindAllStringSubmatch(normal, mostMentions) {
		if n, err := exact.Parse(strings.ReplaceAll(parts[1], ",", "")); err == nil {
			numbers = append(numbers, Constant(n))
		}
	}
	return numbers
}

// labelHeads is the header over a table's labels, which may give a constant for all its records.
func labelHeads(f *tables.Figure) []*tables.Text {
	for _, column := range f.Table().Columns {
		if len(column.Figures) == 0 && len(column.Heads) > 0 {
			return column.Heads
		}
	}
	return nil
}
