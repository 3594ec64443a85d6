package pack

import (
	"path"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// Relationship leads from one part to another.
type Relationship struct {
	ID string
	// Type is the last word of the type's address, such as "styles", which Strict and Transitional files share.
	Type string
	// Target is the name of a part, or an address if the relationship is External.
	Target   string
	External bool
}

// Relationships are those of one part, in the order of their file.
type Relationships []Relationship

// First gives the first part of a type, or "".
func (all Relationships) First(kind string) string {
	for _, r := range all {
		if r.Type == kind && !r.External {
			return r.Target
		}
	}
	return ""
}

// RelationshipsPart names the part that holds another's relationships. The package's own are those of "".
func RelationshipsPart(source string) string {
	folder, name := path.Split(source)
	return folder + "_rels/" + name + ".rels"
}

// Relationships lists those of a part, which may have none.
func (p *Package) Relationships(source string) (all Relationships, err error) {
	part := RelationshipsPart(source)
	if !p.Has(part) {
		return nil, nil
	}
	content, err := p.XML(part)
	if err != nil {
		return nil, err
	}
	err = markup.Walk(content, markup.Visitor{Open: func(e *markup.Element) error {
		if e.Name == "Relationship" {
			all = append(all, p.relationship(source, e))
		}
		return nil
	}})
	return all, Damage(part, err)
}

// relationship reads a Relationship element, and resolves its target against the part that it leads from.
func (p *Package) relationship(source string, e *markup.Element) Relationship {
	r := Relationship{
		ID:       e.Attribute("Id"),
		Type:     path.Base(e.Attribute("Type")),
		Target:   e.Attribute("Target"),
		External: strings.EqualFold(e.Attribute("TargetMode"), "External"),
	}
	if r.External {
		return r
	}

	r.Target = withSlashes(r.Target)
	if !strings.HasPrefix(r.Target, "/") {
		r.Target = path.Join("/", path.Dir(source), r.Target)
	}
	r.Target = path.Clean(r.Target)[1:]
	if file := p.parts[key(r.Target)]; file != nil {
		r.Target = nameOf(file)
	}
	return r
}

// Workbook names the main part of an Office file, or returns "" if none is there.
func (p *Package) Workbook() (string, error) {
	// Damaged relationships matter only if the workbook is not under its usual name either.
	relationships, err := p.Relationships("")
	for _, name := range []string{relationships.First("officeDocument"), "xl/workbook.xml"} {
		if file := p.parts[key(name)]; file != nil {
			return nameOf(file), nil
		}
	}
	return "", err
}
