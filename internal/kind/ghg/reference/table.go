// Package reference holds the published tables that factors are compared with. Each data file names its source.
package reference

import (
	"embed"
	"encoding/csv"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

//go:embed tables/*.csv
var tables embed.FS

// rows panics on a fault, since the tables are part of the program and tests load them all.
func rows(name string) [][]string {
	file, err := tables.Open("tables/" + name + ".csv")
	if err != nil {
		panic(err)
	}
	reader := csv.NewReader(file)
	reader.Comment = '#'
	records, err := reader.ReadAll()
	if err != nil {
		panic(err)
	}
	return records[1:]
}

// Range is a published range, both ends included.
type Range struct{ From, To exact.Number }

func newRange(from, to string) Range { return Range{exact.Must(from), exact.Must(to)} }

// Holds reports whether a number is within the range.
func (r Range) Holds(n exact.Number) bool { return !r.From.Above(n) && !n.Above(r.To) }

// Middle is the middle of the range.
func (r Range) Middle() exact.Number { return r.From.Add(r.To).Mul(exact.Must("0.5")).Trim() }

// Times scales both ends.
func (r Range) Times(scale exact.Number) Range {
	return Range{r.From.Mul(scale).Decimal().Trim(), r.To.Mul(scale).Decimal().Trim()}
}

// AnyHolds reports whether a number is within one of the ranges.
func AnyHolds(ranges []Range, n exact.Number) bool {
	return slices.ContainsFunc(ranges, func(r Range) bool { return r.Holds(n) })
}

// In writes the range in a message.
func (r Range) In(lang text.Lang) string {
	if r.From.Equal(r.To) {
		return r.From.In(lang)
	}
	return r.From.In(lang) + "–" + r.To.In(lang)
}

// index finds a table's entries by material code or by name. The first entry to claim a name keeps it.
type index[Entry any] struct {
	byCode, byName map[string]*Entry
	key            func(name string) string
}

func newIndex[Entry any](key func(string) string) *index[Entry] {
	return &index[Entry]{map[string]*Entry{}, map[string]*Entry{}, key}
}

// codeKey forgives the leading zero that a spreadsheet drops.
func codeKey(code string) string { return strings.TrimLeft(text.Fold(code), "0") }

func (x *index[Entry]) add(entry *Entry, codes string, names ...string) {
	for code := range strings.FieldsSeq(codes) {
		x.byCode[codeKey(code)] = entry
	}
	for _, name := range names {
		if key := x.key(name); key != "" && x.byName[key] == nil {
			x.byName[key] = entry
		}
	}
}

// exactly tries the code, and then the whole name.
func (x *index[Entry]) exactly(code, name string) *Entry {
	if entry := x.byCode[codeKey(code)]; entry != nil {
		return entry
	}
	return x.byName[x.key(name)]
}

// find also tries each part of a name such as "乙炔 (焊接)".
func (x *index[Entry]) find(code, name string) *Entry {
	if entry := x.exactly(code, name); entry != nil {
		return entry
	}
	parts := strings.FieldsFunc(text.Plain(name), func(r rune) bool { return strings.ContainsRune("(),、", r) })
	for _, part := range parts {
		if entry := x.byName[x.key(part)]; entry != nil {
			return entry
		}
	}
	return nil
}
