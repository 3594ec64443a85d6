package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

var speciesContent = &audit.Rule{
	ID: "consistency/species-content", Severity: audit.Error, Clause: audit.Contradiction, Stage: audit.OnResults,
	Title: text.Both("Species content above the VOC's", "物種含量高於 VOCs"),
	Doc: text.Both(
		"The species in a material, an output or a stack's gas cannot be more than its VOC.",
		"同一筆原物料、輸出項目或管道廢氣中，個別物種的量不可能高於 VOCs。"),
	// One pairing of the rows serves all the rules that hold a species' row against the VOC's.
	Run: compareSpecies,
}

var speciesUsage = &audit.Rule{
	ID: "consistency/species-usage", Severity: audit.Error, Clause: audit.Contradiction,
	Title: text.Both("Species' quantity differs from the VOC's", "物種與 VOCs 的數量不一致"),
	Doc: text.Both(
		"A mass or an activity must be the same in a species' form as in the VOC's. A species may list only the lots that hold it.",
		"同一筆資料的數量或活動強度，在個別物種與 VOCs 的表單中須相同；個別物種可只列含有該物種的批次。"),
}

var speciesUnsure = &audit.Rule{
	ID: "plausibility/species-row", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Species' row differs from the VOC's", "物種與 VOCs 的資料有出入"),
	Doc: text.Both(
		"A species' row disagrees with the VOC's, but the two may not be of the same lot or test.",
		"個別物種與 VOCs 的資料不符，但兩者未必是同一批次或同一次檢測。"),
}

var speciesAlone = &audit.Rule{
	ID: "plausibility/species-alone", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Species' row not in the VOC balance", "物種資料未見於 VOCs 表單"),
	Doc: text.Both(
		"A species counts a row, or a whole form, that the VOC balance lacks.",
		"個別物種計入的某一列或整張表，在 VOCs 質量平衡中沒有對應的資料。"),
}

var (
	speciesAbove = text.Define("species-above-voc",
		"The species in it add up to {0}%, but its VOC content is only {1}% ({2}). A species is part of the VOC: correct one of the contents.",
		"各物種含量合計 {0}%，但 VOCs 含量只有 {1}%（{2}）。個別物種是 VOCs 的一部分，請更正其中一項含量。")
	oneAbove = text.Define("one-species-above-voc",
		"It is {0}% of this species, but only {1}% VOC ({2}). A species is part of the VOC: correct one of the two.",
		"個別物種含量為 {0}%，但 VOCs 含量只有 {1}%（{2}）。個別物種是 VOCs 的一部分，請更正其中一項。")
	vocBelow = text.Define("voc-below-species",
		"It is {0}% VOC, but {1}% {2} ({3}). A species is part of the VOC: correct the VOC content.",
		"VOCs 含量為 {0}%，{2}含量卻有 {1}%（{3}）。個別物種是 VOCs 的一部分，請更正 VOCs 含量。")
	massDiffers = text.Define("usage-differs",
		"The mass is {0} kg in H{2}, but {1} kg in {2} ({3}). Make them agree.",
		"這筆資料在表 H{2} 的數量為 {0} 公斤，表 {2} 卻是 {1} 公斤（{3}），請核對後統一。")
	listLots = text.Define("list-lots",
		"If only some lots hold the species, give each lot a row in {0}.",
		"若只有部分批次含該物種，請在表 {0} 分批列出。")
	rowAlone = text.Define("row-alone",
		"H{0} counts {1} kg in this row, but {0} has no such row. A species is part of the VOC: add the row there, or correct this one.",
		"表 H{0} 的這一筆計入 {1} 公斤，但表 {0} 沒有對應的資料。個別物種是 VOCs 的一部分，請在表 {0} 補列，或更正這筆資料。")
	formAlone = text.Define("form-alone",
		"H{0} counts {1} kg, but the VOC balance has nothing in {0}. A species is part of the VOC: fill in {0}, or take these rows out.",
		"表 H{0} 計入 {1} 公斤，但 VOCs 的表 {0} 沒有任何資料。個別物種是 VOCs 的一部分，請補填表 {0}，或刪除這些資料。")
	notInVOC = text.Define("not-in-m1", "{0} has no such row to compare it with.", "表 {0} 沒有對應的資料可供比對。")
)

// comparison holds the species of one report against its VOC balance.
type comparison struct {
	*audit.Pass
	voc     balance.Balance
	species []balance.Balance
	// Species that all differ from a field of the VOC balance in the same way point to one mistake.
	seen repeats[[2]string]
}

