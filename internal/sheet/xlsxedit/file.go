// Package xlsxedit adds, changes and removes parts of an xlsx file, with their relationships and content types.
// Every other byte of a part stays as it was.
package xlsxedit

import (
	"fmt"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// Declaration starts a new part.
const Declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"

const (
	packageNamespace = "http://schemas.openxmlformats.org/package/2006/"
	typesPart        = "[Content_Types].xml"
)

// File is a package that is being changed. Its Package reads the parts as they were.
type File struct {
	*pack.Package
	changes pack.Changes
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

// Tree reads a part as it now stands. One that is not there reads as the blank, unless that is "".
func (f *File) Tree(name, blank string) (*Tree, error) {
	content, isWritten := f.written[name]
	switch {
	case isWritten:
	case !f.Has(name) && blank != "":
		content = Declaration + blank
	default:
		var err error
		if content, err = f.XML(name); err != nil {
			return nil, err
		}
	}
	tree, err := Parse(content)
	return tree, pack.Damage(name, err)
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

// Relate leads from one part to another, and returns the id of the relationship. Its type is a whole address.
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
	tree.Append(tree.Root.Element,
		fmt.Sprintf(`<Relationship Id="%s" Type="%s" Target="%s"/>`, id, kind, address(relative(source, target))))
	f.Save(part, &tree.Text)
	return id, nil
}

// relative spells a target as Excel does, since some programs cannot follow one from the root.
func relative(source, target string) string {
	climb := ""
	for folder := path.Dir(source); folder != "."; folder = path.Dir(folder) {
		if rest, isInside := strings.CutPrefix(target, folder+"/"); isInside {
			return climb + rest
		}
		climb += "../"
	}
	return climb + target
}

// address spells the name of a part for an attribute.
func address(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return markup.Escape((&url.URL{Path: name}).EscapedPath())
}

// Unrelate removes the relationships of a part whose type ends in a word.
func (f *File) Unrelate(source, kind string) error {
	part := pack.RelationshipsPart(source)
	if !f.Has(part) {
		return nil
	}
	return f.prune(part, func(r *Node) bool { return path.Base(r.Attribute("Type")) == kind })
}

func (f *File) prune(part string, isUnwanted func(*Node) bool) error {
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
	return f.prune(typesPart, func(entry *Node) bool { return declares(entry, name) || declares(entry, related) })
}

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
	switch at := slices.IndexFunc(entries, func(entry *Node) bool { return declares(entry, part) }); {
	case at < 0:
		tree.Append(tree.Root.Element, `<Override PartName="/`+address(part)+`" ContentType="`+contentType+`"/>`)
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
	isIt := func(entry *Node) bool { return strings.EqualFold(entry.Attribute("Extension"), extension) }
	if !slices.ContainsFunc(tree.Root.Children, isIt) {
		tree.Append(tree.Root.Element, `<Default Extension="`+extension+`" ContentType="`+contentType+`"/>`)
	}
	f.Save(typesPart, &tree.Text)
	return nil
}
