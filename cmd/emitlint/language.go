package main

import (
	"cmp"
	"os"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
)

// chosenLanguage looks for --lang before the flags are parsed, as help and errors of usage need it too.
func chosenLanguage(args []string) text.Lang {
	tag := ""
	for i, arg := range args {
		if arg == "--" {
			break
		}
		if value, isJoined := strings.CutPrefix(arg, "--lang="); isJoined {
			tag = value
		} else if arg == "--lang" && i+1 < len(args) {
			tag = args[i+1]
		}
	}

	if lang, known := text.ParseLang(tag); known {
		return lang
	}
	return localeLanguage()
}

// localeLanguage follows the usual variables, in their usual order, and then the system's own setting.
func localeLanguage() text.Lang {
	locale := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"), systemLanguage())
	lang, _ := text.ParseLang(locale)
	return lang
}

// say words a piece of help, which cobra takes as a plain string.
func say(lang text.Lang, en, zh string) string { return text.Both(en, zh).In(lang) }

func (a *app) say(en, zh string) string { return say(a.lang, en, zh) }
