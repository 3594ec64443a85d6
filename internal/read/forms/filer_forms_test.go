package forms_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/report/document"
)

// formSet is the forms M1 to M7, or HM1 to HM7, and the balances that they hold.
type formSet struct {
	prefix   string
	balances []*document.Node
	// isShared marks forms that name the species in a column, and not in their titles.
	isShared bool
}

func (set formSet) isOfSpecies() bool { return set.prefix == "HM" }

// form is a title's code and caption, and the rows beneath it.
type form struct {
	code, caption string
	rows          [][]string
}

// column is a heading, and the key of the field under it or one of the keys below.
type column struct{ key, heading string }

const (
	unknownKey = ""
	serialKey  = "serial"
	speciesKey = "species"
)

func headingsOf(columns []column) []string {
	var headings []string
	for _, c := range columns {
		headings = append(headings, c.heading)
	}
	return headings
}

func (f *filer) forms(set formSet) []form {
	var forms []form
	for i, words := range tablesOfVOC {
		having := set
		lacksTable := func(balance *document.Node) bool { return balance.Find(words.key) == nil }
		having.balances = slices.DeleteFunc(slices.Clone(set.balances), lacksTable)
		if len(having.balances) > 0 {
			code := fmt.Sprint(set.prefix, i+1)
			forms = append(forms, form{code: code, caption: f.caption(set, words.title), rows: f.table(having, words)})
		}
	}
	return append(forms, form{code: set.prefix + "7", caption: f.caption(set, "排放量彙整"), rows: f.summary(set)})
}

func (f *filer) caption(set formSet, title string) string {
	if !set.isOfSpecies() || set.isShared {
		return pick(f, "", "、"+title, " "+title)
	}
	name := set.balances[0].Find("name").Text
	return pick(f, "("+name+")", " "+name, "、"+title+"("+name+")", "-"+name, "、"+name+title)
}

// table writes one form, with now and then an empty row or its header again.
func (f *filer) table(set formSet, words tableWords) [][]string {
	columns := f.columns(set, words)
	header := headingsOf(columns)

	var rows [][]string
	if answer := set.balances[0].Find(words.key).Find(words.question.key); answer != nil {
		rows = append(rows, f.labelled(f.wordsOf(words.question), f.value(answer)))
	}
	rows = append(rows, header)
	for _, balance := range set.balances {
		owner := balance.Find(words.key)
		for i, row := range owner.Find("rows").Children {
			rows = append(rows, f.row(columns, balance, row, i))
			if f.oneIn(8) {
				rows = append(rows, pick(f, nil, header))
			}
		}
		rows = append(rows, f.totals(set, words.totals, columns, owner)...)
	}

	footnote := []string{"註：數值四捨五入至小數點後2位。"}
	signatures := []string{"填表人：", "", "主管："}
	return append(rows, pick(f, nil, footnote, signatures))
}

// columns picks a table's headings, adds some of the filer's own, and may shuffle them.
func (f *filer) columns(set formSet, words tableWords) []column {
	var columns []column
	for _, c := range words.columns {
		columns = append(columns, column{c.key, f.heading(c, set)})
	}
	speciesHeading := pick(f, "個別物種名稱", "物種名稱")
	for _, heading := range []string{"供應商", "備註", "批號"} {
		if f.oneIn(3) {
			columns = append(columns, column{unknownKey, heading})
		}
	}
	if set.isShared {
		columns = append(columns, column{speciesKey, speciesHeading})
	}

	if f.oneIn(2) {
		f.Shuffle(len(columns), func(i, j int) { columns[i], columns[j] = columns[j], columns[i] })
	}
	if f.oneIn(2) {
		columns = slices.Insert(columns, 0, column{serialKey, pick(f, "項次", "序號", "No.")})
	}
	return columns
}

func (f *filer) row(columns []column, balance, row *document.Node, index int) []string {
	cells := make([]string, len(columns))
	for i, c := range columns {
		switch c.key {
		case serialKey:
			cells[i] = fmt.Sprintf("#%d", index+1)
		case speciesKey:
			cells[i] = balance.Find("name").Text
		case unknownKey:
			cells[i] = pick(f, "", "甲公司", "#20240101")
		default:
			node := row.Find(c.key)
			cells[i] = f.value(node)
			// A dash for a mass may be read as 0, which is not the same as absent.
			if node == nil && strings.HasSuffix(c.key, "_kg") {
				cells[i] = ""
			}
		}
	}
	return cells
}

// totals writes a row for each total, marked with its symbol, or one row for all of them.
func (f *filer) totals(set formSet, totals []total, columns []column, owner *document.Node) [][]string {
	var rows [][]string
	together := make([]string, len(columns)+1)
	for _, t := range totals {
		symbol := t.symbol
		if set.isOfSpecies() {
			symbol = "H" + symbol
		}
		value := f.value(owner.Find(t.key))
		under := slices.IndexFunc(columns, func(c column) bool { return c.key == t.column })
		together[under] = value

		row := make([]string, len(columns)+1)
		row[under] = value
		row[slices.Index(row, "")] = pick(f, "合計("+symbol+")", symbol, symbol+" =", "總計 "+symbol, "Σ "+symbol)
		asLabel := []string{symbol + "(" + f.unit() + ")", value}
		rows = append(rows, pick(f, row, row, asLabel))
	}

	if f.oneIn(2) {
		together[slices.Index(together, "")] = pick(f, "合計", "總計", "合　計", "Σ")
		return [][]string{together}
	}
	return rows
}

// summary writes M7 or HM7, across or down.
func (f *filer) summary(set formSet) [][]string {
	prefix := pick(f, "", "H")
	if !set.isOfSpecies() {
		prefix = ""
	}
	style := f.IntN(3)
	var labels []column
	for _, line := range summaryLines {
		symbol := prefix + line.symbol
		styles := []string{symbol, line.name + "(" + symbol + ")", symbol + " " + line.name}
		labels = append(labels, column{line.key, styles[style]})
	}
	labels = append(labels, column{"formula", pick(f, "計算公式", "採用公式")})

	if set.isShared || f.oneIn(2) {
		return f.summaryAcross(set, labels)
	}
	rows := [][]string{{"項目", "數量(" + f.unit() + ")"}}
	for _, label := range labels {
		rows = append(rows, []string{label.heading, f.value(set.balances[0].Find("summary").Find(label.key))})
	}
	return rows
}

func (f *filer) summaryAcross(set formSet, columns []column) [][]string {
	for i := range summaryLines {
		columns[i].heading += "(" + f.unit() + ")"
	}
	if set.isShared {
		columns = slices.Insert(columns, 0, column{speciesKey, "個別物種名稱"})
	}

	rows := [][]string{headingsOf(columns)}
	for _, balance := range set.balances {
		rows = append(rows, f.row(columns, balance, balance.Find("summary"), 0))
	}
	return rows
}
