package mark

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// A comment shows in a VML shape. Excel's VML is not always XML, since a button's label may hold a bare <br>,
// and so it is searched as text.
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

// draw gives each comment a shape, and takes away those of the comments that are gone.
// If that takes a new part, it returns the id of the relationship to it.
func (b *book) draw(s *sheet, n notes) (string, error) {
	if len(n.removed) == 0 && s.marks == nil {
		return "", nil
	}
	related, err := b.Relationships(s.part)
	if err != nil {
		return "", err
	}
	if part := targetOf(related, s.drawingID); b.Has(part) {
		return "", b.redraw(part, n)
	}
	if len(n.present) == 0 {
		return "", nil
	}
	block := b.newBlock()
	blank := fmt.Sprintf(`<xml%s><o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="%d"/></o:shapelayout></xml>`,
		strings.Join(vmlPrefixes, ""), block)
	part := b.FreeName(b.part, "drawings/vmlDrawing%d.vml")
	b.Put(part, withBoxes(blank, n, block))
	if err := b.DeclareExtension("vml", "application/vnd.openxmlformats-officedocument.vmlDrawing"); err != nil {
		return "", err
	}
	// VML has no Strict name.
	return b.Relate(s.part, transitional.relation("vmlDrawing"), part)
}

func (b *book) redraw(part string, n notes) error {
	content, err := b.vml(part)
	if err != nil {
		return err
	}
	if !strings.Contains(content, "</") {
		content = "<xml></xml>"
	}
	block := highest(blockList().FindAllStringSubmatch(content, -1))
	if block == 0 {
		block = b.newBlock()
	}
	if redrawn := withBoxes(content, n, block); redrawn != content {
		b.Put(part, redrawn)
	}
	return nil
}

// vml reads a part of shapes. Older versions of Excel write it in the system's code page, and do not say so.
func (b *book) vml(part string) (string, error) {
	if content, err := b.XML(part); err == nil {
		return content, nil
	}
	return b.Raw(part)
}

func (b *book) newBlock() int {
	if b.lastBlock == 0 {
		for _, name := range b.Names() {
			if !pack.Same(path.Ext(name), ".vml") {
				continue
			}
			content, _ := b.vml(name) // No program reads ids from a damaged part.
			stated := highest(blockList().FindAllStringSubmatch(content, -1))
			b.lastBlock = max(b.lastBlock, stated, highestID(content)/idsInBlock)
		}
	}
	b.lastBlock++
	return b.lastBlock
}

func highestID(content string) int { return highest(shapeID().FindAllStringSubmatch(content, -1)) }

func highest(matches [][]string) (most int) {
	for _, match := range matches {
		n, _ := strconv.Atoi(match[1]) // The patterns take only digits.
		most = max(most, n)
	}
	return most
}

// withBoxes changes the shapes of comments, and no others.
func withBoxes(content string, n notes, block int) string {
	lacking := maps.Clone(n.present)
	content = shapeElement().ReplaceAllStringFunc(content, func(shape string) string {
		if !noteType().MatchString(shape) {
			return shape
		}
		at := place{
			row:    highest(noteRow().FindAllStringSubmatch(shape, 1)) + 1,
			column: highest(noteColumn().FindAllStringSubmatch(shape, 1)) + 1,
		}
		if n.removed[at] {
			return ""
		}
		delete(lacking, at)
		return shape
	})
	if len(lacking) == 0 {
		return content
	}
	prefixes := undeclared(content)
	var added strings.Builder
	if !boxType().MatchString(content) {
		fmt.Fprintf(&added, boxTypeXML, prefixes)
	}
	id := max(highestID(content), block*idsInBlock)
	for _, at := range slices.SortedFunc(maps.Keys(lacking), place.compare) {
		id++
		added.WriteString(box(at, lacking[at], id, prefixes))
	}
	end := strings.LastIndex(content, "</")
	return content[:end] + added.String() + content[end:]
}

// undeclared gives the declarations of prefixes that the root lacks.
func undeclared(content string) (declarations string) {
	_, root, _ := strings.Cut(content, "<xml")
	root, _, _ = strings.Cut(root, ">")
	for _, prefix := range vmlPrefixes {
		if !strings.Contains(root, prefix) {
			declarations += prefix
		}
	}
	return declarations
}

// The size of a comment's box. A Chinese character has three bytes and the width of two letters, which leaves room.
const (
	bytesInLine  = 48
	mostLines    = 24
	pointsInLine = 15
	boxColumns   = 5
	lastColumn   = 1<<14 - 1
)

func box(at place, words string, id int, prefixes string) string {
	lines := 1
	for line := range strings.Lines(words) {
		lines += len(line)/bytesInLine + 1
	}
	lines = min(lines, mostLines)
	left := min(at.column, lastColumn-boxColumns)
	top := min(at.row, pastLastRow-1-lines) - 1
	return fmt.Sprintf(boxXML, prefixes, id, lines*pointsInLine, id%idsInBlock,
		left, top, left+boxColumns, top+lines, at.row-1, at.column-1)
}
