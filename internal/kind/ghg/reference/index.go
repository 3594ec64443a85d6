package reference

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
)

// index finds a table's entries by material code or by name.
type index[Entry any] struct {
	byCode, byName map[string]*Entry
	// nameKey spells a name one way.
	nameKey func(name string) string
}

func newIndex[Entry any](nameKey func(string) string) *index[Entry] {
	return &index[Entry]{byCode: map[string]*Entry{}, byName: map[string]*Entry{}, nameKey: nameKey}
}

// codeKey forgives the leading zero that a spreadsheet drops.
func codeKey(code string) string { return strings.TrimLeft(text.Fold(code), "0") }

// addCodes files an entry under each of the codes, which spaces separate.
func (x *index[Entry]) addCodes(entry *Entry, codes string) {
	for code := range strings.FieldsSeq(codes) {
		x.byCode[codeKey(code)] = entry
	}
}

// addNames files an entry under each of the names. The first entry to take a name keeps it.
func (x *index[Entry]) addNames(entry *Entry, names ...string) {
	for _, name := range names {
		if key := x.nameKey(name); key != "" && x.byName[key] == nil {
			x.byName[key] = entry
		}
	}
}

func (x *index[Entry]) withCode(code string) *Entry { return x.byCode[codeKey(code)] }

func (x *index[Entry]) withName(name string) *Entry { return x.byName[x.nameKey(name)] }

// find tries the code, and then the whole name.
func (x *index[Entry]) find(code, name string) *Entry {
	if entry := x.withCode(code); entry != nil {
		return entry
	}
	return x.withName(name)
}
