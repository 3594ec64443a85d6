package xlsxedit

import (
	"fmt"
	"net/url"
	"path"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// Relate adds a relationship from one part to another, and returns its id. Kind is the whole address of its type.
func (f *File) Relate(source, kind, target string) (string, error) {
	part := pack.RelationshipsPart(source)
	tree, err := f.Tree(part, `<Relationships xmlns="`+packageNamespace+`relationships"/>`)
	if err != nil {
		return "", err
	}
	taken := map[string]bool{}
	for _, r := range tree.Root.Children {
		taken[strings.ToLower(r.Attribute("Id"))] = true
	}
	number := len(taken) + 1
	for taken["rid"+strconv.Itoa(number)] {
		number++
	}
	id := "rId" + strconv.Itoa(number)

	address := escapedName(relativeTarget(source, target))
	tree.Append(tree.Root.Element, fmt.Sprintf(`<Relationship Id="%s" Type="%s" Target="%s"/>`, id, kind, address))
	f.Save(part, &tree.Text)
	return id, nil
}

// relativeTarget spells a target as Excel does, since some programs cannot follow one from the root.
func relativeTarget(source, target string) string {
	climb := ""
	for folder := path.Dir(source); folder != "."; folder = path.Dir(folder) {
		if rest, isInside := strings.CutPrefix(target, folder+"/"); isInside {
			return climb + rest
		}
		climb += "../"
	}
	return climb + target
}

// escapedName spells the name of a part for an attribute.
func escapedName(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	address := url.URL{Path: name}
	return markup.Escape(address.EscapedPath())
}

// Unrelate removes the relationships of a part whose type ends in a word.
func (f *File) Unrelate(source, kind string) error {
	part := pack.RelationshipsPart(source)
	if !f.Has(part) {
		return nil
	}
	return f.removeEntries(part, func(r *Node) bool { return path.Base(r.Attribute("Type")) == kind })
}
