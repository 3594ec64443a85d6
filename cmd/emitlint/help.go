package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// loadCompletion is what each shell runs to take up its script.
var loadCompletion = map[string]string{
	"bash":       "source <(emitlint completion bash)",
	"zsh":        "source <(emitlint completion zsh)",
	"fish":       "emitlint completion fish | source",
	"powershell": "emitlint completion powershell | Out-String | Invoke-Expression",
}

// translateCobra puts into Chinese what cobra adds by itself: its headings, commands and flags.
// The root must have its output already, as the completion commands keep it.
func translateCobra(root *cobra.Command) {
	root.SetUsageFunc(func(cmd *cobra.Command) error {
		_, err := io.WriteString(cmd.OutOrStderr(), chineseUsage(cmd))
		return err
	})

	root.InitDefaultVersionFlag()
	root.Flags().Lookup("version").Usage = "顯示版本"
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			translateHelp(cmd)
		case "completion":
			translateCompletion(cmd)
		}
	}
	translateHelpFlags(root)
}

func translateHelp(help *cobra.Command) {
	help.Use = "help [指令]"
	help.Short = "顯示指令的說明"
	help.Long = ""
	help.RunE = func(cmd *cobra.Command, topic []string) error {
		found, _, err := cmd.Root().Find(topic)
		if err != nil {
			return wrongUsage(cmd.Root(), err)
		}
		return found.Help()
	}
}

func translateCompletion(completion *cobra.Command) {
	completion.Short = "產生命令列自動完成的指令碼"
	completion.Long = ""
	for _, shell := range completion.Commands() {
		shell.Short = "產生 " + shell.Name() + " 的自動完成指令碼"
		shell.Long = shell.Short + "。\n\n執行下面這一行即可啟用；加進 shell 的啟動檔，則每次開啟都會生效：\n\n  " +
			loadCompletion[shell.Name()]
		shell.Flags().Lookup("no-descriptions").Usage = "自動完成時不顯示說明"
	}
}

func translateHelpFlags(cmd *cobra.Command) {
	cmd.InitDefaultHelpFlag()
	cmd.Flags().Lookup("help").Usage = "顯示說明"
	for _, sub := range cmd.Commands() {
		translateHelpFlags(sub)
	}
}

// chineseUsage has the sections of cobra's own. That one lines up its columns by bytes, and names types in English.
func chineseUsage(cmd *cobra.Command) string {
	var sections []string
	add := func(heading, body string) {
		if body != "" {
			sections = append(sections, heading+"：\n"+body)
		}
	}

	add("用法", "  "+useLine(cmd)+" [選項]")
	add("範例", cmd.Example)
	add("指令", columns(commandEntries(cmd)))
	add("選項", columns(flagEntries(cmd.LocalFlags())))
	add("共用選項", columns(flagEntries(cmd.InheritedFlags())))
	if cmd.HasAvailableSubCommands() {
		sections = append(sections, "各指令的詳細說明，請執行「"+cmd.CommandPath()+" 指令 --help」。")
	}
	return strings.Join(sections, "\n\n") + "\n"
}

// useLine is a command with what it takes, apart from its optional flags.
func useLine(cmd *cobra.Command) string {
	if cmd.HasAvailableSubCommands() {
		return cmd.CommandPath() + " 指令"
	}
	return cmd.CommandPath() + strings.TrimPrefix(cmd.Use, cmd.Name())
}

// entry is a line of a list of commands or flags.
type entry struct{ name, description string }

func commandEntries(cmd *cobra.Command) []entry {
	var entries []entry
	for _, sub := range cmd.Commands() {
		if !sub.Hidden {
			entries = append(entries, entry{sub.Name(), sub.Short})
		}
	}
	return entries
}

func flagEntries(flags *pflag.FlagSet) []entry {
	var entries []entry
	flags.VisitAll(func(flag *pflag.Flag) {
		short := ""
		if flag.Shorthand != "" {
			short = "-" + flag.Shorthand + ", "
		}
		value, description := pflag.UnquoteUsage(flag)
		if flag.Value.Type() == "string" && flag.DefValue != "" {
			description += "；預設為 " + flag.DefValue
		}
		entries = append(entries, entry{cmp.Or(short, "    ") + "--" + flag.Name + " " + value, description})
	})
	return entries
}

func columns(entries []entry) string {
	widest := 0
	for _, e := range entries {
		widest = max(widest, twwidth.Width(e.name))
	}
	lines := make([]string, len(entries))
	for i, e := range entries {
		gap := strings.Repeat(" ", widest-twwidth.Width(e.name))
		lines[i] = fmt.Sprintf("  %s%s  %s", e.name, gap, e.description)
	}
	return strings.Join(lines, "\n")
}
