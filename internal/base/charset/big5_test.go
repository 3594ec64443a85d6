package charset

import (
	"strings"
	"testing"
)

// The private characters are those of Microsoft's table for code page 950.
func TestUserDefinedCharacters(t *testing.T) {
	const one = "\xa4\x40" // 一
	characters := map[string]string{"\x81\x40": "\ueeb8", "\x81\xa1": "\ueef7", "\x82\x40": "\uef55"}
	for code, want := range characters {
		// A long text is decoded in several pieces.
		for _, length := range []int{3, 5000} {
			got, _, err := Decode([]byte(strings.Repeat(one, length) + code + ",1"))
			if err != nil || got != strings.Repeat("一", length)+want+",1" {
				t.Errorf("%x after %d characters: %v", code, length, err)
			}
		}
	}
	if _, _, err := Decode([]byte(one + one + "\x81\x40")); err == nil {
		t.Error("a text of which a third is user-defined passes for Big5")
	}
	if _, _, err := Decode([]byte(strings.Repeat(one, 9) + "\x81,")); err == nil {
		t.Error("half a character passes")
	}
}
