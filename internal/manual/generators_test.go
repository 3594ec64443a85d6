package manual_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/explain"
	"github.com/emitlint/emitlint/internal/write/output"
)

// generators write the parts of the docs that stand between <!-- generated: NAME ARGUMENT --> and <!-- end -->.
var generators = map[string]func(t *testing.T, argument string) string{
	"check":   exampleAudit,
	"read":    exampleReading,
	"explain": exampleDerivation,
	"rules":   rules,
	"clauses": clauses,
	"causes":  causes,
	"fields":  fields,
	"limits":  limits,
	"systems": systems,
}

const (
	ownExample   = "examples/paint-shop-q1.xlsx"
	formsExample = "testdata/examples/coating-q3.csv"
)

func exampleReport(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(testkit.Root(t), path))
	testkit.Must(t, err)
	return data
}

func exampleAudit(t *testing.T, tag string) string {
	t.Helper()
	a := auditor.Default()
	out := &strings.Builder{}
	reports, _ := a.Check(ownExample, exampleReport(t, ownExample))
	lang, _ := text.ParseLang(tag)
	testkit.Must(t, output.Formats[0].Write(out, a.Settings.Conclude(reports...), output.Options{Lang: lang}))
	return "```\n" + out.String() + "```\n"
}

func exampleReading(t *testing.T, _ string) string {
	t.Helper()
	file, err := auditor.Default().Read(exampleReport(t, ownExample))
	testkit.Must(t, err)
	doc := file.Docs[0]
	screen := &output.Screen{}
	screen.Readings(ownExample, []output.FilingRead{{Schema: doc.Schema, Reading: doc.Reading}})
	return "```\n$ emitlint read " + ownExample + "\n" + screen.String() + "```\n"
}

func exampleDerivation(t *testing.T, place string) string {
	t.Helper()
	found, err := explain.Find(place, testkit.Audit(t, exampleReport(t, formsExample)))
	testkit.Must(t, err)
	out := &strings.Builder{}
	testkit.Must(t, explain.Print(out, explain.Tree(found.Value, text.English, 100)))
	return "```\n$ emitlint explain " + formsExample + " " + place + "\n" + out.String() + "```\n"
}

func table(header string, rows [][]string) string {
	out := "| " + header + " |\n" + strings.Repeat("|---", strings.Count(header, "|")+1) + "|\n"
	for _, row := range rows {
		out += "| " + strings.Join(row, " | ") + " |\n"
	}
	return out
}

func code(s string) string { return "`" + s + "`" }

func inBoth(words text.Pair) string { return words.EN + "<br>" + words.ZH }

func limits(*testing.T, string) string {
	var rows [][]string
	for _, l := range limit.All() {
		rows = append(rows, []string{l.Name.EN, l.String()})
	}
	return table("Limit | Most", rows)
}

func systems(*testing.T, string) string {
	var rows [][]string
	for _, system := range reference.Systems() {
		name := system.Name
		rows = append(rows, []string{code(name.EN), name.ZH, system.MCF.String(), system.In(text.English)})
	}
	return table("`system` | Announced as | MCF | Range", rows)
}
