package forms_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/width"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/testkit"
)

// filer lays a VOC report out with the habits that its seed gives it. Cells are in the notation of testkit.Sheet.
type filer struct {
	*rand.Rand
	usesTonnes bool
	// typesNumbers has numbers written as texts.
	typesNumbers bool
	// sharesForms has all species in one set of forms, with a column for their names.
	sharesForms bool
}

// rocOffset is the Western year before the first of the Republic of China.
const rocOffset = 1911

func pick[T any](f *filer, options ...T) T { return options[f.IntN(len(options))] }

func (f *filer) oneIn(n int) bool { return f.IntN(n) == 0 }

func (f *filer) wordsOf(s spelling) string { return pick(f, strings.Split(s.words, "|")...) }

// layOut returns a report as sheets, and as one sheet for CSV.
func layOut(report *document.Node, seed uint64) (sheets []testkit.Sheet, stacked testkit.Sheet) {
	f := &filer{Rand: rand.New(rand.NewPCG(seed, 7))}
	f.usesTonnes = f.oneIn(5)
	f.typesNumbers = f.oneIn(3)
	f.sharesForms = f.oneIn(2)
	forms := f.allForms(report)

	head := f.head(report)
	margin := make([]string, f.IntN(2))
	stacked = testkit.Sheet{Name: "質量平衡", Rows: head}
	sheets = []testkit.Sheet{{Name: "封面", Rows: head}}
	for i, form := range forms {
		title := pick(f, "表", "表 ", "") + form.code + form.caption
		rows := append([][]string{{title}}, form.rows...)
		for r := range rows {
			rows[r] = slices.Concat(margin, rows[r])
		}
		gap := make([][]string, f.IntN(3))
		stacked.Rows = slices.Concat(stacked.Rows, gap, rows)

		// A form that is there only once can give its code to its sheet, and may then lack its title.
		if form.code[0] == 'M' || f.sharesForms {
			sheets = append(sheets, testkit.Sheet{Name: pick(f, "表"+form.code, form.code), Rows: rows[f.IntN(2):]})
		} else {
			sheets = append(sheets, testkit.Sheet{Name: fmt.Sprint("工作表", i), Rows: rows})
		}
	}

	if f.oneIn(2) {
		sheets = []testkit.Sheet{stacked}
	}
	return sheets, stacked
}

func (f *filer) allForms(report *document.Node) []form {
	forms := f.forms(formSet{prefix: "M", balances: []*document.Node{report.Find("voc")}})
	species := report.Find("species").Children
	if f.sharesForms && len(species) > 0 {
		return append(forms, f.forms(formSet{prefix: "HM", balances: species, isShared: true})...)
	}
	for i := range species {
		forms = append(forms, f.forms(formSet{prefix: "HM", balances: species[i : i+1]})...)
	}
	return forms
}

// head writes the facts of the whole report.
func (f *filer) head(report *document.Node) [][]string {
	year := exact.Must(report.Lookup("/period/year").Text).IntPart()
	quarter := exact.Must(report.Lookup("/period/quarter").Text).IntPart()
	rocYear := year - rocOffset
	period := pick(f,
		fmt.Sprintf("%d年第%d季", rocYear, quarter),
		fmt.Sprintf("%dQ%d", year, quarter),
		fmt.Sprintf("%d年%d-%d月", rocYear, 3*quarter-2, 3*quarter),
		fmt.Sprintf("%d年度第%c季", rocYear, []rune("一二三四")[quarter-1]))

	title := pick(f, "揮發性有機物質量平衡計算表", "")
	id := f.labelled("管制編號", report.Lookup("/facility/id").Text)
	name := f.labelled(pick(f, "公私場所名稱", "工廠名稱"), report.Lookup("/facility/name").Text)
	wholePeriod := f.labelled(pick(f, "申報期間", "統計期間"), period)
	yearAndQuarter := []string{"年度", fmt.Sprint("#", rocYear), "", "季別", fmt.Sprint("#", quarter)}
	return [][]string{
		{title},
		slices.Concat(id, name),
		pick(f, wholePeriod, yearAndQuarter),
		f.labelled("製程編號", report.Find("process").Text),
	}
}

// labelled writes a fact in two cells, or in one.
func (f *filer) labelled(label, value string) []string {
	if value[0] == '#' || f.oneIn(2) {
		return []string{label + pick(f, "", "："), value}
	}
	return []string{label + pick(f, "：", ": ") + value}
}

func (f *filer) unit() string {
	if f.usesTonnes {
		return pick(f, "公噸", "ton")
	}
	return pick(f, "公斤", "kg", "KG")
}

func (f *filer) heading(column spelling, set formSet) string {
	heading := f.wordsOf(column)
	subject := pick(f, "VOCs", "VOC", "揮發性有機物", "VOCs ")
	if set.isOfSpecies() {
		subject = "個別物種"
	}
	heading = strings.NewReplacer("§", subject, "¤", f.unit()).Replace(heading)
	inTwoLines := strings.Replace(heading, "(", "\n(", 1)
	return pick(f, heading, heading, width.Widen.String(heading), inTwoLines, " "+heading+" ")
}

// value writes a node, which is nil for an absent field.
func (f *filer) value(node *document.Node) string {
	switch {
	case node == nil:
		return pick(f, "", "", "-")
	case node.Type == document.Boolean && node.Text == "true":
		return pick(f, "是", "Y", "TRUE", "V", "■是 □否")
	case node.Type == document.Boolean:
		return pick(f, "否", "N", "false", "□是 ■否")
	case node.Type == document.Number:
		return f.number(node)
	}

	if day, err := time.Parse(time.DateOnly, node.Text); err == nil {
		return f.date(day)
	}
	return pick(f, node.Text, cmp.Or(choices[node.Text], node.Text))
}

func (f *filer) date(day time.Time) string {
	inROC := func(format string) string { return fmt.Sprintf(format, day.Year()-rocOffset, day.Month(), day.Day()) }
	return pick(f,
		"@"+day.Format(time.DateOnly),
		day.Format("2006/1/2"),
		inROC("%d/%02d/%02d"),
		inROC("%d.%d.%d"),
		inROC("#%d%02d%02d"),
		inROC("民國%d年%d月%d日"))
}

func (f *filer) number(node *document.Node) string {
	number := exact.Must(node.Text)
	if f.usesTonnes && strings.HasSuffix(node.Key, "_kg") {
		number = number.Shift(-3)
	}
	digits := number.String()
	if strings.HasSuffix(node.Key, "_pct") && f.oneIn(2) {
		return "%" + digits
	}
	if !f.typesNumbers {
		return "#" + digits
	}

	whole, _, _ := strings.Cut(digits, ".")
	if comma := len(whole) - 3; comma > 0 && number.Sign() > 0 {
		return digits[:comma] + "," + digits[comma:]
	}
	return pick(f, digits, width.Widen.String(digits), " "+digits)
}
