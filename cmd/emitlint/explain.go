package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/write/explain"
)

// mostSteps bounds a tree, as a larger one is of no use to a reader. Any of its values can be explained in turn.
const mostSteps = 5000

func (a *app) explainCommand() *cobra.Command {
	flags := &auditFlags{}
	var part string
	cmd := &cobra.Command{
		Use: a.say("explain FILE PLACE", "explain 申報檔 位置"),
		Short: a.say(
			"Show how a value is derived, down to the raw inputs",
			"列出數值的推導過程，一路追溯到原始數據"),
		Long: a.say(
			"Show how a value is derived. PLACE is a cell or a JSON Pointer.\n"+
				"In a workbook that holds several filings, a JSON Pointer needs --part.",
			"列出數值的推導過程。「位置」可以是儲存格或 JSON Pointer。\n"+
				"活頁簿含有多份申報時，使用 JSON Pointer 須加上 --part。"),
		Example: a.say(
			"  emitlint explain q3.xlsx '表M1!D6'\n  emitlint explain q3.json /voc/summary/e_kg",
			"  emitlint explain 第3季.xlsx '表M1!D6'\n  emitlint explain 第3季.json /voc/summary/e_kg"),
		Args: cobra.ExactArgs(2),
		RunE: func(_ *cobra.Command, args []string) error { return a.explain(flags, args[0], part, args[1]) },
	}

	declarePart(cmd, a.lang, &part)
	flags.declare(cmd, a.lang)
	return cmd
}

func (a *app) explain(flags *auditFlags, name, part, place string) error {
	reports, err := a.open(flags, name)
	if err != nil {
		return err
	}
	if part != "" || explain.IsPointer(place) {
		chosen, err := choosePart(reports, part)
		if err != nil {
			return auditor.Refusal(name, text.OfError(err))
		}
		reports = []*audit.Report{chosen}
	}

	found, err := explain.Find(place, reports...)
	if err != nil {
		// The place may well be in a filing that was declined, which is then the thing to know.
		for _, r := range reports {
			if r.Declined {
				return auditor.RefuseDeclined(r)
			}
		}
		return auditor.Refusal(name, text.OfError(err))
	}

	return a.write("", func(w io.Writer) error {
		if found.Report.Part != "" {
			if _, err := io.WriteString(w, text.Printable(found.Report.Name())+"\n"); err != nil {
				return err
			}
		}
		return explain.Print(w, explain.Tree(found.Value, a.lang, mostSteps))
	})
}

// open reads and audits one file.
func (a *app) open(flags *auditFlags, name string) ([]*audit.Report, error) {
	checker, err := flags.auditor()
	if err != nil {
		return nil, err
	}
	data, err := a.read(name)
	if err != nil {
		return nil, err
	}
	reports, _, err := checker.Open(name, data)
	return reports, err
}
