#!/usr/bin/env bash
# Joins the shards of a run; slurm-submit.sh submits it. Its exit code is the run's.
#SBATCH --job-name=relaxflow-merge
#SBATCH --kill-on-invalid-dep=yes
set -eu
out=$1 shards=$2

folders=()
for ((shard = 0; shard < shards; shard++)); do
  folders+=("$out.shards/$shard")
done
exec relaxflow merge --out "$out" -- "${folders[@]}"
