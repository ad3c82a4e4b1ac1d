#!/usr/bin/env bash
# One shard of a run; slurm-submit.sh submits it. Size it by docs/operations.md.
#SBATCH --job-name=relaxflow-shard
#SBATCH --cpus-per-task=2
#SBATCH --requeue
#SBATCH --open-mode=append
set -u
config=$1 out=$2 shards=$3
shift 3

relaxflow run --config "$config" --out "$out.shards/$SLURM_ARRAY_TASK_ID" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" --shared-base "$out.shards/base" \
  --workers "$SLURM_CPUS_PER_TASK" --resume "$@"
status=$?

case $status in
  0 | 3) exit 0 ;; # 3: written, with some scenario not optimal; the merge reports it
  2) exit 2 ;;     # bad input, which no retry mends
esac
# Slurm itself requeues a task after a node failure or preemption. This adds two
# retries after a kill or a failed write, unless the job is being cancelled.
if ((${SLURM_RESTART_COUNT:-0} < 2)) &&
  [[ $(squeue --noheader --format=%T --jobs="${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID") == RUNNING ]]; then
  scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
fi
exit "$status"
