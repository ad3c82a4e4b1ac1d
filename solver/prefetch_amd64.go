package solver

import "unsafe"

// prefetchRuns starts loading end[begin[v]:finish[v]] for each node v. A scan
// of a large network mostly waits for memory, and Go has no way to say this.
//
//go:noescape
func prefetchRuns(nodes []int32, begin, finish *int32, end *arcEnd)

// prefetch starts loading three cache lines.
//
//go:noescape
func prefetch(at unsafe.Pointer)
