#!/bin/bash
# sbatch slurm_batch.sh MANIFEST. Each task of the array takes a share of the manifest's jobs, and
# goes back into the queue if its time runs out first.
#SBATCH --job-name=orbweave
#SBATCH --array=0-7
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=16
#SBATCH --mem=32G
#SBATCH --time=04:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
set -u
readonly shards=8 # As many as the array has tasks, even when only some are run again.
readonly manifest=${1:?give a manifest} task=$SLURM_ARRAY_TASK_ID

orbweave batch "$manifest" --shard "$task/$shards" --output "${manifest%.*}.results-$task.jsonl" &
readonly batch=$!

# Two minutes before the limit, this shell gets SIGUSR1. That ends the first wait early.
warned=false
trap 'warned=true; kill -USR1 "$batch"' USR1
wait "$batch"
status=$?
if $warned; then
  wait "$batch"
  status=$?
  ((status == 0)) || scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"
