package solver

import "unsafe"

// raw is the memory of a slice whose elements hold no pointers.
func raw[T any](s []T) []byte {
	var element T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(element)))
}

// at is &s[i] with no bounds check, for the innermost loops. Its indices are
// nodes that New has checked, or places derived from them.
func at[T any](s []T, i int32) *T {
	var element T
	return (*T)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(s)), uintptr(uint32(i))*unsafe.Sizeof(element)))
}

// array makes a slice that is about to be written in full.
func array[T any](length int) []T {
	s := make([]T, length)
	prefault(raw(s))
	return s
}

func copyOf[T any](s []T) []T {
	c := array[T](len(s))
	copy(c, s)
	return c
}
