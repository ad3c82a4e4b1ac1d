package memory

import "syscall"

// prefault has the kernel map memory in one call and not page by page, and in
// huge pages where they fit. It is only advice, so errors are ignored.
func prefault(memory []byte) {
	const populateWrite = 23 // MADV_POPULATE_WRITE, since Linux 5.14
	if len(memory) >= 4<<20 {
		_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE)
	}
	// Larger arrays stay lazy: a damaged file's row count must not commit gigabytes.
	if len(memory) >= 256<<10 && len(memory) <= 32<<20 {
		_ = syscall.Madvise(memory, populateWrite)
	}
}
