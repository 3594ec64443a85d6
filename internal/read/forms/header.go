package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/memo"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// column is one column of a table. It has one candidate once it is understood.
type column struct {
	heading    string
	at         document.Location
	candidates []candidate
	// unitColumn is a column headed 單位 that gives this one's unit row by row, or 0.
	unitColumn int
	// givesUnit marks that column.
	givesUnit bool
	// disputed marks a column that is not read, since another could be the same field.
	disputed bool
	// loose marks a column whose name is only nearly its field's.
	loose bool
}

func (c *column) understood() bool { return len(c.candidates) == 1 && !c.disputed }

// header is the rows that head a table.
type header struct {
	columns   []column
	top, rows int
	score     int
	table     *document.Table
	// reported is set once the header's own problems are recorded.
	reported bool
}

const tallestHeader = 3

// headerAt finds the header that starts at a row, or returns nil.
func (r *reader) headerAt(b *block, row int) *header {
	best := r.tallest(b, row)
	if best == nil {
		return nil
	}
	// A row of facts, or a caption, must not pass for the top of the header beneath it.
	if below := r.tallest(b, row+1); below != nil && best.rows > 1 && below.score >= best.score && !groupsColumns(r, b, row) {
		return nil
	}
	return best
}

// groupsColumns is true of a row whose words may add to the headings below, with a unit for one.
func groupsColumns(r *reader, b *block, row int) bool {
	cells := cell.Filled(b.sheet, row)
	facts, _ := r.factsIn(b, cells)
	return facts == nil && (len(cells) > 1 || cells[0].Column() > 0) && !unitPrefix().MatchString(cells[0].Plain)
}

func (r *reader) tallest(b *block, row int) (best *header) {
	for rows := 1; rows <= tallestHeader && row+rows <= b.last; rows++ {
		cells := cell.Filled(b.sheet, row+rows-1)
		if len(cells) == 0 || slices.ContainsFunc(cells, cell.Cell.IsFigure) || cells[0].At == b.at && !b.bySheetName && !b.untitled {
			break
		}
		h := r.compose(b, row, rows)
		if best == nil || h.score > best.score || h.score == best.score && onlyUnits(cells) {
			best = h
		}
	}
	needed := 3
	if !b.form.IsTable() || b.form.Variant != "" || b.form.Keys() != nil && !b.form.Stacked {
		needed = 2
	}
	if best == nil || best.score < needed {
		return nil
	}
	return best
}

var isUnit = memo.Of(isUnitOrBracket)

func isUnitOrBracket(s string) bool {
	return scalar.IsUnit(strings.Trim(unitPrefix().ReplaceAllString(s, ""), "()[] ")) || bracketed().FindString(s) == s || scalar.IsDash(s)
}

func onlyUnits(cells []cell.Cell) bool {
	return !slices.ContainsFunc(cells, func(c cell.Cell) bool {
		return !isUnit(c.Plain) && c.Plain != "單位" && !isForeignUnit(c.Plain)
	})
}

// headerPlace is all that a header depends on.
type headerPlace struct {
	sheet        *grid.Sheet
	form         *schema.Form
	top, rows    int
	member, unit string
}

// compose reads so many rows as one header. Several passes ask for the same rows, and each gets a copy of its own.
func (r *reader) compose(b *block, top, rows int) *header {
	place := headerPlace{b.sheet, b.form, top, rows, b.member, b.unit}
	if r.composed[place] == nil {
		r.composed[place] = r.composeAfresh(b, top, rows)
	}
	h := *r.composed[place]
	h.columns = slices.Clone(h.columns)
	return &h
}

func (r *reader) composeAfresh(b *block, top, rows int) *header {
	width := 0
	for row := top; row < top+rows; row++ {
		width = max(width, len(b.sheet.Rows[row]))
	}
	// Telling columns apart compares each with each, so a wide row counts for more.
	if r.tried += width + width*width/100; r.pastLimit() != nil {
		return &header{}
	}
	h := &header{columns: make([]column, width), top: top, rows: rows}
	// Without merges, a group's name stands over its first column only.
	running := make([]string, rows)
	for i := range h.columns {
		parts, carried := headingParts(b.sheet, top, i, running)
		if len(parts) == 0 {
			continue
		}
		c := &h.columns[i]
		c.heading, c.at = strings.Join(strings.Fields(strings.Join(parts[carried:], " ")), " "), b.sheet.Location(b.sheet.Anchor(top+rows-1, i))
		c.candidates = r.bestReading(b, parts)
	}
	h.resolve()
	return h
}

// headingParts lists a column's words from the top down, and counts those that were only carried over from the left.
func headingParts(sheet *grid.Sheet, top, column int, running []string) (parts []string, carried int) {
	own := make([]string, len(running))
	for i := range own {
		if row, left := sheet.Anchor(top+i, column); row == top+i || i == 0 {
			own[i] = cell.In(sheet, row, left).Plain
		}
	}
	for i, part := range own {
		below := slices.ContainsFunc(own[i+1:], func(s string) bool { return s != "" && !isUnit(s) })
		switch {
		case !below:
			running[i] = ""
		case part != "":
			running[i] = part
		case running[i] != "" && carried == len(parts):
			part, carried = running[i], carried+1
		}
		if i > 0 && len(parts) > 0 && (scalar.IsUnit(part) || isForeignUnit(part)) {
			part = "(" + part + ")"
		}
		if part != "" {
			parts = append(parts, part)
		}
	}
	return parts, carried
}

