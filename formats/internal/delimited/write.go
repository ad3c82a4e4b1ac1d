package delimited

import (
	"bytes"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

const flushBytes = 256 << 10

// Writer writes comma-separated UTF-8.
type Writer struct {
	out     io.Writer
	fields  []cells.Field
	started bool
	buffer  []byte
	spelt   []cells.Vector // each text column's entries, ready to copy
}

// NewWriter starts a table on out.
func NewWriter(out io.Writer, fields []cells.Field) *Writer {
	return &Writer{out: out, fields: fields, spelt: make([]cells.Vector, len(fields))}
}

// WriteGroup implements cells.Encoder.
func (w *Writer) WriteGroup(rows int, columns []cells.Vector) error {
	w.start(columns)
	for i := range columns {
		w.spelt[i].Reset(cells.Text)
		for entry := range columns[i].Ends {
			w.spelt[i].End(appendText(w.spelt[i].Bytes, columns[i].Text(entry)))
		}
	}
	for row := range rows {
		line := w.buffer
		for i := range columns {
			switch column := &columns[i]; {
			case column.Kind == cells.Double:
				line = cells.AppendFloat(line, column.Floats[row], 64)
			case column.Kind == cells.Int && column.Ints[row] != cells.NullInt:
				line = strconv.AppendInt(line, column.Ints[row], 10)
			case column.Kind == cells.Text && column.Index[row] >= 0:
				line = append(line, w.spelt[i].Text(int(column.Index[row]))...)
			}
			line = append(line, ',')
		}
		line[len(line)-1] = '\n'
		if w.buffer = line; len(line) >= flushBytes {
			if err := w.flush(); err != nil {
				return err
			}
		}
	}
	return nil
}

// start writes the header. Excel reads accents rightly only after a byte-order mark, which trips
// some other tools, so the mark is written only if the first rows need it.
func (w *Writer) start(first []cells.Vector) {
	if w.started {
		return
	}
	w.started = true
	if slices.ContainsFunc(first, func(v cells.Vector) bool { return utf8.RuneCount(v.Bytes) < len(v.Bytes) }) {
		w.buffer = append(w.buffer, byteOrderMark...)
	}
	for _, field := range w.fields {
		w.buffer = append(appendText(w.buffer, []byte(field.Name)), ',')
	}
	w.buffer[len(w.buffer)-1] = '\n'
}

func (w *Writer) flush() error {
	_, err := w.out.Write(w.buffer)
	w.buffer = w.buffer[:0]
	return err
}

// Close implements cells.Encoder.
func (w *Writer) Close() error {
	w.start(nil)
	return w.flush()
}

// guard, put before a cell, stops a spreadsheet from running it as a formula.
const guard = '\''

var negativeNumber = regexp.MustCompile(`^-[0-9]+(\.[0-9]+)?$`)

// needsGuard covers text that starts with the guard too, which lets unguard be exact.
func needsGuard(text []byte) bool {
	trimmed := bytes.TrimLeft(text, " ")
	return len(trimmed) > 0 && strings.IndexByte("=+-@\t\r\n'", trimmed[0]) >= 0 && !negativeNumber.Match(text)
}

func unguard(cell []byte) []byte {
	if len(cell) > 1 && cell[0] == guard {
		return cell[1:]
	}
	return cell
}

// appendText quotes around every usual delimiter, since a spreadsheet that splits on semicolons
// would otherwise find an unguarded cell inside a name. Leading zeros are quoted for the
// importers that keep quoted cells as text.
func appendText(dst, text []byte) []byte {
	if len(text) == 0 {
		return dst
	}
	guarded := needsGuard(text)
	leadingZero := len(text) > 1 && text[0] == '0' && text[1] != '.'
	if !guarded && !leadingZero && !bytes.ContainsAny(text, "\",;\t\r\n") && len(cells.Trim(text)) == len(text) {
		return append(dst, text...)
	}
	dst = append(dst, '"')
	if guarded {
		dst = append(dst, guard)
	}
	for _, c := range text {
		if dst = append(dst, c); c == '"' {
			dst = append(dst, c)
		}
	}
	return append(dst, '"')
}
