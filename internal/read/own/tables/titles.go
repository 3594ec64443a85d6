package tables

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// mayShareTitle is true of a table that only leads up to the next: a list, or one that does not end in a total.
func (t *Table) mayShareTitle() bool {
	return !t.HasHeader || len(t.NumberColumns()) == 1 || !t.lastLine().IsTotal
}

// introduction is the texts of a lone line that introduces the table below it, as "Boiler, diesel, 120 kL" does.
func (t *Table) introduction() []*Text {
	if t.HasHeader || len(t.Figures) > 1 {
		return nil
	}
	return t.Lines[0].Texts
}

// startOfLastGroup parts the strips between two tables into the notes on the first and the titles of the second. It
// returns where the titles start: after the last blank that has texts below it.
func startOfLastGroup(strips []strip) int {
	at := len(strips)
	for at > 0 && strips[at-1].isBlank() {
		at--
	}
	end := at
	for at > 0 && !strips[at-1].isBlank() {
		at--
	}
	// Texts that touch the table above, and not the one below, are its notes.
	if at == 0 && end < len(strips) {
		return end
	}
	return at
}

func (a *assembler) takeNotes(strips []strip) {
	if t := a.current(); t != nil {
		t.Notes = append(t.Notes, a.texts(strips...)...)
	}
}

// enterSections takes the texts between two lines as group headings. They replace the heading that is numbered in
// the same style, and those within it. The headings further out stay.
//
//	壹、一廠
//	一、鍋爐
//	二、烘箱    replaces 一、鍋爐, and is still within 壹、一廠
func (a *assembler) enterSections(strips []strip) {
	var headings []*Text
	for _, s := range slices.Backward(strips) {
		if !s.isBlank() {
			headings = append(headings, a.texts(s)...)
		}
	}
	if len(headings) == 0 {
		return
	}

	style := numeralStyle(headings[len(headings)-1])
	replaced := slices.IndexFunc(a.sections, func(t *Text) bool { return numeralStyle(t) == style })
	if replaced >= 0 {
		headings = append(headings, a.sections[replaced+1:]...)
	}
	a.sections = headings[:min(len(headings), deepestOutline)]
}

// A line stands under at most so many group headings.
const deepestOutline = 6

// numeralStyles has the characters that each level of an outline starts with.
var numeralStyles = []string{"壹貳參肆伍陸", "一二三四五六七八九十", "123456789", "("}

// numeralStyle is the index of a heading's style among numeralStyles, or −1 if it has no number.
func numeralStyle(t *Text) int {
	first, _ := utf8.DecodeRuneInString(t.Normal)
	return slices.IndexFunc(numeralStyles, func(numerals string) bool { return strings.ContainsRune(numerals, first) })
}
