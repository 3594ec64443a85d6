package ministry

import (
	"strings"

	"github.com/emitlint/emitlint/internal/report/document"
)

// readByType reads 彙整表四. Of its amounts and of its shares, the upper row is for the scopes,
// and the lower one for the types within them:
//
//	         | 直接     |          | 間接         |              | 總排放當量
//	         | 固定排放 | 逸散排放 | 能源間接排放 | 其他間接排放 |
//	         |          |          | 外購電力     | 其他間接排放 |
//	排放當量 | 29.4949  |          | 47.4         | 0            | 76.895
//	         | 26.8949  | 2.6      | 47.4         |              |
//	占比     | 38.36%   |          | 61.64%       | 0%           | 100%
//	         | 34.98%   | 3.38%    |              |              |
//
// A table with one row of amounts has only the types and the total.
func (s summaryReader) readByType() {
	if len(s.amountRows) == 0 {
		return
	}
	hasScopes := len(s.amountRows) > 1
	scopeRows := s.amountRows[:1]
	scopeShareRows := s.shareRows[:max(0, len(s.shareRows)-1)]

	typeField := s.itemField("sources").Field("type")
	isTypeRead := map[string]bool{}
	var direct *document.Node
	for _, heading := range s.headings {
		scopeAmount := s.firstUnder(heading, scopeRows)
		scopeShare := s.firstUnder(heading, scopeShareRows)
		lowestShare := s.lastUnder(heading, s.shareRows)

		name, isType := typeField.Option(heading.Plain)
		switch {
		case isType && isTypeRead[name]:
			// The heading is repeated on a lower level.
		case isType:
			isTypeRead[name] = true
			s.fillFigure(heading, s.lastUnder(heading, s.rowsOfType(name)), "by_type", name)
			s.fillAt(s.summary, lowestShare, "by_type_pct", name)
		case hasScopes && heading.Plain == "直接":
			direct = s.fillFigure(heading, scopeAmount, "direct")
			s.fillAt(s.summary, scopeShare, "direct_pct")
		case hasScopes && strings.HasPrefix(heading.Plain, "能源間接"):
			s.fillFigure(heading, scopeAmount, "indirect")
			// The form has only one share in this column, which its headings make that of power.
			if scopeShare.At != lowestShare.At {
				s.fillAt(s.summary, scopeShare, "indirect_pct")
			}
		case strings.Contains(heading.Plain, "總排放"):
			s.fillFigure(heading, scopeAmount, "total")
			s.fillAt(s.summary, lowestShare, "whole_pct", "by_type")
		}
	}

	s.suspectShortSums(s.summary, direct)
	s.suspectSteamShares(s.summary)
}

// rowsOfType lists the rows that may hold the amount of a type. Other indirect emissions are a scope of their own,
// so theirs may be in the upper row.
func (t *summaryTable) rowsOfType(name string) []int {
	if len(t.amountRows) == 1 || name == "other-indirect" {
		return t.amountRows
	}
	return t.amountRows[1:]
}