// reading is all that the meaning of a heading depends on.
type reading struct {
	form                  *schema.Form
	heading, member, unit string
}

// bestReading tries a heading with all the groups above it, and then with fewer. A group's unit still counts.
func (r *reader) bestReading(b *block, parts []string) (found []candidate) {
	for first := range parts {
		heading := strings.Join(parts[first:], " ")
		readings := []string{heading}
		if first > 0 && phrasings(heading)[0].unit == "" {
			if unit := phrasings(parts[first-1])[0].unit; unit != "" {
				readings = []string{heading + "(" + unit + ")", heading}
			}
		}
		for _, words := range readings {
			candidates := r.candidatesOf(words, b)
			if len(candidates) > 0 && candidates[0].misfit == "" {
				return candidates
			}
			if found == nil {
				found = candidates
			}
		}
	}
	return found
}

func (r *reader) candidatesOf(heading string, b *block) []candidate {
	words := r.words.of(b.form)
	if b.member == "" && b.unit == "" {
		return words.plainCandidates(heading)
	}
	key := reading{b.form, heading, b.member, b.unit}
	candidates, known := r.readings[key]
	if !known {
		candidates = words.candidates(heading, b)
		r.readings[key] = candidates
	}
	return candidates
}

// resolve settles by elimination which field each column is, and counts the fields found.
func (h *header) resolve() {
	h.attachUnitColumns()
	for i := range h.columns {
		c := &h.columns[i]
		if len(c.candidates) > 1 && slices.ContainsFunc(c.candidates, func(c candidate) bool { return c.field.UnitField != "" }) && scalar.PerHour(c.candidates[0].unit) {
			c.narrow(func(c candidate) bool { return c.field.Role == schema.PerHour })
		}
	}
	h.eliminate()
	var seen []candidate
	for i := range h.columns {
		c := &h.columns[i]
		// A field's own title outweighs another's synonym, unless the form needs that other.
		c.narrow(func(one candidate) bool { return one.titled || one.field.Required || one.field.Derived })
		if len(c.candidates) == 1 && (c.candidates[0].vague || c.candidates[0].misfit != "") && h.claimed(c.candidates[0], i, true) {
			c.candidates = nil
		}
	}
	for i := range h.columns {
		c := &h.columns[i]
		if len(c.candidates) == 0 || c.candidates[0].use >= serial || c.candidates[0].field.Type == schema.Note {
			continue
		}
		first := c.candidates[0]
		c.disputed = len(c.candidates) > 1 || h.claimed(first, i, false)
		if first.use != fact && !slices.ContainsFunc(seen, first.sameAs) {
			seen = append(seen, first)
		}
	}
	h.score = len(seen)
}

// eliminate takes from each column the fields that another column can only be.
func (h *header) eliminate() {
	for changed := true; changed; {
		changed = false
		for i := range h.columns {
			c := &h.columns[i]
			if len(c.candidates) > 1 && c.narrow(func(one candidate) bool { return !h.claimed(one, i, false) }) {
				changed = true
			}
		}
	}
}

// narrow keeps the candidates that pass, unless none or all do.
func (c *column) narrow(keep func(candidate) bool) bool {
	kept := slices.DeleteFunc(slices.Clone(c.candidates), func(one candidate) bool { return !keep(one) })
	if len(kept) == 0 || len(kept) == len(c.candidates) {
		return false
	}
	c.candidates = kept
	return true
}

// claimed reports whether another column can only be this field.
func (h *header) claimed(one candidate, except int, exactly bool) bool {
	for i := range h.columns {
		if other := h.columns[i].candidates; i != except && len(other) == 1 && other[0].sameAs(one) && (!exactly || !other[0].vague && other[0].misfit == "") {
			return true
		}
	}
	return false
}

func (h *header) attachUnitColumns() {
	for i := 1; i < len(h.columns); i++ {
		before := h.columns[i-1].candidates
		if name := text.Fold(h.columns[i].heading); (name == "單位" || name == "unit") && len(before) > 0 && before[0].field.Type == schema.Number {
			h.columns[i].candidates, h.columns[i].givesUnit, h.columns[i-1].unitColumn = nil, true, i
		}
	}
}

// has reports whether any column may be the field.
func (h *header) has(m *meaning) bool {
	return slices.ContainsFunc(h.columns, func(c column) bool {
		return slices.ContainsFunc(c.candidates, func(one candidate) bool { return one.meaning == m })
	})
}

// columnOf returns the column of one of the row's own fields, or −1.
func (h *header) columnOf(key string) int {
	return slices.IndexFunc(h.columns, func(c column) bool {
		return c.understood() && c.candidates[0].use == ownField && c.candidates[0].within == nil && c.candidates[0].field.Key == key
	})
}
