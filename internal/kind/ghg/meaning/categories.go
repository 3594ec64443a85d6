package meaning

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// The categories of ISO 14064-1. Those from the third on are the other indirect emissions.
const (
	directCategory     = 1
	energyCategory     = 2
	firstOtherCategory = 3
)

var (
	categoryMark   = pattern.Lazy(`(?:類別|範疇|scopes?|category|cat\.?|^s|[(+]s) ?([1-6])(?:\.\d)?((?: ?(?:[-~+&、及與和至,]|and) ?(?:類別|範疇|scope|s)? ?[1-6])*)(?:$|\D)`)
	subcategory    = pattern.Lazy(`^([1-6])(?:\.\d)?(?:$|[^\d.])`)
	numerals       = strings.NewReplacer("一", "1", "二", "2", "三", "3", "四", "4", "五", "5", "六", "6")
	categoryHeader = words.Of("類別|範疇|scope|category|cat$")
)

// categoriesIn lists the categories that a text names, as 類別1+2 and Scope 3 do.
func categoriesIn(normal string) (categories []int) {
	hasShortMark := strings.Contains(normal, "s1") || strings.Contains(normal, "s2") || strings.Contains(normal, "s3")
	if !hasShortMark && !categoryHeader.In(normal) {
		return nil
	}
	for _, parts := range categoryMark().FindAllStringSubmatch(numerals.Replace(normal), -1) {
		start := int(parts[1][0] - '0')
		categories = append(categories, start)
		isRange := false
		for _, sign := range parts[2] {
			isRange = isRange || strings.ContainsRune("-~至", sign)
			if sign < '1' || sign > '6' {
				continue
			}
			end := int(sign - '0')
			for between := start + 1; isRange && between < end; between++ {
				categories = append(categories, between)
			}
			categories = append(categories, end)
			start = end
			isRange = false
		}
	}
	slices.Sort(categories)
	return slices.Compact(categories)
}

// leadingCategory reads the bare number that a column of categories holds, such as 3 or 3.1. It is 0 for other texts.
func leadingCategory(normal string) int {
	parts := subcategory().FindStringSubmatch(numerals.Replace(normal))
	if parts == nil {
		return 0
	}
	return int(parts[1][0] - '0')
}

func usualCategory(kind string) int {
	switch kind {
	case electricity, steam:
		return energyCategory
	case otherIndirect:
		return firstOtherCategory
	}
	return directCategory
}

// categoryOf goes by the record's own texts, the headings above it, the totals that count it, and last by its type.
func (r *reader) categoryOf(e *emission) int {
	for _, t := range e.Host.RecordTexts() {
		if categories := categoriesIn(t.Normal); len(categories) == 1 {
			return categories[0]
		}
		if category := leadingCategory(t.Normal); category != 0 && categoryHeader.In(e.Host.HeadOf(t)) {
			return category
		}
	}
	texts := slices.Concat([]string{e.Host.Label}, e.Host.Around())
	for _, total := range r.ledger.Totals(e.Item) {
		if total.Line.IsTotal || total.Table() != e.Host.Table() {
			texts = append(texts, total.Caption())
		}
	}
	usual := usualCategory(e.kind)
	for _, t := range texts {
		categories := categoriesIn(t)
		if slices.Contains(categories, usual) {
			break
		}
		// A heading may be that of another table, so it never takes power for a direct source, or a fuel for power.
		if len(categories) > 0 && categories[0] > energyCategory {
			return categories[0]
		}
	}
	return usual
}

var (
	directWords    = words.Of("直接|direct$")
	indirectWords  = words.Of("能源間接|外購能源|energy indirect|indirect energy")
	everyCategory  = words.Of("全部類別|所有類別|全類別|all categories|all scopes")
	excludingWords = words.Of("不含|excl")
)

// asks lists the groups that the words of a summary's cell name.
func (r *reader) asks(f *tables.Figure) (asked []arithmetic.Tag) {
	ask := func(respect, value string) { asked = append(asked, arithmetic.Tag{Respect: respect, Value: value}) }
	texts := []string{f.Label, f.Column.Normal}
	categories := categoriesAsked(f)
	for _, category := range categories {
		ask(byCategory, strconv.Itoa(category))
	}
	for _, t := range texts {
		if gas := gasIn(t); gas != "" {
			ask(byGas, gas)
		}
		if kind := allTypes.Sole(strings.ReplaceAll(t, "(t)", "")); kind != "" {
			ask(byType, kind)
		}
	}
	for _, site := range r.sites {
		if strings.Contains(f.Caption(), site) || f.Sheet().Normal == site {
			ask(bySite, site)
		}
	}
	if biomassWords.In(texts...) && !excludingWords.In(texts...) {
		ask(arithmetic.Boundary, biogenic)
		return asked
	}
	ask(arithmetic.Boundary, inside)
	namesCategories := len(categories) > 0 || everyCategory.In(texts...) || otherIndirectWords.In(texts...)
	if namesCategories || r.standsWithOutside(f) {
		ask(arithmetic.Boundary, outside)
	}
	return asked
}

// categoriesAsked lists the categories that a summary's cell names: by number, in words, or by its table's title.
func categoriesAsked(f *tables.Figure) []int {
	if categories := slices.Concat(categoriesIn(f.Label), categoriesIn(f.Column.Normal)); len(categories) > 0 {
		return categories
	}
	if t := f.Under(categoryHeader); t != nil {
		if category := leadingCategory(t.Normal); category != 0 {
			return []int{category}
		}
	}
	isDirect := directWords.In(f.Label, f.Column.Normal)
	switch {
	case isDirect && !strings.Contains(f.Caption(), "間接"):
		return []int{directCategory}
	case !isDirect && indirectWords.In(f.Label, f.Column.Normal):
		return []int{energyCategory}
	case !f.Table().IsList() && len(f.Table().Titles) > 0:
		return categoriesIn(f.Table().Titles[0].Normal)
	}
	return nil
}

// standsWithOutside reports whether a cell's neighbours count categories 3 to 6, so that it should too.
func (r *reader) standsWithOutside(f *tables.Figure) bool {
	return slices.ContainsFunc(slices.Concat(f.Line.Figures, topOfColumn(f)), func(other *tables.Figure) bool {
		form := r.ledger.Form(other)
		if form == nil || other.ID > f.ID {
			return false
		}
		for item := range form.Counts {
			if item.Tag(arithmetic.Boundary) == outside {
				return true
			}
		}
		return false
	})
}
