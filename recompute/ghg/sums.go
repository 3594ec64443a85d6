package ghg

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

// filter says whether a source counts in a sum.
type filter func(inventory.Source) derive.Test

func anySource(inventory.Source) derive.Test { return derive.Holds(true) }

func ofType(names ...string) filter {
	return func(s inventory.Source) derive.Test { return derive.Is(s.Child("type"), names...) }
}

// isDirect holds for category 1. It is put as "not indirect", so that a blank form counts a row with no type yet.
func isDirect(s inventory.Source) derive.Test {
	return derive.Not(derive.Is(s.Child("type"), "electricity", "steam", otherIndirect))
}

// isFiled holds for categories 1 and 2, which are what is filed with the ministry.
func isFiled(s inventory.Source) derive.Test {
	return derive.Not(derive.Is(s.Child("type"), otherIndirect))
}

// inCategory is for one of the categories 3 to 6.
func inCategory(category string) filter {
	// A category is a number, so it may be written 3 or 3.0.
	wanted := exact.Must(category)
	isWanted := func(stated string) bool {
		number, err := exact.Parse(stated)
		return err == nil && number.Equal(wanted)
	}
	return func(s inventory.Source) derive.Test {
		return derive.All(derive.Is(s.Child("type"), otherIndirect), derive.Where(s.Child("category"), isWanted))
	}
}

// sumOfSources adds up the CO2e of the sources that count.
func sumOfSources(sources []inventory.Source, counts filter) *derive.Expr {
	return derive.SumOf(sources, func(s inventory.Source) derive.Term {
		return derive.Only(counts(s), s.Num("co2e"))
	})
}

// sumOfGas adds up the CO2e of one gas over the sources that count. CO2 from biomass never does.
func sumOfGas(sources []inventory.Source, name string, counts filter) *derive.Expr {
	var terms []derive.Term
	for _, s := range sources {
		for _, gas := range s.Gases {
			// A name that cannot be read, or is not yet filled in, may be this one.
			stated := gas.Child("gas")
			if stated.Given() && stated.Text != name {
				continue
			}

			var co2e derive.Term = gas.Num("co2e")
			if name == "CO2" {
				co2e = derive.If(derive.Yes(s.Child("biomass")), fossilPart(s, co2e), co2e)
			}
			isCounted := derive.All(derive.Is(stated, name), counts(s))
			terms = append(terms, derive.Only(isCounted, co2e))
		}
	}
	return derive.Sum(terms...)
}

// sumOfTable adds up some fields of one object.
func sumOfTable(table derive.Record, keys []string) *derive.Expr {
	return derive.SumOf(keys, func(key string) derive.Term { return table.Num(key) })
}

// sumOfField adds up one field of each row.
func sumOfField(rows []derive.Record, key string) *derive.Expr {
	return derive.SumOf(rows, func(row derive.Record) derive.Term { return row.Num(key) })
}

// unlessFaulty is a term of a sum in the ministry's workbook, which skips a cell that holds an error.
// Such a sum cannot be judged.
func unlessFaulty(cell *derive.Value, term derive.Term) derive.Term {
	if cell.Node.Faulty {
		return derive.Unknown(cell.Node)
	}
	return term
}

// partIfStated opens one of the objects that few reports have. It is false for the others.
func partIfStated(r derive.Record, key string) (derive.Record, bool) {
	node := r.Find(key)
	if node == nil || node.Absent() || r.Faulty {
		return derive.Record{}, false
	}
	return r.Part(key), true
}
