package manual_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
)

var (
	chinese = regexp.MustCompile(`\p{Han}+`)
	// An English wording starts with a word or an argument. A reader's list of words has bars in it.
	english   = regexp.MustCompile(`^[^\p{Han}|]*[A-Za-z]{2}[^|]*$`)
	halfWidth = regexp.MustCompile(`\p{Han}[,;?!] ?\p{Han}|\p{Han}\.$`)
	// Each of these holds a banned word, in another sense.
	properNames = strings.NewReplacer("檢測報告", "", "分析報告", "", "校正報告", "", "評估報告", "", "檢查碼", "")
)

// bannedWords reads the last column of the glossary.
func bannedWords(t *testing.T) (banned []string) {
	t.Helper()
	for line := range strings.Lines(page(t, "wording.md")) {
		if cells := strings.Split(line, "|"); len(cells) > 3 {
			banned = append(banned, chinese.FindAllString(cells[3], -1)...)
		}
	}
	return banned
}

func wordingFaults(wording string, banned []string) (faults []string) {
	rest := properNames.Replace(wording)
	for _, word := range banned {
		if strings.Contains(rest, word) {
			faults = append(faults, word)
		}
	}
	return append(faults, halfWidth.FindAllString(wording, -1)...)
}

func TestTheGlossaryTellsGoodWordingFromBad(t *testing.T) {
	banned := bannedWords(t)
	for wording, want := range map[string][]string{
		"請核對檢測報告與檢查碼，再重新檢核。": nil,
		"報告未填此值":    {"報告"},
		"有 4 列需要它":  {"它"},
		"請修正後再檢查一次": {"檢查"},
		"未填,請補填.":   {"填,請", "填."},
	} {
		testkit.Equal(t, wording, wordingFaults(wording, banned), want)
	}
}

func TestChineseKeepsToTheGlossary(t *testing.T) {
	banned := bannedWords(t)
	hold := func(where string, wordings ...string) {
		for _, wording := range wordings {
			if faults := wordingFaults(wording, banned); faults != nil {
				t.Errorf("%s: %q in %s", where, faults, wording)
			}
		}
	}
	for _, phrase := range text.Phrases() {
		hold(phrase.Code, phrase.ZH)
	}
	// Pairs, help texts and the page's words are in no catalogue, so they are taken from the sources.
	root := testkit.Root(t)
	testkit.Must(t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && path != root && notSources.MatchString(entry.Name()):
			return filepath.SkipDir
		case strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go"):
			hold(path, translations(t, path)...)
		case readWhole.MatchString(path):
			data, err := os.ReadFile(path)
			hold(path, strings.Split(string(data), "\n")...)
			return err
		}
		return nil
	}))
}

var (
	notSources = regexp.MustCompile(`^(\..*|testdata|bin|dist|node_modules)$`)
	// All the Chinese in these is shown to people.
	readWhole = regexp.MustCompile(`\.(js|html|zh-TW\.md)$`)
)

// translations lists each Chinese text that follows an English one, in a call or in a literal.
func translations(t *testing.T, path string) (found []string) {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
	testkit.Must(t, err)
	ast.Inspect(file, func(node ast.Node) bool {
		var list []ast.Expr
		switch node := node.(type) {
		case *ast.CallExpr:
			list = node.Args
		case *ast.CompositeLit:
			list = node.Elts
		}
		for i := 1; i < len(list); i++ {
			wording := literalText(list[i])
			// An English wording follows its code, and may quote Chinese.
			quotes := i+1 < len(list) && chinese.MatchString(literalText(list[i+1]))
			if !quotes && chinese.MatchString(wording) && english.MatchString(literalText(list[i-1])) {
				found = append(found, wording)
			}
		}
		return true
	})
	return found
}

// literalText is the text of a string literal, or of those in a sum.
func literalText(expr ast.Expr) string {
	switch expr := expr.(type) {
	case *ast.KeyValueExpr:
		return literalText(expr.Value)
	case *ast.BinaryExpr:
		return literalText(expr.X) + literalText(expr.Y)
	case *ast.BasicLit:
		wording, _ := strconv.Unquote(expr.Value) // A number has no text.
		return wording
	}
	return ""
}
