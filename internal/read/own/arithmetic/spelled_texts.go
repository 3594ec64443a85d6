package arithmetic

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// spelledReading is one way to read a text as a formula.
type spelledReading struct {
	relation *Expr
	// quoted are the quantities that stand in the text itself.
	quoted []*tables.Figure
	// isWhole is false where only a part of the text was read, which may be only a part of the formula too.
	isWhole bool
}

func (r spelledReading) length() int { return len(r.relation.Factors()) + len(r.relation.Terms()) }

func (r spelledReading) isLongerThan(other spelledReading) bool {
	return other.relation == nil || r.length() > other.length()
}

// spelledFor reads one of a cell's own texts as a formula: in a way that gives the cell, or else the longest.
func (g *Graph) spelledFor(f *tables.Figure) spelledReading {
	var longest spelledReading
	for _, t := range spellingTexts(f) {
		// A remark on a record must read one of its cells.
		isRemark := t.Row == f.Line.Row && !f.Table().Across && len(f.Line.Figures) > 1
		for _, r := range g.readingsOf(t, f) {
			if isRemark && !slices.ContainsFunc(f.Line.Figures, r.relation.Reads) {
				continue
			}
			scaled := r.relation.Shift(thousandsBetween(f, r.relation))
			if g.Agrees(f, scaled.Approx()) {
				return r
			}
			if r.isWhole && r.isLongerThan(longest) {
				longest = r
			}
		}
	}
	return longest
}

// spellingTexts lists the texts that may spell out a cell's formula.
func spellingTexts(f *tables.Figure) []*tables.Text {
	switch cells := f.Line.Figures; {
	case f.Table().Across || len(cells) == 1:
		return f.Line.Texts
	case f == cells[len(cells)-1]:
		return slices.Concat(f.Column.Heads, f.Line.Texts)
	}
	return f.Column.Heads
}

// readingsOf lists the ways in which a text can be read as a formula for a cell.
func (g *Graph) readingsOf(t *tables.Text, f *tables.Figure) (readings []spelledReading) {
	wholes, parts := formulasIn(f.Sheet().At(t.Row, t.Column).Text)
	if wholes == nil {
		return nil
	}

	g.trials += trialsOfParsing
	names := g.namesFor(f)
	for i, written := range slices.Concat(wholes, parts) {
		p := newSpelledParser(written, names, t)
		e := p.parse()
		if e == nil || e.Reads(f) || e.Figure != nil {
			continue
		}
		// A date or a name, such as 2024/05/22 or R-410A, has signs too.
		isPlain := strings.ContainsAny(written, "*+") || len(p.quoted) == 0
		isWhole := i < len(wholes)
		count := len(e.Operands())
		readsEnough := count > 1 || (count == 1 && isWhole)
		if isPlain && readsEnough {
			readings = append(readings, spelledReading{relation: e, quoted: p.quoted, isWhole: isWhole})
		}
	}
	return readings
}

// closingRemark follows a formula, as in 36 m3 × 210 mg/L(全量轉移).
var closingRemark = pattern.Lazy(`\(\p{Han}+\)$`)

// A formula in words is no longer than this, in bytes.
const longestSpelled = 200

// formulasIn lists what may be a formula in a text. The wholes are its clauses, each from its equals sign on. The parts
// are what follows the first space, or the first bracket, of each of those.
//
//	用量=桶數×每桶重        has the whole 桶數×每桶重
//	放流水 36 m3×210 mg/L   has the part 36 m3×210 mg/L
func formulasIn(raw string) (wholes, parts []string) {
	if len(raw) > longestSpelled || !strings.ContainsAny(raw, "+＋-－−×*＊÷/／") {
		return nil, nil
	}
	clauses := strings.FieldsFunc(spellSigns(raw), func(r rune) bool { return strings.ContainsRune(";。\n", r) })
	for _, clause := range clauses {
		sides := strings.Split(clause, "=")
		side := strings.TrimSpace(sides[min(1, len(sides)-1)])
		wholes = append(wholes, side, strings.TrimSuffix(side, ")"))
		if _, end, isCut := strings.Cut(side, " "); isCut {
			parts = append(parts, end, closingRemark().ReplaceAllString(end, ""))
		}
		if _, inside, isCut := strings.Cut(side, "("); isCut {
			parts = append(parts, strings.TrimSuffix(inside, ")"))
		}
	}
	return wholes, parts
}
