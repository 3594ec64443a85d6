package workbook

import (
	"strings"

	"github.com/xuri/excelize/v2"
)

// Look is the appearance of a cell.
type Look struct {
	// Fill and Ink are the colours of the background and of the text, as RRGGBB.
	Fill, Ink string
	// Format is a number format, such as #,##0.00.
	Format             string
	Bold, Boxed, Large bool
	Wrap, Centre, Link bool
	// Left keeps a text a little way from that edge, clear of a number in the cell before.
	Left bool
}

// The looks that every workbook shares.
var (
	Title   = Look{Bold: true, Large: true}
	Heading = Look{Fill: "DDE7F0", Bold: true, Boxed: true, Wrap: true, Centre: true}
	Body    = Look{Boxed: true, Wrap: true}
	Remark  = Look{Ink: "595959"}
)

const (
	fontFamily    = "Microsoft JhengHei"
	fontSize      = 11
	largeFontSize = 14
	linkColour    = "0B57D0"
	borderColour  = "B7BEC6"

	// excelize numbers its patterns and its borders.
	solidPattern = 1
	thinBorder   = 1
)

// Solid is a plain background.
func Solid(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: solidPattern, Color: []string{colour}}
}

func (l Look) style() *excelize.Style {
	style := &excelize.Style{
		Font:      &excelize.Font{Bold: l.Bold, Color: l.Ink, Size: fontSize, Family: fontFamily},
		Alignment: &excelize.Alignment{WrapText: l.Wrap, Vertical: "center"},
	}
	if l.Large {
		style.Font.Size = largeFontSize
	}
	if l.Link {
		style.Font.Color = linkColour
		style.Font.Underline = "single"
	}
	switch {
	case l.Centre:
		style.Alignment.Horizontal = "center"
	case l.Left:
		style.Alignment.Horizontal = "left"
		style.Alignment.Indent = 1
	}
	if l.Fill != "" {
		style.Fill = Solid(l.Fill)
	}
	if l.Format != "" {
		style.CustomNumFmt = &l.Format
	}
	if l.Boxed {
		for _, side := range []string{"left", "right", "top", "bottom"} {
			style.Border = append(style.Border, excelize.Border{Type: side, Color: borderColour, Style: thinBorder})
		}
	}
	return style
}

// Places is the format that shows so many places.
func Places(places int) string {
	return strings.TrimSuffix("#,##0."+strings.Repeat("0", max(0, places)), ".")
}

// DateFormat shows a date one way in every locale.
const DateFormat = "yyyy-mm-dd"
