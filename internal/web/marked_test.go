package web_test

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/testkit/validity"
)

func TestAMarkedWorkbookIsNamedForWhatItHolds(t *testing.T) {
	url := start(t).URL + "/api/check?format=xlsx&name=q3.xlsx"
	plain := testkit.XLSX(t, testkit.Quarter("Q3"))
	for ending, data := range map[string][]byte{".xlsx": plain, ".xlsm": testkit.WithMacros(t, plain)} {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, url, bytes.NewReader(data))
		testkit.Must(t, err)
		response, err := http.DefaultClient.Do(request)
		testkit.Must(t, err)
		body, err := io.ReadAll(response.Body)
		testkit.Must(t, errors.Join(err, response.Body.Close()))
		testkit.Contains(t, response.Header.Get("Content-Disposition"), "q3-audit"+ending)
		validity.Check(t, body, ending)
		hasMacros := testkit.Unzip(t, body)["xl/vbaProject.bin"] != ""
		saysSo := strings.Contains(response.Header.Get("Content-Type"), "macroEnabled")
		if hasMacros != (ending == ".xlsm") || saysSo != hasMacros {
			t.Errorf("%s: macros %t, sent as %s", ending, hasMacros, response.Header.Get("Content-Type"))
		}
	}
}
