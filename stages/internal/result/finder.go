package result

import "github.com/relaxflow/relaxflow/stages/internal/model"

// ArcFinder finds arcs by name and ends, which is what identifies them across scenarios.
type ArcFinder struct {
	model *model.Model
	// The rows of the arcs table that share a name, as chains of row+1. Nil if names are row numbers.
	first, next []int32
}

// NewArcFinder indexes a model's arcs.
func NewArcFinder(m *model.Model) *ArcFinder {
	f := &ArcFinder{model: m}
	if m.ArcCodes != nil {
		f.first, f.next = make([]int32, m.ArcNames.Len()), make([]int32, len(m.ArcCodes))
		for row, code := range m.ArcCodes {
			f.next[row], f.first[code] = f.first[code], int32(row+1)
		}
	}
	return f
}

// Find takes codes in the model's dictionaries, and returns the arc or -1.
func (f *ArcFinder) Find(code, from, to int32) int32 {
	if code < 0 {
		return -1
	}
	if f.first == nil {
		return f.arcOf(code, from, to)
	}
	for row := f.first[code] - 1; row >= 0; row = f.next[row] - 1 {
		if arc := f.arcOf(row, from, to); arc >= 0 {
			return arc
		}
	}
	return -1
}

func (f *ArcFinder) arcOf(row, from, to int32) int32 {
	m, arc := f.model, row
	if m.Rows != nil && m.Rows.ArcRow != nil {
		arc = m.Rows.ArcRow[row]
	}
	if m.From[arc] != from || m.To[arc] != to {
		return -1
	}
	return arc
}
