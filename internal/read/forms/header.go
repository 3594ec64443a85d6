package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/memo"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// header is the rows that head a table.
type header struct {
	columns []column
	// top is the first of the header's rows, and rows is how many it has.
	top, rows int
	// score is how many different fields the columns give.
	score int
	// table is what the rows under the header record of it. It is nil until the first of them is read.
	table *document.Table
}

// tallestHeader is how many rows a header may have: groups, names and units.
const tallestHeader = 3

// fewestFields is the score at which some rows count as the header of a block's form.
func fewestFields(b *block) int {
	// A form for one method, a list of inner members and a form of labels may need very few columns.
	switch {
	case b.form.Variant != "", b.hasMembers() && !b.form.Stacked, !b.form.IsTable():
		return 2
	}
	return 3
}

// headerAt finds the header that starts at a row, or returns nil.
func (r *reader) headerAt(b *block, row int) *header {
	h := r.bestHeader(b, row)
	if h == nil {
		return nil
	}

	// A row of facts, or a caption, must not pass for the top of the header beneath it:
	//
	//	單位:公噸
	//	名稱      | 含量(%) | 用量
	below := r.bestHeader(b, row+1)
	isTopIdle := h.rows > 1 && below != nil && below.score >= h.score
	if isTopIdle && !r.mayGroupColumns(b, row) {
		return nil
	}
	return h
}

// mayGroupColumns reports whether a row's words may add to the headings below, as 原始量(公噸) does to 儲存量.
func (r *reader) mayGroupColumns(b *block, row int) bool {
	cells := cell.Filled(b.sheet, row)
	if facts, _ := r.factsIn(b, cells); facts != nil {
		return false
	}
	isCaption := len(cells) == 1 && cells[0].Column() == 0
	return !isCaption && !unitLabel().MatchString(cells[0].Plain)
}

// bestHeader tries headers of each height that start at a row. It returns the one with the most fields,
// or nil if that has too few. A further row that adds no field belongs to the header only if it holds units.
func (r *reader) bestHeader(b *block, top int) *header {
	var best *header
	for rows := 1; rows <= tallestHeader && top+rows <= b.end; rows++ {
		bottom := cell.Filled(b.sheet, top+rows-1)
		if len(bottom) == 0 || hasFigure(bottom) || b.isTitle(bottom[0]) {
			break
		}
		h := r.headerOfRows(b, top, rows)
		switch {
		case best == nil, h.score > best.score:
			best = h
		case h.score == best.score && holdsOnlyUnits(bottom):
			best = h
		}
	}

	if best == nil || best.score < fewestFields(b) {
		return nil
	}
	return best
}

// suitsRowOfUnits reports whether a text is a known unit, a dash, or anything in brackets.
var suitsRowOfUnits = memo.Of(func(s string) bool {
	bare := strings.Trim(withoutUnitLabel(s), "()[] ")
	return scalar.IsUnit(bare) || brackets().FindString(s) == s || scalar.IsDash(s)
})

func holdsOnlyUnits(cells []cell.Cell) bool {
	for _, c := range cells {
		if !suitsRowOfUnits(c.Plain) && c.Plain != "單位" && !isOtherUnit(c.Plain) {
			return false
		}
	}
	return true
}

// headerKey is all that a header depends on.
type headerKey struct {
	sheet        *grid.Sheet
	form         *schema.Form
	top, rows    int
	member, unit string
}

// headerOfRows reads so many rows as one header. Several passes ask for the same rows, and each gets its own copy.
func (r *reader) headerOfRows(b *block, top, rows int) *header {
	key := headerKey{sheet: b.sheet, form: b.form, top: top, rows: rows, member: b.member, unit: b.unit}
	if r.headerCache[key] == nil {
		r.headerCache[key] = r.newHeader(b, top, rows)
	}
	h := *r.headerCache[key]
	h.columns = slices.Clone(h.columns)
	return &h
}

// comparisonsPerCell is how many comparisons of two columns count as one cell towards limit.Headers.
const comparisonsPerCell = 100

