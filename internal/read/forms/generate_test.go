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

// The spellings here are written apart from the schema's, as a filer would. § is "VOCs" or "個別物種".
const (
	sourceColumns = "source=資料來源,數據來源,引用資料來源 source_date=資料來源日期,檢測日期,資料日期,資料來源之檢測日期"
	contentColumn = "content_pct=§含量之重量百分比(%),§含量(%),§含量重量百分比,含量(wt%),§含量%"
)

var formsOfVOC = []struct{ key, title, columns, totals string }{
	{"materials", "原(物)料投入量", "name=原(物)料名稱,原物料名稱,原料名稱,物料名稱 " + contentColumn +
		" usage_kg=原(物)料用量(¤),原物料使用量(¤),用量(¤),使用量¤ input_kg=§投入量(¤),投入量(¤),原(物)料之§投入量(¤) " + sourceColumns, "i1_kg=I1=input_kg"},
	{"recovery", "回收量", "device=回收設備名稱,設備名稱 device_id=回收設備編號,設備編號 material=回收物種名稱,回收物種 density_g_cm3=物種密度(g/cm3),密度(g/cm³),密度 " +
		contentColumn + " recovered_l=回收量(公升),回收體積(L) recovered_kg=回收量(¤),回收設備之回收量(¤) stored_kg=儲存量(¤),貯存量(¤) sold_kg=售出量(¤),出售量(¤) " +
		"content_recovered_kg=§回收量(¤),回收設備之§回收量(¤) content_stored_kg=§儲存量(¤),§貯存量(¤) content_sold_kg=§售出量(¤) content_reused_kg=§再生利用量(¤),§再利用量(¤) " +
		"origin=污染來源,汙染來源 reuse_process=再利用製程 " + sourceColumns, "i2_kg=I2=content_reused_kg or_kg=OR=content_sold_kg"},
	{"stacks", "管道排放量", "stack_id=管道編號,排放管道編號 test_date=檢測時間,檢測日期 activity=統計期間之活動強度(公噸),統計期間活動強度(公噸) " +
		"inlet_kg=統計期間之防制設備前端排放量(¤),統計期間前端排放量(¤) outlet_kg=統計調查期間之防制設備後端排放量(¤),統計期間後端排放量(¤) removed_kg=統計期間之防制設備削減量(¤),削減量(¤) " +
		"test_activity=檢測當時之活動強度(公噸/hr),檢測時活動強度(公噸/小時) inlet_kg_hr=檢測當時之防制設備前端排放量(kg/hr),前端排放量(kg/hr) " +
		"outlet_kg_hr=檢測當時之防制設備後端排放量(kg/hr),後端排放量(公斤/小時) periodic_testing=是否應定期檢測,定期檢測 latest_test_date=最近一次檢測日期 control=防制設備種類,防制設備 " +
		"inlet_basis=前端排放量依據 inlet_reason=前端無法檢測原因 efficiency_pct=公告處理效率(%) efficiency_before_pct=換碳前處理效率(%) efficiency_after_pct=換碳後效率(%) efficiency_date=效率檢測日期",
		"oa1_kg=OA1=outlet_kg oa3_kg=OA3=removed_kg"},
	{"wastewater", "廢水量", "sample_date=採樣日期,取樣日期 treatment=廢水處理方式,處理方式 wastewater_kg=廢水量(¤) content_pct=廢水中§含量之重量百分比(%),§含量(%),廢水中§含量(%) " +
		"content_kg=廢水中§含量(¤),§含量(¤) " + sourceColumns, "ow_kg=OW=content_kg"},
	{"waste", "廢溶劑與廢棄物量", "shipment_date=清運日期,清除日期 treatment=處理方式,處理方法 waste_kg=廢棄量(¤),廢棄物量(¤) " + contentColumn + " content_kg=§含量(¤),含量(¤) " + sourceColumns, "os_kg=OS=content_kg"},
	{"products", "產品量", "name=產品名稱,產品 output_kg=產量(¤),產品產量(¤) " + contentColumn + " content_kg=產品中§含量(¤),§含量(¤) " + sourceColumns, "op_kg=OP=content_kg"},
}

