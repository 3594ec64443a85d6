package workbench

import (
	"bytes"
	"path"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/write/output"
)

var (
	fixedName     = text.Define("fixed-copy-name", "{0} (fixed)", "{0}（已修正）")
	markedName    = text.Define("marked-copy-name", "{0} (marked)", "{0}（已標示）")
	printableName = text.Define("printable-name", "{0} (audit)", "{0}（檢核結果）")
)

func (c *call) copyName(phrase *text.Phrase, opened *openFile, ending string) string {
	return c.say(phrase.With(text.InFull(opened.stem()))) + ending
}

// stem is the file's name without its folders and its ending.
func (f *file) stem() string {
	name := path.Base(f.Name)
	return strings.TrimSuffix(name, path.Ext(name))
}

type markedCopy struct {
	download
	// Losses say what the filer's file has and the copy lacks.
	Losses []string `json:"losses,omitempty"`
}

// marked gives the filer's workbook with its faults coloured and commented.
func (s *Session) marked(c *call, id filingID) (markedCopy, error) {
	opened, err := s.open(id.File)
	if err != nil {
		return markedCopy{}, err
	}
	format := output.WorkbookFormat(opened.audit)
	options := c.display()
	options.Ending = format.Ending

	var made markedCopy
	for _, loss := range options.LeftOutOfWorkbook(opened.audit) {
		made.Losses = append(made.Losses, c.say(loss))
	}
	made.download, err = c.attachAudit(markedName, opened, format)
	return made, err
}

// printable gives the audit of a file as a page that stands alone.
func (s *Session) printable(c *call, id filingID) (download, error) {
	opened, err := s.open(id.File)
	if err != nil {
		return download{}, err
	}
	format, _ := output.Named("html")
	return c.attachAudit(printableName, opened, format)
}

// attachAudit attaches the audit of one file, in a format, to the call's answer.
func (c *call) attachAudit(name *text.Phrase, opened *openFile, format output.Format) (download, error) {
	options := c.display()
	options.Ending = format.Ending
	// A waiver that this file does not use may serve another.
	alone := *opened.audit
	alone.UnusedWaivers = nil
	var body bytes.Buffer
	if err := format.Write(&body, &alone, options); err != nil {
		return download{}, err
	}
	return c.attach(c.copyName(name, opened, format.Ending), format.MediaType, body.Bytes()), nil
}
