package derive

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Citation is a clause and the title of the regulation that it is in. Programs get the clause alone.
type Citation struct {
	// Source is empty for a clause that begins with its regulation's title.
	Source string
	Clause text.Text
}

var article = pattern.Lazy(` ?§(\d+)`)

// In writes the citation. It writes §3, §5 as 第 3 條、第 5 條 in a Chinese display.
func (c Citation) In(lang text.Lang) string {
	clause := c.Clause.In(lang)
	if !lang.IsForPeople() {
		return clause
	}
	if lang.Base() == text.Chinese {
		clause = strings.ReplaceAll(clause, ", ", "、")
		clause = article().ReplaceAllString(clause, "第 $1 條")
	}
	return strings.TrimSpace(c.Source + " " + clause)
}

// Citation is the clause of the value's formula.
func (v *Value) Citation() Citation { return Citation{v.ledger.Source, text.InFull(v.Clause)} }
