package mark

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

// styles is the styles part. Nothing in it is moved: its lists only grow.
type styles struct {
	part    string
	tree    *xlsxedit.Tree
	palette []string

	formats, fonts, fills, borders, masters, cells, named *list
	// lastFormat is the highest id of a number format that anything names.
	lastFormat int
	formatIDs  map[string]int
	made       map[tint]int
}

// tint is a style, and the colour to lay over it.
type tint struct {
	style int
	fill  string
}

// list is one list of the styles part. Its node is nil if the part lacks it.
type list struct {
	name  string
	node  *xlsxedit.Node
	added []string
	// indexes finds an item by its XML, so that marking a workbook again adds nothing twice.
	indexes map[string]int
}

func (l *list) length() int { return len(l.node.Items()) + len(l.added) }

// index finds an item, or adds it. Its XML has the part's prefix.
func (l *list) index(xml string) int {
	if _, known := l.indexes[xml]; !known {
		l.indexes[xml] = l.length()
		l.added = append(l.added, xml)
	}
	return l.indexes[xml]
}

// item gives an item that the file had, or nil. Of alternatives it gives the last, which every program knows.
func (l *list) item(index int) *xlsxedit.Node {
	if index >= len(l.node.Items()) {
		return nil
	}
	item := l.node.Children[index]
	for item.Children != nil && slices.Contains([]string{"AlternateContent", "Choice", "Fallback"}, item.Name) {
		item = item.Children[len(item.Children)-1]
	}
	return item
}

const (
	plainStyle = `<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>`
	// Ids up to this one belong to the formats that are built in.
	lastBuiltInFormat = 163
)

// partOf finds a part of the workbook as the reader does, also where its relationship was forgotten.
func (b *book) partOf(kind, usualName string) string {
	if part := b.related.First(kind); b.Has(part) {
		return part
	}
	return usualName
}

func (b *book) openStyles(palette []string) (*styles, error) {
	s := &styles{part: b.partOf("styles", "xl/styles.xml"), palette: palette, made: map[tint]int{}}
	var err error
	if s.tree, err = b.Tree(s.part, `<styleSheet xmlns="`+b.main+`"/>`); err != nil {
		return nil, err
	}
	s.mendColours(s.tree.Root)
	s.lastFormat = max(lastBuiltInFormat, highestFormat(s.tree.Root))
	s.formats = s.list("numFmts")
	s.formatIDs = map[string]int{}
	for _, f := range s.formats.node.Items() {
		s.formatIDs[f.Attribute("formatCode")] = number(f.Element, "numFmtId")
	}
	s.fonts = s.list("fonts", `<font><sz val="11"/><name val="Calibri"/></font>`)
	// Excel takes the first two fills to be these, whatever they say.
	s.fills = s.list("fills",
		`<fill><patternFill patternType="none"/></fill>`, `<fill><patternFill patternType="gray125"/></fill>`)
	s.borders = s.list("borders", `<border/>`)
	s.masters = s.list("cellStyleXfs", `<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>`)
	// A cell that asks for a style which does not exist is plain, and must not get one of those that are added.
	highest := 0
	for _, sheet := range b.sheets {
		highest = max(highest, sheet.highestStyle)
	}
	s.cells = s.list("cellXfs", slices.Repeat([]string{plainStyle}, highest+1)...)
	// The first master is the Normal style, which every workbook of Excel's names.
	s.named = s.list("cellStyles", `<cellStyle name="Normal" xfId="0" builtinId="0"/>`)
	return s, nil
}

// mendColours makes a colour such as rgb="FF" automatic. Programs built on excelize write it, and it is no colour.
func (s *styles) mendColours(n *xlsxedit.Node) {
	if rgb := n.Attribute("rgb"); rgb != "" && len(rgb) < len("RRGGBB") {
		s.tree.Set(n.Element, xlsxedit.Setting{Name: "rgb"}, xlsxedit.Setting{Name: "auto", Value: "1"})
	}
	for _, child := range n.Children {
		s.mendColours(child)
	}
}

func highestFormat(n *xlsxedit.Node) int {
	highest := number(n.Element, "numFmtId")
	for _, child := range n.Children {
		highest = max(highest, highestFormat(child))
	}
	return highest
}

// list reads a list, and completes one that is shorter than its least items.
func (s *styles) list(name string, least ...string) *list {
	l := &list{name: name, node: s.tree.Root.Child(name), indexes: map[string]int{}}
	for i, item := range slices.Backward(l.node.Items()) {
		l.indexes[s.tree.Of(item.Element)] = i
	}
	for l.length() < len(least) {
		l.added = append(l.added, s.own(least[l.length()]))
	}
	return l
}

func (s *styles) own(xml string) string { return xlsxedit.Prefixed(s.tree.Root.Prefix, xml) }

// marked gives a style like another, in a colour. With no colour, it takes an earlier mark off.
func (s *styles) marked(style int, colour string) int {
	wanted := tint{style, colour}
	if _, known := s.made[wanted]; !known {
		s.made[wanted] = s.tinted(style, colour)
	}
	return s.made[wanted]
}

