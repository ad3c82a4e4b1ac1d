package cells

// A vector of built text ends at either size, so that none is ever copied to grow far.
const (
	vectorRows  = 1 << 15
	vectorBytes = 16 << 20
)

// Builder gathers rows of text into the columns of a Part.
type Builder struct {
	part     *Part
	names    []string
	open     []Vector
	closed   [][]Vector
	bytes    int // in the open vectors
	nextLine int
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
		room := len(full.Bytes) + len(full.Bytes)/16
		b.open[i] = Vector{Kind: full.Kind, Bytes: make([]byte, 0, room), Ends: make([]uint32, 0, len(full.Ends))}
	}
	b.bytes = 0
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
