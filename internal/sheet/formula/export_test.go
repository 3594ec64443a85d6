package formula

import (
	"maps"
	"slices"
)

// Known lists the functions and operators.
func Known() []string { return slices.Sorted(maps.Keys(functions)) }

// Outermost names the function or operator that gives a formula's result.
func Outermost(source string) string { return parse(source).name }
