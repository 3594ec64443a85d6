package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

var (
	speciesAbove  = text.Define("species-above-voc", "The species in this material add up to {0}%, but its VOC content is {1}%. Check the contents.", "此原物料各物種含量合計 {0}%，高於其 VOCs 含量 {1}%，請確認含量。")
	usageDiffers  = text.Define("usage-differs", "HM1 uses {0} kg of this material, but M1 uses {1} kg. Make them agree.", "此原物料在表 HM1 的用量為 {0} 公斤，表 M1 卻是 {1} 公斤，請使兩表一致。")
	notInM1       = text.Define("not-in-m1", "M1 has no material of this name to compare it with.", "表 M1 沒有同名的原物料可供比對。")
	emissionAbove = text.Define("emission-above-voc", "This species emits {0} kg, more than all VOC together, {1} kg. Check both balances.", "此物種排放量 {0} 公斤，高於 VOCs 總排放量 {1} 公斤，請檢查兩份平衡。")

	speciesClause = text.Whole("二(一), 四(一)")
)

// material is all the rows of one name in M1 or HM1.
type material struct {
	name         string
	first        derive.Record
	usage, input exact.Number
	rows         int
	known        bool
}

// content is the mean over the rows, weighted by usage.
func (m *material) content() exact.Number {
	if mean, ok := m.input.Div(m.usage); ok && m.rows > 1 {
		return mean.Decimal()
	}
	return m.first.Num("content_pct").True
}

// materials gathers the rows by name: all of them, or only those that are wanted.
func materials(b balance.Balance, wanted map[string]bool) (list []*material, byName map[string]*material) {
	byName = map[string]*material{}
	for _, row := range b.Rows("materials") {
		name := text.Fold(row.Child("name").Value())
		if name == "" || wanted != nil && !wanted[name] {
			continue
		}
		m := byName[name]
		if m == nil {
			m = &material{name: name, first: row, known: true}
			list, byName[name] = append(list, m), m
		}
		usage, content := row.Num("usage_kg"), row.Num("content_pct")
		m.usage, m.input = m.usage.Add(usage.True), m.input.Add(usage.True.Mul(content.True))
		m.rows, m.known = m.rows+1, m.known && usage.Known() && content.Known()
	}
	return list, byName
}

// eachShared visits each material of each species, beside the same material of M1.
func eachShared(p *audit.Pass, visit func(species, voc *material)) {
	balances := balance.All(p.Record)
	if len(balances) == 1 {
		return
	}
	var ofSpecies []*material
	for _, b := range balances[1:] {
		list, _ := materials(b, nil)
		ofSpecies = append(ofSpecies, list...)
	}
	wanted := map[string]bool{}
	for _, m := range ofSpecies {
		wanted[m.name] = true
	}
	_, inVOC := materials(balances[0], wanted)
	for _, m := range ofSpecies {
		if voc := inVOC[m.name]; voc == nil {
			p.Skip(m.first.Child("usage_kg"), notInM1.With())
		} else if m.known && voc.known {
			visit(m, voc)
		}
	}
}

var halfOfLastPlace = exact.Must("0.005")

var speciesContent = &audit.Rule{
	ID: "consistency/species-content", Severity: audit.Warning, Clause: speciesClause, Stage: audit.OnResults,
	Doc: text.Both("The species in a material cannot add up to more than its VOC content.", "同一原物料各物種含量之和不可能高於其 VOCs 含量。"),
	Run: func(p *audit.Pass) {
		var order []*material
		within := map[*material][]*material{}
		eachShared(p, func(species, voc *material) {
			if within[voc] = append(within[voc], species); len(within[voc]) == 1 {
				order = append(order, voc)
			}
		})
		for _, voc := range order {
			var total, rounding exact.Number
			for _, species := range within[voc] {
				total, rounding = total.Add(species.content()), rounding.Add(halfOfLastPlace)
			}
			if total.Above(voc.content().Add(rounding)) {
				largest := slices.MaxFunc(within[voc], func(a, b *material) int { return a.content().Cmp(b.content()) })
				p.Flag(largest.first.Child("content_pct"), speciesAbove.With(total.Round(2), voc.content().Round(2)))
				p.AccountFor(largest.first.Num("content_pct"))
			}
		}
	},
}

var speciesUsage = &audit.Rule{
	ID: "consistency/species-usage", Severity: audit.Warning, Clause: speciesClause, Stage: audit.OnResults,
	Doc: text.Both("A material's usage must be the same in M1 and HM1.", "同一原物料在表 M1 與表 HM1 的用量須相同。"),
	Run: func(p *audit.Pass) {
		// Species that all differ from M1 in the same way point to one mistake.
		reported := map[[2]string]*audit.Finding{}
		eachShared(p, func(species, voc *material) {
			if species.usage.Equal(voc.usage) {
				return
			}
			usage, same := species.first.Num("usage_kg"), [2]string{voc.name, species.usage.String()}
			if p.AccountFor(usage); reported[same] != nil {
				reported[same].Covering(usage.Node)
			} else {
				reported[same] = p.Flag(usage.Node, usageDiffers.With(species.usage, voc.usage))
			}
		})
	},
}

var speciesEmission = &audit.Rule{
	ID: "consistency/species-emission", Severity: audit.Warning, Clause: text.Whole("一(四), 三(四)"), Stage: audit.OnResults,
	Doc: text.Both("A species cannot emit more than all VOC.", "個別物種的排放量不可能高於 VOCs 總排放量。"),
	Run: func(p *audit.Pass) {
		balances := balance.All(p.Record)
		voc := balances[0].Part("summary")
		for _, b := range balances[1:] {
			explained := voc.Num("f_kg").True.Sign() < 0 || slices.ContainsFunc(b.Rows("materials"), func(row derive.Record) bool {
				return p.AccountedFor(row.Num("content_pct")) || p.AccountedFor(row.Num("usage_kg"))
			})
			if e := b.Part("summary").Num("e_kg"); e.Exceeds(voc.Num("e_kg")) && !explained {
				p.Flag(e.Node, emissionAbove.With(e.True, voc.Num("e_kg").True))
			}
		}
	},
}
