package derive

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/report/validate"
)

// These tests use a small schema of their own, testdata/schema.json. By habit, a, b and c are inputs, and x, y and z
// are derived. A digit after the letter is the number of set places: x2 has two, and x has none set.
// A value such as "bad", where a number should be, makes its field faulty.

func init() {
	schema.Add("test", func() ([]byte, error) { return os.ReadFile("testdata/schema.json") })
}

func number(digits string) exact.Number { return exact.Must(digits) }

// report reads the members of a JSON object, whose keys need no quotes, into a ledger with a tolerance of 0.1%.
func report(t *testing.T, members string) Record {
	t.Helper()
	root, err := document.ParseJSON("{" + quoteKeys(members) + "}")
	if err != nil {
		t.Fatal(err)
	}
	doc := &document.Document{Schema: schema.Of("test"), Root: root}
	if err := validate.Document(doc, nil); err != nil {
		t.Fatal(err)
	}
	return NewLedger(number("0.001")).Record(root)
}

func quoteKeys(members string) string {
	words := strings.Fields(strings.ReplaceAll(members, "{", "{ "))
	for i, word := range words {
		if key, isKey := strings.CutSuffix(word, ":"); isKey {
			words[i] = `"` + key + `":`
		}
	}
	return strings.Join(words, " ")
}

// copied derives a field as a copy of a, so that a is the reference with which the field is compared.
func copied(t *testing.T, key, stated, reference string) *Value {
	t.Helper()
	r := report(t, key+": "+stated+", a: "+reference)
	return r.Derive(key, "", r.Num("a"))
}

// sumOfRows adds up one field of each row.
func sumOfRows(r Record, key string) *Expr {
	return SumOf(r.List("rows"), func(row Record) Term { return row.Num(key) })
}

// rowsOf writes a list of rows that have one field each.
func rowsOf(key string, numbers ...string) string {
	rows := make([]string, len(numbers))
	for i, digits := range numbers {
		rows[i] = "{" + key + ": " + digits + "}"
	}
	return "rows: [" + strings.Join(rows, ", ") + "]"
}

// String names an agreement in a test's complaint.
func (a Agreement) String() string {
	return [...]string{"Input", "Computed", "Right", "Inherited", "Coarse", "Wrong", "Unverified"}[a]
}

// outcome gives a value's agreement and its true number, or the gap that it has instead.
func outcome(v *Value) string {
	if v.Gap != nil {
		return v.Agreement.String() + " " + describeGap(v.Gap)
	}
	return v.Agreement.String() + " " + v.True.Trim().String()
}

func describeGap(gap *Gap) string {
	lack := [...]string{"faulty", "missing", "zero", "undefined"}[gap.Lack]
	if gap.Node == nil {
		return lack
	}
	return lack + " " + gap.Node.Path()
}

// result works a formula out from true values.
func result(formula Term) string {
	got, gap := fromTrue.evaluate(formula.expr())
	if gap != nil {
		return describeGap(gap)
	}
	return got.Trim().String()
}

func paths(values []*Value) string {
	var all []string
	for _, v := range values {
		all = append(all, v.Node.Path())
	}
	return strings.Join(all, " ")
}

func check[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func repeated(digits string, count int) []string { return slices.Repeat([]string{digits}, count) }
