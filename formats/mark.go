package formats

import (
	"slices"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
	"github.com/relaxflow/relaxflow/internal/numeral"
)

// A piece is a column's share of one part, with what is known of its decimal mark.
type piece struct {
	cells.Column
	part *cells.Part

	weighed bool
	mark    numeral.Mark // 0 if a cell such as 1,234 must be refused
	doubt   numeral.Mark // the separator of such cells, if mark is a guess that deserves a warning
}

// newPieces settles the decimal marks of a text file at once, since its columns inform each other
// and may later be released in any order. A typed file's columns are weighed when decoded.
func newPieces(part *cells.Part, columns []cells.Column, given numeral.Mark) []*piece {
	pieces := make([]*piece, len(columns))
	for i, c := range columns {
		pieces[i] = &piece{Column: c, part: part, mark: given, weighed: given != 0}
	}
	if given != 0 || part.Origin == cells.Typed {
		return pieces
	}
	evidence := make([]numeral.Evidence, len(pieces))
	var proved []numeral.Mark
	for i, p := range pieces {
		if evidence[i] = p.weigh(); evidence[i].Proved != 0 && !evidence[i].Words && !slices.Contains(proved, evidence[i].Proved) {
			proved = append(proved, evidence[i].Proved)
		}
	}
	for i, p := range pieces {
		p.settle(evidence[i], proved)
	}
	return pieces
}

func (p *piece) weigh() (evidence numeral.Evidence) {
	_ = p.Scan(func(v *cells.Vector) error { // decoding the numbers meets any error again
		if !numeral.HasMark(v.Bytes) {
			return nil
		}
		for entry := range v.Ends {
			text := cells.Trim(v.Text(entry))
			if !p.isStoredNumber(text) && !evidence.Add(text) {
				return errEnough
			}
		}
		return nil
	})
	return evidence
}

// isStoredNumber reports whether a workbook's cell is a true number, which has no locale.
func (p *piece) isStoredNumber(text []byte) bool {
	if p.part.Origin != cells.Sheet {
		return false
	}
	_, err := numeral.Parse(text)
	return err == nil
}

// settle chooses the mark from the column's own cells, then from the marks proved in the file's
// other columns, then from its delimiter.
func (p *piece) settle(own numeral.Evidence, proved []numeral.Mark) {
	p.weighed = true
	origin, commas := p.part.Origin, slices.Contains(proved, numeral.Comma)
	switch {
	case own.Proved != 0:
		p.mark = own.Proved
	case own.Doubt == 0, own.Doubt == numeral.Point && !commas && (origin == cells.Commas || origin == cells.Typed || len(proved) == 1):
		p.mark = numeral.Point
	case own.Doubt == numeral.Point && origin == cells.Commas:
		// The commas elsewhere may be lists, such as "1,3", and 1.234 is seldom a thousand in such a file.
	case len(proved) == 1:
		p.mark, p.doubt = proved[0], own.Doubt
	case own.Doubt == numeral.Point && !commas && origin != cells.Semicolons:
		p.mark, p.doubt = numeral.Point, own.Doubt
	}
}
