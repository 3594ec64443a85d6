package xlsxedit

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// Node is an element with all that is in it.
type Node struct {
	*markup.Element
	Children []*Node
	// InnerText is the text of an element without children.
	InnerText string
}

// Child finds the first child of a name. It returns nil if there is none, or if the node is nil.
func (n *Node) Child(name string) *Node {
	for _, child := range n.Items() {
		if child.Name == name {
			return child
		}
	}
	return nil
}

// Items lists the children of a node that may be nil.
func (n *Node) Items() []*Node {
	if n == nil {
		return nil
	}
	return n.Children
}

// Tree is a Text with its elements at hand. It suits any part but a sheet, which may be long.
type Tree struct {
	Text
	Root *Node
}

// Parse reads XML into a tree.
func Parse(content string) (*Tree, error) {
	// open holds the elements that are open, after one node that stands for the whole document.
	open := []*Node{{}}
	var words strings.Builder
	count := 0
	err := markup.Walk(content, markup.Visitor{
		Open: func(*markup.Element) error {
			open = append(open, &Node{})
			words.Reset()
			count++
			return limit.Cells.Check(count)
		},
		Text: func(_ *markup.Element, piece string) { words.WriteString(piece) },
		Close: func(e *markup.Element) error {
			node := open[len(open)-1]
			node.Element = e.Clone()
			if node.Children == nil {
				node.InnerText = words.String()
			}
			open = open[:len(open)-1]
			parent := open[len(open)-1]
			parent.Children = append(parent.Children, node)
			return nil
		},
	})
	if err != nil {
		return nil, err
	}
	return &Tree{Text: Text{Content: content}, Root: open[0].Children[0]}, nil
}
