package load

import (
	"iter"
	"slices"

	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// A workbook stores the last result of each formula. A result is stale if the formula no longer gives it,
// and unverified if that cannot be told because the formula cannot be calculated.

// readWithTrueResults is readBook, done again if a stored result that the reading used proves stale.
func readWithTrueResults(book *grid.Book, corrections *layout.Layout) ([]*document.Document, error) {
	docs, err := readBook(book, corrections)
	if book.Format == grid.CSV {
		return docs, err
	}

	// A reading that has failed names no cells to try, and stale results may be why it has.
	hasFailed := err != nil || slices.ContainsFunc(docs, isDeclined)
	hasChanged := false
	if hasFailed && book.AsksToBeCalculated() {
		hasChanged = book.Distrust()
	}
	if !hasChanged {
		hasChanged = book.Probe(cellsToProbe(book, docs))
	}
	if hasChanged {
		docs, err = readBook(book, corrections)
	}

	noteStale(book, docs)
	for _, doc := range docs {
		noteUnverified(book, doc)
	}
	return docs, err
}

// cellNodes visits the nodes that each stand for one cell.
func cellNodes(doc *document.Document) iter.Seq[*document.Node] {
	return func(yield func(*document.Node) bool) {
		for node := range allNodes(doc) {
			if !node.At.InGrid || node.IsContainer() {
				continue
			}
			if !yield(node) {
				return
			}
		}
	}
}

// allNodes visits the nodes of a report, their copies, and the filer's own steps.
func allNodes(doc *document.Document) iter.Seq[*document.Node] {
	return func(yield func(*document.Node) bool) {
		for node := range doc.Root.All() {
			if !yield(node) || !yieldEach(node.Copies(), yield) {
				return
			}
		}
		yieldEach(workingNodes(doc), yield)
	}
}

func yieldEach(nodes []*document.Node, yield func(*document.Node) bool) bool {
	for _, node := range nodes {
		if !yield(node) {
			return false
		}
	}
	return true
}

// workingNodes lists the results of the filer's own steps that are outside the report's tree, and bear on it.
func workingNodes(doc *document.Document) []*document.Node {
	if doc.Own == nil {
		return nil
	}
	var nodes []*document.Node
	for _, step := range slices.Concat(doc.Own.Before, doc.Own.After) {
		if step.Node.IsWorking() && !step.Aside {
			nodes = append(nodes, step.Node)
		}
	}
	return nodes
}

// formulaNumbers visits the numbers of a report that formulas give, with their cells.
func formulaNumbers(book *grid.Book, doc *document.Document) iter.Seq2[*document.Node, grid.Cell] {
	return func(yield func(*document.Node, grid.Cell) bool) {
		finder := cellFinder{book: book}
		for node := range cellNodes(doc) {
			if node.Field == nil || node.Field.Type != schema.Number {
				continue
			}
			c := finder.cellAt(node.At)
			if c.Formula && !yield(node, c) {
				return
			}
		}
	}
}

// cellFinder remembers the last sheet that it was asked for, since most nodes are on the sheet of the one before.
type cellFinder struct {
	book  *grid.Book
	sheet *grid.Sheet
}

func (f *cellFinder) cellAt(at document.Location) grid.Cell {
	if f.sheet == nil || f.sheet.Name != at.Sheet {
		f.sheet = f.book.Sheet(at.Sheet)
	}
	if f.sheet == nil {
		return grid.Cell{}
	}
	return f.sheet.At(int(at.Row)-1, int(at.Column)-1)
}

// cellsToProbe lists the results to calculate again: raw inputs, which the audit has no way to recompute,
// and zeros, which may be placeholders.
func cellsToProbe(book *grid.Book, docs []*document.Document) []document.Location {
	var cells []document.Location
	for _, doc := range docs {
		// The ministry's form looks its inputs up in long tables, and the rules hold them to the same tables.
		if doc.OfficialForm != nil && !book.AsksToBeCalculated() {
			continue
		}
		for node, c := range formulaNumbers(book, doc) {
			if !node.Field.Derived || c.StoresZero() {
				cells = append(cells, node.At)
			}
		}
	}
	return cells
}

// noteStale gives each filing the stale results that bear on it. If none bears on any, the first is told of them all.
func noteStale(book *grid.Book, docs []*document.Document) {
	stale := book.StaleResults()
	if len(stale) == 0 || len(docs) == 0 {
		return
	}

	isAnyRead := false
	for _, doc := range docs {
		doc.Results.Stale = staleIn(doc, stale)
		isAnyRead = isAnyRead || len(doc.Results.Stale) > 0
	}
	if !isAnyRead {
		docs[0].Results.Stale = stale
	}
}

// staleIn picks the stale results that a filing reads, and their roots: the cells where they first went stale.
func staleIn(doc *document.Document, stale []document.StaleResult) []document.StaleResult {
	nodeAt := map[document.Location]*document.Node{}
	for node := range cellNodes(doc) {
		if nodeAt[node.At] == nil {
			nodeAt[node.At] = node
		}
	}
	isRoot := map[document.Location]bool{}
	for _, result := range stale {
		if nodeAt[result.At] != nil {
			isRoot[result.Root] = true
		}
	}

	var picked []document.StaleResult
	for _, result := range stale {
		result.Node = nodeAt[result.At]
		if result.Node != nil || isRoot[result.At] {
			picked = append(picked, result)
		}
	}
	return picked
}

// noteUnverified lists the formulas that raw inputs rest on and that could not be calculated.
// The audit itself works out every other number.
func noteUnverified(book *grid.Book, doc *document.Document) {
	if !book.IsInDoubt() {
		return
	}

	listed := map[document.Location]bool{}
	for node := range formulaNumbers(book, doc) {
		if node.Field.Derived || node.Faulty {
			continue
		}
		if result, found := book.Unverified(node.At); found && !listed[result.At] {
			listed[result.At] = true
			result.Node = node
			doc.Results.Unverified = append(doc.Results.Unverified, result)
		}
	}
}
