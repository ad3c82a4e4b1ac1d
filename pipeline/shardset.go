package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/relaxflow/relaxflow/pipeline/internal/journal"
	"github.com/relaxflow/relaxflow/stages"
)

// A shard is the published result of one share of a run.
type shard struct {
	dir     string
	header  header
	records []*stages.Record
	files   []stages.File // all that its manifest lists
}

// openShards returns the shards in dirs if they are exactly those of one run,
// each whole. Otherwise it names every one at fault.
func openShards(ctx context.Context, dirs []string) ([]*shard, error) {
	if len(dirs) == 0 {
		return nil, errors.New("no shards: name the --out folder of each")
	}
	var shards []*shard
	var problems []error
	for _, dir := range dirs {
		if s, err := openShard(dir); err != nil {
			problems = append(problems, fmt.Errorf("shard %s: %w", dir, err))
		} else {
			shards = append(shards, s)
		}
	}
	if len(shards) > 0 {
		problems = append(problems, checkMembership(shards)...)
	}
	if len(problems) == 0 { // reading every byte can take minutes, so it comes last
		problems = checkContents(ctx, shards)
	}
	return shards, joinCapped(problems)
}

func openShard(dir string) (s *shard, err error) {
	if _, err := os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("there is no such folder; has its run finished?")
	}
	s = &shard{dir: dir}
	if s.files, err = resultFiles(dir); err != nil {
		return nil, fmt.Errorf("not a whole relaxflow result: %w", err)
	}
	s.header, s.records, err = journal.Read[header, *stages.Record](filepath.Join(dir, shardJournal))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, errors.New("it has no " + shardJournal + "; was it run with --shard?")
	case err == nil && (s.header.Shards > maxShards || s.header.Shard < 0 || s.header.Shard >= s.header.Shards || slices.Contains(s.records, nil)):
		return nil, fmt.Errorf("%s is %w", shardJournal, journal.ErrDamaged)
	}
	return s, err
}

// checkMembership takes the run that most shards belong to as the one meant.
func checkMembership(shards []*shard) (problems []error) {
	runOf := func(s *shard) string { return fmt.Sprint(s.header.Digest, s.header.Version, " ", s.header.Shards) }
	votes := map[string]int{}
	for _, s := range shards {
		votes[runOf(s)]++
	}
	usual := slices.MaxFunc(shards, func(a, b *shard) int { return votes[runOf(a)] - votes[runOf(b)] })
	count := usual.header.Shards
	given := make([]*shard, count)
	for _, s := range shards {
		reason := s.header.differenceFrom(usual.header)
		if reason == "" && s.header.Shards != count {
			reason = fmt.Sprintf("it is one of %d shards, not of %d", s.header.Shards, count)
		}
		switch {
		case reason != "":
			problems = append(problems, fmt.Errorf("shard %s is from another run than %s: %s", s.dir, usual.dir, reason))
		case given[s.header.Shard] != nil:
			problems = append(problems, fmt.Errorf("shard %s is repeated: %s and %s", s.header.share(), given[s.header.Shard].dir, s.dir))
		default:
			given[s.header.Shard] = s
		}
	}
	for i := 0; i < count && len(problems) <= maxProblems; i++ {
		if given[i] == nil {
			problems = append(problems, fmt.Errorf("shard %d/%d is missing", i, count))
		}
	}
	return problems
}

// checkContents compares every file with its digest, and every journal with its manifest.
func checkContents(ctx context.Context, shards []*shard) (problems []error) {
	batches := 0
	for _, s := range shards {
		batches += len(s.records)
		faults := checkAll(len(s.files), func(i int) error { return s.files[i].Check(ctx, s.dir) })
		if fault := cmp.Or(append(faults, s.checkJournal())...); fault != nil {
			problems = append(problems, fmt.Errorf("shard %s is damaged: %w", s.dir, fault))
		}
	}
	if want := shards[0].header.Batches; len(problems) == 0 && batches != want {
		problems = append(problems, fmt.Errorf("the shards hold %d of the run's %d batches of scenarios", batches, want))
	}
	return problems
}

func (s *shard) checkJournal() error {
	unmatched := map[stages.File]bool{}
	for _, record := range s.records {
		for _, file := range record.Files {
			unmatched[file] = true
		}
	}
	for _, file := range s.files {
		delete(unmatched, file)
	}
	for file := range unmatched {
		return fmt.Errorf("%s and %s disagree about %s", shardJournal, manifestName, file.Path)
	}
	return nil
}
