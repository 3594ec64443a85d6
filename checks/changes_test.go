package checks_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/testkit"
)

// change is another value for one input or fact.
type change struct {
	// node is the field in the sound report, where it may be absent.
	node *document.Node
	// to is JSON, and how names the sort of change.
	to, how string
}

// changesOf lists the changes to every field of every object that a report has, the absent fields too.
func changesOf(t *testing.T, data []byte, random *rand.Rand, texts map[string][]string) (changes []change) {
	t.Helper()
	written := testkit.Tree(t, data)
	for _, object := range slices.Collect(testkit.Audit(t, data).Doc.Root.All()) {
		if object.Type != document.Object || written.Lookup(object.Path()) == nil {
			continue
		}
		for _, field := range object.Field.Fields {
			if !field.Derived && field.Key != "note" && field.Key != "kind" {
				changes = append(changes, changesTo(object.Child(field.Key), random, texts[field.Key])...)
			}
		}
	}
	return changes
}

func changesTo(node *document.Node, random *rand.Rand, texts []string) (changes []change) {
	add := func(how, to string) { changes = append(changes, change{node: node, to: to, how: how}) }
	field := node.Field
	if node.Given() && field.Type != schema.Object && field.Type != schema.List {
		add("left out", "null")
	}
	for _, option := range field.Options {
		if node.Given() || field.Type != schema.String {
			add(option.Value, strconv.Quote(option.Value))
		}
	}
	for _, other := range texts {
		add(other, strconv.Quote(other))
	}
	var day time.Time
	isDate := false
	if field.Type == schema.Date {
		day, isDate = node.Date()
	}
	switch {
	case field.Type == schema.Boolean:
		add("true", "true")
		add("false", "false")
	case isDate:
		add("years earlier", strconv.Quote(day.AddDate(-5, 0, 0).Format(time.DateOnly)))
		add("months earlier", strconv.Quote(day.AddDate(0, -1-random.IntN(9), 0).Format(time.DateOnly)))
		add("months later", strconv.Quote(day.AddDate(0, 1+random.IntN(9), 0).Format(time.DateOnly)))
	case field.Type == schema.Number && node.Type == document.Number:
		part := exact.Int(20 + random.IntN(56)).Shift(-2)
		add("zero", "0")
		add("a tenth", node.Number.Shift(-1).String())
		add("a part", node.Number.Mul(part).String())
		add("ten times", node.Number.Shift(1).String())
		add("doubled", node.Number.Add(node.Number).String())
	case field.Type == schema.Number:
		add("filled in", strconv.Itoa(1+random.IntN(60)))
	}
	if field.Unit == "%" {
		add("nearly all", "99")
		add("all", "100")
	}
	return changes
}

func compact(json string) string { return strings.Join(strings.Fields(json), " ") }
