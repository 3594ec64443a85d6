package text

import "strings"

// Phrase is a message's code and its wordings, in which {0} to {9} stand for arguments.
type Phrase struct {
	Code string
	Pair
}

var phrases []*Phrase

// Define declares a phrase. Call it only to initialise a package variable.
func Define(code, en, zh string) *Phrase {
	phrase := &Phrase{code, Pair{en, zh}}
	phrases = append(phrases, phrase)
	return phrase
}

// Phrases lists every declared phrase, so that the catalogue can be tested.
func Phrases() []*Phrase { return phrases }

// With gives a phrase its arguments.
func (p *Phrase) With(args ...Text) Message { return Message{p, args} }

// Message is a phrase and its arguments. It serves as an error too.
type Message struct {
	phrase *Phrase
	args   []Text
}

// Says reports whether the message is of a phrase.
func (m Message) Says(phrase *Phrase) bool { return m.phrase == phrase }

// In fills the arguments into the wording of one language.
func (m Message) In(lang Lang) string {
	var said strings.Builder
	wording := m.phrase.In(lang)
	for i := 0; i < len(wording); i++ {
		if wording[i] == '{' && i+2 < len(wording) && wording[i+2] == '}' && int(wording[i+1]-'0') < len(m.args) {
			said.WriteString(m.args[wording[i+1]-'0'].In(lang))
			i += 2
			continue
		}
		said.WriteByte(wording[i])
	}
	return said.String()
}

func (m Message) Error() string { return m.In(English) }