var (
	factLabels = map[string][]string{
		"wastewater": {"enclosed", "是否完全密閉", "廢水設施是否完全密閉", "廢水排放設施或管線是否屬完全密閉且不與大氣接觸"},
		"waste":      {"certified", "是否檢具妥善處理證明", "是否檢具妥善處理之證明"},
		"products":   {"emits", "產品儲存或運輸過程是否直接排放", "儲存或運輸過程中是否會直接排放"},
	}
	summaryLabels = [][3]string{
		{"i1_kg", "I1", "新投入量"}, {"i2_kg", "I2", "回收再利用投入量"}, {"or_kg", "OR", "回收量"}, {"oa1_kg", "OA1", "管道排放量"}, {"oa3_kg", "OA3", "削減量"},
		{"ow_kg", "OW", "廢水量"}, {"os_kg", "OS", "廢棄物量"}, {"op_kg", "OP", "產品量"}, {"f_kg", "F", "總逸散量"}, {"e_kg", "E", "總排放量"},
	}
	choices = map[string]string{"other": "其他", "fixed-bed": "固定床式吸附塔", "none": "無防制設備", "measured": "實測", "announced-efficiency": "公告處理效率", "bed-average": "換碳前後平均效率"}
)

// filer lays a VOC report out with the habits that its seed gives it.
type filer struct {
	*rand.Rand
	tonnes, typed, sharedForms bool
}

func pick[T any](f *filer, options ...T) T { return options[f.IntN(len(options))] }

func (f *filer) oneIn(n int) bool { return f.IntN(n) == 0 }

func (f *filer) unit() string {
	if f.tonnes {
		return pick(f, "公噸", "ton")
	}
	return pick(f, "公斤", "kg", "KG")
}

func (f *filer) spell(heading string, species bool) string {
	subject := pick(f, "VOCs", "VOC", "揮發性有機物", "VOCs ")
	if species {
		subject = "個別物種"
	}
	heading = strings.NewReplacer("§", subject, "¤", f.unit()).Replace(heading)
	return pick(f, heading, heading, width.Widen.String(heading), strings.Replace(heading, "(", "\n(", 1), " "+heading+" ")
}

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
	day, err := time.Parse(time.DateOnly, node.Text)
	if err != nil {
		return pick(f, node.Text, cmp.Or(choices[node.Text], node.Text))
	}
	y, m, d := day.Year()-1911, int(day.Month()), day.Day()
	return pick(f, "@"+node.Text, day.Format("2006/1/2"), fmt.Sprintf("%d/%02d/%02d", y, m, d), fmt.Sprintf("%d.%d.%d", y, m, d),
		fmt.Sprintf("#%d%02d%02d", y, m, d), fmt.Sprintf("民國%d年%d月%d日", y, m, d))
}

func (f *filer) number(node *document.Node) string {
	number := exact.Must(node.Text)
	if f.tonnes && strings.HasSuffix(node.Key, "_kg") {
		number = number.Shift(-3)
	}
	digits := number.String()
	if strings.HasSuffix(node.Key, "_pct") && f.oneIn(2) {
		return "%" + digits
	}
	if whole, _, _ := strings.Cut(digits, "."); f.typed && len(whole) > 3 && number.Sign() > 0 {
		return digits[:len(whole)-3] + "," + digits[len(whole)-3:]
	} else if f.typed {
		return pick(f, digits, width.Widen.String(digits), " "+digits)
	}
	return "#" + digits
}

func (f *filer) labelled(label, value string) []string {
	if value[0] == '#' || f.oneIn(2) {
		return []string{label + pick(f, "", "："), value}
	}
	return []string{label + pick(f, "：", ": ") + value}
}

