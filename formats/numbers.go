package formats

import (
	"bytes"
	"errors"
	"fmt"
	"math"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
	"github.com/relaxflow/relaxflow/formats/internal/names"
	"github.com/relaxflow/relaxflow/internal/memory"
	"github.com/relaxflow/relaxflow/internal/numeral"
)

// Exponents that mark a cell which is not a finite number; its mantissa is 0.
const (
	Empty  = numeral.Empty
	NegInf = numeral.NegInf
	PosInf = numeral.PosInf
)

// Numbers holds Mantissa[i] * 10^Exponent[i]. An integer that fits int64 has exponent 0; any
// other mantissa has no trailing zero. |Exponent| <= 400 but for the marks. The caller owns the slices.
type Numbers struct {
	Mantissa []int64
	Exponent []int16
	Rounded  []int32 // rows, ascending, that had more digits than an int64 holds (rounded to nearest)
}

// Numbers returns each row as an exact decimal; a double counts as its shortest decimal.
// The error joins (errors.Join) one located error for each of the first 20 bad cells.
func (c *Column) Numbers() (*Numbers, error) {
	r := numberReader{column: c, out: &Numbers{Mantissa: memory.Array[int64](c.table.Rows), Exponent: memory.Array[int16](c.table.Rows)}}
	if err := c.scan(r.read); err != nil {
		return nil, err
	}
	for _, warning := range r.warnings {
		if warning != "" {
			c.table.warn(warning)
		}
	}
	return r.out, nil
}

// Floats returns each row as the nearest double, NaN if empty. Errors are as for [Column.Numbers].
func (c *Column) Floats() ([]float64, error) {
	floats := memory.Array[float64](c.table.Rows)
	r := numberReader{column: c}
	err := c.scan(func(p *piece, v *cells.Vector, first int, f *faults) {
		r.start(p, v, f)
		for i := range v.Len() {
			switch entry := v.Entry(i); {
			case entry < 0:
				floats[first+i] = math.NaN()
			case v.Kind == cells.Double:
				floats[first+i] = v.Floats[entry]
			default:
				floats[first+i] = r.number(v, entry, first+i).Float()
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return floats, nil
}

// numberReader turns vectors into decimals.
type numberReader struct {
	column *Column
	out    *Numbers
	piece  *piece
	faults *faults
	known  []numeral.Number // each entry's value, found when a cell first uses it

	currency rune
	warnings [2]string // the first of each kind
}

const (
	missingWarning = iota
	guessWarning
)

const unknownExponent = math.MaxInt16

func (r *numberReader) start(p *piece, v *cells.Vector, f *faults) {
	r.piece, r.faults = p, f
	if v.Kind == cells.Text && !p.weighed {
		p.settle(p.weigh(), nil)
	}
}

func (r *numberReader) read(p *piece, v *cells.Vector, first int, f *faults) {
	r.start(p, v, f)
	mantissas, exponents := r.out.Mantissa[first:][:v.Len()], r.out.Exponent[first:][:v.Len()]
	if v.Kind == cells.Int && v.Scale == 0 && v.Index == nil {
		copy(mantissas, v.Ints)
		return
	}
	if v.Index != nil && !v.SameEntries {
		r.known = appendCopies(r.known[:0], v.Entries(), numeral.Number{Exponent: unknownExponent})
	}
	plainText := v.Index == nil && v.IsText()
	for i := range mantissas {
		if plainText {
			if mantissas[i] = names.WholeNumber(v.Text(i)); mantissas[i] >= 0 {
				continue
			}
		}
		number := numeral.Number{Exponent: Empty}
		if v.Index == nil {
			number = r.number(v, i, first+i)
		} else if entry := v.Index[i]; entry >= 0 {
			if r.known[entry].Exponent == unknownExponent {
				r.known[entry] = r.number(v, int(entry), first+i)
			}
			number = r.known[entry]
		}
		mantissas[i], exponents[i] = number.Mantissa, number.Exponent
		if number.Rounded {
			r.out.Rounded = append(r.out.Rounded, int32(first+i))
		}
	}
}

func (r *numberReader) number(v *cells.Vector, entry, row int) (number numeral.Number) {
	var err error
	switch v.Kind {
	case cells.Int:
		number, err = numeral.Scaled(v.Ints[entry], -v.Scale)
	case cells.Double, cells.Single:
		if number = numeral.FromFloat(v.Floats[entry], v.FloatBits()); number.Exponent == Empty {
			r.noteMissing(row, []byte("NaN"))
		}
	default:
		number, err = r.parse(cells.Trim(v.Text(entry)), v.Kind == cells.Literal, row)
	}
	if err != nil {
		r.faults.add(row, v, entry, err)
	}
	return number
}

var errAmbiguous = errors.New("is ambiguous: its separator may mark decimals or thousands; say which is the decimal mark with --decimal point or --decimal comma")

func (r *numberReader) parse(text []byte, literal bool, row int) (numeral.Number, error) {
	if len(text) == 0 {
		return numeral.Number{Exponent: Empty}, nil
	}
	mark := r.piece.mark
	if literal {
		mark = numeral.Point
	} else if r.piece.doubt != 0 {
		r.noteGuess(row, text)
	}
	if mark == numeral.Point || r.piece.part.Origin == cells.Sheet || bytes.IndexByte(text, '.') < 0 {
		if number, err := numeral.Parse(text); err == nil {
			return number, nil
		}
	}
	switch {
	case numeral.IsMissing(text):
		r.noteMissing(row, text)
		return numeral.Number{Exponent: Empty}, nil
	case bytes.HasSuffix(text, []byte("%")):
		return numeral.Number{}, fmt.Errorf("%w; write a percentage as a decimal, such as 1.1 to scale by 10%% more", numeral.ErrSyntax)
	case literal && bytes.IndexByte(text, ',') >= 0:
		return numeral.Number{}, numeral.ErrSyntax
	case mark != 0:
		return r.parseLocal(text, mark)
	}
	number, err := r.parseLocal(text, numeral.Point)
	if other, _, _ := numeral.ParseLocal(text, numeral.Comma); err == nil && other != number {
		err = errAmbiguous
	}
	return number, err
}

func (r *numberReader) parseLocal(text []byte, mark numeral.Mark) (numeral.Number, error) {
	number, currency, err := numeral.ParseLocal(text, mark)
	if err != nil {
		if _, _, otherErr := numeral.ParseLocal(text, mark.Other()); otherErr == nil {
			err = fmt.Errorf("has a decimal %v, but the column is read with a decimal %v; use one mark throughout, or see --decimal", mark.Other(), mark)
		}
		return number, err
	}
	if r.currency == 0 {
		r.currency = currency
	}
	if currency != 0 && currency != r.currency {
		return number, fmt.Errorf("is in another currency than the %c above it", r.currency)
	}
	return number, nil
}

func (r *numberReader) noteMissing(row int, text []byte) {
	if r.warnings[missingWarning] == "" {
		r.warnings[missingWarning] = r.column.describe(row, text) + " and any like it count as empty"
	}
}

func (r *numberReader) noteGuess(row int, text []byte) {
	if r.warnings[guessWarning] == "" && bytes.IndexByte(text, byte(r.piece.doubt)) >= 0 {
		r.warnings[guessWarning] = fmt.Sprintf("%s could mean decimals or thousands, and is read with a decimal %v; if that is wrong, use --decimal %v",
			r.column.describe(row, text), r.piece.mark, r.piece.mark.Other())
	}
}
