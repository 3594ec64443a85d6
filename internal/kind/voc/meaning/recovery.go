package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	recoveryRoles = words.Meanings{
		{Name: reused, Words: words.Of("再生利用|再利用|回用|再用|回製程|reuse|re-use|returned|i2$")},
		{Name: stored, Words: words.Of("儲存|庫存|存放|暫存|結存|留存|留槽|存槽|暫放|store|stock|inventory")},
		{Name: sold, Words: words.Of("售|賣|sold|sale")},
	}
	notReused      = words.Of("非投入|未再|未回用|不再|非再|not reused|or$")
	recoveredWords = words.Of("回收量|recovered|reclaimed")
)

// recoveryRole says which amount of M2 a content is, by the nearest words that tell.
func recoveryRole(c *content) string {
	names := []string{c.Host.Name, c.mass.Operands()[0].Name}
	for _, t := range slices.Concat(names, tables.Normals(c.Host.Column.Heads, c.Host.Line.Texts)) {
		roles := recoveryRoles.All(t)
		isStoredAndSold := slices.Contains(roles, stored) && slices.Contains(roles, sold)
		switch {
		case notReused.In(t) || isStoredAndSold:
			return kept
		case len(roles) > 0:
			return roles[0]
		case recoveredWords.In(t):
			return recovered
		}
	}
	return recovered
}

// isKept is true of the roles of recovered solvent that does not go back into the process.
func isKept(role string) bool { return role == stored || role == sold || role == kept }

// keepDeducted counts recovered solvent as stored or sold, whatever its words, if the balance deducts it whole.
// Where the balance adds back what is reused, the recovered amount is the whole.
func (r *reader) keepDeducted() {
	addsBack := slices.ContainsFunc(r.contents, func(c *content) bool { return c.role == reused && r.signOf(c) > 0 })
	// What is named as stored or sold, and not taken away, shows that the balance takes the wrong amount.
	missesKept := slices.ContainsFunc(r.contents, func(c *content) bool {
		return isKept(c.role) && r.signOf(c) >= 0 && c.Host.Approx != 0
	})
	for _, c := range r.contents {
		if c.role != recovered {
			continue
		}
		isDeductedWhole := !addsBack && !missesKept && r.signOf(c) < 0
		if isDeductedWhole || r.isTakenFromRecovered(c) {
			c.role = kept
		}
	}
}

func (r *reader) isTakenFromRecovered(c *content) bool {
	return slices.ContainsFunc(r.ledger.Totals(c.Item), func(total *tables.Figure) bool {
		form := r.ledger.Form(total)
		return form.Counts[c.Item] < 0 && r.isAllRecovery(form)
	})
}

// isAllRecovery is true of a difference whose terms all stand in a table of recovery.
func (r *reader) isAllRecovery(form *arithmetic.Form) bool {
	return !slices.ContainsFunc(r.contents, func(c *content) bool {
		return form.Counts[c.Item] != 0 && r.scoresOf(c).best() != recovery
	})
}

// isOfRecovery is true of a difference that takes away nothing but recovered solvent, and is not named as F or E.
func (r *reader) isOfRecovery(total *tables.Figure) bool {
	form := r.ledger.Form(total)
	takesOther := slices.ContainsFunc(r.contents, func(c *content) bool {
		return form.Counts[c.Item] < 0 && r.scoresOf(c).best() != recovery
	})
	takesStack := slices.ContainsFunc(r.stacks, func(s *stack) bool {
		return form.Counts[s.out.Item] != 0 || (s.in != nil && form.Counts[s.in.Item] != 0)
	})
	takesOnlyRecovery := !takesOther && !takesStack
	return r.isAllRecovery(form) || (takesOnlyRecovery && !isResultTerm(termOf(total)))
}

// isWithinRecord is true of recovered less stored and sold, whose terms share their cell of content.
func (r *reader) isWithinRecord(form *arithmetic.Form) bool {
	signs := map[*tables.Figure]float64{}
	for _, c := range r.contents {
		count := form.Counts[c.Item]
		if count*signs[c.share] < 0 && c.share.Approx != 100 {
			return true
		}
		if count != 0 {
			signs[c.share] = count
		}
	}
	return false
}

