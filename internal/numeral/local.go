package numeral

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// Mark is a decimal mark.
type Mark byte

// The decimal marks.
const (
	Point Mark = '.'
	Comma Mark = ','
)

// Other returns the mark that separates thousands where m is the decimal mark.
func (m Mark) Other() Mark { return Point + Comma - m }

func (m Mark) String() string {
	if m == Comma {
		return "comma"
	}
	return "point"
}

// ParseLocal reads trimmed text as people and spreadsheets spell numbers: with this decimal mark,
// and perhaps thousands separators, a currency sign, or a minus in an accountant's form.
// It returns the currency sign, or 0.
func ParseLocal(text []byte, mark Mark) (number Number, currency rune, err error) {
	negative, currency, text := cutAffixes(text)
	if isWord(text, "inf", "infinity", "∞", ".inf") {
		if negative {
			return Number{Exponent: NegInf}, 0, nil
		}
		return Number{Exponent: PosInf}, 0, nil
	}
	var room [64]byte
	plain, rest, ok := ungroup(room[:0], text, mark)
	for _, c := range rest {
		if ok = ok && c != byte(mark.Other()); c == byte(mark) {
			c = '.'
		}
		plain = append(plain, c)
	}
	if !ok || len(plain) == 0 || plain[0] == '-' || plain[0] == '+' {
		return Number{}, 0, ErrSyntax
	}
	if number, err = Parse(plain); negative {
		number.Mantissa = -number.Mantissa
	}
	return number, currency, err
}

// IsMissing reports whether text is how R, pandas or a database writes an empty cell.
// A spreadsheet's #N/A is a failed lookup, and is not among them.
func IsMissing(text []byte) bool {
	return isWord(text, "na", "n/a", "nan", "null", "none", "<na>", `\n`)
}

func isWord(text []byte, words ...string) bool {
	if len(text) == 0 || isDigit(text[0]) {
		return false
	}
	for _, word := range words {
		if bytes.EqualFold(text, []byte(word)) {
			return true
		}
	}
	return false
}

// cutAffixes removes at most one sign and one currency sign, from either end and in either order.
func cutAffixes(text []byte) (negative bool, currency rune, rest []byte) {
	signed := false
	for len(text) > 1 {
		first, firstSize := utf8.DecodeRune(text)
		last, lastSize := utf8.DecodeLastRune(text)
		switch {
		case !signed && first == '(' && last == ')':
			signed, negative, text = true, true, text[1:len(text)-1]
		case !signed && (first == '+' || isMinus(first)):
			signed, negative, text = true, first != '+', text[firstSize:]
		case !signed && isMinus(last):
			signed, negative, text = true, true, text[:len(text)-lastSize]
		case currency == 0 && isCurrency(first):
			currency, text = first, text[firstSize:]
		case currency == 0 && isCurrency(last):
			currency, text = last, text[:len(text)-lastSize]
		default:
			return negative, currency, text
		}
		text = bytes.TrimSpace(text)
	}
	return negative, currency, text
}

func isMinus(r rune) bool { return r == '-' || r == '−' || r == '–' }

func isCurrency(r rune) bool { return r == '$' || r >= utf8.RuneSelf && unicode.Is(unicode.Sc, r) }

// ungroup appends the digits before the decimal mark. Separators must be of one kind and stand
// where thousands do (or lakhs: 12,34,567), so that "1,5" is never 15.
func ungroup(dst, text []byte, mark Mark) (digits, rest []byte, ok bool) {
	var separator rune
	run := 0
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch {
		case isDigit(text[0]):
			dst, run = append(dst, text[0]), run+1
		case !isSeparator(r, mark):
			return dst, text, separator == 0 || run == 3
		case separator == 0 && run >= 1 && run <= 3 && dst[0] != '0',
			separator == r && (run == 3 || run == 2 && r == ','):
			separator, run = r, 0
		default:
			return dst, nil, false
		}
		text = text[size:]
	}
	return dst, nil, separator == 0 || run == 3
}

func isSeparator(r rune, mark Mark) bool {
	const noBreakSpace, thinSpace, narrowNoBreakSpace = 0xA0, 0x2009, 0x202F
	switch r {
	case rune(mark.Other()), ' ', '\'', '’', '_', noBreakSpace, thinSpace, narrowNoBreakSpace:
		return true
	}
	return false
}
