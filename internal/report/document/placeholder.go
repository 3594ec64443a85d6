package document

import "github.com/emitlint/emitlint/internal/report/schema"

// A placeholder is a Null node for a member that the report does not have. A rule can read it, point a finding at it
// and use it as a key in a map, since asking again gives the same node. It knows its parent, but it is not among the
// parent's Children, so Find, All and JSON do not see it. It joins the tree only when a writer attaches it.

// standing says whether a node is a part of the tree.
type standing uint8

const (
	attached standing = iota
	// forAbsent is a placeholder that a writer may fill in.
	forAbsent
	// forFaulty is a placeholder for the content of a faulty node. That content was never validated, so it is
	// hidden from rules. Such a placeholder is never attached.
	forFaulty
)

// Child returns a declared member, or a placeholder if it is absent. All members of a faulty node are faulty.
// It panics on a key that the schema does not have.
func (n *Node) Child(key string) *Node {
	wanted := forFaulty
	if !n.hasFaultyContent() {
		if child := n.Find(key); child != nil {
			return child
		}
		wanted = forAbsent
	}
	if known := n.findPlaceholder(key, wanted); known != nil {
		return known
	}

	field := n.Field.Field(key)
	if field == nil {
		panic("document: the schema has no field " + key)
	}
	return n.addPlaceholder(&Node{Key: key, Field: field, Faulty: n.Faulty, Open: n.Open, standing: wanted})
}

// FaultyRow is the one placeholder for all the rows of a faulty list.
func (n *Node) FaultyRow() *Node {
	if known := n.findPlaceholder("", forFaulty); known != nil {
		return known
	}
	return n.addPlaceholder(&Node{Field: n.Field.Items, Faulty: true, standing: forFaulty})
}

func (n *Node) hasFaultyContent() bool { return n.Faulty && n.Type != Null }

func (n *Node) findPlaceholder(key string, wanted standing) *Node {
	for p := n.firstPlaceholder; p != nil; p = p.nextPlaceholder {
		if p.standing == wanted && p.Key == key {
			return p
		}
	}
	return nil
}

func (n *Node) addPlaceholder(p *Node) *Node {
	p.Parent = n
	p.nextPlaceholder = n.firstPlaceholder
	n.firstPlaceholder = p
	return p
}

// Attach makes a placeholder a member of its parent, and does the same for the placeholders above it.
// It does nothing to any other node. SetText and the other methods that write call it themselves.
func (n *Node) Attach() {
	if n.standing != forAbsent {
		return
	}
	n.standing = attached
	n.Parent.Attach()
	n.Parent.Children = append(n.Parent.Children, n)
}

// AttachMarked attaches every placeholder beneath the node that a reader has marked without giving it a value:
// with the location of its blank cell, say, or as faulty. Validation begins with this step.
func (n *Node) AttachMarked() {
	for _, child := range n.Children {
		child.AttachMarked()
	}
	for p := n.firstPlaceholder; p != nil; p = p.nextPlaceholder {
		// A reader may have put another node under that key since.
		if p.standing != forAbsent || n.Find(p.Key) != nil {
			continue
		}
		if p.isMarked() {
			p.Attach()
		}
		p.AttachMarked()
	}
}

// isMarked reports whether a placeholder differs from a fresh one.
func (n *Node) isMarked() bool {
	hasOwnFault := n.Faulty && !n.Parent.Faulty
	return hasOwnFault || n.Type != Null || n.At.Known()
}

// SetVariant narrows a row's field to one of its variants, for the placeholders that it has handed out too.
func (n *Node) SetVariant(variant *schema.Field) {
	n.Field = variant
	for p := n.firstPlaceholder; p != nil; p = p.nextPlaceholder {
		if field := variant.Field(p.Key); field != nil {
			p.Field = field
		}
	}
}
