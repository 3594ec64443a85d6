// Package style_test holds all the Go source to the habits that no linter of golangci-lint checks.
// docs/contributing.md lists them.
package style_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/testkit"
)

func TestEachLineHoldsOneThought(t *testing.T) {
	files := token.NewFileSet()
	err := filepath.WalkDir(testkit.Root(t), func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && slices.Contains([]string{".git", "bin", "node_modules", "testdata"}, entry.Name()) {
			return filepath.SkipDir
		}
		if !strings.HasSuffix(path, ".go") {
			return nil
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, f := range faultsIn(file) {
			t.Errorf("%s: %s", files.Position(f.at), f.advice)
		}
		return nil
	})
	testkit.Must(t, err)
}

func TestTheHabitsAreToldFromTheirBreaches(t *testing.T) {
	for statement, want := range map[string]string{
		"_ = a && b || c":               bracketIt,
		"_ = (a && b) || c":             "",
		"_ = a && !(b || c) && d":       nameIt,
		"_ = a && b && c":               "",
		"a, b := 1, 2":                  oneAtATime,
		"var a, b = 1, 2":               oneAtATime,
		"a, b = b, a":                   "",
		"a, b := f()":                   "",
		"if a = 1; b {}":                moveItOut,
		"if f(); b {}":                  moveItOut,
		"if a, err := f(); err != x {}": "",
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func _() {"+statement+"}", 0)
		testkit.Must(t, err)
		got := ""
		for _, f := range faultsIn(file) {
			got += f.advice
		}
		testkit.Equal(t, statement, []string{got}, []string{want})
	}
}

const (
	bracketIt  = "put brackets around && where it meets ||"
	nameIt     = "name a part of this condition, or take its guards one at a time"
	oneAtATime = "assign one thing on each line"
	moveItOut  = "move what the condition does not use out of the if header"

	// mostTerms is how many terms one condition may have.
	mostTerms = 3
)

type fault struct {
	at     token.Pos
	advice string
}

func faultsIn(file *ast.File) []fault {
	var faults []fault
	for node := range ast.Preorder(file) {
		if advice := adviceOn(node); advice != "" {
			faults = append(faults, fault{node.Pos(), advice})
		}
	}
	return faults
}

// adviceOn is empty for a node that is in order.
func adviceOn(node ast.Node) string {
	switch node := node.(type) {
	case *ast.BinaryExpr:
		if node.Op == token.LOR && (isBareAnd(node.X) || isBareAnd(node.Y)) {
			return bracketIt
		}
		if termsOf(node) > mostTerms {
			return nameIt
		}
	case *ast.AssignStmt:
		if len(node.Rhs) > 1 && !isSwap(node) {
			return oneAtATime
		}
	case *ast.ValueSpec:
		if len(node.Values) > 1 {
			return oneAtATime
		}
	case *ast.IfStmt:
		if node.Init != nil && !serves(node.Init, node.Cond) {
			return moveItOut
		}
	}
	return ""
}

func isBareAnd(expr ast.Expr) bool {
	binary, isBinary := expr.(*ast.BinaryExpr)
	return isBinary && binary.Op == token.LAND
}

// termsOf counts what && and || join, within brackets and negations too.
func termsOf(expr ast.Expr) int {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.UnaryExpr:
		return termsOf(expr.X)
	case *ast.BinaryExpr:
		if expr.Op == token.LAND || expr.Op == token.LOR {
			return termsOf(expr.X) + termsOf(expr.Y)
		}
	}
	return 1
}

func isSwap(assignment *ast.AssignStmt) bool {
	isSame := func(left, right int) bool {
		return types.ExprString(assignment.Lhs[left]) == types.ExprString(assignment.Rhs[right])
	}
	return len(assignment.Rhs) == 2 && isSame(0, 1) && isSame(1, 0)
}

// serves reports whether a statement assigns to something that a condition uses.
func serves(statement ast.Stmt, condition ast.Expr) bool {
	assignment, isAssignment := statement.(*ast.AssignStmt)
	if !isAssignment {
		return false
	}
	used := namesIn(condition)
	isUsed := func(name string) bool { return slices.Contains(used, name) }
	return slices.ContainsFunc(namesIn(assignment.Lhs...), isUsed)
}

func namesIn(exprs ...ast.Expr) []string {
	var names []string
	for _, expr := range exprs {
		for node := range ast.Preorder(expr) {
			if name, isName := node.(*ast.Ident); isName {
				names = append(names, name.Name)
			}
		}
	}
	return names
}