// table writes one form for one balance, or for several species.
func (f *filer) table(index int, balances []*document.Node, named bool) (rows [][]string) {
	form, species := formsOfVOC[index], balances[0].Key != "voc"
	var keys, header []string
	for column := range strings.FieldsSeq(form.columns) {
		key, spellings, _ := strings.Cut(column, "=")
		keys, header = append(keys, key), append(header, f.spell(pick(f, strings.Split(spellings, ",")...), species))
	}
	for _, extra := range [][2]string{{"", "供應商"}, {"", "備註"}, {"", "批號"}, {"species", pick(f, "個別物種名稱", "物種名稱")}} {
		if extra[0] == "" && f.oneIn(3) || extra[0] != "" && named {
			keys, header = append(keys, extra[0]), append(header, extra[1])
		}
	}
	if f.oneIn(2) {
		f.Shuffle(len(keys), func(i, j int) { keys[i], keys[j], header[i], header[j] = keys[j], keys[i], header[j], header[i] })
	}
	if f.oneIn(2) {
		keys, header = append([]string{"serial"}, keys...), append([]string{pick(f, "項次", "序號", "No.")}, header...)
	}
	if labels := factLabels[form.key]; labels != nil && balances[0].Lookup("/"+form.key+"/"+labels[0]) != nil {
		rows = append(rows, f.labelled(pick(f, labels[1:]...), f.value(balances[0].Lookup("/"+form.key+"/"+labels[0]))))
	}
	rows = append(rows, header)
	for _, balance := range balances {
		for i, row := range balance.Lookup("/" + form.key + "/rows").Children {
			rows = append(rows, f.row(keys, balance, row, i))
			if f.oneIn(8) {
				rows = append(rows, pick(f, nil, header))
			}
		}
		rows = append(rows, f.totals(form.totals, keys, balance, balance.Find(form.key))...)
	}
	return append(rows, pick(f, nil, []string{"註：數值四捨五入至小數點後2位。"}, []string{"填表人：", "", "主管："}))
}

func (f *filer) row(keys []string, balance, row *document.Node, index int) []string {
	cells := make([]string, len(keys))
	for i, key := range keys {
		switch key {
		case "serial":
			cells[i] = fmt.Sprintf("#%d", index+1)
		case "species":
			cells[i] = balance.Find("name").Text
		case "":
			cells[i] = pick(f, "", "甲公司", "#20240101")
		default:
			if cells[i] = f.value(row.Find(key)); strings.HasSuffix(key, "_kg") && row.Find(key) == nil {
				cells[i] = ""
			}
		}
	}
	return cells
}

func (f *filer) totals(totals string, keys []string, balance, form *document.Node) (rows [][]string) {
	together := make([]string, len(keys)+1)
	for total := range strings.FieldsSeq(totals) {
		parts := strings.Split(total, "=")
		symbol, value, column := parts[1], f.value(form.Find(parts[0])), slices.Index(keys, parts[2])
		if balance.Key != "voc" {
			symbol = "H" + symbol
		}
		row := make([]string, len(keys)+1)
		row[column], together[column] = value, value
		row[slices.Index(row, "")] = pick(f, "合計("+symbol+")", symbol, symbol+" =", "總計 "+symbol, "Σ "+symbol)
		rows = append(rows, pick(f, row, row, []string{symbol + "(" + f.unit() + ")", value}))
	}
	if f.oneIn(2) {
		together[slices.Index(together, "")] = pick(f, "合計", "總計", "合　計", "Σ")
		return [][]string{together}
	}
	return rows
}

func (f *filer) summary(balances []*document.Node, named bool) (rows [][]string) {
	prefix := pick(f, "", "H")
	if balances[0].Key == "voc" {
		prefix = ""
	}
	style, keys, labels := f.IntN(3), []string{}, []string{}
	for _, l := range summaryLabels {
		keys, labels = append(keys, l[0]), append(labels, []string{prefix + l[1], l[2] + "(" + prefix + l[1] + ")", prefix + l[1] + " " + l[2]}[style])
	}
	keys, labels = append(keys, "formula"), append(labels, pick(f, "計算公式", "採用公式"))
	if named || f.oneIn(2) {
		for i := range summaryLabels {
			labels[i] += "(" + f.unit() + ")"
		}
		if named {
			keys, labels = append([]string{"species"}, keys...), append([]string{"個別物種名稱"}, labels...)
		}
		rows = append(rows, labels)
		for _, balance := range balances {
			rows = append(rows, f.row(keys, balance, balance.Find("summary"), 0))
		}
		return rows
	}
	rows = append(rows, []string{"項目", "數量(" + f.unit() + ")"})
	for i, key := range keys {
		rows = append(rows, []string{labels[i], f.value(balances[0].Find("summary").Find(key))})
	}
	return rows
}

