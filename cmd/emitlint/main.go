// Command emitlint audits emission reports filed with Taiwan's Ministry of Environment.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/base/safefile"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/base/version"
	"github.com/emitlint/emitlint/internal/run/auditor"
)

// The exit statuses.
const (
	passed      = 0
	failed      = 1
	unusable    = 2
	interrupted = 130
)

func main() {
	prepareConsole()
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		<-signals
		safefile.Abandon()
		os.Exit(interrupted)
	}()
	args := os.Args[1:]
	if startedByDoubleClick() {
		args = []string{"serve", "--open"}
	}
	os.Exit(run(args, os.Stdin, os.Stdout, os.Stderr))
}

// app is one run of the command: its streams, its shared flags and its outcome.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	langFlag       string
	lang           text.Lang
	status         int
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: stdout, stderr: stderr, lang: chosenLanguage(args)}
	root := a.command()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	if a.lang == text.Chinese {
		translateCobra(root)
	}
	var ran *cobra.Command
	err := auditor.Guard(func() (err error) { ran, err = root.ExecuteC(); return err })
	if err == nil {
		return a.status
	}
	if own := (text.Message{}); !errors.As(err, &own) && ran != nil {
		err = wrongUsage(ran, err)
	}
	a.complain(text.OfError(err))
	return unusable
}

// complain writes one line to standard error.
func (a *app) complain(t text.Text) {
	said := text.Printable(t.In(a.lang.ForPeople()))
	_, _ = fmt.Fprintln(a.stderr, "emitlint: "+said) // There is nowhere else to say it.
}

var notAChoice = text.Define("not-a-choice", "{0} cannot be “{1}”; use one of: {2}", "{0} 不可為「{1}」；請改用下列其中一項：{2}")

func badChoice(what, given string, choices []string) error {
	return notAChoice.With(text.InFull(what), text.Of(given), text.ListOf(choices))
}

// choices declares the values of a flag, for completion.
func choices(cmd *cobra.Command, flag string, values ...string) {
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)) // The flag was just declared.
}

func (a *app) command() *cobra.Command {
	cobra.MousetrapHelpText = ""
	languages := []string{text.English.Tag(), text.Chinese.Tag()}
	root := &cobra.Command{
		Use: "emitlint",
		Short: a.say(
			"Audit emission reports filed with Taiwan's Ministry of Environment",
			"檢核向環境部申報的排放資料"),
		Long: a.say(
			"emitlint audits VOC mass balances, toxic chemical releases and greenhouse gas inventories.\n"+
				"檢核揮發性有機物質量平衡、毒性化學物質釋放量與溫室氣體清冊。執行 emitlint serve --open 可使用網頁介面。",
			"emitlint 檢核揮發性有機物質量平衡、毒性化學物質釋放量與溫室氣體排放量清冊。\n"+
				"執行 emitlint serve --open 可使用網頁介面。"),
		Example: a.say(
			"  emitlint check q3.xlsx\n  emitlint serve --open",
			"  emitlint check 第3季.xlsx\n  emitlint serve --open"),
		Version: version.String(), SilenceUsage: true, SilenceErrors: true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			_, known := text.ParseLang(a.langFlag)
			if !known && cmd.Flags().Changed("lang") {
				return badChoice("--lang", a.langFlag, languages)
			}
			return nil
		},
	}
	root.PersistentFlags().StringVar(&a.langFlag, "lang", "", a.say(
		"language of the output: en or zh-TW (default: from the locale)",
		"顯示的`語言`：en 或 zh-TW（預設依系統的語系）"))
	choices(root, "lang", languages...)
	root.AddCommand(
		a.checkCommand(), a.readCommand(), a.explainCommand(), a.fixCommand(), a.convertCommand(),
		a.templateCommand(), a.serveCommand(), a.rulesCommand(), a.schemaCommand())
	return root
}

// chosenLanguage looks for --lang before the flags are parsed, as help and errors of usage need it too.
func chosenLanguage(args []string) text.Lang {
	tag := ""
	for i, arg := range args {
		if arg == "--" {
			break
		}
		if value, joined := strings.CutPrefix(arg, "--lang="); joined {
			tag = value
		} else if arg == "--lang" && i+1 < len(args) {
			tag = args[i+1]
		}
	}
	if lang, known := text.ParseLang(tag); known {
		return lang
	}
	return localeLanguage()
}

// localeLanguage follows the usual variables, in their usual order, and then the system's own setting.
func localeLanguage() text.Lang {
	lang, _ := text.ParseLang(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"), systemLanguage()))
	return lang
}
