package grid

import (
	"cmp"
	"errors"
	"strconv"

	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// errStop ends a walk over XML once the visitor has found what it needs.
var errStop = errors.New("stop")

// countAttribute reads an attribute that counts something, such as number-rows-repeated. One that is absent is 1.
// One that is malformed is given as a huge count, so that it runs into a limit and is not silently taken for 1.
func countAttribute(e *markup.Element, attribute string) int {
	const huge = 1 << 30
	n, err := strconv.Atoi(cmp.Or(e.Attribute(attribute), "1"))
	if err != nil || n < 1 || n > huge {
		return huge
	}
	return n
}
