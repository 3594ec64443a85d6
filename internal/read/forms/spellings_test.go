package forms_test

// The words here are written apart from the schema's, as filers would write them.

// spelling is a field's key, and its headings or labels, parted by |.
// In those, § stands for "VOCs" or "個別物種", and ¤ for a unit of mass.
type spelling struct{ key, words string }

// total is a table's total, and the key of the column that it stands under.
type total struct{ key, symbol, column string }

// tableWords are the words of one of the forms M1 to M6.
type tableWords struct {
	key, title string
	columns    []spelling
	totals     []total
	// question is the form's yes-or-no fact, if it has one.
	question spelling
}

var tablesOfVOC = []tableWords{
	{
		key:   "materials",
		title: "原(物)料投入量",
		columns: []spelling{
			{"name", "原(物)料名稱|原物料名稱|原料名稱|物料名稱"},
			{"content_pct", "§含量之重量百分比(%)|§含量(%)|§含量重量百分比|含量(wt%)|§含量%"},
			{"usage_kg", "原(物)料用量(¤)|原物料使用量(¤)|用量(¤)|使用量¤"},
			{"input_kg", "§投入量(¤)|投入量(¤)|原(物)料之§投入量(¤)"},
			{"source", "資料來源|數據來源|引用資料來源"},
			{"source_date", "資料來源日期|檢測日期|資料日期|資料來源之檢測日期"},
		},
		totals: []total{
			{key: "i1_kg", symbol: "I1", column: "input_kg"},
		},
	},
	{
		key:   "recovery",
		title: "回收量",
		columns: []spelling{
			{"device", "回收設備名稱|設備名稱"},
			{"device_id", "回收設備編號|設備編號"},
			{"material", "回收物種名稱|回收物種"},
			{"density_g_cm3", "物種密度(g/cm3)|密度(g/cm³)|密度"},
			{"content_pct", "§含量之重量百分比(%)|§含量(%)|§含量重量百分比|含量(wt%)|§含量%"},
			{"recovered_l", "回收量(公升)|回收體積(L)"},
			{"recovered_kg", "回收量(¤)|回收設備之回收量(¤)"},
			{"stored_kg", "儲存量(¤)|貯存量(¤)"},
			{"sold_kg", "售出量(¤)|出售量(¤)"},
			{"content_recovered_kg", "§回收量(¤)|回收設備之§回收量(¤)"},
			{"content_stored_kg", "§儲存量(¤)|§貯存量(¤)"},
			{"content_sold_kg", "§售出量(¤)"},
			{"content_reused_kg", "§再生利用量(¤)|§再利用量(¤)"},
			{"origin", "污染來源|汙染來源"},
			{"reuse_process", "再利用製程"},
			{"source", "資料來源|數據來源|引用資料來源"},
			{"source_date", "資料來源日期|檢測日期|資料日期|資料來源之檢測日期"},
		},
		totals: []total{
			{key: "i2_kg", symbol: "I2", column: "content_reused_kg"},
			{key: "or_kg", symbol: "OR", column: "content_sold_kg"},
		},
	},
	{
		key:   "stacks",
		title: "管道排放量",
		columns: []spelling{
			{"stack_id", "管道編號|排放管道編號"},
			{"test_date", "檢測時間|檢測日期"},
			{"activity", "統計期間之活動強度(公噸)|統計期間活動強度(公噸)"},
			{"inlet_kg", "統計期間之防制設備前端排放量(¤)|統計期間前端排放量(¤)"},
			{"outlet_kg", "統計調查期間之防制設備後端排放量(¤)|統計期間後端排放量(¤)"},
			{"removed_kg", "統計期間之防制設備削減量(¤)|削減量(¤)"},
			{"test_activity", "檢測當時之活動強度(公噸/hr)|檢測時活動強度(公噸/小時)"},
			{"inlet_kg_hr", "檢測當時之防制設備前端排放量(kg/hr)|前端排放量(kg/hr)"},
			{"outlet_kg_hr", "檢測當時之防制設備後端排放量(kg/hr)|後端排放量(公斤/小時)"},
			{"periodic_testing", "是否應定期檢測|定期檢測"},
			{"latest_test_date", "最近一次檢測日期"},
			{"control", "防制設備種類|防制設備"},
			{"inlet_basis", "前端排放量依據"},
			{"inlet_reason", "前端無法檢測原因"},
			{"efficiency_pct", "公告處理效率(%)"},
			{"efficiency_before_pct", "換碳前處理效率(%)"},
			{"efficiency_after_pct", "換碳後效率(%)"},
			{"efficiency_date", "效率檢測日期"},
		},
		totals: []total{
			{key: "oa1_kg", symbol: "OA1", column: "outlet_kg"},
			{key: "oa3_kg", symbol: "OA3", column: "removed_kg"},
		},
	},
	{
		key:   "wastewater",
		title: "廢水量",
		columns: []spelling{
			{"sample_date", "採樣日期|取樣日期"},
			{"treatment", "廢水處理方式|處理方式"},
			{"wastewater_kg", "廢水量(¤)"},
			{"content_pct", "廢水中§含量之重量百分比(%)|§含量(%)|廢水中§含量(%)"},
			{"content_kg", "廢水中§含量(¤)|§含量(¤)"},
			{"source", "資料來源|數據來源|引用資料來源"},
			{"source_date", "資料來源日期|檢測日期|資料日期|資料來源之檢測日期"},
		},
		totals: []total{
			{key: "ow_kg", symbol: "OW", column: "content_kg"},
		},
		question: spelling{
			"enclosed",
			"是否完全密閉|廢水設施是否完全密閉|廢水排放設施或管線是否屬完全密閉且不與大氣接觸",
		},
	},
	{
		key:   "waste",
		title: "廢溶劑與廢棄物量",
		columns: []spelling{
			{"shipment_date", "清運日期|清除日期"},
			{"treatment", "處理方式|處理方法"},
			{"waste_kg", "廢棄量(¤)|廢棄物量(¤)"},
			{"content_pct", "§含量之重量百分比(%)|§含量(%)|§含量重量百分比|含量(wt%)|§含量%"},
			{"content_kg", "§含量(¤)|含量(¤)"},
			{"source", "資料來源|數據來源|引用資料來源"},
			{"source_date", "資料來源日期|檢測日期|資料日期|資料來源之檢測日期"},
		},
		totals: []total{
			{key: "os_kg", symbol: "OS", column: "content_kg"},
		},
		question: spelling{
			"certified",
			"是否檢具妥善處理證明|是否檢具妥善處理之證明",
		},
	},
	{
		key:   "products",
		title: "產品量",
		columns: []spelling{
			{"name", "產品名稱|產品"},
			{"output_kg", "產量(¤)|產品產量(¤)"},
			{"content_pct", "§含量之重量百分比(%)|§含量(%)|§含量重量百分比|含量(wt%)|§含量%"},
			{"content_kg", "產品中§含量(¤)|§含量(¤)"},
			{"source", "資料來源|數據來源|引用資料來源"},
			{"source_date", "資料來源日期|檢測日期|資料日期|資料來源之檢測日期"},
		},
		totals: []total{
			{key: "op_kg", symbol: "OP", column: "content_kg"},
		},
		question: spelling{
			"emits",
			"產品儲存或運輸過程是否直接排放|儲存或運輸過程中是否會直接排放",
		},
	},
}

// summaryLines are those of M7.
var summaryLines = []struct{ key, symbol, name string }{
	{key: "i1_kg", symbol: "I1", name: "新投入量"},
	{key: "i2_kg", symbol: "I2", name: "回收再利用投入量"},
	{key: "or_kg", symbol: "OR", name: "回收量"},
	{key: "oa1_kg", symbol: "OA1", name: "管道排放量"},
	{key: "oa3_kg", symbol: "OA3", name: "削減量"},
	{key: "ow_kg", symbol: "OW", name: "廢水量"},
	{key: "os_kg", symbol: "OS", name: "廢棄物量"},
	{key: "op_kg", symbol: "OP", name: "產品量"},
	{key: "f_kg", symbol: "F", name: "總逸散量"},
	{key: "e_kg", symbol: "E", name: "總排放量"},
}

// choices has the Chinese words for the values that are picked from lists.
var choices = map[string]string{
	"other":                "其他",
	"fixed-bed":            "固定床式吸附塔",
	"none":                 "無防制設備",
	"measured":             "實測",
	"announced-efficiency": "公告處理效率",
	"bed-average":          "換碳前後平均效率",
}
