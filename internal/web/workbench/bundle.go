package workbench

import "github.com/emitlint/emitlint/internal/base/text"

// addBundle takes several whole files, whose bytes follow one another.
// In a large batch, a call for each file would take longer than the audit.
func (s *Session) addBundle(c *call, files []piece) (none, error) {
	rest := c.sent
	for _, p := range files {
		if p.Size < 0 || p.Size > int64(len(rest)) {
			return none{}, badCall.With(text.Of(p.Name))
		}
		one := *c
		one.sent = rest[:p.Size]
		rest = rest[p.Size:]
		if _, err := s.add(&one, p); err != nil {
			return none{}, err
		}
	}
	return none{}, nil
}
