// Package solvent tells which solvents a material or a species is named after.
//
// Read takes a name such as "工業級甲苯 (Toluene)" apart, and gives a Name. From that, the rules learn whether the
// material is one pure solvent, and how low its content can believably be. table.go lists the solvents and the
// other words that a name may have.
package solvent

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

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

// WithCAS finds a chemical by its CAS number. It is nil for one that is not in the table.
func WithCAS(number string) *Solvent { return known().byCAS[text.Plain(number)] }

// Name is what a material's name says of it.
type Name struct {
	// Solvents are those that it specifies.
	Solvents []*Solvent
	// isGeneric is set where it speaks of a solvent without saying which, as 稀釋劑 does.
	isGeneric bool
	// isBlend is set where it speaks of a mixture.
	isBlend bool
	// isDiluted is set where the name gives a strength, as 75%酒精 does.
	isDiluted bool
}

// Read reads a material's name word by word. It makes nothing of a name with any word that it does not know,
// since 無甲苯油墨 and 甲苯二異氰酸酯 are no toluene.
func Read(name string) Name {
	words := known()
	// Most names are given up at their first character, which saves folding them.
	if first := initial(name); unicode.Is(unicode.Han, first) && words.byInitial[first] == nil {
		return Name{}
	}

	var read Name
	for rest := text.Fold(name); rest != ""; {
		if next, isKnown := words.wordAtStart(rest); isKnown {
			read.add(next)
			rest = rest[len(next.folded):]
			continue
		}
		length := codeLength(rest)
		if length == 0 {
			return Name{}
		}
		rest = rest[length:]
	}
	read.isDiluted = statesLowStrength(name)
	return read
}

func (n *Name) add(w word) {
	n.isBlend = n.isBlend || w.makesBlend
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

// strength matches a percentage. Its group is the whole number.
var strength = pattern.Lazy(`(\d{1,3})(?:\.\d+)?\s*%`)

// statesLowStrength reports whether a name has a percentage below that of a neat solvent.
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
	if len(n.Solvents) != 1 || n.isBlend || n.isDiluted {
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
