package arithmetic

import (
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// What a cell's header or label says of it.
var (
	ratioWords    = words.Of("係數|率|密度|比重|熱值|gwp|factor|density")
	shareWords    = words.Of("率|比|含量|純度|揮發|content|ratio|efficien")
	activityWords = words.Of("產量|活動|activity|throughput")
	// resultWords name what is usually worked out, and inputWords what is usually measured or looked up.
	resultWords = words.Of("排放|釋放|當量|voc|co2|emission|release")
	inputWords  = words.Of("濃度|含量|純度|熱值|gwp|潛勢|分子量|台數|人數|庫存|存貨|進貨|溫度|conc|purity|stock")
)

// isAmount is true of a quantity of something, as opposed to a rate, a share or a factor.
func isAmount(f *tables.Figure) bool {
	return f.Unit.Per == "" && !f.IsShare() && !ratioWords.In(f.Name, f.Column.Normal)
}

// isShareByName is true of a cell that has no unit, and is named as a share.
func isShareByName(f *tables.Figure) bool { return !f.Unit.Known() && shareWords.In(f.Name) }

// asideWords say that a number is only noted, and belongs in no total.
var asideWords = words.Of("不計|不列|不納|不含|未計|不予|不扣|另列|另計|其中|試算|去年|前期|上年|基準年|目標|占比|" +
	"memo|not included|excluded|of which|last year|prior|base year|baseline|target")

// hasAsideWord reports whether any of a cell's texts has one of asideWords, or one of the kind's own.
func hasAsideWord(f *tables.Figure, texts ...string) bool {
	return asideWords.In(texts...) || f.Sheet().AsideWords.In(texts...)
}

// asideNames say so only in a name. In a remark they tell where an input is from.
var asideNames = words.Of("參考|平均|average")

// IsAside reports whether a cell's words say that a total may rightly pass it over.
func IsAside(f *tables.Figure) bool {
	if f.IsPast || asideNames.In(f.Name, f.Label) {
		return true
	}
	return hasAsideWord(f, f.OwnWords()...) || hasAsideWord(f, tables.Normals(f.Line.Sections)...)
}

var grandWords = words.Of("總|全廠|全公司|全部|grand|overall")

// isGrand is true of a total that is labelled as that of everything, and so is no subtotal.
func isGrand(f *tables.Figure) bool { return grandWords.In(f.Label) }
