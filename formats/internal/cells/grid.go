package cells

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
)

// HeaderSearchRows is how many rows that are not blank may come before the header.
const HeaderSearchRows = 100

// IsBlank reports whether a row holds nothing but spaces.
func IsBlank(row [][]byte) bool {
	return !slices.ContainsFunc(row, isFilled)
}

func isFilled(cell []byte) bool { return len(Trim(cell)) > 0 }

// Strings returns a row's trimmed cells.
func Strings(row [][]byte) []string {
	trimmed := make([]string, len(row))
	for i, cell := range row {
		trimmed[i] = string(Trim(cell))
	}
	return trimmed
}

// FirstFullRow guesses the header: titles fill fewer cells than the rows of the table do.
func FirstFullRow(rows [][]string) int {
	filled := make([]int, len(rows))
	for i, row := range rows {
		for _, cell := range row {
			if cell != "" {
				filled[i]++
			}
		}
	}
	most := slices.Max(filled)
	return slices.IndexFunc(filled, func(count int) bool { return count >= max(min(2, most), most-1) })
}

// Grid takes the rows below a header as people leave them: blank, short, or the header again.
type Grid struct {
	builder *Builder
	header  [][]byte
	padded  [][]byte
	faults  []error

	comments, strays, short tally
	padding                 int
}

// maxPadding bounds the empty cells that short rows stand for, which take memory but no file space.
const maxPadding = 50_000_000

// A tally counts the rows with one oddity, for a single warning.
type tally struct{ count, firstLine int }

func (t *tally) add(line int) {
	if t.count++; t.count == 1 {
		t.firstLine = line
	}
}

// NewGrid starts to fill part with the columns of header.
func NewGrid(part *Part, header []string) *Grid {
	g := &Grid{builder: NewBuilder(part, Text, header...), padded: make([][]byte, len(header))}
	for _, name := range header {
		g.header = append(g.header, []byte(name))
	}
	return g
}

// Add takes the row on a line, and reports whether to go on.
func (g *Grid) Add(line int, row [][]byte) bool {
	width := len(g.header)
	switch {
	case IsBlank(row) || g.isHeader(row):
		return true
	case width > 1 && len(row) < width && bytes.HasPrefix(row[0], []byte("# ")),
		width > 1 && len(row) == 1 && bytes.HasPrefix(row[0], []byte("#")):
		g.comments.add(line)
		return true
	case len(row) > width && !IsBlank(row[width:]):
		extra := row[width+slices.IndexFunc(row[width:], isFilled)]
		return g.Fail(line, fmt.Errorf("%d cells under a header of %d, so %s is in no column; quote any value that holds the delimiter",
			len(row), width, Quote(extra)))
	case len(row) < width:
		g.short.add(line)
		if g.padding += width - len(row); g.padding > maxPadding {
			g.Fail(line, fmt.Errorf("short rows leave out more than the limit of %d cells", maxPadding))
			return false
		}
		clear(g.padded[copy(g.padded, row):])
		row = g.padded
	}
	for i := 1; i < width; i++ { // an unnamed first column is a dataframe's index
		if len(g.header[i]) == 0 && isFilled(row[i]) {
			g.strays.add(line)
		}
	}
	if err := g.builder.Add(line, row); err != nil {
		g.Fail(line, err)
		return false
	}
	return true
}

// isHeader finds the header again where files were joined end to end.
func (g *Grid) isHeader(row [][]byte) bool {
	return len(row) > 1 && slices.EqualFunc(row, g.header, func(cell, name []byte) bool { return bytes.Equal(Trim(cell), name) })
}

// Fail records a fault on a line, and reports whether there is room for more.
func (g *Grid) Fail(line int, fault error) bool {
	g.faults = append(g.faults, fmt.Errorf("%s: %w", g.builder.part.LocateLine(line), fault))
	return len(g.faults) < MaxErrors
}

// Finish completes the part, or returns every fault.
func (g *Grid) Finish() error {
	g.builder.Finish()
	g.warn(g.comments, "a row that starts with # was skipped as a comment")
	g.warn(g.strays, "a value under no header was ignored")
	g.warn(g.short, "a row has fewer cells than the header; its last cells count as empty")
	return errors.Join(g.faults...)
}

func (g *Grid) warn(rows tally, what string) {
	if part := g.builder.part; rows.count > 0 {
		part.Warnings = append(part.Warnings, fmt.Sprintf("%s: %s%s", part.LocateLine(rows.firstLine), what, AndMore(rows.count-1)))
	}
}

// AndMore ends a warning that stands for further cases.
func AndMore(count int) string {
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(" (and %d more)", count)
}
