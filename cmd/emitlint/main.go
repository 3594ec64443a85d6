// Command emitlint audits emission reports filed with Taiwan's Ministry of Environment.
//
// Each subcommand has a file of its own, with its help in both languages, its flags, and the function that runs it.
// They are all methods of app, and app.command lists them. What several share is in options.go (the flags of
// an audit), streams.go (reading and writing) and destination.go (not replacing a person's work).
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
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
	exitOnSignal()

	args := os.Args[1:]
	if startedByDoubleClick() {
		args = []string{"serve", "--open"}
	}
	os.Exit(run(args, os.Stdin, os.Stdout, os.Stderr))
}

// exitOnSignal has an interruption remove any half-written file before the program ends.
func exitOnSignal() {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		<-signals
		safefile.Abandon()
		os.Exit(interrupted)
	}()
}

// app is one run of the command: its streams, its shared flags and its outcome.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	langFlag       string
	lang           text.Lang
	status         int
}

// run carries out a command line, and returns its exit status.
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
	err := auditor.Guard(func() (err error) {
		ran, err = root.ExecuteC()
		return err
	})
	if err == nil {
		return a.status
	}

	// An error that is not worded as one of emitlint's messages comes from cobra.
	_, isOwn := errors.AsType[text.Message](err)
	if !isOwn && ran != nil {
		err = wrongUsage(ran, err)
	}
	a.complain(text.OfError(err))
	return unusable
}

// complain writes one line to standard error.
func (a *app) complain(t text.Text) {
	line := text.Printable(t.In(a.lang.ForPeople()))
	_, _ = fmt.Fprintln(a.stderr, "emitlint: "+line) // There is nowhere else to say it.
}

func (a *app) command() *cobra.Command {
	// On Windows, cobra would otherwise answer a double click with "This is a command line tool".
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
		Version:       version.String(),
		SilenceUsage:  true,
		SilenceErrors: true,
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
