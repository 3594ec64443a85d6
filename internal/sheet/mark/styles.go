package mark

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

// styles is the styles part. Cells name its items by their indexes, so nothing in it is moved: its lists only grow.
type styles struct {
	part    string
	tree    *xlsxedit.Tree
	palette []string

	// The lists of the part. Cells are the styles that cells name, masters those that they are based on,
	// and named the names of the masters, such as Normal.
	formats, fonts, fills, borders, masters, cells, named *styleList
	// lastFormat is the highest id of a number format that anything names.
	lastFormat int
	// formatIDs holds the id of each number format by its code.
	formatIDs map[string]int
	// markedStyles holds the styles that markedStyle has given.
	markedStyles map[colouredStyle]int
}

// colouredStyle is a style, and the colour to lay over it.
type colouredStyle struct {
	style int
	fill  string
}

const (
	plainStyle = `<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>`
	// Ids up to this one belong to the formats that are built in.
	lastBuiltInFormat = 163
)

// openStyles reads the styles part, and completes the lists that every workbook must have.
func (b *book) openStyles(palette []string) (*styles, error) {
	s := &styles{part: b.partOf("styles", "xl/styles.xml"), palette: palette, markedStyles: map[colouredStyle]int{}}
	var err error
	if s.tree, err = b.Tree(s.part, `<styleSheet xmlns="`+b.main+`"/>`); err != nil {
		return nil, err
	}
	s.mendColours(s.tree.Root)
	s.lastFormat = max(lastBuiltInFormat, highestFormat(s.tree.Root))
	s.formats = s.readList("numFmts")
	s.formatIDs = map[string]int{}
	for _, f := range s.formats.node.Items() {
		s.formatIDs[f.Attribute("formatCode")] = intAttribute(f.Element, "numFmtId")
	}
	s.fonts = s.readList("fonts", `<font><sz val="11"/><name val="Calibri"/></font>`)
	// Excel takes the first two fills to be these, whatever they say.
	s.fills = s.readList("fills",
		`<fill><patternFill patternType="none"/></fill>`, `<fill><patternFill patternType="gray125"/></fill>`)
	s.borders = s.readList("borders", `<border/>`)
	s.masters = s.readList("cellStyleXfs", `<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>`)
	// A cell that asks for a style which does not exist is plain, and must not get one of those that are added.
	highest := 0
	for _, sheet := range b.sheets {
		highest = max(highest, sheet.highestStyle)
	}
	s.cells = s.readList("cellXfs", slices.Repeat([]string{plainStyle}, highest+1)...)
	// The first master is the Normal style, which every workbook of Excel's names.
	s.named = s.readList("cellStyles", `<cellStyle name="Normal" xfId="0" builtinId="0"/>`)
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
	highest := intAttribute(n.Element, "numFmtId")
	for _, child := range n.Children {
		highest = max(highest, highestFormat(child))
	}
	return highest
}

// readList reads a list. If it has fewer items than those given, it is completed from them.
func (s *styles) readList(name string, least ...string) *styleList {
	l := &styleList{name: name, node: s.tree.Root.Child(name), indexes: map[string]int{}}
	for i, item := range slices.Backward(l.node.Items()) {
		l.indexes[s.tree.Of(item.Element)] = i
	}
	for l.length() < len(least) {
		l.added = append(l.added, s.prefixed(least[l.length()]))
	}
	return l
}

// prefixed gives some XML the prefix that the part uses.
func (s *styles) prefixed(xml string) string { return xlsxedit.Prefixed(s.tree.Root.Prefix, xml) }

// saveStyles writes the styles part, and makes sure that the workbook leads to it.
func (b *book) saveStyles(s *styles) error {
	s.writeAdded()
	b.Save(s.part, &s.tree.Text)
	if b.related.First("styles") != s.part {
		return b.attach(b.part, "styles", s.part)
	}
	return b.Declare(s.part, xlsxedit.Spreadsheet+"styles+xml")
}

// writeAdded puts the added items in the XML. A list that the part lacks goes after the one that the standard has
// before it.
func (s *styles) writeAdded() {
	root := s.tree.Root
	// missing holds the lists that the part lacks, until it is known what they go before.
	var missing strings.Builder
	at := root.Body
	inOrder := []*styleList{s.formats, s.fonts, s.fills, s.borders, s.masters, s.cells, s.named}
	for _, l := range inOrder {
		items := strings.Join(l.added, "")
		switch {
		case l.node != nil:
			s.appendItems(l, items)
			s.tree.Insert(at, missing.String())
			missing.Reset()
			at = l.node.End
		case items != "":
			fmt.Fprintf(&missing, `<%s count="%d">%s</%[1]s>`, root.Prefix+l.name, l.length(), items)
		}
	}

	if root.Children == nil {
		s.tree.AppendAsIs(root.Element, missing.String())
	} else {
		s.tree.Insert(at, missing.String())
	}
}

func (s *styles) appendItems(l *styleList, items string) {
	if items != "" {
		s.tree.Set(l.node.Element, xlsxedit.Setting{Name: "count", Value: strconv.Itoa(l.length())})
		s.tree.AppendAsIs(l.node.Element, items)
	}
}
