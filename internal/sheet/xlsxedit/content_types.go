package xlsxedit

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// declares reports whether an entry of the content types is that of a part.
func declares(entry *Node, part string) bool {
	return entry.Name == "Override" && pack.Same(entry.Attribute("PartName"), part)
}

func (f *File) types() (*Tree, error) {
	return f.Tree(typesPart, `<Types xmlns="`+packageNamespace+`content-types"/>`)
}

// Declare gives a part its content type.
func (f *File) Declare(part, contentType string) error {
	tree, err := f.types()
	if err != nil {
		return err
	}
	entries := tree.Root.Children
	at := slices.IndexFunc(entries, func(entry *Node) bool { return declares(entry, part) })
	switch {
	case at < 0:
		entry := `<Override PartName="/` + escapedName(part) + `" ContentType="` + contentType + `"/>`
		tree.Append(tree.Root.Element, entry)
	case entries[at].Attribute("ContentType") != contentType:
		tree.Set(entries[at].Element, Setting{"ContentType", contentType})
	}
	f.Save(typesPart, &tree.Text)
	return nil
}

// DeclareExtension gives a content type to the parts with an extension, unless they have one.
func (f *File) DeclareExtension(extension, contentType string) error {
	tree, err := f.types()
	if err != nil {
		return err
	}
	declaresIt := func(entry *Node) bool { return strings.EqualFold(entry.Attribute("Extension"), extension) }
	if !slices.ContainsFunc(tree.Root.Children, declaresIt) {
		tree.Append(tree.Root.Element, `<Default Extension="`+extension+`" ContentType="`+contentType+`"/>`)
	}
	f.Save(typesPart, &tree.Text)
	return nil
}
