package audit

import "slices"

// Conclude applies the severities and waivers to every finding, and gives each report its verdict.
func (s *Settings) Conclude(reports ...*Report) *Audit {
	isUsed := make([]bool, len(s.Waivers))
	for _, r := range reports {
		s.applySeverities(r)
		for _, at := range s.applyWaivers(r) {
			isUsed[at] = true
		}
		slices.SortStableFunc(r.Findings, (*Finding).Compare)
		r.Verdict = s.verdictOf(r)
	}

	a := &Audit{Reports: reports, Settings: s}
	for i, waiver := range s.Waivers {
		if !isUsed[i] {
			a.UnusedWaivers = append(a.UnusedWaivers, waiver)
		}
	}
	return a
}

// applySeverities gives each finding its configured severity, and drops those that are switched off.
func (s *Settings) applySeverities(r *Report) {
	for _, f := range r.Findings {
		if severity, isSet := s.Severities[f.Rule.ID]; isSet {
			f.Severity = severity
		}
	}
	r.Findings = slices.DeleteFunc(r.Findings, func(f *Finding) bool { return f.Severity == Off })
}

// applyWaivers moves each finding that a waiver covers to Waived. It returns the indexes of the waivers that it used.
func (s *Settings) applyWaivers(r *Report) (used []int) {
	kept := r.Findings[:0]
	for _, f := range r.Findings {
		at := slices.IndexFunc(s.Waivers, func(w Waiver) bool { return w.covers(r, f) })
		if at < 0 {
			kept = append(kept, f)
			continue
		}
		f.Waiver = s.Waivers[at].Reason
		r.Waived = append(r.Waived, f)
		used = append(used, at)
	}
	r.Findings = kept
	return used
}

func (s *Settings) verdictOf(r *Report) Verdict {
	switch {
	case r.Error != nil:
		return Unreadable
	case r.Declined || r.Count(Error) > 0 || s.Fails(r):
		return Failed
	}
	return Passed
}

// Fails reports whether a concluded report has a finding that fails the run.
func (s *Settings) Fails(r *Report) bool {
	if s.FailOn == Off {
		return false
	}
	// Nothing of a declined report was checked, so it fails even if its findings are waived.
	if r.Declined {
		return true
	}
	// The gravest finding is the first.
	return len(r.Findings) > 0 && r.Findings[0].Severity <= s.FailOn
}
