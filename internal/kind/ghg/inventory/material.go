package inventory

import "github.com/emitlint/emitlint/internal/kind/ghg/reference"

// materialKey is a material as a source states it.
type materialKey struct{ code, name string }

// material is what the tables make of a code and a name. Each table is searched once, and only if it is asked for.
type material struct {
	materialKey
	conflict *reference.Conflict
	fuel     lookup[reference.Fuel]
	gas      lookup[reference.Gas]
	compound lookup[reference.Compound]
}

func newMaterial(key materialKey) *material {
	return &material{materialKey: key, conflict: reference.FindConflict(key.code, key.name)}
}

// lookup remembers the search of one table, which may have found nothing.
type lookup[Entry any] struct {
	entry *Entry
	done  bool
}

// of finds nothing for a material in conflict, since it cannot be told which half is wrong.
func (l *lookup[Entry]) of(m *material, find func(code, name string) *Entry) *Entry {
	if !l.done && m.conflict == nil {
		l.entry = find(m.code, m.name)
		l.done = true
	}
	return l.entry
}

// Conflict says what the material's code and its name are, where they differ. It is nil otherwise.
func (s Source) Conflict() *reference.Conflict { return s.material.conflict }

// AsFuel is the announced fuel that the material is, whether or not the source burns it. It may be nil.
func (s Source) AsFuel() *reference.Fuel { return s.material.fuel.of(s.material, reference.FindFuel) }

// AsGas is the gas or the blend that the material is, or nil.
func (s Source) AsGas() *reference.Gas { return s.material.gas.of(s.material, reference.FindGas) }

// AsCompound is the carbon compound that the material is, or nil.
func (s Source) AsCompound() *reference.Compound {
	return s.material.compound.of(s.material, reference.FindCompound)
}
