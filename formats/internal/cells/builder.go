package cells

import "github.com/relaxflow/relaxflow/internal/memory"

// A vector of built text ends at either size, so that none is ever copied to grow far.
const (
	vectorRows  = 1 << 15
	vectorBytes = 16 << 20
)

const blockLength = 8 << 20

// Builder gathers rows of text into the columns of a Part.
type Builder struct {
	part     *Part
	names    []string
	open     []Vector
	closed   [][]Vector
	bytes    int // in the open vectors
	nextLine int

	spareBytes []byte
	spareEnds  []uint32
}

// NewBuilder starts to fill part with columns of these names.
func NewBuilder(part *Part, kind Kind, names ...string) *Builder {
	b := &Builder{part: part, names: names, open: make([]Vector, len(names)), closed: make([][]Vector, len(names))}
	for i := range b.open {
		b.open[i].Kind = kind
	}
	return b
}

// Add copies a row, which has a cell for each column, from a line of the file.
func (b *Builder) Add(line int, row [][]byte) error {
	if b.part.Rows == MaxRows {
		return ErrRows
	}
	for i := range b.open {
		if len(row[i]) > MaxCellBytes {
			return ErrCell
		}
		b.open[i].Add(row[i])
		b.bytes += len(row[i])
	}
	if line != b.nextLine {
		b.part.jumps = append(b.part.jumps, jump{b.part.Rows, line})
	}
	b.nextLine = line + 1
	b.part.Rows++
	if b.part.Rows%vectorRows == 0 || b.bytes > vectorBytes {
		b.startVectors()
	}
	return nil
}

func (b *Builder) startVectors() {
	for i, full := range b.open {
		b.closed[i] = append(b.closed[i], full)
		text := carve(&b.spareBytes, len(full.Bytes)+len(full.Bytes)/16, len(b.closed[i]))
		b.open[i] = Vector{Kind: full.Kind, Bytes: text, Ends: carve(&b.spareEnds, len(full.Ends), len(b.closed[i]))}
	}
	b.bytes = 0
}

// carve cuts an empty slice with some room from a block. Blocks grow with the
// vectors filled so far, as large ones take fewer page faults.
func carve[T any](block *[]T, room, filled int) []T {
	if len(*block) < room {
		*block = memory.Array[T](max(room, min(room*filled, blockLength)))
	}
	part := (*block)[:0:room]
	*block = (*block)[room:]
	return part
}

// Finish gives the part its columns.
func (b *Builder) Finish() {
	for i, name := range b.names {
		b.part.Columns = append(b.part.Columns, Column{Name: name, Scan: ScanOf(append(b.closed[i], b.open[i])...)})
	}
}

// ScanOf returns the scan of a column that is already decoded.
func ScanOf(vectors ...Vector) Scan {
	return func(yield func(*Vector) error) error {
		for i := range vectors {
			if err := yield(&vectors[i]); err != nil {
				return err
			}
		}
		return nil
	}
}
