package mark

import (
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// A comment shows in a shape, which is written in VML, Office's old language for drawings. Excel's VML is not always
// XML, since a button's label may hold a bare <br>, and so it is searched as text.
var (
	shapeElement = pattern.Lazy(`(?s)<(?:\w+:)?shape\s(?:[^>]*/>|.*?</(?:\w+:)?shape\s*>)`)
	noteType     = pattern.Lazy(`ObjectType\s*=\s*["']Note["']`)
	noteRow      = pattern.Lazy(`<(?:\w+:)?Row>\s*(\d+)`)
	noteColumn   = pattern.Lazy(`<(?:\w+:)?Column>\s*(\d+)`)
	shapeID      = pattern.Lazy(`_x0000_s(\d{1,9})`)
	blockList    = pattern.Lazy(`idmap\s[^>]*data\s*=\s*["'](?:[\d\s]*,)*\s*(\d{1,6})`)
	boxType      = pattern.Lazy(`id\s*=\s*["']_x0000_t202["']`)
)

const (
	vmlNamespace = "urn:schemas-microsoft-com:vml"
	// idsInBlock is the size of the blocks of shape ids, of which no two sheets may share one.
	idsInBlock = 1024

	boxTypeXML = `<v:shapetype%s id="_x0000_t202" coordsize="21600,21600" o:spt="202"` +
		` path="m,l,21600r21600,l21600,xe">` +
		`<v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>`
	boxXML = `<v:shape%s id="_x0000_s%d" type="#_x0000_t202" fillcolor="#ffffe1" o:insetmode="auto"` +
		` style="position:absolute;width:285pt;height:%dpt;z-index:%d;visibility:hidden">` +
		`<v:fill color2="#ffffe1"/><v:shadow on="t" color="black" obscured="t"/><v:path o:connecttype="none"/>` +
		`<v:textbox style="mso-direction-alt:auto"><div style="text-align:left"></div></v:textbox>` +
		`<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>` +
		`<x:Anchor>%d, 15, %d, 2, %d, 15, %d, 2</x:Anchor><x:AutoFill>False</x:AutoFill>` +
		`<x:Row>%d</x:Row><x:Column>%d</x:Column></x:ClientData></v:shape>`
)

var vmlPrefixes = []string{
	` xmlns:v="` + vmlNamespace + `"`,
	` xmlns:o="urn:schemas-microsoft-com:office:office"`,
	` xmlns:x="urn:schemas-microsoft-com:office:excel"`,
}

// editShapes gives each comment a shape, and takes away those of the comments that are gone.
// If that takes a new part, it returns the id of the relationship to it.
func (b *book) editShapes(s *sheet, changes commentChanges) (string, error) {
	if len(changes.removed) == 0 && s.marks == nil {
		return "", nil
	}
	related, err := b.Relationships(s.part)
	if err != nil {
		return "", err
	}
	if part := targetOf(related, s.drawingID); b.Has(part) {
		return "", b.editShapePart(part, changes)
	}
	if len(changes.present) == 0 {
		return "", nil
	}
	block := b.newBlock()
	blank := fmt.Sprintf(`<xml%s><o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="%d"/></o:shapelayout></xml>`,
		strings.Join(vmlPrefixes, ""), block)
	part := b.FreeName(b.part, "drawings/vmlDrawing%d.vml")
	b.Put(part, withBoxes(blank, changes, block))
	if err := b.DeclareExtension("vml", "application/vnd.openxmlformats-officedocument.vmlDrawing"); err != nil {
		return "", err
	}
	// VML has no Strict name.
	return b.Relate(s.part, transitional.relation("vmlDrawing"), part)
}

// editShapePart brings a part of shapes that the sheet has already into line with its comments.
func (b *book) editShapePart(part string, changes commentChanges) error {
	content, err := b.readVML(part)
	if err != nil {
		return err
	}
	// The new shapes go before the root's closing tag, so there must be one.
	if !strings.Contains(content, "</") {
		content = "<xml></xml>"
	}
	block := highestNumber(blockList(), content)
	if block == 0 {
		block = b.newBlock()
	}
	if redrawn := withBoxes(content, changes, block); redrawn != content {
		b.Put(part, redrawn)
	}
	return nil
}

// readVML reads a part of shapes. Older versions of Excel write it in the system's code page, and do not say so.
func (b *book) readVML(part string) (string, error) {
	if content, err := b.XML(part); err == nil {
		return content, nil
	}
	return b.Raw(part)
}

// newBlock reserves a block of shape ids that no sheet uses.
func (b *book) newBlock() int {
	if b.lastBlock == 0 {
		b.lastBlock = b.highestBlock()
	}
	b.lastBlock++
	return b.lastBlock
}

// highestBlock is the highest block of shape ids that a part of the file claims, or has a shape in.
func (b *book) highestBlock() int {
	highest := 0
	for _, name := range b.Names() {
		if !pack.Same(path.Ext(name), ".vml") {
			continue
		}
		content, _ := b.readVML(name) // No program reads ids from a damaged part.
		claimed := highestNumber(blockList(), content)
		used := highestNumber(shapeID(), content) / idsInBlock
		highest = max(highest, claimed, used)
	}
	return highest
}

// highestNumber gives the highest number that the first group of a pattern matches in a text, or 0.
func highestNumber(expression *regexp.Regexp, content string) int {
	highest := 0
	for _, match := range expression.FindAllStringSubmatch(content, -1) {
		n, _ := strconv.Atoi(match[1]) // The patterns take only digits.
		highest = max(highest, n)
	}
	return highest
}

// firstNumber is highestNumber for the first match alone.
func firstNumber(expression *regexp.Regexp, content string) int {
	return highestNumber(expression, expression.FindString(content))
}

// withBoxes takes the shapes of removed comments out of some VML, and adds one for each comment that lacks it.
// The new shapes take their ids from a block.
func withBoxes(content string, changes commentChanges, block int) string {
	lacking := maps.Clone(changes.present)
	content = shapeElement().ReplaceAllStringFunc(content, func(shape string) string {
		if !noteType().MatchString(shape) {
			return shape
		}
		at := place{
			row:    firstNumber(noteRow(), shape) + 1,
			column: firstNumber(noteColumn(), shape) + 1,
		}
		if changes.removed[at] {
			return ""
		}
		delete(lacking, at)
		return shape
	})
	if len(lacking) == 0 {
		return content
	}

	prefixes := missingPrefixes(content)
	var added strings.Builder
	if !boxType().MatchString(content) {
		fmt.Fprintf(&added, boxTypeXML, prefixes)
	}
	id := max(highestNumber(shapeID(), content), block*idsInBlock)
	for _, at := range slices.SortedFunc(maps.Keys(lacking), place.compare) {
		id++
		added.WriteString(commentBox(at, lacking[at], id, prefixes))
	}
	end := strings.LastIndex(content, "</")
	return content[:end] + added.String() + content[end:]
}

// missingPrefixes gives the declarations of prefixes that the root lacks.
func missingPrefixes(content string) (declarations string) {
	_, root, _ := strings.Cut(content, "<xml")
	root, _, _ = strings.Cut(root, ">")
	for _, prefix := range vmlPrefixes {
		if !strings.Contains(root, prefix) {
			declarations += prefix
		}
	}
	return declarations
}

// The size of a comment's box. A line is measured in bytes: a Chinese character has three, and is only as wide as
// two letters, so the estimate errs on the side of room.
const (
	bytesInLine  = 48
	mostLines    = 24
	pointsInLine = 15
	boxColumns   = 5
	lastColumn   = 1<<14 - 1
)

// commentBox writes the shape of a comment. It stands to the right of its cell, as far as the sheet has room.
func commentBox(at place, words string, id int, prefixes string) string {
	lines := 1
	for line := range strings.Lines(words) {
		lines += len(line)/bytesInLine + 1
	}
	lines = min(lines, mostLines)

	height := lines * pointsInLine
	layer := id % idsInBlock
	// These count from 0, and a place from 1.
	left := min(at.column, lastColumn-boxColumns)
	top := min(at.row, pastLastRow-1-lines) - 1
	right := left + boxColumns
	bottom := top + lines
	return fmt.Sprintf(boxXML, prefixes, id, height, layer, left, top, right, bottom, at.row-1, at.column-1)
}