// writeRecovery joins what is recovered, stored and sold of one content into a row.
func (w *writer) writeRecovery() {
	rows := w.rowsOf(recovered, stored, sold, kept, reused)
	for len(rows) > 0 {
		first := rows[0]
		byRole := map[string]*content{}
		rows = slices.DeleteFunc(rows, func(c *content) bool {
			role := vacantRole(c.role, byRole)
			if role == "" || !w.hasSameShare(c, first) {
				return false
			}
			byRole[role] = c
			return true
		})
		w.writeRecovered(first, byRole)
	}
}

// hasSameShare is true of a content that reads the first's cell of content, or an equal one of its own.
func (w *writer) hasSameShare(c, first *content) bool {
	return c.share == first.share || (c.share.Approx == first.share.Approx && w.isOnlyUser(c))
}

func (w *writer) isOnlyUser(c *content) bool {
	return !slices.ContainsFunc(w.contents, func(other *content) bool { return other != c && other.share == c.share })
}

// vacantRole is a content's place in a row of recovery, or "" if that is taken. Stored and sold are deducted
// alike, so either may stand in the other's place.
func vacantRole(role string, taken map[string]*content) string {
	places := []string{role}
	if isKept(role) {
		places = []string{role, sold, stored}
	}
	for _, place := range places {
		if place != kept && taken[place] == nil {
			return place
		}
	}
	return ""
}

func (w *writer) writeRecovered(first *content, byRole map[string]*content) {
	row := w.node.Make(recovery).Make("rows").Append()
	whole := byRole[recovered]
	isSoldTheRest := byRole[stored] == nil && whole != nil && byRole[reused] != nil
	var parts []*arithmetic.Expr
	for _, role := range []string{stored, sold} {
		switch c := byRole[role]; {
		case c != nil:
			w.filing.Given(row.Child(role+"_kg"), c.mass)
			w.result(row.Child("content_"+role+"_kg"), c.cell())
			parts = append(parts, c.mass)
		case role == sold && isSoldTheRest:
			w.filing.Given(row.Child("sold_kg"), whole.mass.Minus(byRole[reused].mass))
		default:
			row.Child(role + "_kg").SetNumber(exact.Int(0))
		}
	}
	if c := byRole[reused]; c != nil {
		parts = append(parts, c.mass)
	}
	if whole != nil {
		w.filing.Given(row.Child("recovered_kg"), whole.mass)
		w.result(row.Child("content_recovered_kg"), whole.cell())
	} else {
		w.filing.Given(row.Child("recovered_kg"), arithmetic.Sum(parts...))
	}
	w.writeReused(row, byRole)
	w.writeShare(row, first)
	w.writeFacts(row, first)
}

// writeReused finds the cell of what is recovered and neither stored nor sold.
func (w *writer) writeReused(row *document.Node, byRole map[string]*content) {
	whole := byRole[recovered]
	if whole == nil || whole.isInline || byRole[reused] != nil {
		return
	}
	left := arithmetic.Ref(whole.Host)
	for _, c := range []*content{byRole[stored], byRole[sold]} {
		if c != nil {
			left = left.Minus(arithmetic.Ref(c.Host))
		}
	}
	for _, mate := range whole.Host.Mates() {
		isNamed := recoveryRoles.First(mate.Name) == reused && substanceWords.In(mate.Name) && !notReused.In(mate.Name)
		isMassAfter := isMass(mate) && mate.ID > whole.Host.ID && distance(mate, whole.Host) <= farthestMate
		isFree := w.ledger.ItemAt(mate) == nil && !w.isTerm(mate)
		if !isNamed || !isMassAfter || !isFree {
			continue
		}
		if w.propose(mate, left, true) {
			w.result(row.Child("content_reused_kg"), mate)
			return
		}
	}
}
