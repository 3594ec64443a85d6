package main

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	needsPart = text.Define("needs-part",
		"the workbook holds several filings; give --part one of: {0}",
		"活頁簿含有多份申報，請以 --part 指定其中一份：{0}")
	noSuchPart = text.Define("no-such-part",
		"the file holds one filing, and no part named “{0}”; leave --part out",
		"檔案中只有一份申報，找不到「{0}」；請去掉 --part")
)

func declarePart(cmd *cobra.Command, lang text.Lang, part *string) {
	cmd.Flags().StringVar(part, "part", "", say(lang,
		"the `name` of the filing, in a workbook that holds several",
		"活頁簿含有多份申報時，指定其中一份的`名稱`"))
}

// choosePart picks the filing that --part names. It need not name a file's only one.
func choosePart(reports []*audit.Report, part string) (*audit.Report, error) {
	names := make([]string, len(reports))
	for i, r := range reports {
		names[i] = r.Part
	}

	if part == "" && len(reports) == 1 {
		return reports[0], nil
	}
	if part == "" {
		return nil, needsPart.With(text.ListOf(names))
	}
	if at := slices.Index(names, part); at >= 0 {
		return reports[at], nil
	}

	// A name as it is typed may differ in its letter case, spaces or brackets.
	alike := slices.DeleteFunc(slices.Clone(reports), func(r *audit.Report) bool {
		return r.Part == "" || text.Fold(r.Part) != text.Fold(part)
	})

	switch {
	case len(alike) == 1:
		return alike[0], nil
	case len(reports) == 1:
		return nil, noSuchPart.With(text.Of(part))
	}
	return nil, badChoice("--part", part, names)
}