func compareSpecies(p *audit.Pass) {
	balances := balance.All(p.Record)
	c := &comparison{Pass: p, voc: balances[0], species: withoutRepeats(balances[1:])}
	for _, f := range contentForms {
		isUsed := slices.ContainsFunc(c.species, func(b balance.Balance) bool { return b.Count(f.key) > 0 })
		if isUsed {
			c.compareForm(newIndex(f, c.voc, c.species))
		}
	}
	c.compareStacks()
}

func (c *comparison) compareForm(x *index) {
	for _, species := range c.species {
		unpaired := x.pair(species)
		if len(x.rows) == 0 {
			c.reportFormAlone(x.form, species)
		} else if unpaired != nil {
			c.compareUnpaired(x, species, unpaired)
		}
	}
	for _, lot := range x.used {
		if x.form == recovery {
			c.compareKept(lot)
		}
		c.compareContents(x.form, lot)
	}
	if x.deduction != nil {
		c.compareFacts(x)
	}
}

// contradict reports a species' field that cannot be true together with the VOC's.
func (c *comparison) contradict(rule *audit.Rule, one part, ofVOC *derive.Value, found doubt) {
	finding := c.seen.flag(c.Pass, one.species, [2]string{ofVOC.Node.Path(), found.node.Text}, found)
	if !one.isSure {
		rule = speciesUnsure
	}
	if finding.Node == found.node {
		finding.Under(rule)
	}
}

// compareUnpaired looks at the rows of a species that have no lot of their name and mass.
func (c *comparison) compareUnpaired(x *index, species balance.Balance, unpaired []derive.Record) {
	x.widen()
	// One stream may be cut into other batches for a species.
	if x.isByDate() && areAlike(x.massOf(species.Rows(x.key)), x.massOf(x.rows)) {
		x.putInGroup("", species, unpaired)
		return
	}
	var names []string
	var alone []derive.Record
	byName := map[string][]derive.Record{}
	for _, row := range unpaired {
		name := x.nameOf(row)
		switch {
		case name != "" && x.byName[name] != nil:
			if byName[name] == nil {
				names = append(names, name)
			}
			byName[name] = append(byName[name], row)
		case !x.pairByMass(species, row):
			alone = append(alone, row)
		}
	}
	for _, name := range names {
		c.compareMasses(x, species, name, byName[name])
	}
	c.reportRowsAlone(x.form, species, alone, x.isWhole)
}

// compareMasses accepts rows that together are some of the VOC's lots of their name.
func (c *comparison) compareMasses(x *index, species balance.Balance, name string, rows []derive.Record) {
	free := x.freeRows(name)
	mass := x.massOf(rows)
	if x.someAddUpTo(free, mass) {
		x.putInGroup(name, species, rows)
		return
	}
	if !x.isWhole {
		return
	}
	room := x.massOf(free)
	other := x.byName[name][0].rows[0]
	if free != nil {
		other = free[0]
	} else {
		// Every lot is taken, so these rows are too many.
		for _, lot := range x.byName[name] {
			room = room.Add(x.massOf(lot.rows))
		}
		mass = mass.Add(room)
	}
	quantity := other.Num(x.quantity)
	var message text.Text = massDiffers.With(mass, room, text.InFull(x.code), audit.Where(quantity.Node))
	if x.form == materials && room.Above(mass) {
		message = text.Sentences(message, listLots.With(text.InFull(x.code)))
	}
	isSure := (len(free) == 1 || mass.Above(room)) && !isInferred(c.Pass)
	one := part{rows[0], species, isSure}
	c.contradict(speciesUsage, one, quantity, doubt{one.Child(x.quantity), message})
	for _, row := range rows {
		x.settle(c.Pass, row)
	}
}

// compareKept holds what a species stores and sells of one recovered lot against the VOC's.
func (c *comparison) compareKept(lot *pool) {
	if len(lot.rows) > 1 {
		return
	}
	kept := func(row derive.Record) exact.Number { return row.Num("stored_kg").True.Add(row.Num("sold_kg").True) }
	other := lot.rows[0]
	for _, one := range lot.parts {
		isWholeLot := areAlike(one.Num("recovered_kg").True, other.Num("recovered_kg").True)
		// The reader may take stored for sold, as both are deducted alike.
		if !isWholeLot || (isInferred(c.Pass) && areAlike(kept(one.Record), kept(other))) {
			continue
		}
		one.isSure = one.isSure && !isInferred(c.Pass)
		for _, key := range []string{"stored_kg", "sold_kg"} {
			own := one.Num(key)
			ofVOC := other.Num(key)
			if differ(own, ofVOC) {
				message := massDiffers.With(own.True, ofVOC.True, text.InFull(recovery.code), audit.Where(ofVOC.Node))
				c.contradict(speciesUsage, one, ofVOC, doubt{own.Node, message})
				recovery.settle(c.Pass, one.Record)
				break
			}
		}
	}
}

