package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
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
	// categoryMark matches 類別1, Scope 2.1 or S3. Its groups are the first number, and the rest of a list or a range.
	categoryMark = pattern.Lazy(`(?:類別|範疇|scopes?|category|cat\.?|^s|[(+]s) ?([1-6])(?:\.\d)?` +
		`((?: ?(?:[-~+&、及與和至,]|and) ?(?:類別|範疇|scope|s)? ?[1-6])*)(?:$|\D)`)
	// bareCategory matches a text that begins with a number such as 3 or 3.1.
	bareCategory = pattern.Lazy(`^([1-6])(?:\.\d)?(?:$|[^\d.])`)

	arabicNumerals = strings.NewReplacer("一", "1", "二", "2", "三", "3", "四", "4", "五", "5", "六", "6")
	categoryHeader = words.Of("類別|範疇|scope|category|cat$")
)

// categoriesIn lists the categories that a text names, as 類別1+2 and Scope 1-3 do.
func categoriesIn(normal string) []int {
	// Most texts name none, and the pattern is slow.
	hasShortMark := strings.Contains(normal, "s1") || strings.Contains(normal, "s2") || strings.Contains(normal, "s3")
	if !hasShortMark && !categoryHeader.In(normal) {
		return nil
	}

	var categories []int
	for _, match := range categoryMark().FindAllStringSubmatch(arabicNumerals.Replace(normal), -1) {
		categories = append(categories, categoriesInList(match[1]+match[2])...)
	}
	slices.Sort(categories)
	return slices.Compact(categories)
}

// categoriesInList reads a list such as 1+2 or 3~6, which begins with a number.
func categoriesInList(list string) []int {
	var categories []int
	isRange := false
	for _, sign := range list {
		if strings.ContainsRune("-~至", sign) {
			isRange = true
		}
		if sign < '1' || sign > '6' {
			continue
		}

		category := int(sign - '0')
		if isRange {
			start := categories[len(categories)-1]
			for between := start + 1; between < category; between++ {
				categories = append(categories, between)
			}
		}
		categories = append(categories, category)
		isRange = false
	}
	return categories
}

// leadingCategory reads the bare number that a column of categories holds. It is 0 for other texts.
func leadingCategory(normal string) int {
	match := bareCategory().FindStringSubmatch(arabicNumerals.Replace(normal))
	if match == nil {
		return 0
	}
	return int(match[1][0] - '0')
}

func usualCategory(sourceType string) int {
	switch sourceType {
	case electricity, steam:
		return energyCategory
	case otherIndirect:
		return firstOtherCategory
	}
	return directCategory
}

// categoryOf goes by the record's own texts, the headings above it, the totals that count it, and last by its type.
func (r *reader) categoryOf(e *emission) int {
	if stated := categoryInRecord(e.Cell); stated != 0 {
		return stated
	}

	usual := usualCategory(e.sourceType)
	for _, heading := range r.headingsOf(e) {
		categories := categoriesIn(heading)
		if slices.Contains(categories, usual) {
			return usual
		}
		// A heading may be that of another table, so it never takes power for a direct source, or a fuel for power.
		if len(categories) > 0 && categories[0] > energyCategory {
			return categories[0]
		}
	}
	return usual
}

// categoryInRecord is the category that a text of a cell's record gives, or 0.
func categoryInRecord(f *tables.Figure) int {
	for _, t := range f.RecordTexts() {
		if categories := categoriesIn(t.Normal); len(categories) == 1 {
			return categories[0]
		}
		if category := leadingCategory(t.Normal); category != 0 && categoryHeader.In(f.HeadOf(t)) {
			return category
		}
	}
	return 0
}

// headingsOf lists an emission's label, the headings above it, and the words of the totals that count it.
func (r *reader) headingsOf(e *emission) []string {
	headings := append([]string{e.Cell.Label}, e.Cell.Headings()...)
	for _, total := range r.itemGraph.Totals(e.Item) {
		if total.Line.IsTotal || total.Table() != e.Cell.Table() {
			headings = append(headings, total.Caption())
		}
	}
	return headings
}
