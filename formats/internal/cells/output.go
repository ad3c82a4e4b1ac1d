package cells

import "math"

// NullInt is the null of an Int column that is being written; that of a Double column is NaN.
const NullInt = math.MinInt64

// Field is a column of a table that is being written. Its kind is Text, Int or Double.
type Field struct {
	Name string
	Kind Kind
}

// Encoder writes a table in one format.
type Encoder interface {
	// WriteGroup writes at least one row. Text vectors have an Index, and their entries in order of
	// first use; numeric ones have no Index.
	WriteGroup(rows int, columns []Vector) error
	Close() error
}
