package forms

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/memo"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// use is what a column or a label gives.
type use uint8

const (
	ownField  use = iota // a field of the row
	memberKey            // the name of the species, chemical or source that the row belongs to
	fact                 // a fact of the report, of a form or of a member
	total                // a form's total
	serial               // the row's number
	ignored
)

// meaning is one thing that a header or a label can stand for.
type meaning struct {
	use   use
	field *schema.Field
	// within is the object or list of the row that holds the field, if the row itself does not.
	within *schema.Field
	// path leads to a fact, from the root or, if ofMember, from the member.
	path     []string
	ofMember bool
	// sibling is the same fact in the forms of a member, for one that both the report and its members have.
	sibling *meaning
}

// names maps a spelling, reduced by canon, to what it may mean.
type names map[string][]*meaning

// vocabulary holds every spelling of one kind of report.
type vocabulary struct {
	// respell folds a name, and gives each of its words one spelling.
	respell func(string) string
	facts   names
	hinted  []*meaning
	// memberHints are names that a member is likely to have.
	memberHints []string
	forms       map[*schema.Form]*formWords
}

// formWords are the spellings of one form's columns and totals.
type formWords struct {
	*vocabulary
	columns names
	// groups holds the columns of the row's own lists, by the list's name.
	groups map[string]names
	// labels are the totals of a table, or the fields of a form of labels. Symbols finds the same by symbol.
	labels, symbols names
	meanings        []*meaning
	// plainCandidates are those of a heading in a block that has no member and no unit of its own.
	plainCandidates func(heading string) []candidate
}

func (v *vocabulary) of(form *schema.Form) *formWords { return v.forms[form] }

var vocabularyOf = schema.OnceEach(newVocabulary)

// canon reduces a name to one spelling, and tells whether it spoke of a percentage.
func (v *vocabulary) canon(name string) (reduced string, percent bool) {
	reduced = v.respell(name)
	return strings.ReplaceAll(reduced, "%", ""), strings.Contains(reduced, "%")
}

var optionalPart = pattern.Lazy(`\[[^\]]*\]`)

// expand spells out a name with and without each of its [optional] parts.
func expand(name string) []string {
	at := optionalPart().FindStringIndex(name)
	if at == nil {
		return []string{name}
	}
	return append(expand(name[:at[0]]+name[at[1]:]), expand(name[:at[0]]+name[at[0]+1:at[1]-1]+name[at[1]:])...)
}

func (v *vocabulary) add(to names, m *meaning, spellings ...string) {
	for _, spelling := range spellings {
		for _, name := range expand(spelling) {
			if reduced, _ := v.canon(name); reduced != "" && !slices.Contains(to[reduced], m) {
				to[reduced] = append(to[reduced], m)
			}
		}
	}
}

func spellingsOf(f *schema.Field) []string {
	return append([]string{f.Title.ZH, f.Title.EN, f.Key}, f.Names...)
}

func newVocabulary(s *schema.Schema) *vocabulary {
	var pairs []string
	for _, from := range slices.SortedFunc(maps.Keys(s.Definition.Spellings), func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) }) {
		pairs = append(pairs, from, s.Definition.Spellings[from])
	}
	spellings := strings.NewReplacer(pairs...)
	respell := func(name string) string {
		// Dropping one word may bring two others together.
		return cmp.Or(spellings.Replace(spellings.Replace(text.Fold(name))), text.Fold(name))
	}
	v := &vocabulary{respell: memo.Of(respell), facts: names{}, forms: map[*schema.Form]*formWords{}}
	v.addReportFacts(s)
	for _, form := range s.Forms {
		v.addFormFacts(form)
	}
	for _, form := range s.Forms {
		v.forms[form] = v.newFormWords(form)
	}
	return v
}

func (v *vocabulary) addReportFacts(s *schema.Schema) {
	for _, f := range s.Root.Fields {
		switch {
		case f.Key == "facility" || f.Role == schema.Period:
			for _, member := range f.Fields {
				if member.Type != schema.Note {
					v.add(v.facts, &meaning{use: fact, field: member, path: []string{f.Key, member.Key}}, slices.Delete(spellingsOf(member), 2, 3)...)
				}
			}
			if f.Role == schema.Period {
				v.add(v.facts, &meaning{use: fact, field: f, path: []string{f.Key}}, spellingsOf(f)...)
			}
		case f.Scalar() && f.Type != schema.Note && !f.Required:
			v.add(v.facts, &meaning{use: fact, field: f, path: []string{f.Key}}, spellingsOf(f)...)
		}
	}
}

// factOf finds a fact that is known already by its field's key.
func (v *vocabulary) factOf(f *schema.Field) *meaning {
	reduced, _ := v.canon(f.Title.ZH)
	if at := slices.IndexFunc(v.facts[reduced], func(m *meaning) bool { return m.field.Key == f.Key }); at >= 0 {
		return v.facts[reduced][at]
	}
	return nil
}

