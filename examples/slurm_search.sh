#!/bin/bash
# sbatch slurm_search.sh GRAPH. Four nodes search for one Steiner tree. Submitted again, it goes on
# from tree.json.
#SBATCH --job-name=orbweave-search
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --time=01:00:00
#SBATCH --signal=USR1@120
set -eu

start=()
[[ ! -f tree.json ]] || start=(--start tree.json)
srun --kill-on-bad-exit=1 --cpus-per-task="$SLURM_CPUS_PER_TASK" \
  orbweave-mpi steiner "${1:?give a graph}" --time-limit 3300 --output tree.json "${start[@]}"
