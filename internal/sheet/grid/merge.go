package grid

// Anchor returns the top left of the merged range that a cell is in, or the cell itself.
func (s *Sheet) Anchor(row, column int) (top, left int) {
	if span, merged := s.anchors[position{row, column}]; merged {
		return span.Top, span.Left
	}
	return row, column
}

// applyMerges empties what each merge covers, as a person who looks at the sheet cannot see it.
func (s *Sheet) applyMerges() error {
	s.anchors = map[position]Span{}
	width := 0
	for _, row := range s.Rows {
		width = max(width, len(row))
	}

	for _, merge := range s.Merges {
		// A merge may reach far past the last filled cell, and there it covers nothing.
		used := merge
		used.Bottom = min(merge.Bottom, len(s.Rows)-1)
		used.Right = min(merge.Right, width-1)
		if !used.isValid() {
			continue
		}

		s.book.cells += used.size()
		if passed := s.passedCellLimit(); passed != nil {
			return s.refusal(passed.Refusal())
		}
		s.coverAllButFirst(used, merge)
	}
	return nil
}

// coverAllButFirst covers the cells of the used part of a merge, except the one at its top left.
func (s *Sheet) coverAllButFirst(used, merge Span) {
	for row := used.Top; row <= used.Bottom; row++ {
		for column := used.Left; column <= used.Right; column++ {
			if row == used.Top && column == used.Left {
				continue
			}
			s.anchors[position{row, column}] = merge
			s.cover(row, column)
		}
	}
}

// cover empties a cell under a merge. Formulas still read what it held.
func (s *Sheet) cover(row, column int) {
	cell := s.At(row, column)
	if cell == (Cell{}) {
		return
	}
	if _, kept := s.operands[position{row, column}]; !kept {
		s.keepOperand(row, column, cell.operand())
	}
	if cell.Formula {
		s.coveredFormulas = append(s.coveredFormulas, position{row, column})
	}
	s.Rows[row][column] = Cell{}
}
