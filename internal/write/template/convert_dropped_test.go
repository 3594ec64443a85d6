package template_test

import (
	"bytes"
	"image"
	"image/png"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/template"
)

func dropped(t *testing.T, data []byte) []string {
	t.Helper()
	reports, file, err := auditor.Default().Open("", data)
	testkit.Must(t, err)
	remarks, err := template.Portable(reports[0], file.Book)
	testkit.Must(t, err)
	var lines []string
	for _, remark := range append(remarks, template.Dropped(reports[0], reports, file.Book, data)...) {
		lines = append(lines, remark.In(text.English))
	}
	return lines
}

func TestWhatIsDroppedIsNamedInEveryFormat(t *testing.T) {
	var picture bytes.Buffer
	testkit.Must(t, png.Encode(&picture, image.NewGray(image.Rect(0, 0, 20, 20))))
	contacts := testkit.Sheet{Name: "聯絡人", Rows: testkit.Rows("承辦|環安課")}
	book := testkit.XLSX(t, contacts, testkit.Quarter("Q3", "E|=B9", "E|=B9\n\n九月歲修停工"))
	book = edited(t, book, func(f *excelize.File, sheet string) error {
		testkit.Must(t, f.AddComment(sheet, excelize.Comment{Cell: "C4", Text: "待確認"}))
		return f.AddPictureFromBytes(sheet, "H2", &excelize.Picture{Extension: ".png", File: picture.Bytes()})
	})

	want := []string{
		"These sheets fill no field, and are not carried over: 聯絡人.",
		"These remarks and other cells fill no field, and are not carried over: Q3!A12 “九月歲修停工”.",
		"Formulas are not carried over, only their results: 5 on Q3.",
		"Comments on cells are not carried over: 1 on Q3.",
		"Images, charts and shapes are not carried over: 1 on Q3.",
	}

	testkit.Equal(t, "xlsx", dropped(t, book), want)
	for _, format := range []string{"ods", "xls"} {
		testkit.Equal(t, format, dropped(t, testkit.LibreOffice(t, format, book)[0]), want)
	}
}

func TestAColumnOfAFilersOwnLayoutIsNamed(t *testing.T) {
	book := testkit.XLSX(t, testkit.Sheet{
		Name: "算",
		Rows: testkit.Rows(`管制編號|X1|公私場所名稱|甲廠|申報期間|113年第3季

品名|保管人|這季用掉(kg)|VOC比例(%)|VOC量(kg)
漆|倉管課|#120|#45|=C4*D4/100
膠|製造課|#30|#20|=C5*D5/100
墨|品保課|#70|#10|=C6*D6/100
VOC排放量合計||||=SUM(E4:E6)`),
	})
	testkit.Contains(t, strings.Join(dropped(t, book), "\n"), "These columns fill no field", "算!B3 “保管人”")
}

func TestATemplateLosesOnlyItsFormulas(t *testing.T) {
	for _, kind := range schema.Kinds() {
		data := templateOf(t, kind, withExample)
		if lines := dropped(t, data); len(lines) != 1 || !strings.HasPrefix(lines[0], "Formulas") {
			t.Errorf("%s: %q", kind, lines)
		}
	}
}

func TestAnEarlierTemplateLosesOnlyItsFormulas(t *testing.T) {
	for path, data := range stored(t, "*.xlsx") {
		if lines := dropped(t, data); len(lines) != 1 || !strings.HasPrefix(lines[0], "Formulas") {
			t.Errorf("%s: %q", path, lines)
		}
	}
}
