// Package delimited reads CSV and its relatives as people and spreadsheets save them, and writes
// plain CSV. It splits text itself because encoding/csv allocates for each row, and takes neither
// a lone carriage return as a line end nor spaces after a closing quote.
package delimited

import (
	"bytes"
	"errors"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

var (
	errOpenQuote  = errors.New("a quote opens here and never closes")
	errAfterQuote = errors.New(`text follows a closing quote; write a quote inside a quoted cell as ""`)
)

// splitter cuts text into rows, without allocating.
type splitter struct {
	text      []byte
	delimiter byte
	ends      [256]bool // the bytes that end an unquoted cell
	at        int
	line      int // of text[at]

	row       [][]byte
	unescaped []byte
}

func newSplitter(text []byte, delimiter byte, line int) *splitter {
	s := &splitter{text: text, delimiter: delimiter, line: line}
	s.ends[delimiter], s.ends['\n'], s.ends['\r'] = true, true, true
	return s
}

func (s *splitter) done() bool { return s.at >= len(s.text) }

// next returns a row, valid until the next call. After an error it goes on from the next line.
func (s *splitter) next() ([][]byte, error) {
	s.row, s.unescaped = s.row[:0], s.unescaped[:0]
	text, start := s.text, s.at
	for {
		end := s.skipSpaces(start)
		if end < len(text) && text[end] == '"' {
			var err error
			if end, err = s.quoted(end + 1); err != nil {
				s.skipLine(end)
				return nil, err
			}
		} else {
			for end < len(text) && !s.ends[text[end]] {
				end++
			}
			s.row = append(s.row, text[start:end])
		}
		if end == len(text) || text[end] != s.delimiter {
			s.skipLine(end)
			return s.row, nil
		}
		if len(s.row) == cells.MaxColumns {
			s.skipLine(end)
			return nil, cells.ErrColumns
		}
		start = end + 1
	}
}

// quoted adds the cell whose text starts at start, and returns the position of what ends it.
func (s *splitter) quoted(start int) (end int, err error) {
	text, escaped := s.text, false
	for end = start; ; end += 2 {
		distance := bytes.IndexByte(text[end:], '"')
		if distance < 0 {
			return start, errOpenQuote
		}
		if end += distance; end+1 == len(text) || text[end+1] != '"' {
			break
		}
		escaped = true
	}
	after := s.skipSpaces(end + 1)
	if after < len(text) && !s.ends[text[after]] {
		return start, errAfterQuote
	}
	cell := text[start:end]
	s.line += lineEnds(cell)
	if escaped {
		cell = s.unescape(cell)
	}
	s.row = append(s.row, cell)
	return after, nil
}

func (s *splitter) unescape(cell []byte) []byte {
	start := len(s.unescaped)
	for i := 0; i < len(cell); i++ {
		s.unescaped = append(s.unescaped, cell[i])
		if cell[i] == '"' {
			i++
		}
	}
	return s.unescaped[start:]
}

func (s *splitter) skipSpaces(at int) int {
	for at < len(s.text) && (s.text[at] == ' ' || s.text[at] == '\t') && s.text[at] != s.delimiter {
		at++
	}
	return at
}

// skipLine moves past the first line end at or after at.
func (s *splitter) skipLine(at int) {
	text := s.text
	for at < len(text) && text[at] != '\n' && text[at] != '\r' {
		at++
	}
	if at+1 < len(text) && text[at] == '\r' && text[at+1] == '\n' {
		at++
	}
	s.at = min(at+1, len(text))
	s.line++
}

func lineEnds(text []byte) (count int) {
	for i, c := range text {
		if c == '\n' || c == '\r' && (i+1 == len(text) || text[i+1] != '\n') {
			count++
		}
	}
	return count
}
