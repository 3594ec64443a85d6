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
	for pointer, want := range map[string]string{"/名稱": "漆\n 2:8", "/a~1b/0": "1.50 2:23", "/a~1b/1": "2e0 3:3"} {
		if node := root.Lookup(pointer); node.Text+" "+node.At.In(text.English) != want || node.Path() != pointer {
			t.Errorf("%s is %q at %v", pointer, node.Text, node.At)
		}
	}
}

// FuzzParseJSON holds the parser to the standard library's verdicts.
func FuzzParseJSON(f *testing.F) {
	for _, seed := range []string{`{"a": [1, -0.5e+3, true, null, "\u00e9\""]}`, `{"a": 01}`, `[1,]`, `"\x"`, `{"a"`, `- 1`, `1. 5`, `"a\`, ``} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		root, err := document.ParseJSON(source)
		if !utf8.ValidString(source) || strings.HasSuffix(source, "\x1a") || err != nil && strings.Contains(err.Error(), "limit") {
			return
		}
		if (err == nil) != json.Valid([]byte(source)) || err == nil && !json.Valid([]byte(root.JSON())) {
			t.Errorf("%q: %v", source, err)
		}
	})
}
