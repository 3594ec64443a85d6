package validate

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// replacements lie on both sides of the schemas' bounds, choices and types.
var replacements = []string{
	"null", "true", "[]", "{}", "[{}]",
	"-1", "0", "0.5", "13", "21", "100", "100.01",
	`"ND"`, `"ppm"`, `"%"`, `"none"`, `"bolted"`, `"solid"`, `"2024-01-01"`, `"x"`,
}

func parse(t *testing.T, source string) *document.Node {
	t.Helper()
	root, err := document.ParseJSON(source)
	if err != nil {
		t.Fatal(err)
	}
	return root
}

// replaceOneValue changes a tree at random, and says how.
func replaceOneValue(t *testing.T, root *document.Node, random *rand.Rand) string {
	t.Helper()
	nodes := slices.Collect(root.All())[1:]
	node := nodes[random.IntN(len(nodes))]
	value := parse(t, replacements[random.IntN(len(replacements))])

	node.Type = value.Type
	node.Text = value.Text
	node.Children = value.Children
	for _, child := range node.Children {
		child.Parent = node
	}
	return value.JSON() + " at " + node.Path()
}

// compareVerdicts changes a sound report, holds accepts against the library, and returns the library's verdict.
func compareVerdicts(t *testing.T, report string, random *rand.Rand) bool {
	t.Helper()
	root := parse(t, report)
	doc := &document.Document{Schema: schema.Of(root.Find("kind").Text), Root: root}
	change := replaceOneValue(t, root, random)
	conform(doc, root, doc.Schema.Root)

	found, err := violations(doc)
	if err != nil {
		t.Fatal(err)
	}
	isValid := len(found) == 0
	// A problem that conform has found already leaves a faulty node, which accepts never takes.
	if len(doc.Problems) == 0 && accepts(doc.Schema.Definition, root) != isValid {
		t.Fatalf("with %s in a %s, accepts disagrees with the library, which finds %v", change, doc.Schema.Kind, found)
	}
	return isValid
}

// Were accepts the more lenient of the two, a violation would pass.
func TestTheQuickPathAgreesWithTheLibrary(t *testing.T) {
	paths, _ := filepath.Glob("../../../testdata/cases/*/clean-1.json")
	random := rand.New(rand.NewPCG(3, 4))
	verdicts := map[bool]int{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for range 400 {
			verdicts[compareVerdicts(t, string(data), random)]++
		}
	}
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("too few reports fell on each side: %v", verdicts)
	}
}
