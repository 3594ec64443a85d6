// Package reference holds the physical properties that a report of toxic releases is compared with.
// They are in chemicals.csv, which names its source. ByCAS and ByName look a chemical up.
package reference

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Chemical is a pure substance.
type Chemical struct {
	Name text.Pair
	CAS  string
	// MolarMass is in g/mol.
	MolarMass exact.Number
	// Density is the liquid's, in kg/m³. It is zero where the table has none.
	Density exact.Number
	// pressures are in psia, at 0 °C and then every degreesApart. There may be none.
	pressures []exact.Number
}

// The table gives a vapour pressure for every so many degrees, with so many digits.
const (
	degreesApart = 10
	tableDigits  = 3
)

// VapourPressure is in psia. It is false where the table has none, and below 0 °C.
// Above the table's highest temperature it is the pressure at that one, which is too low.
func (c *Chemical) VapourPressure(celsius exact.Number) (exact.Number, bool) {
	if c.pressures == nil || celsius.Sign() < 0 {
		return exact.Number{}, false
	}
	last := len(c.pressures) - 1
	position, _ := celsius.Div(exact.Int(degreesApart))
	if !exact.Int(last).Above(position) {
		return c.pressures[last], true
	}

	// Between two of the table's temperatures, the pressure is taken to rise in a straight line.
	below := position.Truncate(0)
	from := c.pressures[below.IntPart()]
	to := c.pressures[below.IntPart()+1]
	rise := to.Sub(from).Mul(position.Sub(below))
	return from.Add(rise).Significant(tableDigits), true
}

// mixedXylenes is the CAS number of xylene as a mixture of its isomers.
const mixedXylenes = "1330-20-7"

// MayBe reports whether two entries can stand for one substance, as xylene and o-xylene can.
func (c *Chemical) MayBe(other *Chemical) bool {
	areXylenes := strings.HasSuffix(c.Name.EN, "xylene") && strings.HasSuffix(other.Name.EN, "xylene")
	isMixture := c.CAS == mixedXylenes || other.CAS == mixedXylenes
	return c == other || (areXylenes && isMixture)
}
