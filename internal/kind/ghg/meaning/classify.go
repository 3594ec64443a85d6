package meaning

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

const otherIndirect = "other-indirect"

var (
	categoryMark   = pattern.Lazy(`(?:類別|範疇|scopes?|category|cat\.?|^s|[(+]s) ?([1-6])(?:\.\d)?((?: ?(?:[-~+&、及與和至,]|and) ?(?:類別|範疇|scope|s)? ?[1-6])*)(?:$|\D)`)
	subcategory    = pattern.Lazy(`^([1-6])(?:\.\d)?(?:$|[^\d.])`)
	numerals       = strings.NewReplacer("一", "1", "二", "2", "三", "3", "四", "4", "五", "5", "六", "6")
	categoryHeader = words.Of("類別|範疇|scope|category|cat$")
	typeWords      = words.Meanings{
		{Name: otherIndirect, Words: words.Of("其他間接|通勤|差旅|商務旅|出差|上游|上遊|下游|下遊|採購|購買之|購買產品|廢棄物處|廢棄物焚|廢棄物清|自來水|委外運輸|" +
			"commut|business travel|flight|upstream|downstream|purchased goods|waste dispos|tap water")},
		{Name: "steam", Words: words.Of("外購蒸氣|輸入蒸氣|購入蒸氣|外購熱|=蒸氣|蒸氣 steam|purchased steam|=steam|district heat")},
		{Name: "electricity", Words: words.Of("電力|用電|台電|電費|電表|綠電|購電|electric|grid|taipower|power$")},
		{Name: "mobile", Words: words.Of("移動|mobile|(t)")},
		{Name: "stationary", Words: words.Of("固定|stationary")},
		{Name: "fugitive", Words: words.Of("逸散|冷媒|化糞|滅火|fugitive|refrigerant|septic|extinguish")},
		{Name: "process", Words: words.Of("=製程|製程排放|,製程|製程 process|製程(|1.3|=process|process emission")},
	}
	gasBillWords   = words.Of("天然氣|瓦斯|natural gas|town gas")
	vehicleWords   = words.Of("車|堆高機|巴士|vehicle|fleet|forklift|truck|cars$|van$|vans$|bus$")
	biomassWords   = words.Of("生質|木屑|木材|木質|木顆粒|稻殼|蔗渣|沼氣|biogenic|biomass|wood|biogas")
	renewableWords = words.Of("綠電|再生能源|太陽|風力|憑證|rec$|t-rec|solar|renewable|ppa$|green|wind")
	siteHeader     = words.Of("據點|廠區|廠別|館別|門市|分店|營業所|site|plant|location")
)

// categoriesIn lists the categories that a text names, as 類別1+2 and Scope 3 do.
func categoriesIn(normal string) (categories []int) {
	if !categoryHeader.In(normal) && !strings.Contains(normal, "s1") && !strings.Contains(normal, "s2") && !strings.Contains(normal, "s3") {
		return nil
	}
	for _, parts := range categoryMark().FindAllStringSubmatch(numerals.Replace(normal), -1) {
		last := int(parts[1][0] - '0')
		categories = append(categories, last)
		for _, sign := range parts[2] {
			if sign < '1' || sign > '6' {
				continue
			}
			for between := last + 1; strings.ContainsAny(parts[2], "-~至") && between < int(sign-'0'); between++ {
				categories = append(categories, between)
			}
			categories = append(categories, int(sign-'0'))
		}
	}
	slices.Sort(categories)
	return slices.Compact(categories)
}

func (r *reader) classify() {
	r.findSites()
	var items []*arithmetic.Item
	for _, e := range r.emissions {
		items = append(items, e.Item)
	}
	r.ledger = r.NewLedger(items)
	for _, e := range r.emissions {
		e.kind = e.typeOf()
		e.category = r.categoryOf(e)
		switch {
		case e.category > 2:
			e.kind, e.boundary = otherIndirect, outside
		case e.category == 2 && e.kind != "steam":
			e.kind, e.boundary = "electricity", inside
		case e.category == 1 && slices.Contains([]string{"electricity", "steam", otherIndirect}, e.kind):
			e.kind, e.boundary = e.directType(), inside
		default:
			e.boundary = inside
		}
		if e.gas == "CO2" && e.isBiomass() {
			e.boundary = biogenic
		}
		e.Tags = []arithmetic.Tag{
			{Respect: arithmetic.Boundary, Value: e.boundary}, {Respect: byGas, Value: e.family()}, {Respect: byType, Value: e.kind},
			{Respect: byCategory, Value: strconv.Itoa(e.category)}, {Respect: bySite, Value: e.site},
			{Respect: byTable, Value: e.Host.Sheet().Name + e.Host.Table().Range()},
		}
	}
}

