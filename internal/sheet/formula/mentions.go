package formula

import (
	"cmp"
	"strings"
)

// Mentions is References for a formula that may not parse, or may use names that the book does not define:
// it takes each reference by itself, and passes over those to other files.
// It is false where the formula may read other cells too, or where its text is not known.
func (c *Calculator) Mentions(f Formula) (ranges []Range, isComplete bool) {
	ranges, isComplete = c.References(f)
	if isComplete || f.Source == "" {
		return ranges, isComplete
	}
	pieces, isComplete := referencesIn(f.Source)
	for _, piece := range pieces {
		f.Source = piece
		named, isWhole := c.References(f)
		ranges = append(ranges, named...)
		if !isWhole && c.isComputedName(f) {
			isComplete = false
		}
	}
	return ranges, isComplete
}

// isComputedName reports whether a formula is one defined name, which stands for cells of this book.
func (c *Calculator) isComputedName(f Formula) bool {
	n := c.parse(f.Source)
	if n == nil || n.kind != nameNode {
		return false
	}
	pieces, isComplete := referencesIn(c.book.Definition(cmp.Or(n.sheet, f.Sheet.Name()), n.name))
	return pieces != nil || !isComplete
}

// referencesIn lists the stretches of a formula that may refer to cells of its own book.
// It is false if the formula calls a function that finds cells by itself.
func referencesIn(source string) (pieces []string, isComplete bool) {
	isComplete = true
	piece := ""
	for {
		t := firstToken(source)
		source = source[len(t.text):]
		if t.isOfReference() {
			piece += t.text
			continue
		}
		if piece != "" && !isInOtherFile(piece) {
			pieces = append(pieces, strings.Trim(piece, ":"))
		}
		piece = ""

		if t.kind == endToken {
			return pieces, isComplete
		}
		if strings.EqualFold(t.text, "OFFSET(") || strings.EqualFold(t.text, "INDIRECT(") {
			isComplete = false
		}
	}
}

// isOfReference reports whether a token may be a part of a reference, such as 一月:三月!B2.
func (t token) isOfReference() bool {
	switch t.kind {
	case sheetToken, rangeToken, nameToken:
		return true
	case signToken:
		return t.text == ":" || t.text == "!"
	}
	return false
}

// isInOtherFile is true of [1]Sheet1!A1 and '[1]My sheet'!A1. No sheet has a bracket in its name.
func isInOtherFile(reference string) bool {
	sheet, _, hasSheet := strings.Cut(reference, "!")
	return hasSheet && strings.Contains(sheet, "[")
}
