package formats

import (
	"errors"
	"fmt"
	"math"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
	"github.com/relaxflow/relaxflow/formats/internal/names"
	"github.com/relaxflow/relaxflow/internal/memory"
)

// Column is decoded each time it is asked for, and never if it is not.
type Column struct {
	Name string
	// Unsupported is the type's name if the column is nested or otherwise neither text nor
	// number. Decoding such a column is an error.
	Unsupported string

	table  *Table
	pieces []*piece

	texts     *names.Dictionary // with textCodes, what Text has decoded
	textCodes []int32
}

// Names returns each row's code in d, adding new names in order of appearance; -1 is an empty cell.
// 7, 7.0 and "7" are one name, "007" is another; surrounding spaces are dropped.
func (c *Column) Names(d *Dictionary) ([]int32, error) {
	return c.codes(&nameReader{names: &d.names, trim: !c.table.settings.verbatim, canonical: !c.table.settings.verbatim})
}

// Text returns one cell, "" if it is empty or cannot be decoded. The first call decodes the column
// and keeps it.
func (c *Column) Text(row int) string {
	if c.texts == nil {
		c.texts = new(names.Dictionary)
		c.textCodes, _ = c.codes(&nameReader{names: c.texts, trim: !c.table.settings.verbatim})
	}
	if row >= len(c.textCodes) || c.textCodes[row] < 0 {
		return ""
	}
	return c.texts.Name(c.textCodes[row])
}

// Release frees the column's memory. It cannot be decoded afterwards.
func (c *Column) Release() { c.pieces, c.texts, c.textCodes = nil, nil, nil }

func (c *Column) codes(r *nameReader) ([]int32, error) {
	codes := memory.Array[int32](c.table.Rows)
	if err := c.scan(func(_ *piece, v *cells.Vector, first int, f *faults) { r.read(v, codes[first:][:v.Len()], first, f) }); err != nil {
		return nil, err
	}
	return codes, nil
}

// scan visits every vector with its first row, and checks that each part has the rows it claims.
func (c *Column) scan(visit func(p *piece, v *cells.Vector, first int, f *faults)) error {
	if c.pieces == nil {
		return fmt.Errorf("%s: column %s was released", c.table.Path, cells.Quote(c.Name))
	}
	f, row := faults{column: c}, 0
	for i, p := range c.pieces {
		if p.Scan == nil {
			return fmt.Errorf("%s: column %s has the type %s; cast it to text or a number", p.part.Name, cells.Quote(c.Name), p.Unsupported)
		}
		end := c.table.ends[i]
		err := cells.Guard(func() error {
			return p.Scan(func(v *cells.Vector) error {
				if row+v.Len() > end {
					return errRowCount
				}
				visit(p, v, row, &f)
				if row += v.Len(); f.full() {
					return errEnough
				}
				return nil
			})
		})
		if f.full() {
			break
		}
		if err == nil && row != end {
			err = errRowCount
		}
		if err != nil {
			return fmt.Errorf("%s: column %s: %w", p.part.Name, cells.Quote(c.Name), err)
		}
	}
	return errors.Join(f.errs...)
}

var (
	errRowCount = errors.New("the file is damaged (the column's length is not the file's row count)")
	errEnough   = errors.New("enough faults")
	errNotUTF8  = errors.New("is not UTF-8 text")
	errTooLong  = fmt.Errorf("is longer than the limit of %d bytes", cells.MaxCellBytes)
)

// faults gathers a column's bad cells.
type faults struct {
	column *Column
	errs   []error
}

func (f *faults) full() bool { return len(f.errs) == cells.MaxErrors }

func (f *faults) add(row int, v *cells.Vector, entry int, reason error) {
	if !f.full() {
		f.errs = append(f.errs, fmt.Errorf("%s %w", f.column.describe(row, v.Spell(nil, entry)), reason))
	}
}

func (c *Column) describe(row int, value []byte) string {
	return fmt.Sprintf("%s, column %s: %s", c.table.Locate(row), cells.Quote(c.Name), cells.Quote(value))
}

// nameReader turns vectors into codes.
type nameReader struct {
	names           *names.Dictionary
	trim, canonical bool
	known           []int32 // each entry's code, found when a cell first uses it
	spelt           []byte
}

const unknownCode = math.MinInt32

func (r *nameReader) read(v *cells.Vector, codes []int32, first int, f *faults) {
	if v.Index == nil {
		for i := range codes {
			codes[i] = r.code(v, i, first+i, f)
		}
		return
	}
	if !v.SameEntries {
		r.known = appendCopies(r.known[:0], v.Entries(), unknownCode)
	}
	for i, entry := range v.Index {
		if entry < 0 {
			codes[i] = -1
			continue
		}
		if r.known[entry] == unknownCode {
			r.known[entry] = r.code(v, int(entry), first+i, f)
		}
		codes[i] = r.known[entry]
	}
}

func (r *nameReader) code(v *cells.Vector, entry, row int, f *faults) int32 {
	if v.Kind == cells.Int && v.Scale == 0 {
		return r.names.AddInt(v.Ints[entry])
	}
	var name []byte
	if v.IsText() {
		name = v.Text(entry)
		if number := names.WholeNumber(name); number >= 0 {
			return r.names.AddInt(number)
		}
	} else {
		r.spelt = v.Spell(r.spelt[:0], entry)
		name = r.spelt
	}
	if r.trim {
		name = cells.Trim(name)
	}
	valid := true
	if r.canonical {
		name, valid = names.Canonical(name)
	}
	switch {
	case len(name) > cells.MaxCellBytes:
		f.add(row, v, entry, errTooLong)
	case !valid:
		f.add(row, v, entry, errNotUTF8)
	case len(name) > 0:
		return r.names.Add(name)
	}
	return -1
}

func appendCopies[T any](dst []T, count int, value T) []T {
	dst = roomFor(dst, count)[:len(dst)+count]
	for i := len(dst) - count; i < len(dst); i++ {
		dst[i] = value
	}
	return dst
}

// roomFor grows s fourfold where append would by a quarter, so that filling a row group leaves
// little garbage.
func roomFor[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(memory.Array[T](max(len(s)+more, min(4*len(s), fullGroupRows+more)))[:0], s...)
}
