package main

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

// A command or a flag that is added without its Chinese shows here as a line of English.
func TestEveryHelpIsInChinese(t *testing.T) {
	chinese := regexp.MustCompile(`\p{Han}`)
	untranslated := regexp.MustCompile(`\b(string|stringArray|default|flags|the|for)\b`)
	var visit func(cmd *cobra.Command)
	visit = func(cmd *cobra.Command) {
		var help bytes.Buffer
		args := strings.Fields(cmd.CommandPath() + " --help --lang zh-TW")[1:]
		if status := run(args, nil, &help, &help); status != passed || help.Len() == 0 {
			t.Errorf("%v: exit status %d, and %q", args, status, help.String())
		}
		for line := range strings.Lines(help.String()) {
			needsNone := line == "\n" || strings.HasPrefix(line, "  emitlint ") || strings.HasPrefix(line, "  source ")
			if untranslated.MatchString(line) || (!needsNone && !chinese.MatchString(line)) {
				t.Errorf("%s: %q", cmd.CommandPath(), line)
			}
		}
		for _, sub := range cmd.Commands() {
			visit(sub)
		}
	}

	root := (&app{}).command()
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	visit(root)
}
