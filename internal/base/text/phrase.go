package text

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

// Code is that of the message's phrase.
func (m Message) Code() string { return m.phrase.Code }

// In fills the arguments into the wording of one language.
func (m Message) In(lang Lang) string {
	wording := m.phrase.In(lang)
	said := make([]byte, 0, 2*len(wording))
	join := appendAsItIs
	if lang.IsForPeople() && lang.Base() == Chinese {
		join = appendSpaced
	}
	start := 0
	for i := 0; i+2 < len(wording); i++ {
		if wording[i] == '{' && wording[i+2] == '}' && int(wording[i+1]-'0') < len(m.args) {
			said = join(said, wording[start:i])
			said = join(said, m.args[wording[i+1]-'0'].In(lang))
			start = i + len("{0}")
		}
	}
	return string(join(said, wording[start:]))
}

func appendAsItIs(said []byte, more string) []byte { return append(said, more...) }

func (m Message) Error() string { return m.In(English) }
