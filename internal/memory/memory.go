// Package memory makes large arrays cheaply. On a virtual machine the page
// faults of a fresh array can cost more than the work done in it.
package memory

import "unsafe"

// Array makes a slice that is about to be written in full.
func Array[T any](length int) []T {
	s := make([]T, length)
	prefault(Bytes(s))
	return s
}

// Copy returns a copy of s, which is never nil.
func Copy[T any](s []T) []T {
	c := Array[T](len(s))
	copy(c, s)
	return c
}

// Bytes is the memory of a slice. Write to it only if the elements hold no pointers.
func Bytes[T any](s []T) []byte {
	var element T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(element)))
}
