package reference

import (
	"regexp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

// wording is how filers write around the names of one table: "柴油(2006)", "R410A補充", "Diesel 柴油".
type wording struct {
	// affix matches a word at either end of a name that leaves the material as it is.
	affix func() *regexp.Regexp
	// doubt matches a word that is in no table, and may make the material another one.
	doubt func() *regexp.Regexp
}

func affixes(before, after string) func() *regexp.Regexp {
	return pattern.Lazy(`^(?:` + before + `)|(?:` + after + `)$`)
}

const (
	fuelUses = `緊急|發電機|鍋爐|公務車|公務|堆高機|貨車|車輛|廚房|固定源?|移動源?|燃燒`
	gasUses  = `冷媒|補充量?|填充量?|充填量?|逸散量?|滅火器|滅火系統|滅火劑|鋼瓶|氣體`
)

var (
	fuelWording = wording{
		affix: affixes(
			fuelUses+`|車用|工業用|用|超?低硫|高硫|特種|甲種|高級|普通|九[二五八]|號|管線|管道|桶裝|非生質`,
			fuelUses+`|使用量|用量|引擎|車|\s(?:fuel|generator|boiler|\d{4})`),
		doubt: pattern.Lazy(`生質|生物|混|摻|航空|廢|再生|合成|替代|上游|非|汽油|柴油|煤|[油氣]$|%.*[a-z]|` +
			`bio|blend|mix|aviation|jet|waste|renewable|synthetic|upstream|\bnon|\b[be]-?(?:[5-9]|\d{2,3})\b`),
	}
	gasWording = wording{
		affix: affixes(
			gasUses+`|原始|手提式?|廚房|醫療?用|液態|非石化|非化石|refrigerant\s`,
			gasUses+`|\s(?:refrigerant|refill|system|extinguishers?|gas|\d{4})`),
		doubt: pattern.Lazy(`混|替代|取代|非|化糞|廢水|blend|mix|\bnon|(?:\b(?:r|[hpc]+f[coe]|hc)-?\s?\d)|氟.*[烷烯]`),
	}

	// A word is a run of Chinese, with any positions before it as in 1,1,2-三氟乙烷, or a run of other letters.
	wordOfName = pattern.Lazy(`(?:\d+(?:,\d+)*-)?\p{Han}+|[a-z0-9][a-z0-9 .%=+'-]*`)
	bracket    = pattern.Lazy(`[()\[\]【】]`)
)

// A longer text than this, in bytes, is a sentence and not a name.
const longestName = 200

// mention is one word of a name, with the entry that it names, if any.
type mention[Entry any] struct {
	word  string
	entry *Entry
}

// mentions reads a name part by part. A part that names no entry as a whole is read word by word.
func (x *index[Entry]) mentions(name string, w wording) (found []mention[Entry]) {
	if len(name) > longestName {
		return nil
	}
	for _, part := range bracket().Split(strings.ToLower(text.Plain(name)), -1) {
		if entry, _ := x.withoutAffixes(part, w); entry != nil {
			found = append(found, mention[Entry]{part, entry})
			continue
		}
		for _, word := range wordOfName().FindAllString(part, -1) {
			if entry, rest := x.withoutAffixes(word, w); rest != "" {
				found = append(found, mention[Entry]{word, entry})
			}
		}
	}
	return found
}

// withoutAffixes drops one affix at a time, until what is left is an entry's name or has no affix.
func (x *index[Entry]) withoutAffixes(word string, w wording) (entry *Entry, rest string) {
	for {
		word = strings.Trim(word, " -")
		at := w.affix().FindStringIndex(word)
		entry = x.byName[x.key(word)]
		if entry != nil || at == nil {
			return entry, word
		}
		word = word[:at[0]] + word[at[1]:]
	}
}

// sole returns the one entry that the words name. It is nil if they name two, or if another word casts doubt.
func sole[Entry any](mentions []mention[Entry], w wording) (entry *Entry) {
	for _, m := range mentions {
		switch {
		case m.entry == nil && w.doubt().MatchString(m.word):
			return nil
		case m.entry == nil:
		case entry != nil && entry != m.entry:
			return nil
		default:
			entry = m.entry
		}
	}
	return entry
}

func fuelNamed(name string) *Fuel { return sole(fuels().mentions(name, fuelWording), fuelWording) }

var (
	// spelledOut matches a blend that is followed by its components, as in "R-410A (R-32/R-125)".
	spelledOut = pattern.Lazy(`^([^(,/]+)[(,].*\d[a-zA-Z%]*/`)
	// componentList matches the code book's way of listing components: "R32/125".
	componentList = pattern.Lazy(`\d[a-zA-Z]*/\d`)
	// fluorocarbon matches a Chinese chemical name.
	fluorocarbon = pattern.Lazy(`氟.*[烷烯]`)
)

func gasNamed(name string) *Gas {
	name = text.Plain(name)
	if parts := spelledOut().FindStringSubmatch(name); parts != nil {
		if blend := gasNamed(parts[1]); blend != nil && blend.Blend {
			return blend
		}
	}
	if componentList().MatchString(name) {
		return nil
	}
	gas := sole(withoutLooseNames(gases().mentions(name, gasWording)), gasWording)
	if gas != nil && slices.Contains([]string{"CO2", "CH4", "N2O"}, gas.Family) && !standsAlone(name) {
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
	rest := slices.DeleteFunc(mentions[1:], func(m mention[Gas]) bool {
		return m.word == "四氟乙烷" || (m.entry == nil && fluorocarbon().MatchString(m.word))
	})
	return mentions[:1+len(rest)]
}

// standsAlone reports whether a name is only that of a gas, up to any bracket.
// Beside another word, as in "乙炔 CO2", a common gas is what the material gives off.
func standsAlone(name string) bool {
	head := gases().mentions(bracket().Split(name, 2)[0], gasWording)
	return head != nil && !slices.ContainsFunc(head, func(m mention[Gas]) bool { return m.entry == nil })
}
