package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
)

// fact returns what the source states in a field or, failing that, what it states under another chemical.
func (s *source) fact(key string) *document.Node {
	own := s.Child(key)
	if !own.Absent() {
		return own
	}
	for _, other := range s.group.sources {
		if node := other.Child(key); node.Given() {
			return node
		}
	}
	return own
}

func (s *source) hasType(types ...string) bool { return s.Child("type").Is(types...) }

// hasAmbiguousID reports whether the chemical lists the source's id twice, so that it stands for several things.
func (s *source) hasAmbiguousID() bool { return len(s.chemical.sourcesByID[s.id]) > 1 }

// usesAny reports whether any release of the source has one of the formulas.
func (s *source) usesAny(formulas ...string) bool {
	return slices.ContainsFunc(s.releases, func(r release) bool { return r.uses(formulas...) })
}

// isMeasured reports whether any release of the source rests on a test of its stack.
func (s *source) isMeasured() bool { return slices.ContainsFunc(s.releases, release.isMeasured) }

func (s *source) releasesToAir() bool {
	return !s.hasType("wastewater", "solid-waste", "waste-solvent", "soil", "other")
}

// isDocumented reports whether the source names any evidence, or may do so in a list that could not be read.
func (s *source) isDocumented() bool {
	attachments := s.fact("attachments")
	if attachments.Faulty {
		return true
	}
	return slices.ContainsFunc(attachments.Children, func(attachment *document.Node) bool {
		return attachment.Given() && !isUnstated(attachment)
	})
}

// outlets lists the sources of the same chemical that this one vents to. An id that is listed twice gives two.
func (s *source) outlets() []*source {
	target := s.fact("vents_to")
	if !target.Given() {
		return nil
	}
	return s.chemical.sourcesByID[target.Value()]
}

// longestDuct is more sources than any real duct passes through. It ends the walk along a duct that forms a loop.
const longestDuct = 8

// downstream lists the sources that the vapour passes through after this one.
func (s *source) downstream() []*source {
	var passed []*source
	next := s.outlets()
	for len(next) > 0 && len(passed) < longestDuct {
		passed = append(passed, next...)
		next = next[0].outlets()
	}
	return passed
}

// isDisputedDownstream reports whether a finding disputes a source that the vapour passes through after this one.
func (s *source) isDisputedDownstream() bool {
	return slices.ContainsFunc(s.downstream(), func(other *source) bool { return other.isDisputed })
}
