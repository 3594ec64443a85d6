package arithmetic

import (
	"math"

	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Conversion is a constant that filers multiply by without giving it a cell, such as the 60 minutes of an hour.
type Conversion struct {
	factors []Part
	// cue is the words of a header or a unit that make the constant likely.
	cue words.Set
	// log is the constant's logarithm to base ten.
	log float64
}

// Converting makes a conversion that multiplies by times and divides by over, such as 44 and 12 for carbon to CO2.
// Its cue is a list of words, as words.Of takes one.
func Converting(cue, times, over string) Conversion {
	var factors []Part
	if times != "1" {
		factors = append(factors, Part{Expr: N(times)})
	}
	if over != "1" {
		factors = append(factors, Part{Expr: N(over), Inverse: true})
	}
	return Conversion{factors: factors, cue: words.Of(cue), log: math.Log10(Product(factors).Approx())}
}

// The first conversion changes nothing. The first few are common enough to be tried without their cue.
const (
	noConversion      = 0
	commonConversions = 3
)

// unitConversions are tried in a workbook of any kind.
var unitConversions = []Conversion{
	Converting("", "1", "1"),
	Converting("kcal|熱值|千卡|tj$|ncv|lhv|calorific|發熱", "4.1868", "1"),
	Converting("min$|分鐘|/min|/分", "60", "1"),
	Converting("min$|分鐘", "1", "60"),
	Converting("天數|日數|days", "24", "1"),
	Converting("天數|日數|days", "1440", "1"),
	Converting("m/s", "3600", "1"),
	Converting("ppm", "1", "22.4"),
	Converting("ppm", "60", "22.4"),
	Converting("天數|日數|days", "1", "365"),
	Converting("天數|日數|days", "1", "366"),
	Converting("月數|months|翻轉", "1", "12"),
	Converting("月數|months|翻轉|每月", "12", "1"),
	Converting("gj$|mj$|kwh", "3.6", "1"),
	Converting("lb$|磅", "0.454", "1"),
	Converting("lb$|磅", "0.45359", "1"),
}
