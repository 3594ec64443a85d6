// Package reference holds the physical properties that a report of toxic releases is compared with.
// Its data file names its source.
package reference

import (
	_ "embed" // For the table.
	"encoding/csv"
	"strings"
	"sync"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

//go:embed chemicals.csv
var table string

// Chemical is a pure substance.
type Chemical struct {
	Name text.Pair
	CAS  string
	// MolarMass is in g/mol.
	MolarMass exact.Number
	// Density is the liquid's, in kg/m³. It is zero where the table has none.
	Density exact.Number
	// pressures are in psia, from 0 °C upwards. There may be none.
	pressures []exact.Number
}

// The table gives a vapour pressure for every so many degrees.
const degreesApart = 10

// VapourPressure is in psia. It is false where the table has none, and below 0 °C.
// Above the table's highest temperature it is the pressure at that one, which is too low.
func (c *Chemical) VapourPressure(celsius exact.Number) (exact.Number, bool) {
	if c.pressures == nil || celsius.Sign() < 0 {
		return exact.Number{}, false
	}
	last := len(c.pressures) - 1
	steps, _ := celsius.Div(exact.Int(degreesApart))
	if !exact.Int(last).Above(steps) {
		return c.pressures[last], true
	}
	below := steps.Truncate(0)
	from := c.pressures[below.IntPart()]
	to := c.pressures[below.IntPart()+1]
	return from.Add(to.Sub(from).Mul(steps.Sub(below))).Significant(3), true
}

type index struct{ byCAS, byName map[string]*Chemical }

// chemicals panics on a fault, since the table is part of the program and a test loads it.
var chemicals = sync.OnceValue(func() index {
	reader := csv.NewReader(strings.NewReader(table))
	reader.Comment = '#'
	rows, err := reader.ReadAll()
	if err != nil {
		panic(err)
	}
	all := index{byCAS: map[string]*Chemical{}, byName: map[string]*Chemical{}}
	for _, row := range rows[1:] {
		names := strings.Split(row[1], "|")
		c := &Chemical{Name: text.Both(names[1], names[0]), CAS: row[0], MolarMass: exact.Must(row[2])}
		if row[3] != "" {
			c.Density = exact.Must(row[3])
		}
		for _, pressure := range row[4:] {
			if pressure != "" {
				c.pressures = append(c.pressures, exact.Must(pressure))
			}
		}
		all.byCAS[CASKey(c.CAS)] = c
		for _, name := range names {
			all.byName[text.Fold(name)] = c
		}
	}
	return all
})

// CASKey forgives a CAS number its hyphens, and the zeros that some lists pad it with.
func CASKey(cas string) string { return strings.TrimLeft(text.Fold(cas), "0") }

// ByCAS returns the chemical with a CAS number, or nil.
func ByCAS(cas string) *Chemical { return chemicals().byCAS[CASKey(cas)] }

// ByName returns the chemical with a name, or nil. A part of a name is not enough: 三氯苯 is not 氯苯.
func ByName(name string) *Chemical {
	if c := named(name); c != nil {
		return c
	}
	name = text.Plain(name)
	// As in 苯 (Benzene), or 二氯甲烷 (工業級).
	if open := strings.LastIndex(name, "("); open > 0 && strings.HasSuffix(name, ")") {
		return named(name[:open])
	}
	// As in 氯乙烯 vinyl chloride, or Benzene/苯.
	for _, gap := range []int{strings.IndexAny(name, " /"), strings.LastIndexAny(name, " /")} {
		if gap > 0 && named(name[:gap]) == named(name[gap:]) && named(name[gap:]) != nil {
			return named(name[gap:])
		}
	}
	return nil
}

func named(name string) *Chemical { return chemicals().byName[text.Fold(name)] }

const mixedXylenes = "1330-20-7"

// MayBe reports whether two entries can stand for one substance, as xylene and o-xylene can.
func (c *Chemical) MayBe(other *Chemical) bool {
	areXylenes := strings.HasSuffix(c.Name.EN, "xylene") && strings.HasSuffix(other.Name.EN, "xylene")
	isMixture := c.CAS == mixedXylenes || other.CAS == mixedXylenes
	return c == other || (areXylenes && isMixture)
}
