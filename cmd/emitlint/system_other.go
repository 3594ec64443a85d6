//go:build !windows

package main

import (
	"os/exec"
	"runtime"
)

const consoleHasColour = true

func prepareConsole() {}

func startedByDoubleClick() bool { return false }

func systemLanguage() string { return "" }

func browser(url string) *exec.Cmd {
	if runtime.GOOS == "darwin" {
		return exec.Command("open", url)
	}
	return exec.Command("xdg-open", url)
}
