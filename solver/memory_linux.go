package solver

import "syscall"

// prefault has the kernel map memory in one call and not page by page, and in
// huge pages where they fit. Page faults can cost more than a quick solve. It
// is only advice, so errors are ignored.
func prefault(memory []byte) {
	const populateWrite = 23 // MADV_POPULATE_WRITE, since Linux 5.14
	if len(memory) >= 4<<20 {
		_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE)
	}
	if len(memory) >= 256<<10 {
		_ = syscall.Madvise(memory, populateWrite)
	}
}
