package workbench

import (
	"bytes"
	"encoding/json"
	"os"
	"testing"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
)

// sendPiece gives the answer's line.
func sendPiece(t *testing.T, s *Session, p piece, data []byte) string {
	t.Helper()
	args, err := json.Marshal(p)
	testkit.Must(t, err)
	line, err := json.Marshal(call{Name: "add", Tag: "en", Args: args})
	testkit.Must(t, err)
	return string(s.Answer(bytes.Join([][]byte{line, data}, []byte("\n"))))
}

func outcomes(s *Session) []string {
	all := s.conclude()
	var lines []string
	for _, r := range all.Reports {
		if r.Error != nil {
			lines = append(lines, r.File+": "+r.Error.In(text.English))
		} else {
			lines = append(lines, r.File+": "+string(r.Verdict))
		}
	}
	for _, skipped := range all.Skipped {
		lines = append(lines, skipped.Name+": skipped")
	}
	return lines
}

func TestAFileComesInPiecesAndReplacesItsEarlierSelf(t *testing.T) {
	s := NewSession(auditor.Default())
	sound := testkit.XLSX(t, testkit.Quarter("申報"))
	size := int64(len(sound))
	send := func(from, to int64) string {
		return sendPiece(t, s, piece{Name: "q3.xlsx", Size: size, Offset: from}, sound[from:to])
	}
	testkit.Contains(t, send(0, 100), `"wantsMore":true`)
	testkit.Contains(t, send(99, size), "reload the page")
	testkit.Contains(t, send(100, size), `"wantsMore":false`)
	testkit.Equal(t, "at first", outcomes(s), []string{"q3.xlsx: pass"})

	slip := testkit.XLSX(t, testkit.Quarter("申報", "#100|#50", "#100|#5"))
	sendPiece(t, s, piece{Name: "q3.xlsx", Size: int64(len(slip))}, slip)
	testkit.Equal(t, "once it has come again", outcomes(s), []string{"q3.xlsx: fail"})
}

func TestWhatCannotBeTakenIsSettledAtItsFirstPiece(t *testing.T) {
	fileSize := int64(limit.FileSize.Most)
	pageSize := int64(limit.PageSize.Most)
	for _, c := range []struct {
		piece piece
		held  int64
		// want is empty for a file that is taken.
		want string
	}{
		{piece: piece{Name: "a.xlsx", Size: fileSize}, held: 0, want: ""},
		{piece: piece{Name: "a.xlsx", Size: fileSize + 1}, held: 0, want: "file size"},
		{piece: piece{Name: "a.zip", Size: fileSize + 1}, held: 0, want: ""},
		{piece: piece{Name: "a.xlsx", Size: 10}, held: pageSize - 10, want: ""},
		{piece: piece{Name: "a.xlsx", Size: 11}, held: pageSize - 10, want: "all the files on the page"},
		{piece: piece{Name: "a.xlsx", Size: 10, Unopened: true}, held: 0, want: "the browser could not read"},
		{piece: piece{Name: "q3/a.pdf", Size: 10, InFolder: true}, held: 0, want: "q3/a.pdf: skipped"},
	} {
		s := NewSession(auditor.Default())
		s.held = c.held
		answer := sendPiece(t, s, c.piece, []byte("PK"))
		if c.want == "" {
			testkit.Contains(t, answer, `"wantsMore":true`)
			continue
		}
		testkit.Contains(t, answer, `"wantsMore":false`)
		testkit.Contains(t, outcomes(s)[0], c.want)
	}
}

func TestACallThatMakesNoSenseIsAnsweredAllTheSame(t *testing.T) {
	s := NewSession(auditor.Default())
	for _, request := range []string{
		"", "{", `{"name": "nothing", "args": {}}`, `{"name": "add", "args": []}`,
		`{"name": "add", "args": {"name": "a.csv", "size": -1}}`, `{"name": "sheets", "args": {"file": 3}}`,
	} {
		testkit.Contains(t, string(s.Answer([]byte(request))), `{"error":"Th`)
	}
}

func TestAWorkbookOpensOnItsFirstFilingThatFails(t *testing.T) {
	book, err := os.ReadFile("testdata/voc-four-quarters-slip.xlsx")
	testkit.Must(t, err)
	s := NewSession(auditor.Default())
	sendPiece(t, s, piece{Name: "year.xlsx", Size: int64(len(book))}, book)
	// The slip is in the third quarter.
	testkit.Contains(t, string(s.Answer([]byte(`{"name": "advance", "args": {}}`))), `"part":2`)
}
