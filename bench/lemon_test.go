//go:build lemon

package main

import "testing"

func TestAnswersAgreeWithLEMON(t *testing.T) {
	measureSmall(t, []string{"cold", "paper", "scale", "sweeps", "starts", "many", "sizing", "report"},
		"table1/25", "real/ports-208-hub", "infeasible/ports-208-bottleneck", "table1, in all",
		"size/0.004M-numbers", "local/small", "broad/small", "many/chain-local-20/changes",
		"sizing/chain-broad-3/summary", "report/chain-local-20")
}
