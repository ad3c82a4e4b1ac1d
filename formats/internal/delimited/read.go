package delimited

import (
	"context"
	"errors"
	"fmt"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// ErrEmpty is the error for text with no header.
var ErrEmpty = errors.New("the file is empty; a table needs at least a header")

// Read splits UTF-8 text into the columns of part. A delimiter of 0 is detected.
func Read(ctx context.Context, part *cells.Part, text []byte, delimiter byte, isHeader func([]string) bool) error {
	declared, text := cutDelimiterLine(text)
	candidates, line := delimiters, 1
	if declared != 0 {
		candidates, line = string(declared), 2
	} else if delimiter != 0 {
		candidates = string(delimiter)
	}
	delimiter, start := findHeader(text, line, candidates, isHeader)
	part.Origin = originOf(delimiter)

	s := newSplitter(text[start.at:], delimiter, start.line)
	header, err := readHeader(part, s)
	if err != nil {
		return err
	}
	grid := cells.NewGrid(part, cells.Strings(header))
	for more := true; more && !s.done(); {
		line := s.line
		if line%cancelCheckLines == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if row, err := s.next(); err != nil {
			more = grid.Fail(line, err)
		} else {
			more = grid.Add(line, row)
		}
	}
	return grid.Finish()
}

const cancelCheckLines = 1 << 14

func readHeader(part *cells.Part, s *splitter) ([][]byte, error) {
	for !s.done() {
		line := s.line
		row, err := s.next()
		for _, cell := range row {
			if len(cell) > cells.MaxCellBytes {
				err = cells.ErrCell
			}
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", part.LocateLine(line), err)
		}
		if !cells.IsBlank(row) {
			return row, nil
		}
	}
	return nil, fmt.Errorf("%s: %w", part.Name, ErrEmpty)
}

func originOf(delimiter byte) cells.Origin {
	switch delimiter {
	case ',':
		return cells.Commas
	case ';':
		return cells.Semicolons
	default:
		return cells.OtherText
	}
}

// ReadVerbatim reads what Writer wrote, keeping every row and every space.
func ReadVerbatim(ctx context.Context, part *cells.Part, text []byte) error {
	s := newSplitter(text, ',', 1)
	header, err := readHeader(part, s)
	if err != nil {
		return err
	}
	names := make([]string, len(header))
	for i, name := range header {
		names[i] = string(unguard(name))
	}
	builder := cells.NewBuilder(part, cells.Literal, names...)
	for !s.done() {
		line := s.line
		if line%cancelCheckLines == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		row, err := s.next()
		if err == nil && len(row) != len(names) {
			err = fmt.Errorf("%d cells under a header of %d", len(row), len(names))
		}
		if err == nil {
			for i := range row {
				row[i] = unguard(row[i])
			}
			err = builder.Add(line, row)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", part.LocateLine(line), err)
		}
	}
	builder.Finish()
	return nil
}
