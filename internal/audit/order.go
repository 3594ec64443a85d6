package audit

import "slices"

// InOrder lists the rules so that each comes after those in its After, and otherwise as they are given.
// It panics if rules wait for each other, or for one that is not given, since rules are part of the program.
func InOrder(rules []*Rule) []*Rule {
	waiting := slices.Clone(rules)
	ordered := make([]*Rule, 0, len(rules))
	isReady := func(rule *Rule) bool {
		for _, earlier := range rule.After {
			if !slices.Contains(ordered, earlier) {
				return false
			}
		}
		return true
	}

	for len(waiting) > 0 {
		next := slices.IndexFunc(waiting, isReady)
		if next < 0 {
			panic("audit: " + waiting[0].ID + " waits for a rule that cannot run before it")
		}
		ordered = append(ordered, waiting[next])
		waiting = slices.Delete(waiting, next, next+1)
	}
	return ordered
}
