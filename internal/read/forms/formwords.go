package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/memo"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// SerialHeader heads the column that keeps the order of rows which are spread over several forms.
const SerialHeader = "序號"

var rowNumberHeadings = []string{SerialHeader, "項次", "項目", "編號", "序", "no", "item", "列號", "流水號", "筆數"}

// formWords holds the names of one form's columns, labels and totals.
type formWords struct {
	*vocabulary
	form *schema.Form

	columns dictionary
	// meanings are those of the columns that give a field or name an inner member, in the schema's order.
	meanings []*meaning
	// groups holds the columns of each list within a row, by the list's name. A group is the columns
	// of one item of such a list: 氣體1 排放量, 氣體1 GWP.
	groups map[string]dictionary
	// labels holds the totals of a table, or the fields of a form of labels.
	labels dictionary
	// symbols finds the same by their symbols, in lower case.
	symbols map[string]*meaning
	// totals are the fields that add up a table's columns.
	totals []*schema.Field
	// rowKey is the field by which other forms name a row of this one, or nil.
	rowKey *schema.Field
	// plainCandidates is candidates, with a memory, for a block that has no member and no unit of its own.
	plainCandidates func(heading string) []candidate
}

func (v *vocabulary) newFormWords(form *schema.Form) *formWords {
	w := &formWords{
		vocabulary: v,
		form:       form,
		columns:    dictionary{},
		groups:     map[string]dictionary{},
		labels:     dictionary{},
		symbols:    map[string]*meaning{},
		rowKey:     rowKeyOf(v.schema, form),
	}
	w.plainCandidates = memo.Of(func(heading string) []candidate { return w.candidates(heading, &block{form: form}) })

	for _, f := range form.Row().Fields {
		w.addField(f)
	}
	w.addInnerMembers()
	w.add(w.columns, &meaning{use: rowNumber, field: &schema.Field{}}, rowNumberHeadings...)
	w.addTotals()
	return w
}

func rowKeyOf(s *schema.Schema, form *schema.Form) *schema.Field {
	for _, other := range s.Forms {
		for _, step := range other.Steps {
			if step.Key != nil && step.Field == form.Row() {
				return step.Key
			}
		}
	}
	return nil
}

// belongsToForm is false of a field that only the forms of other methods use.
func (w *formWords) belongsToForm(f *schema.Field) bool {
	columns := w.form.Row().Columns
	return columns == nil || slices.Contains(columns, f.Key)
}

// addField adds the column or the columns of one field of a row.
func (w *formWords) addField(f *schema.Field) {
	switch {
	case f.NoCell:
		// The field has no column.
	case f.Key == w.form.Row().Discriminator && w.form.Variant != "":
		w.add(w.columns, &meaning{use: ignored, field: f}, spellingsOf(f)...)
	case !w.belongsToForm(f) && f.Type != schema.Note && f.Type != schema.List:
		// Another method's field is read only under its own title, since its synonyms may be this method's too.
		w.addColumn(&meaning{use: rowField, field: f}, f.Title.ZH, f.Key)
	case f.Type == schema.Object:
		w.addObject(f)
	case f.Type == schema.List && f.Items.Type == schema.Object:
		w.addGroup(f)
	default:
		w.addColumn(&meaning{use: rowField, field: f}, spellingsOf(f)...)
	}
}

func (w *formWords) addObject(object *schema.Field) {
	for _, f := range object.Fields {
		if f.Type != schema.Note {
			w.addColumn(&meaning{use: rowField, field: f, within: object}, NestedTitle(object, f), object.Key+" "+f.Key)
		}
	}
}

// NestedTitle labels a field of an object within a form. A name such as CO2 needs its object's title.
func NestedTitle(object, field *schema.Field) string {
	if field.Title.ZH == field.Title.EN {
		return object.Title.ZH + " " + field.Title.ZH
	}
	return field.Title.ZH
}

func (w *formWords) addGroup(list *schema.Field) {
	columns := dictionary{}
	for _, f := range list.Items.Fields {
		if !f.NoCell {
			w.add(columns, &meaning{use: rowField, field: f, within: list}, spellingsOf(f)...)
		}
	}
	w.groups[w.normalise(list.Title.ZH)] = columns
	w.groups[w.normalise(list.Key)] = columns
}

// addInnerMembers adds the column that names a row's inner member, and the one that repeats a field of it.
func (w *formWords) addInnerMembers() {
	keys := w.form.Keys()
	if keys == nil {
		return
	}
	for _, step := range keys[1:] {
		w.addColumn(&meaning{use: memberName, field: step.Key}, spellingsOf(step.Key)...)
		if w.form.Echo != "" {
			repeated := step.Field.Field(w.form.Echo)
			w.add(w.columns, &meaning{use: ignored, field: repeated}, spellingsOf(repeated)...)
		}
	}
}

func (w *formWords) addTotals() {
	if w.form.Owner() == nil {
		return
	}
	for _, f := range w.form.Owner().Fields {
		if f.Sums != nil {
			w.totals = append(w.totals, f)
			w.addLabel(&meaning{use: total, field: f}, spellingsOf(f))
		}
	}
}

// addColumn adds a heading. In a form of labels, which may run across or down, it is a label too.
func (w *formWords) addColumn(m *meaning, spellings ...string) {
	w.add(w.columns, m, spellings...)
	w.add(w.columns, m, m.field.Symbol)
	w.meanings = append(w.meanings, m)
	if !w.form.IsTable() && m.field.Type != schema.Note {
		w.addLabel(m, spellings)
	}
}

// mistypedLetters turns a symbol's letters into those that look like them: O is often typed as 0, and I as l.
var mistypedLetters = strings.NewReplacer("o", "0", "i", "l")

func (w *formWords) addLabel(m *meaning, spellings []string) {
	w.add(w.labels, m, spellings...)
	if m.field.Symbol == "" {
		return
	}

	symbol := strings.ToLower(m.field.Symbol)
	w.symbols[symbol] = m
	w.symbols[strings.ToLower(w.kindWords().SymbolPrefix)+symbol] = m
	w.symbols[mistypedLetters.Replace(symbol)] = m
}
