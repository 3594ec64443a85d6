package grid

import "strings"

// xlsName is a defined name. Its sheet counts from 1, and is 0 for a name of the whole book.
type xlsName struct {
	name, definition string
	sheet            int
	formula          compiledFormula
}

// supportingBook is this workbook, the add-in functions, or another file.
type supportingBook struct {
	isOwn, isAddIn bool
	names          []string
}

// sheetRange is the sheets that a reference names (XTI): a supporting book, and its first and last sheet, by index.
type sheetRange struct{ book, first, last int }

// readName reads a Lbl record. It takes a damaged name for an undefined one, as no value depends on it.
func (x *xlsReader) readName(original *record) {
	const (
		isMacro   = 0x08
		isBuiltIn = 0x20 // such as Print_Area
	)
	r := original.tolerant()
	flags := r.uint16()
	r.skip(1) // the shortcut key of a macro
	nameLength := r.uint8()
	formulaLength := r.uint16()
	r.skip(2) // reserved
	name := xlsName{sheet: r.uint16()}
	r.skip(4) // reserved
	name.name = r.text(nameLength)

	if flags&isBuiltIn != 0 {
		name.name = ""
	} else if flags&isMacro == 0 {
		name.formula = r.formula(formulaLength)
	}
	x.names = append(x.names, name)
}

// defineNames decompiles the defined names. That waits until all are read, since one may refer to a later one.
func (x *xlsReader) defineNames() {
	for i, name := range x.names {
		// Excel makes names such as _xlfn.IFERROR for its own use.
		isUsersOwn := name.name != "" && !strings.HasPrefix(name.name, "_xl")
		if !isUsersOwn || name.sheet > len(x.listed) {
			continue
		}
		sheet := ""
		if name.sheet > 0 {
			sheet = x.listed[name.sheet-1].name
		}
		name.formula.isRelative = true
		x.names[i].definition = x.decompile(name.formula, 0, 0)
		x.book.define(sheet, name.name, x.names[i].definition)
	}
}

// readLink reads what formulas refer to beyond their own sheet. Damage here only loses the text of a formula.
func (x *xlsReader) readLink(original *record) {
	// In the place of the length of a file's name, a SupBook may have one of these.
	const (
		ownBook = 0x0401
		addIns  = 0x3A01
	)
	r := original.tolerant()
	switch {
	case r.kind == recordSupBook:
		r.skip(2) // the count of its sheets
		mark := r.uint16()
		x.books = append(x.books, supportingBook{isOwn: mark == ownBook, isAddIn: mark == addIns})
	case r.kind == recordExternName && len(x.books) > 0:
		r.skip(6) // flags, and four reserved bytes
		last := &x.books[len(x.books)-1]
		last.names = append(last.names, r.text(r.uint8()))
	case r.kind == recordExternSheet:
		for count := r.uint16(); count > 0 && r.more(); count-- {
			sheets := sheetRange{book: r.uint16(), first: r.uint16(), last: r.uint16()}
			x.sheetRanges = append(x.sheetRanges, sheets)
		}
	}
}
