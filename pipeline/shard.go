package pipeline

import (
	"path/filepath"

	"github.com/relaxflow/relaxflow/pipeline/internal/journal"
	"github.com/relaxflow/relaxflow/stages"
)

// shardJournal is the file in a shard's result that holds its records for Merge.
const shardJournal = "shard.journal"

// shareOf returns the batches of one shard, given the scenarios in each batch.
// Shares are unbroken stretches, since neighbours are relatives. A batch goes to
// the shard that holds its midpoint, so a share is within one batch of even.
func shareOf(sizes []int, shard, shards int) (batches []int) {
	var total, before int64
	for _, size := range sizes {
		total += int64(size)
	}
	for batch, size := range sizes {
		if (2*before+int64(size))*int64(shards)/(2*total) == int64(shard) {
			batches = append(batches, batch)
		}
		before += int64(size)
	}
	return batches
}

func writeShardJournal(dir string, run header, records []*stages.Record) error {
	log, err := journal.Create(filepath.Join(dir, shardJournal), run, records)
	if err != nil {
		return err
	}
	return log.Close()
}
