package arithmetic

// Each step counts its work in trials, and one trial is one hypothesis of the search for products. Past so many, all
// searching stops and the workbook is declined. A count bounds the work, rather than a clock, so that a workbook is
// read alike on every machine.
const mostTrials = 40_000_000

// What other work counts for, in trials.
const (
	// trialsOfRelation is for moving a relation to another record and testing it there.
	trialsOfRelation = 24
	// trialsOfCopying is for reading a live formula as it would be in another cell.
	trialsOfCopying = 50
	// trialsOfParsing is for reading a text as a formula.
	trialsOfParsing = 576
	// trialsOfItem is for testing whether an item is in a group.
	trialsOfItem = 24
	// trialsOfRanking is for ranking a cell as a term of a balance.
	trialsOfRanking = 4
)

// Exhausted reports whether the search stopped at its bound.
func (g *Graph) Exhausted() bool { return g.trials > mostTrials }

// CountFormulaRead counts the reading of one formula towards the bound of the search.
func (g *Graph) CountFormulaRead() { g.trials += trialsOfCopying }
