package text

import "slices"

// Includes reports whether a text is a message of a phrase, or has such a message among its arguments, at any depth.
func Includes(t Text, phrase *Phrase) bool {
	message, isMessage := t.(Message)
	if !isMessage {
		return false
	}
	return message.Says(phrase) || slices.ContainsFunc(message.args, func(arg Text) bool { return Includes(arg, phrase) })
}
