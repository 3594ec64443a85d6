package workbench

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/write/output"
	"github.com/emitlint/emitlint/internal/write/template"
)

type templateChoice struct {
	Kind    string `json:"kind"`
	Example bool   `json:"example"`
}

var (
	blankName   = text.Define("blank-template-name", "{0} (blank)", "{0}（空白範本）")
	exampleName = text.Define("example-template-name", "{0} (example)", "{0}（填寫範例）")
)

func (s *Session) template(c *call, choice templateChoice) (download, error) {
	kind := schema.Of(choice.Kind)
	if kind == nil {
		return download{}, badCall.With(text.Of(choice.Kind))
	}

	data, err := template.Template(kind, choice.Example)
	if err != nil {
		return download{}, err
	}

	name := blankName
	if choice.Example {
		name = exampleName
	}
	xlsx, _ := output.Named("xlsx")
	return c.attach(c.say(name.With(kind.Root.Title))+xlsx.Ending, xlsx.MediaType, data), nil
}
