package words

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// chemicalNames are common solvents and toxic chemicals: the usual Chinese name, the CAS number and other names.
// It serves only to tell one chemical from another in a workbook. It is not the list of designated chemicals.
var chemicalNames = []string{
	"苯|71-43-2|benzene",
	"甲苯|108-88-3|toluene",
	"二甲苯|1330-20-7|xylene|xylenes",
	"乙苯|100-41-4|ethylbenzene|ethyl benzene",
	"苯乙烯|100-42-5|styrene",
	"二氯甲烷|75-09-2|dichloromethane|methylene chloride|dcm",
	"三氯甲烷|67-66-3|氯仿|chloroform|trichloromethane",
	"四氯化碳|56-23-5|carbon tetrachloride",
	"1,1-二氯乙烷|75-34-3|1,1-dichloroethane",
	"1,2-二氯乙烷|107-06-2|二氯乙烷|dichloroethane|ethylene dichloride|edc",
	"1,1,1-三氯乙烷|71-55-6|三氯乙烷|trichloroethane",
	"三氯乙烯|79-01-6|trichloroethylene|trichloroethene|tce",
	"四氯乙烯|127-18-4|全氯乙烯|tetrachloroethylene|perchloroethylene|pce|perc",
	"二甲基甲醯胺|68-12-2|dimethylformamide|dmf",
	"丙烯腈|107-13-1|acrylonitrile",
	"氯乙烯|75-01-4|vinyl chloride|vcm",
	"1,3-丁二烯|106-99-0|丁二烯|butadiene",
	"環氧乙烷|75-21-8|ethylene oxide|eto",
	"環氧氯丙烷|106-89-8|epichlorohydrin|ech",
	"甲醛|50-00-0|formaldehyde|hcho",
	"乙醛|75-07-0|acetaldehyde",
	"苯胺|62-53-3|aniline",
	"氯苯|108-90-7|chlorobenzene",
	"吡啶|110-86-1|pyridine",
	"二硫化碳|75-15-0|carbon disulfide|carbon disulphide|cs2",
	"1,4-二氧陸圜|123-91-1|二氧陸圜|二噁烷|dioxane",
	"乙二醇乙醚|110-80-5|ethoxyethanol",
	"乙二醇甲醚|109-86-4|methoxyethanol",
	"丙烯醇|107-18-6|allyl alcohol",
	"硝苯|98-95-3|硝基苯|nitrobenzene",
	"鄰-二氯苯|95-50-1|二氯苯|dichlorobenzene",
	"1,2-二氯丙烷|78-87-5|二氯丙烷|dichloropropane",
	"氯乙烷|75-00-3|chloroethane",
	"氯甲烷|74-87-3|chloromethane|methyl chloride",
	"乙腈|75-05-8|acetonitrile",
	"環己烷|110-82-7|cyclohexane",
	"鄰苯二甲酸二(2-乙基己基)酯|117-81-7|dehp",
	"鄰苯二甲酸二丁酯|84-74-2|dbp|dibutyl phthalate",
	"鄰苯二甲酐|85-44-9|phthalic anhydride",
	"醋酸乙烯酯|108-05-4|乙酸乙烯酯|vinyl acetate|vam",
	"丙烯醯胺|79-06-1|acrylamide",
	"二異氰酸甲苯|26471-62-5|甲苯二異氰酸酯|tdi",
	"甲基第三丁基醚|1634-04-4|mtbe",
	"雙酚A|80-05-7|雙酚a|bisphenol a|bpa",
	"壬基酚|25154-52-3|nonylphenol",
	"三乙胺|121-44-8|triethylamine",
	"丙烯酸丁酯|141-32-2|butyl acrylate",
	"甲基異丁酮|108-10-1|甲基異丁基酮|mibk",
	"丁酮|78-93-3|甲乙酮|mek|methyl ethyl ketone",
	"乙酸乙酯|141-78-6|醋酸乙酯|ethyl acetate|eac",
	"乙酸丁酯|123-86-4|醋酸丁酯|butyl acetate",
	"異丙醇|67-63-0|isopropanol|ipa",
	"丙酮|67-64-1|acetone",
	"甲醇|67-56-1|methanol",
	"正己烷|110-54-3|hexane",
	"萘|91-20-3|naphthalene",
	"氰化鈉|143-33-9|sodium cyanide|nacn",
	"氰化鉀|151-50-8|potassium cyanide|kcn",
	"氰化氫|74-90-8|hydrogen cyanide",
	"三氧化鉻|1333-82-0|chromium trioxide",
	"光氣|75-44-5|phosgene",
}

// Chemical is a substance that a text names.
type Chemical struct{ Name, CAS string }

// spelling is one of a chemical's names, in lower case.
type spelling struct {
	word     string
	chemical Chemical
}

// chemicalSpellings lists every name. The longest comes first, so that 二甲苯 is not found as 甲苯 or as 苯.
var chemicalSpellings = sync.OnceValue(func() (all []spelling) {
	for _, entry := range chemicalNames {
		names := strings.Split(entry, "|")
		chemical := Chemical{Name: names[0], CAS: names[1]}
		for _, name := range names {
			all = append(all, spelling{word: strings.ToLower(name), chemical: chemical})
		}
	}
	slices.SortStableFunc(all, func(a, b spelling) int { return len(b.word) - len(a.word) })
	return all
})

// Chemicals lists the different chemicals that a normal text names.
func Chemicals(t string) (found []Chemical) {
	for _, s := range chemicalSpellings() {
		endsInLatin := s.word[len(s.word)-1] < utf8.RuneSelf
		if len(s.word) > len(t) || Index(t, s.word, endsInLatin) < 0 {
			continue
		}
		t = strings.ReplaceAll(t, s.word, " ")
		if !slices.Contains(found, s.chemical) {
			found = append(found, s.chemical)
		}
	}
	return found
}

// SoleChemical returns the chemical of the first text that names just one.
func SoleChemical(texts ...string) Chemical {
	for _, t := range texts {
		if found := Chemicals(t); len(found) == 1 {
			return found[0]
		}
	}
	return Chemical{}
}