func differ(a, b *derive.Value) bool { return a.Known() && b.Known() && !areAlike(a.True, b.True) }

var halfOfLastPlace = exact.Must("0.005")

func contentOf(row derive.Record) *derive.Value { return row.Num("content_pct") }

// compareContents holds each species, and then all together, against the VOC in a pool.
func (c *comparison) compareContents(f *form, lot *pool) {
	richest := lot.rows[0]
	var room exact.Number
	for _, row := range lot.rows {
		if !contentOf(row).Known() {
			return
		}
		if contentOf(row).Exceeds(contentOf(richest)) {
			richest = row
		}
		room = room.Add(contentOf(row).True.Mul(row.Num(f.quantity).True))
	}
	largest := lot.parts[0]
	var held, rounding exact.Number
	for _, one := range lot.parts {
		if !contentOf(one.Record).Known() {
			return
		}
		if contentOf(one.Record).Exceeds(contentOf(largest.Record)) {
			largest = one
		}
		mass := one.Num(f.quantity).True
		held = held.Add(contentOf(one.Record).True.Mul(mass))
		rounding = rounding.Add(halfOfLastPlace.Mul(mass))
	}
	own := contentOf(largest.Record)
	ofVOC := contentOf(richest)
	isAboveAlone := own.True.Above(ofVOC.True.Add(halfOfLastPlace)) && largest.Num(f.quantity).Positive()
	if !isAboveAlone && !held.Above(room.Add(rounding)) {
		return
	}
	found := doubt{own.Node, oneAbove.With(own.True, ofVOC.True, audit.Where(ofVOC.Node))}
	switch {
	case f == materials && isAboveAlone && isThinSolvent(richest):
		name := largest.species.Child("name").ValueText()
		found = doubt{ofVOC.Node, vocBelow.With(ofVOC.True, own.True, name, audit.Where(own.Node))}
		f.settle(c.Pass, richest)
	case !isAboveAlone:
		mass := f.massOf(lot.rows)
		found.message = speciesAbove.With(meanOf(held, mass), meanOf(room, mass), audit.Where(ofVOC.Node))
	}
	c.contradict(c.Rule, largest, ofVOC, found)
	f.settle(c.Pass, largest.Record)
}

func meanOf(weighted, mass exact.Number) exact.Number {
	mean, _ := weighted.Div(mass) // No mass gives zero.
	return mean.Round(2)
}

// reportFormAlone reports a form that a species counts and the VOC balance lacks.
func (c *comparison) reportFormAlone(f *form, species balance.Balance) {
	var amount exact.Number
	for _, row := range f.counted(species) {
		amount = amount.Add(f.amountOf(row))
	}
	// A VOC balance with no material has its finding already.
	if amount.Sign() > 0 && f != materials {
		found := doubt{species.Child(f.key), formAlone.With(text.InFull(f.code), amount)}
		c.seen.flag(c.Pass, species, [2]string{f.key}, found).Under(speciesAlone)
	}
}

// reportRowsAlone reports the rows that a species counts and the VOC balance lacks.
func (c *comparison) reportRowsAlone(f *form, species balance.Balance, rows []derive.Record, isWhole bool) {
	if rows == nil {
		return
	}
	isCounted := map[derive.Record]bool{}
	for _, row := range f.counted(species) {
		isCounted[row] = f.amountOf(row).Sign() > 0
	}
	for _, row := range rows {
		switch {
		case !isCounted[row]:
		case !isWhole || isInferred(c.Pass) || f.nameOf(row) == "":
			c.Skip(row.Child(f.quantity), notInVOC.With(text.InFull(f.code)))
		default:
			found := doubt{row.Node, rowAlone.With(text.InFull(f.code), f.amountOf(row))}
			c.seen.flag(c.Pass, species, [2]string{f.key, f.nameOf(row)}, found).Under(speciesAlone)
		}
	}
}
