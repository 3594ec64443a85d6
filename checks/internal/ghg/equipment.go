package ghg

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	twoDevices = text.Define("two-devices",
		"This id has equipment code {0} here and {1} in an earlier row. Give each device its own id.",
		"同一編號的設備代碼在這裡填 {0}，前面卻填 {1}；不同設備請使用不同編號。")
	notHousehold = text.Define("not-household",
		"It is filed as “{0}”, the kind that leaks least, but its name is that of larger equipment. Check the kind.",
		"設備類型填為逸散率最低的「{0}」，名稱卻像是較大型的設備。請確認類型。")
	tooLargeForHousehold = text.Define("too-large-for-household",
		"It is filed as “{0}”, the kind that leaks least, but holds {1} kg, as much as hundreds of refrigerators. Check the kind.",
		"設備類型填為逸散率最低的「{0}」，填充量卻有 {1} 公斤，相當於數百台冰箱。請確認類型。")
)

var equipmentCodes = &audit.Rule{
	ID:       "consistency/equipment-code",
	Severity: audit.Warning,
	Clause:   guide,
	Title:    text.Both("One source with two equipment codes", "同一設備有兩個設備代碼"),
	Doc:      text.Both("One source id has two equipment codes.", "同一設備編號有兩個設備代碼。"),
	Run:      checkEquipmentCodes,
}

func checkEquipmentCodes(p *audit.Pass) {
	// Each site may number its own devices.
	type device struct{ site, id string }
	latestCodes := map[device]*document.Node{}

	for _, s := range allSources.Of(p) {
		key := device{site: s.Site(), id: s.Child("id").Value()}
		code := s.Child("equipment_code")
		if key.id == "" || !code.Given() {
			continue
		}
		earlier := latestCodes[key]
		switch {
		case earlier == nil:
			latestCodes[key] = code
		case text.Fold(earlier.Text) != text.Fold(code.Text):
			p.Flag(s.Node, twoDevices.With(code.ValueText(), earlier.ValueText())).Location = code.Place()
			latestCodes[key] = code
		}
	}
}

var (
	// largerEquipment are words in the names of chillers, air conditioners, cold stores and refrigerated trucks.
	largerEquipment = []string{
		"冰水", "冷氣", "空調", "冷凍庫", "冷藏庫", "冷凍車",
		"chiller", "air con", "air-con", "cold stor",
	}
	// mostHouseholdKg is generous: a refrigerator holds half a kilogram at most, but one row may stand for many.
	mostHouseholdKg = exact.Int(200)
)

var doubtfulEquipment = &audit.Rule{
	ID:       "plausibility/equipment",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Title:    text.Both("Doubtful type of equipment", "設備類別有疑義"),
	Doc: text.Both(
		"Equipment is filed as domestic, but is named as a chiller, an air conditioner or a cold store, or holds over 200 kg.",
		"設備填為家用冷凍冷藏，名稱卻是冰水機、空調或冷凍庫，或填充量超過 200 公斤。"),
	After: afterSourceUnits,
	Run:   eachSource(checkHouseholdEquipment),
}

func checkHouseholdEquipment(p *audit.Pass, s inventory.Source) {
	equipment := s.Child("equipment")
	if !s.Uses("refrigerant-leak") || !equipment.Is("domestic") {
		return
	}
	if namesLargerEquipment(s.Child("name").Value()) {
		p.Flag(equipment, notHousehold.With(equipment.ValueText()))
		return
	}
	if charge, isMass := amountIn(s, reference.Mass); isMass && charge.Above(mostHouseholdKg) {
		p.Flag(equipment, tooLargeForHousehold.With(equipment.ValueText(), charge.Trim()))
	}
}

func namesLargerEquipment(name string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(largerEquipment, func(word string) bool { return strings.Contains(name, word) })
}
