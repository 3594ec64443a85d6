package load

import (
	"iter"
	"slices"

	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// readTrueResults is readBook, done again if a stored result that the reading used proves stale.
func readTrueResults(book *grid.Book, told *layout.Layout) ([]*document.Document, error) {
	docs, err := readBook(book, told)
	if book.Format == grid.CSV {
		return docs, err
	}
	isLost := err != nil || slices.ContainsFunc(docs, isDeclined)
	if (isLost && book.AsksToBeCalculated() && book.Distrust()) || book.Probe(suspects(book, docs)) {
		docs, err = readBook(book, told)
	}
	noteStale(book, docs)
	for _, doc := range docs {
		noteUnverified(book, doc)
	}
	return docs, err
}

// cellNodes visits the nodes that have a cell, among them the filer's own steps.
func cellNodes(doc *document.Document) iter.Seq[*document.Node] {
	return func(yield func(*document.Node) bool) {
		isStopped := func(node *document.Node) bool {
			return node.At.InGrid && node.Type < document.Object && !yield(node)
		}
		for node := range doc.Root.All() {
			if isStopped(node) || slices.ContainsFunc(node.Copies(), isStopped) {
				return
			}
		}
		if doc.Own == nil {
			return
		}
		for _, step := range slices.Concat(doc.Own.Before, doc.Own.After) {
			if step.Node.IsWorking() && !step.Aside && isStopped(step.Node) {
				return
			}
		}
	}
}

// formulaNumbers visits the numbers of a report that formulas give.
func formulaNumbers(book *grid.Book, doc *document.Document) iter.Seq2[*document.Node, grid.Cell] {
	return func(yield func(*document.Node, grid.Cell) bool) {
		var sheet *grid.Sheet
		for node := range cellNodes(doc) {
			if node.Field == nil || node.Field.Type != schema.Number {
				continue
			}
			if sheet == nil || sheet.Name != node.At.Sheet {
				sheet = book.Sheet(node.At.Sheet)
			}
			if sheet == nil {
				continue
			}
			if cell := sheet.At(int(node.At.Row)-1, int(node.At.Column)-1); cell.Formula && !yield(node, cell) {
				return
			}
		}
	}
}

// suspects lists the results that no recomputation would show to be stale, which are the raw inputs, and any zero.
func suspects(book *grid.Book, docs []*document.Document) (cells []document.Location) {
	for _, doc := range docs {
		// The ministry's form looks its inputs up in long tables, and the rules hold them to the same tables.
		if doc.Ministry != nil && !book.AsksToBeCalculated() {
			continue
		}
		for node, cell := range formulaNumbers(book, doc) {
			if !node.Field.Derived || cell.StoresZero() {
				cells = append(cells, node.At)
			}
		}
	}
	return cells
}

// noteStale gives each filing the stale results that it reads, and their roots.
// If no filing reads any, the first is told of them all.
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

func staleIn(doc *document.Document, stale []document.StaleResult) (read []document.StaleResult) {
	nodes := map[document.Location]*document.Node{}
	for node := range cellNodes(doc) {
		if nodes[node.At] == nil {
			nodes[node.At] = node
		}
	}
	roots := map[document.Location]bool{}
	for _, result := range stale {
		if nodes[result.At] != nil {
			roots[result.Root] = true
		}
	}
	for _, result := range stale {
		if result.Node = nodes[result.At]; result.Node != nil || roots[result.At] {
			read = append(read, result)
		}
	}
	return read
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
