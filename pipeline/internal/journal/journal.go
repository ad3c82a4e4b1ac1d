// Package journal keeps an append-only file of JSON lines that survives a
// crash. Each line carries a checksum, so a torn or damaged one is recognised
// and nothing needs to be synced.
package journal

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
)

// ErrDamaged marks a line that is cut short or fails its checksum.
var ErrDamaged = errors.New("damaged")

// A Writer appends records to a journal. It is not safe for concurrent use.
type Writer[Record any] struct{ file *os.File }

// Create replaces the journal at path by one that holds header and records.
// A crash leaves either the old journal or the new one.
func Create[Record any](path string, header any, records []Record) (*Writer[Record], error) {
	temporary := path + ".new"
	if err := write(temporary, header, records); err != nil {
		return nil, errors.Join(err, os.RemoveAll(temporary))
	}
	if err := os.Rename(temporary, path); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return nil, err
	}
	return &Writer[Record]{file}, nil
}

func write[Record any](path string, header any, records []Record) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	err = writeLine(file, header)
	for i := 0; i < len(records) && err == nil; i++ {
		err = writeLine(file, records[i])
	}
	return errors.Join(err, file.Close())
}

// Append adds one record.
func (w *Writer[Record]) Append(record Record) error { return writeLine(w.file, record) }

// Close closes the file.
func (w *Writer[Record]) Close() error { return w.file.Close() }

// Read returns the header and the records at path. With ErrDamaged it returns
// all that precedes the damage.
func Read[Header, Record any](path string) (header Header, records []Record, err error) {
	file, err := os.Open(path)
	if err != nil {
		return header, nil, err
	}
	defer file.Close()
	lines := bufio.NewReader(file)
	if err := readLine(lines, &header); err != nil {
		return header, nil, fmt.Errorf("line 1 of %s is %w", path, ErrDamaged)
	}
	for {
		var record Record
		switch err := readLine(lines, &record); {
		case errors.Is(err, io.EOF):
			return header, records, nil
		case errors.Is(err, ErrDamaged):
			return header, records, fmt.Errorf("line %d of %s is %w", len(records)+2, path, err)
		case err != nil:
			return header, records, err
		}
		records = append(records, record)
	}
}

func checksum(payload []byte) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE(payload)) }

func writeLine(w io.Writer, value any) error {
	payload, err := json.Marshal(value)
	if err == nil {
		_, err = fmt.Fprintf(w, "%s %s\n", checksum(payload), payload)
	}
	return err
}

func readLine(r *bufio.Reader, value any) error {
	line, err := r.ReadBytes('\n')
	if err != nil && (len(line) == 0 || !errors.Is(err, io.EOF)) {
		return err
	}
	sum, payload, _ := bytes.Cut(bytes.TrimSuffix(line, []byte("\n")), []byte(" "))
	if string(sum) != checksum(payload) || json.Unmarshal(payload, value) != nil {
		return ErrDamaged
	}
	return nil
}
