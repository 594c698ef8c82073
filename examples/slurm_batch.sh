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

# Two minutes before the limit, this shell gets SIGUSR1, which would kill it without a trap. It is
# passed on as SIGTERM, because a child that is just starting still has the trap.
warnings=0 batch=
pass_on() { ((warnings == 0)) || kill -TERM "$batch" 2>/dev/null; }
trap '((++warnings)); pass_on' USR1

set -u
readonly shards=8         # As many as the array has tasks, even when only some are run again.
readonly most_restarts=20 # A job that needs longer than --time would otherwise return for ever.
readonly manifest=${1:?give a manifest} task=$SLURM_ARRAY_TASK_ID

orbweave batch "$manifest" --shard "$task/$shards" --output "${manifest%.*}.results-$task.jsonl" &
batch=$!
pass_on # The warning may have come already.

# Each warning ends the wait early.
while true; do
  seen=$warnings
  wait "$batch"
  status=$?
  ((warnings > seen)) || break
done

# The code is 4 if jobs are left, and above 128 if the warning came before orbweave could take it.
if ((warnings > 0 && (status == 4 || status > 128))); then
  if ((${SLURM_RESTART_COUNT:-0} < most_restarts)); then
    # Not SLURM_JOB_ID: for one of the tasks, that names the whole array.
    scontrol requeue "${SLURM_ARRAY_JOB_ID}_$task"
  else
    echo "jobs are still left after $most_restarts restarts; submit again with a longer --time" >&2
  fi
fi
exit "$status"
