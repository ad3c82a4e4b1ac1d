package outdir

import (
	"os"

	"golang.org/x/sys/unix"
)

// exchange swaps two folders in one step, or returns errors.ErrUnsupported.
func exchange(a, b string) error {
	return os.NewSyscallError("exchanging "+a+" and "+b, unix.RenamexNp(a, b, unix.RENAME_SWAP))
}

func isMountPoint(path string) bool {
	var info unix.Statfs_t
	return unix.Statfs(path, &info) == nil && unix.ByteSliceToString(info.Mntonname[:]) == path
}
