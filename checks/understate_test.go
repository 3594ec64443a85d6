package checks_test

import (
	"flag"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
)

var understateSeed = flag.Uint64("understate-seed", 1, "the seed of the changes that lower a total")

// understating is what the property needs to know of one kind of report.
type understating struct {
	// reports are sound, and small enough for each row to matter to a total. Their derived values may be stale.
	reports [][]byte
	// place is the row or the form in which a change at a path must be noticed.
	place func(path string) string
	// mayGoUnnoticed is true of a quantity used, and of a measured result that is still believable.
	mayGoUnnoticed func(c change) bool
	// texts are other things to write in a text field, by its key.
	texts map[string][]string
}

// check tests the property: whatever one change lowers a total by a fifth gets a finding or a claim at its place.
func (u understating) check(t *testing.T) {
	t.Helper()
	random := rand.New(rand.NewPCG(*understateSeed, 0))
	lowering := map[string]bool{}
	unnoticed := map[string]change{}
	for _, stale := range u.reports {
		data, sound := recalculated(t, stale)
		if sound.Count(audit.Error) > 0 {
			t.Fatalf("a report to start from is not sound: %q\n%s", testkit.Brief(sound, audit.Error), data)
		}
		for _, c := range changesOf(t, data, random, u.texts) {
			changed := c.apply(t, data)
			if changed == nil || !fallsByAFifth(sound, changed) {
				continue
			}
			lowering[c.node.Key] = true
			if !u.notices(c, sound, changed) && !u.mayGoUnnoticed(c) {
				unnoticed[c.node.Key+" "+c.how] = c
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(unnoticed)) {
		c := unnoticed[key]
		row := compact(c.node.Parent.JSON())
		t.Errorf("unnoticed: %s from %q to %s in %.300s", c.node.Path(), c.node.Text, c.to, row)
	}
	if len(lowering) == 0 {
		t.Error("no change lowered a total")
	}
	t.Logf("fields that lowered a total: %q", slices.Sorted(maps.Keys(lowering)))
}

// apply makes the change and redoes the arithmetic. It returns nil for a report that cannot be read.
func (c change) apply(t *testing.T, data []byte) *audit.Report {
	t.Helper()
	_, report := recalculated(t, testkit.Edit(t, data, c.node.Path(), c.to))
	return report
}

// recalculated works every derived value out from the inputs as they are stated, as a filer's spreadsheet would.
func recalculated(t *testing.T, data []byte) ([]byte, *audit.Report) {
	t.Helper()
	reports, _, err := auditor.Default().Open("report", data)
	if err != nil {
		return nil, nil
	}
	ledger := reports[0].Ledger
	asRounded := func(_ *derive.Value, _, rounded exact.Number) exact.Number { return rounded }
	result := ledger.Replay((*derive.Value).Local, asRounded)
	root := testkit.Tree(t, data)
	for _, v := range ledger.Derived {
		if v.IsStated {
			root.Lookup(v.Node.Path()).SetNumber(v.Show(result(v)))
		}
	}
	data = []byte(root.JSON())
	return data, testkit.Audit(t, data)
}

func fallsByAFifth(before, after *audit.Report) bool {
	for _, was := range before.Figures {
		if !was.Total || was.Stated == nil || was.Stated.Sign() <= 0 {
			continue
		}
		for _, is := range after.Figures {
			if is.Path == was.Path && is.Stated != nil && !is.Stated.Above(was.Stated.Mul(exact.Must("0.8"))) {
				return true
			}
		}
	}
	return false
}

// notices looks for something that the change brought about. An error counts wherever it is, since the report fails.
func (u understating) notices(c change, before, after *audit.Report) bool {
	place := u.place(c.node.Path())
	isHere := func(path string) bool { return isAtOrBeneath(path, place) }
	for _, f := range after.Findings {
		isNew := !slices.ContainsFunc(before.Findings, func(old *audit.Finding) bool {
			return old.Path == f.Path && old.In(text.English) == f.In(text.English)
		})
		isWarningHere := f.Severity == audit.Warning && (isHere(f.Path) || slices.ContainsFunc(f.Affects, isHere))
		if f.Severity == audit.Error || (isNew && isWarningHere) {
			return true
		}
	}
	return slices.ContainsFunc(after.Claims, func(claim *audit.Claim) bool {
		return claim.Path == c.node.Path() || (isHere(claim.Path) && hasGrown(claim, before))
	})
}

func hasGrown(claim *audit.Claim, before *audit.Report) bool {
	return !slices.ContainsFunc(before.Claims, func(old *audit.Claim) bool {
		isSame := old.Path == claim.Path && old.Message.In(text.English) == claim.Message.In(text.English)
		isLarger := old.AtStake != nil && claim.AtStake != nil && claim.AtStake.Above(*old.AtStake)
		return isSame && !isLarger
	})
}
