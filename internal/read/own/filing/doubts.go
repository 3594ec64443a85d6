package filing

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/report/document"
)

type doubt struct {
	at  document.Location
	why text.Text
}

// A decline names so many doubts. The first is the likeliest cause of the others.
const mostDoubts = 3

// Doubt declines the workbook for something that could not be told of a cell.
func (b *Book) Doubt(f *tables.Figure, why *text.Phrase) {
	b.DoubtAt(f.At, why.With(text.Of(Title(f)), f.Number))
}

// DoubtGiven declines for an input that may be no raw number, unless a layout confirms that it is one.
func (b *Book) DoubtGiven(f *tables.Figure) {
	if !f.Confirmed {
		b.Doubt(f, mayBeStep)
	}
}

// DoubtAt is Doubt for any place.
func (b *Book) DoubtAt(at document.Location, why text.Text) {
	isNew := !slices.ContainsFunc(b.doubts, func(d doubt) bool { return d.at == at })
	if isNew && len(b.doubts) < mostDoubts {
		b.doubts = append(b.doubts, doubt{at: at, why: why})
	}
}

func (b *Book) isDoubted(f *tables.Figure) bool {
	return slices.ContainsFunc(b.doubts, func(d doubt) bool { return d.at == f.At })
}

// Declined reports whether there is any doubt.
func (b *Book) Declined() bool { return len(b.doubts) > 0 }

// NoteUnaccounted notes a cell that looks like an amount of the report, and is neither explained nor used.
// While there is one, no cell is accused on its label alone.
func (b *Book) NoteUnaccounted(f *tables.Figure) {
	if b.unaccounted == nil {
		b.unaccounted = f
	}
}

// The doubts that every kind may have. Each is given a cell's title and its number.
var (
	NotExplained = text.Define("doubt-not-explained",
		"It could not be told how “{0}” ({1}) is worked out, and the total rests on it. Enter it as a formula, or put its operands beside it under headers with their units.",
		"無法判斷「{0}」（{1}）的算法，而這個數值會影響總量。請改以公式填寫，或把計算所用的數值連同欄名與單位列在旁邊。")
	NotCounted = text.Define("doubt-not-counted",
		"It could not be told whether “{0}” ({1}) belongs in the total. Add it to the total, or mark its table as ignore in a layout.",
		"無法判斷「{0}」（{1}）是否應計入總量。若應計入，請加進總計；否則請在判讀設定中將該表設為不納入（ignore）。",
	).OnPage(
		"It could not be told whether “{0}” ({1}) belongs in the total. Add it to the total, or leave it out of the reading.",
		"無法判斷「{0}」（{1}）是否應計入總量。若應計入，請加進總計；否則請到「判讀」設為不納入。",
	).InNotice(
		"It is not clear whether “{0}” ({1}) belongs in the total. If so, please add it; if not, please say why.",
		"無法判斷「{0}」（{1}）是否應計入總量。若應計入，請加進總計；否則請說明理由。")
	tooManySlips = text.Define("doubt-many-slips",
		"“{0}” ({1}) is not what its label calls for, but other numbers are not understood either, so this may be a misreading. Check the cell, or enter it as a formula.",
		"「{0}」（{1}）與依欄名推算的數值不符，但活頁簿中另有無法判讀的數值，也可能是判讀有誤。請核對這個儲存格，或改以公式填寫。")
	passedOver = text.Define("doubt-passed-over",
		"Nothing is worked out from “{0}” ({1}), though the other records use theirs. Check its record's formula, or clear the cell if it does not apply.",
		"沒有任何算式用到「{0}」（{1}），但其他各筆都用到了這一欄。請核對該筆的公式；若不適用，請清除這一格。")
	mayBeStep = text.Define("doubt-may-be-step", NotExplained.EN, NotExplained.ZH).OnPage(
		"“{0}” ({1}) was read as a raw input, but looks as if it were worked out from other numbers, in a way that was not found. If it is, enter it as a formula.",
		"「{0}」（{1}）判讀為原始數據，但看起來也可能是由其他數值算出的，只是找不到算法。若是計算值，請改以公式填寫。")
	tooLarge = text.Define("doubt-too-large",
		"The search for the workbook's arithmetic stopped at its limit. Remove the sheets that are no part of the filing, or enter the results as formulas.",
		"活頁簿的數值過多，無法找出全部的算式。請移除與申報無關的工作表，或將計算結果改以公式填寫。")
)
