package workbench

import (
	"slices"
	"testing"

	"github.com/emitlint/emitlint/internal/testkit"
)

func TestABundleIsCutIntoItsFiles(t *testing.T) {
	d := newDesk(t)
	sound := testkit.Case(t, "voc/round-numbers.json")
	files := []piece{
		{Name: "photo.jpg", Size: 4, InFolder: true},
		{Name: "empty.json", InFolder: true},
		{Name: "sound.json", Size: int64(len(sound)), InFolder: true},
	}

	data := slices.Concat([]byte("JFIF"), sound)
	// The same folder comes twice.
	for range 2 {
		if _, failure := d.try("addBundle", files, &none{}, data); failure != "" {
			t.Fatal(failure)
		}
	}

	testkit.Equal(t, "passed", d.names(listQuery{Outcome: outcomePassed}), []string{"sound"})
	testkit.Equal(t, "unreadable", d.names(listQuery{Outcome: outcomeUnreadable}), []string{"empty"})
	if len(d.skipped) != 1 {
		t.Errorf("skipped %v", d.skipped)
	}
	_, failure := d.try("addBundle", files, &none{}, data[:len(data)-1])
	testkit.Contains(t, failure, "sound.json")
}
