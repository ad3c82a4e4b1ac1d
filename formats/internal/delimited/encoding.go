package delimited

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

const byteOrderMark = "\xEF\xBB\xBF"

// UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
var markedEncodings = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xFF\xFE\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xFE\xFF", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xFF\xFE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xFE\xFF", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	{byteOrderMark, unicode.UTF8},
}

// Decode returns the text of part's file as UTF-8. What the bytes show wins over named, which may
// be nil, so that one option can serve a run whose files differ.
func Decode(part *cells.Part, data []byte, named encoding.Encoding) ([]byte, error) {
	chosen, data := recognise(data)
	valid := (chosen == nil || chosen == unicode.UTF8) && utf8.Valid(data)
	if valid {
		chosen = unicode.UTF8
	}
	guessed := chosen == nil && named == nil
	switch {
	case guessed && isMostlyUTF8(data):
		chosen = unicode.UTF8
	case guessed:
		chosen = charmap.Windows1252
	case chosen == nil:
		chosen = named
	}
	text, fault := data, -1
	if chosen != unicode.UTF8 {
		var err error
		if text, err = chosen.NewDecoder().Bytes(data); err != nil {
			return nil, fmt.Errorf("%s: %w", part.Name, err)
		}
		fault = bytes.Index(text, []byte(string(utf8.RuneError)))
	} else if !valid {
		fault = bytes.IndexRune(text, utf8.RuneError)
	}
	const dosEndOfFile = "\x1A"
	text = bytes.TrimSuffix(text, []byte(dosEndOfFile))
	if at := bytes.IndexByte(text, 0); at >= 0 {
		return nil, fmt.Errorf("%s: a zero byte: the file is damaged, or is not text, Excel, Parquet or Arrow", locate(part, text, at))
	}
	if fault >= 0 {
		return nil, fmt.Errorf("%s: not valid %v text; save the file as UTF-8, or name its encoding with --encoding", locate(part, text, fault), chosen)
	}
	if guessed {
		at := max(0, bytes.IndexFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }))
		first, _ := utf8.DecodeRune(text[at:])
		part.Warnings = append(part.Warnings, fmt.Sprintf(
			"%s: not UTF-8, so read as Windows-1252, which gives %q; if that is wrong, name the encoding with --encoding", locate(part, text, at), first))
	}
	return text, nil
}

// CutByteOrderMark returns UTF-8 text without its mark.
func CutByteOrderMark(text []byte) []byte { return bytes.TrimPrefix(text, []byte(byteOrderMark)) }

func locate(part *cells.Part, text []byte, at int) string {
	return part.LocateLine(1 + lineEnds(text[:at]))
}

// recognise returns the encoding that a mark or zero bytes show, or nil, and removes its mark.
func recognise(data []byte) (encoding.Encoding, []byte) {
	for _, marked := range markedEncodings {
		if rest, found := bytes.CutPrefix(data, []byte(marked.mark)); found {
			return marked.encoding, rest
		}
	}
	// In UTF-16 every ASCII character has a zero byte, always on the same side.
	var zeros [2]int
	start := data[:min(len(data), 1024)]
	for i, c := range start {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(start)/16 && zeros[1] > 8*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), data
	case zeros[0] > len(start)/16 && zeros[0] > 8*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), data
	}
	return nil, data
}

// isMostlyUTF8 tells damaged or mixed UTF-8 from a code page, in which valid sequences are rare.
func isMostlyUTF8(data []byte) bool {
	valid, invalid := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			invalid++
		}
		data = data[size:]
	}
	return 4*valid >= invalid
}
