package output_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/testkit/validity"
	"github.com/emitlint/emitlint/internal/write/output"
)

const startOfSection = `<div class="filing`

// overviewIn cuts the filings' own sections off a batch's page.
func overviewIn(out string) string {
	overview, _, _ := strings.Cut(out, startOfSection)
	return overview
}

func captured(pattern, out string) []string {
	var found []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(out, -1) {
		found = append(found, match[1])
	}
	return found
}

func TestEachRowLinksToItsFilingAndBack(t *testing.T) {
	a := auditOf(
		vocFiling("sound"),
		vocFiling("twice").changedBy("700").claiming("60"),
		vocFiling("wrong").stating("900").failing().warned(),
		vocFiling("noted").finding("structure/as-read", audit.Info),
	)
	out := written(t, "html", a, output.Options{})
	testkit.Equal(t, "links", captured(`href="#([^"]+)"`, out),
		[]string{"filing-3", "filing-2", "filing-2", "row-2", "row-3"})
	testkit.Equal(t, "anchors", captured(` id="([^"]+)"`, out), []string{"row-3", "row-2", "filing-2", "filing-3"})
	inOrder(t, out, `folded" id="filing-2"`, "Claim twice#1.", `folded" id="filing-3"`, "plausibility/doubt of wrong.")

	out = written(t, "html", a, output.Options{Details: true})
	inOrder(t, out, `filing" id="filing-3"`, `filing" id="filing-4"`, "structure/as-read of noted.")
	lacks(t, out, "#row-4", "sound")
}

func TestOnlyTheFilingsThatAreListedHaveASection(t *testing.T) {
	var filings []built
	for i := range 201 {
		filings = append(filings, vocFiling("wrong-"+strconv.Itoa(i)).stating(strconv.Itoa(i)).failing())
	}
	out := written(t, "html", auditOf(filings...), output.Options{})
	if sections := strings.Count(out, startOfSection); sections != 200 {
		t.Errorf("the page has %d sections", sections)
	}
	lacks(t, out, "wrong-200")
}

func TestEachListOfTheWorkbookHasFiltersAndFrozenHeadings(t *testing.T) {
	a := auditOf(vocFiling("a").stating("900").failing(), vocFiling("b").changedBy("700").claiming("60", "70"))
	a.Skipped = []audit.SkippedFile{{Name: "photo.jpg", Reason: text.InFull("no report")}}
	for _, lang := range []text.Lang{text.English, text.Chinese} {
		data := []byte(written(t, "xlsx", a, output.Options{Lang: lang}))
		validity.Check(t, data, ".xlsx")
		// The worklist, the findings, the claims, the changes and the skipped files follow the overview.
		for i, span := range []string{"$A$1:$K$3", "$A$1:$H$3", "$A$1:$G$3", "$A$1:$H$2", "$A$1:$B$2"} {
			sheet := partOf(t, data, "xl/worksheets/sheet"+strconv.Itoa(i+2)+".xml")
			testkit.Contains(t, sheet, `<autoFilter ref="`+span+`"`, `state="frozen"`, `ySplit="1"`, `fitToPage="true"`)
		}
		testkit.Contains(t, partOf(t, data, "xl/worksheets/sheet2.xml"), `fitToWidth="2"`)
		testkit.Contains(t, partOf(t, data, "xl/worksheets/sheet6.xml"), `fitToWidth="1"`)
	}
	validity.Check(t, []byte(written(t, "xlsx", auditOf(vocFiling("a"), vocFiling("b")), output.Options{})), ".xlsx")
}

func partOf(t *testing.T, data []byte, name string) string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	testkit.Must(t, err)
	part, err := fs.ReadFile(archive, name)
	testkit.Must(t, err)
	return string(part)
}
