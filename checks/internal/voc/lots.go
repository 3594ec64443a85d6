package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// pool is rows of the VOC balance that a species' rows cannot tell apart, with the parts that species have in them.
type pool struct {
	rows  []derive.Record
	parts []part
	// taken counts the rows that the species in hand has been paired with.
	taken int
}

// part is a row of a species.
type part struct {
	derive.Record
	species balance.Balance
	// isSure is set where both the name and the mass are those of the pool.
	isSure bool
}

// lotKey is a row's name, and its mass in hundredths.
type lotKey struct {
	name string
	mass int
}

// index finds the rows of one form of the VOC balance.
type index struct {
	*form
	rows []derive.Record
	// lots hold the rows of one name and mass, and order lists their keys.
	lots  map[lotKey]*pool
	order []lotKey
	// rest are the rows whose mass no species has. They are put in lots only when a row is left unpaired.
	rest []derive.Record

	// These are made only for a species whose rows are not simply those of the VOC.
	byName map[string][]*pool
	byMass map[int][]*pool
	groups map[string]*pool
	// isWhole is false where a row lacks its name or its mass, so that nothing can be said to be absent.
	isWhole bool

	// used lists the pools that have parts.
	used []*pool
}

func newIndex(f *form, voc balance.Balance, species []balance.Balance) *index {
	var masses []int
	for _, b := range species {
		for row := range b.EachRow(f.key) {
			masses = append(masses, hundredths(row.Num(f.quantity).True))
		}
	}
	slices.Sort(masses)
	x := &index{form: f, rows: voc.Rows(f.key), lots: map[lotKey]*pool{}, isWhole: true}
	x.rest = make([]derive.Record, 0, len(x.rows))
	for _, row := range x.rows {
		if _, isWanted := slices.BinarySearch(masses, hundredths(row.Num(f.quantity).True)); isWanted {
			x.add(row)
		} else {
			x.rest = append(x.rest, row)
		}
	}
	return x
}

func (x *index) add(row derive.Record) {
	key, hasMass := x.keyOf(row)
	x.isWhole = x.isWhole && hasMass && key.name != ""
	if !hasMass {
		return
	}
	lot := x.lots[key]
	if lot == nil {
		lot = &pool{}
		x.lots[key] = lot
		x.order = append(x.order, key)
	}
	lot.rows = append(lot.rows, row)
}

func (f *form) keyOf(row derive.Record) (lotKey, bool) {
	mass := row.Num(f.quantity)
	return lotKey{f.nameOf(row), hundredths(mass.True)}, mass.Known()
}

// pair puts each row of a species in the lot of its name and mass, and returns those that have none.
func (x *index) pair(species balance.Balance) (unpaired []derive.Record) {
	for _, lot := range x.used {
		lot.taken = 0
	}
	for row := range species.EachRow(x.key) {
		key, hasMass := x.keyOf(row)
		switch lot := x.lots[key]; {
		case !hasMass:
		case lot.isFree():
			lot.taken++
			x.put(lot, part{row, species, key.name != ""})
		default:
			unpaired = append(unpaired, row)
		}
	}
	return unpaired
}

func (lot *pool) isFree() bool { return lot != nil && lot.taken < len(lot.rows) }

func (x *index) put(lot *pool, one part) {
	if lot.parts == nil {
		x.used = append(x.used, lot)
	}
	lot.parts = append(lot.parts, one)
}

func (x *index) widen() {
	if x.byName != nil {
		return
	}
	for _, row := range x.rest {
		x.add(row)
	}
	x.byName = map[string][]*pool{}
	x.byMass = map[int][]*pool{}
	x.groups = map[string]*pool{}
	for _, key := range x.order {
		x.byName[key.name] = append(x.byName[key.name], x.lots[key])
		x.byMass[key.mass] = append(x.byMass[key.mass], x.lots[key])
	}
}

// pairByMass pairs a row whose name is spelled another way with the lot that has its mass, if there is any.
func (x *index) pairByMass(species balance.Balance, row derive.Record) bool {
	key, _ := x.keyOf(row)
	lots := x.byMass[key.mass]
	switch {
	case len(lots) > 1:
		x.putInGroup("", species, []derive.Record{row})
	case len(lots) == 1 && lots[0].isFree():
		lots[0].taken++
		x.put(lots[0], part{row, species, false})
	default:
		return false
	}
	return true
}

// freeRows lists the rows of a name that the species in hand has not been paired with.
func (x *index) freeRows(name string) (free []derive.Record) {
	for _, lot := range x.byName[name] {
		free = append(free, lot.rows[lot.taken:]...)
	}
	return free
}

// putInGroup holds rows against all those of a name or, for no name, against the whole form.
func (x *index) putInGroup(name string, species balance.Balance, rows []derive.Record) {
	group := x.groups[name]
	if group == nil {
		group = &pool{rows: x.rows}
		if name != "" {
			group.rows = nil
			for _, lot := range x.byName[name] {
				group.rows = append(group.rows, lot.rows...)
			}
		}
		x.groups[name] = group
	}
	for _, row := range rows {
		x.put(group, part{row, species, false})
	}
}

func (f *form) massOf(rows []derive.Record) (mass exact.Number) {
	for _, row := range rows {
		mass = mass.Add(row.Num(f.quantity).True)
	}
	return mass
}

// Every selection is tried of up to so many lots. Among more, nearly any smaller mass is the sum of some.
const mostLotsTried = 10

// someAddUpTo reports whether a mass is that of some of the rows together.
func (f *form) someAddUpTo(rows []derive.Record, mass exact.Number) bool {
	if len(rows) > mostLotsTried {
		all := f.massOf(rows)
		return all.Above(mass) || areAlike(all, mass)
	}
	sums := []exact.Number{{}}
	for _, row := range rows {
		for _, sum := range sums {
			sums = append(sums, sum.Add(row.Num(f.quantity).True))
		}
	}
	return slices.ContainsFunc(sums[1:], func(sum exact.Number) bool { return areAlike(sum, mass) })
}
