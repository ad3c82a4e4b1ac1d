package formats

import (
	"fmt"
	"regexp"
	"slices"
	"sort"
	"strings"
	"sync"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
	"github.com/relaxflow/relaxflow/formats/internal/source"
)

// Table is rows of named columns. It holds no open file. Different columns may be decoded at once.
type Table struct {
	Path     string
	Rows     int
	Columns  []*Column         // unnamed and dataframe index columns are left out; names may repeat
	Metadata map[string]string // of the first Parquet or Arrow file
	Digest   string            // hex SHA-256 of the file, or over the parts' digests and partition values
	Nodes    *Table            // DIMACS only: node, supply. The table itself has from, to, lower, capacity, cost

	settings settings
	parts    []*cells.Part
	ends     []int // the row after each part

	mutex    sync.Mutex
	warnings []string
}

// Column returns the first column with exactly this name, or nil.
func (t *Table) Column(name string) *Column {
	if i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.Name == name }); i >= 0 {
		return t.Columns[i]
	}
	return nil
}

// Locate says where a row (from 0) is: "arcs.csv line 7", "arcs/part-1.parquet row 6".
func (t *Table) Locate(row int) string {
	i := sort.SearchInts(t.ends, row+1)
	if row < 0 || i == len(t.parts) {
		return t.Path
	}
	return t.parts[i].Locate(row - (t.ends[i] - t.parts[i].Rows))
}

// Warnings lists the guesses made so far, in sorted order. Decoding a column can add to them.
func (t *Table) Warnings() []string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	warnings := slices.Clone(t.warnings)
	if extra := len(warnings) - cells.MaxErrors; extra > 0 {
		warnings = append(warnings[:cells.MaxErrors], fmt.Sprintf("%s: %d more warnings", t.Path, extra))
	}
	return warnings
}

func (t *Table) warn(warning string) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if at, found := slices.BinarySearch(t.warnings, warning); !found {
		t.warnings = slices.Insert(t.warnings, at, warning)
	}
}

// indexName matches the names that pandas, polars and readr give a column that had none.
var indexName = regexp.MustCompile(`^(|Unnamed: \d+|__index_level_\d+__|__UNNAMED__\d+|\.\.\.\d+)$`)

// add appends a part's rows. Its columns must be those of the first part, in any order and case.
func (t *Table) add(part *cells.Part, partitions []source.Partition) error {
	if part.Rows > cells.MaxRows-t.Rows {
		return fmt.Errorf("%s: %w", t.Path, cells.ErrRows)
	}
	columns := slices.DeleteFunc(part.Columns, func(c cells.Column) bool { return indexName.MatchString(c.Name) })
	columns, part.Columns = withPartitions(columns, part.Rows, partitions), nil // so that Release frees each
	if len(t.parts) == 0 {
		t.Metadata = part.Metadata
		for _, c := range columns {
			t.Columns = append(t.Columns, &Column{Name: c.Name, table: t})
		}
	}
	pieces := newPieces(part, columns, t.settings.mark)
	for _, c := range t.Columns {
		i := slices.IndexFunc(pieces, func(p *piece) bool { return strings.EqualFold(p.Name, c.Name) })
		if i < 0 {
			return differentColumns(c.Name, t.parts[0], part)
		}
		if pieces[i].Unsupported != "" {
			c.Unsupported = pieces[i].Unsupported
		}
		c.pieces, pieces = append(c.pieces, pieces[i]), slices.Delete(pieces, i, i+1)
	}
	if len(pieces) > 0 {
		return differentColumns(pieces[0].Name, part, t.parts[0])
	}
	t.Rows += part.Rows
	t.parts, t.ends = append(t.parts, part), append(t.ends, t.Rows)
	for _, warning := range part.Warnings {
		t.warn(warning)
	}
	return nil
}

func differentColumns(name string, with, without *cells.Part) error {
	return fmt.Errorf("%s: no column %s, which %s has; the parts of a table need the same columns", without.Name, cells.Quote(name), with.Name)
}

// withPartitions adds a constant column for each Hive folder whose key the file does not hold.
func withPartitions(columns []cells.Column, rows int, partitions []source.Partition) []cells.Column {
	for _, p := range partitions {
		if slices.ContainsFunc(columns, func(c cells.Column) bool { return strings.EqualFold(c.Name, p.Key) }) {
			continue
		}
		columns = append(columns, cells.Column{Name: p.Key, Scan: func(yield func(*cells.Vector) error) error {
			constant := cells.Vector{Kind: cells.Literal, Index: make([]int32, rows)}
			constant.Add([]byte(p.Value))
			return yield(&constant)
		}})
	}
	return columns
}
