package text

import "testing"

func TestCleaningWhatPeopleType(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Plain(" ＣＯ₂\u200b −５ "), "CO2 -5"},
		{Fold("VOC 含量（％）"), "voc含量%"},
		{Printable("a\tb\x1b\u202e"), "a b\ufffd\ufffd"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestNearest(t *testing.T) {
	candidates := []string{"id", "name", "usage_kg", "usage_kl", "content_percentage"}
	for word, want := range map[string]string{
		"ID":                 "id",
		"ix":                 "", // Two characters allow no edit.
		"anme":               "name",
		"nxmx":               "", // Four allow one.
		"usage_kl":           "usage_kl",
		"usage_kx":           "usage_kg", // The first of two that are as near.
		"cxntxnt_pxrcentage": "content_percentage",
		"cxntxnt_pxrcxntage": "", // No length allows four.
	} {
		if got := Nearest(word, candidates); got != want {
			t.Errorf("%s is taken for %q, not %q", word, got, want)
		}
	}
}
