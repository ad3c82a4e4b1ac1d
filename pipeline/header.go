package pipeline

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/relaxflow/relaxflow/stages"
)

// A header opens a journal, and says which run its records belong to.
type header struct {
	// Digest decides, with Version, whether two runs give the same rows.
	Digest  string `json:"digest"`
	Version string `json:"version"`
	// Inputs and Flags only explain why digests differ.
	Inputs string            `json:"inputs"`
	Flags  map[string]string `json:"flags"`

	Shard   int `json:"shard"`
	Shards  int `json:"shards"`  // 0 if the run is whole
	Batches int `json:"batches"` // over all shards

	Settings stages.Settings `json:"settings"`
	Warnings []string        `json:"warnings"`
}

func (r *run) newHeader() header {
	return header{
		Digest: r.plan.Digest(), Version: Version(), Inputs: r.model.Digest(),
		Flags: map[string]string{
			"format": r.Format, "detail": r.Detail, "no-report": fmt.Sprint(r.NoReport),
			"balance": r.Balance, "algorithm": r.Algorithm, "no-shortest-path-start": fmt.Sprint(r.NoShortestPathStart),
			"cold": fmt.Sprint(r.Cold), "time-limit": r.TimeLimit.String(),
		},
		Shard: r.Shard, Shards: r.Shards, Batches: len(r.plan.Batches()),
		Settings: r.settings(), Warnings: slices.Concat(r.model.Warnings(), r.plan.Warnings()),
	}
}

func (h header) share() string {
	if h.Shards == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", h.Shard, h.Shards)
}

// differenceFrom says why h's records cannot stand beside those of the run
// want, or "" if they can. Which share each solves is the caller's to compare.
func (h header) differenceFrom(want header) string {
	var reasons []string
	if h.Version != want.Version {
		reasons = append(reasons, fmt.Sprintf("it ran on relaxflow %s, not %s", h.Version, want.Version))
	}
	for _, flag := range slices.Sorted(maps.Keys(want.Flags)) {
		if h.Flags[flag] != want.Flags[flag] {
			reasons = append(reasons, fmt.Sprintf("its --%s was %s, not %s", flag, h.Flags[flag], want.Flags[flag]))
		}
	}
	// The inputs' digest covers --balance, so then it says nothing more.
	if h.Inputs != want.Inputs && h.Flags["balance"] == want.Flags["balance"] {
		reasons = append(reasons, "its inputs differ (the tables, how they are read, or the config's scenarios)")
	}
	if len(reasons) == 0 && h.Digest != want.Digest {
		return "its --warm-from held other prices or flows"
	}
	return strings.Join(reasons, "; ")
}
