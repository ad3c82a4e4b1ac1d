package cells

import (
	"fmt"
	"sort"
	"strconv"
	"strings"
)

// Part is the table in one file.
type Part struct {
	Name     string // of the file, for messages
	Rows     int
	Columns  []Column
	Metadata map[string]string
	Warnings []string
	Origin   Origin
	Nodes    *Part // the second table of a DIMACS file

	jumps []jump // empty if the file has rows but no lines
}

// Origin is what a file's form says about the decimal mark of its text.
type Origin uint8

// The origins of text.
const (
	Typed      Origin = iota // Parquet, Arrow, DIMACS
	Commas                   // a point is by far the likelier
	Semicolons               // spreadsheets use them where the comma is the decimal mark
	OtherText                // tabs, bars
	Sheet                    // true numbers have a point, whatever the text beside them has
)

// Column is one column of a Part.
type Column struct {
	Name        string
	Unsupported string // the name of its type, if it has no Scan
	Scan        Scan
}

// Scan decodes a column from the start. A vector is valid only during its yield, and is not to
// be changed. Scan stops at the first error, which it returns.
type Scan func(yield func(*Vector) error) error

// A jump is a row that is not on the line after the previous row's.
type jump struct{ row, line int }

// Locate says where a row is.
func (p *Part) Locate(row int) string {
	after := sort.Search(len(p.jumps), func(i int) bool { return p.jumps[i].row > row })
	if after == 0 {
		return fmt.Sprintf("%s row %d", p.Name, row+1)
	}
	return p.LocateLine(p.jumps[after-1].line + row - p.jumps[after-1].row)
}

// LocateLine names a line of the file, which a spreadsheet calls a row.
func (p *Part) LocateLine(line int) string {
	if p.Origin == Sheet {
		return fmt.Sprintf("%s row %d", p.Name, line)
	}
	return fmt.Sprintf("%s line %d", p.Name, line)
}

// Quote returns a user's text fit for a message: short, and with no control characters.
func Quote[T string | []byte](text T) string {
	const longest = 60
	if len(text) > longest {
		return strconv.Quote(strings.ToValidUTF8(string(text[:longest]), "") + "…")
	}
	return strconv.Quote(string(text))
}

// Guard runs a decoder of damaged binary data, and turns its panic into an error.
func Guard(decode func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the file is damaged (%v)", cause)
		}
	}()
	return decode()
}
