package choices

import (
	"fmt"
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/testkit"
)

const plantedPackage = module + "/internal/report/choices/testdata/ghg"

// engine lists the folders that know no field by name. They are left out, since every field passes through them.
var engine = []string{"/internal/base/", "/internal/sheet/", "/internal/report/document", "/internal/derive"}

// excused lists, by package, the texts that only seem to reach a comparison, since the flow cannot tell two values of
// one struct type apart.
var excused = map[string][]string{
	// One struct holds the key of a gas's subtotal, which is compared with gases, and that of the grand total.
	module + "/recompute/ghg": {"total"},
}

// comparison is a place where something that may be a field's value is compared with others.
type comparison struct {
	subject ast.Expr
	others  []ast.Expr
	// isOfField is set where the subject is certainly a field, whether or not its key can be found.
	isOfField bool
}

// comparisonsAt lists the comparisons that a piece of syntax makes.
func (f *flow) comparisonsAt(node ast.Node) []comparison {
	switch node := node.(type) {
	case *ast.BinaryExpr:
		if node.Op == token.EQL || node.Op == token.NEQ {
			return []comparison{
				{subject: node.X, others: []ast.Expr{node.Y}},
				{subject: node.Y, others: []ast.Expr{node.X}},
			}
		}
	case *ast.SwitchStmt:
		var cases []ast.Expr
		for _, clause := range node.Body.List {
			cases = append(cases, clause.(*ast.CaseClause).List...)
		}
		if node.Tag != nil {
			return []comparison{{subject: node.Tag, others: cases}}
		}
	case *ast.IndexExpr:
		return []comparison{{subject: node.Index, others: f.mapKeys(node.X)}}
	case *ast.CallExpr:
		return f.comparisonsIn(node)
	}
	return nil
}

func (f *flow) comparisonsIn(call *ast.CallExpr) []comparison {
	method, _ := call.Fun.(*ast.SelectorExpr)
	switch f.nameOf(call.Fun) {
	case "document.Is":
		return []comparison{{subject: method.X, others: call.Args, isOfField: true}}
	case "document.SetText":
		// A reader's variables hold too many things to be told apart, so only a constant is judged.
		if f.info.Types[call.Args[0]].Value != nil {
			return []comparison{{subject: method.X, others: call.Args}}
		}
	case "derive.Is":
		// Value.Is, which compares numbers, has this name too. It has one argument, so nothing is compared.
		return []comparison{{subject: call.Args[0], others: call.Args[1:], isOfField: true}}
	case "slices.Contains", "slices.Index":
		return []comparison{{subject: call.Args[1], others: call.Args[:1]}}
	}
	return nil
}

// choices has the choices of every field that lists any, by the field's key. Fields with one key pool theirs.
type choices map[string][]string

// choicesFor collects the choices that a package may use: those of the kind that its folder is named for, or else all.
func choicesFor(importPath string) choices {
	own := slices.IndexFunc(schema.Kinds(), func(kind string) bool {
		folder, _, _ := strings.Cut(kind, "-")
		return slices.Contains(strings.Split(importPath, "/"), folder)
	})
	c := choices{}
	for i, kind := range schema.Kinds() {
		if own < 0 || i == own {
			c.add(schema.Of(kind).Root)
		}
	}
	return c
}

func (c choices) add(field *schema.Field) {
	for _, option := range field.Options {
		c[field.Key] = append(c[field.Key], option.Value)
	}
	if field.Type == schema.Boolean {
		c[field.Key] = append(c[field.Key], "true", "false")
	}
	if field.Items != nil {
		c.add(field.Items)
	}
	for _, member := range slices.AppendSeq(slices.Clone(field.Fields), maps.Values(field.Variants)) {
		c.add(member)
	}
}

// allowedIn lists what a comparison may compare with. It is nil where anything may be, as with a free text.
func (f *flow) allowedIn(compared comparison, c choices) []string {
	if !compared.isOfField && f.hasOtherOrigin(compared.subject) {
		return nil
	}
	keys := f.keys(compared.subject)
	if keys == nil && compared.isOfField {
		keys = slices.Collect(maps.Keys(c))
	}
	var allowed []string
	for _, key := range keys {
		if c[key] == nil {
			return nil
		}
		allowed = append(allowed, c[key]...)
	}
	return allowed
}

// judge returns the texts in a comparison that are none of its field's choices, and how many it has judged.
func (f *flow) judge(compared comparison, c choices) (unknown []string, judged int) {
	var texts []string
	for _, other := range compared.others {
		texts = append(texts, f.texts(other)...)
	}
	if texts == nil {
		return nil, 0
	}
	allowed := f.allowedIn(compared, c)
	if allowed == nil {
		return nil, 0
	}
	for _, text := range texts {
		// The empty text is the value of a field that is absent or faulty.
		if text != "" && !slices.Contains(allowed, text) {
			unknown = append(unknown, text)
		}
	}
	return unknown, len(texts)
}

// mistakesIn lists a package's unknown choices as "file:line: text", and counts the texts that it has judged.
func (f *flow) mistakesIn(importPath string) (mistakes []string, judged int) {
	c := choicesFor(importPath)
	for _, file := range f.files[importPath] {
		for node := range ast.Preorder(file) {
			for _, compared := range f.comparisonsAt(node) {
				unknown, count := f.judge(compared, c)
				judged += count
				mistakes = append(mistakes, f.describe(node, unknown, excused[importPath])...)
			}
		}
	}
	return sortedSet(mistakes), judged
}

func (s *source) describe(node ast.Node, unknown, excused []string) []string {
	var mistakes []string
	for _, text := range unknown {
		if !slices.Contains(excused, text) {
			mistakes = append(mistakes, s.lineOf(node)+": "+text)
		}
	}
	return mistakes
}

func (s *source) lineOf(node ast.Node) string {
	position := s.positions.Position(node.Pos())
	return fmt.Sprintf("%s:%d", position.Filename, position.Line)
}

// plantedIn lists the mistakes that the "want" comments of a file announce, as mistakesIn would.
func (s *source) plantedIn(file *ast.File) []string {
	var planted []string
	for _, comment := range file.Comments {
		if text, isWant := strings.CutPrefix(strings.TrimSpace(comment.Text()), "want "); isWant {
			planted = append(planted, s.lineOf(comment)+": "+text)
		}
	}
	return sortedSet(planted)
}

func TestFieldsAreComparedOnlyWithTheirOwnChoices(t *testing.T) {
	s := loadSource(t, "./cmd/emitlint", plantedPackage)
	var paths []string
	var files []*ast.File
	for _, path := range slices.Sorted(maps.Keys(s.files)) {
		isEngine := slices.ContainsFunc(engine, func(folder string) bool { return strings.Contains(path, folder) })
		if !isEngine && path != plantedPackage {
			paths = append(paths, path)
			files = append(files, s.files[path]...)
		}
	}

	t.Run("the program", func(t *testing.T) {
		f := newFlow(s, files)
		total := 0
		for _, path := range paths {
			mistakes, judged := f.mistakesIn(path)
			total += judged
			for _, mistake := range mistakes {
				t.Errorf("%s is none of the field's choices", mistake)
			}
		}
		t.Logf("%d choices were judged", total)
	})

	t.Run("planted mistakes", func(t *testing.T) {
		planted := s.files[plantedPackage]
		mistakes, _ := newFlow(s, planted).mistakesIn(plantedPackage)
		testkit.Equal(t, "mistakes", mistakes, s.plantedIn(planted[0]))
	})
}
