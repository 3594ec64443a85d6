package audit

// Shared is work that several rules need, and that is done once for each report.
type Shared[Result any] struct {
	Work func(*Pass) Result
}

// Of gives the result for a report.
func (s *Shared[Result]) Of(p *Pass) Result {
	if result, done := p.shared[s].(Result); done {
		return result
	}
	result := s.Work(p)
	if p.shared == nil {
		p.shared = map[any]any{}
	}
	p.shared[s] = result
	return result
}
