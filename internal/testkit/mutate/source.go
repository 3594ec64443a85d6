package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"os"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

const mutantPackage = "github.com/emitlint/emitlint/internal/testkit/mutate/mutant"

// source is a Go file, and the edits that instrument it.
type source struct {
	pkg     *packages.Package
	syntax  *ast.File
	path    string
	content string
	edits   map[int]*edit
	// imports gives the name under which each further package is imported, by its path.
	imports map[string]string
}

// edit is what happens at one offset: texts are closed, a stretch is replaced, and texts are opened.
type edit struct {
	closing     string
	replacement string
	replacedTo  int
	opening     string
}

func newSource(pkg *packages.Package, syntax *ast.File) (*source, error) {
	path := pkg.Fset.File(syntax.Pos()).Name()
	content, err := os.ReadFile(path)
	s := &source{
		pkg:     pkg,
		syntax:  syntax,
		path:    path,
		content: string(content),
		edits:   map[int]*edit{},
		imports: map[string]string{mutantPackage: "mutant_"},
	}
	return s, err
}

func (s *source) offset(pos token.Pos) int { return s.pkg.Fset.Position(pos).Offset }

func (s *source) text(node ast.Node) string {
	return s.content[s.offset(node.Pos()):s.offset(node.End())]
}

func (s *source) editAt(pos token.Pos) *edit {
	offset := s.offset(pos)
	if s.edits[offset] == nil {
		s.edits[offset] = &edit{}
	}
	return s.edits[offset]
}

// wrap puts a node between two texts. An outer node must be wrapped before an inner one.
func (s *source) wrap(node ast.Node, before, after string) {
	s.editAt(node.Pos()).opening += before
	end := s.editAt(node.End())
	end.closing = after + end.closing
}

func (s *source) replace(from, to token.Pos, replacement string) {
	e := s.editAt(from)
	e.replacement = replacement
	e.replacedTo = s.offset(to)
}

// typeName spells a type so that the file can use it, and imports its package if need be.
func (s *source) typeName(t types.Type) string {
	return types.TypeString(t, func(pkg *types.Package) string {
		if pkg == s.pkg.Types {
			return ""
		}
		s.imports[pkg.Path()] = pkg.Name() + "_"
		return s.imports[pkg.Path()]
	})
}

// instrumented is the file with its edits made. It must have at least one.
func (s *source) instrumented() string {
	for _, path := range slices.Sorted(maps.Keys(s.imports)) {
		s.editAt(s.syntax.Name.End()).closing += fmt.Sprintf("; import %s %q", s.imports[path], path)
	}

	var out strings.Builder
	copied := 0
	for _, offset := range slices.Sorted(maps.Keys(s.edits)) {
		e := s.edits[offset]
		out.WriteString(s.content[copied:offset])
		out.WriteString(e.closing + e.replacement + e.opening)
		copied = max(offset, e.replacedTo)
	}
	out.WriteString(s.content[copied:])
	return out.String()
}
