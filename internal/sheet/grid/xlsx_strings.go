package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// readTexts reads the table of the texts that cells share.
func (x *xlsxReader) readTexts() error {
	part := x.relatedPart("sharedStrings", "xl/sharedStrings.xml")
	if part == "" {
		return nil
	}
	isLong := x.pack.IsLong(part)
	var rich richText
	size := 0
	return x.pack.Walk(part, markup.Visitor{
		Open: func(e *markup.Element) error {
			rich.open(e)
			return nil
		},
		Text: rich.text,
		Close: func(e *markup.Element) error {
			if e.Name != "si" {
				return rich.close(e)
			}
			content := rich.take()
			if isLong {
				content = strings.Clone(content)
			}
			x.texts = append(x.texts, content)
			size += len(content) + textOverhead
			return limit.UnpackedSize.Check(size)
		},
	})
}

// textOverhead is what a text costs in memory beyond its bytes.
const textOverhead = 32

// richText gathers the runs of a shared or an inline text.
type richText struct {
	runs    []textRun
	current textRun
	size    int
	// inPhonetic is set within a guide to pronunciation, which is no part of the text.
	inPhonetic bool
}

func (r *richText) open(e *markup.Element) {
	switch e.Name {
	case "r":
		r.current = textRun{}
	case "vertAlign":
		r.current.isRaised = e.Attribute("val") == "superscript"
	case "strike":
		r.current.isStruck = e.Attribute("val") == "" || e.Is("val")
	case "rPh":
		r.inPhonetic = true
	}
}

func (r *richText) text(e *markup.Element, content string) {
	if e.Name != "t" || r.inPhonetic || r.size > limit.CellText.Most {
		return
	}
	r.current.text = content
	r.runs = append(r.runs, r.current)
	r.size += len(content) + 1
}

func (r *richText) close(e *markup.Element) error {
	switch e.Name {
	case "r":
		r.current = textRun{}
	case "rPh":
		r.inPhonetic = false
	}
	return nil
}

// take gives the text, and starts the next.
func (r *richText) take() string {
	content := FromXLSXText(joinRuns(r.runs))
	*r = richText{runs: r.runs[:0]}
	return content
}
