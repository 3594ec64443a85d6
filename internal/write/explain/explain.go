// Package explain lays out a value's derivation as a tree, down to the raw inputs.
package explain

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Step is one value of a derivation, worded in one language.
type Step struct {
	Of                  *derive.Value
	Label, Value, Place string
	// Formula names the operands, and Numbers gives their values. Both are empty for an input.
	Formula, Numbers string
	// Notes are the rounding, the clause, and how the stated value compares.
	Notes []string
	// Standing is the last of those alone.
	Standing []string
	Faulty   bool
	Operands []*Step
	// Omitted counts the operands that there was no room for.
	Omitted int

	lang text.Lang
}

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
	inherited   = text.Define("stated-inherited", "stated as {0}, which follows from the values as they are stated", "填報值 {0}，依前面所填的數值計算無誤")
	replaced    = text.Define("stated-replaced", "stated as {0}; the published figure is used", "填報值 {0}；改用公告值")
	blocked     = text.Define("blocked", "cannot be worked out: see {0}", "無法計算：請見{0}")
)

// Tree derives a value in at most so many steps, the nearest first.
func Tree(v *derive.Value, lang text.Lang, most int) *Step {
	return grow(v, lang, most, func(*derive.Value) bool { return true })
}

// grow derives a value, and those of its operands that are to be followed.
func grow(v *derive.Value, lang text.Lang, most int, isFollowed func(*derive.Value) bool) *Step {
	w := &wording{lang: lang.ForPeople()}
	root := w.step(v, nil, true)
	shown := map[*derive.Value]bool{v: true}
	steps := 1
	for queue := []*Step{root}; len(queue) > 0; queue = queue[1:] {
		parent := queue[0]
		if parent.Of.Formula == nil {
			continue
		}
		for _, operand := range parent.Of.Formula.Used() {
			if steps++; steps > most {
				parent.Omitted++
				continue
			}
			step := w.step(operand, parent.Of.Node.Parent, !shown[operand])
			parent.Operands = append(parent.Operands, step)
			if !shown[operand] && isFollowed(operand) {
				queue = append(queue, step)
			}
			shown[operand] = true
		}
	}
	return root
}

// termsShown cuts a long sum short; its terms are listed beneath it.
const termsShown = 12

// wording words the steps of one tree.
type wording struct {
	lang text.Lang
	// hasCited is set once a clause has named its regulation, which the later ones then leave out.
	hasCited bool
}

func (w *wording) step(v *derive.Value, within *document.Node, first bool) *Step {
	lang := w.lang
	label := v.Node.Label()
	if v.Node.Parent == within {
		label = v.Node.Title()
	}
	s := &Step{Of: v, Label: label.In(lang), Value: "?", Faulty: isFaulty(v), lang: lang}
	if v.Known() {
		s.Value = withUnit(v.ShownText().In(lang), v.Node.Field.Unit)
	}
	if s.Place = v.Node.At.In(lang); !v.Node.At.InGrid && !v.IsStep() {
		s.Place = v.Node.Path()
	}
	notes := standing(v)
	s.Standing = worded(notes, lang)
	switch {
	case v.Formula == nil:
	case !first:
		notes = []text.Text{seeAbove}
	case v.Formula.Copied() != nil:
		notes = slices.Concat([]text.Text{carriedOver}, w.citation(v), notes)
	default:
		s.Formula = derive.Speller{Sigma: true, MostTerms: termsShown, Operand: func(operand *derive.Value, _ bool) string { return operand.Node.Title().In(lang) }}.Spell(v.Formula)
		s.Numbers = text.Arithmetic(numbers(v)).In(lang)
		notes = append(w.working(v), notes...)
	}
	s.Notes = worded(notes, lang)
	s.Label = text.Printable(s.Label)
	s.Place = text.Printable(s.Place)
	return s
}

func worded(notes []text.Text, lang text.Lang) (said []string) {
	for _, note := range notes {
		said = append(said, text.Printable(note.In(lang)))
	}
	return said
}

func withUnit(value, unit string) string {
	if unit == "" || unit == "%" {
		return value + unit
	}
	return value + " " + unit
}

func isFaulty(v *derive.Value) bool {
	isMiscalculated := v.Agreement == derive.Wrong || v.Agreement == derive.Coarse
	return isMiscalculated || v.Corrected || v.Node.Faulty
}

// digitsBeforeRounding are enough to see which way a result rounds.
const digitsBeforeRounding = 12

func numbers(v *derive.Value) string {
	spelled := v.Formula.Numbers(termsShown)
	if _, rounded := v.Places(); rounded && v.Known() && !v.BeforeRounding().Equal(v.True) {
		spelled += " = " + v.BeforeRounding().Significant(digitsBeforeRounding).Trim().String()
	}
	return spelled
}

func (w *wording) working(v *derive.Value) (notes []text.Text) {
	if places, rounded := v.Places(); rounded {
		notes = append(notes, roundedTo.With(text.Int(places)))
	}
	notes = append(notes, w.citation(v)...)
	if v.Caveat != nil {
		notes = append(notes, v.Caveat)
	}
	return notes
}

// citation is empty for a step of the filer's own, which rests on no clause.
func (w *wording) citation(v *derive.Value) []text.Text {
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

// standing says how the stated value compares with the true one.
func standing(v *derive.Value) []text.Text {
	switch {
	case !v.Known():
		return []text.Text{blocked.With(v.Gap.Node.Label())}
	case v.Corrected:
		return []text.Text{replaced.With(v.Stated)}
	case v.Formula == nil && !v.IsStated:
		return []text.Text{byDefault}
	case v.Formula == nil && v.Unrounded:
		places, _ := v.Places()
		return []text.Text{rawInput, statedAs.With(v.Stated), roundedTo.With(text.Int(places))}
	case v.Formula == nil:
		return []text.Text{rawInput}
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
