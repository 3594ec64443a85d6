package tables

// strip is the part of a row that one table may occupy.
type strip struct {
	row, left, right int
	cellCount
}

func (s strip) isBlank() bool { return s.figures+s.texts == 0 }

// streams cuts a sheet into runs of strips that are read from the top down. Tables that stand side
// by side, with an empty column between them, go into different streams.
func (s *Sheet) streams() [][]strip {
	width := 0
	for _, cells := range s.cells {
		width = max(width, len(cells))
	}
	c := &cutter{sheet: s, streams: make([][]strip, 1)}
	c.cut(0, 0, len(s.cells)-1, 0, width-1)
	return c.streams
}

type cutter struct {
	sheet   *Sheet
	streams [][]strip
}

// cut adds a rectangle to a stream, band by band. A band is the rows between two blank ones.
func (c *cutter) cut(stream, top, bottom, left, right int) {
	var band []strip
	for row := top; row <= bottom+1; row++ {
		next := strip{row: row, left: left, right: right}
		if row <= bottom {
			next.cellCount = c.sheet.count(row, left, right)
		}
		if !next.isBlank() {
			band = append(band, next)
			continue
		}
		if band != nil {
			c.addBand(stream, band)
			c.streams[stream] = append(c.streams[stream], next)
		}
		band = nil
	}
}

// Past this many streams a sheet is no set of tables, and cutting it further only costs time.
const mostStreams = 200

func (c *cutter) addBand(stream int, band []strip) {
	first, last := band[0], band[len(band)-1]
	gutter := -1
	if len(c.streams) < mostStreams {
		gutter = c.gutter(band)
	}
	if gutter < 0 {
		c.streams[stream] = append(c.streams[stream], band...)
		return
	}
	c.cut(stream, first.row, last.row, first.left, gutter)
	c.streams = append(c.streams, nil)
	c.cut(len(c.streams)-1, first.row, last.row, gutter+1, first.right)
}

// gutter finds an empty column with numbers on its left, and labelled numbers on its right, or returns −1.
func (c *cutter) gutter(band []strip) int {
	left, right := band[0].left, band[0].right
	filled := make([]bool, right+1)
	firstFigure := right
	for i, s := range band {
		isAboveFigures := i+1 < len(band) && band[i+1].figures > 0 && s.texts > 1
		if s.figures == 0 && !isAboveFigures {
			continue
		}
		for column := left; column <= right; column++ {
			cell := c.sheet.at(c.sheet.Anchor(s.row, column))
			filled[column] = filled[column] || cell.isFilled() || cell.isDash
			if cell.figure != nil {
				firstFigure = min(firstFigure, column)
			}
		}
	}
	for column := firstFigure + 1; column < right; column++ {
		if !filled[column] && filled[column+1] && c.hasOwnLabels(band, column+1) {
			return column
		}
	}
	return -1
}

func (c *cutter) hasOwnLabels(band []strip, left int) bool {
	labelled, bare := 0, 0
	for _, s := range band {
		part := c.sheet.count(s.row, left, s.right)
		switch {
		case part.figures == 0:
		case c.sheet.at(s.row, part.first).text != nil:
			labelled++
		default:
			bare++
		}
	}
	return labelled > bare
}
