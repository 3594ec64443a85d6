package reference

import (
	"sync"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// LeakRate is the range of yearly leaks from one kind of equipment, in percent of its charge.
type LeakRate struct{ Initial, Operating Range }

// LeakRates gives the ranges by kind of equipment.
var LeakRates = sync.OnceValue(func() map[string]LeakRate {
	rates := map[string]LeakRate{}
	for _, row := range readTable("leak-rates") {
		rates[row.text("equipment")] = LeakRate{
			Initial:   row.between("initial_from", "initial_to"),
			Operating: row.between("operating_from", "operating_to"),
		}
	}
	return rates
})

// System is a way of treating wastewater, with its methane correction factor and the range of that.
type System struct {
	// Name has this project's name in English, and the announced title in Chinese.
	Name text.Pair
	MCF  exact.Number
	Range
}

// Systems lists the rows of the domestic and the industrial MCF tables.
var Systems = sync.OnceValue(func() []*System {
	var systems []*System
	for _, row := range readTable("mcf") {
		systems = append(systems, &System{
			Name:  text.Both(row.text("system"), row.text("title")),
			MCF:   row.number("mcf"),
			Range: row.between("from", "to"),
		})
	}
	return systems
})

// FindSystem matches a system by its name in either language, or returns nil. 化糞池 will do for 化糞池系統.
func FindSystem(name string) *System {
	folded := text.Fold(name)
	for _, system := range Systems() {
		title := text.Fold(system.Name.ZH)
		if folded == text.Fold(system.Name.EN) || folded == title || folded+"系統" == title {
			return system
		}
	}
	return nil
}
