package auditor_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
)

func BenchmarkCheck(b *testing.B) {
	for _, name := range []string{
		"voc/clean-1.json", "toxic/clean-1.json", "ghg/clean-1.json",
		"forms/sheet-per-form.xlsx", "forms/libreoffice.ods",
	} {
		b.Run(name, func(b *testing.B) {
			data := testkit.Case(b, name)
			a := auditor.Default()
			b.ReportAllocs()
			for b.Loop() {
				a.Check(name, data)
			}
		})
	}
}
