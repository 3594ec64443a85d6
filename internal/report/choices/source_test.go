package choices

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/emitlint/emitlint/internal/testkit"
)

const module = "github.com/emitlint/emitlint"

// source is the module's code, parsed and type-checked.
type source struct {
	positions *token.FileSet
	info      *types.Info
	// files has each package's files, by its import path.
	files map[string][]*ast.File

	packages map[string]*types.Package
	// libraries imports what is outside the module, from the compiler's export data.
	libraries types.Importer
}

// listedPackage is what "go list" says of a package.
type listedPackage struct {
	ImportPath string
	Dir        string
	GoFiles    []string
	Export     string
	Module     struct{ Main bool }
}

// loadSource loads the packages that match the patterns, and those of the module that they import.
func loadSource(t *testing.T, patterns ...string) *source {
	t.Helper()
	s := &source{
		positions: token.NewFileSet(),
		info: &types.Info{
			Types: map[ast.Expr]types.TypeAndValue{},
			Defs:  map[*ast.Ident]types.Object{},
			Uses:  map[*ast.Ident]types.Object{},
		},
		files:    map[string][]*ast.File{},
		packages: map[string]*types.Package{},
	}

	// With -deps, each package comes after those that it imports.
	var own []listedPackage
	var libraries []string
	for _, listed := range goList(t, "-deps", patterns) {
		if listed.Module.Main {
			own = append(own, listed)
		} else {
			libraries = append(libraries, listed.ImportPath)
		}
	}

	exportData := map[string]string{}
	for _, listed := range goList(t, "-export", libraries) {
		exportData[listed.ImportPath] = listed.Export
	}
	s.libraries = importer.ForCompiler(s.positions, "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(exportData[path])
	})

	for _, listed := range own {
		s.check(t, listed)
	}
	return s
}

func goList(t *testing.T, flag string, patterns []string) []listedPackage {
	t.Helper()
	args := []string{"list", flag, "-buildvcs=false", "-json=ImportPath,Dir,GoFiles,Export,Module"}
	command := exec.CommandContext(t.Context(), "go", append(args, patterns...)...)
	command.Dir = testkit.Root(t)
	command.Stderr = os.Stderr
	out, err := command.Output()
	testkit.Must(t, err)

	var all []listedPackage
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var listed listedPackage
		testkit.Must(t, decoder.Decode(&listed))
		all = append(all, listed)
	}
	return all
}

func (s *source) check(t *testing.T, listed listedPackage) {
	t.Helper()
	var files []*ast.File
	for _, name := range listed.GoFiles {
		file, err := parser.ParseFile(s.positions, filepath.Join(listed.Dir, name), nil, parser.ParseComments)
		testkit.Must(t, err)
		files = append(files, file)
	}

	config := types.Config{Importer: s}
	checked, err := config.Check(listed.ImportPath, s.positions, files, s.info)
	testkit.Must(t, err)
	s.packages[listed.ImportPath] = checked
	s.files[listed.ImportPath] = files
}

// Import implements types.Importer.
func (s *source) Import(path string) (*types.Package, error) {
	if own := s.packages[path]; own != nil {
		return own, nil
	}
	return s.libraries.Import(path)
}

// objectOf returns the variable, struct field or function that an expression names, or nil.
func (s *source) objectOf(e ast.Expr) types.Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.SelectorExpr:
		return s.objectOf(e.Sel)
	case *ast.Ident:
		// Every instance of a generic declaration stands for the declaration.
		switch object := s.info.ObjectOf(e).(type) {
		case *types.Var:
			return object.Origin()
		case *types.Func:
			return object.Origin()
		default:
			return object
		}
	}
	return nil
}

// nameOf gives what an expression names as "package.Name", for a method or a struct field too.
func (s *source) nameOf(e ast.Expr) string {
	object := s.objectOf(e)
	switch {
	case object == nil:
		return ""
	case object.Pkg() == nil:
		return object.Name()
	}
	return object.Pkg().Name() + "." + object.Name()
}
