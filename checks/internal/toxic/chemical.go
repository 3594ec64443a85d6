package toxic

import (
	"cmp"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/toxic/reference"
)

// isConfused reports whether the name and the CAS number are those of two chemicals.
func (c *chemical) isConfused() bool {
	return c.byName != nil && c.byCAS != nil && !c.byName.MayBe(c.byCAS)
}

// known is the table's entry for the chemical, or nil.
func (c *chemical) known() *reference.Chemical {
	if c.isConfused() {
		return nil
	}
	return cmp.Or(c.byCAS, c.byName)
}

// certain is known, where a finding may rest on it. In a filer's own layout the name is a guess, and the number is not.
func (c *chemical) certain() *reference.Chemical {
	if c.plant.isInferred && c.byCAS == nil {
		return nil
	}
	return c.known()
}

var numberOfAnother = text.Define("toxic-number-of-another",
	"{0} is the CAS number of {1}. That of {2} is {3}. Correct the number or the name.",
	"{0} 是{1}的 CAS 編號，{2}應為 {3}。請更正編號或名稱。")

var nameAndNumber = &audit.Rule{
	ID: "reference/chemical-number", Severity: audit.Error, Clause: audit.Contradiction,
	Title: text.Both("Chemical has another's CAS number", "毒化物與 CAS 編號不符"),
	Doc:   text.Both("A chemical has the CAS number of another.", "毒化物的 CAS 編號誤填為其他物質的編號。"),
	Run: func(p *audit.Pass) {
		for _, c := range plantOf(p).chemicals {
			if c.isConfused() {
				stated, right := text.InFull(c.byCAS.CAS), text.InFull(c.byName.CAS)
				message := numberOfAnother.With(stated, c.byCAS.Name, c.byName.Name, right)
				p.Flag(c.Child("cas"), message).Expected = c.byName.CAS
			}
		}
	},
}

var badCAS = text.Define("bad-cas",
	"“{0}” is no CAS number: its form or its check digit is wrong. Check it against the safety data sheet.",
	"「{0}」不是有效的 CAS 編號（格式或檢查碼不符），請核對安全資料表。")

var casNumber = &audit.Rule{
	ID: "consistency/cas-number", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Wrong check digit in a CAS number", "CAS 編號檢查碼不符"),
	Doc:   text.Both("A CAS number has a wrong check digit.", "CAS 編號的檢查碼不符。"),
	Run: func(p *audit.Pass) {
		for _, chemical := range p.List("chemicals") {
			if cas := chemical.Child("cas"); cas.Given() && !validCAS(text.Plain(cas.Text)) {
				p.Flag(cas, badCAS.With(cas.ValueText()))
			}
		}
	},
}

var casForm = pattern.Lazy(`^\d{2,7}-?\d{2}-?\d$`)

// validCAS weighs each digit by its place from the right; the sum ends in the check digit.
func validCAS(cas string) bool {
	if !casForm().MatchString(cas) {
		return false
	}
	digits, sum := strings.ReplaceAll(cas, "-", ""), 0
	last := len(digits) - 1
	for i := range last {
		sum += (last - i) * int(digits[i]-'0')
	}
	return sum%10 == int(digits[last]-'0')
}
