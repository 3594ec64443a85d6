// Package xlsxedit changes a user's xlsx file, and leaves every other byte of it as it was.
//
// A [File] adds, replaces and removes parts, and keeps their relationships and content types in step (package pack
// explains parts and relationships; a content type says what a part is). A [Text] notes changes to the XML of one
// part, and a [Tree] is a Text with its elements parsed. A [Variant] saves a file as xlsx, xlsm, xltx or xltm.
package xlsxedit

import (
	"fmt"
	"path"

	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// Declaration starts a new part.
const Declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"

const (
	packageNamespace = "http://schemas.openxmlformats.org/package/2006/"
	typesPart        = "[Content_Types].xml"
)

// File is an xlsx file that is being changed. Its Package reads the parts as they were.
type File struct {
	*pack.Package
	changes pack.Changes
	// written holds the new content of each part that was put, so that Tree reads it as it now stands.
	written map[string]string
}

// Open starts to edit a file.
func Open(data []byte) (*File, error) {
	p, err := pack.Open(data)
	if err != nil {
		return nil, err
	}
	return &File{Package: p, written: map[string]string{}}, nil
}

// Bytes gives the changed file.
func (f *File) Bytes() ([]byte, error) { return f.Repack(&f.changes) }

// Put replaces a part, or adds it.
func (f *File) Put(name, content string) {
	f.written[name] = content
	f.changes.Put(name, content)
}

// Save puts a text in a part, if it has changes.
func (f *File) Save(name string, t *Text) {
	if t.Changed() {
		f.Put(name, t.String())
	}
}

// Tree reads a part as it now stands. If there is no such part, the XML in blank stands in for it, unless that is "".
func (f *File) Tree(name, blank string) (*Tree, error) {
	content, err := f.content(name, blank)
	if err != nil {
		return nil, err
	}
	tree, err := Parse(content)
	return tree, pack.Damage(name, err)
}

func (f *File) content(name, blank string) (string, error) {
	if content, isWritten := f.written[name]; isWritten {
		return content, nil
	}
	if !f.Has(name) && blank != "" {
		return Declaration + blank, nil
	}
	return f.XML(name)
}

// FreeName names a new part, beside the workbook's. The pattern has a %d for a number.
func (f *File) FreeName(workbook, pattern string) string {
	for number := 1; ; number++ {
		name := path.Join(path.Dir(workbook), fmt.Sprintf(pattern, number))
		_, isWritten := f.written[name]
		if !isWritten && !f.Has(name) && !f.Has(pack.RelationshipsPart(name)) {
			return name
		}
	}
}

// removeEntries takes some children of its root out of a part.
func (f *File) removeEntries(part string, isUnwanted func(*Node) bool) error {
	tree, err := f.Tree(part, "")
	if err != nil {
		return err
	}
	for _, child := range tree.Root.Children {
		if isUnwanted(child) {
			tree.Replace(child.Element, "")
		}
	}
	f.Save(part, &tree.Text)
	return nil
}

// Remove leaves out a part, with its content type and its own relationships.
func (f *File) Remove(name string) error {
	related := pack.RelationshipsPart(name)
	f.changes.Remove(name)
	f.changes.Remove(related)
	declaresEither := func(entry *Node) bool { return declares(entry, name) || declares(entry, related) }
	return f.removeEntries(typesPart, declaresEither)
}
