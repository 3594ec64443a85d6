package forms

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/memo"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// dictionary maps a name, as vocabulary.normalise spells it, to what it may mean.
type dictionary map[string][]*meaning

// vocabulary holds the names that the schema of one kind gives to its facts and to the columns of its forms.
type vocabulary struct {
	schema *schema.Schema
	// respell folds a name, and gives each of its words the one spelling that x-spellings asks for.
	respell func(string) string
	facts   dictionary
	// questions are the yes-or-no facts of forms, which their x-hints give away however they are asked.
	questions []*meaning
	// likelyMembers are names that a member is likely to have.
	likelyMembers []string
	// negation and titleWord are the patterns that all kinds share, together with the kind's own.
	negation, titleWord func() *regexp.Regexp
	forms               map[*schema.Form]*formWords
}

// vocabularyOf builds the vocabulary of a kind when it is first needed.
var vocabularyOf = schema.OnceEach(newVocabulary)

func (v *vocabulary) of(form *schema.Form) *formWords { return v.forms[form] }

// kindWords is what the schema's x-form-words declares.
func (v *vocabulary) kindWords() *schema.FormWords { return &v.schema.Definition.FormWords }

func newVocabulary(s *schema.Schema) *vocabulary {
	v := &vocabulary{
		schema:    s,
		respell:   memo.Of(respeller(s.Definition.Spellings)),
		facts:     dictionary{},
		negation:  eitherPattern(commonNegations, s.Definition.FormWords.Negations),
		titleWord: eitherPattern(commonTitleWords, s.Definition.FormWords.TitleWords),
		forms:     map[*schema.Form]*formWords{},
	}
	v.addReportFacts()
	for _, form := range s.Forms {
		v.addMemberFacts(form)
		v.addQuestions(form)
	}
	for _, form := range s.Forms {
		v.forms[form] = v.newFormWords(form)
	}
	return v
}

// eitherPattern joins a regular expression for all kinds and one kind's own, which may be empty.
func eitherPattern(common, ofKind string) func() *regexp.Regexp {
	if ofKind == "" {
		return pattern.Lazy(`(?i)` + common)
	}
	return pattern.Lazy(`(?i)` + common + `|` + ofKind)
}

// respeller returns a function that folds a name and replaces its words, the longest first.
func respeller(spellings map[string]string) func(string) string {
	longestFirst := func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) }
	var pairs []string
	for _, word := range slices.SortedFunc(maps.Keys(spellings), longestFirst) {
		pairs = append(pairs, word, spellings[word])
	}
	replacer := strings.NewReplacer(pairs...)

	return func(name string) string {
		name = text.Fold(name)
		// Dropping one word may bring two others together, so there are two rounds.
		respelt := replacer.Replace(replacer.Replace(name))
		// A name that has only words to drop stays as it is.
		return cmp.Or(respelt, name)
	}
}

// normalise reduces a name to one spelling. A percent sign belongs to the unit, and is left out.
func (v *vocabulary) normalise(name string) string {
	return strings.ReplaceAll(v.respell(name), "%", "")
}

// add enters a meaning into a dictionary under each of its spellings.
func (v *vocabulary) add(to dictionary, m *meaning, spellings ...string) {
	for _, spelling := range spellings {
		for _, variant := range expandOptionalParts(spelling) {
			name := v.normalise(variant)
			if name != "" && !slices.Contains(to[name], m) {
				to[name] = append(to[name], m)
			}
		}
	}
}

var optionalPart = pattern.Lazy(`\[[^\]]*\]`)

// expandOptionalParts spells out a name with and without each part in square brackets: [原料]用量 is 用量 or 原料用量.
func expandOptionalParts(name string) []string {
	match := optionalPart().FindStringIndex(name)
	if match == nil {
		return []string{name}
	}
	before := name[:match[0]]
	part := name[match[0]+1 : match[1]-1]
	after := name[match[1]:]
	return append(expandOptionalParts(before+after), expandOptionalParts(before+part+after)...)
}

// spellingsOf lists a field's titles, its key and its x-names.
func spellingsOf(f *schema.Field) []string {
	return append([]string{f.Title.ZH, f.Title.EN, f.Key}, f.Names...)
}

// spellingsWithoutKey is for a fact whose key, such as "name", would not say whose name it is.
func spellingsWithoutKey(f *schema.Field) []string {
	return append([]string{f.Title.ZH, f.Title.EN}, f.Names...)
}

// addReportFacts adds the facility, the period, and the optional values at the top of a report.
func (v *vocabulary) addReportFacts() {
	for _, f := range v.schema.Root.Fields {
		whole := &meaning{use: fact, field: f, path: []string{f.Key}}
		switch {
		case f.Key == "facility":
			v.addFactsWithin(f)
		case f.Role == schema.Period:
			v.addFactsWithin(f)
			v.add(v.facts, whole, spellingsOf(f)...)
		case f.Scalar() && f.Type != schema.Note && !f.Required:
			v.add(v.facts, whole, spellingsOf(f)...)
		}
	}
}

func (v *vocabulary) addFactsWithin(object *schema.Field) {
	for _, f := range object.Fields {
		if f.Type != schema.Note {
			v.add(v.facts, &meaning{use: fact, field: f, path: []string{object.Key, f.Key}}, spellingsWithoutKey(f)...)
		}
	}
}

// knownFact returns the fact that has the title and the key of a field, or nil if none was added yet.
func (v *vocabulary) knownFact(f *schema.Field) *meaning {
	for _, m := range v.facts[v.normalise(f.Title.ZH)] {
		if m.field.Key == f.Key {
			return m
		}
	}
	return nil
}

// addMemberFacts adds the name and the other texts of a form's member, unless an earlier form has.
func (v *vocabulary) addMemberFacts(form *schema.Form) {
	keys := form.Keys()
	if keys == nil || v.knownFact(keys[0].Key) != nil {
		return
	}

	name := keys[0].Key
	v.likelyMembers = name.Hints
	for _, f := range keys[0].Field.Fields {
		switch {
		case f == name:
			v.add(v.facts, &meaning{use: memberName, field: f, ofMember: true}, spellingsWithoutKey(f)...)
		case f.Type == schema.String:
			v.add(v.facts, &meaning{use: fact, field: f, path: []string{f.Key}, ofMember: true}, spellingsOf(f)...)
		}
	}
}

// addQuestions adds the yes-or-no facts that stand beside a table, such as 是否完全密閉.
func (v *vocabulary) addQuestions(form *schema.Form) {
	if form.Owner() == nil {
		return
	}
	for _, f := range form.Owner().Fields {
		if f.Type != schema.Boolean {
			continue
		}
		m := &meaning{use: fact, field: f, path: append(pathToOwner(form), f.Key), ofMember: form.Keys() != nil}
		if known := v.knownFact(f); known != nil {
			known.inMemberForm = m
			continue
		}
		v.add(v.facts, m, spellingsOf(f)...)
		v.questions = append(v.questions, m)
	}
}

// pathToOwner leads to the object that holds a table's totals and facts, from its member or else from the root.
func pathToOwner(form *schema.Form) []string {
	var path []string
	for _, step := range form.Steps {
		if step.Key != nil {
			path = nil
			continue
		}
		path = append(path, step.Field.Key)
		if step.Field == form.Owner() {
			break
		}
	}
	return path
}
