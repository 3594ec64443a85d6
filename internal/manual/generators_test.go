package manual_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/explain"
	"github.com/emitlint/emitlint/internal/write/output"
	"github.com/emitlint/emitlint/internal/write/template"
)

var generators = map[string]func(t *testing.T, argument string) string{
	"check": exampleAudit, "read": exampleReading, "explain": exampleDerivation,
	"rules": rules, "clauses": clauses, "causes": causes, "fields": fields, "limits": limits, "systems": systems,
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
	a, out := auditor.Default(), &strings.Builder{}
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

func rules(_ *testing.T, kind string) string {
	var rows [][]string
	for _, rule := range checks.Rules() {
		if screening := rule.Category() == "screening"; screening == (kind == "screening") && (screening || strings.Join(rule.Kinds, "") == strings.TrimPrefix(kind, "all")) {
			rows = append(rows, []string{
				code(rule.ID), inBoth(rule.Title), rule.Severity.String(), inBoth(rule.Doc), rule.Clause.In(text.English),
			})
		}
	}
	return table("Rule | Title | Severity | Checks | Clause", rows)
}

// clauses leads from each clause of a regulation to its formulas, as the kind's example records them, and to its rules.
func clauses(t *testing.T, kind string) string {
	t.Helper()
	formulas, checkedBy := map[string][]string{}, map[string][]string{}
	// The species' clauses of the VOC regulation repeat those for VOC.
	repeats := func(clause string) bool {
		return kind == testkit.VOC && (strings.HasPrefix(clause, "三") || strings.HasPrefix(clause, "四"))
	}
	add := func(to map[string][]string, clause, name string) {
		if !repeats(clause) && !slices.Contains(to[clause], code(name)) {
			to[clause] = append(to[clause], code(name))
		}
	}
	for _, v := range testkit.Audit(t, template.Example(schema.Of(kind))).Ledger.Derived {
		if !v.IsStep() {
			add(formulas, v.Clause, v.Node.Key)
		}
	}
	for _, rule := range checks.Rules() {
		if slices.Contains(rule.Kinds, kind) && rule.Cited() != nil && rule.Category() != "screening" {
			for clause := range strings.SplitSeq(rule.Clause.In(text.English), ", ") {
				add(checkedBy, clause, rule.ID)
			}
		}
	}
	numerals, numbers := strings.NewReplacer("一", "1", "二", "2", "三", "3", "四", "4", "五", "5", "六", "6", "七", "7", "八", "8"), regexp.MustCompile(`\d+`)
	order := func(clause string) string {
		return numbers.ReplaceAllStringFunc(numerals.Replace(clause), func(n string) string { return fmt.Sprintf("%02s", n) })
	}
	all := slices.AppendSeq(slices.Collect(maps.Keys(formulas)), maps.Keys(checkedBy))
	slices.SortFunc(all, func(a, b string) int { return strings.Compare(order(a), order(b)) })
	var rows [][]string
	for _, clause := range slices.Compact(all) {
		rows = append(rows, []string{clause, strings.Join(formulas[clause], ", "), strings.Join(checkedBy[clause], ", ")})
	}
	return table("Clause | Values recomputed | Rules", rows)
}

func causes(*testing.T, string) string {
	var rows [][]string
	for _, cause := range derive.Causes() {
		category := []string{"arithmetic", "rounding", "branch"}[cause.Category]
		rows = append(rows, []string{code(cause.ID), inBoth(cause.Title), category, inBoth(cause.Advice)})
	}
	slices.SortFunc(rows, slices.Compare)
	return table("Cause | Title | Category | Meaning", slices.CompactFunc(rows, slices.Equal))
}

func describe(f *schema.Field) string {
	notes := []string{[]string{"anything", "object", "list", "number", "whole number", "text", "date", "yes or no"}[f.Type]}
	if f.Options != nil {
		notes = nil
	}
	for _, option := range f.Options {
		notes = append(notes, strings.TrimSuffix(code(option.Value)+" "+f.Word(option.Value), " "+option.Value))
	}
	if f.Role == schema.Ratio {
		notes = []string{"`g`, `kg` or `t` over a unit of activity, such as `kg/kWh`"}
	}
	for _, note := range []struct {
		applies bool
		words   string
	}{{f.Limit != "", "or `ND`"}, {f.Derived, "derived"}, {f.Required, "required"}} {
		if note.applies {
			notes = append(notes, note.words)
		}
	}
	if f.Precision.Places != nil && !f.Precision.WhenDerived {
		notes = append(notes, fmt.Sprint(*f.Precision.Places, " places"))
	}
	if f.Default != nil {
		notes = append(notes, "default "+code(f.Default.Text))
	}
	return strings.Join(notes, ", ")
}

// fields gives a table for each object. An object that repeats an earlier one refers to it.
func fields(_ *testing.T, kind string) string {
	var out strings.Builder
	seen := map[string]bool{}
	var visit func(path string, object *schema.Field)
	visit = func(path string, object *schema.Field) {
		var rows [][]string
		for _, f := range object.Fields {
			if f.Type != schema.Note {
				rows = append(rows, []string{code(f.Key), f.Title.EN, f.Title.ZH, f.Unit, describe(f)})
			}
		}
		if content := table("Key | Title | 欄位 | Unit | Holds", rows); rows != nil && !seen[object.Key+content] {
			seen[object.Key+content] = true
			fmt.Fprintf(&out, "\n### `%s/`\n\n%s%s", path, content, variants(object))
		}
		for _, f := range object.Fields {
			if visit(path+"/"+f.Key, f); f.Items != nil {
				visit(path+"/"+f.Key+"/*", f.Items)
			}
		}
	}
	visit("", schema.Of(kind).Root)
	return out.String()
}

func variants(row *schema.Field) string {
	if row.Variants == nil {
		return ""
	}
	var rows [][]string
	for _, option := range row.Field(row.Discriminator).Options {
		variant, keys := row.Variants[option.Value], []string{}
		for _, key := range variant.Columns {
			if keys = append(keys, key); variant.Field(key).Required {
				keys[len(keys)-1] = "**" + key + "**"
			}
		}
		rows = append(rows, []string{code(option.Value), strings.Join(keys, ", ")})
	}
	return "\n" + table(code(row.Discriminator)+" | Its fields, the required ones in bold", rows)
}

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
		rows = append(rows, []string{code(system.Name.EN), system.Name.ZH, system.MCF.String(), system.In(text.English)})
	}
	return table("`system` | Announced as | MCF | Range", rows)
}
