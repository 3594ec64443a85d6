package document_test

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/testkit"
)

func TestValuesKeepTheirDigitsAndPlaces(t *testing.T) {
	root := testkit.Tree(t, []byte("{\r\n \"名稱\": \"漆\\n\", \"a/b\": [1.50,\r\n  2e0]}"))
	for _, c := range []struct{ pointer, text, at string }{
		{"/名稱", "漆\n", "2:8"},
		{"/a~1b/0", "1.50", "2:23"},
		{"/a~1b/1", "2e0", "3:3"},
	} {
		node := root.Lookup(c.pointer)
		got := []string{node.Path(), node.Text, node.At.In(text.English)}
		testkit.Equal(t, c.pointer, got, []string{c.pointer, c.text, c.at})
	}
}

func TestASyntaxErrorSaysWhereAndWhat(t *testing.T) {
	for source, want := range map[string]string{
		`{"a": 01}`:   "column 7: found “0” where a value should be",
		`[-x]`:        "column 3: found “x” where a value should be",
		`[1.]`:        "column 4: found “]” where a value should be",
		`[tru]`:       "column 2: found “t” where a value should be",
		`[1 2]`:       "column 4: found “2” where a comma or a closing bracket should be",
		`{a: 1}`:      "column 2: found “a” where a key in double quotes should be",
		`{"a" 1}`:     "column 6: found “1” where a colon should be",
		`["\x"]`:      "column 2: found “\"” where a text with valid escapes on one line should be",
		`{} x`:        "column 4: found “x” where the end of the file should be",
		"{\n\"a\": [": "ends too early, at line 2",
	} {
		if _, err := document.ParseJSON(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", source, err, want)
		}
	}
}

// FuzzParseJSON holds the parser to the standard library's verdicts.
func FuzzParseJSON(f *testing.F) {
	for _, seed := range []string{
		`{"a": [1, -0.5e+3, true, null, "\u00e9\""]}`, `{"a": 01}`, `[1,]`, `"\x"`, `{"a"`, `- 1`, `1. 5`, `"a\`, ``,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if !utf8.ValidString(source) || strings.HasSuffix(source, "\x1a") {
			t.Skip("the two differ here on purpose")
		}
		root, err := document.ParseJSON(source)
		if err != nil && strings.Contains(err.Error(), "limit") {
			t.Skip("the standard library has other limits")
		}

		if isRead := err == nil; isRead != json.Valid([]byte(source)) {
			t.Fatalf("%q: %v", source, err)
		}
		if err == nil && !json.Valid([]byte(root.JSON())) {
			t.Errorf("%q is written back as %s", source, root.JSON())
		}
	})
}
