package generate

import (
	"bufio"
	"fmt"
	"io"
)

// writeDIMACS writes the base network as a DIMACS min problem.
func (n *Network) writeDIMACS(to io.Writer) error {
	w := bufio.NewWriter(to) // keeps its first error for Flush
	fmt.Fprintf(w, "p min %d %d\n", len(n.Supply), len(n.From))
	for v, supply := range n.Supply {
		if supply != 0 {
			fmt.Fprintf(w, "n %d %d\n", v+1, supply)
		}
	}
	for a, from := range n.From {
		fmt.Fprintf(w, "a %d %d 0 %d %d\n", from+1, n.To[a]+1, n.Capacity[a], n.Cost[a])
	}
	return w.Flush()
}
