package arithmetic

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// mentionPattern matches a number of two digits or more that is no part of a date or a code.
var mentionPattern = pattern.Lazy(`(?:^|[^a-z\d.\-/])(\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+\.\d+|\d{2,6})([^\d./年月日]|$)`)

// So many numbers are taken from one text, and from all the notes on a table.
const mostMentions = 6

// mentionSlots offers the numbers that a result's own header or the notes on its table mention.
//
//	用電(度) | 排放量(×0.474)
func mentionSlots(f *tables.Figure) (slots []slot) {
	for i, sample := range Mentions(f.Name) {
		find := func(result *tables.Figure) *Expr {
			if own := Mentions(result.Name); i < len(own) {
				return own[i]
			}
			return nil
		}
		slots = append(slots, slot{find: find, cost: costOfMention, sample: sample})
	}

	for _, note := range tables.Normals(f.Line.Sections, f.Table().Titles, f.Table().Notes, labelHeads(f)) {
		for _, sample := range Mentions(note) {
			if len(slots) < mostMentions {
				find := func(*tables.Figure) *Expr { return sample }
				slots = append(slots, slot{find: find, cost: costOfElsewhere, sample: sample})
			}
		}
	}
	return slots
}

// Mentions lists the numbers in a text, dates and codes aside.
func Mentions(normal string) (numbers []*Expr) {
	// A text whose only digit is 2, as in CO2 or N2O, is passed over.
	if !strings.ContainsAny(normal, "013456789") {
		return nil
	}
	for _, parts := range mentionPattern().FindAllStringSubmatch(normal, mostMentions) {
		if n, err := exact.Parse(strings.ReplaceAll(parts[1], ",", "")); err == nil {
			numbers = append(numbers, Constant(n))
		}
	}
	return numbers
}

// labelHeads is the header over a table's labels, which may give a constant for all its records.
func labelHeads(f *tables.Figure) []*tables.Text {
	for _, column := range f.Table().Columns {
		if len(column.Figures) == 0 && len(column.Heads) > 0 {
			return column.Heads
		}
	}
	return nil
}
