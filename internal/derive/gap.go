package derive

import "github.com/emitlint/emitlint/internal/report/document"

// Gap says why a value cannot be worked out, and names the input that is to blame.
type Gap struct {
	Node *document.Node
	Lack Lack
}

// Lack is the reason for a gap.
type Lack uint8

// The reasons for a gap.
const (
	Faulty      Lack = iota // the input is malformed or impossible, and has its finding already
	Missing                 // the input is absent
	ZeroDivisor             // the input makes a divisor zero
	Undefined               // the input makes a root or a power undefined
)

// isFaulty reports whether there is a gap, and its fault has a finding already.
func (g *Gap) isFaulty() bool { return g != nil && g.Lack == Faulty }

// gapAt is the gap that a node without a usable value leaves.
func gapAt(node *document.Node) *Gap {
	if node.Faulty {
		return &Gap{node.Culprit(), Faulty}
	}
	return &Gap{node, Missing}
}

// gapIn is the gap that a part of a formula leaves when it cannot be worked out. It blames the part's first input.
func gapIn(part *Expr, lack Lack) *Gap {
	gap := &Gap{Lack: lack}
	for part != nil {
		operands := part.Operands()
		if len(operands) == 0 {
			break
		}
		gap.Node = operands[0].Node
		part = operands[0].Formula
	}
	return gap
}
