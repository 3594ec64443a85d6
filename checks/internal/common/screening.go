package common

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var duplicate = &audit.Rule{
	ID:       "screening/duplicate",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Stage:    audit.OnBatch,
	Title:    text.Both("Filed twice", "重複申報"),
	Doc: text.Both(
		"Two filings are for one facility, process and period.",
		"同一公私場所、製程與期間有兩份申報。"),
	Compare: checkDuplicate,
}

var filedTwice = text.Define("filed-twice",
	"{0} is for the same facility, process and period. Find out which one stands.",
	"{0} 的公私場所、製程與期間都與這份申報相同，請確認以哪一份為準。",
).InNotice(
	"Another filing ({0}) is for the same facility, process and period. Please say which one stands.",
	"另一份申報（{0}）的公私場所、製程與期間都與這份相同，請說明以哪一份為準。")

func checkDuplicate(c *audit.Comparison) {
	if c.Original != nil {
		c.Flag("/period", c.Report.Traits.PeriodAt, filedTwice.With(c.Original.Mention()))
	}
}

var copiedInputs = &audit.Rule{
	ID:       "screening/copied-inputs",
	Severity: audit.Info,
	Clause:   audit.Plausibility,
	Stage:    audit.OnBatch,
	Title:    text.Both("Inputs same as another filing's", "原始數據與其他申報相同"),
	Doc: text.Both(
		"A filing's raw inputs are those of another period or facility.",
		"原始數據與其他期間或其他公私場所的申報完全相同。"),
	Compare: checkCopiedInputs,
}

var sameInputs = text.Define("same-inputs",
	"Every raw number of {0} is the same as in {1} ({2}, {3}). Ask for the records behind them.",
	"{0}的原始數據與 {1}（{2}，{3}）完全相同，請索取原始紀錄。")

// checkCopiedInputs reports only the largest part that was copied, since that includes the smaller ones.
func checkCopiedInputs(c *audit.Comparison) {
	for _, digest := range c.Report.Traits.Inputs {
		origin := c.FirstWith[digest.Sum]
		if origin == nil || origin == c.Report {
			continue
		}
		file := text.InFull(origin.Name())
		message := sameInputs.With(digest.Label, file, text.Of(origin.FacilityID), origin.Period())
		c.Flag(digest.Path, digest.Location, message)
		return
	}
}
