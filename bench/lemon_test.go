//go:build lemon

package main

import "testing"

func TestAnswersAgreeWithLEMON(t *testing.T) {
	measureSmall(t, []string{"cold", "paper", "scale", "sweeps", "many"},
		"table1/25", "real/ports-208-hub", "infeasible/ports-208-bottleneck", "table1, in all",
		"size/0.004M-numbers", "local/small", "broad/small", "many/chain-20/changes")
}
