package reference

import (
	"regexp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Filers add to a material's name: "柴油(2006)", "R410A補充", "Diesel 柴油". This file finds the material in such a
// name. It finds none where the name could mean another, as "汽油/柴油" and "柴油(生質)" could.

// wording is how filers write around the names of one table.
type wording struct {
	// affix matches a word at either end of a name that leaves the material as it is.
	affix func() *regexp.Regexp
	// doubt matches a word that is in no table, and may make the material another one.
	doubt func() *regexp.Regexp
}

func affixes(prefixes, suffixes string) func() *regexp.Regexp {
	return pattern.Lazy(`^(?:` + prefixes + `)|(?:` + suffixes + `)$`)
}

// What a fuel or a gas is used in may stand at either end of its name.
const (
	fuelUses = `緊急|發電機|鍋爐|公務車|公務|堆高機|貨車|車輛|廚房|固定源?|移動源?|燃燒`
	gasUses  = `冷媒|補充量?|填充量?|充填量?|逸散量?|滅火器|滅火系統|滅火劑|鋼瓶|氣體`
)

var fuelWording = wording{
	affix: affixes(
		fuelUses+`|車用|工業用|用|超?低硫|高硫|特種|甲種|高級|普通|九[二五八]|號|管線|管道|桶裝|非生質`,
		fuelUses+`|使用量|用量|引擎|車|\s(?:fuel|generator|boiler|\d{4})`),
	// These are biofuels, blends such as B5 and E10, other fuels, and the making of a fuel.
	doubt: pattern.Lazy(`生質|生物|混|摻|航空|廢|再生|合成|替代|上游|非|汽油|柴油|煤|[油氣]$|%.*[a-z]|` +
		`bio|blend|mix|aviation|jet|waste|renewable|synthetic|upstream|\bnon|\b[be]-?(?:[5-9]|\d{2,3})\b`),
}

var gasWording = wording{
	affix: affixes(
		gasUses+`|原始|手提式?|廚房|醫療?用|液態|非石化|非化石|refrigerant\s`,
		gasUses+`|\s(?:refrigerant|refill|system|extinguishers?|gas|\d{4})`),
	// These are mixtures, substitutes, wastewater, and refrigerants that the table lacks.
	doubt: pattern.Lazy(`混|替代|取代|非|化糞|廢水|blend|mix|\bnon|(?:\b(?:r|[hpc]+f[coe]|hc)-?\s?\d)|氟.*[烷烯]`),
}

var (
	// wordOfName matches a run of Chinese, with any positions before it as in 1,1,2-三氟乙烷, or a run of other letters.
	wordOfName = pattern.Lazy(`(?:\d+(?:,\d+)*-)?\p{Han}+|[a-z0-9][a-z0-9 .%=+'-]*`)
	bracket    = pattern.Lazy(`[()\[\]【】]`)
)

// longestName is in bytes. A longer text is a sentence and not a name.
const longestName = 200

// mention is one word of a name, with the entry that it names. That is nil for a word that names none.
type mention[Entry any] struct {
	word  string
	entry *Entry
}

// mentions splits a name at its brackets. A part that names no entry as a whole is read word by word.
func (x *index[Entry]) mentions(name string, w wording) []mention[Entry] {
	if len(name) > longestName {
		return nil
	}

	var found []mention[Entry]
	plain := strings.ToLower(text.Plain(name))
	for _, part := range bracket().Split(plain, -1) {
		if entry, _ := x.withoutAffixes(part, w); entry != nil {
			found = append(found, mention[Entry]{word: part, entry: entry})
			continue
		}
		for _, word := range wordOfName().FindAllString(part, -1) {
			// A word that is nothing but affixes says nothing.
			if entry, stem := x.withoutAffixes(word, w); stem != "" {
				found = append(found, mention[Entry]{word: word, entry: entry})
			}
		}
	}
	return found
}

// withoutAffixes drops one affix at a time, until the stem that is left is an entry's name or has no affix.
func (x *index[Entry]) withoutAffixes(word string, w wording) (*Entry, string) {
	stem := word
	for {
		stem = strings.Trim(stem, " -")
		if entry := x.withName(stem); entry != nil {
			return entry, stem
		}
		affix := w.affix().FindStringIndex(stem)
		if affix == nil {
			return nil, stem
		}
		stem = stem[:affix[0]] + stem[affix[1]:]
	}
}

// soleEntry returns the one entry that the words name. It is nil if they name two, or if another word casts doubt.
func soleEntry[Entry any](mentions []mention[Entry], w wording) *Entry {
	var sole *Entry
	for _, m := range mentions {
		if m.entry == nil {
			if w.doubt().MatchString(m.word) {
				return nil
			}
			continue
		}
		if sole != nil && sole != m.entry {
			return nil
		}
		sole = m.entry
	}
	return sole
}

func fuelInName(name string) *Fuel {
	return soleEntry(fuels().mentions(name, fuelWording), fuelWording)
}

var (
	// blendWithComponents matches a blend that is followed by its components, as in "R-410A (R-32/R-125)".
	blendWithComponents = pattern.Lazy(`^([^(,/]+)[(,].*\d[a-zA-Z%]*/`)
	// componentList matches the code book's way of listing components: "R32/125".
	componentList = pattern.Lazy(`\d[a-zA-Z]*/\d`)
	// fluorocarbon matches a Chinese chemical name.
	fluorocarbon = pattern.Lazy(`氟.*[烷烯]`)
)

func gasInName(name string) *Gas {
	name = text.Plain(name)
	if match := blendWithComponents().FindStringSubmatch(name); match != nil {
		if blend := gasInName(match[1]); blend != nil && blend.Blend {
			return blend
		}
	}
	// A list of components names the first of them, but is a blend that the table lacks.
	if componentList().MatchString(name) {
		return nil
	}

	mentions := withoutLooseNames(gases().mentions(name, gasWording))
	gas := soleEntry(mentions, gasWording)
	if gas == nil {
		return nil
	}
	// Beside another word, as in "乙炔 CO2", a common gas is what the material gives off.
	if slices.Contains(combustionGases, gas.Family) && !namesOnlyGases(name) {
		return nil
	}
	return gas
}

// withoutLooseNames drops a chemical name that follows a gas's number and leaves out its positions,
// as the code book's do: "HFC-134，四氟乙烷". Alone, 四氟乙烷 is HFC-134a.
func withoutLooseNames(mentions []mention[Gas]) []mention[Gas] {
	if len(mentions) == 0 || mentions[0].entry == nil {
		return mentions
	}
	kept := []mention[Gas]{mentions[0]}
	for _, m := range mentions[1:] {
		isLoose := m.word == "四氟乙烷" || (m.entry == nil && fluorocarbon().MatchString(m.word))
		if !isLoose {
			kept = append(kept, m)
		}
	}
	return kept
}

// namesOnlyGases reports whether every word of a name is that of a gas, up to any bracket.
func namesOnlyGases(name string) bool {
	beforeBracket := bracket().Split(name, 2)[0]
	mentions := gases().mentions(beforeBracket, gasWording)
	for _, m := range mentions {
		if m.entry == nil {
			return false
		}
	}
	return len(mentions) > 0
}
