package delimited

import (
	"regexp"
	"slices"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// delimiters are in order of preference: a comma is the likeliest to be part of a value.
const delimiters = "\t;|,"

// headBytes bounds the text in which the header is sought.
const headBytes = 1 << 20

// head is the first rows of a file that are not blank, as one delimiter splits them.
type head struct {
	delimiter byte
	rows      [][]string
	starts    []position
	header    int // index in rows
}

type position struct{ at, line int }

func splitHead(text []byte, delimiter byte, line int) head {
	h := head{delimiter: delimiter}
	s := newSplitter(text[:min(len(text), headBytes)], delimiter, line)
	for !s.done() && len(h.rows) <= cells.HeaderSearchRows {
		start := position{s.at, s.line}
		if row, err := s.next(); err == nil && !cells.IsBlank(row) {
			h.rows, h.starts = append(h.rows, cells.Strings(row)), append(h.starts, start)
		}
	}
	return h
}

// regularity counts the rows of the commonest width above 1.
func (h head) regularity() (most int) {
	widths := map[int]int{}
	for _, row := range h.rows {
		if len(row) > 1 {
			widths[len(row)]++
			most = max(most, widths[len(row)])
		}
	}
	return most
}

// findHeader returns the delimiter, and where the header starts. A header that isHeader accepts
// settles both; failing that, the delimiter is the one that gives the most regular table.
func findHeader(text []byte, line int, candidates string, isHeader func([]string) bool) (byte, position) {
	best := head{delimiter: candidates[len(candidates)-1], starts: []position{{0, line}}}
	bestScore := 0
	for _, delimiter := range slices.Backward([]byte(candidates)) {
		h := splitHead(text, delimiter, line)
		if len(h.rows) == 0 {
			continue
		}
		score := h.regularity()
		if h.header = slices.IndexFunc(h.rows, isHeader); h.header < 0 {
			h.header = cells.FirstFullRow(h.rows)
		} else if len(h.rows[h.header]) > 1 {
			score += 2 * cells.HeaderSearchRows
		}
		if delimiter == best.delimiter || score > 0 && score >= bestScore {
			best, bestScore = h, score
		}
	}
	return best.delimiter, best.starts[best.header]
}

var delimiterLine = regexp.MustCompile(`^"?(?i:sep)=([\t -~])"?[,;\t]*(\r\n|\r|\n)`)

// cutDelimiterLine removes the "sep=;" that tells Excel the delimiter.
func cutDelimiterLine(text []byte) (delimiter byte, rest []byte) {
	if match := delimiterLine.FindSubmatch(text[:min(len(text), 256)]); match != nil {
		return match[1][0], text[len(match[0]):]
	}
	return 0, text
}
