package main

import (
	"os"
	"os/exec"

	"github.com/inconshreveable/mousetrap"
	"golang.org/x/sys/windows"
)

// consoleHasColour is false on a console too old for escape sequences.
var consoleHasColour = true

// prepareConsole turns escape sequences on.
// Chinese needs nothing: Go writes to a console in UTF-16, whatever its code page.
func prepareConsole() {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		handle := windows.Handle(stream.Fd())
		var mode uint32
		if err := windows.GetConsoleMode(handle, &mode); err != nil {
			// The stream is no console.
			continue
		}
		if err := windows.SetConsoleMode(handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING); err != nil {
			consoleHasColour = false
		}
	}
}

func startedByDoubleClick() bool { return len(os.Args) == 1 && mousetrap.StartedByExplorer() }

func systemLanguage() string {
	languages, err := windows.GetUserPreferredUILanguages(windows.MUI_LANGUAGE_NAME)
	if err != nil || len(languages) == 0 {
		return ""
	}
	return languages[0]
}

func browser(url string) *exec.Cmd {
	return exec.Command("rundll32", "url.dll,FileProtocolHandler", url)
}
