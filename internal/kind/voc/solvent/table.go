package solvent

// The least VOC content, in percent, that is believed of each sort of solvent. They are emitlint's own judgement.
const (
	// One that does not mix with water is sold all but pure.
	neat = 90
	// One that does may be sold as a solution, such as 70% alcohol. Trade blends get the same room.
	dilutable = 60
	// A thinner with no other description may be mostly water.
	thinner = 20
)

// table gives each solvent's CAS number, least content and names, the usual Chinese one first.
// It has the 13 species that the air pollution fee names, and other common solvents. A blend has no CAS number.
var table = []struct {
	cas   string
	least int
	names string
}{
	{"71-43-2", neat, "苯|benzene"},
	{"108-88-3", neat, "甲苯|toluene|toluol|methylbenzene"},
	{"1330-20-7", neat, "二甲苯|混合二甲苯|xylene|xylenes|xylol|mixed xylenes"},
	{"95-47-6", neat, "鄰-二甲苯|o-xylene"},
	{"108-38-3", neat, "間-二甲苯|m-xylene"},
	{"106-42-3", neat, "對-二甲苯|p-xylene"},
	{"100-41-4", neat, "乙苯|乙基苯|ethylbenzene"},
	{"100-42-5", neat, "苯乙烯|styrene"},
	{"75-09-2", neat, "二氯甲烷|dichloromethane|methylene chloride|dcm"},
	{"67-66-3", neat, "三氯甲烷|氯仿|chloroform|trichloromethane"},
	{"56-23-5", neat, "四氯化碳|carbon tetrachloride"},
	{"75-34-3", neat, "1,1-二氯乙烷|1,1-dichloroethane"},
	{"107-06-2", neat, "1,2-二氯乙烷|1,2-dichloroethane|ethylene dichloride|edc"},
	{"71-55-6", neat, "1,1,1-三氯乙烷|1,1,1-trichloroethane"},
	{"79-01-6", neat, "三氯乙烯|trichloroethylene|trichloroethene|tce"},
	{"127-18-4", neat, "四氯乙烯|全氯乙烯|tetrachloroethylene|perchloroethylene|pce"},
	{"108-90-7", neat, "氯苯|chlorobenzene"},
	{"110-54-3", neat, "正己烷|己烷|n-hexane|hexane"},
	{"142-82-5", neat, "正庚烷|庚烷|n-heptane|heptane"},
	{"110-82-7", neat, "環己烷|cyclohexane"},
	{"108-87-2", neat, "甲基環己烷|methylcyclohexane"},
	{"108-94-1", neat, "環己酮|cyclohexanone"},
	{"78-59-1", neat, "異佛爾酮|isophorone"},
	{"108-10-1", neat, "甲基異丁基酮|甲基異丁酮|methyl isobutyl ketone|mibk"},
	{"79-20-9", neat, "乙酸甲酯|醋酸甲酯|methyl acetate"},
	{"141-78-6", neat, "乙酸乙酯|醋酸乙酯|ethyl acetate|eac"},
	{"109-60-4", neat, "乙酸丙酯|醋酸丙酯|乙酸正丙酯|醋酸正丙酯|propyl acetate|n-propyl acetate"},
	{"123-86-4", neat, "乙酸丁酯|醋酸丁酯|乙酸正丁酯|醋酸正丁酯|butyl acetate|n-butyl acetate|bac"},
	{"108-65-6", neat, "丙二醇甲醚醋酸酯|丙二醇甲醚乙酸酯|pgmea"},
	{"108-05-4", neat, "醋酸乙烯酯|乙酸乙烯酯|vinyl acetate"},
	{"80-62-6", neat, "甲基丙烯酸甲酯|methyl methacrylate|mma"},
	{"107-13-1", neat, "丙烯腈|acrylonitrile"},
	{"78-93-3", dilutable, "丁酮|2-丁酮|甲乙酮|甲基乙基酮|methyl ethyl ketone|butanone|mek"},
	{"67-64-1", dilutable, "丙酮|acetone"},
	{"67-56-1", dilutable, "甲醇|木精|methanol"},
	{"64-17-5", dilutable, "乙醇|酒精|ethanol|ethyl alcohol"},
	{"67-63-0", dilutable, "異丙醇|isopropanol|isopropyl alcohol|ipa"},
	{"71-23-8", dilutable, "正丙醇|n-propanol"},
	{"71-36-3", dilutable, "正丁醇|丁醇|n-butanol|butanol"},
	{"78-83-1", dilutable, "異丁醇|isobutanol"},
	{"111-76-2", dilutable, "乙二醇丁醚|乙二醇單丁醚|2-butoxyethanol|butyl cellosolve|bcs"},
	{"110-80-5", dilutable, "乙二醇乙醚|2-ethoxyethanol"},
	{"109-86-4", dilutable, "乙二醇甲醚|2-methoxyethanol"},
	{"107-98-2", dilutable, "丙二醇甲醚|pgme"},
	{"68-12-2", dilutable, "二甲基甲醯胺|n,n-二甲基甲醯胺|dimethylformamide|n,n-dimethylformamide|dmf"},
	{"127-19-5", dilutable, "二甲基乙醯胺|dimethylacetamide|dmac"},
	{"872-50-4", dilutable, "N-甲基吡咯烷酮|n-甲基吡咯酮|n-methylpyrrolidone|nmp"},
	{"109-99-9", dilutable, "四氫呋喃|tetrahydrofuran|thf"},
	{"75-05-8", dilutable, "乙腈|acetonitrile"},
	{"", dilutable, "香蕉水|天那水|天拿水|lacquer thinner"},
	{"", dilutable, "松香水|礦油精|white spirit|mineral spirits"},
	{"", dilutable, "去漬油|石油醚|溶劑油|石油腦|naphtha"},
	{"", dilutable, "松節油|turpentine"},
}

// generic stands for any solvent that a name does not specify.
var generic = &Solvent{Name: "溶劑", LeastPct: thinner}

// The other words that a solvent's name may have.
const (
	// gradeWords leave it pure.
	gradeWords = "工業級|工業用|工業|試藥級|試藥|電子級|高純度|純度|純|級|無水|精製|桶裝|散裝|新料|原料|單體|清洗用|稀釋用|" +
		"pure|technical|industrial|grade|anhydrous|bulk|monomer"
	// genericWords leave it pure, and name a solvent by themselves.
	genericWords = "有機溶劑|溶劑|solvent"
	// thinnerWords make it a blend, and name a solvent by themselves.
	thinnerWords = "稀釋劑|稀釋液|調薄劑|調薄水|thinner"
	// blendWords make it a blend.
	blendWords = "混合液|混合物|混合|水溶液|溶液|稀釋|清洗劑|清洗液|清洗|回收|再生|含|系|與|及|" +
		"blend|mixture|mix|solution|cleaner|wash|based|recovered|recycled"
)
