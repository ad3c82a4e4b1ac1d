// Package machine says how much memory the process may use and has used.
package machine

import "github.com/KimMachineGun/automemlimit/memlimit"

// MemoryLimit is the smaller of the container's limit and the machine's
// memory, in bytes, or 0 if neither is known.
func MemoryLimit() int64 {
	var least int64
	for _, provider := range []memlimit.Provider{memlimit.FromCgroup, memlimit.FromSystem} {
		if bytes, err := provider(); err == nil && int64(bytes) > 0 && (least == 0 || int64(bytes) < least) {
			least = int64(bytes)
		}
	}
	return least
}

// WorkersWithin returns how many of the wanted workers fit the budget beside
// the fixed bytes, and at least one. A budget of 0 is no limit.
func WorkersWithin(budget, fixed, perWorker int64, wanted int) int {
	if budget == 0 {
		return wanted
	}
	// A quarter stays free for garbage awaiting collection and the page cache.
	room := budget - budget/4 - fixed
	return int(max(1, min(int64(wanted), room/max(perWorker, 1))))
}
