package mark

import (
	"slices"

	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

// styleList is one list of the styles part. Its node is nil if the part lacks it.
type styleList struct {
	name  string
	node  *xlsxedit.Node
	added []string
	// indexes finds an item by its XML, so that marking a workbook again adds nothing twice.
	indexes map[string]int
}

func (l *styleList) length() int { return len(l.node.Items()) + len(l.added) }

// add gives the index of an item, which it adds unless the list has it. Its XML has the part's prefix.
func (l *styleList) add(xml string) int {
	if _, known := l.indexes[xml]; !known {
		l.indexes[xml] = l.length()
		l.added = append(l.added, xml)
	}
	return l.indexes[xml]
}

// item gives an item that the file had, or nil. Where the file offers alternatives for it,
// it gives the last, which is the one that every program knows.
func (l *styleList) item(index int) *xlsxedit.Node {
	if index >= len(l.node.Items()) {
		return nil
	}
	item := l.node.Children[index]
	for item.Children != nil && slices.Contains([]string{"AlternateContent", "Choice", "Fallback"}, item.Name) {
		item = item.Children[len(item.Children)-1]
	}
	return item
}