// addFormFacts adds the name and the other facts of the form's member, and the facts of the form itself.
func (v *vocabulary) addFormFacts(form *schema.Form) {
	keys := form.Keys()
	if keys != nil && v.factOf(keys[0].Key) == nil {
		v.memberHints = keys[0].Key.Hints
		for _, f := range keys[0].Field.Fields {
			if f == keys[0].Key {
				v.add(v.facts, &meaning{use: memberKey, field: f, ofMember: true}, slices.Delete(spellingsOf(f), 2, 3)...)
			} else if f.Type == schema.String {
				v.add(v.facts, &meaning{use: fact, field: f, path: []string{f.Key}, ofMember: true}, spellingsOf(f)...)
			}
		}
	}
	if form.Owner() == nil {
		return
	}
	for _, f := range form.Owner().Fields {
		if f.Type != schema.Boolean {
			continue
		}
		m := &meaning{use: fact, field: f, path: []string{form.Owner().Key, f.Key}, ofMember: keys != nil}
		if known := v.factOf(f); known != nil {
			known.sibling = m
			continue
		}
		m.path = slices.Concat(strings.Split(form.Path, "/")[1:len(form.Steps)-1], []string{f.Key})
		v.add(v.facts, m, spellingsOf(f)...)
		v.hinted = append(v.hinted, m)
	}
}

// SerialHeader heads the column that keeps the order of rows which are spread over several forms.
const SerialHeader = "序號"

func (v *vocabulary) newFormWords(form *schema.Form) *formWords {
	w := &formWords{vocabulary: v, columns: names{}, groups: map[string]names{}, labels: names{}, symbols: names{}}
	w.plainCandidates = memo.Of(func(heading string) []candidate { return w.candidates(heading, &block{form: form}) })
	row := form.Row()
	for _, f := range row.Fields {
		switch {
		case f.NoCell:
		case f.Key == row.Discriminator && form.Variant != "":
			v.add(w.columns, &meaning{use: ignored, field: f}, spellingsOf(f)...)
		case row.Columns != nil && f.Type != schema.Note && !slices.Contains(row.Columns, f.Key) && f.Type != schema.List:
			// Another formula's field is read only under its own title, since its synonyms may be this one's.
			w.addColumn(form, &meaning{field: f}, f.Title.ZH+"[ ]", f.Key)
		case f.Type == schema.Object:
			for _, member := range f.Fields {
				if member.Type != schema.Note {
					w.addColumn(form, &meaning{field: member, within: f}, NestedTitle(f, member), f.Key+" "+member.Key)
				}
			}
		case f.Type == schema.List && f.Items.Type == schema.Object:
			w.addGroup(f)
		default:
			w.addColumn(form, &meaning{field: f}, spellingsOf(f)...)
		}
	}
	for _, step := range form.Keys()[min(1, len(form.Keys())):] {
		w.addColumn(form, &meaning{use: memberKey, field: step.Key}, spellingsOf(step.Key)...)
		if form.Echo != "" {
			v.add(w.columns, &meaning{use: ignored, field: step.Field.Field(form.Echo)}, spellingsOf(step.Field.Field(form.Echo))...)
		}
	}
	v.add(w.columns, &meaning{use: serial, field: &schema.Field{}}, SerialHeader, "項次", "項目", "編號", "序", "no", "item", "列號", "流水號", "筆數")
	if form.Owner() != nil {
		for _, f := range form.Owner().Fields {
			if f.Sums != nil {
				w.addLabel(&meaning{use: total, field: f}, spellingsOf(f))
			}
		}
	}
	return w
}

// NestedTitle labels a field of an object within a form. A name such as CO2 needs its table's title.
func NestedTitle(object, member *schema.Field) string {
	if member.Title.ZH == member.Title.EN {
		return object.Title.ZH + " " + member.Title.ZH
	}
	return member.Title.ZH
}

func (w *formWords) addColumn(form *schema.Form, m *meaning, spellings ...string) {
	w.add(w.columns, m, append(spellings, m.field.Symbol)...)
	if w.meanings = append(w.meanings, m); !form.IsTable() && m.field.Type != schema.Note {
		w.addLabel(m, spellings)
	}
}

func (w *formWords) addLabel(m *meaning, spellings []string) {
	w.add(w.labels, m, spellings...)
	if symbol := strings.ToLower(m.field.Symbol); symbol != "" {
		// A letter O is often typed as a zero, and a letter I as an l.
		for _, typed := range []string{symbol, "h" + symbol, strings.NewReplacer("o", "0", "i", "l").Replace(symbol)} {
			w.symbols[typed] = []*meaning{m}
		}
	}
}

func (w *formWords) addGroup(list *schema.Field) {
	columns := names{}
	for _, f := range list.Items.Fields {
		if f.NoCell {
			continue
		}
		w.add(columns, &meaning{field: f, within: list}, spellingsOf(f)...)
	}
	for _, title := range []string{list.Title.ZH, list.Key} {
		reduced, _ := w.canon(title)
		w.groups[reduced] = columns
	}
}
