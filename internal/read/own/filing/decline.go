package filing

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/report/document"
)

// More slips than this in a workbook that is not understood are likelier the reader's than the filer's.
const mostSlipsOfDeclined = 2

var howToTell = text.Define("how-to-tell",
	"`emitlint read` shows how the workbook was read, and saves a layout that you can correct.",
	"`emitlint read` 可顯示活頁簿的判讀結果，並存成可修改的判讀設定。").OnPage("", "")

// decline replaces the filings with one that has only who filed and when, the doubts, and the surest slips.
func (b *Book) decline() {
	b.Filings = nil
	f := b.NewFiling("")
	f.Own.Declined = true
	f.Identify()

	f.Own.Doubts = map[document.Location]string{}
	for i, d := range b.doubts {
		if why, isMessage := d.why.(text.Message); isMessage {
			f.Own.Doubts[d.at] = why.Code()
		}
		if i == 0 {
			d.why = text.Sentences(d.why, howToTell.With())
		}
		f.Complain(document.BadLayout, f.Root, d.at, d.why)
	}
	b.dropUnsureSlips()
}

// dropUnsureSlips takes away the relations of the slips that a declined workbook should not be accused of.
func (b *Book) dropUnsureSlips() {
	slips := b.Slips()
	areTooMany := len(slips) > mostSlipsOfDeclined
	for _, slip := range slips {
		if areTooMany || b.Relation(slip).Origin == arithmetic.ByLabel || !b.IsWitnessed(slip) {
			b.Unset(slip)
		}
	}

	// That changes true values, and so may make slips of the cells that agreed with those.
	for slips = b.Slips(); len(slips) > mostSlipsOfDeclined; slips = b.Slips() {
		for _, slip := range slips {
			b.Unset(slip)
		}
	}
	b.DropBrokenMatches()
}