// family is the gas under which a summary counts the emission: a weighted factor's goes with CO2.
func (e *emission) family() string {
	if reference.FindGas("", e.gas) == nil && e.gas != "HFCs" && e.gas != "PFCs" {
		return "CO2"
	}
	return e.gas
}

// typeTexts are the words that may name a source's type. A header such as 排放量(t) does not.
func (e *emission) typeTexts() []string {
	texts := tables.Normals(e.Host.RecordTexts())
	if e.Host.Table().Across {
		texts = append(texts, e.Host.Label)
	}
	return slices.DeleteFunc(append(texts, e.Host.Around()...), func(t string) bool {
		return strings.Contains(t, "(t)") && words.UnitIn(t).Is("t") && !strings.Contains(t, "移動")
	})
}

func (e *emission) typeOf() string {
	isPower := e.activity != nil && e.activity.Unit.Is("kWh", "MWh") || slices.ContainsFunc(e.factors, func(factor arithmetic.Part) bool {
		return factor.Figure != nil && (factor.Figure.Unit.Per == "kWh" || factor.Figure.Unit.Per == "MWh")
	})
	// A bill for gas counts its cubic metres in 度 too.
	isPower = isPower && !gasBillWords.In(e.Host.Label)
	named := typeWords.Sole(e.typeTexts()...)
	switch {
	case named == otherIndirect || typeWords[0].Words.In(e.Host.Own()...):
		return otherIndirect
	case isPower:
		return "electricity"
	case typeWords[1].Words.In(e.words()...) || words.Of("蒸氣|steam").In(e.words()...) && e.fuel == "" && (e.gas == "CO2" || e.gas == "CO2e"):
		return "steam"
	case named == "electricity" && e.fuel == "" && e.species == "" && (e.activity == nil || !e.activity.Unit.Known()):
		return named
	}
	return e.directType()
}

func (e *emission) directType() string {
	switch named := typeWords[3:].Sole(e.typeTexts()...); {
	case e.species != "" && named != "process":
		return "fugitive"
	case named != "":
		return named
	case e.fuel == "":
		return "fugitive"
	case vehicleWords.In(e.words()...) || words.Of("汽油|petrol|gasoline").In(e.fuel):
		return "mobile"
	}
	return "stationary"
}

// isTypeStated is false where mobile or stationary was only guessed from the equipment.
func (e *emission) isTypeStated() bool { return typeWords[3:5].Sole(e.typeTexts()...) == e.kind }

// findFuel is the text that names an announced fuel, or "".
func (r *reader) findFuel(e *emission) string {
	for _, t := range append(e.words(), e.Host.Around()...) {
		isFuel, isKnown := r.namesFuel[t]
		if !isKnown {
			_, isUnit := words.ParseUnit(t)
			isFuel = !isUnit && len(t) < longestFuelText && reference.FindFuel("", t) != nil
			r.namesFuel[t] = isFuel
		}
		if isFuel {
			return t
		}
	}
	return ""
}

// A longer text is a remark, whatever fuel it mentions.
const longestFuelText = 80

func (e *emission) isBiomass() bool {
	if answer := e.Host.Under(words.Of("生質|biomass|biogenic")); answer != nil {
		return words.Of("=是|=y|=yes|=true|=v|生質").In(answer.Normal) && !words.Of("非|否").In(answer.Normal)
	}
	return biomassWords.In(e.words()...) && !words.Of("非生質|不含生質|non-bio|excl").In(e.words()...)
}

// categoryOf goes by the record's own texts, the headings above it, the totals that count it, and last by its type.
func (r *reader) categoryOf(e *emission) int {
	for _, t := range e.Host.RecordTexts() {
		parts := subcategory().FindStringSubmatch(numerals.Replace(t.Normal))
		if categories := categoriesIn(t.Normal); len(categories) == 1 {
			return categories[0]
		} else if parts != nil && categoryHeader.In(e.Host.HeadOf(t)) {
			return int(parts[1][0] - '0')
		}
	}
	texts := slices.Concat([]string{e.Host.Label}, e.Host.Around())
	for _, total := range r.ledger.Totals(e.Item) {
		if total.Line.IsTotal || total.Table() != e.Host.Table() {
			texts = append(texts, total.Caption())
		}
	}
	byType := cmp.Or(map[string]int{"electricity": 2, "steam": 2, otherIndirect: 3}[e.kind], 1)
	for _, t := range texts {
		// A heading may be that of another table, so it never takes power for a direct source, or a fuel for power.
		if categories := categoriesIn(t); len(categories) > 0 && !slices.Contains(categories, byType) && categories[0] > 2 {
			return categories[0]
		} else if slices.Contains(categories, byType) {
			break
		}
	}
	return byType
}

