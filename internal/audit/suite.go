package audit

// Suite is the rules of one kind of report, and what else an audit of that kind says.
type Suite struct {
	// Rules check one report. Their order here means nothing: a rule names those that it follows in its After.
	Rules []*Rule
	// Source is the title of the regulation that the clauses of the Rules are in.
	Source string
	// Screening rules compare a filing with others. Each clause names its own regulation.
	Screening []*Rule
	// Describe adds the headline figures, the flows of mass and the traits that screening compares.
	Describe func(*Pass)
	// Merge makes one finding of those that are one mistake in a way that only this kind knows. It may be nil.
	Merge func(*Report)
	// Claims adds what the totals rest on. It runs last, when the figures and the findings are known. It may be nil.
	Claims func(*Pass)
}

// Adopt marks the suite's rules as those of a kind, so that each need not say so itself.
func (s Suite) Adopt(kind string) {
	for _, rule := range s.Rules {
		rule.Kinds = []string{kind}
		rule.Source = s.Source
	}
	for _, rule := range s.Screening {
		rule.Kinds = []string{kind}
	}
}
