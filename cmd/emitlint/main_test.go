package main

import (
	"archive/zip"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/emitlint/emitlint/internal/testkit"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"emitlint": main}) }

// TestScripts runs the command as users do. Beside testscript's own commands there are:
//
//	status N ARGS...       run emitlint, and expect the exit status
//	big5zip ZIP FILES...   pack files under their names in Big5, as Windows does
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("CASES", filepath.Join(testkit.Root(t), "testdata", "cases"))
			env.Setenv("COLUMNS", "200")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus, "big5zip": packInBig5},
	})
}

func expectStatus(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec("emitlint", args[1:]...)
	if exit, hasFailed := errors.AsType[*exec.ExitError](err); hasFailed {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, not %s", got, args[0])
	}
}

func packInBig5(ts *testscript.TestScript, _ bool, args []string) {
	file, err := os.Create(ts.MkAbs(args[0]))
	ts.Check(err)
	archive := zip.NewWriter(file)
	for _, name := range args[1:] {
		encoded, err := traditionalchinese.Big5.NewEncoder().String(name)
		ts.Check(err)
		w, err := archive.CreateHeader(&zip.FileHeader{Name: "../" + encoded, NonUTF8: true})
		ts.Check(err)
		_, err = w.Write([]byte(ts.ReadFile(name)))
		ts.Check(err)
	}
	ts.Check(errors.Join(archive.Close(), file.Close()))
}
