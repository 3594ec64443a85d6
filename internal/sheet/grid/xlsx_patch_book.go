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
		outline, err := x.readOutline(part)
		if err != nil {
			return err
		}
		if at := slices.IndexFunc(outline.children, namesChain); at >= 0 {
			removal := replacing(outline.children[at], "")
			changes.Put(part, markup.Apply(outline.content, []markup.Splice{removal}))
		}
	}
	return nil
}

// beforeCalculation lists what the standard puts ahead of calcPr in a workbook, from the sheets on.
var beforeCalculation = []string{"sheets", "functionGroups", "externalReferences", "definedNames"}

// askForCalculation makes a spreadsheet calculate the workbook when it opens it.
func (x *xlsxReader) askForCalculation(changes *pack.Changes) error {
	workbook, err := x.readOutline(x.workbookPart)
	if err != nil {
		return err
	}

	// The workbook's calcPr is changed where it stands, or a new one is put where the standard has it.
	tag := editableTag{&markup.Element{Prefix: workbook.root.Prefix, Name: "calcPr"}}
	splice := markup.Splice{Start: workbook.root.Body, End: workbook.root.Body}
	for _, e := range workbook.children {
		if e.Name == "calcPr" {
			tag = copyTag(e)
			splice = replacing(e, "")
			break
		}
		if slices.Contains(beforeCalculation, e.Name) {
			splice = markup.Splice{Start: e.End, End: e.End}
		}
	}
	if tag.Is("fullCalcOnLoad") {
		return nil
	}

	tag.set("", "fullCalcOnLoad", "1")
	splice.With = tag.enclosing("")
	changes.Put(x.workbookPart, markup.Apply(workbook.content, []markup.Splice{splice}))
	return nil
}

// outline is the text of a part, its root, and the elements directly inside the root.
type outline struct {
	content  string
	root     *markup.Element
	children []*markup.Element
}

func (x *xlsxReader) readOutline(part string) (outline, error) {
	content, err := x.pack.XML(part)
	if err != nil {
		return outline{}, err
	}
	found := outline{content: content}
	err = markup.Walk(content, markup.Visitor{Close: func(e *markup.Element) error {
		switch e.Depth {
		case 0:
			found.root = e.Clone()
		case 1:
			found.children = append(found.children, e.Clone())
		}
		return nil
	}})
	return found, pack.Damage(part, err)
}
