package formula

// Book is what formulas read.
type Book interface {
	// Sheet finds a sheet in any letter case, or returns nil.
	Sheet(name string) Sheet
	// Between lists the sheets from one to another, as in SUM(一月:三月!B2).
	Between(first, last string) []Sheet
	// Table finds a table in any letter case.
	Table(name string) (Table, bool)
	// Definition gives the formula that a name stands for on a sheet, or "".
	Definition(sheet, name string) string
}

// Sheet is a sheet of a Book. It must be comparable, and its values must not change once they are read.
type Sheet interface {
	Name() string
	// Size counts the rows and the columns that are in use.
	Size() (rows, columns int)
	Value(row, column int) Value
	// Source is the formula of a cell, or "".
	Source(row, column int) string
	// Hidden reports whether a row is out of sight, and whether a filter put it so.
	Hidden(row int) (hidden, filtered bool)
}

// Formula is a formula and its cell.
type Formula struct {
	Source      string
	Sheet       Sheet
	Row, Column int
	// Array marks an array formula, which Excel shows in braces.
	Array bool
	// Down and Across choose an element of an array formula's result.
	Down, Across int
}

// Bounds on the work for a whole book. Past them a formula is Unknown.
const (
	// A step is about the work of reading one cell.
	mostSteps = 4_000_000
	// A trace this short is free, so that one costly column does not end the tracing of all others.
	freeTraceSteps = 48
	// mostDepth counts the operations that wait for one another, through all the cells of a chain.
	mostDepth = 20_000
	// The caches are emptied when they hold this many bytes of formulas, or this many cells.
	mostParsedBytes = 1 << 18
	mostCachedCells = 300_000
)

// Matching is how a book compares texts, where that is not as Excel does. An ods file may choose.
// A formula whose result could depend on it is Unknown.
type Matching struct {
	// ByCase tells a from A.
	ByCase bool
	// WithoutWildcards takes * and ? as they stand, or as parts of a regular expression.
	WithoutWildcards, ByExpression bool
	// InPart lets a criterion or a look-up match a part of a cell.
	InPart bool
}

// Calculator works out the formulas of one book. It is not safe for concurrent use.
type Calculator struct {
	Matching Matching
	book     Book

	// Evaluating, tracing and listing references may each take mostSteps.
	evaluationSteps, traceSteps, referenceSteps int
	// depth counts the operations that are waiting, against mostDepth.
	depth int

	// parsed holds the tree of each formula by its text, and parsedBytes the length of those texts.
	parsed      map[string]*node
	parsedBytes int

	indexes       map[line]*index
	numberIndexes map[area]numberIndex
	calls         map[callKey]cachedCall
	// cachedCells counts the cells that the three maps above stand for.
	cachedCells int
}

// NewCalculator starts on a book.
func NewCalculator(book Book) *Calculator {
	return &Calculator{
		book:          book,
		parsed:        map[string]*node{},
		indexes:       map[line]*index{},
		numberIndexes: map[area]numberIndex{},
		calls:         map[callKey]cachedCall{},
	}
}

// makeRoom empties the caches of cells if they have grown too large.
func (c *Calculator) makeRoom() {
	if c.cachedCells > mostCachedCells {
		clear(c.indexes)
		clear(c.numberIndexes)
		clear(c.calls)
		c.cachedCells = 0
	}
}

// Evaluate works a formula out.
func (c *Calculator) Evaluate(f Formula) Value {
	e := &evaluation{Calculator: c, Formula: f, steps: &c.evaluationSteps}
	return e.run().Value
}

// Trace gives the arithmetic of a formula, with its conditions and look-ups settled by what the cells hold.
// It returns nil if the result is no number, or is Unknown.
func (c *Calculator) Trace(f Formula) *Term {
	e := &evaluation{Calculator: c, Formula: f, steps: &c.traceSteps, freeSteps: freeTraceSteps, tracing: true}
	if result := e.run(); result.Kind == Number {
		return result.asTerm()
	}
	return nil
}

// parse gives the tree of a formula, from the cache if it can. It is nil for one that cannot be read.
func (c *Calculator) parse(source string) *node {
	root, known := c.parsed[source]
	if known {
		return root
	}
	if c.parsedBytes > mostParsedBytes {
		clear(c.parsed)
		c.parsedBytes = 0
	}
	root = parse(source)
	c.parsed[source] = root
	c.parsedBytes += len(source)
	return root
}
