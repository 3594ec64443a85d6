package charset

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"
)

// userArea is a run of codes that code page 950 leaves to its users, who draw rare characters of names there.
// Windows reads them as private characters of Unicode, from a first one on.
type userArea struct {
	from, to int
	first    rune
}

var userAreas = []userArea{
	{from: 0xFA40, to: 0xFEFE, first: 0xE000},
	{from: 0x8E40, to: 0xA0FE, first: 0xE311},
	{from: 0x8140, to: 0x8DFE, first: 0xEEB8},
	{from: 0xC6A1, to: 0xC8FE, first: 0xF6B1},
}

// Together, the areas take these characters.
const (
	firstUserCharacter = 0xE000
	lastUserCharacter  = 0xF848
)

// The second byte of a code is one of the 63 from 0x40 to 0x7E, or of the 94 from 0xA1 to 0xFE.
const (
	lowSeconds = 63
	allSeconds = 157
)

// ordinal counts a code's place among all codes of two bytes. It is false for a second byte that none has.
func ordinal(code int) (int, bool) {
	row := (code >> 8) * allSeconds
	switch second := code & 0xFF; {
	case second >= 0x40 && second <= 0x7E:
		return row + second - 0x40, true
	case second >= 0xA1 && second <= 0xFE:
		return row + lowSeconds + second - 0xA1, true
	}
	return 0, false
}

// userCharacter reads two bytes as a user-defined character, if they are one.
func userCharacter(lead, second byte) (rune, bool) {
	code := int(lead)<<8 | int(second)
	place, isCode := ordinal(code)
	if !isCode {
		return 0, false
	}
	for _, area := range userAreas {
		if code >= area.from && code <= area.to && !isExtension(lead, second) {
			start, _ := ordinal(area.from)
			return area.first + rune(place-start), true
		}
	}
	return 0, false
}

// isExtension is true of a code to which the usual extensions of Big5 give a character. Other programs write those.
func isExtension(lead, second byte) bool {
	decoded, err := traditionalchinese.Big5.NewDecoder().Bytes([]byte{lead, second})
	first, _ := utf8.DecodeRune(decoded)
	return err == nil && first != utf8.RuneError
}

// codePage950 is Big5 that reads user-defined characters as Windows does.
type codePage950 struct{ encoding.Encoding }

var big5 encoding.Encoding = codePage950{traditionalchinese.Big5}

func (c codePage950) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: big5Decoder{c.Encoding.NewDecoder()}}
}

type big5Decoder struct{ transform.Transformer }

// Transform leaves all but the user-defined characters to the standard decoder.
func (d big5Decoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		length, character := untilUserCharacter(src[read:])
		isWhole := atEOF || character != 0
		justWritten, justRead, err := d.Transformer.Transform(dst[written:], src[read:read+length], isWhole)
		written += justWritten
		read += justRead
		if err != nil || character == 0 {
			return written, read, err
		}

		if len(dst)-written < utf8.RuneLen(character) {
			return written, read, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], character)
		read += 2
	}
	return written, read, nil
}

// untilUserCharacter returns the offset of the first user-defined character, and that character.
// If there is none, it returns the whole length and 0.
func untilUserCharacter(src []byte) (int, rune) {
	for at := 0; at+1 < len(src); at++ {
		if src[at] < utf8.RuneSelf {
			continue
		}
		if character, ok := userCharacter(src[at], src[at+1]); ok {
			return at, character
		}
		at++ // The second byte begins no character.
	}
	return len(src), 0
}

// In Big5, user-defined characters are at most one in so many. More are a sign of another encoding.
const charactersPerUserDefined = 4

// excessOfUserCharacters returns the offset of the first user-defined character in a text that has too many, or −1.
func excessOfUserCharacters(content string) int {
	first := -1
	var wide, defined int
	for at, r := range content {
		if r >= utf8.RuneSelf {
			wide++
		}
		if r >= firstUserCharacter && r <= lastUserCharacter {
			defined++
			if first < 0 {
				first = at
			}
		}
	}
	if defined*charactersPerUserDefined <= wide {
		return -1
	}
	return first
}
