package schema

import (
	"slices"
	"sync"
)

var (
	kinds []string
	// loaders read each schema when it is first needed, since most runs need only one.
	loaders = map[string]func() *Schema{}
)

// Add makes the schema of a kind known. Package kind calls it while the program starts.
func Add(kind string, source func() ([]byte, error)) {
	if loaders[kind] != nil {
		panic("schema: " + kind + " is added twice")
	}
	kinds = append(kinds, kind)
	loaders[kind] = sync.OnceValue(func() *Schema { return load(kind, source) })
}

// Kinds lists the names of the kinds of report.
func Kinds() []string { return slices.Clone(kinds) }

// Of returns the schema of a kind, named in any letter case or by its Chinese title, or nil.
func Of(kind string) *Schema {
	if load := loaders[kind]; load != nil {
		return load()
	}
	for _, known := range kinds {
		if _, ok := Of(known).Root.Field("kind").Option(kind); ok {
			return Of(known)
		}
	}
	return nil
}

// OnceEach returns a function that builds something from a schema the first time that it is asked for that schema.
// It is safe for concurrent use.
func OnceEach[Built any](build func(*Schema) Built) func(*Schema) Built {
	var builders sync.Map
	return func(s *Schema) Built {
		builder, isKnown := builders.Load(s)
		if !isKnown {
			builder, _ = builders.LoadOrStore(s, sync.OnceValue(func() Built { return build(s) }))
		}
		return builder.(func() Built)()
	}
}

// load panics on a fault, since the schemas are part of the program and tests load them all.
func load(kind string, source func() ([]byte, error)) *Schema {
	s := &Schema{Kind: kind, Definition: &Definition{}}
	var err error
	s.Source, err = source()
	if err == nil {
		err = strictDecoder(s.Source).Decode(s.Definition)
	}
	if err != nil {
		panic("schema: " + kind + ": " + err.Error())
	}

	s.Definition.link(s.Definition)
	s.Root = newField("", s.Definition)
	s.Forms = s.Definition.Forms
	for _, form := range s.Forms {
		form.resolve(s.Root)
		form.Words = &s.Definition.FormWords
	}
	return s
}
