package filing

import (
	"cmp"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Facts about the whole filing stand among a sheet's first texts.
const mostFactTexts = 60

// A label has at most so many bytes.
const longestLabel = 48

// Labelled finds the text that a label introduces, after its colon or in the next cell. It is nil if there is none.
func Labelled(sheets []*tables.Sheet, labels words.Set) *tables.Text {
	for _, sheet := range sheets {
		for _, t := range factTexts(sheet) {
			if value := ValueOf(sheet, t, labels); value != nil {
				return value
			}
		}
	}
	return nil
}

// nextLabel matches the start of a second label within a text.
var nextLabel = pattern.Lazy(`[ |,;]+(\p{Han}+:|[A-Z]{2,}:)`)

// factTexts lists a sheet's first texts. One with several labels, as 年度:113 管制編號:X0000105 has, gives one for
// each.
func factTexts(sheet *tables.Sheet) (texts []*tables.Text) {
	for _, t := range firstTexts(sheet, mostFactTexts) {
		if !strings.Contains(t.Plain, ":") {
			texts = append(texts, t)
			continue
		}
		for part := range strings.SplitSeq(nextLabel().ReplaceAllString(t.Plain, "\n$1"), "\n") {
			texts = append(texts, partOf(t, part))
		}
	}
	return texts
}

// partOf makes a text of a part of another, at the same place.
func partOf(t *tables.Text, plain string) *tables.Text {
	part := *t
	part.Plain = plain
	part.Normal = words.Normal(plain)
	return &part
}

// ValueOf returns what a text introduces if it is one of the labels, and otherwise nil.
//
//	公私場所:範例工業社         after a colon
//
//	公私場所 | 範例工業社       in the next cell
//
//	管制編號 | 事業名稱         below, in a row of labels
//	X0000202 | 範例工業社
func ValueOf(sheet *tables.Sheet, t *tables.Text, labels words.Set) *tables.Text {
	label, value, _ := strings.Cut(t.Plain, ":")
	if len(label) > longestLabel || !labels.In(words.Normal(label)) {
		return nil
	}
	if value = strings.TrimSpace(value); value != "" {
		return &tables.Text{At: t.At, Row: t.Row, Column: t.Column, Plain: value, Normal: words.Normal(value)}
	}

	right := nextText(sheet, t)
	below := sheet.Text(t.Row+1, t.Column)
	if right == nil || below == nil {
		return cmp.Or(right, below)
	}

	// In a row of labels, each value stands below its own.
	isAmongLabels := t.InTable || isRowOfLabels(sheet, t.Row)
	if isAmongLabels && !strings.ContainsAny(right.Normal, "0123456789") {
		return below
	}
	return right
}

var factWords = words.Of("編號|名稱|年度|行業|期間")

// A row of labels starts with so many of them.
const fewestLabels = 2

func isRowOfLabels(sheet *tables.Sheet, row int) bool {
	labels := 0
	for column := range sheet.Rows[row] {
		t := sheet.Text(row, column)
		if t == nil {
			continue
		}
		if !factWords.In(t.Normal) {
			return false
		}

		labels++
		if labels == fewestLabels {
			return true
		}
	}
	return false
}

// nextText returns the first filled cell just to the right of a label, as a text, or nil.
func nextText(sheet *tables.Sheet, t *tables.Text) *tables.Text {
	const widestLabel = 3
	for column := t.Column + 1; column <= t.Column+widestLabel; column++ {
		if next := sheet.Text(t.Row, column); next != nil {
			return next
		}
		if f := sheet.Figure(t.Row, column); f != nil {
			return &tables.Text{At: f.At, Plain: f.Number.String(), Normal: f.Number.String()}
		}
	}
	return nil
}
