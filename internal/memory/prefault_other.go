//go:build !linux

package memory

func prefault([]byte) {}
