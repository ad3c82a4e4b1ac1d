//go:build node

package main

import "testing"

func TestDuckDBLoadsGeneratedFiles(t *testing.T) {
	measureSmall(t, []string{"load"}, "size/0.004M-numbers.csv", "size/0.004M-text.parquet")
}
