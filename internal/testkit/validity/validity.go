// Package validity finds what would make Excel refuse or repair an xlsx file, by the rules of ECMA-376 and
// Excel's limits. It reads with the standard library alone, and so shares no mistake with the code that writes.
package validity

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"maps"
	"net/url"
	"path"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// Check fails a test for each fault of a file that has such an ending.
func Check(t testing.TB, data []byte, ending string) {
	t.Helper()
	for _, fault := range Faults(data, ending) {
		t.Error(fault)
	}
}

// Faults lists the faults of a file that has such an ending.
func Faults(data []byte, ending string) []string {
	f := &file{parts: map[string][]byte{}, shapeIDs: map[string]bool{}}
	if err := f.unzip(data); err != nil {
		return []string{err.Error()}
	}
	f.contentTypes()
	for _, name := range slices.Sorted(maps.Keys(f.parts)) {
		if strings.HasSuffix(name, ".xml") || strings.HasSuffix(name, ".rels") {
			f.wellFormed(name)
		}
	}
	f.workbook(ending)
	return f.faults
}

// file holds its parts under names in lower case.
type file struct {
	parts  map[string][]byte
	types  map[string]string
	faults []string
	// namespace is the workbook's, and styles and texts count what cells may refer to.
	namespace     string
	styles, texts int
	shapeIDs      map[string]bool
}

func (f *file) require(holds bool, part, format string, args ...any) {
	if !holds {
		f.faults = append(f.faults, part+": "+fmt.Sprintf(format, args...))
	}
}

func key(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return strings.ToLower(strings.TrimPrefix(name, "/"))
}

func (f *file) unzip(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	for _, entry := range archive.File {
		if strings.HasSuffix(entry.Name, "/") {
			continue
		}
		r, err := entry.Open()
		if err != nil {
			return err
		}
		f.require(f.parts[key(entry.Name)] == nil, entry.Name, "stored twice")
		if f.parts[key(entry.Name)], err = io.ReadAll(r); err != nil {
			return err
		}
	}
	return nil
}

type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Children   []element  `xml:",any"`
	Text       string     `xml:",chardata"`
}

func (e element) attribute(name string) string {
	for _, a := range e.Attributes {
		if a.Name.Local == name && a.Name.Space != "xmlns" {
			return a.Value
		}
	}
	return ""
}

// all lists the elements of a name at any depth, or all elements if the name is "".
func (e element) all(name string) (found []element) {
	for _, child := range e.Children {
		if name == "" || child.XMLName.Local == name {
			found = append(found, child)
		}
		found = append(found, child.all(name)...)
	}
	return found
}

func (e element) child(name string) element {
	for _, child := range e.Children {
		if child.XMLName.Local == name {
			return child
		}
	}
	return element{}
}

func (f *file) parse(name string) (root element, err error) {
	var content io.Reader = bytes.NewReader(f.parts[name])
	isWide := bytes.HasPrefix(f.parts[name], []byte("\xff\xfe")) || bytes.HasPrefix(f.parts[name], []byte("\xfe\xff"))
	if isWide {
		content = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(content)
	}
	decoder := xml.NewDecoder(content)
	decoder.CharsetReader = func(label string, r io.Reader) (io.Reader, error) {
		codec, err := htmlindex.Get(label)
		if err != nil || isWide {
			return r, err
		}
		return codec.NewDecoder().Reader(r), nil
	}
	err = decoder.Decode(&root)
	return root, err
}

func (f *file) root(name string) element {
	root, _ := f.parse(name) // wellFormed reports it.
	return root
}

// wellFormed also finds characters that XML forbids, and prefixes that are not declared.
func (f *file) wellFormed(name string) {
	root, err := f.parse(name)
	f.require(err == nil, name, "not XML: %v", err)
	for _, e := range append(root.all(""), root) {
		names := []xml.Name{e.XMLName}
		for _, a := range e.Attributes {
			f.require(!slices.Contains(names[1:], a.Name), name, "%s has %s twice", e.XMLName.Local, a.Name.Local)
			names = append(names, a.Name)
		}
		for _, n := range names {
			isDeclared := n.Space == "" || n.Space == "xmlns" || strings.Contains(n.Space, ":")
			f.require(isDeclared, name, "the prefix %s is not declared", n.Space)
		}
	}
}

const typesPart = "[content_types].xml"

func (f *file) contentTypes() {
	f.types = map[string]string{}
	for _, entry := range f.root(typesPart).Children {
		name := key(entry.attribute("PartName"))
		if entry.XMLName.Local == "Default" {
			name = "." + strings.ToLower(entry.attribute("Extension"))
		} else {
			f.require(f.parts[name] != nil, typesPart, "%s is declared and absent", name)
		}
		f.require(f.types[name] == "", typesPart, "%s is declared twice", name)
		f.types[name] = entry.attribute("ContentType")
	}
	for _, name := range slices.Sorted(maps.Keys(f.parts)) {
		f.require(name == typesPart || f.typeOf(name) != "", name, "no content type")
	}
}

func (f *file) typeOf(name string) string {
	if f.types[name] != "" {
		return f.types[name]
	}
	return f.types[path.Ext(name)]
}

type relationship struct{ kind, target string }

// typeEndings holds how the content type of each kind of part ends.
var typeEndings = map[string]string{
	"worksheet": ".worksheet+xml", "styles": ".styles+xml", "sharedStrings": ".sharedStrings+xml",
	"comments": ".comments+xml", "vmlDrawing": ".vmlDrawing", "drawing": ".drawing+xml", "vbaProject": ".vbaProject",
}

// relationships gives those of a part by their ids.
func (f *file) relationships(source string) map[string]relationship {
	folder, name := path.Split(source)
	part := folder + "_rels/" + name + ".rels"
	byID := map[string]relationship{}
	for _, e := range f.root(part).Children {
		target := e.attribute("Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join(folder, target)
		}
		r := relationship{path.Base(e.attribute("Type")), key(target)}
		f.require(byID[e.attribute("Id")] == relationship{}, part, "the id %s is used twice", e.attribute("Id"))
		isSingle := r.kind == "styles" || r.kind == "comments"
		f.require(!isSingle || first(byID, r.kind) == "", part, "two parts of %s", r.kind)
		byID[e.attribute("Id")] = r
		if e.attribute("TargetMode") == "External" {
			continue
		}
		f.require(f.parts[r.target] != nil, part, "%s is absent", r.target)
		isTyped := strings.HasSuffix(f.typeOf(r.target), typeEndings[r.kind])
		f.require(isTyped, r.target, "wrong content type for %s", r.kind)
	}
	return byID
}

func first(related map[string]relationship, kind string) string {
	for _, r := range related {
		if r.kind == kind {
			return r.target
		}
	}
	return ""
}
