package validate

import (
	"net/url"
	"path"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Missing is the message for a field that must be given.
var Missing = text.Define("missing", "{0} is missing. Fill it in.", "{0}未填，請補填。")

var (
	neededBy = text.Define("needed-by",
		"{0} is missing. It must be given together with {1}.",
		"{0}未填；填了{1}就必須一併填寫。")
	noRows    = text.Define("no-rows", "there must be at least one entry", "至少須有一筆資料")
	wrongType = text.Define("wrong-type", "this must be {0}", "這裡應填{0}")
)

// outOfBounds has a phrase for each keyword that bounds a number.
var outOfBounds = map[string]*text.Phrase{
	"minimum": text.Define("below-minimum",
		"{0} is below {1}, the least that is possible",
		"{0} 低於下限 {1}"),
	"exclusiveMinimum": text.Define("not-above",
		"{0} is not possible; it must be above {1}",
		"不可為 {0}，必須大於 {1}"),
	"maximum": text.Define("above-maximum",
		"{0} is above {1}, the most that is possible",
		"{0} 超過上限 {1}"),
	"exclusiveMaximum": text.Define("not-below",
		"{0} is not possible; it must be below {1}",
		"不可為 {0}，必須小於 {1}"),
}

var typeWords = [...]text.Pair{
	schema.Object:  text.Both("a group of fields in { }", "以 { } 括住的一組欄位"),
	schema.List:    text.Both("a list in [ ]", "以 [ ] 括住的清單"),
	schema.Number:  text.Both("a number", "數值"),
	schema.Integer: text.Both("a whole number", "整數"),
	schema.String:  text.Both("a text", "文字"),
	schema.Date:    text.Both("a date", "日期"),
	schema.Boolean: text.Both("yes or no", "「是」或「否」"),
}

// The library gives the keys and the bound of a violation only inside its message.
var (
	quotedKey  = pattern.Lazy(`'([^']+)'`)
	firstBound = pattern.Lazy(`-?[0-9][0-9.e+]*`)
)

// reportViolations records a problem for each violation at a node that has none yet.
func reportViolations(doc *document.Document) error {
	found, err := violations(doc)
	if err != nil {
		return err
	}
	for _, v := range found {
		if hasTooManyProblems(doc) {
			break
		}
		pointer, _ := url.PathUnescape(v.InstanceLocation) // The library escaped it.
		if node := doc.Root.Lookup(pointer); node != nil && !node.Faulty {
			reword(doc, node, v)
		}
	}
	return nil
}

func reword(doc *document.Document, node *document.Node, v *violation) {
	keyword := path.Base(v.KeywordLocation)
	isOfChoice := keyword == "enum" || keyword == "pattern"
	switch {
	case keyword == "required":
		for _, member := range membersNamedBy(v, node) {
			doc.MarkFaulty(document.MissingValue, member, Missing.With(member.Title()))
		}
	case isDependentRequired(v):
		members := membersNamedBy(v, node)
		missing := members[0]
		given := members[1]
		doc.MarkFaulty(document.MissingValue, missing, neededBy.With(missing.Title(), given.Title()))
	case outOfBounds[keyword] != nil:
		bound := firstBound().FindString(v.Message)
		Refuse(doc, node, outOfBounds[keyword].With(node.Number, text.Of(bound)))
	case isOfChoice && node.Field.Options != nil && !node.IsContainer():
		RefuseUnlisted(doc, node)
	case keyword == "minItems":
		Refuse(doc, node, noRows.With())
	default:
		Refuse(doc, node, wrongType.With(typeWords[node.Field.Type]))
	}
}

// isDependentRequired recognises a location such as …/dependentRequired/KEY/0.
func isDependentRequired(v *violation) bool {
	grandparent := path.Dir(path.Dir(v.KeywordLocation))
	return path.Base(grandparent) == "dependentRequired"
}

// membersNamedBy lists the members of an object whose keys a violation's message quotes.
func membersNamedBy(v *violation, object *document.Node) []*document.Node {
	var members []*document.Node
	for _, match := range quotedKey().FindAllStringSubmatch(v.Message, -1) {
		members = append(members, object.Child(match[1]))
	}
	return members
}
