package grid

// FromXLSXText reads a text as xlsx spells it, with such as _x000D_ for what XML cannot hold.
func FromXLSXText(s string) string { return withoutEscapes(s) }

// ToXLSXText is the reverse of FromXLSXText.
func ToXLSXText(s string) string { return encoded(s) }
