package pipeline

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

func TestSharesAreUnbrokenCompleteAndEven(t *testing.T) {
	anySizes := rapid.SliceOfN(rapid.IntRange(1, 50), 1, 60)
	for seed := range 300 {
		sizes, shards := anySizes.Example(seed), 1+seed%20
		total, next := 0, 0
		for _, size := range sizes {
			total += size
		}
		for shard := range shards {
			share := 0
			for _, batch := range shareOf(sizes, shard, shards) {
				if batch != next {
					t.Fatalf("%v in %d: shard %d has batch %d, want %d", sizes, shards, shard, batch, next)
				}
				share, next = share+sizes[batch], next+1
			}
			if excess := share*shards - total; max(excess, -excess) > slices.Max(sizes)*shards {
				t.Fatalf("%v in %d: shard %d has %d scenarios", sizes, shards, shard, share)
			}
		}
		if next != len(sizes) {
			t.Fatalf("%v in %d: only %d batches are shared out", sizes, shards, next)
		}
	}
}

func TestMergedShardsEqualOneRunWhateverTheWorkers(t *testing.T) {
	config := chain(t, 24)
	want := mustRun(t, config)
	for _, shards := range []int{1, 3, 30} { // 30 leaves some with nothing to do
		scratch := t.TempDir()
		var dirs []string
		for shard := range shards {
			share := config
			share.Shard, share.Shards, share.Workers = shard, shards, 1+shard%3
			share.Out, share.SharedBase = filepath.Join(scratch, strconv.Itoa(shard)), filepath.Join(scratch, "base")
			dirs = append(dirs, mustRun(t, share).Dir)
		}
		got, err := Merge(t.Context(), Config{Out: filepath.Join(scratch, "merged")}, dirs...)
		must(t, err)
		expectSameRows(t, got, want)
		part := slices.Max(slices.Collect(maps.Keys(parts(t, got.Dir))))
		merged, _ := os.Stat(filepath.Join(got.Dir, part))
		if !slices.ContainsFunc(dirs, func(dir string) bool {
			original, err := os.Stat(filepath.Join(dir, part))
			return err == nil && os.SameFile(merged, original)
		}) {
			t.Errorf("%s was written again", part)
		}
	}
}

func TestAStaleOrDamagedSharedBaseIsSolvedAgain(t *testing.T) {
	config := chain(t, 4)
	want := mustRun(t, config)
	config.Out, config.SharedBase = filepath.Join(t.TempDir(), "out"), filepath.Join(t.TempDir(), "base")
	mustRun(t, config)
	good, err := os.ReadFile(config.SharedBase)
	must(t, err)
	for _, at := range []int{len(baseOpening), len(good) / 2, len(good) - 1} {
		flipped := slices.Clone(good)
		flipped[at] ^= 1
		for _, bad := range [][]byte{flipped, good[:at], nil} {
			must(t, os.WriteFile(config.SharedBase, bad, 0o666))
			for _, outcome := range []string{"saved", "loaded"} {
				log := capture(&config)
				expectSameRows(t, mustRun(t, config), want)
				expectLogged(t, log, "shared_base="+outcome)
			}
		}
	}
}
