package arithmetic

import (
	"maps"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// Tag says which group an item belongs to in one respect, such as its gas or its site.
type Tag struct{ Respect, Value string }

// Boundary is the respect in which items are never added together without saying so.
const Boundary = "boundary"

// Category is a respect that a summary's label states beyond doubt.
const Category = "category"

// Type is the respect that only an item's words tell, and so the least surely.
const Type = "type"

// Item is one line of a report: an emission, a release or a content. Totals are made of items.
type Item struct {
	// Host is the cell that holds the item. Term is the item's part of that cell's relation, or nil if it is all of it.
	Host *tables.Figure
	Term *Expr
	// Power takes the item's number to the unit of the report.
	Power int
	Tags  []Tag
	// Within is a product that stands for several items, as a total of masses times their GWP does.
	Within *Expr
}

// Expr gives the item's number.
func (i *Item) Expr() *Expr {
	if i.Term != nil {
		return i.Term
	}
	return Ref(i.Host)
}

// Amount is the item's number in the unit of the report, for screening only.
func (i *Item) Amount() float64 { return i.Expr().Approx() * math.Pow10(i.Power) }

// Tag returns the item's group in one respect, or "".
func (i *Item) Tag(respect string) string {
	for _, tag := range i.Tags {
		if tag.Respect == respect {
			return tag.Value
		}
	}
	return ""
}

// Form says how many times a cell counts each item, in the unit of the report.
type Form struct {
	Counts map[*Item]float64
	// Strays are the cells that it adds or takes away and that are made of no items.
	Strays []*tables.Figure

	takesAway, isEven bool
	power             int
	// table is the one that all its items are in, or nil.
	table *tables.Table
}

// Power is the power of ten that takes the cell's number to the unit of the report, and false if its items disagree.
func (f *Form) Power() (int, bool) { return f.power, f.isEven }

// IsOfOneTable reports whether all its items are in one table.
func (f *Form) IsOfOneTable() bool { return f.table != nil }

// summarise works out what is asked of a form, once its counts are complete.
func (f *Form) summarise() *Form {
	least := math.Inf(1)
	most := 0.0
	seen := map[*tables.Table]bool{}
	for item, count := range f.Counts {
		least = min(least, math.Abs(count))
		most = max(most, math.Abs(count))
		f.takesAway = f.takesAway || count < 0
		f.table = item.Host.Table()
		seen[f.table] = true
	}
	if len(seen) > 1 {
		f.table = nil
	}
	if power, isPower := PowerOfTen(most); isPower && most/least-1 <= noise {
		f.power = -power
		f.isEven = true
	}
	return f
}

// IsSum reports whether the cell adds up items, each once, and nothing else.
func (f *Form) IsSum() bool {
	if f == nil {
		return false
	}
	_, isEven := f.Power()
	return isEven && len(f.Strays) == 0 && !f.TakesAway()
}

// TakesAway reports whether any item is taken away.
func (f *Form) TakesAway() bool { return f.takesAway }

// IsSumOf reports whether the cell adds up just these items. Those that are zero make no difference.
func (f *Form) IsSumOf(items []*Item) bool {
	if !f.IsSum() {
		return false
	}
	counted := 0
	for _, item := range items {
		if f.Counts[item] != 0 {
			counted++
		} else if item.Expr().Approx() != 0 {
			return false
		}
	}
	for item := range f.Counts {
		if counted < len(f.Counts) && item.Expr().Approx() != 0 && !slices.Contains(items, item) {
			return false
		}
	}
	return true
}

// Ledger is the items of a workbook, and what its other cells make of them.
type Ledger struct {
	*Graph
	Items  []*Item
	byCell map[*tables.Figure]*Item
	byTerm map[*Expr][]*Item
	// forms is a cache, good while version equals the graph's count of changes.
	forms   map[*tables.Figure]*Form
	version int
}

// NewLedger starts from some items.
func (g *Graph) NewLedger(items []*Item) *Ledger {
	l := &Ledger{Graph: g, Items: items, byCell: map[*tables.Figure]*Item{}, byTerm: map[*Expr][]*Item{}}
	for _, item := range items {
		switch {
		case item.Within != nil:
			l.byTerm[item.Within] = append(l.byTerm[item.Within], item)
		case item.Term != nil:
			l.byTerm[item.Term] = append(l.byTerm[item.Term], item)
		default:
			l.byCell[item.Host] = item
		}
	}
	return l
}

// ItemAt returns the item that is the whole of a cell, or nil.
func (l *Ledger) ItemAt(f *tables.Figure) *Item { return l.byCell[f] }

func (l *Ledger) isItem(f *tables.Figure) bool { return l.byCell[f] != nil }

// Form returns what a cell makes of the items, or nil if it adds up none.
func (l *Ledger) Form(f *tables.Figure) *Form {
	if l.forms == nil || l.version != l.changes {
		l.forms = map[*tables.Figure]*Form{}
		l.version = l.changes
	}
	form, known := l.forms[f]
	if known {
		return form
	}
	if item := l.byCell[f]; item != nil {
		form = (&Form{Counts: map[*Item]float64{item: math.Pow10(-item.Power)}}).summarise()
	} else if relation := l.Rule(f); relation != nil {
		form = l.FormOf(relation.Expr)
	}
	l.forms[f] = form
	return form
}

// FormOf is Form for an expression.
func (l *Ledger) FormOf(e *Expr) *Form {
	form := &Form{Counts: map[*Item]float64{}}
	for _, term := range e.Terms() {
		scale := term.Scale
		if term.Inverse {
			scale = -scale
		}
		l.addTerm(form, term.Expr, scale)
	}
	if len(form.Counts) == 0 {
		return nil
	}
	maps.DeleteFunc(form.Counts, func(_ *Item, count float64) bool { return math.Abs(count) < noise })
	return form.summarise()
}

func (l *Ledger) addTerm(form *Form, term *Expr, scale float64) {
	for _, item := range l.byTerm[term] {
		form.Counts[item] += scale * math.Pow10(-item.Power)
	}
	var inner *Form
	if term.Figure != nil {
		inner = l.Form(term.Figure)
	}
	switch {
	case l.byTerm[term] != nil:
	case inner != nil:
		l.trials += len(inner.Counts)
		for item, count := range inner.Counts {
			form.Counts[item] += scale * count
		}
		form.Strays = append(form.Strays, inner.Strays...)
	case term.Approx() != 0:
		form.Strays = append(form.Strays, term.Operands()...)
	}
}

// Select lists the items that pass a test.
func (l *Ledger) Select(passes func(*Item) bool) []*Item {
	return slices.DeleteFunc(slices.Clone(l.Items), func(item *Item) bool { return !passes(item) })
}

// Add adds up items, for a cell whose number takes a power of ten to be in the unit of the report.
func Add(items []*Item, power int) *Expr {
	terms := make([]*Expr, len(items))
	isEven := !slices.ContainsFunc(items, func(item *Item) bool { return item.Power != items[0].Power })
	for i, item := range items {
		terms[i] = item.Expr()
		if !isEven {
			terms[i] = terms[i].Shift(item.Power - power)
		}
	}
	if isEven && len(items) > 0 {
		return sumOrCopy(terms).Shift(items[0].Power - power)
	}
	return Sum(terms...)
}

// Totals lists the cells that are made of an item, the nearest first.
func (l *Ledger) Totals(item *Item) (totals []*tables.Figure) {
	seen := map[*tables.Figure]bool{item.Host: true}
	for open := []*tables.Figure{item.Host}; len(open) > 0; open = open[1:] {
		for _, user := range l.Users(open[0]) {
			if form := l.Form(user); !seen[user] && form != nil && form.Counts[item] != 0 {
				seen[user] = true
				open = append(open, user)
				totals = append(totals, user)
			}
		}
	}
	return totals
}

// StrayOver returns a cell that is made of no items, and that some total adds to a cell. It is nil if there is none.
func (l *Ledger) StrayOver(f *tables.Figure) *tables.Figure {
	for _, user := range l.Users(f) {
		form := l.Form(user)
		if l.Rule(user).Copied() != nil {
			if stray := l.StrayOver(user); stray != nil {
				return stray
			}
		}
		addsStray := (user.IsTotal() || user.Live) && l.Rule(user).IsSum() && len(form.Strays) > 0
		if addsStray && !IsAside(user) && !IsAside(form.Strays[0]) {
			return form.Strays[0]
		}
	}
	return nil
}
