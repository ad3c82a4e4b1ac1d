// Package formats reads and writes tables as columns: CSV, Excel, Parquet, Arrow IPC and DIMACS.
package formats

import (
	"context"
	"errors"
	"io"
	"math"
)

var errSoon = errors.New("formats: not written yet")

// ReadOptions settle what a file leaves open. The zero value detects everything.
type ReadOptions struct {
	Sheet     string // workbook sheet (--sheet); "book.xlsx#Sheet" as the path wins over it
	Encoding  string // text encoding (--encoding), such as "windows-1252"
	Delimiter string // one character, or comma, semicolon, tab, bar (--delimiter)
	Decimal   string // "." or ",", or point, comma (--decimal)
	// IsHeader recognises the header among title rows, and the wanted sheet. If it is nil or
	// accepts no row, the first full row is the header.
	IsHeader func(cells []string) bool
	// Verbatim reads a file that Writer wrote: nothing is detected, names are not trimmed or
	// normalised, and CSV's spreadsheet guards are removed.
	Verbatim bool
}

// Read opens a file, or a folder or glob of parts, as one table. Every error other than the
// context's means bad input and names the file; several may be joined by errors.Join.
func Read(ctx context.Context, path string, options ReadOptions) (*Table, error) { return nil, errSoon }

// Table is rows of named columns. It holds no open file and is not safe for concurrent use,
// except that different columns may be decoded at once.
type Table struct {
	Path     string
	Rows     int
	Columns  []*Column         // unnamed and dataframe index columns are left out; names may repeat
	Metadata map[string]string // Parquet and Arrow file metadata
	Digest   string            // hex SHA-256 of the file, or over the parts' digests and partition values
	Nodes    *Table            // DIMACS only: node, supply. The table itself has from, to, lower, capacity, cost
}

// Column returns the first column with exactly this name, or nil.
func (t *Table) Column(name string) *Column { return nil }

// Locate says where a row (from 0) is: "arcs.csv line 7", "arcs/part-1.parquet row 6".
func (t *Table) Locate(row int) string { return "" }

// Warnings lists the guesses made so far. Decoding a column can add to them.
func (t *Table) Warnings() []string { return nil }

// Column is decoded each time it is asked for, and never if it is not.
type Column struct {
	Name string
	// Unsupported is the type's name if the column is nested or otherwise neither text nor
	// number. Decoding such a column is an error.
	Unsupported string
}

// Names returns each row's code in d, adding new names in order of appearance; -1 is an empty cell.
// 7, 7.0 and "7" are one name, "007" is another; surrounding spaces are dropped.
func (c *Column) Names(d *Dictionary) ([]int32, error) { return nil, errSoon }

// Numbers returns each row as an exact decimal; a double counts as its shortest decimal.
// The error joins (errors.Join) one located error for each of the first 20 bad cells.
func (c *Column) Numbers() (*Numbers, error) { return nil, errSoon }

// Floats returns each row as the nearest double, NaN if empty. Errors are as for Numbers.
func (c *Column) Floats() ([]float64, error) { return nil, errSoon }

// Text returns one cell, "" if empty or undecodable. The first call decodes the column and keeps it.
func (c *Column) Text(row int) string { return "" }

// Release frees the column's memory. It cannot be decoded afterwards.
func (c *Column) Release() {}

// Exponents that mark a cell which is not a finite number; its mantissa is 0.
const (
	Empty  = math.MinInt16
	NegInf = math.MinInt16 + 1
	PosInf = math.MinInt16 + 2
)

// Numbers holds Mantissa[i] * 10^Exponent[i]. An integer that fits int64 has exponent 0; any
// other mantissa has no trailing zero. |Exponent| <= 400 but for the marks. The caller owns the slices.
type Numbers struct {
	Mantissa []int64
	Exponent []int16
	Rounded  []int32 // rows, ascending, that had more digits than an int64 holds (rounded to nearest)
}

// ParseNumber reads one number with a decimal point, such as "1.05", "1e30" or "inf", in the
// form of Numbers. exact is false if digits were lost.
func ParseNumber(text string) (mantissa int64, exponent int16, exact bool, err error) {
	return 0, 0, false, errSoon
}

// Dictionary numbers distinct names from 0, in order of arrival. The zero value is empty and
// ready. Any number of goroutines may read it while none adds.
type Dictionary struct{ _ int }

// RowNumbers returns the dictionary of "1" to "n" (codes 0 to n-1), which takes no memory until added to.
func RowNumbers(n int) *Dictionary { return nil }

// Len returns the number of names.
func (d *Dictionary) Len() int { return 0 }

// Name returns the name with this code, without allocating unless d is RowNumbers.
func (d *Dictionary) Name(code int32) string { return "" }

// Add returns the code of name, exactly as given, adding it if it is new.
func (d *Dictionary) Add(name string) int32 { return 0 }

// Find returns the code of name, as given or else as Column.Names would spell it.
func (d *Dictionary) Find(name string) (code int32, ok bool) { return 0, false }

// Format is an output format, and its file extension.
type Format string

// The output formats.
const (
	Parquet Format = "parquet"
	Arrow   Format = "arrow"
	CSV     Format = "csv"
)

// Type is the type of an output column. Every column may hold nulls.
type Type uint8

// The output types.
const (
	Text Type = iota
	Float64
	Int64
)

// Field is one column of an output schema.
type Field struct {
	Name string
	Type Type
}

// NullInt is the null of an Int64 column.
const NullInt = math.MinInt64

// Values is one column of a batch. The zero value is all nulls, for any type.
type Values struct{ _ int }

// Floats fills a Float64 column; NaN is null.
func Floats(values []float64) Values { return Values{} }

// Ints fills an Int64 column; NullInt is null.
func Ints(values []int64) Values { return Values{} }

// Strings fills a Text column; "" is null.
func Strings(values []string) Values { return Values{} }

// Coded fills a Text column with names from d; a negative code is null. This is the fast way.
func Coded(d *Dictionary, codes []int32) Values { return Values{} }

// Repeated fills a Text column with one value; "" is null.
func Repeated(value string) Values { return Values{} }

// Writer streams batches of rows to one file. The bytes depend only on the calls made.
type Writer struct{ _ int }

// NewWriter starts a table on w, which needs no buffering. CSV drops the metadata.
func NewWriter(w io.Writer, format Format, schema []Field, metadata map[string]string) (*Writer, error) {
	return nil, errSoon
}

// Write appends rows, given as one Values for each field, of that length. The slices may be
// reused once it returns. Write a scenario a call: row groups end between calls where they can.
func (w *Writer) Write(rows int, columns ...Values) error { return errSoon }

// Close finishes the table, which may have no rows. It does not close the io.Writer.
func (w *Writer) Close() error { return errSoon }

// DIMACS is a minimum-cost flow problem on nodes 0 to len(Supply)-1, which the file numbers from 1.
type DIMACS struct {
	Comment               string
	From, To              []int32
	Cost, Lower, Capacity []int64 // Lower and Capacity may be nil; math.MaxInt64 is an unlimited capacity
	Supply                []int64
}

// WriteDIMACS writes the problem in DIMACS min format.
func WriteDIMACS(w io.Writer, problem DIMACS) error { return errSoon }
