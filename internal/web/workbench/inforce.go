package workbench

import (
	"cmp"
	"path"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/strictyaml"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/run/config"
)

// inForce is what was dropped on the page for every file, and outlasts the files.
type inForce struct {
	// layout is the name of the layout's file, or "".
	layout string
	// displaced are the settings that the session began with, while a dropped configuration stands in for them.
	displaced *audit.Settings
}

type inForceView struct {
	Layout string `json:"layout"`
	Config string `json:"config"`
	// IsConfigDropped is false of the server's own configuration, which the page cannot remove.
	IsConfigDropped bool `json:"isConfigDropped"`
}

func (s *Session) showInForce(*call, none) (inForceView, error) {
	return inForceView{
		Layout:          s.inForce.layout,
		Config:          text.Printable(s.auditor.Settings.File),
		IsConfigDropped: s.inForce.displaced != nil,
	}, nil
}

// settingsFile is a layout or a configuration. Its bytes come with the call.
type settingsFile struct {
	Name string `json:"name"`
	Size int    `json:"size"`
}

var (
	hugeSettings = text.Define("huge-settings",
		"“{0}” is too large to be a layout or a configuration", "「{0}」過大，不像是判讀設定或設定檔")
	neitherSettings = text.Define("neither-settings",
		"“{0}” is neither a layout nor a configuration of emitlint", "「{0}」不是 emitlint 的判讀設定或設定檔")
	refusedSettings = text.Define("refused-settings", "this file was not applied. {0}", "未套用這個檔案。{0}")
)

// use puts a layout or a configuration in force, in place of the earlier one. A faulty one changes nothing.
func (s *Session) use(c *call, offered settingsFile) (none, error) {
	name := text.Printable(offered.Name)
	if offered.Size > len(c.sent) {
		return none{}, hugeSettings.With(text.Of(name))
	}

	keys, err := topKeys(name, c.sent)
	if err != nil {
		return none{}, refusedSettings.With(text.OfError(err))
	}

	switch {
	case slices.Contains(keys, "tables") || slices.Contains(keys, "kind"):
		err = s.useLayout(name, c.sent)
	case path.Base(name) == config.DefaultFile || slices.ContainsFunc(keys, config.HasKey):
		err = s.useConfig(name, c.sent)
	default:
		return none{}, neitherSettings.With(text.Of(name))
	}
	if err != nil {
		return none{}, refusedSettings.With(text.OfError(err))
	}
	s.changed(s.files...)
	return none{}, nil
}

// topKeys lists a file's keys but for the version, which both kinds of file have.
func topKeys(name string, data []byte) (keys []string, err error) {
	root, err := strictyaml.File(name).Parse(data)
	if err != nil || root.Kind != yaml.MappingNode {
		return nil, err
	}
	// A mapping's content is its keys and values in turn.
	for at := 0; at < len(root.Content); at += 2 {
		if key := root.Content[at].Value; key != "version" {
			keys = append(keys, key)
		}
	}
	return keys, nil
}

func (s *Session) useLayout(name string, data []byte) error {
	parsed, err := layout.Parse(name, data)
	if err != nil {
		return err
	}
	s.auditor.Layout = parsed
	s.inForce.layout = name
	// A file's own corrections would keep the layout from it. They can be had back by undoing.
	for _, f := range s.files {
		if f.layout != nil {
			s.adjust(f, adjustments{facts: f.facts})
		}
	}
	return nil
}

func (s *Session) useConfig(name string, data []byte) error {
	settings, err := config.Parse(name, data)
	if err != nil {
		return err
	}
	s.inForce.displaced = cmp.Or(s.inForce.displaced, s.auditor.Settings)
	s.auditor.Settings = settings
	return nil
}

// removal names what is no longer to be in force.
type removal struct {
	Layout bool `json:"layout"`
	Config bool `json:"config"`
}

func (s *Session) remove(_ *call, gone removal) (none, error) {
	if gone.Layout {
		s.auditor.Layout = nil
		s.inForce.layout = ""
	}
	if gone.Config && s.inForce.displaced != nil {
		s.auditor.Settings = s.inForce.displaced
		s.inForce.displaced = nil
	}
	s.changed(s.files...)
	return none{}, nil
}
