package formats

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/relaxflow/relaxflow/internal/numeral"
)

// ReadOptions settle what a file leaves open. The zero value detects everything.
type ReadOptions struct {
	Sheet     string // of a workbook; a path such as "book.xlsx#Lanes" wins over it
	Encoding  string // of text that is not Unicode, such as "windows-1250"
	Delimiter string // one character, or comma, semicolon, tab, bar, space
	Decimal   string // "." or ",", or point, comma
	// IsHeader recognises the header among title rows, and the wanted sheet among others. If it is
	// nil or accepts no row, the first full row is the header.
	IsHeader func(cells []string) bool
	// Verbatim reads a file that [Writer] wrote: nothing is detected, names are not trimmed or
	// normalised, and CSV's spreadsheet guards are removed.
	Verbatim bool
}

// settings are checked options, where zero means "detect".
type settings struct {
	sheet     string
	encoding  encoding.Encoding
	delimiter byte
	mark      numeral.Mark
	isHeader  func([]string) bool
	verbatim  bool
}

var (
	namedDelimiters = map[string]byte{"": 0, "comma": ',', "semicolon": ';', "tab": '\t', `\t`: '\t', "\t": '\t', "bar": '|', "pipe": '|', "space": ' '}
	namedMarks      = map[string]numeral.Mark{"": 0, ".": numeral.Point, "point": numeral.Point, ",": numeral.Comma, "comma": numeral.Comma}
)

func (o ReadOptions) check() (settings, error) {
	s := settings{sheet: o.Sheet, isHeader: o.IsHeader, verbatim: o.Verbatim}
	if s.isHeader == nil {
		s.isHeader = func([]string) bool { return false }
	}
	var known bool
	if s.delimiter, known = namedDelimiters[strings.ToLower(o.Delimiter)]; !known {
		if s.delimiter = o.Delimiter[0]; len(o.Delimiter) > 1 || s.delimiter < ' ' || s.delimiter > '~' || s.delimiter == '"' {
			return s, fmt.Errorf("--delimiter %q: give one ASCII character other than a quote, or comma, semicolon, tab, bar or space", o.Delimiter)
		}
	}
	if s.mark, known = namedMarks[strings.ToLower(o.Decimal)]; !known {
		return s, fmt.Errorf("--decimal %q: give point or comma", o.Decimal)
	}
	if o.Encoding == "" {
		return s, nil
	}
	if s.encoding, _ = htmlindex.Get(o.Encoding); s.encoding == nil {
		s.encoding, _ = ianaindex.IANA.Encoding(o.Encoding) // adds the DOS code pages
	}
	if s.encoding == nil {
		return s, fmt.Errorf("--encoding %q is unknown: give a name such as utf-8, windows-1250, cp850, macintosh or shift_jis", o.Encoding)
	}
	return s, nil
}