func (s *styles) tinted(style int, colour string) int {
	base := s.cells.item(style)
	if base == nil {
		fill := `fillId="` + strconv.Itoa(s.covering(0, colour)) + `" applyFill="1"`
		return s.cells.index(s.own(strings.Replace(plainStyle, `fillId="0"`, fill, 1)))
	}
	present := number(base.Element, "fillId")
	fill := s.covering(s.uncovered(present), colour)
	if fill == present {
		return style
	}
	return s.cells.index(s.tree.With(base.Element,
		xlsxedit.Setting{Name: "fillId", Value: strconv.Itoa(fill)}, xlsxedit.Setting{Name: "applyFill", Value: "1"}))
}

// covering gives the fill that lays a colour over another. A solid fill never shows its background,
// so the colour that is covered is kept there, for uncovered to find.
func (s *styles) covering(under int, colour string) int {
	if colour == "" {
		return under
	}
	behind := `<bgColor indexed="64"/>`
	if covered := s.solid(under).Child("fgColor"); covered != nil {
		behind = "<bgColor" + colourOf(covered) + "/>"
	}
	const solid = `<fill><patternFill patternType="solid"><fgColor rgb="FF%s"/>%s</patternFill></fill>`
	return s.fills.index(s.own(fmt.Sprintf(solid, colour, behind)))
}

// uncovered gives the fill that lies under a mark. Any other fill is its own answer.
func (s *styles) uncovered(fill int) int {
	if !s.isMark(fill) {
		return fill
	}
	behind := colourOf(s.solid(fill).Child("bgColor"))
	for other := range s.fills.node.Items() {
		if behind != "" && colourOf(s.solid(other).Child("fgColor")) == behind {
			return other
		}
	}
	return 0
}

func (s *styles) isMark(fill int) bool {
	colour := s.solid(fill).Child("fgColor")
	return colour != nil && slices.Contains(s.palette, strings.TrimPrefix(colour.Attribute("rgb"), "FF"))
}

// solid gives the pattern of a solid fill, or nil.
func (s *styles) solid(fill int) *xlsxedit.Node {
	pattern := s.fills.item(fill).Child("patternFill")
	if pattern == nil || pattern.Attribute("patternType") != "solid" {
		return nil
	}
	return pattern
}

// colourOf spells the attributes of a colour, which may be nil.
func colourOf(colour *xlsxedit.Node) string {
	var out strings.Builder
	for _, name := range []string{"auto", "indexed", "rgb", "theme", "tint"} {
		if colour != nil && colour.Attribute(name) != "" {
			fmt.Fprintf(&out, ` %s="%s"`, name, markup.Escape(colour.Attribute(name)))
		}
	}
	return out.String()
}

// adopt copies a style of another workbook's, which has no prefixes.
func (s *styles) adopt(from *styles, style int) int {
	xf := from.cells.item(style).Element
	copied := func(to, source *list, name string) xlsxedit.Setting {
		item := from.tree.Of(source.item(number(xf, name)).Element)
		return xlsxedit.Setting{Name: name, Value: strconv.Itoa(to.index(s.own(item)))}
	}
	format := number(xf, "numFmtId")
	for _, f := range from.formats.node.Items() {
		if number(f.Element, "numFmtId") == number(xf, "numFmtId") {
			format = s.format(f.Attribute("formatCode"))
		}
	}
	return s.cells.index(s.own(from.tree.With(xf,
		xlsxedit.Setting{Name: "numFmtId", Value: strconv.Itoa(format)},
		copied(s.fonts, from.fonts, "fontId"),
		copied(s.fills, from.fills, "fillId"),
		copied(s.borders, from.borders, "borderId"))))
}

// format gives the id of a number format, which it adds if need be.
func (s *styles) format(code string) int {
	if _, known := s.formatIDs[code]; !known {
		s.lastFormat++
		s.formatIDs[code] = s.lastFormat
		xml := fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="%s"/>`, s.lastFormat, markup.Escape(code))
		s.formats.index(s.own(xml))
	}
	return s.formatIDs[code]
}

func (b *book) saveStyles(s *styles) error {
	root := s.tree.Root
	prefix := root.Prefix
	// missing holds the lists that the part lacks, until it is known what they go before.
	var missing strings.Builder
	at := root.Body
	for _, l := range []*list{s.formats, s.fonts, s.fills, s.borders, s.masters, s.cells, s.named} {
		items := strings.Join(l.added, "")
		switch {
		case l.node != nil:
			s.grow(l, items)
			s.tree.Insert(at, missing.String())
			missing.Reset()
			at = l.node.End
		case items != "":
			fmt.Fprintf(&missing, `<%s count="%d">%s</%[1]s>`, prefix+l.name, l.length(), items)
		}
	}
	if root.Children == nil {
		s.tree.AppendAsIs(root.Element, missing.String())
	} else {
		s.tree.Insert(at, missing.String())
	}
	b.Save(s.part, &s.tree.Text)
	if b.related.First("styles") != s.part {
		if err := b.Unrelate(b.part, "styles"); err != nil {
			return err
		}
		if _, err := b.Relate(b.part, b.relation("styles"), s.part); err != nil {
			return err
		}
	}
	return b.Declare(s.part, xlsxedit.Spreadsheet+"styles+xml")
}

func (s *styles) grow(l *list, items string) {
	if items != "" {
		s.tree.Set(l.node.Element, xlsxedit.Setting{Name: "count", Value: strconv.Itoa(l.length())})
		s.tree.AppendAsIs(l.node.Element, items)
	}
}
