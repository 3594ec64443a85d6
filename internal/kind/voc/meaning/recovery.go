package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file tells the amounts of M2 apart: what is recovered, and what of that is reused, stored or sold.

var (
	recoveryRoles = words.Meanings{
		{Name: reused, Words: words.Of("再生利用|再利用|回用|再用|回製程|reuse|re-use|returned|i2$")},
		{Name: stored, Words: words.Of("儲存|庫存|存放|暫存|結存|留存|留槽|存槽|暫放|store|stock|inventory")},
		{Name: sold, Words: words.Of("售|賣|sold|sale")},
	}
	notReusedWords = words.Of("非投入|未再|未回用|不再|非再|not reused|or$")
	recoveredWords = words.Of("回收量|recovered|reclaimed")
)

// recoveryRole says which amount of M2 a row is, by the nearest words that tell.
func recoveryRole(row *contentRow) string {
	names := []string{row.Cell.Name, row.massCell().Name}
	for _, t := range slices.Concat(names, tables.Normals(row.Cell.Column.Heads, row.Cell.Line.Texts)) {
		roles := recoveryRoles.All(t)
		isStoredAndSold := slices.Contains(roles, stored) && slices.Contains(roles, sold)
		switch {
		case notReusedWords.In(t) || isStoredAndSold:
			return kept
		case len(roles) > 0:
			return roles[0]
		case recoveredWords.In(t):
			return recovered
		}
	}
	return recovered
}

// isKept reports whether a role is that of recovered solvent which does not go back into the process.
func isKept(role string) bool { return role == stored || role == sold || role == kept }

// reassignDeductedRecovery counts "recovered" solvent as stored or sold, whatever its words, if it is deducted.
func (r *reader) reassignDeductedRecovery() {
	// A balance that adds back what is reused is right to deduct all that is recovered.
	addsBackReuse := slices.ContainsFunc(r.contents, func(row *contentRow) bool {
		return row.role == reused && r.signOf(row) == added
	})
	// Something that is named as stored or sold, and is not deducted, shows that the balance takes the wrong amount.
	missesKept := slices.ContainsFunc(r.contents, func(row *contentRow) bool {
		return isKept(row.role) && r.signOf(row) != deducted && row.Cell.Approx != 0
	})

	for _, row := range r.contents {
		if row.role != recovered {
			continue
		}
		isDeductedAsKept := !addsBackReuse && !missesKept && r.signOf(row) == deducted
		if isDeductedAsKept || r.isTakenFromRecovered(row) {
			row.role = kept
		}
	}
}

// isTakenFromRecovered reports whether some cell takes a row away from other recovered solvent.
func (r *reader) isTakenFromRecovered(row *contentRow) bool {
	return slices.ContainsFunc(r.itemGraph.Totals(row.Item), func(total *tables.Figure) bool {
		tally := r.itemGraph.Tally(total)
		return tally.Counts[row.Item] < 0 && r.isAllRecovery(tally)
	})
}

func (r *reader) looksRecovered(row *contentRow) bool { return r.scoresOf(row).best() == recovery }

// isAllRecovery reports whether every row that a cell counts has the words of recovery around it.
func (r *reader) isAllRecovery(tally *arithmetic.Tally) bool {
	return every(r.contents, func(row *contentRow) bool {
		return tally.Counts[row.Item] == 0 || r.looksRecovered(row)
	})
}

// isOfRecovery reports whether a difference is about recovered solvent, and so is not the balance itself.
// Either it has nothing else, or it takes away nothing else and is not named as F or E.
func (r *reader) isOfRecovery(total *tables.Figure) bool {
	tally := r.itemGraph.Tally(total)
	if r.isAllRecovery(tally) {
		return true
	}
	takesOtherRow := slices.ContainsFunc(r.contents, func(row *contentRow) bool {
		return tally.Counts[row.Item] < 0 && !r.looksRecovered(row)
	})
	hasStack := slices.ContainsFunc(r.stacks, func(s *stack) bool {
		return tally.Counts[s.out.Item] != 0 || (s.in != nil && tally.Counts[s.in.Item] != 0)
	})
	return !takesOtherRow && !hasStack && !isNamedAsResult(total)
}

// isWithinRecord reports whether a cell adds one row and takes away another with the same cell of content,
// as recovered less stored and sold does. A content of 100% proves nothing, since any solvent may share it.
func (r *reader) isWithinRecord(tally *arithmetic.Tally) bool {
	countByShare := map[*tables.Figure]float64{}
	for _, row := range r.contents {
		count := tally.Counts[row.Item]
		hasOppositeSign := count*countByShare[row.share] < 0
		if hasOppositeSign && row.share.Approx != 100 {
			return true
		}
		if count != 0 {
			countByShare[row.share] = count
		}
	}
	return false
}
