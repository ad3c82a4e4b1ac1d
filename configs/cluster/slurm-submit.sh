#!/usr/bin/env bash
# Submits one run as a Slurm array of shards, and a merge that waits for them.
# CONFIG and OUT must be on a file system that all nodes share, and relaxflow on
# their PATH. Choose the partition, time and account with SBATCH_* variables.
set -euo pipefail
if (($# < 3)) || [[ ! $3 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 CONFIG OUT SHARDS [FLAG OF relaxflow run]..." >&2
  exit 2
fi
here=$(dirname "$0") config=$1 out=${2%/} shards=$3
shift 3

mkdir -p -- "$out.shards"
logs=${out//%/%%}.shards
array=$(sbatch --parsable --array="0-$((shards - 1))" --output="$logs/%a.log" \
  "$here/slurm-shard.sbatch" "$config" "$out" "$shards" "$@")
array=${array%;*}
merge=$(sbatch --parsable --dependency="afterok:$array" --output="$logs/merge.log" \
  "$here/slurm-merge.sbatch" "$out" "$shards")
echo "shards: job $array; merge: job ${merge%;*}"
