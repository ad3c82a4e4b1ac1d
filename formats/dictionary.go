package formats

import (
	"github.com/relaxflow/relaxflow/formats/internal/cells"
	"github.com/relaxflow/relaxflow/formats/internal/names"
)

// Dictionary numbers distinct names from 0, in order of arrival. The zero value is empty and
// ready. Any number of goroutines may read it while none adds.
type Dictionary struct{ names names.Dictionary }

// RowNumbers returns the dictionary of "1" to "n" (codes 0 to n-1), which take no memory.
func RowNumbers(n int) *Dictionary { return &Dictionary{names.Numbered(n)} }

// Len returns the number of names.
func (d *Dictionary) Len() int { return d.names.Len() }

// Name returns the name with this code. Only a row number costs an allocation.
func (d *Dictionary) Name(code int32) string { return d.names.Name(code) }

// Add returns the code of name, exactly as given, adding it if it is new.
func (d *Dictionary) Add(name string) int32 { return d.names.Add(names.View(name)) }

// Find returns the code of name, as given or else as [Column.Names] would spell it.
func (d *Dictionary) Find(name string) (code int32, ok bool) {
	if code = d.names.Find(names.View(name)); code < 0 {
		canonical, _ := names.Canonical(cells.Trim(names.View(name)))
		code = d.names.Find(canonical)
	}
	return code, code >= 0
}
