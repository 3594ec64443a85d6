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

// TestTheQuickPathAgreesWithTheLibrary changes sound reports at random. Were accepts the more lenient, a violation would pass.
func TestTheQuickPathAgreesWithTheLibrary(t *testing.T) {
	values := []string{"null", "-1", "0", "0.5", "21", "100", "100.01", "13", `"ND"`, `"ppm"`, `"%"`, `"none"`, `"bolted"`, `"solid"`, `"2024-01-01"`, `"x"`, "true", "[]", "{}", "[{}]"}
	paths, _ := filepath.Glob("../../../testdata/cases/*/clean-1.json")
	random, verdicts := rand.New(rand.NewPCG(3, 4)), map[bool]int{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for range 400 {
			root, _ := document.ParseJSON(string(data))
			doc := &document.Document{Schema: schema.Of(root.Find("kind").Text), Root: root}
			nodes := slices.Collect(root.All())
			node := nodes[1+random.IntN(len(nodes)-1)]
			value, _ := document.ParseJSON(values[random.IntN(len(values))])
			if node.Type, node.Text, node.Children = value.Type, value.Text, value.Children; len(node.Children) > 0 {
				node.Children[0].Parent = node
			}
			conform(doc, root, doc.Schema.Root)
			found, err := violations(doc)
			if quick := accepts(doc.Schema.Definition, root); err != nil || len(doc.Problems) == 0 && quick != (len(found) == 0) {
				t.Fatalf("%s at %s in %s: accepts is %v, and the library says %v %v", value.JSON(), node.Path(), path, quick, found, err)
			}
			verdicts[len(found) == 0]++
		}
	}
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("too few reports fell on each side: %v", verdicts)
	}
}
