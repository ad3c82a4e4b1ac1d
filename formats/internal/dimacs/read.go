// Package dimacs reads the min and asn formats of the first DIMACS implementation challenge.
package dimacs

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"iter"
	"strconv"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// Recognise reports whether the first line that is not a comment is a DIMACS problem line.
func Recognise(text []byte) bool {
	for _, words := range lines(text) {
		return len(words) == 4 && string(words[0]) == "p" && count(words[2]) >= 0 && count(words[3]) >= 0
	}
	return false
}

// lines yields the number and the first words of each line that is not blank or a comment.
func lines(text []byte) iter.Seq2[int, [][]byte] {
	const mostWords = 7 // one more than any line may have
	return func(yield func(int, [][]byte) bool) {
		words := make([][]byte, 0, mostWords)
		for line, at := 1, 0; at < len(text); line, at = line+1, at+1 {
			for words = words[:0]; at < len(text) && text[at] != '\n' && text[at] != '\r'; {
				start := at
				for at < len(text) && text[at] > ' ' {
					at++
				}
				if at == start {
					at++
				} else if len(words) < mostWords {
					words = append(words, text[start:at])
				}
			}
			if bytes.HasPrefix(text[at:], []byte("\r\n")) {
				at++
			}
			if len(words) > 0 && words[0][0] != 'c' && !yield(line, words) {
				return
			}
		}
	}
}

// count returns the value of a count or node number, or -1.
func count(word []byte) int {
	value := 0
	for _, c := range word {
		if c-'0' > 9 || value > 1<<50 {
			return -1
		}
		value = value*10 + int(c-'0')
	}
	return value
}

type reader struct {
	assignment   bool
	nodes, arcs  int // as the problem line declares them
	problemLine  int
	arcTable     *cells.Builder
	descriptions map[int]description
}

// description is a node's n line.
type description struct {
	line   int
	supply []byte
}

// spareNodes is how many more nodes a problem may declare than its file has bytes. Each takes memory.
const spareNodes = 1 << 20

var zero, one, minusOne = []byte("0"), []byte("1"), []byte("-1")

// Read fills part with the arcs, and part.Nodes with every node's supply.
func Read(ctx context.Context, part *cells.Part, text []byte) error {
	r := reader{
		arcTable:     cells.NewBuilder(part, cells.Literal, "from", "to", "lower", "capacity", "cost"),
		descriptions: map[int]description{},
	}
	var faults []error
	for line, words := range lines(text) {
		if line%(1<<14) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		var err error
		if r.problemLine == 0 {
			err = r.problem(line, words, len(text))
		} else {
			err = r.descriptor(line, words)
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: %w", part.LocateLine(line), err))
			if r.problemLine == 0 || len(faults) == cells.MaxErrors {
				break
			}
		}
	}
	switch {
	case len(faults) > 0:
		return errors.Join(faults...)
	case r.problemLine == 0:
		return fmt.Errorf("%s: %w", part.Name, errNoProblem)
	case part.Rows != r.arcs:
		return fmt.Errorf("%s: %d arcs are declared, but the file has %d; it may be cut short", part.LocateLine(r.problemLine), r.arcs, part.Rows)
	}
	r.arcTable.Finish()
	part.Nodes = &cells.Part{Name: part.Name}
	return r.listNodes(part.Nodes)
}

var errNoProblem = errors.New(`a DIMACS file starts with "p min NODES ARCS" or "p asn NODES ARCS"`)

func (r *reader) problem(line int, words [][]byte, fileSize int) error {
	if len(words) != 4 || string(words[0]) != "p" || string(words[1]) != "min" && string(words[1]) != "asn" {
		return errNoProblem
	}
	r.assignment, r.nodes, r.arcs = string(words[1]) == "asn", count(words[2]), count(words[3])
	switch {
	case r.nodes < 0 || r.arcs < 0:
		return errNoProblem
	case r.nodes > cells.MaxRows || r.arcs > cells.MaxRows:
		return cells.ErrRows
	case r.nodes > fileSize+spareNodes:
		return fmt.Errorf("%d nodes are declared, far more than the file can mention; number them from 1 without gaps", r.nodes)
	}
	r.problemLine = line
	return nil
}

func (r *reader) descriptor(line int, words [][]byte) error {
	switch kind := string(words[0]); {
	case kind == "a" && !r.assignment && len(words) == 6:
		if string(words[4]) == "-1" { // LEMON's and others' way to say unlimited
			words[4] = nil
		}
		return r.arc(line, words[1:])
	case kind == "a" && r.assignment && len(words) == 4:
		return r.arc(line, [][]byte{words[1], words[2], zero, one, words[3]})
	case kind == "n" && !r.assignment && len(words) == 3:
		return r.describe(words[1], description{line, words[2]})
	case kind == "n" && r.assignment && len(words) == 2:
		return r.describe(words[1], description{line, one})
	case r.assignment:
		return fmt.Errorf(`%s is not "n NODE" or "a FROM TO COST"`, cells.Quote(bytes.Join(words, []byte(" "))))
	default:
		return fmt.Errorf(`%s is not "n NODE SUPPLY" or "a FROM TO LOWER CAPACITY COST"`, cells.Quote(bytes.Join(words, []byte(" "))))
	}
}

func (r *reader) arc(line int, row [][]byte) error {
	for end := range 2 {
		if _, err := r.node(row[end]); err != nil {
			return err
		}
		for row[end][0] == '0' {
			row[end] = row[end][1:]
		}
	}
	return r.arcTable.Add(line, row)
}

func (r *reader) describe(word []byte, d description) error {
	node, err := r.node(word)
	if err != nil {
		return err
	}
	if earlier, found := r.descriptions[node]; found {
		return fmt.Errorf("node %d is already described on line %d", node, earlier.line)
	}
	r.descriptions[node] = d
	return nil
}

func (r *reader) node(word []byte) (int, error) {
	node := count(word)
	if node < 1 || node > r.nodes {
		return 0, fmt.Errorf("node %s is not a number from 1 to %d", cells.Quote(word), r.nodes)
	}
	return node, nil
}

func (r *reader) listNodes(part *cells.Part) error {
	table := cells.NewBuilder(part, cells.Literal, "node", "supply")
	undescribed := description{r.problemLine, zero}
	if r.assignment {
		undescribed.supply = minusOne
	}
	var name []byte
	for node := 1; node <= r.nodes; node++ {
		d, found := r.descriptions[node]
		if !found {
			d = undescribed
		}
		name = strconv.AppendInt(name[:0], int64(node), 10)
		if err := table.Add(d.line, [][]byte{name, d.supply}); err != nil {
			return fmt.Errorf("%s: %w", part.LocateLine(d.line), err)
		}
	}
	table.Finish()
	return nil
}
