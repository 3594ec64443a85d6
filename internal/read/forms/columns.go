package forms

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// column is one column of a table.
type column struct {
	heading string
	at      document.Location
	// candidates are what the column may be. The list is shared with the caches, so it is replaced and never changed.
	candidates []candidate
	// givesUnit marks a column headed 單位, which gives the unit of the one to its left row by row.
	givesUnit bool
	// unitColumn is the index of such a column to the right of this one, or 0.
	unitColumn int
	// isDisputed marks a column that is not read, since it could be several fields, or another could be the same.
	isDisputed bool
	// isNearMatch marks a column whose name is only nearly its field's.
	isNearMatch bool
}

func (c *column) isUnderstood() bool { return len(c.candidates) == 1 && !c.isDisputed }

// meaning returns the first thing that the column may be, or nil.
func (c *column) meaning() *meaning {
	if len(c.candidates) == 0 {
		return nil
	}
	return c.candidates[0].meaning
}

// narrow keeps the candidates that pass a test, unless none does.
func (c *column) narrow(keep func(candidate) bool) {
	if len(c.candidates) <= 1 {
		return
	}
	if kept := filter(c.candidates, keep); len(kept) > 0 {
		c.candidates = kept
	}
}

// meaningAt returns the first thing that a column may be, or nil.
func (h *header) meaningAt(column int) *meaning {
	if column >= len(h.columns) {
		return nil
	}
	return h.columns[column].meaning()
}

// has reports whether any column may have a meaning.
func (h *header) has(m *meaning) bool {
	for i := range h.columns {
		if slices.ContainsFunc(h.columns[i].candidates, func(c candidate) bool { return c.meaning == m }) {
			return true
		}
	}
	return false
}

// columnOf returns the column of a field that the row itself holds, or −1.
func (h *header) columnOf(key string) int {
	for i := range h.columns {
		c := &h.columns[i]
		if c.isUnderstood() && c.meaning().isDirectField() && c.meaning().field.Key == key {
			return i
		}
	}
	return -1
}

// settleColumns works out which of its candidates each column is, and scores the header.
func (h *header) settleColumns() {
	h.attachUnitColumns()
	h.preferHourlyRates()
	h.eliminate()
	h.dropWeakMatches()
	h.markDisputes()
	h.score = h.countFields()
}

// attachUnitColumns finds each 單位 that follows a column of numbers, as in "用量 | 單位".
func (h *header) attachUnitColumns() {
	for i := 1; i < len(h.columns); i++ {
		c := &h.columns[i]
		left := &h.columns[i-1]
		name := text.Fold(c.heading)
		if (name == "單位" || name == "unit") && left.meaning().hasType(schema.Number) {
			c.candidates = nil
			c.givesUnit = true
			left.unitColumn = i
		}
	}
}

// preferHourlyRates tells apart two fields of one name that take any unit:
// 活動強度(公噸/hr) is the rate during a test, and not the amount in the period.
func (h *header) preferHourlyRates() {
	for i := range h.columns {
		c := &h.columns[i]
		if len(c.candidates) <= 1 {
			continue
		}
		first := c.candidates[0]
		if hasUnitField(first.field) && scalar.PerHour(first.unit) {
			c.narrow(func(one candidate) bool { return one.field.Role == schema.PerHour })
		}
	}
}

// eliminate takes from each column the fields that another column can only be, until nothing changes.
// Beside 含量(%), a column headed 含量 is the content in kg.
func (h *header) eliminate() {
	for hasChanged := true; hasChanged; {
		hasChanged = false
		for i := range h.columns {
			c := &h.columns[i]
			before := len(c.candidates)
			c.narrow(func(one candidate) bool { return !h.isClaimed(one, i) })
			if len(c.candidates) < before {
				hasChanged = true
			}
		}
	}
}

// dropWeakMatches lets exact names overrule synonyms and vague words.
func (h *header) dropWeakMatches() {
	for i := range h.columns {
		// A field's own title outweighs another field's synonym, unless the form needs that other field.
		c := &h.columns[i]
		c.narrow(func(one candidate) bool { return one.isTitle || one.field.Required || one.field.Derived })

		// Beside 檢測日期, a column headed 日期 is some other date.
		isWeak := len(c.candidates) == 1 && !c.candidates[0].isExact()
		if isWeak && h.isClaimedExactly(c.candidates[0]) {
			c.candidates = nil
		}
	}
}

// canOnlyBe reports whether a candidate is the only one that the column has left.
func (c *column) canOnlyBe(one candidate) bool {
	return len(c.candidates) == 1 && c.candidates[0].sameAs(one)
}

// isClaimed reports whether a column, other than the given one, can only be a candidate's field.
func (h *header) isClaimed(one candidate, except int) bool {
	for i := range h.columns {
		if i != except && h.columns[i].canOnlyBe(one) {
			return true
		}
	}
	return false
}

// isClaimedExactly reports whether a column can only be a candidate's field, and matches it exactly.
func (h *header) isClaimedExactly(one candidate) bool {
	for i := range h.columns {
		if c := &h.columns[i]; c.canOnlyBe(one) && c.candidates[0].isExact() {
			return true
		}
	}
	return false
}

// givesValue is false of an unknown column, of a row's number and of notes. A table may have any number of those.
func (c *column) givesValue() bool {
	m := c.meaning()
	return m != nil && !m.fillsNothing() && !m.hasType(schema.Note)
}

func (h *header) markDisputes() {
	for i := range h.columns {
		if c := &h.columns[i]; c.givesValue() {
			c.isDisputed = len(c.candidates) > 1 || h.isClaimed(c.candidates[0], i)
		}
	}
}

// countFields counts the different fields that the columns give. Facts do not count, or their row would be a header.
func (h *header) countFields() int {
	var seen []candidate
	for i := range h.columns {
		c := &h.columns[i]
		if !c.givesValue() || c.meaning().is(fact) {
			continue
		}
		if first := c.candidates[0]; !slices.ContainsFunc(seen, first.sameAs) {
			seen = append(seen, first)
		}
	}
	return len(seen)
}
