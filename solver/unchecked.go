package solver

import "unsafe"

// at is &s[i] with no bounds check, for the innermost loops. Its indices are
// nodes that New has checked, or places derived from them.
func at[T any](s []T, i int32) *T {
	var element T
	return (*T)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(s)), uintptr(uint32(i))*unsafe.Sizeof(element)))
}
