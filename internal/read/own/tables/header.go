package tables

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// A header has at most this many rows. One that runs across has a row for each text of a record.
const deepestHeader = 6

// header finds the pending strips that head a line. Group headings may stand between the two.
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
	factLabels = words.Of("管制編號|管編|申報期|申報年|申報季|填表|製表|簽章|負責人|股份有限|有限公司|=年度")
)

// isHeaderRow is true of texts that stand above a line's numbers, and are no label and value.
func (a *assembler) isHeaderRow(s, line strip) bool {
	above, facts := 0, 0
	for _, t := range a.texts(s) {
		isFact := strings.HasSuffix(t.Normal, ":") || factLabels.In(t.Normal) || facilityID().MatchString(t.Normal)
		if isFact || (t.Column == s.first && strings.Contains(t.Normal, ":")) {
			facts++
		}
	}
	for column := line.left; column <= line.right; column++ {
		heading := a.sheet.at(a.sheet.Anchor(s.row, column)).text
		if heading != nil && a.sheet.at(line.row, column).figure != nil {
			above++
		}
	}
	isTitle := s.texts == 1 && s.first <= line.first
	return above > 0 && !isTitle && 3*facts < s.texts
}

// isUpperHeaderRow allows for a group's name that stands over the first of its columns only.
func (a *assembler) isUpperHeaderRow(s, line strip) bool {
	texts := Normals(a.texts(s))
	if s.row < a.pending[len(a.pending)-1].row && factLabels.In(texts...) {
		return false
	}
	hasColon := slices.ContainsFunc(texts, func(t string) bool { return strings.Contains(t, ":") })
	return a.isHeaderRow(s, line) || (s.texts > 2 && !hasColon)
}

// addHeaderRow gives each column its heading. A group's name serves the blank cells to its right.
func (a *assembler) addHeaderRow(t *Table, s strip, below []strip) {
	var group *Text
	for _, column := range t.Columns {
		heading := a.sheet.at(a.sheet.Anchor(s.row, column.Index)).text
		hasSubheading := len(below) > 0 && a.sheet.at(below[0].row, column.Index).text != nil
		isMerged := heading != nil && a.sheet.at(a.sheet.Anchor(s.row, heading.Column+1)).text == heading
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
