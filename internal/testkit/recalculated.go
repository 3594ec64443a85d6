package testkit

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
)

const alwaysRecalculate = `<oor:items xmlns:oor="http://openoffice.org/2001/registry">` +
	`<item oor:path="/org.openoffice.Office.Calc/Formula/Load">` +
	`<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop>` +
	`<prop oor:name="ODFRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>`

// Recalculated has LibreOffice calculate every formula of some workbooks, whatever they store, and save them as xlsx.
func Recalculated(t testing.TB, files ...[]byte) (saved [][]byte) {
	t.Helper()
	program := Program(t, "soffice", "libreoffice")
	dir := t.TempDir()
	user := filepath.Join(dir, "profile", "user")
	Must(t, os.MkdirAll(user, 0o700))
	Must(t, os.WriteFile(filepath.Join(user, "registrymodifications.xcu"), []byte(alwaysRecalculate), 0o600))
	args := []string{
		"-env:UserInstallation=file://" + filepath.ToSlash(filepath.Dir(user)),
		"--headless", "--convert-to", "xlsx", "--outdir", filepath.Join(dir, "out"),
	}
	for i, data := range files {
		args = append(args, filepath.Join(dir, strconv.Itoa(i)))
		Must(t, os.WriteFile(args[len(args)-1], data, 0o600))
	}
	if output, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	for i := range files {
		data, err := os.ReadFile(filepath.Join(dir, "out", strconv.Itoa(i)+".xlsx"))
		Must(t, err)
		saved = append(saved, data)
	}
	return saved
}
