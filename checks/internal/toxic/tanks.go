package toxic

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

var takenForCrude = text.Define("toxic-taken-for-crude",
	"The stock is marked as crude oil, which has a product factor of {0} in place of 1.",
	"物料註記為原油，產品係數因此以 {0} 而非 1 計算。")

// crudeFactor is Kp or Kc of crude oil, with a value that stands beside it in every term that has it.
func crudeFactor(release derive.Record) (factor exact.Number, beside string) {
	if uses(release, "fixed-roof") {
		return exact.Must("0.75"), "turnover_factor"
	}
	return exact.Must("0.4"), "molar_mass"
}

var crudeStock = &ground{
	rise: func(_ *source, release derive.Record) (exact.Number, bool) {
		if !release.Child("crude_oil").Yes() {
			return exact.Number{}, false
		}
		factor, beside := crudeFactor(release)
		undone, _ := release.Num(beside).True.Div(factor)
		return riseWith(release, beside, undone)
	},
	say: func(_ *source, release derive.Record) text.Text {
		factor, _ := crudeFactor(release)
		return takenForCrude.With(factor)
	},
	evidence: text.Both("The tank's permit, and the safety data sheet of its stock.", "儲槽的許可文件，以及儲存物料的安全資料表。"),
}

var takenForExternal = text.Define("toxic-taken-for-external",
	"The tank is filed as an external floating roof, so the fittings that it lists add no loss.",
	"儲槽申報為外浮頂槽，所列的板層附屬配件因此不計損失。")

// fittingsLeftOut is the fittings loss of an external roof, which the guideline counts only for an internal one.
func fittingsLeftOut(key string) *ground {
	return &ground{
		rise: func(s *source, release derive.Record) (exact.Number, bool) {
			// Where both the list and its sum are stated, the sum speaks for them.
			isRepeated := key == "fittings" && release.Child("fitting_factor").Given()
			if !s.is("external-floating-roof-tank") || isRepeated {
				return exact.Number{}, false
			}
			// FF enters LF just as KRa × D enters LE.
			perFoot, isKnown := release.Num("fitting_factor").True.Div(release.Num("diameter_ft").True)
			if !isKnown {
				return exact.Number{}, false
			}
			return riseWith(release, "seal_kra", release.Num("seal_kra").True.Add(perFoot))
		},
		say:      func(*source, derive.Record) text.Text { return takenForExternal.With() },
		evidence: text.Both("The tank's permit or drawings, showing that it has no fixed roof.", "儲槽的許可文件或設計圖，以證明上方沒有固定式頂蓋。"),
	}
}

var (
	lowerThanPure = text.Define("toxic-lower-than-pure",
		"{0} is taken as {1}, where pure {2} has about {3}.", "{0}以 {1} 計算，而純{2}約為 {3}。")

	evidenceOfStock = text.Both(
		"The safety data sheet or an analysis of the stock, and the records of its temperature.",
		"物料的安全資料表或分析報告，以及儲存溫度紀錄。")
)

// Handbooks differ by this much, so a property above this share of the table's is borne out by it.
var leastBorneOut = exact.Must("0.9")

// ofPure is the table's value for an input, where the release is of the pure chemical and the table has one.
func ofPure(s *source, release derive.Record, key string) (exact.Number, bool) {
	known := s.chemical.known()
	isOfChemical := isPure(release) || isInPPM(release)
	if known == nil || !isOfChemical {
		return exact.Number{}, false
	}
	return property(known, key, temperatureOf(release))
}

func belowPure(key string) *ground {
	return &ground{
		rise: func(s *source, release derive.Record) (exact.Number, bool) {
			pure, isTabulated := ofPure(s, release, key)
			if !isTabulated || !pure.Mul(leastBorneOut).Above(release.Child(key).Number) {
				return exact.Number{}, false
			}
			return riseWith(release, key, pure)
		},
		say: func(s *source, release derive.Record) text.Text {
			node := release.Child(key)
			pure, _ := ofPure(s, release, key)
			name := s.chemical.known().Name
			return lowerThanPure.With(node.Title(), amount(node), name, inUnit(pure, node.Field.Unit))
		},
		evidence: evidenceOfStock,
	}
}
