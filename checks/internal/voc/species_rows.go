package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// This file holds the five rules that hold a species' rows against those of the VOC balance.
//
// All five need the rows to be paired first, so the comparison is made once (see comparison.go). It gives a list
// of mismatches, each of one kind, and each rule reports the mismatches of its own kind. Whichever rule runs first
// makes the comparison, which must not read an impossible row, so all five run after impossibleRowRules.

// contradictionRules give an error where a species and the VOC balance cannot both be right.
var contradictionRules = []*audit.Rule{speciesContent, speciesUsage, speciesFacts}

// speciesRowRules are those that mark the rows which they report.
var speciesRowRules = []*audit.Rule{speciesContent, speciesUsage, speciesFacts, speciesUnsure}

var speciesContent = &audit.Rule{
	ID:       "consistency/species-content",
	Title:    text.Both("Species content above the VOC's", "物種含量高於 VOCs"),
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Doc: text.Both(
		"The species in a material, an output or a stack's gas cannot be more than its VOC.",
		"同一筆原物料、輸出項目或管道廢氣中，個別物種的量不可能高於 VOCs。"),
	Stage: audit.OnResults,
	After: impossibleRowRules,
	Run:   func(p *audit.Pass) { reportMismatches(p, moreThanVOC) },
}

var speciesUsage = &audit.Rule{
	ID:       "consistency/species-usage",
	Title:    text.Both("Species' quantity differs from the VOC's", "物種與 VOCs 的數量不一致"),
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Doc: text.Both(
		"A mass or an activity must be the same in a species' form as in the VOC's. A species may list only the lots that hold it.",
		"同一筆資料的數量或活動強度，在個別物種與 VOCs 的表單中須相同；個別物種可只列含有該物種的批次。"),
	Stage: audit.OnResults,
	After: impossibleRowRules,
	Run:   func(p *audit.Pass) { reportMismatches(p, otherQuantity) },
}

var speciesFacts = &audit.Rule{
	ID:       "consistency/species-facts",
	Title:    text.Both("Species' facts differ from the VOC's", "物種與 VOCs 的申報條件不一致"),
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Doc: text.Both(
		"A species shares the VOC's facts: the enclosure, the proof of disposal, whether products emit, and each stack's device.",
		"個別物種與 VOCs 的申報條件須一致：廢水是否密閉、有無妥善處理證明、產品是否直接排放，以及各管道的防制設備。"),
	Stage: audit.OnResults,
	After: impossibleRowRules,
	Run:   func(p *audit.Pass) { reportMismatches(p, otherFact) },
}

var speciesUnsure = &audit.Rule{
	ID:       "plausibility/species-row",
	Title:    text.Both("Species' row differs from the VOC's", "物種與 VOCs 的資料有出入"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A species' row disagrees with the VOC's, but the two may not be of the same lot or test.",
		"個別物種與 VOCs 的資料不符，但兩者未必是同一批次或同一次檢測。"),
	Stage: audit.OnResults,
	After: impossibleRowRules,
	Run:   func(p *audit.Pass) { reportMismatches(p, unsurePair) },
}

var speciesAlone = &audit.Rule{
	ID:       "plausibility/species-alone",
	Title:    text.Both("Species' row not in the VOC balance", "物種資料未見於 VOCs 表單"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A species counts a row, or a whole form, that the VOC balance lacks.",
		"個別物種計入的某一列或整張表，在 VOCs 質量平衡中沒有對應的資料。"),
	Stage: audit.OnResults,
	After: impossibleRowRules,
	Run:   checkRowsAreInVOC,
}

func checkRowsAreInVOC(p *audit.Pass) {
	reportMismatches(p, missingFromVOC)
	for _, unpaired := range comparisonOf(p).unchecked {
		p.Skip(unpaired.node, unpaired.message)
	}
}

// reportMismatches reports the mismatches of one kind, and marks their rows as reported.
func reportMismatches(p *audit.Pass, kind mismatchKind) {
	for _, m := range comparisonOf(p).mismatches {
		if m.kind != kind {
			continue
		}
		finding := p.Flag(m.node, m.message)
		for _, node := range m.alsoAt {
			finding.Covering(node)
		}
		for _, row := range m.rows {
			m.form.markReported(p, row)
		}
	}
}
