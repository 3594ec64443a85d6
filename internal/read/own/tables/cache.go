package tables

import (
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/words"
)

// textCache remembers what has been worked out of each text, since headers and labels repeat.
type textCache struct {
	normals    map[string]string
	unitsIn    map[string]words.Unit
	unitsAlone map[string]words.Unit
}

func newTextCache() *textCache {
	return &textCache{
		normals:    map[string]string{},
		unitsIn:    map[string]words.Unit{},
		unitsAlone: map[string]words.Unit{},
	}
}

// normal is words.Normal.
func (c *textCache) normal(plain string) string {
	normal, known := c.normals[plain]
	if !known {
		normal = words.Normal(plain)
		c.normals[plain] = normal
	}
	return normal
}

// unitIn is words.UnitIn.
func (c *textCache) unitIn(normal string) words.Unit {
	unit, known := c.unitsIn[normal]
	if !known {
		unit = words.UnitIn(normal)
		c.unitsIn[normal] = unit
	}
	return unit
}

// UnitAlone reads a text that is a unit and nothing else, but for brackets or a translation: kg, (kg) or 公秉(KL).
func (s *Sheet) UnitAlone(t *Text) words.Unit {
	unit, known := s.cache.unitsAlone[t.Normal]
	if known {
		return unit
	}

	before, _, _ := strings.Cut(t.Normal, "(")
	if parsed, isUnit := words.ParseUnit(strings.TrimSpace(before)); isUnit {
		unit = parsed
	} else if parsed, isUnit := words.ParseUnit(strings.Trim(t.Normal, "()")); isUnit {
		unit = parsed
	}
	s.cache.unitsAlone[t.Normal] = unit
	return unit
}
