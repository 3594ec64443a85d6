package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/kind/voc/solvent"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	listedTwice = text.Define("species-twice",
		"This species is listed already, at {0}. Give each species one balance, with all its materials.",
		"這個物種已列於 {0}。每個物種只能有一份質量平衡，請將所有原物料合併計算。")
	otherCAS = text.Define("other-cas",
		"{0} is the CAS number of {1}; that of {2} is {3}. Correct the number or the name.",
		"{0} 是{1}的 CAS 編號，{2}應為 {3}。請更正編號或名稱。")
	materialOmitted = text.Define("material-omitted",
		"M1 uses {0} kg of “{1}” ({2}), but HM1 leaves it out. Add it, with its content of this species.",
		"表 M1 使用了 {0} 公斤的「{1}」（{2}），但表 HM1 未列入。請補列，並填上該物種的含量。")
	emissionAbove = text.Define("emission-above-voc",
		"This species emits {0} kg, more than all VOC together, {1} kg. Check that both balances make the same deductions.",
		"這個物種的排放量為 {0} 公斤，高於 VOCs 總排放量 {1} 公斤，請確認兩份質量平衡的扣除項目是否一致。")
	emissionsAbove = text.Define("emissions-above-voc",
		"The species together emit {0} kg, more than the {1} kg of all VOC. Check that the VOC's deductions are not too high, and that the species make them too.",
		"各物種排放量合計 {0} 公斤，高於 VOCs 總排放量 {1} 公斤。請確認 VOCs 的扣除量是否過高，或個別物種是否漏扣。")
)

// chemicalOf identifies a species by its name, or else by its CAS number. It is nil for one that the table lacks.
func chemicalOf(species balance.Balance) *solvent.Solvent {
	if named := solvent.Read(species.Child("name").Value()).Pure(); named != nil {
		return named
	}
	return solvent.WithCAS(species.Child("cas").Value())
}

// earlierTwins gives, for each species, an earlier balance of the same chemical, or nil.
func earlierTwins(all []balance.Balance) []*document.Node {
	twins := make([]*document.Node, len(all))
	if len(all) < 2 {
		return twins
	}
	first := map[string]*document.Node{}
	for i, species := range all {
		name := text.Fold(species.Child("name").Value())
		if chemical := chemicalOf(species); chemical != nil {
			name = text.Fold(chemical.Name)
		} else if cas := species.Child("cas").Value(); cas != "" && first[name] == nil {
			twins[i] = first[cas]
			first[cas] = species.Node
		}
		if first[name] == nil {
			first[name] = species.Node
		} else if name != "" {
			twins[i] = first[name]
		}
	}
	return twins
}

// withoutRepeats leaves out the species that are listed a second time, which would else count double.
func withoutRepeats(all []balance.Balance) (distinct []balance.Balance) {
	for i, twin := range earlierTwins(all) {
		if twin == nil && !all[i].Faulty {
			distinct = append(distinct, all[i])
		}
	}
	return distinct
}

var speciesTwice = &audit.Rule{
	ID: "consistency/species-twice", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnResults,
	Title: text.Both("Species listed twice", "物種重複申報"),
	Doc:   text.Both("One species has two balances, by name or by CAS number.", "同一物種（依名稱或 CAS 編號）有兩份質量平衡。"),
	Run: func(p *audit.Pass) {
		all := balance.All(p.Record)[1:]
		for i, twin := range earlierTwins(all) {
			if twin != nil {
				p.Flag(all[i].Child("name"), listedTwice.With(audit.Where(twin.Child("name"))))
			}
		}
	},
}

var speciesCAS = &audit.Rule{
	ID: "consistency/species-cas", Severity: audit.Error, Clause: audit.Contradiction,
	Title: text.Both("Species has another's CAS number", "物種與 CAS 編號不符"),
	Doc:   text.Both("A species has the CAS number of another chemical.", "個別物種的 CAS 編號誤填為其他物質的編號。"),
	Run: func(p *audit.Pass) {
		for _, species := range balance.All(p.Record)[1:] {
			cas := species.Child("cas")
			named := chemicalOf(species)
			numbered := solvent.WithCAS(cas.Value())
			if numbered == nil || named.CAS == "" || named.Covers(numbered) || numbered.Covers(named) {
				continue
			}
			name := species.Child("name").ValueText()
			message := otherCAS.With(cas.ValueText(), text.InFull(numbered.Name), name, text.InFull(named.CAS))
			p.Flag(cas, message).Expected = named.CAS
		}
	},
}

var omittedMaterial = &audit.Rule{
	ID: "plausibility/species-omits-material", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnResults,
	Title: text.Both("Species leaves out a material", "物種漏列原物料"),
	Doc:   text.Both("HM1 leaves out a material of M1 that is named after the species.", "表 M1 有以該物種命名的原物料，表 HM1 卻未列入。"),
	Run:   checkOmittedMaterials,
}

