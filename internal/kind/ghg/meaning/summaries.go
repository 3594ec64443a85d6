package meaning

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	directWords        = words.Of("直接|direct$")
	energyWords        = words.Of("能源間接|外購能源|energy indirect|indirect energy")
	allCategoriesWords = words.Of("全部類別|所有類別|全類別|all categories|all scopes")
	excludingWords     = words.Of("不含|excl")
)

// groupsNamed lists the groups of emissions that the words of a summary's cell call for.
func (r *reader) groupsNamed(f *tables.Figure) []arithmetic.Tag {
	var groups []arithmetic.Tag
	add := func(grouping, value string) {
		groups = append(groups, arithmetic.Tag{Grouping: grouping, Value: value})
	}

	categories := categoriesNamed(f)
	for _, category := range categories {
		add(byCategory, strconv.Itoa(category))
	}
	texts := []string{f.Label, f.Column.Normal}
	for _, t := range texts {
		if gas := gasIn(t); gas != "" {
			add(byGas, gas)
		}
		// In a summary, (t) is the unit.
		if sourceType := allTypes.Sole(strings.ReplaceAll(t, "(t)", "")); sourceType != "" {
			add(byType, sourceType)
		}
	}
	for _, site := range r.sites {
		if strings.Contains(f.Caption(), site) || f.Sheet().Normal == site {
			add(bySite, site)
		}
	}

	if biomassWords.In(texts...) && !excludingWords.In(texts...) {
		add(arithmetic.Boundary, biogenicBoundary)
		return groups
	}
	add(arithmetic.Boundary, filedBoundary)
	// Categories 3 to 6 count only where the words, or the cells before this one, go beyond the first two.
	namesCategories := len(categories) > 0 || allCategoriesWords.In(texts...) || otherIndirectWords.In(texts...)
	if namesCategories || r.followsOtherCategories(f) {
		add(arithmetic.Boundary, otherBoundary)
	}
	return groups
}

// categoriesNamed lists the categories that a summary's cell names: by number, in words, or by its table's title.
func categoriesNamed(f *tables.Figure) []int {
	if numbered := slices.Concat(categoriesIn(f.Label), categoriesIn(f.Column.Normal)); len(numbered) > 0 {
		return numbered
	}
	if t := f.Under(categoryHeader); t != nil {
		if category := leadingCategory(t.Normal); category != 0 {
			return []int{category}
		}
	}

	// A text such as 直接及能源間接 names both, and so neither.
	namesDirect := directWords.In(f.Label, f.Column.Normal)
	if namesDirect && !strings.Contains(f.Caption(), "間接") {
		return []int{directCategory}
	}
	if !namesDirect && energyWords.In(f.Label, f.Column.Normal) {
		return []int{energyCategory}
	}

	if table := f.Table(); !table.IsList() && len(table.Titles) > 0 {
		return categoriesIn(table.Titles[0].Normal)
	}
	return nil
}

// followsOtherCategories reports whether an earlier cell of the same line or column counts categories 3 to 6.
func (r *reader) followsOtherCategories(f *tables.Figure) bool {
	for _, other := range slices.Concat(f.Line.Figures, topOfColumn(f)) {
		tally := r.itemGraph.Tally(other)
		if tally == nil || other.ID > f.ID {
			continue
		}
		for item := range tally.Counts {
			if item.Tag(arithmetic.Boundary) == otherBoundary {
				return true
			}
		}
	}
	return false
}
