//go:build !amd64

package solver

import "unsafe"

func prefetch(unsafe.Pointer) {}

func prefetchRuns([]int32, *int32, *int32, *arcEnd) {}
