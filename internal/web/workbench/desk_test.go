package workbench

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"testing"

	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
)

// desk is a session as a test uses it, in Chinese.
type desk struct {
	t *testing.T
	*Session
}

func newDesk(t *testing.T) desk {
	t.Helper()
	return desk{t, NewSession(auditor.Default())}
}

// try makes a call, and decodes its view unless it fails. Ask fails the test instead.
func (d desk) try(name string, args, view any, sent []byte) (attached []byte, failure string) {
	d.t.Helper()
	line, err := json.Marshal(map[string]any{"name": name, "lang": "zh-TW", "args": args})
	testkit.Must(d.t, err)
	line, attached, _ = bytes.Cut(d.Answer(slices.Concat(line, []byte("\n"), sent)), []byte("\n"))
	var result answer
	testkit.Must(d.t, json.Unmarshal(line, &result))
	if result.Error == "" {
		testkit.Must(d.t, json.Unmarshal(result.View, view))
	}
	return attached, result.Error
}

func (d desk) ask(name string, args, view any) []byte {
	d.t.Helper()
	attached, failure := d.try(name, args, view, nil)
	if failure != "" {
		d.t.Fatal(failure)
	}
	return attached
}

// put adds a whole file, as if from a folder.
func (d desk) put(name string, data []byte) {
	d.t.Helper()
	whole := piece{Name: name, Size: int64(len(data)), InFolder: true}
	if _, failure := d.try("add", whole, &receipt{}, data); failure != "" {
		d.t.Fatal(failure)
	}
}

// putVOC adds a filing for 2024 Q3 whose right E is 9,200 kg, after some edits.
func (d desk) putVOC(name, id string, edits ...string) {
	d.t.Helper()
	edits = append([]string{"/facility/id", strconv.Quote(id)}, edits...)
	d.put(name, testkit.Edit(d.t, testkit.Case(d.t, "voc/round-numbers.json"), edits...))
}

const statedE = "/voc/summary/e_kg"

// declinedBook has headers that do not say which column is the usage, and which the content.
func declinedBook() []byte {
	return []byte("原物料名稱,甲,乙,VOCs投入量(kg)\n面漆,1000,50,500\n底漆,200,30,60\n稀釋劑,100,100,100\n" +
		"合計,,,660\n\nVOCs排放量(kg),,,660\n")
}
