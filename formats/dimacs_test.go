package formats

import (
	"math"
	"strings"
	"testing"
)

const (
	smallMin = "c two\nc lines\np min 3 2\nn 1 4\nn 3 -4\na 1 2 1 9 5\na 2 3 0 -1 -2\n"
	smallAsn = "p asn 4 2\r\nn 1\r\nn 02\r\n\r\na  1\t3 7\r\na 02 4 8"
)

func TestDIMACSMinRoundTrip(t *testing.T) {
	var out strings.Builder
	problem := DIMACS{
		Comment: "two\nlines", From: []int32{0, 1}, To: []int32{1, 2}, Cost: []int64{5, -2},
		Lower: []int64{1, 0}, Capacity: []int64{9, math.MaxInt64}, Supply: []int64{4, 0, -4},
	}
	wantEqual(t, WriteDIMACS(&out, problem), nil)
	wantEqual(t, out.String(), smallMin)
	path := save(t, "no-extension", smallMin)
	table := mustRead(t, path, ReadOptions{})
	wantEqual(t, show(t, table), "from: 1 2 | to: 2 3 | lower: 1 0 | capacity: 9 empty | cost: 5 -2")
	wantEqual(t, show(t, table.Nodes), "node: 1 2 3 | supply: 4 0 -4")
	wantEqual(t, table.Locate(1)+table.Nodes.Locate(2), path+" line 7"+path+" line 5")
}

func TestDIMACSAssignment(t *testing.T) {
	table := mustRead(t, save(t, "a.asn", smallAsn), ReadOptions{})
	wantEqual(t, show(t, table), "from: 1 2 | to: 3 4 | lower: 0 0 | capacity: 1 1 | cost: 7 8")
	wantEqual(t, show(t, table.Nodes), "node: 1 2 3 4 | supply: 1 1 -1 -1")
}

func TestBadDIMACS(t *testing.T) {
	for content, says := range map[string]string{
		"":                            "p min",
		"p max 2 1\n":                 "line 1: a DIMACS file starts",
		"p min 2 2\na 1 2 0 1 1\n":    "2 arcs are declared, but the file has 1",
		"p min 2 1\na 1 3 0 1 1\n":    `line 2: node "3" is not a number from 1 to 2`,
		"p min 2 1\na 1 2 1\n":        `line 2: "a 1 2 1" is not`,
		"p min 2 0\nn 1 1\nn 1 2\n":   "line 3: node 1 is already described on line 2",
		"p min 90000000 0\n":          "far more",
		"p min 2 99999999999999999\n": "line 1",
	} {
		wantMention(t, decodeAll(t, save(t, "a.min", content), ReadOptions{}), says)
	}
}
