package forms

import (
	"github.com/emitlint/emitlint/internal/base/memo"
	"github.com/emitlint/emitlint/internal/base/text"
)

// These are asked of every row, about words that one filing shares with the next.
var (
	folded        = memo.Of(text.Fold)
	isRemark      = memo.Of(func(s string) bool { return remarkLike().MatchString(s) })
	isForeignUnit = memo.Of(func(s string) bool { return foreignUnit().MatchString(s) })
	hasTotalWord  = memo.Of(func(s string) bool { return totalWord().MatchString(s) })
	holdsCode     = memo.Of(func(s string) bool {
		code, _, _ := codeIn(s)
		return code != ""
	})
)