func (r *reader) newHeader(b *block, top, rows int) *header {
	width := 0
	for row := top; row < top+rows; row++ {
		width = max(width, len(b.sheet.Rows[row]))
	}
	// Telling columns apart compares each with each, so a wide row counts for more.
	r.headerWork += width + width*width/comparisonsPerCell
	if !r.withinLimits() {
		return &header{}
	}

	h := &header{columns: make([]column, width), top: top, rows: rows}
	scanner := headingScanner{sheet: b.sheet, top: top, groups: make([]string, rows)}
	for i := range h.columns {
		parts, inherited := scanner.scan(i)
		if len(parts) == 0 {
			continue
		}
		h.columns[i] = column{
			heading:    joinWords(parts[inherited:]),
			at:         b.sheet.Location(b.sheet.Anchor(top+rows-1, i)),
			candidates: r.candidatesOfParts(b, parts),
		}
	}
	h.settleColumns()
	return h
}

// joinWords makes one line of some texts, with single spaces.
func joinWords(texts []string) string {
	words := strings.Fields(strings.Join(texts, " "))
	return strings.Join(words, " ")
}

// headingScanner reads the columns of a header from left to right. Where cells are not merged,
// the name of a group of columns stands over the first of them only, and the others inherit it:
//
//	統計期間 |            | 檢測當時 |
//	活動強度 | 前端排放量 | 活動強度 | 前端排放量
//	公噸     | kg         | 公噸/hr  | kg/hr
//
// The parts of the second column are 統計期間, 前端排放量 and (kg).
type headingScanner struct {
	sheet *grid.Sheet
	top   int
	// groups holds, for each row of the header, the name of the group that has begun further left.
	groups []string
}

// scan lists the parts of the next column's heading from the top down, and counts the first ones that are inherited.
func (s *headingScanner) scan(column int) (parts []string, inherited int) {
	texts := s.textsOf(column)
	for i, part := range texts {
		hasNameBelow := slices.ContainsFunc(texts[i+1:], isName)
		switch {
		case !hasNameBelow:
			s.groups[i] = ""
		case part != "":
			s.groups[i] = part
		case s.groups[i] != "" && inherited == len(parts):
			part = s.groups[i]
			inherited++
		}

		if len(parts) > 0 && (scalar.IsUnit(part) || isOtherUnit(part)) {
			part = "(" + part + ")"
		}
		if part != "" {
			parts = append(parts, part)
		}
	}
	return parts, inherited
}

func isName(s string) bool { return s != "" && !suitsRowOfUnits(s) }

// textsOf returns a column's text in each row of the header. A merged cell counts once, in its top row.
func (s *headingScanner) textsOf(column int) []string {
	texts := make([]string, len(s.groups))
	for i := range texts {
		top, left := s.sheet.Anchor(s.top+i, column)
		if top == s.top+i || i == 0 {
			texts[i] = cell.In(s.sheet, top, left).Plain
		}
	}
	return texts
}

// candidatesOfParts tries a heading with all the groups above it, and then with fewer.
// If no reading fits, it returns the first that fails only by its unit.
func (r *reader) candidatesOfParts(b *block, parts []string) []candidate {
	var inWrongUnit []candidate
	for first := range parts {
		for _, heading := range headingsFrom(parts, first) {
			candidates := r.candidatesOf(heading, b)
			if len(candidates) > 0 && candidates[0].wrongUnit == "" {
				return candidates
			}
			if inWrongUnit == nil {
				inWrongUnit = candidates
			}
		}
	}
	return inWrongUnit
}

// headingsFrom joins the parts of a heading from one of them on. The unit of the group just above still counts:
// 儲存量 under 原始量(公噸) is tried as 儲存量(公噸), and then alone.
func headingsFrom(parts []string, first int) []string {
	heading := strings.Join(parts[first:], " ")
	if first == 0 || unitIn(heading) != "" {
		return []string{heading}
	}
	if unit := unitIn(parts[first-1]); unit != "" {
		return []string{heading + "(" + unit + ")", heading}
	}
	return []string{heading}
}

// headingKey is all that the candidates of a heading depend on.
type headingKey struct {
	form                  *schema.Form
	heading, member, unit string
}

// candidatesOf is formWords.candidates, with a memory.
func (r *reader) candidatesOf(heading string, b *block) []candidate {
	words := r.words.of(b.form)
	if b.member == "" && b.unit == "" {
		return words.plainCandidates(heading)
	}

	key := headingKey{form: b.form, heading: heading, member: b.member, unit: b.unit}
	candidates, isKnown := r.candidateCache[key]
	if !isKnown {
		candidates = words.candidates(heading, b)
		r.candidateCache[key] = candidates
	}
	return candidates
}
