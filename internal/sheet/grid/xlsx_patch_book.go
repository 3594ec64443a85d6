package grid

import (
	"path"
	"slices"

	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// dropChain takes away the order in which formulas were last calculated.
// Excel makes a new one, but calls a workbook damaged whose chain names a plain cell.
func (x *xlsxReader) dropChain(changes *pack.Changes) error {
	chain := x.related.First("calcChain")
	if chain == "" {
		return nil
	}
	changes.Remove(chain)
	namesChain := func(e *markup.Element) bool {
		return path.Base(e.Attribute("Type")) == "calcChain" || pack.Same(e.Attribute("PartName"), chain)
	}
	for _, part := range []string{"[Content_Types].xml", pack.RelationshipsPart(x.workbookPart)} {
		if !x.pack.Has(part) {
			continue
		}
		content, _, entries, err := x.outline(part)
		if err != nil {
			return err
		}
		if at := slices.IndexFunc(entries, namesChain); at >= 0 {
			changes.Put(part, markup.Apply(content, []markup.Splice{replacing(entries[at], "")}))
		}
	}
	return nil
}

// beforeCalculation lists what the standard puts ahead of calcPr in a workbook, from the sheets on.
var beforeCalculation = []string{"sheets", "functionGroups", "externalReferences", "definedNames"}

// askForCalculation makes a spreadsheet calculate the workbook when it opens it.
func (x *xlsxReader) askForCalculation(changes *pack.Changes) error {
	content, root, entries, err := x.outline(x.workbookPart)
	if err != nil {
		return err
	}
	tag := retagged{&markup.Element{Prefix: root.Prefix, Name: "calcPr"}}
	place := markup.Splice{Start: root.Body, End: root.Body}
	for _, e := range entries {
		if e.Name == "calcPr" {
			tag = retag(e)
			place = replacing(e, "")
			break
		}
		if slices.Contains(beforeCalculation, e.Name) {
			place = markup.Splice{Start: e.End, End: e.End}
		}
	}
	if !tag.Is("fullCalcOnLoad") {
		tag.set("", "fullCalcOnLoad", "1")
		place.With = tag.around("")
		changes.Put(x.workbookPart, markup.Apply(content, []markup.Splice{place}))
	}
	return nil
}

// outline reads a part, its root, and the elements directly inside that.
func (x *xlsxReader) outline(part string) (content string, root *markup.Element, entries []*markup.Element, err error) {
	if content, err = x.pack.XML(part); err != nil {
		return "", nil, nil, err
	}
	err = markup.Walk(content, markup.Visitor{Close: func(e *markup.Element) error {
		switch e.Depth {
		case 0:
			root = e.Clone()
		case 1:
			entries = append(entries, e.Clone())
		}
		return nil
	}})
	return content, root, entries, damage(part, err)
}
