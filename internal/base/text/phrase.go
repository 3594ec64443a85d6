package text

import "slices"

// Phrase is a message's code and its wordings, in which {0} to {9} stand for arguments.
type Phrase struct {
	Code string
	Pair
	// Page is nil unless the page words the phrase otherwise.
	Page *Pair
	// Notice is nil unless a notice to the filer words it otherwise than the page.
	Notice *Pair
}

var phrases []*Phrase

// Define declares a phrase. Call it only to initialise a package variable.
func Define(code, en, zh string) *Phrase {
	phrase := &Phrase{Code: code, Pair: Pair{en, zh}}
	phrases = append(phrases, phrase)
	return phrase
}

// OnPage gives the phrase another wording on the page, which need not use every argument. An empty one drops it.
// Call it only on the result of Define.
func (p *Phrase) OnPage(en, zh string) *Phrase {
	p.Page = &Pair{en, zh}
	return p
}

// InNotice is like OnPage, for a notice to the filer.
func (p *Phrase) InNotice(en, zh string) *Phrase {
	p.Notice = &Pair{en, zh}
	return p
}

// In returns the wording in one language, with no arguments filled in.
func (p *Phrase) In(lang Lang) string {
	if p.Notice != nil && lang.isInNotice() {
		return p.Notice.In(lang)
	}
	if p.Page != nil && lang.IsOnPage() {
		return p.Page.In(lang)
	}
	return p.Pair.In(lang)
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

// Includes reports whether a text is a message of a phrase, or has such a message among its arguments, at any depth.
func Includes(t Text, phrase *Phrase) bool {
	message, isMessage := t.(Message)
	if !isMessage {
		return false
	}
	includes := func(arg Text) bool { return Includes(arg, phrase) }
	return message.Says(phrase) || slices.ContainsFunc(message.args, includes)
}

// Code is that of the message's phrase.
func (m Message) Code() string { return m.phrase.Code }

// In fills the arguments into the wording of one language.
func (m Message) In(lang Lang) string {
	wording := m.phrase.In(lang)
	worded := make([]byte, 0, 2*len(wording))
	join := appendAsItIs
	if lang.IsForPeople() && lang.Base() == Chinese {
		join = appendSpaced
	}

	start := 0
	for at := range len(wording) {
		if arg, ok := m.argumentAt(wording[at:]); ok {
			worded = join(worded, wording[start:at])
			worded = join(worded, arg.In(lang))
			start = at + len("{0}")
		}
	}
	return string(join(worded, wording[start:]))
}

// argumentAt returns the argument that the start of a wording stands for, if it is such as {0}.
func (m Message) argumentAt(wording string) (Text, bool) {
	if wording[0] != '{' || len(wording) < len("{0}") || wording[2] != '}' {
		return nil, false
	}
	index := int(wording[1] - '0')
	if index >= len(m.args) {
		return nil, false
	}
	return m.args[index], true
}

func appendAsItIs(worded []byte, more string) []byte { return append(worded, more...) }

func (m Message) Error() string { return m.In(English) }
