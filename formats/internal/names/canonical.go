package names

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Canonical returns the one spelling of a trimmed name: accents composed, and a whole number
// without the ".0" that a dataframe gives it. ok is false if the name is not UTF-8.
func Canonical(name []byte) (canonical []byte, ok bool) {
	var all byte
	for _, c := range name {
		all |= c
	}
	switch {
	case all < utf8.RuneSelf:
		return withoutZeroFraction(name), true
	case !utf8.Valid(name):
		return name, false
	case norm.NFC.QuickSpan(name) == len(name):
		return name, true
	default:
		return norm.NFC.Bytes(name), true
	}
}

func withoutZeroFraction(name []byte) []byte {
	point := len(name) - 1
	for point > 0 && name[point] == '0' {
		point--
	}
	// "1.000" is left alone: it may be a thousand.
	if zeros := len(name) - 1 - point; point <= 0 || name[point] != '.' || zeros == 0 || zeros == 3 {
		return name
	}
	digits := bytes.TrimPrefix(name[:point], []byte("-"))
	if len(digits) == 0 || digits[0] == '0' && point > 1 || len(bytes.TrimLeft(digits, "0123456789")) > 0 {
		return name
	}
	return name[:point]
}
