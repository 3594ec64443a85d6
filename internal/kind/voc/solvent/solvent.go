// Package solvent tells which solvents a material or a species is named after.
package solvent

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Solvent is a chemical, or a trade blend that is all solvent.
type Solvent struct {
	Name, CAS string
	// LeastPct is the lowest VOC content that is believed of it.
	LeastPct int
}

// Covers reports whether a balance of this species must count the other: itself, or one of its isomers.
func (s *Solvent) Covers(other *Solvent) bool {
	return s == other || (s.Name == "二甲苯" && strings.HasSuffix(other.Name, "-二甲苯"))
}

type word struct {
	folded string
	// solvent is nil for a word that names none.
	solvent *Solvent
	blends  bool
}

type dictionary struct {
	// byInitial lists the longest word first, so that 苯乙烯 is not read as 苯.
	byInitial map[rune][]word
	byCAS     map[string]*Solvent
}

var known = sync.OnceValue(func() dictionary {
	d := dictionary{map[rune][]word{}, map[string]*Solvent{}}
	add := func(names string, solvent *Solvent, blends bool) {
		for name := range strings.SplitSeq(names, "|") {
			folded := text.Fold(name)
			d.byInitial[initial(folded)] = append(d.byInitial[initial(folded)], word{folded, solvent, blends})
		}
	}
	for _, entry := range table {
		name, _, _ := strings.Cut(entry.names, "|")
		solvent := &Solvent{name, entry.cas, entry.least}
		add(entry.names, solvent, false)
		if entry.cas != "" {
			d.byCAS[entry.cas] = solvent
		}
	}
	add(gradeWords, nil, false)
	add(genericWords, generic, false)
	add(thinnerWords, generic, true)
	add(blendWords, nil, true)
	for _, words := range d.byInitial {
		slices.SortStableFunc(words, func(a, b word) int { return len(b.folded) - len(a.folded) })
	}
	return d
})

func initial(s string) rune {
	r, _ := utf8.DecodeRuneInString(s)
	return r
}

// WithCAS finds a chemical by its CAS number. It is nil for one that is not in the table.
func WithCAS(number string) *Solvent { return known().byCAS[text.Plain(number)] }

// Name is what a material's name says of it.
type Name struct {
	// Solvents are those that it specifies.
	Solvents         []*Solvent
	isGeneric, isMix bool
	// isDiluted is set where the name gives a strength, as 75%酒精 does.
	isDiluted bool
}

// Read makes nothing of a name with any word that it does not know, since 無甲苯油墨 and 甲苯二異氰酸酯 are no toluene.
func Read(name string) Name {
	words := known().byInitial
	if first := initial(name); unicode.Is(unicode.Han, first) && words[first] == nil {
		return Name{}
	}
	var read Name
	for rest := text.Fold(name); rest != ""; {
		at := slices.IndexFunc(words[initial(rest)], func(w word) bool { return strings.HasPrefix(rest, w.folded) })
		length := codeLength(rest)
		if at >= 0 {
			found := words[initial(rest)][at]
			read.add(found)
			length = len(found.folded)
		}
		if length == 0 {
			return Name{}
		}
		rest = rest[length:]
	}
	read.isDiluted = statesLowStrength(name)
	return read
}

func (n *Name) add(w word) {
	n.isMix = n.isMix || w.blends
	switch {
	case w.solvent == generic:
		n.isGeneric = true
	case w.solvent != nil && !slices.Contains(n.Solvents, w.solvent):
		n.Solvents = append(n.Solvents, w.solvent)
	}
}

// A code such as A, 03 or TH20 starts with no more letters than this.
const mostCodeLetters = 2

// codeLength is the length of the code or the number that a folded text starts with, or 0.
func codeLength(folded string) int {
	afterLetters := strings.TrimLeftFunc(folded, func(r rune) bool { return r >= 'a' && r <= 'z' })
	letters := len(folded) - len(afterLetters)
	if letters > mostCodeLetters {
		return 0
	}
	return len(folded) - len(strings.TrimLeft(afterLetters, "0123456789%"))
}

var strength = pattern.Lazy(`(\d{1,3})(?:\.\d+)?\s*%`)

func statesLowStrength(name string) bool {
	if !strings.ContainsAny(name, "%％") {
		return false
	}
	parts := strength().FindStringSubmatch(text.Plain(name))
	if parts == nil {
		return false
	}
	percent, _ := strconv.Atoi(parts[1]) // The pattern lets only digits through.
	return percent < neat
}

// Pure is the one solvent that the material is, or nil.
func (n Name) Pure() *Solvent {
	if len(n.Solvents) != 1 || n.isMix || n.isDiluted {
		return nil
	}
	return n.Solvents[0]
}

// LeastPct is the lowest VOC content that is believed of a material of this name. It is 0 where the name sets none.
func (n Name) LeastPct() int {
	switch {
	case n.Pure() != nil:
		return n.Pure().LeastPct
	case n.isGeneric && !n.isDiluted:
		return generic.LeastPct
	}
	return 0
}
