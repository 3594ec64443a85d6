package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/tools/go/packages"
)

// overlay is what "go build -overlay" reads: the files to compile in place of others. The tree itself is not touched.
type overlay struct {
	folder  string
	Replace map[string]string
}

// add writes a file's instrumented copy, if it has edits.
func (o *overlay) add(s *source) error {
	if len(s.edits) == 0 {
		return nil
	}
	copyPath := filepath.Join(o.folder, strconv.Itoa(len(o.Replace))+".go")
	o.Replace[s.path] = copyPath
	return os.WriteFile(copyPath, []byte(s.instrumented()), 0o600)
}

func (o *overlay) save() (path string, err error) {
	data, err := json.Marshal(o)
	if err != nil {
		return "", err
	}
	path = filepath.Join(o.folder, "overlay.json")
	return path, os.WriteFile(path, data, 0o600)
}

// addMutants instruments the packages that match the patterns, and lists their mutations.
func (o *overlay) addMutants(patterns []string) ([]mutation, error) {
	sources, err := loadSources(&packages.Config{Mode: packages.LoadSyntax}, patterns)
	if err != nil {
		return nil, err
	}
	var mutations []mutation
	for _, s := range sources {
		ast.Inspect(s.syntax, mutator{s, &mutations}.visit)
		if err := o.add(s); err != nil {
			return nil, err
		}
	}
	return mutations, nil
}

// addTests has each test and subtest say when it runs, so that a mutant is tried only on the tests that reach it.
// It lists the folders that have tests.
func (o *overlay) addTests(patterns []string) (folders map[string]bool, err error) {
	config := &packages.Config{Mode: packages.LoadFiles | packages.NeedSyntax, Tests: true}
	sources, err := loadSources(config, patterns)
	if err != nil {
		return nil, err
	}
	folders = map[string]bool{}
	for _, s := range sources {
		if !strings.HasSuffix(s.path, "_test.go") {
			continue
		}
		folders[filepath.Dir(s.path)] = true
		ast.Inspect(s.syntax, s.announceTests)
		if err := o.add(s); err != nil {
			return nil, err
		}
	}
	return folders, nil
}

// announceTests is for ast.Inspect.
func (s *source) announceTests(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.FuncDecl:
		s.announce(node.Type, node.Body)
	case *ast.FuncLit:
		s.announce(node.Type, node.Body)
	case *ast.ExprStmt:
		// A parallel test goes on later, when others have run.
		if s.text(node) == "t.Parallel()" {
			s.wrap(node, "", "; mutant_.Enter(t.Name())")
		}
	}
	return true
}

func (s *source) announce(function *ast.FuncType, body *ast.BlockStmt) {
	if body != nil && s.text(function.Params) == "(t *testing.T)" {
		s.replace(body.Lbrace, body.Lbrace+1, "{ defer mutant_.Enter(t.Name())();")
	}
}

func loadSources(config *packages.Config, patterns []string) ([]*source, error) {
	pkgs, err := packages.Load(config, patterns...)
	if err != nil {
		return nil, err
	}
	if packages.PrintErrors(pkgs) > 0 {
		return nil, errors.New("the packages do not build")
	}

	var sources []*source
	for _, pkg := range pkgs {
		for _, syntax := range pkg.Syntax {
			s, err := newSource(pkg, syntax)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", pkg.ID, err)
			}
			sources = append(sources, s)
		}
	}
	return sources, nil
}