// form is a title's code and caption, and the rows beneath it.
type form struct {
	code, caption string
	rows          [][]string
}

func (f *filer) forms(prefix string, balances []*document.Node, named bool) (forms []form) {
	caption := func(title string) string {
		if balances[0].Key == "voc" || named {
			return pick(f, "", "、"+title, " "+title)
		}
		name := balances[0].Find("name").Text
		return pick(f, "("+name+")", " "+name, "、"+title+"("+name+")", "-"+name, "、"+name+title)
	}
	for i, layout := range formsOfVOC {
		if having := slices.DeleteFunc(slices.Clone(balances), func(b *document.Node) bool { return b.Find(layout.key) == nil }); len(having) > 0 {
			forms = append(forms, form{fmt.Sprint(prefix, i+1), caption(layout.title), f.table(i, having, named)})
		}
	}
	return append(forms, form{prefix + "7", caption("排放量彙整"), f.summary(balances, named)})
}

func (f *filer) head(report *document.Node) [][]string {
	year, quarter := exact.Must(report.Lookup("/period/year").Text).IntPart(), exact.Must(report.Lookup("/period/quarter").Text).IntPart()
	period := pick(f, fmt.Sprintf("%d年第%d季", year-1911, quarter), fmt.Sprintf("%dQ%d", year, quarter), fmt.Sprintf("%d年%d-%d月", year-1911, 3*quarter-2, 3*quarter),
		fmt.Sprintf("%d年度第%c季", year-1911, []rune("一二三四")[quarter-1]))
	return [][]string{
		{pick(f, "揮發性有機物質量平衡計算表", "")},
		slices.Concat(f.labelled("管制編號", report.Lookup("/facility/id").Text), f.labelled(pick(f, "公私場所名稱", "工廠名稱"), report.Lookup("/facility/name").Text)),
		pick(f, f.labelled(pick(f, "申報期間", "統計期間"), period), []string{"年度", fmt.Sprint("#", year-1911), "", "季別", fmt.Sprint("#", quarter)}),
		f.labelled("製程編號", report.Find("process").Text),
	}
}

// layOut returns a report as sheets, and as one sheet for CSV.
func layOut(report *document.Node, seed uint64) (sheets []testkit.Sheet, stacked testkit.Sheet) {
	f := &filer{Rand: rand.New(rand.NewPCG(seed, 7))}
	f.tonnes, f.typed, f.sharedForms = f.oneIn(5), f.oneIn(3), f.oneIn(2)
	forms, species := f.forms("M", []*document.Node{report.Find("voc")}, false), report.Find("species").Children
	if f.sharedForms && len(species) > 0 {
		forms = append(forms, f.forms("HM", species, true)...)
	}
	for i := 0; i < len(species) && !f.sharedForms; i++ {
		forms = append(forms, f.forms("HM", species[i:i+1], false)...)
	}
	head, margin := f.head(report), make([]string, f.IntN(2))
	stacked, sheets = testkit.Sheet{Name: "質量平衡", Rows: head}, []testkit.Sheet{{Name: "封面", Rows: head}}
	for i, form := range forms {
		rows := append([][]string{{pick(f, "表", "表 ", "") + form.code + form.caption}}, form.rows...)
		for r := range rows {
			rows[r] = slices.Concat(margin, rows[r])
		}
		stacked.Rows = append(append(stacked.Rows, make([][]string, f.IntN(3))...), rows...)
		if name := "表" + form.code; form.code[0] == 'M' || f.sharedForms {
			sheets = append(sheets, testkit.Sheet{Name: pick(f, name, form.code), Rows: rows[f.IntN(2):]})
		} else {
			sheets = append(sheets, testkit.Sheet{Name: fmt.Sprint("工作表", i), Rows: rows})
		}
	}
	if f.oneIn(2) {
		sheets = []testkit.Sheet{stacked}
	}
	return sheets, stacked
}
