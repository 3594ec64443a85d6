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

// These are the table's columns. The names are parted by "|": the Chinese one, the English one, and any others.
const (
	casColumn = iota
	namesColumn
	molarMassColumn
	densityColumn
	firstPressureColumn
)

// index has each chemical under its CASKey, and under each of its names, folded.
type index struct{ byCAS, byName map[string]*Chemical }

var chemicals = sync.OnceValue(readTable)

// readTable panics on a fault, since the table is part of the program and a test loads it.
func readTable() index {
	reader := csv.NewReader(strings.NewReader(table))
	reader.Comment = '#'
	rows, err := reader.ReadAll()
	if err != nil {
		panic(err)
	}

	all := index{byCAS: map[string]*Chemical{}, byName: map[string]*Chemical{}}
	for _, row := range rows[1:] {
		names := strings.Split(row[namesColumn], "|")
		c := readRow(row, text.Both(names[1], names[0]))
		all.byCAS[CASKey(c.CAS)] = c
		for _, name := range names {
			all.byName[text.Fold(name)] = c
		}
	}
	return all
}

func readRow(row []string, name text.Pair) *Chemical {
	c := &Chemical{Name: name, CAS: row[casColumn], MolarMass: exact.Must(row[molarMassColumn])}
	if density := row[densityColumn]; density != "" {
		c.Density = exact.Must(density)
	}
	for _, pressure := range row[firstPressureColumn:] {
		if pressure != "" {
			c.pressures = append(c.pressures, exact.Must(pressure))
		}
	}
	return c
}

// CASKey spells a CAS number one way: without its hyphens, and without the zeros that some lists pad it with.
func CASKey(cas string) string { return strings.TrimLeft(text.Fold(cas), "0") }

// ByCAS returns the chemical with a CAS number, or nil.
func ByCAS(cas string) *Chemical { return chemicals().byCAS[CASKey(cas)] }

// ByName returns the chemical with a name, or nil. A part of a name is not enough: 三氯苯 is not 氯苯.
func ByName(name string) *Chemical {
	if c := byWholeName(name); c != nil {
		return c
	}
	name = text.Plain(name)

	// A remark may follow in brackets, as in 苯 (Benzene), or 二氯甲烷 (工業級).
	if open := strings.LastIndex(name, "("); open > 0 && strings.HasSuffix(name, ")") {
		return byWholeName(name[:open])
	}

	// Two names of one chemical may stand side by side, as in 氯乙烯 vinyl chloride, or Benzene/苯.
	for _, gap := range []int{strings.IndexAny(name, " /"), strings.LastIndexAny(name, " /")} {
		if gap <= 0 {
			continue
		}
		first := byWholeName(name[:gap])
		if first != nil && first == byWholeName(name[gap:]) {
			return first
		}
	}
	return nil
}

func byWholeName(name string) *Chemical { return chemicals().byName[text.Fold(name)] }
