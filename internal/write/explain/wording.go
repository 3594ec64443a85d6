package explain

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	rawInput    = text.Both("raw input", "原始數據")
	byDefault   = text.Both("not stated, so the default", "未填，採用預設值")
	carriedOver = text.Both("carried over", "取自下列數值")
	seeAbove    = text.Both("derived elsewhere in this tree", "推導過程另見他處")
	notStated   = text.Both("not stated in the report", "申報資料未填")
	roundedTo   = text.Define("rounded-to", "rounded half up to {0} places", "四捨五入至小數 {0} 位")
	inClause    = text.Define("in-clause", "clause: {0}", "依據：{0}")
	statedAs    = text.Define("stated-as", "stated as {0}", "填報值 {0}")
	statedWrong = text.Define("stated-wrong", "stated as {0}, which is wrong", "填報值 {0}，有誤")
	inherited   = text.Define("stated-inherited",
		"stated as {0}, which follows from the values as they are stated",
		"填報值 {0}，依前面所填的數值計算無誤")
	replaced = text.Define("stated-replaced",
		"stated as {0}; the published figure is used",
		"填報值 {0}；改用公告值")
	blocked = text.Define("blocked", "cannot be worked out: see {0}", "無法計算：請見{0}")
)

const (
	// termsShown cuts a long sum short. Its terms are listed beneath it.
	termsShown = 12
	// digitsBeforeRounding are enough to see which way a result rounds.
	digitsBeforeRounding = 12
)

// wording words the steps of one tree.
type wording struct {
	lang text.Lang
	// isShown holds the values that have a step already. A further step of one only refers to the first.
	isShown map[*derive.Value]bool
	// hasCited is set once a clause has named its regulation, which the later ones then leave out.
	hasCited bool
}

// step words a value. Within is the row or form of the step above: a value in the same one needs only its title.
func (w *wording) step(v *derive.Value, within *document.Node) *Step {
	label := v.Node.Label()
	if v.Node.Parent == within {
		label = v.Node.Title()
	}
	notes := comparison(v)
	s := &Step{
		Of:         v,
		Label:      text.Printable(label.In(w.lang)),
		Value:      w.value(v),
		Place:      text.Printable(w.place(v)),
		Comparison: w.worded(notes),
		Faulty:     isFaulty(v),
		lang:       w.lang,
	}

	switch {
	case v.Formula == nil:
		// An input has nothing to derive.
	case w.isShown[v]:
		notes = []text.Text{seeAbove}
	case v.Formula.Copied() != nil:
		notes = slices.Concat([]text.Text{carriedOver}, w.cite(v), notes)
	default:
		s.Formula = w.formula(v)
		s.Numbers = text.Arithmetic(numbers(v)).In(w.lang)
		notes = append(w.formulaNotes(v), notes...)
	}
	s.Notes = w.worded(notes)
	w.isShown[v] = true
	return s
}

// value is the true value with its unit, or "?" if it cannot be worked out.
func (w *wording) value(v *derive.Value) string {
	if !v.Known() {
		return "?"
	}
	value := v.ShownText().In(w.lang)
	unit := v.Node.Field.Unit
	if unit == "" || unit == "%" {
		return value + unit
	}
	return value + " " + unit
}

// place is a value's cell. A field that has none is given by its JSON Pointer.
func (w *wording) place(v *derive.Value) string {
	if v.Node.At.InGrid || v.IsStep() {
		return v.Node.At.In(w.lang)
	}
	return v.Node.Path()
}

// formula spells a value's formula with the titles of its operands.
func (w *wording) formula(v *derive.Value) string {
	title := func(operand *derive.Value, _ bool) string { return operand.Node.Title().In(w.lang) }
	speller := derive.Speller{Sigma: true, MostTerms: termsShown, Operand: title}
	return speller.Spell(v.Formula)
}

// numbers spells a value's formula with the values of its operands. If rounding changes the result,
// it ends with the result before rounding.
func numbers(v *derive.Value) string {
	spelled := v.Formula.Numbers(termsShown)
	_, isRounded := v.Places()
	if isRounded && v.Known() && !v.BeforeRounding().Equal(v.True) {
		spelled += " = " + v.BeforeRounding().Significant(digitsBeforeRounding).Trim().String()
	}
	return spelled
}

// formulaNotes are a formula's rounding, clause and caveat.
func (w *wording) formulaNotes(v *derive.Value) []text.Text {
	var notes []text.Text
	if places, isRounded := v.Places(); isRounded {
		notes = append(notes, roundedTo.With(text.Int(places)))
	}
	notes = append(notes, w.cite(v)...)
	if v.Caveat != nil {
		notes = append(notes, v.Caveat)
	}
	return notes
}

// cite gives the note on a value's clause, and remembers that the regulation has been named.
// A step of the filer's own rests on no clause, and gets no note.
func (w *wording) cite(v *derive.Value) []text.Text {
	if v.Clause == "" {
		return nil
	}
	cited := v.Citation()
	if w.hasCited {
		cited.Source = ""
	}
	w.hasCited = true
	return []text.Text{inClause.With(cited)}
}

func (w *wording) worded(notes []text.Text) []string {
	var lines []string
	for _, note := range notes {
		lines = append(lines, text.Printable(note.In(w.lang)))
	}
	return lines
}

func isFaulty(v *derive.Value) bool {
	isMiscalculated := v.Agreement == derive.Wrong || v.Agreement == derive.Coarse
	return isMiscalculated || v.Corrected || v.Node.Faulty
}

// comparison says how the stated value compares with the true one. It is empty if they are the same.
func comparison(v *derive.Value) []text.Text {
	switch {
	case !v.Known():
		return []text.Text{blocked.With(v.Gap.Node.Label())}
	case v.Corrected:
		return []text.Text{replaced.With(v.Stated)}
	case v.Formula == nil:
		return inputNotes(v)
	case v.IsStep() && !v.IsStated:
		return nil
	case !v.IsStated:
		return []text.Text{notStated}
	case v.Agreement == derive.Inherited:
		return []text.Text{inherited.With(v.Stated)}
	case v.Agreement != derive.Right:
		return []text.Text{statedWrong.With(v.Stated)}
	case !v.Stated.Equal(v.Expected()):
		return []text.Text{statedAs.With(v.Stated)}
	}
	return nil
}

func inputNotes(v *derive.Value) []text.Text {
	switch {
	case !v.IsStated:
		return []text.Text{byDefault}
	case v.Unrounded:
		places, _ := v.Places()
		return []text.Text{rawInput, statedAs.With(v.Stated), roundedTo.With(text.Int(places))}
	}
	return []text.Text{rawInput}
}
