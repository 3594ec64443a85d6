package solvent

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/text"
)

// A word is a part of a material's name that is understood.
type word struct {
	// folded is its spelling, as text.Fold gives it.
	folded string
	// solvent is nil for a word that names none.
	solvent *Solvent
	// makesBlend is set for a word such as 混合, after which the material is no pure solvent.
	makesBlend bool
}

// A dictionary is the contents of table.go, arranged for looking things up.
type dictionary struct {
	// byInitial lists the longest word first, so that 苯乙烯 is not read as 苯.
	byInitial map[rune][]word
	byCAS     map[string]*Solvent
}

var known = sync.OnceValue(newDictionary)

func newDictionary() dictionary {
	d := dictionary{byInitial: map[rune][]word{}, byCAS: map[string]*Solvent{}}
	for _, entry := range table {
		usualName, _, _ := strings.Cut(entry.names, "|")
		solvent := &Solvent{Name: usualName, CAS: entry.cas, LeastPct: entry.least}
		d.add(entry.names, word{solvent: solvent})
		if entry.cas != "" {
			d.byCAS[entry.cas] = solvent
		}
	}
	d.add(gradeWords, word{})
	d.add(genericWords, word{solvent: generic})
	d.add(thinnerWords, word{solvent: generic, makesBlend: true})
	d.add(blendWords, word{makesBlend: true})

	for _, words := range d.byInitial {
		slices.SortStableFunc(words, func(a, b word) int { return len(b.folded) - len(a.folded) })
	}
	return d
}

// add gives one meaning to some spellings, which are parted by |.
func (d dictionary) add(spellings string, meaning word) {
	for spelling := range strings.SplitSeq(spellings, "|") {
		meaning.folded = text.Fold(spelling)
		first := initial(meaning.folded)
		d.byInitial[first] = append(d.byInitial[first], meaning)
	}
}

// wordAtStart returns the longest word that a folded text starts with, and false if there is none.
func (d dictionary) wordAtStart(folded string) (word, bool) {
	for _, candidate := range d.byInitial[initial(folded)] {
		if strings.HasPrefix(folded, candidate.folded) {
			return candidate, true
		}
	}
	return word{}, false
}

func initial(s string) rune {
	r, _ := utf8.DecodeRuneInString(s)
	return r
}
