package mark

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

// markedStyle gives the index of a style like another, in a colour. With no colour, it takes an earlier mark off.
func (s *styles) markedStyle(style int, colour string) int {
	wanted := colouredStyle{style, colour}
	if _, known := s.markedStyles[wanted]; !known {
		s.markedStyles[wanted] = s.newMarkedStyle(style, colour)
	}
	return s.markedStyles[wanted]
}

// newMarkedStyle is markedStyle without the cache.
func (s *styles) newMarkedStyle(style int, colour string) int {
	base := s.cells.item(style)
	if base == nil {
		// A style that the file lacks is plain.
		fill := `fillId="` + strconv.Itoa(s.fillOver(0, colour)) + `" applyFill="1"`
		xml := strings.Replace(plainStyle, `fillId="0"`, fill, 1)
		return s.cells.add(s.prefixed(xml))
	}

	present := intAttribute(base.Element, "fillId")
	fill := s.fillOver(s.fillUnder(present), colour)
	if fill == present {
		return style
	}
	xml := s.tree.With(base.Element,
		xlsxedit.Setting{Name: "fillId", Value: strconv.Itoa(fill)},
		xlsxedit.Setting{Name: "applyFill", Value: "1"})
	return s.cells.add(xml)
}

// fillOver gives the fill that lays a colour over another. A solid fill never shows its background,
// so the colour that is covered is kept there, for fillUnder to find.
func (s *styles) fillOver(under int, colour string) int {
	if colour == "" {
		return under
	}
	behind := `<bgColor indexed="64"/>` // This is the system's own colour, which stands for none.
	if covered := s.solid(under).Child("fgColor"); covered != nil {
		behind = "<bgColor" + colourOf(covered) + "/>"
	}
	const solid = `<fill><patternFill patternType="solid"><fgColor rgb="FF%s"/>%s</patternFill></fill>`
	return s.fills.add(s.prefixed(fmt.Sprintf(solid, colour, behind)))
}

// fillUnder gives the fill that lies under a mark. A fill that is no mark is returned as it is.
func (s *styles) fillUnder(fill int) int {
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
	patternFill := s.fills.item(fill).Child("patternFill")
	if patternFill == nil || patternFill.Attribute("patternType") != "solid" {
		return nil
	}
	return patternFill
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
