package grid

import (
	"strconv"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
)

// numberFormat is what a cell's format says of the meaning of its number.
type numberFormat struct {
	date, percent bool
	places        int
	// sections is nil unless one of them shows a unit or scales its number.
	sections *[]formatSection
}

var builtInFormats = map[int]numberFormat{
	2: {places: 2}, 4: {places: 2}, 7: {places: 2}, 8: {places: 2},
	9: {percent: true, places: 2}, 10: {percent: true, places: 4},
	39: {places: 2}, 40: {places: 2}, 43: {places: 2}, 44: {places: 2},
}

func isBuiltInDate(id int) bool {
	isWestern := (id >= 14 && id <= 17) || id == 22
	isChinese := (id >= 27 && id <= 31) || id == 36
	return isWestern || isChinese || (id >= 50 && id <= 58)
}

// parseFormat reads a format by the code that the file gives it, or else by its built-in id.
func parseFormat(id int, custom string) numberFormat {
	switch {
	case custom != "":
		return formatOf(parseSections(custom))
	case isBuiltInDate(id):
		return numberFormat{date: true}
	}
	return builtInFormats[id]
}

// formatOf takes the kind of number, and its places, from the first section.
func formatOf(sections []formatSection) numberFormat {
	first := sections[0]
	format := numberFormat{date: first.isDate, percent: first.isPercent, places: first.places}
	for _, s := range sections {
		if s.look != nil {
			format.sections = &sections
		}
	}
	return format
}

// Larger numbers in a date's format are Republic of China dates run together, such as 1131001.
var lastSerial = exact.Int(500_000)

func (f numberFormat) read(stored string, dayOffset int) Cell {
	section := f.sectionFor(stored)
	if section != nil {
		f.places = section.places
	}
	cell := numberCell(stored, f.places)
	if cell.Kind != Number {
		return cell
	}
	if f.date {
		serial, err := exact.Parse(cell.Text)
		if err == nil && serial.Sign() > 0 && lastSerial.Above(serial) {
			return Cell{Text: scalar.FromSerial(serial.IntPart() + dayOffset).Format(time.DateOnly), Kind: Date}
		}
	}
	cell.Percent = f.percent
	if section != nil {
		cell.Look = section.look
	}
	return cell
}

// sectionFor returns the section that shows a number, or nil where that makes no difference.
func (f numberFormat) sectionFor(stored string) *formatSection {
	if f.sections == nil {
		return nil
	}
	sections := *f.sections
	// A stored value is a binary float by definition.
	value, _ := strconv.ParseFloat(strings.TrimSpace(stored), 64)
	for i := range sections {
		condition := sections[i].condition
		if condition.sign == "" {
			condition = usualCondition(i, len(sections))
		}
		if condition.holds(value) {
			return &sections[i]
		}
	}
	return nil
}

// usualCondition is that of a section which states none: they serve numbers above 0, below 0, and 0.
func usualCondition(section, sections int) formatCondition {
	switch {
	case section == sections-1:
		return formatCondition{}
	case section == 0 && sections == 2:
		return formatCondition{sign: ">="}
	case section == 0:
		return formatCondition{sign: ">"}
	}
	return formatCondition{sign: "<"}
}
