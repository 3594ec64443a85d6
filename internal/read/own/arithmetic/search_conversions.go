package arithmetic

import (
	"math"

	"github.com/emitlint/emitlint/internal/read/own/words"
)

// conversion is a constant that filers multiply by without giving it a cell. Its cue makes it likely.
type conversion struct {
	factors []Part
	cue     words.Set
	log     float64
}

func converting(cue, times, over string) conversion {
	var factors []Part
	if times != "1" {
		factors = append(factors, Part{Expr: N(times)})
	}
	if over != "1" {
		factors = append(factors, Part{Expr: N(over), Inverse: true})
	}
	return conversion{factors: factors, cue: words.Of(cue), log: math.Log10(Product(factors).Approx())}
}

// The first conversion changes nothing. The first few are common enough to be tried without their cue.
const (
	noConversion      = 0
	commonConversions = 3
)

var conversions = []conversion{
	converting("", "1", "1"),
	converting("kcal|熱值|千卡|tj$|ncv|lhv|calorific|發熱", "4.1868", "1"),
	converting("min$|分鐘|/min|/分", "60", "1"),
	converting("min$|分鐘", "1", "60"),
	converting("天數|日數|days", "24", "1"),
	converting("天數|日數|days", "1440", "1"),
	converting("m/s", "3600", "1"),
	converting("ppm", "1", "22.4"),
	converting("ppm", "60", "22.4"),
	converting("碳含量|含碳|碳量|淨碳|carbon", "44", "12"),
	converting("ch4|甲烷|methane", "28", "1"),
	converting("n2o|氧化亞氮|nitrous", "265", "1"),
	converting("天數|日數|days", "1", "365"),
	converting("天數|日數|days", "1", "366"),
	converting("月數|months|翻轉", "1", "12"),
	converting("月數|months|翻轉|每月", "12", "1"),
	converting("bod", "0.6", "1"),
	converting("cod$", "0.25", "1"),
	converting("gj$|mj$|kwh", "3.6", "1"),
	converting("lb$|磅", "0.454", "1"),
	converting("lb$|磅", "0.45359", "1"),
}
