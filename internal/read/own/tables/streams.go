package tables

// strip is the part of a row that one table may occupy: all of it, unless tables stand side by side.
type strip struct {
	row, left, right int
	cellCount
}

func (s strip) isBlank() bool { return s.figures+s.texts == 0 }

// streams cuts a sheet into streams. A stream is some strips that are read from the top down. Tables that stand side by
// side, with an empty column between them, go into different streams.
//
//	品名 | 用量 |  | 廢棄物 | 重量
//	面漆 | 520  |  | 漆渣   | 35
func (s *Sheet) streams() [][]strip {
	width := 0
	for _, cells := range s.cells {
		width = max(width, len(cells))
	}
	c := &cutter{sheet: s, streams: make([][]strip, 1)}
	c.cut(0, 0, len(s.cells)-1, 0, width-1)
	return c.streams
}

// cutter holds the streams of a sheet while they are being cut.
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

// addBand adds a band to a stream. If the band has a gutter, what is to the right of that starts a new stream.
func (c *cutter) addBand(stream int, band []strip) {
	gutter := -1
	if len(c.streams) < mostStreams {
		gutter = c.gutter(band)
	}
	if gutter < 0 {
		c.streams[stream] = append(c.streams[stream], band...)
		return
	}

	first := band[0]
	last := band[len(band)-1]
	c.cut(stream, first.row, last.row, first.left, gutter)
	c.streams = append(c.streams, nil)
	c.cut(len(c.streams)-1, first.row, last.row, gutter+1, first.right)
}

// gutter finds an empty column with numbers on its left, and labelled numbers on its right, or returns −1.
func (c *cutter) gutter(band []strip) int {
	filled, firstFigure := c.filledColumns(band)
	for column := firstFigure + 1; column < band[0].right; column++ {
		if !filled[column] && filled[column+1] && c.hasOwnLabels(band, column+1) {
			return column
		}
	}
	return -1
}

// filledColumns marks the columns that a band's lines and their headers fill, and finds the first that has a number.
// Titles and notes do not count, since they may run over a gutter.
func (c *cutter) filledColumns(band []strip) (filled []bool, firstFigure int) {
	left := band[0].left
	right := band[0].right
	filled = make([]bool, right+1)
	firstFigure = right
	for i, s := range band {
		isHeader := i+1 < len(band) && band[i+1].figures > 0 && s.texts > 1
		if s.figures == 0 && !isHeader {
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
	return filled, firstFigure
}

// hasOwnLabels reports whether most of a band's lines, from a column on, start with a text.
func (c *cutter) hasOwnLabels(band []strip, left int) bool {
	var labelled, bare int
	for _, s := range band {
		part := c.sheet.count(s.row, left, s.right)
		if part.figures == 0 {
			continue
		}
		if c.sheet.at(s.row, part.first).text != nil {
			labelled++
		} else {
			bare++
		}
	}
	return labelled > bare
}
