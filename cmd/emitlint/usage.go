package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/emitlint/emitlint/internal/base/text"
)

var seeHelp = text.Define("see-help", "{0} (see `{1} --help`)", "{0}（說明請見 `{1} --help`）")

// wrongUsage words an error of cobra's, and points to the command's help.
func wrongUsage(cmd *cobra.Command, err error) error {
	var worded text.Text
	if errors.As(err, &worded) {
		return err
	}
	chinese := flagMistake(err)
	if chinese == "" {
		chinese = argumentMistake(cmd, err)
	}
	return seeHelp.With(text.Both(err.Error(), chinese), text.InFull(cmd.CommandPath()))
}

// flagMistake is the Chinese for an error in the flags, or "" for any other.
func flagMistake(err error) string {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		return "沒有 " + asTyped(unknown.GetSpecifiedName(), unknown.GetSpecifiedShortnames()) + " 這個選項"
	}
	if bare, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		return asTyped(bare.GetSpecifiedName(), bare.GetSpecifiedShortnames()) + " 後面須填一個值"
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return fmt.Sprintf("--%s 不可為「%s」", invalid.GetFlag().Name, invalid.GetValue())
	}
	if malformed, ok := errors.AsType[*pflag.InvalidSyntaxError](err); ok {
		return "選項「" + malformed.GetSpecifiedFlag() + "」的寫法有誤"
	}
	return ""
}

// asTyped gives a flag its one dash or two, as the user typed it.
func asTyped(name, shorthands string) string {
	if shorthands != "" {
		return "-" + name
	}
	return "--" + name
}

// argumentMistake is the Chinese for an error in the command's name or its arguments. Any other stays as it is.
func argumentMistake(cmd *cobra.Command, err error) string {
	// Cobra has no type for this error.
	var name string
	_, mismatch := fmt.Sscanf(err.Error(), "unknown command %q", &name)
	if mismatch == nil && cmd.HasSubCommands() {
		return unknownCommand(cmd, name)
	}

	given := cmd.Flags().Args()
	switch {
	case cmd.ValidateArgs(given) == nil:
		return err.Error()
	case len(given) == 0:
		return "缺少參數，用法為「" + useLine(cmd) + "」"
	}
	return fmt.Sprintf("參數個數不符：輸入了 %d 個，但用法為「%s」", len(given), useLine(cmd))
}

func unknownCommand(parent *cobra.Command, name string) string {
	message := "沒有「" + name + "」這個指令"
	if near := parent.SuggestionsFor(name); len(near) > 0 {
		message += "；是否應為「" + near[0] + "」？"
	}
	return message
}

var notAChoice = text.Define("not-a-choice",
	"{0} cannot be “{1}”; use one of: {2}",
	"{0} 不可為「{1}」；請改用下列其中一項：{2}")

func badChoice(what, given string, choices []string) error {
	return notAChoice.With(text.InFull(what), text.Of(given), text.ListOf(choices))
}

// choices declares the values of a flag, for completion.
func choices(cmd *cobra.Command, flag string, values ...string) {
	complete := cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
	_ = cmd.RegisterFlagCompletionFunc(flag, complete) // It fails only for a flag that is not declared.
}
