package numeral

import "bytes"

// Evidence is what the cells of a column show about its decimal mark.
type Evidence struct {
	// Proved is the mark of the first cell that reads only one way, such as 12,5.
	Proved Mark
	// Doubt is the separator of the first cell that reads two ways, such as 1,234; a comma wins.
	Doubt Mark
	// Words is set by a cell with a separator that is no number, as in a column of dates or addresses.
	Words bool

	seen int
}

// enoughCells ends the search in a column of nothing but doubtful cells. A later cell that
// contradicts the choice is still an error.
const enoughCells = 10_000

// HasMark reports whether text could hold any evidence.
func HasMark(text []byte) bool {
	return bytes.IndexByte(text, '.') >= 0 || bytes.IndexByte(text, ',') >= 0
}

// Add weighs a trimmed cell, and reports whether more are wanted.
func (e *Evidence) Add(text []byte) bool {
	if !HasMark(text) {
		return true
	}
	withPoint, _, pointErr := ParseLocal(text, Point)
	withComma, _, commaErr := ParseLocal(text, Comma)
	switch {
	case pointErr != nil && commaErr != nil:
		e.Words = true
	case commaErr != nil:
		e.Proved = Point
	case pointErr != nil:
		e.Proved = Comma
	case withPoint == withComma:
	case bytes.IndexByte(text, ',') >= 0:
		e.Doubt = Comma
	case e.Doubt == 0:
		e.Doubt = Point
	}
	e.seen++
	return e.Proved == 0 && e.seen < enoughCells
}
