package forms

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/memo"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

const (
	// mostLatinRuns is how many runs of Latin letters in a text are tried as symbols.
	mostLatinRuns = 8
	// longestSymbolLabel is in characters. A longer text that holds a symbol is prose.
	longestSymbolLabel = 80
)

// latinRun is a word in Latin letters and digits. It may have a space before its subscript, as in "OA 1".
var latinRun = pattern.Lazy(`[A-Za-z0-9_]+(?: [A-Za-z0-9_]{1,2}\b)?`)

var latinRuns = memo.Of(func(s string) []string { return latinRun().FindAllString(s, mostLatinRuns) })

// label returns the total or the field that a text labels, by its symbol or by its name, or nil.
// A symbol comes first, since a name beside it may be only nearly right.
func (w *formWords) label(s string, b *block) *meaning {
	if len(s) > longestHeading {
		return nil
	}
	if m := w.bySymbol(s); m != nil {
		return m
	}

	name, _, _ := strings.Cut(s, "=")
	for _, p := range phrasings(w.withoutMember(name, b)) {
		if meanings := w.labels[w.normalise(p.name)]; len(meanings) == 1 {
			return meanings[0]
		}
	}
	return nil
}

// bySymbol returns the one total or field whose symbol a label holds, as 合計(I1) does, or nil.
func (w *formWords) bySymbol(s string) *meaning {
	found := w.symbolsIn(s)
	if len(found) != 1 || isRemark(s) || utf8.RuneCountInString(s) > longestSymbolLabel {
		return nil
	}
	return found[0]
}

// symbolsIn lists the totals or fields whose symbols a text holds. Of "F = I1 - OA1", only F counts.
func (w *formWords) symbolsIn(s string) []*meaning {
	left, _, _ := strings.Cut(s, "=")
	var found []*meaning
	for _, run := range latinRuns(left) {
		// "OA 1" is one symbol, but "I2 OR" is two.
		for _, word := range append([]string{run}, strings.Fields(run)...) {
			if m := w.symbols[folded(word)]; m != nil && !slices.Contains(found, m) {
				found = append(found, m)
			}
		}
	}
	return found
}

// holdsAnySymbol reports whether a text holds a symbol of any kind of report. It is asked before the kind is known.
func holdsAnySymbol(s string) bool {
	return slices.ContainsFunc(latinRuns(s), func(run string) bool { return allSymbols()[text.Fold(run)] })
}

// allSymbols is the set of every kind's symbols in lower case, with and without the kind's prefix.
var allSymbols = sync.OnceValue(func() map[string]bool {
	all := map[string]bool{}
	for _, kind := range schema.Kinds() {
		s := schema.Of(kind)
		for _, symbol := range symbolsOf(s) {
			all[strings.ToLower(symbol)] = true
			all[strings.ToLower(s.Definition.FormWords.SymbolPrefix+symbol)] = true
		}
	}
	return all
})

func symbolsOf(s *schema.Schema) []string {
	symbols := slices.Clone(s.Definition.FormWords.OtherSymbols)
	for _, form := range s.Forms {
		// A table's totals are fields of its owner, and a form of labels has its own.
		for _, f := range cmp.Or(form.Owner(), form.Row()).Fields {
			if f.Symbol != "" {
				symbols = append(symbols, f.Symbol)
			}
		}
	}
	return symbols
}