// findSites names each emission's site: by a column, or by its sheet where several have the same table.
func (r *reader) findSites() {
	r.sites = nil
	repeated := map[*tables.Figure]bool{}
	for _, e := range r.emissions {
		e.site = ""
		isRepeated, isKnown := repeated[e.Host.Series()[0]]
		if !isKnown {
			isElsewhere := func(other *tables.Figure) bool { return other.Sheet() != e.Host.Sheet() && r.IsProduct(other) }
			isRepeated = slices.ContainsFunc(r.Kin(e.Host), isElsewhere)
			repeated[e.Host.Series()[0]] = isRepeated
		}
		if t := e.Host.Under(siteHeader); t != nil {
			e.site = t.Normal
		} else if isRepeated && typeWords.First(e.Host.Sheet().Normal) == "" && !categoryHeader.In(e.Host.Sheet().Normal) {
			e.site = e.Host.Sheet().Normal
		}
		if e.site != "" && !slices.Contains(r.sites, e.site) {
			r.sites = append(r.sites, e.site)
		}
	}
}

var (
	directWords   = words.Of("直接|direct$")
	indirectWords = words.Of("能源間接|外購能源|energy indirect|indirect energy")
	everyCategory = words.Of("全部類別|所有類別|全類別|all categories|all scopes")
)

// asks lists the groups that the words of a summary's cell name.
func (r *reader) asks(f *tables.Figure) (asked []arithmetic.Tag) {
	ask := func(respect, value string) { asked = append(asked, arithmetic.Tag{Respect: respect, Value: value}) }
	texts := []string{f.Label, f.Column.Normal}
	categories := slices.Concat(categoriesIn(f.Label), categoriesIn(f.Column.Normal))
	if t := f.Under(categoryHeader); t != nil && categories == nil {
		if parts := subcategory().FindStringSubmatch(numerals.Replace(t.Normal)); parts != nil {
			categories = []int{int(parts[1][0] - '0')}
		}
	}
	switch {
	case len(categories) > 0:
	case directWords.In(texts...) && !strings.Contains(f.Caption(), "間接"):
		categories = []int{1}
	case indirectWords.In(texts...) && !directWords.In(texts...):
		categories = []int{2}
	case !f.Table().IsList() && len(f.Table().Titles) > 0:
		categories = categoriesIn(f.Table().Titles[0].Normal)
	}
	for _, category := range categories {
		ask(byCategory, strconv.Itoa(category))
	}
	for _, t := range texts {
		if gas := gasIn(t); gas != "" {
			ask(byGas, gas)
		}
		if kind := typeWords.Sole(strings.ReplaceAll(t, "(t)", "")); kind != "" {
			ask(byType, kind)
		}
	}
	for _, site := range r.sites {
		if strings.Contains(f.Caption(), site) || f.Sheet().Normal == site {
			ask(bySite, site)
		}
	}
	switch {
	case biomassWords.In(texts...) && !words.Of("不含|excl").In(texts...):
		ask(arithmetic.Boundary, biogenic)
	case len(categories) > 0 || everyCategory.In(texts...) || typeWords[0].Words.In(texts...) || r.standsWithOutside(f):
		ask(arithmetic.Boundary, inside)
		ask(arithmetic.Boundary, outside)
	default:
		ask(arithmetic.Boundary, inside)
	}
	return asked
}

// standsWithOutside reports whether a cell's neighbours count categories 3 to 6, so that it should too.
func (r *reader) standsWithOutside(f *tables.Figure) bool {
	return slices.ContainsFunc(slices.Concat(f.Line.Figures, f.Column.Figures[:min(len(f.Column.Figures), 40)]), func(other *tables.Figure) bool {
		form := r.ledger.Form(other)
		if form == nil || other.ID > f.ID {
			return false
		}
		for item := range form.Counts {
			if item.Tag(arithmetic.Boundary) == outside {
				return true
			}
		}
		return false
	})
}
