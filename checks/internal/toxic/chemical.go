package toxic

import (
	"cmp"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/toxic/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

// The rules in this file check which chemical an entry stands for.

var nameAndNumber = &audit.Rule{
	ID:       "reference/chemical-number",
	Title:    text.Both("Chemical has another's CAS number", "毒化物與 CAS 編號不符"),
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Doc: text.Both(
		"A chemical has the CAS number of another.",
		"毒化物的 CAS 編號誤填為其他物質的編號。"),
	Run: onPlant(checkNameAndNumber),
}

var numberOfAnother = text.Define("toxic-number-of-another",
	"{0} is the CAS number of {1}. That of {2} is {3}. Correct the number or the name.",
	"{0} 是{1}的 CAS 編號，{2}應為 {3}。請更正編號或名稱。")

func checkNameAndNumber(p *pass) {
	for _, c := range p.plant.chemicals {
		if !c.namesTwoChemicals() {
			continue
		}
		stated := text.InFull(c.byCAS.CAS)
		right := text.InFull(c.byName.CAS)
		finding := p.Flag(c.Child("cas"), numberOfAnother.With(stated, c.byCAS.Name, c.byName.Name, right))
		finding.Expected = c.byName.CAS
	}
}

var casNumber = &audit.Rule{
	ID:       "consistency/cas-number",
	Title:    text.Both("Wrong check digit in a CAS number", "CAS 編號檢查碼不符"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A CAS number has a wrong check digit.",
		"CAS 編號的檢查碼不符。"),
	Run: onPlant(checkCASNumber),
}

var badCAS = text.Define("bad-cas",
	"“{0}” is no CAS number: its form or its check digit is wrong. Check it against the safety data sheet.",
	"「{0}」不是有效的 CAS 編號（格式或檢查碼不符），請核對安全資料表。")

func checkCASNumber(p *pass) {
	for _, c := range p.plant.chemicals {
		cas := c.Child("cas")
		if cas.Given() && !isValidCAS(text.Plain(cas.Text)) {
			p.Flag(cas, badCAS.With(cas.ValueText()))
		}
	}
}

var casForm = pattern.Lazy(`^\d{2,7}-?\d{2}-?\d$`)

// isValidCAS checks the form of a CAS number and its last digit. The other digits are each multiplied by their place
// from the right, and the sum must end in the last digit: 71-43-2 gives 7×4 + 1×3 + 4×2 + 3×1 = 42.
func isValidCAS(cas string) bool {
	if !casForm().MatchString(cas) {
		return false
	}
	digits := strings.ReplaceAll(cas, "-", "")
	last := len(digits) - 1

	sum := 0
	for i := range last {
		sum += (last - i) * int(digits[i]-'0')
	}
	return sum%10 == int(digits[last]-'0')
}

var chemicalTwice = &audit.Rule{
	ID:       "plausibility/chemical-twice",
	Title:    text.Both("Chemical listed twice", "毒化物重複申報"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A chemical is listed twice, by one name, by two of its names or by its CAS number.",
		"同一毒化物以相同名稱、別名或 CAS 編號列了兩次。"),
	Run: onPlant(checkChemicalTwice),
}

var listedAlready = text.Define("toxic-listed-already",
	"This chemical is listed already, as “{0}” ({1}), so neither entry gives its total. Put all its sources under one.",
	"這項毒化物已以「{0}」的名稱列於 {1}，釋放量因此分成兩筆，都不是總釋放量。請將所有釋放源合併在同一項下。")

func checkChemicalTwice(p *pass) {
	// firstNames has, for each identity, the name of the first entry that had it.
	firstNames := map[string]*document.Node{}
	for _, c := range p.plant.chemicals {
		identities := identitiesOf(c)
		var earlier *document.Node
		for _, identity := range identities {
			earlier = cmp.Or(earlier, firstNames[identity])
		}

		name := c.Child("name")
		if earlier != nil {
			p.Flag(name, listedAlready.With(earlier.ValueText(), audit.Where(earlier)))
		}
		for _, identity := range identities {
			firstNames[identity] = cmp.Or(earlier, name)
		}
	}
}

// identitiesOf lists an entry's CAS number and name as keys. Two entries that have one in common are the same chemical.
func identitiesOf(c *chemical) []string {
	if c.namesTwoChemicals() {
		return nil
	}
	if known := c.known(); known != nil {
		return []string{reference.CASKey(known.CAS)}
	}

	var identities []string
	if name := text.Fold(c.Child("name").Value()); name != "" {
		identities = append(identities, name)
	}
	if cas := text.Plain(c.Child("cas").Value()); isValidCAS(cas) {
		identities = append(identities, reference.CASKey(cas))
	}
	return identities
}
