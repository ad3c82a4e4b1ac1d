package formats

import (
	"math"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// NullInt is the null of an Int64 column.
const NullInt = cells.NullInt

// Values is one column of a batch. The zero value is all nulls, for any type.
type Values struct {
	given      bool
	typ        Type
	rows       int // -1 if any number will do
	floats     []float64
	ints       []int64
	strings    []string
	dictionary *Dictionary
	codes      []int32
	repeated   string
}

// Floats fills a Float64 column; NaN is null.
func Floats(values []float64) Values {
	return Values{given: true, typ: Float64, rows: len(values), floats: values}
}

// Ints fills an Int64 column; NullInt is null.
func Ints(values []int64) Values {
	return Values{given: true, typ: Int64, rows: len(values), ints: values}
}

// Strings fills a Text column; "" is null.
func Strings(values []string) Values {
	return Values{given: true, typ: Text, rows: len(values), strings: values}
}

// Coded fills a Text column with names from d; a negative code is null. This is the fast way.
func Coded(d *Dictionary, codes []int32) Values {
	return Values{given: true, typ: Text, rows: len(codes), dictionary: d, codes: codes}
}

// Repeated fills a Text column with one value; "" is null.
func Repeated(value string) Values {
	return Values{given: true, typ: Text, rows: -1, repeated: value}
}

// pending gathers one column of a row group. Text becomes a dictionary of just the names that
// the group uses, at the cost of an array lookup a row.
type pending struct {
	vector     cells.Vector
	dictionary *Dictionary
	entryOf    []int32 // entry + 1 of each code of dictionary
	used       []int32 // the codes set in entryOf
	byText     map[string]int32
}

func (p *pending) reset(kind cells.Kind) {
	index := p.vector.Index[:0]
	if p.vector.Reset(kind); kind == cells.Text {
		p.vector.Index = index
	}
	p.forgetCodes()
	clear(p.byText)
}

func (p *pending) forgetCodes() {
	for _, code := range p.used {
		p.entryOf[code] = 0
	}
	p.used, p.dictionary = p.used[:0], nil
}

// add appends rows from to end of values.
func (p *pending) add(values *Values, from, end int) {
	switch v := &p.vector; {
	case values.floats != nil:
		v.Floats = append(roomFor(v.Floats, end-from), values.floats[from:end]...)
	case values.ints != nil:
		v.Ints = append(v.Ints, values.ints[from:end]...)
	case values.codes != nil:
		p.addCodes(values.dictionary, values.codes[from:end])
	case values.strings != nil:
		for _, text := range values.strings[from:end] {
			v.Index = append(v.Index, p.entry(text))
		}
	case v.Kind == cells.Double:
		v.Floats = appendCopies(v.Floats, end-from, math.NaN())
	case v.Kind == cells.Int:
		v.Ints = appendCopies(v.Ints, end-from, NullInt)
	default:
		v.Index = appendCopies(v.Index, end-from, p.entry(values.repeated))
	}
}

func (p *pending) addCodes(d *Dictionary, codes []int32) {
	if d != p.dictionary {
		p.forgetCodes()
		p.dictionary = d
	}
	if d != nil && d.Len() > len(p.entryOf) {
		p.entryOf = append(p.entryOf, make([]int32, d.Len()-len(p.entryOf))...)
	}
	v, entryOf := &p.vector, p.entryOf
	v.Index = append(roomFor(v.Index, len(codes)), codes...)
	index := v.Index[len(v.Index)-len(codes):]
	for i, code := range index {
		if code < 0 {
			index[i] = -1
			continue
		}
		if entryOf[code] == 0 {
			v.End(d.names.Append(v.Bytes, code))
			entryOf[code], p.used = int32(len(v.Ends)), append(p.used, code)
		}
		index[i] = entryOf[code] - 1
	}
}

func (p *pending) entry(text string) int32 {
	if text == "" {
		return -1
	}
	entry, found := p.byText[text]
	if !found {
		entry = int32(len(p.vector.Ends))
		p.vector.End(append(p.vector.Bytes, text...))
		p.byText[text] = entry
	}
	return entry
}
