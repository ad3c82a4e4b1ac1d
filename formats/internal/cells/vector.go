// Package cells is what every reader produces and every writer consumes: a file's columns as runs
// of values in flat slices.
package cells

import (
	"bytes"
	"math"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// Kind says which slices of a Vector hold its entries.
type Kind uint8

// The kinds of entry.
const (
	Text    Kind = iota // Bytes and Ends, as a person may have typed it
	Literal             // Bytes and Ends, spelt by a reader from a typed value, so never localised
	Int                 // Ints, times 10^-Scale
	Double              // Floats
	Single              // Floats that were stored in fewer bits, and so have shorter decimals
)

// Vector is a run of consecutive cells of one column. Without an Index, cell i is entry i.
type Vector struct {
	Kind   Kind
	Scale  int
	Ints   []int64
	Floats []float64
	Bytes  []byte
	Ends   []uint32 // entry i is Bytes[Ends[i-1]:Ends[i]]
	// Index gives each cell's entry, or -1 for a null. It serves both dictionaries and nulls.
	Index []int32
	// SameEntries promises the entries of the scan's previous vector, so work on them can be kept.
	SameEntries bool
}

// Reset empties the vector and keeps its memory.
func (v *Vector) Reset(kind Kind) {
	*v = Vector{Kind: kind, Ints: v.Ints[:0], Floats: v.Floats[:0], Bytes: v.Bytes[:0], Ends: v.Ends[:0]}
}

// Entries returns the number of entries.
func (v *Vector) Entries() int { return len(v.Ints) + len(v.Floats) + len(v.Ends) }

// Len returns the number of cells.
func (v *Vector) Len() int {
	if v.Index != nil {
		return len(v.Index)
	}
	return v.Entries()
}

// Entry returns the entry of cell i, or -1 if it is null.
func (v *Vector) Entry(i int) int {
	if v.Index != nil {
		return int(v.Index[i])
	}
	return i
}

// IsText reports whether the entries are in Bytes.
func (v *Vector) IsText() bool { return v.Kind <= Literal }

// FloatBits returns the size in which Floats were stored.
func (v *Vector) FloatBits() int {
	if v.Kind == Single {
		return 32
	}
	return 64
}

// Text returns an entry of a text vector.
func (v *Vector) Text(entry int) []byte {
	if entry == 0 {
		return v.Bytes[:v.Ends[0]]
	}
	return v.Bytes[v.Ends[entry-1]:v.Ends[entry]]
}

// Add appends a text entry.
func (v *Vector) Add(text []byte) {
	// Most cells are short, and one fixed move beats a call to copy.
	const short = 16
	size := len(v.Bytes)
	if len(text) > short || cap(text) < short || cap(v.Bytes)-size < short {
		v.End(append(v.Bytes, text...))
		return
	}
	*(*[short]byte)(v.Bytes[size : size+short]) = [short]byte(text[:short])
	v.Bytes = v.Bytes[:size+len(text)]
	v.Ends = append(v.Ends, uint32(len(v.Bytes)))
}

// End takes Bytes with one more entry appended.
func (v *Vector) End(extended []byte) {
	v.Bytes = extended
	v.Ends = append(v.Ends, uint32(len(extended)))
}

// Spell appends an entry of any kind as text. Whole numbers have no fraction, and NaN is empty.
func (v *Vector) Spell(dst []byte, entry int) []byte {
	switch v.Kind {
	case Int:
		var digits [20]byte
		return AppendScaled(dst, strconv.AppendInt(digits[:0], v.Ints[entry], 10), v.Scale)
	case Double, Single:
		return AppendFloat(dst, v.Floats[entry], v.FloatBits())
	default:
		return append(dst, v.Text(entry)...)
	}
}

// AppendScaled appends the signed integer in digits times 10^-scale, with no needless zeros.
func AppendScaled(dst, digits []byte, scale int) []byte {
	if digits[0] == '0' {
		return append(dst, '0')
	}
	if digits[0] == '-' {
		dst, digits = append(dst, '-'), digits[1:]
	}
	for scale > 0 && digits[len(digits)-1] == '0' {
		digits, scale = digits[:len(digits)-1], scale-1
	}
	switch whole := len(digits) - scale; {
	case scale <= 0:
		return appendZeros(append(dst, digits...), -scale)
	case whole > 0:
		return append(append(append(dst, digits[:whole]...), '.'), digits[whole:]...)
	default:
		return append(appendZeros(append(dst, "0."...), -whole), digits...)
	}
}

func appendZeros(dst []byte, count int) []byte {
	for range count {
		dst = append(dst, '0')
	}
	return dst
}

// AppendFloat appends the shortest decimal that reads back as f; NaN appends nothing.
func AppendFloat(dst []byte, f float64, bits int) []byte {
	switch size := math.Abs(f); {
	case size < 1e15 && f == float64(int64(f)):
		return strconv.AppendInt(dst, int64(f), 10)
	case math.IsNaN(f):
		return dst
	case math.IsInf(f, 1):
		return append(dst, "inf"...)
	case math.IsInf(f, -1):
		return append(dst, "-inf"...)
	case size < 1e-7 || size >= 1e21:
		return strconv.AppendFloat(dst, f, 'e', -1, bits)
	default:
		return strconv.AppendFloat(dst, f, 'f', -1, bits)
	}
}

// Trim drops surrounding spaces, including the invisible ones that pasting leaves.
func Trim(text []byte) []byte {
	if len(text) == 0 || isVisibleASCII(text[0]) && isVisibleASCII(text[len(text)-1]) {
		return text
	}
	return bytes.TrimFunc(text, isSpace)
}

func isVisibleASCII(c byte) bool { return c > ' ' && c < utf8.RuneSelf }

func isSpace(r rune) bool {
	const zeroWidthSpace, leftToRight, rightToLeft, byteOrderMark = 0x200B, 0x200E, 0x200F, 0xFEFF
	return unicode.IsSpace(r) || r == zeroWidthSpace || r == leftToRight || r == rightToLeft || r == byteOrderMark
}
