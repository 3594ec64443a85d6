package checks

import (
	"math/rand/v2"
	"slices"

	"github.com/emitlint/emitlint/checks/internal/common"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// ShuffleRules runs the rules as if they were listed in another order, until restore is called.
// The seed 0 lists them backwards, which reverses every pair.
func ShuffleRules(seed uint64) (restore func()) {
	shuffled := func(rules []*audit.Rule) []*audit.Rule {
		rules = slices.Clone(rules)
		if seed == 0 {
			slices.Reverse(rules)
			return rules
		}
		random := rand.New(rand.NewPCG(seed, 0))
		random.Shuffle(len(rules), func(i, j int) { rules[i], rules[j] = rules[j], rules[i] })
		return rules
	}

	usual := rulesOf
	rulesOf = schema.OnceEach(func(s *schema.Schema) []*audit.Rule {
		return inRunningOrder(shuffled(kind.Of(s).Suite.Rules), shuffled(common.Rules))
	})
	return func() { rulesOf = usual }
}
