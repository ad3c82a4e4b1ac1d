package yamldoc

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// toUTF8 decodes what editors save: UTF-8, UTF-16 or UTF-32, each with or
// without a byte-order mark, and Windows-1252.
func toUTF8(raw []byte) ([]byte, error) {
	text, err := detectEncoding(raw).NewDecoder().Bytes(raw)
	if err != nil || bytes.IndexByte(text, 0) >= 0 {
		return nil, errors.New("not a text file")
	}
	// An old end-of-file mark, which some Windows tools still append.
	return bytes.TrimSuffix(text, []byte{0x1a}), nil
}

// detectEncoding follows YAML 1.2 section 5.2: a document without a mark
// starts with an ASCII character, so its zero bytes give the encoding away.
func detectEncoding(raw []byte) encoding.Encoding {
	startsWith := func(offset int, prefix string) bool {
		return len(raw) > offset && bytes.HasPrefix(raw[offset:], []byte(prefix))
	}
	switch {
	case startsWith(0, "\x00\x00"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case startsWith(2, "\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case startsWith(0, "\xfe\xff"), startsWith(0, "\x00"):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case startsWith(0, "\xff\xfe"), startsWith(1, "\x00"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case utf8.Valid(raw):
		return unicode.UTF8BOM
	default:
		return charmap.Windows1252
	}
}