func checkOmittedMaterials(p *audit.Pass) {
	balances := balance.All(p.Record)
	if len(balances) == 1 {
		return
	}
	named := slices.DeleteFunc(balances[0].Rows(materials.key), func(row derive.Record) bool {
		return solventsIn(row) == nil || !row.Num("usage_kg").Positive()
	})
	if len(named) == 0 {
		return
	}
	for _, species := range withoutRepeats(balances[1:]) {
		// A species with no material has its finding for that.
		if chemical := chemicalOf(species); chemical != nil && species.Count(materials.key) > 0 {
			reportOmitted(p, species, chemical, named)
		}
	}
}

func solventsIn(row derive.Record) []*solvent.Solvent {
	return solvent.Read(row.Child("name").Value()).Solvents
}

// reportOmitted looks for each material in HM1, by its name or by its mass. Every lot of a pure solvent must be there.
func reportOmitted(p *audit.Pass, species balance.Balance, chemical *solvent.Solvent, named []derive.Record) {
	listed := map[string]exact.Number{}
	masses := map[int]int{}
	for row := range species.EachRow(materials.key) {
		key, hasMass := materials.keyOf(row)
		if !hasMass || materials.isSettled(p, row) {
			return
		}
		listed[key.name] = listed[key.name].Add(row.Num("usage_kg").True)
		masses[key.mass]++
	}
	hasItself := hasSolvent(species, chemical)
	for _, row := range named {
		key, _ := materials.keyOf(row)
		usage := row.Num("usage_kg").True
		left, isListed := listed[key.name]
		name := row.Child("name")
		switch {
		case !slices.ContainsFunc(solventsIn(row), chemical.Covers):
		case isListed && solvent.Read(name.Text).Pure() == nil:
		case isListed && (left.Above(usage) || areAlike(left, usage)):
			listed[key.name] = left.Sub(usage)
		case !isListed && masses[key.mass] > 0 && hasItself:
			masses[key.mass]--
		default:
			p.Flag(species.Child(materials.key), materialOmitted.With(usage, name.ValueText(), audit.Where(name)))
		}
	}
}

// hasSolvent reports whether HM1 has the chemical itself among its materials, under whatever name.
func hasSolvent(species balance.Balance, chemical *solvent.Solvent) bool {
	return slices.ContainsFunc(species.Rows(materials.key), func(row derive.Record) bool {
		isNearlyPure := contentOf(row).True.Above(exact.Int(chemical.LeastPct))
		return isNearlyPure || slices.ContainsFunc(solventsIn(row), chemical.Covers)
	})
}

var speciesEmission = &audit.Rule{
	ID: "consistency/species-emission", Severity: audit.Warning, Clause: text.InFull("一(四), 三(四)"), Stage: audit.OnResults,
	Title: text.Both("Species emits more than all VOC", "物種排放量高於 VOCs"),
	Doc:   text.Both("A species cannot emit more than all VOC.", "個別物種的排放量不可能高於 VOCs 總排放量。"),
	Run:   checkSpeciesEmissions,
}

var speciesTogether = &audit.Rule{
	ID: "plausibility/species-total", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Species add up to more than all VOC", "各物種合計高於 VOCs"),
	Doc:   text.Both("The species together emit more than all VOC.", "各物種排放量合計高於 VOCs 總排放量。"),
}

func checkSpeciesEmissions(p *audit.Pass) {
	balances := balance.All(p.Record)
	summary := balances[0].Part("summary")
	all := summary.Num("e_kg")
	isExplained := summary.Num("f_kg").True.Sign() < 0 || slices.ContainsFunc(p.Report.Findings, explainsEmission)
	if !all.Known() || isExplained {
		return
	}
	var together exact.Number
	isOneAbove := false
	for _, species := range withoutRepeats(balances[1:]) {
		e := species.Part("summary").Num("e_kg")
		if e.Exceeds(all) {
			p.Flag(e.Node, emissionAbove.With(e.True, all.True))
			isOneAbove = true
		} else if e.Positive() {
			together = together.Add(e.True)
		}
	}
	if !isOneAbove && together.Above(all.True) && !areAlike(together, all.True) {
		p.Flag(all.Node, emissionsAbove.With(together, all.True)).Under(speciesTogether)
	}
}

// explainsEmission is true of a finding that has found why the balances do not fit each other.
func explainsEmission(f *audit.Finding) bool {
	return isAgainstVOC(f) || slices.Contains([]*audit.Rule{
		speciesUnsure, speciesAlone, thinSolvent, noMaterials, enteredTwice, wasteIsRecovered, tooManyHours,
	}, f.Rule)
}

// isAgainstVOC is true of an error in which a species contradicts the VOC balance.
func isAgainstVOC(f *audit.Finding) bool {
	return f.Rule == speciesContent || f.Rule == speciesUsage || f.Rule == speciesFacts
}
