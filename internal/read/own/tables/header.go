package tables

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// A header has at most this many rows. One that runs across has a row for each text of a record.
const deepestHeader = 6

// header finds the pending strips that head a line, as pending[start:end]. Group headings may stand between the header
// and the line. The range is empty if the line has no header.
func (a *assembler) header(line strip) (start, end int) {
	end = len(a.pending)
	for end > 0 && !a.isHeaderRow(a.pending[end-1], line) {
		isTooFar := len(a.pending)-end >= deepestHeader
		isGap := a.pending[end-1].isBlank() && end < len(a.pending)-1
		if isTooFar || isGap {
			return 0, 0
		}
		end--
	}
	start = end
	for start > 0 && end-start < deepestHeader && a.isUpperHeaderRow(a.pending[start-1], line) {
		start--
	}
	return start, end
}

var (
	facilityID = pattern.Lazy(`^[a-z]\d[a-z\d]\d{5}$`)
	// factLabels are the words of the rows that say who filed, and for when.
	factLabels = words.Of("管制編號|管編|申報期|申報年|申報季|填表|製表|簽章|負責人|股份有限|有限公司|=年度")
)

// A header has more than so many texts for each that looks like a fact about the filing.
const textsPerFact = 3

// isHeaderRow is true of texts that stand above a line's numbers, and are neither a title nor a row of facts.
//
//	管制編號: | X0000202 | 填表人: | 範例    facts
//	品名      | 用量     | 含量    | 排放量  a header
func (a *assembler) isHeaderRow(s, line strip) bool {
	isTitle := s.texts == 1 && s.first <= line.first
	return !isTitle && a.standsOverFigure(s, line) && textsPerFact*a.countFacts(s) < s.texts
}

func (a *assembler) standsOverFigure(s, line strip) bool {
	for column := line.left; column <= line.right; column++ {
		if a.sheet.mergedText(s.row, column) != nil && a.sheet.at(line.row, column).figure != nil {
			return true
		}
	}
	return false
}

// countFacts counts the texts of a strip that are the label or the value of a fact.
func (a *assembler) countFacts(s strip) int {
	facts := 0
	for _, t := range a.texts(s) {
		isFact := strings.HasSuffix(t.Normal, ":") || factLabels.In(t.Normal) || facilityID().MatchString(t.Normal)
		if isFact || (t.Column == s.first && strings.Contains(t.Normal, ":")) {
			facts++
		}
	}
	return facts
}

// An upper row of a header that stands over no number has at least so many texts.
const fewestGroupNames = 3

// isUpperHeaderRow is isHeaderRow for a row above the header's last. There a group's name may stand over only the
// first of its columns, which need have no number.
func (a *assembler) isUpperHeaderRow(s, line strip) bool {
	texts := Normals(a.texts(s))
	if s.row < a.pending[len(a.pending)-1].row && factLabels.In(texts...) {
		return false
	}
	hasColon := slices.ContainsFunc(texts, func(t string) bool { return strings.Contains(t, ":") })
	return a.isHeaderRow(s, line) || (s.texts >= fewestGroupNames && !hasColon)
}

// addHeaderRow gives each column its heading. A group's name serves the blank cells to its right.
//
//	管道 | 入口 |      | 出口 |
//	     | 濃度 | 風量 | 濃度 | 風量
func (a *assembler) addHeaderRow(t *Table, s strip, below []strip) {
	var group *Text
	for _, column := range t.Columns {
		heading := a.sheet.mergedText(s.row, column.Index)
		hasSubheading := len(below) > 0 && a.sheet.at(below[0].row, column.Index).text != nil
		isMerged := heading != nil && a.sheet.mergedText(s.row, heading.Column+1) == heading
		switch {
		case heading == nil && hasSubheading:
			heading = group
		case hasSubheading && !isMerged && column.Index > s.first:
			group = heading
		default:
			group = nil
		}

		if heading != nil && !slices.Contains(column.Heads, heading) {
			heading.InTable = true
			column.Heads = append(column.Heads, heading)
		}
	}
}
