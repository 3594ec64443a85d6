// Package workbench is the engine behind the page. It holds the files that a person has dropped, and answers the
// page's calls. It runs the same behind the local server and, as WebAssembly, inside the page itself.
//
// Start with operations.go, which lists the calls. Each is a method of [Session] that takes arguments and gives
// a view: a struct that is sent as JSON, with its texts already worded, for the page to draw as it is.
//
// A call and its answer are each a line of JSON, followed by the bytes of a file if there is one.
// Only the page speaks this protocol, and it may change with any version.
//
// These terms recur:
//
//   - A file is one input, and a filing is one report in it. A workbook may hold several filings, its parts.
//   - A reading says how a workbook was read: its tables, and the field and unit of each column.
//     A workbook whose reading is in doubt is declined, and nothing of it is recomputed.
//   - A layout is a person's corrections to a reading. A fact is a value that is no quantity, such as a date,
//     which a person may type where the workbook lacks it. The two together are a file's adjustments.
package workbench

import (
	"bytes"
	"encoding/json"
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
)

// call is one request of the page.
type call struct {
	Name string          `json:"name"`
	Tag  string          `json:"lang"`
	Args json.RawMessage `json:"args"`

	lang text.Lang
	// sent is the file that came with the call, and attached the one that goes with its answer.
	sent, attached []byte
}

// say words a text for the page, and gives "" for nil. The text may quote a filer's file, so it is made printable.
func (c *call) say(t text.Text) string {
	if t == nil {
		return ""
	}
	return text.Printable(t.In(c.lang.OnPage()))
}

// answer is the line of JSON that the page gets back.
type answer struct {
	View  json.RawMessage `json:"view,omitempty"`
	Error string          `json:"error,omitempty"`
}

type operation func(*Session, *call) (json.RawMessage, error)

// typed makes an operation of a method with arguments and a view of its own types.
func typed[Args, View any](work func(*Session, *call, Args) (View, error)) operation {
	return func(s *Session, c *call) (json.RawMessage, error) {
		var args Args
		if err := json.Unmarshal(c.Args, &args); err != nil {
			return nil, badCall.With(text.OfError(err))
		}
		view, err := work(s, c, args)
		if err != nil {
			return nil, err
		}
		return json.Marshal(view)
	}
}

// none is the arguments or the view of an operation that has none.
type none struct{}

var badCall = text.Define("bad-call",
	"the page sent a request that is not understood ({0}); reload the page",
	"網頁送出的請求無法辨識（{0}）；請重新整理網頁")

// Answer carries out one call. Whatever goes wrong is told in the answer, and the session goes on.
func (s *Session) Answer(request []byte) []byte {
	c := &call{}
	var result answer
	err := auditor.Guard(func() (err error) {
		result.View, err = s.carryOut(c, request)
		return err
	})
	if err != nil {
		result = answer{Error: c.say(text.Sentence(text.OfError(err)))}
		c.attached = nil
	}
	line, _ := json.Marshal(result) // Its view is JSON already.
	return slices.Concat(line, []byte("\n"), c.attached)
}

func (s *Session) carryOut(c *call, request []byte) (json.RawMessage, error) {
	line, sent, _ := bytes.Cut(request, []byte("\n"))
	if err := json.Unmarshal(line, c); err != nil {
		return nil, badCall.With(text.OfError(err))
	}
	c.lang, _ = text.ParseLang(c.Tag)
	c.sent = sent
	work, isKnown := operations[c.Name]
	if !isKnown {
		return nil, badCall.With(text.Of(c.Name))
	}
	return work(s, c)
}

// download names the file that is attached to an answer.
type download struct {
	Name      string `json:"name"`
	MediaType string `json:"mediaType"`
}

func (c *call) attach(name, mediaType string, data []byte) download {
	c.attached = data
	return download{text.Printable(name), mediaType}
}
