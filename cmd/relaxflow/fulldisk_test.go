//go:build privileged && linux

package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

func mountSmall(t *testing.T, options string) string {
	t.Helper()
	dir := t.TempDir()
	must(t, syscall.Mount("tmpfs", dir, "tmpfs", 0, options))
	t.Cleanup(func() { must(t, syscall.Unmount(dir, 0)) })
	return dir
}

func resize(t *testing.T, dir, options string) {
	t.Helper()
	must(t, syscall.Mount("tmpfs", dir, "tmpfs", syscall.MS_REMOUNT, options))
}

func usage(t *testing.T, dir string) (bytes, inodes uint64) {
	t.Helper()
	var info syscall.Statfs_t
	must(t, syscall.Statfs(dir, &info))
	return (info.Blocks - info.Bfree) * uint64(info.Bsize), info.Files - info.Ffree
}

// The disk grows in small steps from full to roomy, so that every write of a
// run, from the lock to the manifest, has its turn to fail.
func TestAFullDiskKeepsTheEarlierResult(t *testing.T) {
	scratch := t.TempDir()
	earlier, want := filepath.Join(scratch, "earlier"), filepath.Join(scratch, "want")
	first, second := writeChain(t, 1, 2, "csv"), writeChain(t, 2, 16, "csv")
	relaxflow(t, 0, "run", "--config", first, "--out", earlier)
	relaxflow(t, 0, "run", "--config", second, "--out", want)
	for limit, step := range map[string]uint64{"size": 8 << 10, "nr_inodes": 1} {
		t.Run(limit, func(t *testing.T) {
			disk := mountSmall(t, "size=64m,nr_inodes=1000")
			out := filepath.Join(disk, "out")
			relaxflow(t, 0, "run", "--config", first, "--out", out)
			used, inodes := usage(t, disk)
			if limit == "nr_inodes" {
				used = inodes
			}
			failures := 0
			for ; ; failures++ {
				resize(t, disk, fmt.Sprintf("%s=%d", limit, used+uint64(failures)*step))
				printed, err := exec.Command("relaxflow", "run", "--config", second, "--out", out, "--resume", "--workers", "1").CombinedOutput()
				if err == nil {
					break
				} else if codeOf(err) != exitFailed {
					t.Fatalf("%v\n%s", err, printed)
				}
				expectText(t, string(printed), "no space left on device")
				expectSameResult(t, out, earlier)
			}
			if failures < 10 {
				t.Errorf("the disk was full only %d times", failures)
			}
			expectSameResult(t, out, want)
			expectOnly(t, disk, "out")
		})
	}
}

func TestAMountPointIsRefusedBeforeAnyWork(t *testing.T) {
	disk := mountSmall(t, "size=1m")
	expectText(t, relaxflow(t, 2, "run", "--config", writeChain(t, 1, 2, "csv"), "--out", disk), "mount point")
	expectOnly(t, disk)
}

func TestMergeCopiesAcrossFileSystems(t *testing.T) {
	scratch, config := t.TempDir(), writeChain(t, 1, 8, "csv")
	whole, only, merged := filepath.Join(scratch, "whole"), filepath.Join(scratch, "0"), filepath.Join(mountSmall(t, "size=16m"), "merged")
	relaxflow(t, 0, "run", "--config", config, "--out", whole)
	relaxflow(t, 0, "run", "--config", config, "--out", only, "--shard", "0/1")
	relaxflow(t, 0, "merge", "--out", merged, only)
	expectSameResult(t, merged, whole)
}
