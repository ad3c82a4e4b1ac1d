//go:build !linux

package solver

func prefault([]byte) {}
