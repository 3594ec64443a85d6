package web_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/testkit"
)

func TestTheFirstScreenGivesTemplates(t *testing.T) {
	onBothPages(t, func(t *testing.T, p *tab) {
		p.shows("把申報檔拖到這裡")
		p.looksRight("home")
		p.switchLanguage()
		p.shows("Drop your files here")
		p.looksRight("home")
		p.press(`[data-template="ghg-inventory-example"]`)
		example := testkit.Audit(t, p.downloaded("Greenhouse gas inventory (example).xlsx"))
		if example.Verdict != audit.Passed {
			t.Errorf("the example is %s", example.Verdict)
		}
	})
}
