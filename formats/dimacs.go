package formats

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// DIMACS is a minimum-cost flow problem on nodes 0 to len(Supply)-1, which the file numbers from 1.
type DIMACS struct {
	Comment               string
	From, To              []int32
	Cost, Lower, Capacity []int64 // Lower and Capacity may be nil; math.MaxInt64 is an unlimited capacity
	Supply                []int64
}

// WriteDIMACS writes the problem in DIMACS min format. An unlimited capacity is written as -1.
func WriteDIMACS(w io.Writer, problem DIMACS) error {
	out := bufio.NewWriterSize(w, 1<<16) // keeps the first error for Flush
	for line := range strings.Lines(problem.Comment) {
		_, _ = fmt.Fprintln(out, "c", strings.Join(strings.Fields(line), " "))
	}
	_, _ = fmt.Fprintln(out, "p min", len(problem.Supply), len(problem.From))
	for node, supply := range problem.Supply {
		if supply != 0 {
			writeDescriptor(out, 'n', int64(node)+1, supply)
		}
	}
	for arc, from := range problem.From {
		lower, capacity := int64(0), int64(-1)
		if problem.Lower != nil {
			lower = problem.Lower[arc]
		}
		if problem.Capacity != nil && problem.Capacity[arc] != math.MaxInt64 {
			capacity = problem.Capacity[arc]
		}
		writeDescriptor(out, 'a', int64(from)+1, int64(problem.To[arc])+1, lower, capacity, problem.Cost[arc])
	}
	return out.Flush()
}

func writeDescriptor(out *bufio.Writer, kind byte, values ...int64) {
	line := append(out.AvailableBuffer(), kind)
	for _, value := range values {
		line = strconv.AppendInt(append(line, ' '), value, 10)
	}
	_, _ = out.Write(append(line, '\n'))
}
